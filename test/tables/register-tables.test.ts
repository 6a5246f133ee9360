// What the tables of registers and the memory map say, by the rules of docs/publishing.md and docs/designs.md.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/compile-templates.js";
import { arrayOf, block, field, region, register } from "../model/object-model.js";

const SOURCES = {
  fields: "{{ RegisterMap(all[0], all).all_fields() }}",
  map: "{{ RegisterMap(all[0], all).table() }}",
  memory: "{{ MemoryTable('M', all, sections=sections) }}",
  marks: "{% for each in register_marks(all) %}{{ each.mark }}: {{ each.meaning }}\n{% endfor %}",
};
const templates = await compile(SOURCES);

const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** Each table's title, and a line for each row. A cell keeps what AsciiDoc has before its bar. */
function tablesOf(name, all, sections = null) {
  const text = templates.render(name, { all, sections });
  return Array.from(
    text.matchAll(/^(?:\.(.*)\n)?(\[.*\])\n\|===\n(.*)\n([\s\S]*?)\n\|===$/gm),
    ([, title = "", look, first, rest]) => {
      const rows = rest
        .split("\n\n")
        .map((row) => unescaped(row.trim().replaceAll(" +\n", " / ").replaceAll("\n", " ")));
      return { title: unescaped(title), look, first: unescaped(first.trim()), rows };
    },
  );
}

const fieldTables = (...registers) => tablesOf("fields", [block("B", 0x100, registers)]);
const rowsOf = (...registers) => fieldTables(...registers)[0].rows.slice(1);

test("a register's table, whole", () => {
  expect(fieldTables(register("R", 4, { size: 8, description: "Words" }, field("F", "6:4")))).toEqual([
    {
      title: "``R``: Words",
      look: '[%autowidth.register-fields,cols=">m,m,m,>m,",options="header",frame=ends,grid=rows]',
      first: "5+<|Register Offset 0x4, address 0x0000_0104, 8 bits",
      rows: [
        "h|Bits h|Field Name h|Attr. h|Rst. h|Description",
        "|[3:0] d|Reserved | | |",
        "|[6:4] |F |RW |X |",
        "|7 d|Reserved | | |",
      ],
    },
  ]);
});

describe("a field's row", () => {
  const inMask = (resetValue, resetMask) => ({ resetValue, resetMask });

  test.each([
    [{ resetValue: 15 }, "|F |RW |0xF |"],
    [{ resetValue: 16 }, "|F |RW |0x10 |"],
    [inMask(0x1a, 0x30f), "|F |RW |0x0XA |"],
    [inMask(0x201, 0x203), "|F |RW |0b1X_XXXX_XX01 |"],
    [{ name: "Reserved", description: "reserved." }, "d|Reserved |RW | |"],
    [{ name: "reserved", description: "Reserved for tests", resetValue: 0 }, "d|Reserved |RW |0x0 |Reserved for tests"],
    [{ name: "reserved", description: "Not reserved" }, "d|Reserved |RW | |Not reserved"],
    [{ description: "Reserved" }, "|F |RW |X |Reserved"],
    [{ reserved: true, description: "Words" }, "|F |RW |X |Words / __Reserved.__"],
    [{ reserved: true, description: "Words", access: "" }, "|F | |X |Words"],
    [{ reserved: true, access: "" }, "|F | |X |__Reserved.__"],
    [{ title: "Title", description: "Words" }, "|F |RW |X |Title / Words"],
    [{ volatile: true, access: "" }, "|F |V |X |"],
    [
      { wrType: "modify", rdAction: "set", writeOnce: true, notes: ["Last."] },
      "|F |RW WOnce RS |X |__A write may store another value. Only the first write after reset takes effect. Reading sets it. Last.__",
    ],
    [{ wrType: "odd", rdAction: "modifyExternal" }, "|F |RW |X |__On a write: odd. Reading has effects elsewhere.__"],
    [{ rdAction: "odd" }, "|F |RW |X |__On a read: odd.__"],
    ...[
      [{ kind: "enumerated" }, "the values that are listed"],
      [{ maximum: 3 }, "values up to 3"],
      [{ minimum: 3 }, "values from 3 up"],
      [{ minimum: 3, maximum: 3 }, "3"],
    ].map(([writeConstraint, words]) => [{ writeConstraint }, `|F |RW |X |__Write only ${words}.__`]),
    [
      {
        enumerations: [
          { id: 9, name: "A", description: "A" },
          { id: 10, description: "Words" },
          { id: 2, mask: 0x3fe, usage: "read" },
          { name: "B", description: "One" },
        ],
      },
      "|F |RW |X |``9`` = A / ``0xA`` = Words / ``0b000000001x`` = (read) / ``others`` = B: One",
    ],
  ])("%j", (more, expected) =>
    expect(rowsOf(register("R", 0, { size: 10 }, field("F", "9:0", more)))).toEqual([`|[9:0] ${expected}`]),
  );

  test.each([
    ["See S_2, count register and A.", "See <<tab-b-s-2,S_2>>, <<tab-b-count,count>> register and A."],
    ["A count register\nS_2", "A <<tab-b-count,count>> register / <<tab-b-s-2,S_2>>"],
    ["In ARR, and xS_2", "In <<tab-b-arr-n,ARR>>, and xS_2"],
    ["The count, RR, OWN and TWIN", "The count, RR, OWN and TWIN"],
  ])("%j links to other registers", (description, expected) => {
    const others = [
      register("S_2", 4),
      register("count", 8),
      register("OWN", 12),
      register("TWIN", 16),
      ...arrayOf("TWIN[n]", 20, 2),
      ...arrayOf("ARR[n]", 32, 2),
    ];
    expect(rowsOf(register("RR", 0, {}, field("F", "0:0", { description }), field("OWN", "1:1")), ...others)[0]).toBe(
      `|0 |F |RW |X |${expected}`,
    );
  });
});

describe("a register's head", () => {
  const unknown = field("F", "3:0");
  const known = field("G", "5:4", { resetValue: 2 });

  test.each([
    [{ size: 10, resetValue: 1 }, [unknown], "10 bits, reset 0x001"],
    [{ size: 10 }, [known], "10 bits, reset 0x020"],
    [{ size: 10 }, [field("F", "1:0"), known], "10 bits, reset 0x02X"],
    [
      { size: 10, resetValue: 0x3ff, resetMask: 0x1f1 },
      [unknown],
      "10 bits, reset 0xXFX (bits 9:8 are 0bX1; bits 3:0 are 0bXXX1)",
    ],
    [{ size: 8, resetValue: 0xff, resetMask: 0xcf }, [known], "8 bits, reset 0xEF"],
    [{ size: 8 }, [field("F", "3:0", { resetValue: 1, resetMask: 0 })], "8 bits"],
    [
      { size: 8 },
      [field("F", "11:4", { resetValue: 0xab }), field("G", "15:12", { resetValue: 1 })],
      "8 bits, reset 0xB0",
    ],
    [{ size: 8, msb0: true }, [known], "8 bits, reset 0x10"],
    [{ size: 4097 }, [known], "4097 bits"],
    [{ size: 8, alternateOf: "S" }, [unknown], "8 bits, another view of S"],
  ])("%j", (more, fields, expected) => {
    expect(fieldTables(register("R", 0, more, ...fields))[0].first).toBe(
      `5+<|Register Offset 0x0, address 0x0000_0100, ${expected}`,
    );
  });

  const LONG = "Then more. ".repeat(12).trim();

  test.each([
    [{ description: "One\nTwo" }, "One", "Two"],
    [{ description: "a".repeat(120) }, "a".repeat(120)],
    [{ description: "a".repeat(121) }, "", "a".repeat(121)],
    [
      { description: `Yes. It is 1.5 V. or so!  ${LONG}` },
      "Yes. It is 1.5 V. or so!",
      `Yes. It is 1.5 V. or so! ${LONG}`,
    ],
    [{ title: "Title", description: "Words" }, "Title", "Words"],
    [
      {
        description: "One\nTwo",
        view: { kind: "mode", name: "m", alternateOf: "k", description: "Why?" },
        protection: "secure",
        dataType: "int",
        notes: ["Last."],
      },
      "One",
      "Two / __In mode m, another view of k: Why?__ / __It needs secure access.__ / __Its data type is int.__ / __Last.__",
    ],
    [{ typeName: "t" }, ""],
  ])("%j", (more, caption, preface) => {
    const [{ title, rows }] = fieldTables(register("R", 0, { size: 1, ...more }));
    expect([title, ...rows.slice(1, -1)]).toEqual([
      caption ? `\`\`R\`\`: ${caption}` : "``R``",
      ...(preface ? [`5+<d|${preface}`] : []),
    ]);
  });

  const R = [register("R", 4, { size: 8 })];
  const instances = (count, more) => Array.from({ length: count }, (_, at) => block(`B${at}`, 0x100 * at, R, more));
  const twoRegions = (more, second) => ({
    ...block("B", 0),
    memoryRegions: [region(undefined, 0, R), region("b", 0x100, second)],
    ...more,
  });

  test.each([
    [instances(1, { relocatable: true }), "0x4, 8 bits"],
    [instances(2, { relocatable: true }), "0x4, 8 bits"],
    [instances(33), "0x4, 8 bits"],
    [instances(32), expect.stringMatching(/, 0x0000_1F04 in B31, 8 bits$/)],
    [
      [block("B0", 0, arrayOf("A[n]", 0, 2)), block("B1", 0, [], {}, { addressSets: [] })],
      "0x0 + 0x4 × n (n = 0 to 1), address 0x0000_0000 + 0x4 × n in B0, 32 bits",
    ],
    [[0, 1].map((at) => block(`B${at}`, 0, R, {}, { addressSets: [] })), "0x4, 8 bits"],
    [[twoRegions({}, R)], "0x4 in its region, address 0x0000_0004, 8 bits"],
    [[twoRegions({ relocatable: true }, [])], "0x4, 8 bits"],
    [[twoRegions({ relocatable: true }, R)], "0x4 in its region, address 0x0000_0004, 8 bits"],
  ])("its addresses: %#", (all, expected) => {
    expect(tablesOf("fields", all)[0].first.replace("5+<|Register Offset ", "")).toEqual(expected);
  });

  test("instances' own words come off a name, and a region's view is said", () => {
    const instance = (name, base) =>
      block(
        name,
        base,
        [
          ...arrayOf(`A[n]_${name}`, 0, 2, {}, [field(`F_${name}`)]),
          register(`V_${name}`, 0, { alternateOf: `A[0]_${name}` }),
          register("SAME", 8),
        ],
        {},
        { nameSuffix: `_${name}`, view: { kind: "mode", name: "m" } },
      );
    const [array, view, same] = tablesOf("fields", [instance("B0", 0), instance("B1", 256)]);
    expect([array.title, ...array.rows.slice(1, 3)]).toEqual([
      "``A[n]``",
      "5+<d|__Named A[n]_B0 in B0, A[n]_B1 in B1.__ / __Only in mode m.__",
      "|0 |F |RW |X |",
    ]);
    expect([view.title, view.first.split(", ").at(-1), same.rows[1]]).toEqual([
      "``V``",
      "another view of A[0]",
      "5+<d|__Only in mode m.__",
    ]);
  });
});

describe("registers that differ only in a number", () => {
  const run = (names, change = () => ({}), fields = () => []) =>
    names.split(" ").map((name, at) => register(name, 4 * at, change(at), ...fields(at)));
  const described =
    (...texts) =>
    (at) => ({ description: texts[at] });
  const third = (other) => (at) => [at === 2 ? other : field("F", "1:0")];

  test.each([
    [run("A0 A1"), "A0 A1"],
    [run("A9 A10 A11 B"), "A[n] B"],
    [run("A[1] A[2] A[3]"), "A[n]"],
    [run("A[1x A[2x A[3x"), "A[[n]x"],
    [run("A00 A01 A02"), "A00 A01 A02"],
    [run("A2 A1 A0"), "A2 A1 A0"],
    [run("A0 A1 A3 A4 A5"), "A0 A1 A[n]"],
    [run("A0_0 A0_1 A0_2 A0_3 A1_3 A2_3"), "A0_[n] A1_3 A2_3"],
    [run("A0_0 A1_0 A2_0 A2_1 A2_2 A2_3"), "A0_0 A1_0 A2_[n]"],
    [run("A0 A1 A2", () => ({ addressOffset: 0 })), "A0 A1 A2"],
    [run("A9 A10 A11", described("9 of 16", "10 of 16", "11 of 16")), "A[n]: n of 16"],
    [run("A0 A1 A2", described("5%s", "5%s", "5%s")), "A0: 5%s A1: 5%s A2: 5%s"],
    [run("A0 A1 A2", described("%s 0", "%s 1", "%s 2")), "A0: %s 0 A1: %s 1 A2: %s 2"],
    [run("A0 A1 A2", (at) => ({ addressOffset: [0, 4, 12][at] })), "A0 A1 A2"],
    [run("A0 A1 A2", (at) => ({ size: at === 2 ? 16 : 32 })), "A0 A1 A2"],
    [run("A0 A1 A2", undefined, (at) => [field("F", "3:0", { resetValue: at })]), "A[n]"],
    [run("A0 A1 A2", undefined, (at) => [field("F", "3:0", { resetValue: [0, 1, 3][at] })]), "A0 A1 A2"],
    [run("A0 A1 A2", undefined, (at) => [field("F", "3:0", { resetValue: [5, 1, 2][at] })]), "A0 A1 A2"],
    [
      run(
        "A0 A1 A2",
        (at) => ({ resetValue: 0x100 + at }),
        () => [field("F", "3:0")],
      ),
      "A[n]",
    ],
    [
      run(
        "A0 A1 A2",
        (at) => ({ resetValue: 0x101 * at }),
        () => [field("F", "3:0")],
      ),
      "A0 A1 A2",
    ],
    [run("A0 A1 A2", described("a 0", "a 0", "a 2")), "A0: a 0 A1: a 0 A2: a 2"],
    [run("A0 A1 A2", described("a 5", "a 1", "a 2")), "A0: a 5 A1: a 1 A2: a 2"],
    [run("A0 A1 A2", described("a 0", "a 2", "a 3")), "A0: a 0 A1: a 2 A2: a 3"],
    [run("A0 A1 A2", described("a", "a1", "a2")), "A0: a A1: a1 A2: a2"],
    ...[{ name: "G" }, { access: "RO" }, { resetValue: 0 }, { volatile: true }, { notes: ["x"] }].map((more) => [
      run("A0 A1 A2", undefined, third(field("F", "1:0", more))),
      "A0 A1 A2",
    ]),
    [run("A0 A1 A2", (at) => ({ resetValue: 0, resetMask: at === 2 ? 1 : 3 })), "A0 A1 A2"],
    [run("A0 A1 A2", (at) => ({ typeName: `t${at}` })), "A[n]"],
  ])("%#", (registers, expected) => {
    expect(
      fieldTables(...registers)
        .map(({ title }) => title.replaceAll("``", ""))
        .join(" "),
    ).toBe(expected);
  });

  test("a field may have its register's name, and its number in its words", () => {
    expect(
      rowsOf(
        ...run("A1 A2 A3", undefined, (at) => [
          field(`A${at + 1}`, "31:0", { description: `No. ${at + 1}`, enumerations: [{ id: 0, name: "V" }] }),
        ]),
      ),
    ).toEqual(["|[31:0] |A[n] |RW |X |No. n / ``0`` = V"]);
  });

  test("values that differ are listed by register, ten at a time, with the others last", () => {
    const own = [
      [{ name: "rest" }, ...[10, 9, 8, 7, 6, 5, 4, 3, 2, 1].map((id) => ({ id, name: "v" }))],
      [],
      [{ id: 1, name: "w" }],
    ];
    const [row] = rowsOf(...run("A0 A1 A2", undefined, (at) => [field("F", "31:0", { enumerations: own[at] })]));
    const values = ["0xA", 9, 8, 7, 6, 5, 4, 3, 2, 1].map((number) => `\`\`${number}\`\` = v`).join(", ");
    expect(row.replaceAll("\u00a0", " ")).toBe(
      `|[31:0] |F |RW |X |__A0__: ${values} / __A2__: \`\`1\`\` = w / __A0__: \`\`others\`\` = rest`,
    );
  });
});

test("the map of registers has each region, and each view after the rest", () => {
  const inMode = (name) => ({ view: { kind: "mode", name } });
  const first = [
    register("V", 0, inMode("a")),
    register("W", 4, inMode("b")),
    register("X", 8, inMode("b")),
    ...arrayOf("A[n]", 16, 2, { description: "One\nTwo", alternateOf: "Z" }),
    register("S", 4, { alternateOf: "R" }),
  ];
  const memoryRegions = [
    region(undefined, 0, first),
    region("b", 0, [register("Y", 0, inMode("b"))], { addressSets: [], ...inMode("c") }),
  ];
  expect(tablesOf("map", [{ ...block("B", 0), memoryRegions }])).toMatchObject([
    {
      look: '[%autowidth.register-map,cols=">m,m,",options="header",frame=ends,grid=rows]',
      first: "|Offset |Name |Description",
      rows: [
        "3+<h|Region at 0x0000_0000",
        "|0x04 |S |(another view of R)",
        "|0x10 + 0x4 × n |A[n] |One (n = 0 to 1; another view of Z)",
        "3+<h|In mode a",
        "|0x00 |V |",
        "3+<h|In mode b",
        "|0x04 |W |",
        "|0x08 |X |",
        "3+<h|b, only in mode c",
        "3+<h|In mode b",
        "|0x00 |Y |",
      ],
    },
  ]);
});

test("the legend has each mark that is used, ours first", () => {
  const fields = [{ access: "odd" }, { volatile: true, wrType: "modify" }, { access: "NA" }, { access: "RO" }].map(
    (more, at) => field(`F${at}`, `${at}:${at}`, more),
  );
  expect(templates.render("marks", { all: [block("B", 0, [register("R", 0, {}, ...fields)])] }).split("\n")).toEqual([
    "NA: No access: software can neither read nor write it.",
    "V: Volatile: hardware may change it.",
    "odd: The design uses this word, and does not say what it means.",
    "",
  ]);
});

describe("the memory map", () => {
  const short = (rows) => rows.map((row) => row.replaceAll("0x0000_0", ""));
  const mapOf = (all, sections) => short(tablesOf("memory", all, sections)[0].rows);
  const SVD = { format: "SVD" };
  const ALL = { readable: true, writeable: true, executable: true, cacheable: true, atomics: true };

  test("its columns", () => {
    expect(tablesOf("memory", [block("B", 2 ** 32, [], {}, { permissions: ALL })])).toEqual([
      {
        title: "M",
        look: '[%autowidth.memory-map,cols=">m,>m,m,",options="header",frame=ends,grid=rows]',
        first: "|Base |Top |Attr. |Description",
        rows: ["|0x01_0000_0000 |0x01_0000_00FF |RWXCA |B"],
      },
    ]);
    expect(tablesOf("memory", [], [[0, 15, "Low"]])[0]).toMatchObject({
      first: "|Base |Top |Attr. |Description |Notes",
      rows: ["|0x0000_0000 |0x0000_000F | |Reserved |Low"],
    });
  });

  test.each([
    [block("Uart0", 0), "Uart (Uart0)"],
    [block("Uart0", 0, [], { title: "UART0" }, { description: "uart0" }), "UART0"],
    [
      block(
        "Uart0",
        0,
        [],
        { title: "A and B", titleIsList: true, alternateOf: "X" },
        { description: "Words", usage: "buffer", lane: "low" },
      ),
      "Uart0 (Words, buffer, low, another view of X)",
    ],
    [block("B", 0, [], { _types: [], title: "T" }, { sizeUnknown: true }), "B (size not given)"],
    [block("B", 0, [register("R", 0)], {}, { sizeUnknown: true }), "B"],
    [{ ...block("B", 0), memoryRegions: [region("regs", 0, [], { description: "regs" }), {}] }, "B (regs)"],
    [region("r", 0, [], { title: "T", _types: ["MemoryRegion"] }), "r"],
  ])("a block's words: %#", (element, words) => expect(mapOf([element])).toEqual([`|000 |0FF | |${words}`]));

  test("each address space has a heading, and the usual one comes first", () => {
    const all = [
      block("A", 0, [], {}, { addressSpace: "m", view: { kind: "mode", name: "v" }, addressUnitBits: 16 }),
      block("B", 0),
      block("C", 0, [], {}, { addressSpace: "empty", addressSets: [] }),
    ];
    expect(mapOf(all)).toEqual([
      "|000 |0FF | |B",
      "4+<h|Map m; only in mode v; each address counts 16 bits",
      "|000 |0FF | |A",
    ]);
  });

  test("gaps are cut at reserved ranges, and a block inside another makes none", () => {
    const reservedSets = [
      { base: 0, mask: 15 },
      { base: 0x200, mask: 0 },
      { base: 0x500, mask: 15 },
    ];
    const all = [
      block("A", 0x100, [], {}, { ...SVD, reservedSets }),
      block(
        "B",
        0,
        [],
        {},
        {
          addressSets: [
            { base: 0x110, mask: 15 },
            { base: 0x400, mask: 0 },
          ],
        },
      ),
    ];
    expect(mapOf(all)).toEqual([
      "|000 |00F | |Reserved",
      "|010 |0FF | |Not described",
      "|100 |1FF | |A",
      "|110 |11F | |B",
      "|200 |200 | |Reserved",
      "|201 |3FF | |Not described",
      "|400 |400 | |B",
      "|401 |4FF | |Not described",
      "|500 |50F | |Reserved",
    ]);
  });

  test("a section's notes span its rows", () => {
    const all = [block("A", 0), block("B", 0x200, [], {}, { addressSpace: "" }), block("C", 0x400)];
    expect(
      mapOf(all, [
        [0x400, 0x400, "High"],
        [0x180, 0x2ff, "*Low*"],
      ]),
    ).toEqual([
      "|000 |0FF | |A |",
      "|100 |17F | |Reserved |",
      "|180 |1FF | |Reserved .2+|*Low*",
      "|200 |2FF | |B",
      "|300 |3FF | |Reserved |",
      "|400 |4FF | |C |High",
    ]);
  });

  test("many unknown gaps are one row, unless there are notes", () => {
    const all = Array.from({ length: 10 }, (_, at) => block("B", 0x200 * at, [], {}, SVD));
    expect(mapOf(all).slice(10)).toEqual(["3+<d|All other addresses |Not described"]);
    expect(mapOf(all, [[0, 0xff, "Low"]])).toHaveLength(19);
  });
});

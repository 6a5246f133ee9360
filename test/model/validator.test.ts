// Each rule of docs/designs.md and docs/warnings.md, on both sides of its edge.
import { describe, expect, test } from "vitest";
import { DesignReport } from "../../runtime/model/validation/design-report.js";
import { Warnings } from "../../runtime/model/warnings.js";
import { linesOf, outline } from "../design/outline.js";
import { arrayOf, block, checked, field, region, register } from "./object-model.js";

const warningsOf = (...registers) => checked([block("B", 0, registers)]).warnings;
const ONLY = { read: { access: "RO" }, write: { access: "WO" } };

describe("fields", () => {
  const many = (last) => [..."ABCDEFGHIJKLM", last].map((name, at) => field(name, `${at}:${at}`));
  const OVERLAP = "B.R.G: it overlaps F [fields-overlap]";

  test.each([
    [{}, [field("F", "3:0"), field("G", "31:4")]],
    [{}, [field("F", "3:0"), field("G", "4:3")], OVERLAP],
    [
      {},
      [field("F", "7:0"), field("X", "1:1", ONLY.read), field("G", "5:5")],
      ["B.R.X: it overlaps F [fields-overlap]", OVERLAP],
    ],
    [{}, [field("F", "3:0", ONLY.read), field("G", "3:0", ONLY.write)]],
    [{}, [field("F", "3:0", ONLY.write), field("G", "3:0", ONLY.read)]],
    [{}, [field("F", "3:0", ONLY.write), field("G", "3:0")], OVERLAP],
    [{}, [field("F", "3:0"), field("G", "3:0", ONLY.write)], OVERLAP],
    [{}, [field("A", "1:1"), field("F", "5:4", ONLY.read), field("G", "5:5", ONLY.write)]],
    [{ size: 8 }, [field("F", "8:7")], "B.R.F: bits 8:7 reach past the register's 8 [outside-register]"],
    [{}, [field("F"), field("F", "1:1")], "B.R.F: another field has this name [repeated-name]"],
    [{}, many("N")],
    [{}, many("A"), "B.R.A: another field has this name [repeated-name]"],
    [{}, ["RSVD", "RSVD", "Reserved1", "Reserved1"].map((name, at) => field(name, `${at}:${at}`))],
    [
      {},
      [field("unreserved"), field("unreserved", "1:1")],
      "B.R.unreserved: another field has this name [repeated-name]",
    ],
    [{}, [field("F", "0:0", { resetValue: 2 })], "B.R.F: the reset value 0x2 does not fit in 1 bit [reset-too-wide]"],
    [
      {},
      [field("F", "1:0", { resetValue: -1 })],
      "B.R.F: the reset value -0x1 does not fit in 2 bits [reset-too-wide]",
    ],
    [
      { size: 64 },
      [field("F", "59:0", { resetValue: 2n ** 60n })],
      "B.R.F: the reset value 0x1000_0000_0000_0000 does not fit in 60 bits [reset-too-wide]",
    ],
    [{ size: 64, resetValue: 2n ** 60n - 1n }, [field("F", "59:0", { resetValue: 2n ** 60n - 1n })]],
    [{ size: 8, resetValue: 256, resetMask: 0 }, [field("F")]],
    [
      { resetValue: 0x30 },
      [field("F", "7:4", { resetValue: 2 })],
      "B.R.F: its reset value is 0x2, but its register's gives it 0x3 [reset-mismatch]",
    ],
    [{ resetValue: 0x30, resetMask: 0xe0 }, [field("F", "7:4", { resetValue: 2 })]],
    [{ resetValue: 0x30 }, [field("F", "7:4", { resetValue: 2, resetMask: 0xe })]],
    [{}, [field("F", "0:0", { access: "no access" })]],
    [
      {},
      [field("F", "0:0", { access: "often" })],
      'B.R.F: the access "often" is unknown, so it is shown as written [unknown-word]',
    ],
    [
      {},
      [field("F", "0:0", { wrType: "odd", rdAction: "even" })],
      ["odd", "even"].map(
        (word) => `B.R.F: the side effect "${word}" is unknown, so it is shown as written [unknown-word]`,
      ),
    ],
    [
      {},
      [field("F", "3:0", { writeConstraint: { minimum: 3, maximum: 2 } })],
      "B.R.F: no value can be written: the minimum is 3, but the maximum 2 [contradiction]",
    ],
    [{}, [field("F", "3:0", { writeConstraint: { minimum: 3 }, enumerations: [{ name: "rest" }, { id: 15 }] })]],
    [
      {},
      [field("F", "1:0", { enumerations: [{ name: "V", value: 4 }] })],
      'B.R.F: the enumerated value "V" is 4, which does not fit in 2 bits [value-too-wide]',
    ],
  ])("%#", (more, fields, expected = []) =>
    expect(warningsOf(register("R", 0, more, ...fields))).toEqual([expected].flat()),
  );

  test("after fixups, what may be on purpose is not told of", () => {
    const components = () => [
      block("B", 0, [
        register("R", 0, { resetValue: 0 }, field("F", "0:0", { resetValue: 1 }), field("F", "1:1")),
        { group: { name: "G" }, fields: [] },
      ]),
      { name: "X", memoryRegions: [] },
    ];
    const repeated = "B.R.F: another field has this name [repeated-name]";
    expect(checked(components(), { fixedUp: true }).warnings).toEqual([repeated]);
    expect(checked(components()).warnings).toEqual([
      'X: it has "memoryRegions", but no "Device" among its "_types", so the built-in documents leave it out [unused]',
      "B.G: no field names this group, so it is left out [unused]",
      "B.R.F: its reset value is 0x1, but its register's gives it 0x0 [reset-mismatch]",
      repeated,
    ]);
  });
});

describe("registers", () => {
  const overlap = (name, offset, other) =>
    `B.${name}: at offset ${offset} it overlaps ${other}, and is not declared as its alternate [registers-overlap]`;
  const view = (kind, name) => ({ view: { kind, name } });
  const WHOLE = register("W", 4, {}, field("A", "3:0"), field("C", "11:8"), field("D", "15:12"));
  const part = (offset, ...fields) => register("P", offset, { size: 8 }, ...fields);

  test.each([
    [[register("S", 4), register("R", 0)]],
    [[register("R", 0), register("S", 3, { size: 8 }, field("G"))], overlap("S", "0x3", "R")],
    [
      [
        register("R", 0, { size: 64 }),
        register("S", 1, { size: 8 }, field("G")),
        register("T", 7, { size: 8 }, field("G")),
        register("U", 8),
      ],
      [overlap("S", "0x1", "R"), overlap("T", "0x7", "R")],
    ],
    [
      [
        register("R", 0, {}, field("F", "0:0", ONLY.read), field("G", "1:1")),
        register("S", 0, {}, field("F", "0:0", ONLY.write)),
      ],
      overlap("S", "0x0", "R"),
    ],
    [[register("R", 0, view("mode", "a")), register("S", 0, view("mode", "b")), register("T", 0)]],
    [[register("R", 0, view("mode", "a")), register("S", 0, view("mode", "a"))], overlap("S", "0x0", "R")],
    [[register("R", 0, view("alternate group", "a")), register("S", 0, view("alternate group", "a"))]],
    [
      [
        register("C.R", 0),
        register("C.S", 0, { alternateOf: "R" }),
        register("R", 8),
        register("D.T", 8, { alternateOf: "R" }),
      ],
    ],
    [
      [register("S", 0, { alternateOf: "R" }), register("R", 4)],
      'B.S: it is declared an alternate of "R", which is at another address [bad-alternate]',
    ],
    [[WHOLE, part(5, field("C", "3:0"), field("D", "7:4"))]],
    [[part(4, field("A", "3:0")), WHOLE]],
    ...[field("X", "3:0"), field("C", "4:1"), field("C", "2:0"), field("reserved", "3:0")].map((each) => [
      [WHOLE, part(5, each)],
      overlap("P", "0x5", "W"),
    ]),
    [[WHOLE, part(5, field("C", "3:0"), field("X", "7:4"))], overlap("P", "0x5", "W")],
    [[WHOLE, register("P", 4, {}, field("A", "3:0"))], overlap("P", "0x4", "W")],
    [[WHOLE, register("P", 3, { size: 16 }, field("A", "11:8"))], overlap("W", "0x4", "P")],
    [[...arrayOf("A[n]", 0, 3), register("R", 12)]],
    [[...arrayOf("A[n]", 0, 3), register("R", 8)], overlap("R", "0x8", "A[2]")],
    [[register("R", 0, { size: 64 }), ...arrayOf("A[n]", 0, 3, {}, [field("G")])], overlap("A[0]", "0x0", "R")],
  ])("%#", (registers, expected = []) => expect(warningsOf(...registers)).toEqual([expected].flat()));

  test.each([
    ["a[300000]", true],
    ["a[300000] += 8", false],
    ["a[1000][300]", true],
  ])("a long array %s", async (array, clashes) => {
    const lines = await outline(`addrmap B { reg t { field {} f; }; t ${array}; t b @ 0x124F7C; };`, "d.rdl");
    expect(lines.slice(2)).toEqual(
      clashes ? [expect.stringContaining("B.b: at offset 0x12_4F7C it overlaps a[0]")] : [],
    );
  });

  const loose = (name, base, size, more) => ({ bitRange: { base, size }, description: { name, ...more } });
  const inG = (name, base, size, more) => loose(name, base, size, { group: "G", ...more });

  test.each([
    [
      [
        loose("a", 9, 7, { description: "Own" }),
        loose("reserved", 16, 8),
        loose("z", 24, 0),
        { bitRange: { base: 32, size: 9 } },
      ],
      [],
      ['a@1/8 "Own" | a[7:1] "Own"', "field_32@4/16 | field_32[8:0]"],
    ],
    [
      [inG("b", 16, 1, { description: "Own" }), loose("x", 64, 1), inG("a", 8, 1), inG("reserved", 9, 1)],
      [],
      ['G@1/16 | a[0:0] | reserved[1:1] | b[8:8] "Own"', "x@8/8 | x[0:0]"],
    ],
    [
      [inG("a", 0, 1)],
      [
        { name: "G", size: 16 },
        { name: "G", description: "Words", size: 16 },
        { name: "G", description: "Later", resetValue: 1 },
      ],
      ['G@0/16=1 "Words" | a[0:0]=1'],
    ],
    ...[{ size: 8 }, { addressOffset: 1 }].map((other) => [
      [inG("a", 0, 1)],
      [
        { name: "G", size: 16, addressOffset: 0 },
        { name: "G", ...other },
      ],
      [
        "G@0/16 | a[0:0]",
        "B.G: another group has this name and another offset or size, so this one is left out [repeated-name]",
      ],
    ]),
    [
      [inG("a", 7, 1), inG("b", 8, 1)],
      [{ name: "G", addressOffset: 1, size: 0 }],
      [
        "G@1/8 | b[0:0]",
        'B.G.a: it lies before its register, and is left out: "bitRange" counts from the start of the region, not the register [outside-register]',
      ],
    ],
    [
      [loose("G", 0, 1), inG("a", 8, 1)],
      [],
      ["G@0/8 | G[0:0]", "G@1/8 | a[0:0]", "B.G: another register has this name [repeated-name]"],
    ],
    [
      [loose("a", 0, 4, { maskedResetValue: 5, resetMask: 3, access: "writeOnce" })],
      [],
      ["a@0/8=1&f3 | a[3:0]=1&3 WO writeOnce"],
    ],
    [
      [
        loose(1, 0, 1, {
          description: null,
          resetValue: 1n,
          access: null,
          wrType: "once",
          rdAction: { _types: ["RFRA_CLEAR"] },
          enumerations: null,
        }),
      ],
      [],
      ["1@0/8=1 | 1[0:0]=1 readEffect=CLEAR writeOnce"],
    ],
    [
      [
        loose("a", 0, 1, {
          volatile: 1,
          reserved: 1,
          writeOnce: "yes",
          title: 8051,
          notes: "One",
          enumerationName: "",
          writeConstraint: { minimum: "a", maximum: 1 },
        }),
      ],
      [],
      ["a@0/8 | a[0:0] notes=One reserved title=8051"],
    ],
    [
      [loose("a", 0, 1, { title: true, notes: ["One", {}], writeConstraint: { kind: "other", minimum: 1 } })],
      [{ name: "a", view: {} }],
      ["a@0/8 | a[0:0]", "B.a: no field names this group, so it is left out [unused]"],
    ],
    [
      [inG("a", 0, 1, { writeConstraint: { kind: "range" }, notes: [] })],
      [{ name: "G", view: { name: 1 } }],
      ["G@0/8 view={view 1} | a[0:0]"],
    ],
    [
      [inG("a", 0, 1)],
      [{ name: "G", view: { kind: "mode", description: "Words", alternateOf: "x" } }],
      ["G@0/8 view={mode Words x} | a[0:0]"],
    ],
  ])("are formed from fields and groups: %#", (registerFields, groups, expected) => {
    const components = [block("B", 0, [], {}, { registerMap: { registerFields, groups } })];
    const { warnings } = checked(components);
    expect([...linesOf({ components }), ...warnings]).toEqual(expected);
  });

  const dimension = (indices, more) => ({ letter: "n", stride: 4, indices, ...more });
  const listedAs = (array, ...elements) =>
    elements.map(([name, offset, more]) =>
      register(name, offset, { array: { name: "A[n]", dimensions: [dimension([1, 2])], ...array }, ...more }),
    );
  const APART = "apart";

  test.each([
    [listedAs({}, ["A[1]", 0], ["A[2]", 4]), "A[n]@0+4*(1..2)/32"],
    [listedAs({}, ["A2", 4], ["A1", 0]), "A[n]@0+4*(1..2)/32"],
    [
      listedAs(
        { description: "In n.", alternateOf: "V[n]" },
        ["A1", 0, { description: "In 1.", alternateOf: "V1" }],
        ["A2", 4, { description: "In 2.", alternateOf: "V2" }],
      ),
      'A[n]@0+4*(1..2)/32 "In n." alternateOf=V[n]',
    ],
    [
      listedAs(
        {},
        ["A1", 0, { description: "Same", alternateOf: "V" }],
        ["A2", 4, { description: "Same", alternateOf: "V" }],
      ),
      'A[n]@0+4*(1..2)/32 "Same" alternateOf=V',
    ],
    [
      listedAs({ name: "A[n]x", dimensions: [dimension(["9", "10"])] }, ["A9x", 0], ["A[10]x", 4]),
      "A[n]x@0+4*(9..10)/32",
    ],
    [listedAs({ dimensions: [dimension("0")] }, ["A0", 0]), "A[n]@0+4*(0..0)/32"],
    [listedAs({}, ["A1", 0], ["A2", 8]), APART],
    [listedAs({}, ["A1", 0], ["A3", 4]), APART],
    [listedAs({}, ["A1", 0], ["A2x", 4]), APART],
    [listedAs({}, ["A1", 0], ["B2", 4]), APART],
    [listedAs({}, ["A1", 0], ["A2", 4, { size: 16 }]), APART],
    [listedAs({}, ["A1", 0], ["A2", 4, { description: "Own" }]), APART],
    [listedAs({}, ["A1", 0], ["A2", 4, { alternateOf: "V" }]), APART],
    ...[
      dimension([1, 3]),
      dimension([-1, 0]),
      dimension([1, 2, 3]),
      dimension([]),
      dimension(null),
      dimension([1, 2], { stride: undefined }),
    ].map((each) => [listedAs({ dimensions: [each] }, ["A1", 0], ["A2", 4]), APART]),
    [listedAs({ dimensions: [] }, ["A1", 0], ["A2", 4]), APART],
  ])("are an array only while one table is true of all: %#", (registers, expected) => {
    const lines = linesOf({ components: [block("B", 0, registers)] }).map((line) => line.split(" | ")[0]);
    expect(lines).toEqual(expected === APART ? ["A1@0/32 arrayName=A[n]", expect.any(String)] : [expected]);
  });
});

describe("blocks", () => {
  const overlap = (name, address, other) =>
    `${name}: at 0x0000_${address} it overlaps ${other}, and is not declared as its alternate [blocks-overlap]`;
  const may = (readable, writeable) => ({ permissions: { readable, writeable } });
  const pair = (first, second, ofFirst, ofSecond) => [
    block("A", 0, [], first, ofFirst),
    block("B", 0, [], second, ofSecond),
  ];
  const svd = (name, base, ...registers) => block(name, base, registers, {}, { format: "SVD" });
  const CLASH = overlap("B", "0000", "A");

  test.each([
    [[block("B", 0x100), block("A", 0)]],
    [[block("B", 0xff, [], {}, { addressSets: [{ base: 0xff, mask: 0 }] }), block("A", 0)], overlap("B", "00FF", "A")],
    [
      [...pair(), block("C", 0)],
      [CLASH, overlap("C", "0000", "A")],
    ],
    [
      [
        block("A", 0, [], {}, { addressSets: [{ base: 0, mask: 0x107 }] }),
        block("B", 0, [], {}, { addressSets: [{ base: 4, mask: 0xff }] }),
      ],
      overlap("B", "0004", "A"),
    ],
    [pair({}, { relocatable: true })],
    [pair({ relocatable: 1 }, {})],
    [pair({}, {}, { addressSpace: "x" }, {})],
    [pair({}, {}, { addressSpace: "x" }, { addressSpace: "x" }), CLASH],
    [pair({}, {}, { view: { name: "x" } }, {})],
    [pair({}, {}, { lane: "x" }, { lane: "y" })],
    [pair({}, {}, may(true, false), may(false, true))],
    [pair({}, {}, may(true, false), may(true, true)), CLASH],
    [pair({}, {}, may(true, false), may(false, false)), CLASH],
    [pair({ alternateOf: "B" }, {})],
    [pair({ alternateOf: "B" }, { alternateOf: "A" })],
    [[...pair({}, { alternateOf: "A" }), block("C", 0, [], { alternateOf: "B" })]],
    [[...pair({}, { alternateOf: "C" }), block("C", 0x100)], CLASH],
    [
      pair({}, { alternateOf: "C" }),
      ['B: it is declared an alternate of "C", which does not exist [bad-alternate]', CLASH],
    ],
    [
      [{ ...block("X", 0), relocatable: true, alternateOf: "X", memoryRegions: [region("A", 0), region("B", 0)] }],
      CLASH,
    ],
    [[svd("A", 0, register("R", 0), register("S", 0x40)), svd("B", 0x10, register("T", 0))]],
    [[svd("A", 0, register("R", 0x10)), svd("B", 0x10, register("T", 0))], overlap("B.T", "0010", "A.R")],
    [
      [
        svd("A", 0, register("R", 0, {}, field("F", "0:0", ONLY.read))),
        svd("B", 0, register("T", 0, {}, field("F", "0:0", ONLY.write))),
      ],
    ],
    [[svd("A", 0, register("R", 0x80)), svd("B", 0)], CLASH],
    [[block("A", 0, [register("R", 0x80)]), svd("B", 0, register("T", 0))], CLASH],
    [
      [block("A", 0), block("A", 0x100), ...[0x200, 0x300].map((base) => block("X", base, [], { name: "" }))],
      "A: another block has this name [repeated-name]",
    ],
    [
      [
        block("A", 0, [], {
          interrupts: [
            { name: "i" },
            { name: "i", numberAtReceiver: 1 },
            { name: "i", receiver: "r" },
            {},
            {},
            { name: "i" },
          ],
        }),
      ],
      "A.i: it is listed twice [repeated-name]",
    ],
  ])("%#", (components, expected = []) => expect(checked(components).warnings).toEqual([expected].flat()));

  const outside = (address, more = "", result = "; the memory map extends the range to hold it") =>
    `A.R: at 0x${address} it lies outside its block's declared range${more}${result} [outside-block]`;
  const far = (offset, ofRegion, ...others) =>
    block("A", 0, [register("IN", 0xfc), register("R", offset), ...others], {}, ofRegion);
  const TWO_RANGES = {
    addressSets: [
      { base: 0, mask: 0xff },
      { base: 0x1000, mask: 0xff },
    ],
  };

  test.each([
    [[far(0x1000, TWO_RANGES)], ["A 0-ff 1000-10ff"]],
    [[far(0x100)], ["A 0-103", outside("0000_0100")]],
    [[far(0x1100, TWO_RANGES)], ["A 0-ff 1000-1103", outside("0000_1100")]],
    [[far(0xffe, TWO_RANGES)], ["A 0-10ff", outside("0000_0FFE")]],
    [[far(0x100ff)], ["A 0-10102", outside("0001_00FF")]],
    [[far(0x10100)], ["A 0-ff 10100-10103", outside("0001_0100")]],
    [
      [far(0x400, {}, register("S", 0x404), register("T", 0x404, { size: 8 })), block("B", 0x200)],
      ["A 0-ff 400-407", "B 200-2ff", outside("0000_0400", ", as 2 more of its registers do")],
    ],
    [
      [far(0x400), block("B", 0x200, [], {}, { addressSpace: "x" })],
      ["A 0-403", "B 200-2ff", outside("0000_0400")],
    ],
    [
      [
        block("C", 0x800),
        far(0x400, { baseAddress: 0x100, addressSets: [{ base: 0x100, mask: 0xff }] }),
        block("B", 0),
      ],
      ["C 800-8ff", "A 100-503", "B 0-ff", outside("0000_0500")],
    ],
    [
      [far(0x400), block("B", 0, [], {}, { addressSets: [{ base: 0x100, mask: 0 }] })],
      ["A 0-ff 400-403", "B 100-100", outside("0000_0400")],
    ],
    [
      [far(0x400), block("B", 0, [], {}, { addressSets: [{ base: 0x3ff, mask: 0 }] })],
      ["A 0-ff 400-403", "B 3ff-3ff", outside("0000_0400")],
    ],
    [
      [far(0x100, { sizeUnknown: true }), block("B", 0, [], {}, { addressSets: [{ base: 0x10, mask: 3 }] })],
      ["A 0-103", "B 10-13"],
    ],
    [[far(0x100, { baseAddress: 0, addressSets: [] })], ["A fc-103"]],
    [[far(0x100, { addressSets: [] })], ["A"]],
  ])("the memory map: %#", (components, expected) => {
    const { ranges, warnings } = checked(components);
    expect([...ranges, ...warnings]).toEqual(expected);
  });

  test("a range can be kept as it is declared", () => {
    const { ranges, warnings, registers } = checked([far(0x100)], { keepRanges: true });
    expect([ranges, warnings, registers]).toEqual([["A 0-ff"], [outside("0000_0100", "", "")], 2]);
  });
});

describe("a value of the wrong type", () => {
  const inRegion = (more) => ({ memoryRegions: [{ name: "r", ...more }] });
  const inField = (registerField) => inRegion({ registerMap: { registerFields: [registerField] } });
  const described = (description) => inField({ bitRange: { base: 0, size: 1 }, description });
  const notText = (keys, wrap) =>
    keys.split(" ").map((key) => [wrap({ [key]: {} }), `D: "${key}" must be text, not an object`]);
  const WHOLE = "a whole number from 0 up";

  test.each([
    ...notText("title description documentationName", (each) => each),
    ...notText("name description", inRegion),
    ...notText("name description receiver", (each) => ({ interrupts: [each] })),
    ...notText("name direction width description", (each) => ({ ports: [each] })),
    ...notText("name busType mode description", (each) => ({ busInterfaces: [each] })),
    ...notText("logical physical", (each) => ({
      busInterfaces: [{ name: "b", portMaps: [{ logical: "l", physical: "p", ...each }] }],
    })),
    ...notText("name version", (each) => ({ specifications: [{ name: "s", ...each }] })),
    ...["readable", "writeable", "executable", "cacheable", "atomics"].map((key) => [
      inRegion({ permissions: { [key]: 2 } }),
      `D: "${key}" must be true or false, not 2`,
    ]),
    [{ name: [1, 2, 3] }, 'D: "name" must be text, not [1, 2, 3]'],
    [{ title: [1, 2, 3, 4] }, 'D: "title" must be text, not a list'],
    [{ relocatable: "y".repeat(60) }, `D: "relocatable" must be true or false, not the text "${"y".repeat(50)}…`],
    [{ memories: [{}, 1] }, `D: "memories" must be a list of objects, not [{}, 1]`],
    [{ ports: {} }, 'D: "ports" must be a list of objects, not an object'],
    [{ specifications: [{ name: null }] }, 'D: "name" is missing; it must be text'],
    [{ busInterfaces: [{ portMaps: [{}] }] }, 'D: "name" is missing; it must be text'],
    [{ busInterfaces: [{ name: "b", portMaps: [{}] }] }, 'D: "logical" is missing; it must be text'],
    [{ interrupts: [{ numberAtReceiver: 1.5 }] }, 'D: "numberAtReceiver" must be an integer, not 1.5'],
    [
      { _types: ["D", "Device", 1] },
      `"_types" must be a list of names, such as [Uart, Device, Component], not ['D', 'Device', 1]`,
    ],
    [inRegion({ permissions: true }), 'D: "permissions" must be an object, not True'],
    [inRegion({ addressSets: [{ mask: 1 }] }), `D: "base" is missing; it must be ${WHOLE}`],
    [inRegion({ addressSets: [{ base: -1, mask: 1 }] }), `D: "base" must be ${WHOLE}, not -1`],
    [inField({}), 'r: "bitRange" is missing; it must be an object with "base" and "size"'],
    [inField({ bitRange: { size: 1 } }), 'r: "base" is missing; it must be a whole number'],
    [inField({ bitRange: { base: 1 } }), 'r: "size" is missing; it must be a whole number'],
    [inField({ bitRange: { base: 1, size: 2 ** 31 + 1 } }), 'r: "size" must be at most 2147483648, not 2147483649'],
    [described({ access: 1 }), 'r: "access" must be a word, or an object with "_types", not 1'],
    [described({ enumerations: [{ mask: -1 }] }), `r: "mask" must be ${WHOLE}, not -1`],
    [
      block("D", 0, [register("R", 0, { array: { dimensions: [{ indices: [1, {}] }] } })]),
      'D: "indices" must be a list of texts, not [1, {}]',
    ],
  ])("%j", (more, error) => expect(checked([{ name: "D", _types: ["D", "Device"], ...more }]).error).toBe(error));

  test.each([
    ...["name", "vendor", "version", "description", "documentationName"].map((key) => [
      { [key]: {} },
      `"${key}" must be text, not an object`,
    ]),
    [{ components: "a" }, '"components" must be a list of objects, not the text "a"'],
    [{ components: [[1]] }, '"components" must be a list of objects, not [[1]]'],
    [{ components: null }, undefined],
    [{ components: { _types: 1 } }, '"_types" must be a list of names, such as [Uart, Device, Component], not 1'],
  ])("in the design: %j", (more, error) => expect(checked([], {}, more).error).toBe(error));

  test("null is no value, and 0 and 1 are flags", () => {
    const memoryRegions = [
      {
        name: null,
        baseAddress: null,
        permissions: { readable: 0, writeable: 1 },
        addressSets: null,
        registerMap: null,
      },
    ];
    expect(
      checked([{ _types: ["Device"], title: null, interrupts: [{ numberAtReceiver: null }], memoryRegions }]).warnings,
    ).toEqual([]);
  });

  test("where it may never be read, the first is kept for later", () => {
    const { warnings, excused } = checked(
      [block("A", 0, [], { title: {} }), block("B", 0, [], { ports: 1 }), { memoryRegions: [] }],
      { lenient: true },
    );
    expect(warnings).toEqual([
      'A: "title" must be text, not an object [wrong-type]',
      'B: "ports" must be a list of objects, not 1 [wrong-type]',
    ]);
    expect(excused.reason).toBe('A: "title" must be text, not an object');
  });
});

describe("reporting", () => {
  test.each([
    [8, []],
    [9, ["R8: odd"]],
    [10, ["2 more warnings are like this one: R9: odd"]],
  ])("%i warnings of one kind", (count, rest) => {
    const told = [];
    const report = new DesignReport("d", (_, reason, place) => told.push([reason, place.line]));
    for (let at = 0; at < count; at++) report.warn({ kind: "unused", where: at, subject: `R${at}`, reason: "odd" });
    report.finish();
    report.finish();
    expect(told.slice(7)).toEqual([["R7: odd", 7], ...rest.map((reason) => [reason, undefined])]);
  });

  test("a mistake that instances share is told of once", () => {
    const told = [];
    const report = new DesignReport(undefined, (_, reason, place) => told.push(place ?? reason));
    for (const [where, subject] of [
      [1, "A.R"],
      [1, "B.R"],
      [1, "B.S"],
      [2, "B.R"],
      [{}, "C.R"],
      [{}, "D.R"],
      [{}, "D.R"],
    ])
      report.warn({ kind: "unused", where, subject, reason: "odd" });
    expect(told).toEqual(["A.R", "B.S", "B.R", "C.R", "D.R"].map((subject) => `${subject}: odd`));
  });

  test.each([
    [undefined, { unused: "error" }, ["warning: a [unused]", "warning: b [theme]"]],
    [
      {},
      { unused: "error", theme: "error" },
      ["error: a [unused]", "error: b [theme]", "nothing is written, because of 2 errors"],
    ],
    [
      { strict: true },
      { unused: "off" },
      ["warning: b [theme]", "nothing is written, because of --strict and 1 warning"],
    ],
    [{ strict: true }, { unused: "off", theme: "off" }, []],
  ])("with %j and %j", (enforcement, levels, expected) => {
    const told = [];
    const warnings = new Warnings((message) => told.push(message), enforcement);
    warnings.hold();
    warnings.add("unused", "a");
    warnings.hold();
    warnings.release(levels);
    warnings.add("theme", "b");
    warnings.add("theme", "b");
    try {
      warnings.settle();
    } catch (error) {
      told.push(error.reason);
    }
    expect(told).toEqual(expected);
  });
});

describe("a range that grows to hold a register", () => {
  const grownBy = (offsets, ofRegion = {}, ...others) => {
    const registers = offsets.map((offset, at) => register(`R${"abc"[at]}`, offset));
    return checked([block("B", 0x1000, registers, {}, ofRegion), ...others]);
  };
  const twoSets = { addressSets: [0x1000, 0x1200].map((base) => ({ base, mask: 0xff })) };
  const large = (base, mask, more) => block("L", base, [], {}, { addressSets: [{ base, mask }], ...more });

  test.each([
    [[0xfc], "B 1000-10ff"],
    [[0x200], "B 1000-1203"],
    [[0x100fc], "B 1000-110ff"],
    [[0x10100], "B 1000-10ff 11100-11103"],
    [[0x20000, 0x20004], "B 1000-10ff 21000-21007"],
  ])("%j", (offsets, expected) => expect(grownBy(offsets).ranges).toEqual([expected]));

  test("a gap that the design declares is kept", () => {
    expect(grownBy([0x400], twoSets).ranges).toEqual(["B 1000-10ff 1200-1403"]);
  });

  test.each([
    [large(0x1100, 0), "B 1000-10ff 1200-1203"],
    [large(0x11ff, 0), "B 1000-10ff 1200-1203"],
    [large(0, 0x1fff), "B 1000-10ff 1200-1203"],
    [large(0x1204, 3), "B 1000-1203"],
    [large(0, 0xfff), "B 1000-1203"],
    [large(0x1100, 0xff, { addressSpace: "other" }), "B 1000-1203"],
  ])("it does not grow across another block: %#", (other, expected) => {
    expect(grownBy([0x200], {}, other, block("S", 0x800)).ranges[0]).toBe(expected);
  });

  test("one warning counts all the registers outside", () => {
    expect(grownBy([0x200, 0x204, 0x208]).warnings).toEqual([
      "B.Ra: at 0x0000_1200 it lies outside its block's declared range, as 2 more of its registers do; the memory map extends the range to hold it [outside-block]",
    ]);
  });
});

test.each([
  [{ lane: "a" }, { lane: "b" }, 0],
  [{ lane: "a" }, { lane: "a" }, 1],
  [{ addressSpace: "a" }, {}, 0],
])("blocks at one address with %j and %j", (first, second, count) => {
  const both = [first, second].map((more, at) => block("AB"[at], 0, [register("R", 0)], {}, more));
  expect(checked(both).warnings).toHaveLength(count);
});

test("the registers of all blocks are counted", () => {
  expect(checked([block("A", 0, arrayOf("R[n]", 0, 3)), block("B", 256, [register("R", 0)])]).registers).toBe(4);
});

test("a block without Device among its types is told of", () => {
  expect(checked([{ name: "x", memoryRegions: [] }]).warnings).toEqual([
    'x: it has "memoryRegions", but no "Device" among its "_types", so the built-in documents leave it out [unused]',
  ]);
});

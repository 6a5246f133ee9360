// What templates and fixups can ask of a design, and do to it.
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../runtime/model/fixups/fixup-changes.js";
import { memberTree } from "../../runtime/model/registers/block-members.js";
import { entriesOf } from "../../runtime/model/registers/region-entries.js";
import { linesOf, read } from "../design/outline.js";
import { render } from "../support.js";
import { arrayOf, block, field, region, register } from "./object-model.js";

const value = (expression, context) =>
  render(`{{ ${expression} }}`, context).catch((error) => `error: ${error.reason}`);
const sets = (...pairs) => ({ name: "r", addressSets: pairs.map(([base, mask]) => ({ base, mask })) });
const RANGES = "address_ranges(x) | map('items') | map('map', 'last') | map('join', ' ') | join(', ')";

test.each([
  [RANGES, sets([0, 0x10f]), "0 15 16, 256 271 16"],
  [RANGES, sets([0x100, 0x10f]), "256 527 272"],
  ["address_ranges(x) | length", sets([0, 0b1111_1100]), "64"],
  [RANGES, sets([0, 0b1_1111_1100]), "0 508 509"],
  [RANGES, { memoryRegions: [sets([16, 0]), { ...sets([0, 0]), addressUnitBits: 12 }] }, "0 0 2, 16 16 1"],
  ...[0, 65_537, "16"].map((addressUnitBits) => ["n_bytes(x)", { ...sets([0, 7]), addressUnitBits }, "8"]),
  ...[
    [1, "1"],
    [65_536, "65536"],
  ].map(([addressUnitBits, bytes]) => ["n_bytes(x)", { ...sets([0, 7]), addressUnitBits }, bytes]),
  ["n_bytes(x)", { memoryRegions: null }, "0"],
  ...[
    [-1, 1],
    [1, -1],
    [0.5, 1],
    [1, 0.5],
  ].map(([base, mask]) => [
    "n_bytes(x)",
    sets([base, mask]),
    `error: an address set of "r" needs whole numbers, not base ${base} and mask ${mask}`,
  ]),
  ["n_bytes(x)", { memoryRegions: [{}, 1] }, 'error: "memoryRegions" in the design must be a list of objects'],
  ["n_bytes(x)", { addressSets: {} }, 'error: "addressSets" in the design must be a list of objects'],
  ["n_bytes(x)", "a", expect.stringMatching(/^error: .*a device/)],
  ["base_address(x)", { memoryRegions: [{}, sets([32, 0]), { ...sets([64, 0]), baseAddress: 16 }] }, "0x0000_0010"],
  ["base_address(x)", { _types: ["Pot"] }, "error: Pot has no address"],
  ["base_address(x)", {}, "error: the element has no address"],
  ["x | map('format_hex') | join(' ')", [0, true, -65_536, 65_535], "0x0 0x1 -0x1_0000 0xFFFF"],
  ["2.0 | hex_addr(1) ~ 0 | hex_addr(1)", 0, "0x020x00"],
  ["x | format_hex", "a", expect.stringMatching(/^error: .*an integer/)],
  [
    "device_names(x)",
    [
      { name: "a", documentationName: "b" },
      { documentationName: "b", memoryRegions: [sets()] },
      { memoryRegions: [sets()] },
      { memoryRegions: [{ name: "OMx" }], _types: ["T"] },
      { memoryRegions: [{}] },
    ],
    "['a', 'b', 'r', 'T', '']",
  ],
  [
    "device_title(x[0]) ~ device_title(x[1]) ~ device_title(x[2])",
    [{ _types: ["My_UARTPort2_x"] }, { name: "n" }, { title: 8051 }],
    "My_UARTPort2_xn8051",
  ],
  ["x.documentationType", { _types: ["wideUART0Timer"] }, "wide UART0Timer"],
  ["x._type", {}, 'error: the element has no "_types"'],
  ["x.is_instance('B', ['A']) ~ x.is_instance('B')", { _types: ["A"] }, "TrueFalse"],
  [
    "x | model_key('notes') ~ x | model_key('view') ~ x | model_key('protection') ~ 1 | model_key('lane')",
    { notes: "a", view: "b", protection: "c" },
    "['a']NonecNone",
  ],
  ["x | model_key('ntoes')", {}, 'error: model_key does not know the key "ntoes"; did you mean "notes"?'],
  [
    "x | map('model_key', 'reservedSets') | map('default', '-', true) | map('length') | list",
    [
      [
        { base: 0, mask: 0 },
        { base: 1, mask: 0 },
      ],
      [{ base: 0 }, {}],
      [
        { base: -1, mask: 0 },
        { base: 0, mask: 0 },
      ],
      [1, 1],
    ].map((reservedSets) => ({ reservedSets })),
    "[2, 1, 1, 1]",
  ],
  [
    "x | map('model_key', 'sauRegions') | list",
    [{ base: 0, limit: 0 }, { base: 0 }, { limit: 0 }].map((each) => ({ sauRegions: [each] })),
    "[[{'base': 0, 'limit': 0}], None, None]",
  ],
  [
    "x | map('model_key', 'usage') | list",
    ["buffer", "memory", "other"].map((usage) => ({ usage })),
    "['buffer', 'memory', None]",
  ],
  ["x | map('model_key', 'apart') | list", [{ type: "a" }, { title: "b" }].map((apart) => ({ apart })), "[None, None]"],
  ["device_groups(x, deep=1)", {}, 'error: device_groups has no parameter "deep"'],
  [
    "x.get_path('a[10]') ~ x.get_path('a.10') ~ x.get_path('a[-11]') ~ x.get_path('d[1]') ~ x.get_path('_type') ~ x.get_path('documentationType')",
    { a: [..."abcdefghijk"], d: { 1: "z" }, _types: ["MyT"] },
    "kkazMyTMy T",
  ],
  ...["a.x1", "a.1x", "none.b", "a[0].b"].map((path) => [
    `x.get_path('${path}')`,
    { a: [0, 1] },
    `error: there is nothing at "${path}"`,
  ]),
  ["x.get_path('a..b')", {}, 'error: "a..b" is not a path such as "a.b[0].c"'],
  ["x.get_path('a[+]')", {}, 'error: "[+]" can be set, but not read'],
  ["x.subtrees() | list", { a: [1, { b: 2 }] }, "[1, 2, {'b': 2}, [1, {'b': 2}], {'a': [1, {'b': 2}]}]"],
])("%s, of %j", async (expression, x, expected) => expect(await value(expression, { x })).toEqual(expected));

test.each([
  ["", "low high; inner; core; nowhere"],
  [", 'Inner', 'Core'", "low high; nowhere"],
  [", nested=false", "low high; core; nowhere"],
])("device_groups(design%s)", async (more, expected) => {
  const high = { ...block("T", 512), name: "high", part: { ...block("Inner", 256), name: "inner" } };
  const components = [
    { name: "core", _types: ["Core"] },
    high,
    { name: "nowhere", _types: ["N", "Device"] },
    [{ ...block("T", 0), name: "low" }],
    { _types: ["Other"] },
  ];
  expect(
    await value(`device_groups(x${more}) | map('map', attribute='name') | map('join', ' ') | join('; ')`, {
      x: { components },
    }),
  ).toBe(expected);
});

describe("a fixup", () => {
  function fixed(element, lines, namesRegisters = true) {
    const warnings = [];
    const changes = lines.map(([path, given], at) => [path, given, at + 1]);
    try {
      applyChanges(
        { file: "f", changes },
        element,
        (kind, reason, { file, line }) => warnings.push(`${file}:${line}: ${reason} [${kind}]`),
        namesRegisters,
      );
    } catch (error) {
      warnings.push(`${error.place.line}: error: ${error.reason}`);
    }
    return warnings;
  }

  test.each([
    ["a[-1]", { a: [1, 9] }],
    ["a[-2]", { a: [9, 2] }],
    ["a[2]", { a: [1, 2, 9] }],
    ["b[0].c", { a: [1, 2], b: [{ c: 9 }] }],
    ["a[3]", '"a" is a list of 2, with no item 3'],
    ["a[-3]", '"a" is a list of 2, with no item -3'],
    ["a[0].b", '"0" is not a dict or list'],
    ["[+]", "the element is not a list"],
    ["a[++]", "[++] needs a list of values"],
    ["", "the path is empty"],
  ])("sets %j", (path, expected) => {
    const element = { a: [1, 2] };
    const warnings = fixed(element, [[path, 9]]);
    if (typeof expected === "string") expect(warnings).toEqual([`1: error: cannot set "${path}": ${expected}`]);
    else expect([element, warnings]).toEqual([expected, []]);
  });

  const BEFORE = ["U_R@0/32 | F[0:0] RW | G[1:1] RW", 'A[n]@4+4*(0..1)/32 "Old" | F[0:0] RW'];
  const unit = () =>
    block(
      "U",
      0,
      [register("U_R", 0, {}, field("F"), field("G", "1:1")), ...arrayOf("A[n]", 4, 2, { description: "Old" })],
      {},
      { namePrefix: "U_" },
    );

  test.each([
    [
      [
        ["registers.R.fields.G.access", "R"],
        ["registers.U_R.notes[+]", "One"],
      ],
      ["U_R@0/32 notes=One | F[0:0] RW | G[1:1] RO", BEFORE[1]],
    ],
    [
      [
        ["registers.R.resetValue", 1],
        ["registers.R.resetMask", 1],
        ["registers.R.fields.F.name", "E"],
        ["registers.R.size", 8],
      ],
      ["U_R@0/8=1&1 | E[0:0]=1 RW | G[1:1] RW", BEFORE[1]],
    ],
    [[["registers.A.description", "New"]], [BEFORE[0], 'A[n]@4+4*(0..1)/32 "New" | F[0:0] RW']],
    [[["registers.A[n].size", 8]], [BEFORE[0], 'A[n]@4+4*(0..1)/8 "Old" | F[0:0] RW']],
    [
      [["registers.A[1].description", "New"]],
      [BEFORE[0], 'A[0]@4/32 "Old" arrayName=A[n] | F[0:0] RW', 'A[1]@8/32 "New" | F[0:0] RW'],
    ],
    [
      [
        ["registers.R.size", 8],
        ["memoryRegions[0].namePrefix", ""],
        ["registers.R.size", 32],
      ],
      ["U_R@0/8 | F[0:0] RW | G[1:1] RW", BEFORE[1], 'f:3: there is no register "R" [fixup-path]'],
    ],
    [
      [
        ["registers.R.fields.GG.name", "x"],
        ["registers.R.szie", 8],
        ["registers.R.fields.F.size", 8],
        ["registers.U_RR.size", 8],
      ],
      [
        ...BEFORE,
        'f:1: R has no field "GG"; did you mean "G"? [fixup-path]',
        'f:2: a register has no "szie"; did you mean "size"? [fixup-path]',
        'f:3: a field has no "size" [fixup-path]',
        'f:4: there is no register "U_RR"; did you mean "U_R"? [fixup-path]',
      ],
    ],
  ])("names registers: %j", (lines, expected) => {
    const device = unit();
    const warnings = fixed(device, lines);
    expect([...linesOf({ components: [device] }), ...warnings]).toEqual(expected);
  });

  test.each([
    ["is no block", () => ({}), true],
    ["has that key already", () => ({ ...unit(), registers: {} }), true],
    ["is fixed as Scribble would", unit, false],
  ])("`registers` is a plain key of what %s", (_, make, namesRegisters) => {
    const element = make();
    expect([fixed(element, [["registers.R.size", 8]], namesRegisters), element.registers]).toEqual([
      [],
      { R: { size: 8 } },
    ]);
  });

  test("a path that names no register is still set, as a plain one", () => {
    const element = unit();
    fixed(element, [["registers.mine.colour", "red"]]);
    expect(element.registers).toEqual({ mine: { colour: "red" } });
  });

  test("a lone field gets a group of its own, in a list of its own", () => {
    const groups = [];
    const registerFields = ["a", "b"].map((name, at) => ({
      bitRange: { base: 8 * at, size: 1 },
      description: { name },
    }));
    const device = block("U", 0, [], {}, { registerMap: { groups, registerFields } });
    fixed(device, [
      ["registers.a.description", "One"],
      ["registers.b.name", "c"],
      ["registers.a.size", 8],
    ]);
    expect([linesOf({ components: [device] }), groups]).toEqual([['a@0/8 "One" | a[0:0]', "c@1/8 | b[0:0]"], []]);
    expect(device.memoryRegions[0].registerMap.groups).toHaveLength(2);
  });
});

describe("registers as templates see them", () => {
  const SVD = `<device><peripherals><peripheral><name>P</name><baseAddress>16</baseAddress><registers>
    <register><name>R</name><addressOffset>0</addressOffset><size>8</size><resetValue>0x21</resetValue><resetMask>0x37</resetMask><fields>
      <field><name>F</name><bitRange>[3:1]</bitRange><access>writeOnce</access><enumeratedValues><usage>write</usage><enumeratedValue><name>V</name><value>#1x</value></enumeratedValue></enumeratedValues></field>
      <field><name>RESERVED</name><bitRange>[5:4]</bitRange><access>read-only</access><readAction>clear</readAction></field></fields></register>
    <register><name>A%s</name><dim>5</dim><dimIncrement>4</dimIncrement><dimIndex>1-5</dimIndex><addressOffset>4</addressOffset><description>No. %s</description></register>
    <register><name>V%s</name><dim>5</dim><dimIncrement>4</dimIncrement><dimIndex>1-5</dimIndex><addressOffset>4</addressOffset><alternateRegister>A%s</alternateRegister></register>
  </registers></peripheral></peripherals></device>`;

  test("a register and its fields", async () => {
    const {
      devices: [x],
    } = await read(SVD);
    const listed = (keys) =>
      keys
        .split(" ")
        .map((key) => `{{ it.${key} }}`)
        .join(" ");
    const source = `{% set all = RegisterMap(x).registers %}{% for it in [all[0], all[4]] %}${listed("name address reset reset_value reset_mask alternate_of array")}\n{% endfor %}
{%- for it in all[0].fields %}${listed("name reserved access mask reset reset_value reset_mask write_effect read_effect description")}.\n{% endfor %}`;
    expect((await render(source, { x }, { undefined: "jinja" })).split("\n")).toEqual([
      "R 16 None 33 55  None",
      "V2 24 None 0 0 A2 {'name': 'V[n]', 'description': '', 'alternateOf': 'A[n]', 'dimensions': [{'letter': 'n', 'stride': 4, 'indices': ['1', '2', '3', '4', '5']}], '_types': ['RegisterArray']}",
      "reserved True  1 None 0 0   .",
      "F False WO 14 None 0 3 ONCE  .",
      "RESERVED True RO 48 2 2 3  CLEAR .",
      "reserved True  192 None 0 0   .",
      "",
    ]);
  });

  test("the view has Rocket Chip's form", async () => {
    const { registerMap } = (await read(SVD)).devices[0].memoryRegions[0];
    const member = (...types) => ({ _types: types });
    const fieldAt = (base, size, description) => ({
      bitRange: { base, size, ...member("BitRange") },
      description: {
        description: "",
        group: "R",
        volatile: false,
        enumerations: [],
        ...description,
        ...member("RegFieldDesc"),
      },
      ...member("RegField"),
    });
    expect(registerMap._types).toEqual(["RegisterMap"]);
    expect(registerMap.groups[0]).toStrictEqual({
      name: "R",
      description: "",
      addressOffset: 0,
      size: 8,
      maskedResetValue: 33,
      resetMask: 55,
      ...member("RegFieldGroup"),
    });
    expect(registerMap.registerFields.slice(0, 2)).toStrictEqual([
      fieldAt(1, 3, {
        name: "F",
        access: member("W", "RegFieldAccessType"),
        maskedResetValue: 0,
        resetMask: 3,
        wrType: member("ONCE", "RegFieldWrType"),
        enumerations: [
          { id: 2, mask: 6, name: "V", description: "", usage: "write", ...member("RegFieldEnumeration") },
        ],
      }),
      fieldAt(4, 2, {
        name: "RESERVED",
        access: member("R", "RegFieldAccessType"),
        resetValue: 2,
        rdAction: member("CLEAR", "RegFieldRdAction"),
      }),
    ]);
  });

  test.each(["RegisterMap", "RegisterArray", "RegFieldGroup", "BitRange", "R", "ONCE", "CLEAR"])(
    "a query finds a %s in a view that is not yet made",
    async (type) => {
      expect(await value(`x.query().is_instance('${type}').exists()`, { x: (await read(SVD)).design })).toBe("True");
    },
  );
});

describe("a block's members", () => {
  const step = (name, offset, more) => ({ name, offset, dimensions: [], ...more });
  const TWO = { dimensions: [{ count: 2, stride: 4 }] };

  function treeOf(registers) {
    const own = region("r", 0, registers);
    const textOf = ({
      kind,
      name,
      offset,
      span,
      array,
      title,
      description,
      type_name,
      alternate_of,
      members,
      fields,
    }) => {
      const shape = array && `${array.pattern}:${array.counts}:${array.indices}`;
      return [
        `${kind[0]} ${name}@${offset}+${span}/${fields.length}`,
        shape,
        title,
        description,
        type_name,
        alternate_of,
        members.length && `(${members.map(textOf)})`,
      ]
        .filter(Boolean)
        .join(" ");
    };
    return memberTree(entriesOf(own), own).map(textOf).join("; ");
  }

  const pair = (first, second, hierarchy = [step("A%s", 0, TWO)]) => [
    register("A0", 0, { hierarchy, ...first }),
    register("A1", 4, { hierarchy, ...second }),
  ];
  const APART = "r A0@0+4/2; r A1@4+4/2";
  const valued = (id) =>
    register(`A${id}`, 4 * id, { hierarchy: [step("A%s", 0, TWO)] }, field("F", "0:0", { enumerations: [{ id }] }));
  const inArray = (hierarchy) => arrayOf("A[n]", 0, 2, { hierarchy });

  test.each([
    [
      pair({ title: "No. 10 of 2", description: "a 1" }, { title: "No. 11 of 2", description: "b 2" }),
      "r A@0+4/2 A%s:2: No. n of 2 a 1",
    ],
    [pair({ description: "a 1" }, { description: "a 2 3" }), "r A@0+4/2 A%s:2: a 1"],
    [pair({}, { size: 16 }), "r A0@0+4/2; r A1@4+2/2"],
    [pair({}, {}, [step("B%s", 0, TWO)]), APART],
    [pair({}, {}, [step("A%s", 4, TWO)]), APART],
    [pair().slice(0, 1), "r A0@0+4/2"],
    [[valued(0), valued(1)], APART],
    [inArray([step("A[%s]", 0, TWO)]), "r A@0+4/2 A[%s]:2:"],
    ...[
      step("B[%s]", 0, TWO),
      step("A[%s]", 8, TWO),
      step("A[%s]", 0, { dimensions: [{ count: 2, stride: 8 }] }),
      step("A[%s]", 0, {
        dimensions: [
          { count: 2, stride: 4 },
          { count: 1, stride: 4 },
        ],
      }),
    ].map((wrong) => [inArray([wrong]), "r A@0+4/2 A[%s]:2:"]),
    [
      ["A1", "A2"].map((name, at) =>
        register(name, 4 * at, { array: { name: "A[n]", dimensions: [{ letter: "n", stride: 4, indices: [1, 2] }] } }),
      ),
      "r A@0+4/2 A%s:2:1,2",
    ],
    [
      [
        register("Z", 32),
        register("C.S", 12, {
          hierarchy: [step("C", 8, { title: "T", typeName: "c_t", alternateOf: "D" }), step("S", 4)],
        }),
        register("C.R", 8, {
          size: 8,
          hierarchy: [step("C", 8, { title: "T", typeName: "c_t", alternateOf: "D" }), step("R", 0)],
        }),
      ],
      "c C@8+8/0 T c_t D (r R@0+1/2,r S@4+4/2); r Z@32+4/2",
    ],
    [[register("C.R", 0, { hierarchy: [step("C", 0, { size: 16 }), step("R", 0)] })], "c C@0+16/0 (r R@0+4/2)"],
    [
      [...pair(), register("V", 0, { alternateOf: "A0" }), register("W", 4, { alternateOf: "A1" })],
      "r A@0+4/2 A%s:2:; r V@0+4/2 A; r W@4+4/2 A1",
    ],
  ])("%#", (registers, expected) => expect(treeOf(registers)).toBe(expected));

  test.each(
    [
      "a",
      [],
      [1],
      [step(1, 0)],
      [step("a", -1)],
      [step("a", 0, { dimensions: {} })],
      [step("a", 0), step("b", 0, { size: "4" })],
      ...["title", "description", "typeName", "alternateOf"].map((key) => [step("a", 0, { [key]: 1 })]),
      ...[
        1,
        { count: 0, stride: 1 },
        { count: 1.5, stride: 1 },
        { count: 1n, stride: 1 },
        { count: 1 },
        { count: 2, stride: 1, indices: ["a", 1] },
      ].map((each) => [step("a", 0, { dimensions: [each] })]),
    ].map((each, at) => [at, each]),
  )("a `hierarchy` of another shape is the user's own: %i", (_, hierarchy) => {
    expect(entriesOf(region("r", 0, [register("R", 0, { hierarchy })]))[0].details).toBeUndefined();
  });
});

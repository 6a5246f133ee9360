// What an edition takes out of a design, and the traces that it then looks for, by the rules of docs/branding.md.
import { describe, expect, test } from "vitest";
import { applyEdition, chooseBlocks } from "../../runtime/model/editions/edition.js";
import { placeInDesign, Traces } from "../../runtime/model/editions/traces.js";
import { linesOf, read } from "../design/outline.js";
import { arrayOf, block, field, register } from "./object-model.js";

function edition(design, exclude, earlier) {
  const warnings = [];
  const excluded = applyEdition(
    { name: "e", exclude, allow: [] },
    design,
    (kind, reason) => warnings.push(`${reason} [${kind}]`),
    (pattern) => pattern === "excused",
    earlier,
  );
  return { ...excluded, warnings };
}

const secret = (value = true) => ({ properties: { secret: value } });
const SECRET = { property: "secret" };

const chip = () => ({
  components: [
    block(
      "U0",
      0,
      [
        register("U0_CTRL", 0, {}, field("EN"), field("U0_KEY", "1:1", secret(0))),
        register("CH.CFG", 4, secret(false), field("EN"), field("x+y", "1:1")),
        ...arrayOf("A[n]", 8, 2),
      ],
      {
        interrupts: [{ name: "irq" }, { name: "other", ...secret() }],
        ports: [{ name: "irq" }],
        busInterfaces: [{ name: "irq" }],
        parameters: [{ name: "irq" }],
        signals: [{ name: "irq" }],
      },
      { namePrefix: "U0_" },
    ),
    block("U1", 256, [], {}, { name: "serial@100" }),
    { ...block("U", 512), _types: ["V", "Device"] },
  ],
});

function namesIn({ components }) {
  const lists = components.flatMap(
    ({ interrupts = [], ports = [], busInterfaces = [], parameters = [], signals = [] }) =>
      [interrupts, ports, busInterfaces, parameters, signals].flat(),
  );
  const groups = components.flatMap(({ memoryRegions: [{ registerMap }] }) => [
    ...registerMap.groups.map(({ name }) => name),
    ...registerMap.registerFields.map(({ description }) => `${description.group}:${description.name}`),
  ]);
  return [...[...components, ...lists].map(({ name }) => name), ...groups];
}

test.each([
  [["u1", "excused"], "U1", "U1 serial"],
  [["serial"], "U1", "U1 serial"],
  [["U"], "U", "U"],
  [["V"], "U", "U"],
  [["U?.irq"], "irq irq irq irq irq", "irq"],
  [["*.A[1]"], "A[1] A[1]:F", ""],
  [["U0.A"], "A[0] A[1] A[0]:F A[1]:F", "A"],
  [["U0.ctrl"], "U0_CTRL U0_CTRL:EN U0_CTRL:U0_KEY", "U0_CTRL"],
  [["U0.CH.CFG"], "CH.CFG CH.CFG:EN CH.CFG:x+y", "CFG"],
  [["U0.CH.CFG.x+y", "U0.CTRL.KEY"], "U0_CTRL:U0_KEY CH.CFG:x+y", "U0_KEY x+y"],
  [["U0.**.E?", "U0.C*G.en"], "U0_CTRL:EN CH.CFG:EN", "EN"],
  [[SECRET], "other U0_CTRL:U0_KEY", "U0_KEY other"],
])("%j takes out %s", (exclude, gone, named) => {
  const design = chip();
  const found = edition(design, exclude);
  const left = namesIn(design);
  expect(
    namesIn(chip())
      .filter((name) => !left.includes(name))
      .join(" "),
  ).toBe(gone);
  expect([...found.named].join(" ")).toBe(named);
});

test.each([
  ["U0.EN", ""],
  ["U0.*EN", ""],
  ["U0.CTRL?EN", ""],
  ["U0.CH.CF", ""],
  ["0", ""],
  ["U0.U0_CTLR", '; did you mean "U0.U0_CTRL"?'],
  ["U0.CH.CFG.NE", '; did you mean "U0.CH.CFG.EN"?'],
])("%s names nothing", (pattern, hint) => {
  expect(() => edition(chip(), [pattern])).toThrow(
    `the edition "e" excludes "${pattern}", which names nothing in the design${hint}`,
  );
});

test("an excluded field keeps only its bits and reset, and takes with it a description that repeats its own", () => {
  const key = field("KEY", "3:0", { description: "Opens it", maskedResetValue: 1, resetMask: 3, volatile: true });
  const registers = [
    register("R", 0, { description: "Opens it" }, key),
    register("S", 4, { description: "Stays" }, key, field("F", "4:4", { description: "Stays" })),
    ...arrayOf("A[n]", 8, 2, { description: "Opens it" }, [key]),
  ];
  const design = { components: [block("B", 0, registers)] };
  design.components[0].memoryRegions[0].registerMap.registerFields[0]._types = ["RegField"];
  edition(design, ["B.*.KEY"]);
  expect(design.components[0].memoryRegions[0].registerMap.registerFields[0]).toStrictEqual({
    bitRange: { base: 0, size: 4 },
    description: { name: "reserved", description: "", group: "R", maskedResetValue: 1, resetMask: 3 },
    _types: ["RegField"],
  });
  expect(linesOf(design).map((line) => line.replace(/=\S+/g, ""))).toEqual([
    "R@0/32 | reserved[3:0]",
    'S@4/32 "Stays" | reserved[3:0] | F[4:4] RW "Stays"',
    "A[n]@8+4*(0..1)/32 | reserved[3:0]",
  ]);
});

test("a property names the cluster or the map that has it", async () => {
  const { design } = await read(
    "property secret { type = boolean; }; reg t { field {} f; }; addrmap top { t keep; regfile { secret; t a; } vault[2]; regfile { secret; t b; } safe; addrmap { secret; addrmap { t c; } inner; } lab; addrmap { secret; t d; } probe; };",
    "d.rdl",
  );
  expect([...edition(design, [SECRET]).named]).toEqual(["vault", "safe", "lab", "probe"]);
});

test("names are taken out of the rest of the design", () => {
  const says = "KEY_A, lock, OWN, GONE0, OLD_X and SHARED.";
  const kept = field("F", "0:0", {
    enumerationName: "of KEY_A",
    enumerations: [
      { id: 0, name: "KEY_A" },
      { value: 1, name: "GONE0" },
    ],
  });
  const own = [
    register("KEY_A", 0),
    register("lock", 4),
    register("SHARED", 8),
    register("V", 12, { description: says, alternateOf: "KEY_A", aliasOf: "KEY_A", typeName: "v_t" }, kept),
  ];
  const other = block("C", 256, [register("SHARED", 0, { description: says, alternateOf: "X" })], { notes: [says] });
  const design = { description: says, components: [block("B", 0, own, { inner: other }), block("GONE0", 512)] };
  const { warnings, secrets, names, named } = edition(design, ["B.KEY_A", "B.lock", "B.SHARED", "GONE0"], {
    secrets: ["OLD_X"],
    named: ["old"],
  });
  const elsewhere = "[…], lock, OWN, […], […] and SHARED.";
  expect([design.description, other.notes]).toEqual([elsewhere, [elsewhere]]);
  expect(linesOf({ components: [design.components[0], other] })).toEqual([
    `V@c/32 "${elsewhere.replace("lock", "[…]")}" typeName=v_t | F[0:0] RW values={0 […]} / {1 […]}`,
    `SHARED@0/32 "${elsewhere}" alternateOf=X | F[0:0] RW`,
  ]);
  expect([[...names], [...secrets], [...named]].map((each) => each.join(" "))).toEqual([
    "KEY_A lock SHARED GONE0",
    "KEY_A GONE0 OLD_X",
    "KEY_A lock SHARED GONE0 old",
  ]);
  for (const place of ["B", "C", "the design"])
    expect(warnings).toContain(
      `a description in ${place} names KEY_A, which this edition leaves out, so it is shown as […]; a fixup can reword it [excluded-name]`,
    );
});

test("a reader's registers that say an excluded name lose it too", async () => {
  const { design } = await read(
    'addrmap top { default hw = r; addrmap { reg { field {} f; } r; } KEY_A; addrmap { reg { field { desc = "One\n\nKEY_A"; } f; field {} g; } r; } b; };',
    "d.rdl",
  );
  edition(design, ["KEY_A"]);
  expect(linesOf(design)[0]).toBe('r@0/32 | f[0:0] RW "One\n[…]" | g[1:1] RW');
});

test.each([
  ["AAA CCC EEE", "AAA", ["CCC", "CCC, EEE", true]],
  ["AAA CCC EEE", "EEE", ["AAA", "AAA, CCC", true]],
  ["AAA CCC", "CCC", ["AAA", "AAA", false]],
  ["T1 T2 T3 T4 X", "T2", ["T1", "T1 to T4 and X", true]],
  ["UART0 UART1", "UART1", ["UART", "UART", undefined]],
])("the chapter of %s, without %s", async (names, gone, expected) => {
  const peripherals = names
    .split(" ")
    .map(
      (name, at) =>
        `<peripheral><name>${name}</name><baseAddress>${4 * at}</baseAddress><registers><register><name>R</name><addressOffset>0</addressOffset></register></registers></peripheral>`,
    );
  const { design } = await read(`<device><peripherals>${peripherals.join("")}</peripherals></device>`);
  edition(design, [gone]);
  const [{ _types, title, titleIsList }] = design.components;
  expect([_types[0], title, titleIsList]).toEqual(expected);
});

test("--blocks keeps a block with those that hold it", () => {
  const design = {
    components: [block("A", 0, [], { inner: block("x.y", 256), other: block("C", 512) }), block("D", 768)],
  };
  chooseBlocks(design, ["x.y", "none"], true);
  expect(design.components.map(({ name, inner, other }) => [name, inner.name, other])).toEqual([
    ["A", "x.y", undefined],
  ]);
  expect(() => chooseBlocks(design, ["x.yy"], false)).toThrow(
    '--blocks has "x.yy", which names no block; did you mean "x.y"?',
  );
});

describe("traces", () => {
  function tracer(allow = []) {
    const told = [];
    const excluded = {
      named: new Set(["VAULT", "DFT", "Io", "Q", "UART1", "KEY_A"]),
      secrets: new Set(["rx_key", "Rx9", "TxEN"]),
    };
    const traces = new Traces(
      excluded,
      allow,
      (kind, reason, place) => told.push({ kind, reason, place }),
      (word) => ({ file: word }),
    );
    return { traces, told, found: () => told.map(({ reason }) => /names (.*?), which/.exec(reason)?.[1]) };
  }

  test.each([
    ...["myvaults", "clk_dft", "clkDft", "DFT0", "x2dft", "dft-x", "dftX", "clk_Io", "uart1x", "key-a", "éVAULT"].map(
      (word) => [word, 1],
    ),
    ...["SDFTX", "DFTs", "adft", "clk_io", "Q", "UART10", "my_rx_key", "txen", "va ult"].map((word) => [word, 0]),
    ...["RX_KEY", "RX9", "TxEN", "VA\u00adU\u200bLT", "&#86;AULT", "data:image/svg+xml;base64,VAULT"].map((word) => [
      word,
      1,
    ]),
    [`data:image/svg+xml;base64,${btoa('<svg id="DFT"><text>VAULT</text><text>x</text></svg>')}`, 1],
    ["data:image/png;base64,VAULT", 0],
    ["tab-vault-x VAULT VAULT x-tab-vault", 2],
  ])("in %j: %i", (text, count) => {
    const { traces, told } = tracer();
    traces.scan(text);
    expect(told).toHaveLength(count);
  });

  test("the digits of a hexadecimal number spell no name", () => {
    const told = [];
    const traces = new Traces(
      { named: new Set(["ADC", "F2"]), secrets: new Set() },
      [],
      (_, reason) => told.push(reason),
      () => {},
    );
    traces.scan("0x0ADC 0x4000_ADC0 0x0F2C 0xadc");
    expect(told).toEqual([]);
    traces.scan("R0x0ADC 0xADC_EN");
    expect(told).toHaveLength(2);
  });

  test("what is allowed must hold all of the name", () => {
    const { traces, told, found } = tracer(["CLK_VAULT", "AULT_X", "Y_VAU"]);
    traces.scan("CLK_VAULT_EN VAULT_X Y_VAULT");
    expect(found()).toEqual(["VAULT in VAULT_X", "VAULT in Y_VAULT"]);
    expect(told[0]).toEqual({
      kind: "excluded-name",
      reason:
        'the text names VAULT in VAULT_X, which this edition leaves out; exclude or reword it, or list VAULT_X under the edition\'s "allow"',
      place: { file: "VAULT_X" },
    });
  });

  test("a word may be cut between two parts", () => {
    const { traces, found } = tracer();
    for (const part of ["DFT\nVA", "U", "LT0\nSDFT", "X\n", "Io\n"]) traces.scanPart(part);
    expect(found()).toEqual(["DFT", "VAULT in VAULT0", "Io"]);
  });

  test("after twenty words with one name, the rest are one warning", () => {
    const { traces, told } = tracer();
    traces.scan(Array.from({ length: 30 }, (_, at) => `VAULT${at}`).join(" "));
    expect(told.slice(20)).toEqual([
      {
        kind: "excluded-name",
        reason: "more words of the output have VAULT in them, which this edition leaves out",
        place: undefined,
      },
    ]);
  });

  test.each([
    ["GAMMA", 2],
    ["ALPHA", 3],
    ["DELTA", 4],
    ["BETA", 4],
    ["ALP", undefined],
  ])("%s is at line %s of the design", async (word, line) => {
    const values =
      "<enumeratedValues><enumeratedValue><name>BETA</name><value>0</value></enumeratedValue></enumeratedValues>";
    const { design } =
      await read(`<device><peripherals>\n<peripheral><name>P</name><baseAddress>0</baseAddress><interrupt><name>GAMMA</name><value>1</value></interrupt><registers>
<register><name>ALPHA</name><addressOffset>0</addressOffset><fields>\n<field><name>DELTA</name><bitOffset>0</bitOffset>${values}</field></fields></register></registers></peripheral></peripherals></device>`);
    expect(placeInDesign(design, word)).toEqual({ file: expect.stringMatching(/design$/), line });
  });
});

test("a name that holds an excluded one is left for the search of the output to report", () => {
  const ports = [{ name: "to KEY_A", description: "to KEY_A" }];
  edition({ components: [block("KEY_A", 0), block("B", 256, [], { ports })] }, ["KEY_A"]);
  expect(ports).toEqual([{ name: "to KEY_A", description: "to […]" }]);
});

test.each(["interrupts", "ports", "parameters"])("a name that is still among a block's %s is no secret", (key) => {
  const components = [block("KEY_A", 0), block("KEY_B", 256), block("C", 512, [], { [key]: [{ name: "KEY_A" }, {}] })];
  expect([...edition({ components }, ["KEY_A", "KEY_B"]).secrets]).toEqual(["KEY_B"]);
});

test("nor is that of a field that stays", () => {
  const components = [
    block("B", 0, [register("KEY_A", 0), register("KEY_B", 4), register("R", 8, {}, field("KEY_A"))]),
  ];
  expect([...edition({ components }, ["B.KEY_A", "B.KEY_B"]).secrets]).toEqual(["KEY_B"]);
});

test.each([
  ["A1", []],
  ["AB1", ["AB1"]],
  ["Data", []],
  ["rxData", ["rxData"]],
])("the register %s is taken out of other blocks' texts only if it is no ordinary word", (name, secrets) => {
  const components = [block("B", 0, [register(name, 0), register("R", 4)])];
  expect([...edition({ components }, [`B.${name}`]).secrets]).toEqual(secrets);
});

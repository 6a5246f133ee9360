import { describe, expect, test } from "vitest";
import { readDesign, renderDocument } from "../../src/index.js";
import { manualOf, publish } from "../manual.js";
import { device, folder } from "../support.js";
import { xml } from "./chips/formats.js";

const svd = (peripheral, more = {}) => xml("device", { name: "D", ...more, peripherals: { peripheral } });
const block = (name, baseAddress, register, more = {}) => ({ name, baseAddress, ...more, registers: { register } });
const register = (name, addressOffset, more = {}) => ({ name, addressOffset, ...more });
const sized = (size) => ({ addressBlock: { offset: 0, size } });

describe("a value of the wrong type is an error at its place", () => {
  const YAML = `components:
  - _types: [Uart, Device]
    interrupts:
      - name: irq
        numberAtReceiver: 3
    memoryRegions:
      - name: u
        permissions: { readable: true }
        addressSets:
          - base: 4096
            mask: 255
        registerMap:
          groups: [{ name: r, size: 32 }]
          registerFields:
            - bitRange:
                base: 0
                size: 4
              description:
                group: r
                access: RW
                resetValue: 1
`;
  test.each([
    ["[Uart, Device]", "Uart", 2],
    ["numberAtReceiver: 3", "numberAtReceiver: [3]", 5],
    ["true", "no", 8],
    ["4096", '"0x1000"', 10],
    ["255", "-1", 11],
    ["32", "32.5", 13],
    ["size: 4", 'size: "4"', 17],
    ["RW", "[RW]", 20],
    ["resetValue: 1", 'resetValue: "1"', 21],
  ])("YAML: %s as %s", async (right, wrong, line) => {
    expect((await manualOf(YAML.replace(right, wrong))).error).toMatch(
      new RegExp(`^design:${line}:\\d+: error: .*must be`),
    );
  });

  const design = { components: [device("T", 0, [["a", 0, 4, "r", { resetValue: "1" }]])] };
  const JSON_TEXT = JSON.stringify(design, null, 1);
  const line = JSON_TEXT.split("\n").findIndex((each) => each.includes("resetValue")) + 1;
  test.each([JSON_TEXT, `${JSON_TEXT} // {`])("JSON and JSON5", async (text) => {
    expect((await manualOf(text)).error).toMatch(
      `design:${line}:10: error: t: "resetValue" must be an integer, not the text "1"`,
    );
  });
  test("the user's own sections get a warning, and the error only if they read the value", async () => {
    const unread = await manualOf(JSON_TEXT, { "t/Top.jinja2": "text" });
    expect([unread.error, unread.warnings]).toEqual([undefined, [expect.stringContaining(`design:${line}: warning`)]]);
    const read = await manualOf(JSON_TEXT, { "t/Top.jinja2": "{{ RegisterMap(scope.design.components[0]).table() }}" });
    expect(read.error).toMatch(`design:${line}:10: error`);
  });
  test("unless a fixup mends it", async () => {
    const fixup = {
      "Fixup.yaml": "components[0].memoryRegions[0].registerMap.registerFields[0].description.resetValue: 1",
    };
    expect(await manualOf(JSON_TEXT, fixup)).toMatchObject({ error: undefined, warnings: [] });
  });
});

test("like warnings are counted after the first few", async () => {
  const { warnings } = await manualOf(
    svd(
      block(
        "P",
        0,
        Array.from({ length: 31 }, (_, at) => register(`R${at}`, 0)),
      ),
    ),
  );
  expect(warnings).toHaveLength(9);
  expect(warnings[8]).toMatch(/^design: warning: 22 more warnings are like this one: P.R30: .* overlaps R0/);
});

test("what is only read may lie over what is only written", async () => {
  const pair = (access) =>
    svd(block("P", 0, [register("RX", 0, { access: "read-only" }), register("TX", 0, { access })]));
  expect((await manualOf(pair("write-only"))).warnings).toEqual([]);
  expect((await manualOf(pair("read-only"))).warnings).toHaveLength(1);
});

test.each([
  [
    "an array over a register",
    [register("A%s", 0, { dim: 8, dimIncrement: 4 }), register("B", 28)],
    /P.B: at offset 0x1C it overlaps A7/,
  ],
  ["an array over itself", [register("A%s", 0, { dim: 8, dimIncrement: 2 })], /P.A1: at offset 0x2 it overlaps A0/],
  [
    "a view of a register elsewhere",
    [register("A", 0), register("B", 8, { alternateRegister: "A" })],
    /"A", which is at another address/,
  ],
])("%s gets one warning", async (_, registers, pattern) => {
  expect((await manualOf(svd(block("P", 0, registers)))).warnings).toEqual([expect.stringMatching(pattern)]);
});

test("an object model's blocks and registers are checked too, from the library as well", async () => {
  const design = {
    components: [
      device("A", 0, [
        ["x", 0, 16],
        ["y", 8, 8],
        ["far", 0x8000, 8],
      ]),
      device("B", 0x800, []),
    ],
  };
  const said = [];
  expect(renderDocument({ design: structuredClone(design) }, (message) => said.push(message))).toContain(
    "|0x0000_1000\n",
  );
  expect(said).toEqual(
    [/a.y: .* overlaps x/, /b: .* overlaps a/, /a.far: .* outside/].map((each) => expect.stringMatching(each)),
  );

  said.length = 0;
  const read = await readDesign(folder({ "d.json": design }).at("d.json"), (message) => said.push(message));
  renderDocument({ design: read }, (message) => said.push(message));
  expect(said).toHaveLength(3);
});

describe("the memory map", () => {
  test("a range does not grow over another block", async () => {
    const { text } = await manualOf(
      svd([block("P", 0, register("FAR", 0x200), sized(8)), block("Q", 0x100, [], sized(8))]),
    );
    expect(text).toContain(
      "0x0000_0000 | 0x0000_0007 | RW | P\n0x0000_0008 | 0x0000_00FF | | Not described\n0x0000_0100 | 0x0000_0107 | RW | Q",
    );
    expect(text).toContain("0x0000_0200 | 0x0000_0203 | RW | P");
  });
  test("a gap is Reserved only as far as the design says", async () => {
    const addressBlock = [
      { offset: 0, size: 8 },
      { offset: 8, size: 8, usage: "reserved" },
    ];
    const { text } = await manualOf(svd([block("P", 0, [], { addressBlock }), block("Q", 0x100, [], sized(8))]));
    expect(text).toContain("0x0000_0008 | 0x0000_000F | | Reserved\n0x0000_0010 | 0x0000_00FF | | Not described");
  });
  test("a bus width given as the unit is not believed", async () => {
    const registers = Array.from({ length: 20 }, (_, at) => register(`R${at}`, 4 * at));
    const { text, warnings } = await manualOf(svd(block("P", 0, registers, sized(80)), { addressUnitBits: 32 }));
    expect([text.includes("takes 80 bytes"), warnings]).toEqual([true, [expect.stringContaining("count bytes")]]);
  });
});

describe("registerFields and groups are the truth once they are touched", () => {
  const ARRAY = svd(
    block("P", 0, register("A%s", 0, { dim: 6, dimIncrement: 4, resetValue: 1, description: "Item %s" }), sized(64)),
  );
  const change = (line) => manualOf(ARRAY, { "Fixup.yaml": `components[0].memoryRegions[0].registerMap.${line}` });
  test.each([
    ["groups[2].description: Special", "0x08 | A2 | Special"],
    ["registerFields[2].description.resetValue: 7", /A2: Item 2\n.*reset 0x0000_0007/],
    ["registerFields[2].description.access: R", "A | RO"],
  ])("an element that a fixup changes gets its own table: %s", async (line, shown) => {
    const { text, html, warnings } = await change(line);
    expect([warnings, text.includes("n = 0 to"), html.includes('id="tab-p-a-n"')]).toEqual([[], false, true]);
    expect(text).toMatch(shown);
  });
  test("a warning about a touched register still has its line", async () => {
    const { warnings } = await change("registerFields[2].bitRange.size: 40");
    expect(warnings).toEqual([expect.stringMatching(/^design:\d+: warning: P.A2.A: bits 39:0 reach past/)]);
  });
  test("a query finds their elements", async () => {
    const top =
      '{{ scope.design.query().is_instance("RegField").count() }} {{ scope.design.query().is_instance("Device").count() }}';
    expect((await manualOf(ARRAY, { "t/Top.jinja2": top })).text).toBe("6 1\n");
  });
  test("so does the fixup of a type", async () => {
    const { text } = await manualOf(ARRAY, { "t/components/RegFieldDesc/Fixup.yaml": "description: Changed" });
    expect(text).toContain("| Changed");
  });
});

describe("derivation", () => {
  const base = block("P", 0, register("A%s", 0, { dim: 6, dimIncrement: 4, description: "Item %s" }), sized(64));
  test("a register replaces one element of an array", async () => {
    const derived = block("Q", 0x100, register("A2", 8, { description: "Own" }), { "@derivedFrom": "P" });
    const { text, warnings } = await manualOf(svd([base, derived]));
    expect(warnings).toEqual([]);
    expect(text).toContain("0x04 | A1 | Item 1\n0x08 | A2 | Own\n0x0C | A3 | Item 3");
  });
  test("a full path reaches an element in another block", async () => {
    const { text, warnings } = await manualOf(
      svd([base, block("Q", 0x100, register("COPY", 0, { "@derivedFrom": "P.A4" }))]),
    );
    expect([warnings, text.includes("COPY: Item 4")]).toEqual([[], true]);
  });
  test("a name that two sets of values have is not guessed", async () => {
    const field = (enumeratedValues) => ({ fields: { field: { name: "F", bitRange: "[1:0]", enumeratedValues } } });
    const set = (name) => field({ name: "E", enumeratedValue: { name, value: 1 } });
    const registers = [
      register("A", 0, set("ONE")),
      register("B", 4, set("UNO")),
      register("C", 8, field({ "@derivedFrom": "E" })),
    ];
    expect((await manualOf(svd(block("P", 0, registers)))).warnings).toEqual([
      expect.stringContaining("any of several"),
    ]);
  });
});

describe("names", () => {
  const alike = (names, own = "R") =>
    names.map((name, at) => block(name, 0x1000 * at + (own === "R" ? 0 : 0x10_0000), register(own, 0)));
  test.each([
    [["TIM4", "TIM3"], "TIM3 and TIM4", "tab-tim4-tim3-register-map"],
    [["TIM6", "TIM2", "TIM3", "TIM4", "TIM5", "TIM9"], "TIM2 to TIM6 and TIM9", "tab-tim6-and-5-more-register-map"],
  ])("%s", async (names, title, id) => {
    const { text, html } = await manualOf(svd([...alike(names), ...alike(["TIM1"], "OTHER")]));
    for (const words of [`2. ${title}\n`, "blocks of this kind.", `| RW | ${names[0]}\n`])
      expect(text).toContain(words);
    expect(html).toContain(`id="${id}"`);
  });

  const PREFIXED = svd(["U0", "U1"].map((name, at) => block(name, 0x100 * at, register(`${name}_DATA`, 0))));
  test("blocks whose registers differ in a prefix share a chapter, and keep their own links", async () => {
    const here = folder({ d: PREFIXED });
    await publish(here, "d", "site/");
    expect(here.read("site/chap-u.html")).toMatch(/id="tab-u-data".*id="tab-u0-u0-data".*id="tab-u1-u1-data"/s);
    expect(here.read("site/chap-u1.html")).toContain('location.replace("chap-u.html" + location.hash)');
  });
  test("unless the user has sections for one of them", async () => {
    const { text } = await manualOf(PREFIXED, { "t/components/U1/Overview.jinja2": "Only the second." });
    expect(text).toMatch(/2\. U0\n.*U0_DATA.*3\. U1\nOnly the second.*U1_DATA/s);
  });

  test("a core's caches get no chapters in Onboarding", () => {
    const core = { _types: ["Core"], dcache: device("DCache", 0, []) };
    const design = { components: [core, device("Pio", 0x1000, [])] };
    expect(renderDocument({ design, document_sections: ["document.Onboarding"] })).not.toContain("Cache");
    expect(renderDocument({ design })).toContain("== DCache");
  });
});

test.each([
  ["m.rst", {}, 1],
  ["m.md", {}, 0],
  ["m.docx", { sections: ["Top"] }, 1],
  ["m.md", { sections: ["Top"] }, 0],
  ["m.adoc", {}, 0],
])("an output named %s, with %o", async (output, flags, count) => {
  const here = folder({ d: svd(block("P", 0, [])), "t/Top.jinja2": "# Markdown" });
  const { warnings } = await publish(here, "d", output, { directories: [here.at("t")], ...flags });
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(`^${output}: warning: this is AsciiDoc`)));
});

test.each([
  ["_types: [Uart, Device]", "_types: [Uart, Device, 3]", "_types"],
  ["components: [", "components: [7, ", "components"],
  ["name: u", "name: [u]", "name"],
  ["name: u", "name: u, relocatable: maybe", "relocatable"],
  ["name: u", "name: u, ports: [{ name: p, direction: [in] }]", "direction"],
  ["name: u", "name: u, busInterfaces: [{ name: b, busType: [apb] }]", "busType"],
  ["name: u", "name: u, busInterfaces: [{ portMaps: [{ logical: a, physical: b }] }]", "name"],
  ["name: u", "name: u, busInterfaces: [{ name: b, portMaps: [{ logical: a }] }]", "physical"],
  ["name: u", "name: u, specifications: [{ version: '1' }]", "name"],
  ["name: u", "name: u, interrupts: [{ name: i, receiver: [plic] }]", "receiver"],
  ["name: u", "name: u, memoryRegions: [{ addressSets: [{ base: 0 }] }]", "mask"],
  ["name: u", "name: u, memoryRegions: [{ baseAddress: -4 }]", "baseAddress"],
])("with %s as %s, the error names %s", async (right, wrong, key) => {
  const design = "components: [{ _types: [Uart, Device], name: u }]".replace(right, wrong);
  expect((await manualOf(design)).error).toMatch(
    new RegExp(`^design:1:\\d+: error: .*"${key}" (?:must be|is missing)`),
  );
});

const bits = (name, bitRange, more = {}) => ({ name, bitRange, ...more });
const withFields = (...field) => block("A", 0, register("R", 0, { size: 8, fields: { field } }));

test.each([
  ["blocks-overlap", [block("A", 0, register("R", 0)), block("B", 0, register("S", 0))]],
  ["registers-overlap", block("A", 0, [register("R", 0), register("S", 0)])],
  ["fields-overlap", withFields(bits("F", "[3:0]"), bits("G", "[4:3]"))],
  ["outside-block", block("A", 0, register("R", 64), sized(4))],
  ["outside-register", withFields(bits("F", "[9:0]"))],
  ["reset-too-wide", block("A", 0, register("R", 0, { size: 8, resetValue: 256, resetMask: 511 }))],
  [
    "value-too-wide",
    withFields(bits("F", "[0:0]", { enumeratedValues: { enumeratedValue: { name: "V", value: 2 } } })),
  ],
  ["repeated-name", block("A", 0, [register("R", 0), register("R", 4)])],
  ["bad-alternate", block("A", 0, register("R", 0), { alternatePeripheral: "NONE" })],
  ["bad-alternate", block("A", 0, register("R", 0, { alternateRegister: "NONE" }))],
  ["unknown-element", block("A", 0, register("R", 0, { colour: "red" }))],
  ["unknown-word", block("A", 0, register("R", 0, { access: "sometimes" }))],
])("a warning has its line and its kind, %s", async (kind, peripherals) => {
  const { warnings } = await manualOf(svd(peripherals, { size: 32, access: "read-write" }));
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^design:\\d+: warning: .*A.* \\[${kind}\\]$`))]);
});

test("a component that names a file is told of, where no file can be read", () => {
  const warnings = [];
  const components = [null, device("T", 0, []), { from: "uart.rdl" }];
  renderDocument({ design: { components } }, (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringMatching(/"uart.rdl" is left out.*\[unsupported\]/)]);
});

test.each([
  ["globals: [1]", '"globals" must be a mapping'],
  ["paths: { a: 1 }", '"paths" must be a mapping of names to paths'],
  ["directories: [1]", '"directories" must be a list of names'],
  ["document_sections: [{}]", '"document_sections" must be a list of names'],
  ["design_file: 3", '"design_file" must be a path'],
  ["back_matter: 3", '"back_matter" must be a list'],
  ["design_text: html", '"design_text" must be "text"'],
  ["{ design_file: a, design: { name: b } }", "not both"],
])("the config %s is refused", async (config, reason) => {
  const { status, stderr } = await folder({ "c.yaml": config }).run("render", "--config", "c.yaml");
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^c.yaml: error: .*${reason}`))]);
});

test("clusters may be 32 deep, and no deeper", async () => {
  const nested = (depth) =>
    depth ? { cluster: { name: "C", addressOffset: 0, ...nested(depth - 1) } } : { register: register("R", 0) };
  const errorAt = async (depth) =>
    (await manualOf(svd({ name: "A", baseAddress: 0, registers: nested(depth) }, { size: 32 }))).error;
  expect([await errorAt(32), await errorAt(34)]).toEqual([
    undefined,
    expect.stringContaining("nested past the limit of 32"),
  ]);
});

test("a mistake in YAML that is nested too deep says so", async () => {
  expect((await manualOf(`a: !!seq ${"[".repeat(300)}${"]".repeat(300)}`)).error).toContain("past the limit of 200");
});

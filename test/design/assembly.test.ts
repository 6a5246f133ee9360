import { expect, test } from "vitest";
import { manualOf } from "../manual.js";
import { folder } from "../support.js";
import { xml } from "./chips/formats.js";
import { readFiles } from "./outline.js";

const register = { name: "TX", addressOffset: 8, size: 32, field: { name: "V", bitOffset: 0, bitWidth: "depth" } };
const peripheral = (name, baseAddress) => ({
  name,
  baseAddress,
  interrupt: { name: `${name}_IRQ`, value: 30 },
  registers: { register: { name: `${name}_CTL`, addressOffset: 4, size: 32 } },
});
const BLOCKS = {
  "ip/uart.xml": xml("component", {
    name: "uart",
    memoryMaps: {
      memoryMap: { name: "m", addressBlock: { name: "b", baseAddress: 16, range: 16, width: 32, register } },
    },
    parameters: { parameter: { "@parameterId": "depth", name: "DEPTH", value: 8 } },
  }),
  "ip/timer.rdl":
    'addrmap timer #(bit WIDE = 0) { reg { field { desc = "[b]Now[/b]"; } v[WIDE ? 32 : 16]; } count @ 0xC; };',
  "ip/old.svd": xml("device", {
    name: "Old",
    peripherals: { peripheral: [peripheral("A", 0x9000), peripheral("B", 0xa000)] },
  }),
};
const chip = (...entries) => `name: Wren\ncomponents:\n${entries.map((entry) => `  - { ${entry} }\n`).join("")}`;
const manual = (...entries) => manualOf(chip(...entries), BLOCKS, "wren.yaml");

test("blocks in several formats are placed, each with its own values", async () => {
  const { text, html, warnings } = await manual(
    "from: ip/uart.xml, name: uart0, base: 0x4000_0000, parameters: { DEPTH: 16 }, interrupts: { rx: 5 }",
    "from: ip/timer.rdl, name: timer0, base: 0x4001_0000, parameters: { WIDE: true }",
    "from: ip/old.svd, block: B, name: b0, base: 0x5000_0000, interrupts: { B_IRQ: 6 }",
  );
  expect(warnings).toEqual([]);
  expect(text).toMatch(/address 0x4000_0018, 32 bits\n.*\n\[15:0\] \| V /);
  expect(text).toMatch(/address 0x4001_000C, 32 bits\n.*\n\[31:0\] \| v /);
  expect(text).toMatch(/address 0x5000_0004/);
  expect(text).not.toContain("A_CTL");
  expect(text).toMatch(/^5 \| rx/m);
  expect(text).toMatch(/^6 \| B_IRQ/m);
  expect(text).not.toMatch(/^30 \|/m);
  expect(html).toContain("<strong>Now</strong>");
});

test("two instances of a block share a chapter", async () => {
  const { text } = await manual(
    "from: ip/timer.rdl, name: t0, base: 0x1000",
    "from: ip/timer.rdl, name: t1, base: 0x2000",
  );
  expect(text.match(/^\d\. .*/gm)).toEqual(["1. Overview", "2. timer"]);
  expect(text).toMatch(/0x0000_100C.*0x0000_200C/);
});

test("blocks that overlap are told of", async () => {
  const { warnings } = await manual(
    "from: ip/timer.rdl, name: t0, base: 0",
    "from: ip/uart.xml, name: u, base: 0",
    "from: ip/timer.rdl, name: t1, base: 4",
  );
  expect(warnings.join()).toMatch(/overlap/);
});

test.each([
  ["from: ip/none.rdl", /^wren\.yaml:3.*there is no file "ip\/none\.rdl"/],
  ["from: ip/timer.rdl, base: high", /^wren\.yaml:3.*"base" must be a whole number/],
  ["from: ip/old.svd, block: C", /^wren\.yaml:3.*has no block "C"/],
  ["from: ip/timer.rdl, parameters: { WIDW: 1 }", /^ip\/timer\.rdl:1.*did you mean "WIDE".*from wren\.yaml:3/s],
  ["from: ip/old.svd, parameters: { N: 1 }", /SVD has no parameters/],
  ["from: wren.yaml", /includes itself/],
])("%s is refused", async (entry, expected) => expect((await manual(entry)).error).toMatch(expected));

test("a misspelled key is told of", async () => {
  const { warnings } = await manual("from: ip/timer.rdl, bsae: 0x1000");
  expect(warnings.join()).toMatch(/wren\.yaml:3.*did you mean "base"/);
});

test("every command reads such a chip, and a bundle's does", async () => {
  const entry = (base) => chip(`from: ip/timer.rdl, name: t0, base: ${base}`);
  const here = folder({ ...BLOCKS, "a.yaml": entry("0x1000"), "b.yaml": entry("0x2000"), "t/Note.jinja2": "" });
  expect((await here.run("render", "--design-file", "a.yaml", "-o", "m.adoc", "--depfile", "m.d")).stderr).toBe("");
  expect(here.read("m.d")).toContain("timer.rdl");
  expect((await here.run("inspect", "a.yaml")).stdout).toContain("timer");
  expect((await here.run("check", "t", "--design-file", "a.yaml")).status).toBe(0);
  expect((await here.run("diff", "a.yaml", "b.yaml")).stdout).toMatch(/1000.*2000/);
  expect((await here.run("t", "-o", "dist")).status).toBe(0);
  expect(here.node("dist/cli.js", "--design-file", "a.yaml", "-o", "n.adoc").stderr).toBe("");
  expect(here.read("n.adoc")).toBe(here.read("m.adoc"));
});

const MORE = {
  "two.rdl": "addrmap b { reg { field {} f; } r; }; addrmap two { reg { field {} f; } r; b x @ 0x100; };",
  "words.json": {
    components: [
      {
        name: "w",
        _types: ["Device"],
        memoryRegions: [16, 32].map((base) => ({
          name: `at${base}`,
          addressUnitBits: 16,
          addressSets: [{ base, mask: 3 }],
          reservedSets: [{ base: base + 4, mask: 3 }],
        })),
      },
    ],
  },
  "empty.json": "{}",
};

test.each([
  ["from: ip/old.svd", "A 9000-9007 A_IRQ=30; B a000-a007 B_IRQ=30"],
  ["from: ip/old.svd, base: 0, name: s", "s.A 0-7 A_IRQ; s.B 1000-1007 B_IRQ"],
  ["from: ip/old.svd, interrupts: { A_IRQ: 1, other: 2 }", "A 9000-9007 A_IRQ=1 other=2; B a000-a007 B_IRQ=30"],
  [
    "from: ip/old.svd, block: A, interrupts: { A_IQR: 1 }",
    'A 9000-9007 A_IRQ=30 A_IQR=1; the block has no interrupt "A_IQR"; did you mean "A_IRQ"? [missing-reference]',
  ],
  ["from: two.rdl, name: s, base: 0x1000", "s 1000-1003; s.x 1100-1103"],
  ["from: two.rdl, block: x, base: 0x1000", "x 1000-1003"],
  ["from: two.rdl, top: b }\n  - { from: two.rdl, base: 16", "b 0-3; two 10-13; x 110-113"],
  ["from: uart.xml", "uart 10-1f unplaced"],
  ["from: uart.xml, base: 0", "uart 10-1f"],
  ["from: words.json, base: 0x100", "at16 80-83 r84-87 at32 90-93 r94-97"],
  ["from: words.json, base: 1", `"base" must be a multiple of this block's 16 bits`],
  ["from: words.json, base: -1", '"base" must be a whole number'],
  ["from: words.json, interrupts: [1]", '"interrupts" must be a mapping of names to values'],
  ["from: words.json, interrupts: { a: b }", 'the interrupt "a" needs a whole number'],
  ["from: empty.json", '"empty.json" holds no block'],
])("the blocks of %s", async (entry, expected) => {
  const { devices, ranges, warnings, error } = await readFiles(
    { "c.yaml": chip(entry), ...BLOCKS, ...MORE },
    { libraries: ["ip"] },
  );
  const lineOf = ({ memoryRegions, interrupts = [], relocatable }) => {
    const numbered = interrupts.map(({ name, numberAtReceiver }) => [name, numberAtReceiver ?? []].flat().join("="));
    return [...ranges.splice(0, memoryRegions.length), ...numbered, ...(relocatable ? ["unplaced"] : [])].join(" ");
  };
  expect(error ?? [...devices.map(lineOf), ...warnings].join("; ")).toBe(expected);
});

test("a key of one's own goes to the first block, and a component with types stays as it is", async () => {
  const entries = ["from: ip/old.svd, clock: [1]", "from: a place, _types: [Device]"];
  const { devices, warnings } = await readFiles({ "c.yaml": chip(...entries), ...BLOCKS });
  expect([devices.map(({ clock, from }) => clock ?? from), warnings]).toEqual([[[1], undefined, "a place"], []]);
});

test.each([
  [
    ["ip/timer.rdl", "ip/uart.xml", "ip/old.svd"],
    { parameters: { WIDE: 1 }, top: "timer" },
    "timer: timer uart(uart) A B",
  ],
  [["ip/uart.xml", "ip/uart.xml"], {}, "undefined: uart(uart) uart(uart)"],
  [["ip/old.svd", "empty.json"], {}, "empty.json: this file holds no block"],
])("the files %j together", async (given, options, expected) => {
  const { design, error, place } = await readFiles({ ...BLOCKS, ...MORE }, { given, ...options });
  const nameOf = ({ name, memoryRegions: [{ addressSpace }] }) => (addressSpace ? `${name}(${addressSpace})` : name);
  expect(error ? `${place}: ${error}` : `${design.name}: ${design.components.map(nameOf).join(" ")}`).toBe(expected);
});

test("chips may be 32 inside one another", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 34 }, (_, at) => [`${at}.yaml`, chip(at < 32 ? `from: ${at + 1}.yaml` : "from: two.rdl")]),
  );
  expect((await readFiles({ ...files, ...MORE }, { given: ["1.yaml"] })).error).toBeUndefined();
  expect((await readFiles({ ...files, ...MORE })).error).toBe("designs name one another past the limit of 32");
});

test.each([
  ["nam", "name"],
  ["bsae", "base"],
  ["blocks", "block"],
  ["form", "from"],
  ["parameter", "parameters"],
  ["interupts", "interrupts"],
])("%s may be a typo of %s", async (key, meant) => {
  const { warnings } = await readFiles({ "c.yaml": chip(`from: ip/old.svd, ${key}: 1`), ...BLOCKS });
  expect(warnings).toEqual([
    expect.stringContaining(`"${key}" is taken as a key of your own; did you mean "${meant}"?`),
  ]);
});

test("an instance with no base is documented by offset, apart from those that have one", async () => {
  const { text, warnings } = await manual("from: ip/uart.xml, name: a, base: 0x1000", "from: ip/uart.xml, name: b");
  const [overview, ...chapters] = text.split(/^\d\. /m).slice(1);
  const chapter = (title) => chapters.find((each) => each.startsWith(`${title}\n`));
  expect(warnings).toEqual([]);
  expect(overview).not.toContain("Not described");
  expect(chapter("uart")).toContain("address 0x0000_1018");
  expect(chapter("uart (b)")).toContain("Addresses count from wherever the block is placed");
});

test.each([
  [
    ["name: a, base: 4096", "name: b"],
    ["uart", "uart_b in b", "timer"],
  ],
  [
    ["name: a", "name: b"],
    ["uart in a", "uart in b", "timer"],
  ],
])("only a type that has instances with and without an address is split: %j", async (uarts, expected) => {
  const entries = [...uarts.map((uart) => `from: ip/uart.xml, ${uart}`), "from: ip/timer.rdl"];
  const { devices } = await readFiles({ "c.yaml": chip(...entries), ...BLOCKS });
  const lineOf = ({ _types: [type], memoryRegions: [{ addressSpace }] }) =>
    addressSpace ? `${type} in ${addressSpace}` : type;
  expect(devices.map(lineOf)).toEqual(expected);
});

test.each([
  ["from", "none.rdl"],
  ["base", "high"],
  ["block", "none"],
  ["interrupts", "{ a: b }"],
])("a mistake in %s is at its own line", async (key, value) => {
  const lines = Object.entries({ name: "n", from: "ip/timer.rdl", [key]: value }).map((pair) => pair.join(": "));
  const { place } = await readFiles({ "c.yaml": `components:\n- ${lines.join("\n  ")}`, ...BLOCKS });
  expect(place).toMatch(key === "from" ? /^c\.yaml:3/ : /^c\.yaml:4/);
});

test("one file is read anew for other parameters", async () => {
  const entries = [4, 12].map((depth) => `from: ip/uart.xml, base: ${256 * depth}, parameters: { DEPTH: ${depth} }`);
  const { lines } = await readFiles({ "c.yaml": chip(...entries), ...BLOCKS });
  expect(lines).toEqual(["TX@8/32 | V[3:0] RW", "TX@8/32 | V[11:0] RW"]);
});

test.each([
  ["addrmap top { addrmap { reg { field {} f; } r; } x @ 0x100; };", "d.rdl", "x 1100-1103"],
  [
    xml("device", { peripherals: { peripheral: [peripheral("A", 0x900), peripheral("B", 0x800)] } }),
    "d.svd",
    "A 1100-1107 B 1000-1007",
  ],
])(
  "base is where SystemRDL's offsets start, and where an SVD's lowest block goes: %#",
  async (text, name, expected) => {
    const { ranges } = await readFiles({ "c.yaml": chip(`from: ${name}, base: 0x1000`), [name]: text });
    expect(ranges.join(" ")).toBe(expected);
  },
);

test("a chip may have blocks of its own beside those of other files", async () => {
  const own = "name: own, _types: [Device], memoryRegions: [{ name: own, addressSets: [{ base: 256, mask: 3 }] }]";
  expect((await readFiles({ "c.yaml": chip(own, "from: ip/timer.rdl"), ...BLOCKS })).ranges).toEqual([
    "own 100-103",
    "timer 0-f",
  ]);
});

test("files may name one another only so deep", async () => {
  const chain = Array.from({ length: 40 }, (_, at) => [`${at}.yaml`, chip(`from: ${at + 1}.yaml`)]);
  expect((await readFiles(Object.fromEntries(chain))).error).toMatch(
    /^designs name one another past the limit of \d+$/,
  );
});

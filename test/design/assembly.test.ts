import { expect, test } from "vitest";
import { manualOf } from "../manual.js";
import { folder } from "../support.js";
import { xml } from "./chips/formats.js";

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

// The register maps and the memory map that Rocket Chip writes.
import { expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { folder } from "../support.js";

const field = (name, byteOffset, bitOffset, bitWidth, more = {}) => ({
  [name]: { byteOffset: `0x${byteOffset.toString(16)}`, bitOffset, bitWidth, name, accessType: "RW", ...more },
});
const bytes = (group, byteOffset, first) =>
  Array.from({ length: 8 }, (_, at) => field(`${group}_${at}`, byteOffset, first + 8 * at, 8, { group }));
const map = (name, base, regfields) => ({
  peripheral: { displayName: `${name}.At${base}`, baseAddress: base, regfields },
});
const range = (name, base, size) => ({ base: [base], size: [size], r: [true], w: [false], x: [true], names: [name] });

const TIMER = map("timer", "0x2000", [
  ...bytes("time", 0x100, 0),
  ...bytes("limit", 0x100, 64),
  field("go_1", 0, 32, 1, { group: "go", resetValue: 1, writeType: "ONE_TO_CLEAR", volatile: true }),
  field("go_0", 0, 0, 1, { group: "go", groupDesc: "Starts" }),
  field("reserved", 0, 1, 31, { group: "go" }),
  field("level", 0x10, 0, 3),
  field("claim", 0x10, 4000, 32),
  field("low", 0x20, 0, 8, { resetValue: -2 }),
  field("high", 0x22, 0, 8, { enumerations: [{ value: 1, name: "ON", description: "" }] }),
  { unnamedRegField30_0: { byteOffset: "0x30", bitOffset: 0, bitWidth: 4 } },
]);
const FILES = {
  "soc.0x2000.0.regmap.json": TIMER,
  "soc.0x0.0.regmap.json": map("debug-controller", "0x0", [field("version", 0x44, 0, 4)]),
  "soc.0x0.1.regmap.json": map("debug-controller", "0x0", [field("debug_hart_halted", 0x100, 0, 10)]),
  "soc.0x40.0.regmap.json": map("debug-controller", "0x40", [field("dmactive", 0, 0, 1)]),
  "soc.memmap.json": { mapping: [range("debug-controller@0", 0, 4096), range("timer@2000", 0x2000, 4096)] },
};
const LIST = `{% for d in scope.design.components %}{{ d.name }}{{ " (no address)" if d.relocatable }}:
{%- for r in RegisterMap(d).registers %} {{ r.name }}@{{ "%x" % r.address }}/{{ r.size }}{% endfor %}\n{% endfor %}`;

test("registers are formed from the fields, and the debug module's are kept off the system's bus", async () => {
  const here = folder({ ...FILES, "t/List.jinja2": LIST });
  const { stdout, stderr } = await here.run(
    "render",
    "--directories",
    "t",
    "--sections",
    "List",
    "--design-file",
    ...Object.keys(FILES),
  );
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual([
    "debug-controller: debug_hart_halted@100/32",
    "timer: go_0@2000/32 go_1@2004/32 level@2010/32 low@2020/8 high@2022/8 unnamedRegField30_0@2030/32 time@2100/64 limit@2108/64 claim@2204/32",
    "debug-dmi (no address): dmactive@40/32 version@44/32",
  ]);
  const manual = (await here.run("render", "--design-file", ...Object.keys(FILES))).stdout.replaceAll("\n|", " | ");
  for (const each of [
    "go_1 | RW W1C V | 0x1",
    "low | RW | 0xFE",
    "``1`` &#61; ON",
    "0x0000_2FFF | RX |",
    "Map debug-dmi",
  ])
    expect(manual).toContain(each);
  expect(manual).not.toContain("address 0x0000_0044");
});

test("one map is a design by itself, whatever its name", async () => {
  const here = folder({ "timer.json": TIMER });
  const [device] = (await readDesign(here.at("timer.json"))).components;
  expect([device.name, device.memoryRegions[0].baseAddress]).toEqual(["timer", 0x2000]);
});

test("a map that the memory map lacks gets no address, and a wrong value is an error at its place", async () => {
  const here = folder({
    ...FILES,
    "x.regmap.json": map("stray", "0x9000", [field("f", 0, 0, 1)]),
    "bad.regmap.json": map("bad", "0x2000", [field("f", 0, "one", 1)]),
  });
  const stray = await here.run("render", "--design-file", "x.regmap.json", "soc.memmap.json");
  expect(stray.stderr).toMatch(/^x.regmap.json:1: warning: stray: the memory map has nothing at 0x0000_9000/);
  expect(stray.stdout).not.toContain("0x0000_9000");
  const bad = await here.run("render", "--design-file", "bad.regmap.json", "soc.memmap.json");
  expect(bad.stderr).toMatch(/^bad.regmap.json:1:\d+: error: .*bitOffset/);
});

// The register maps and the memory map that Rocket Chip writes.
import { expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { folder } from "../support.js";
import { readFiles } from "./outline.js";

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

const grouped = (group, name, bitOffset, bitWidth, more) => field(name, 0, bitOffset, bitWidth, { group, ...more });

test.each([
  ["a field never lies in two", [field("a", 0, 0, 40), field("b", 0, 40, 8)], ["a@0/64 a b"]],
  [
    "fields out of order, and of no bits",
    [field("b", 0, 36, 1), field("a", 0, 0, 1), field("z", 0, 1, 0)],
    ["a@0/32 a", "b@4/32 b"],
  ],
  [
    "a group starts one at a byte",
    [grouped("g", "a", 0, 8), grouped("h", "b", 8, 4), grouped("i", "c", 12, 4)],
    ["g@0/8 a", "h@1/8 b c"],
  ],
  [
    "but a reserved field does not",
    [field("reserved", 0, 0, 8), grouped("g", "a", 8, 8), field("reserved", 0, 16, 8)],
    ["g@0/32 reserved a reserved"],
  ],
  ["only reserved fields are none", [field("reserved", 0, 0, 32), field("a", 0, 32, 1)], ["a@4/32 a"]],
  ["a run that starts inside a word", [field("a", 2, 0, 16), field("b", 2, 16, 8)], ["a@2/16 a", "b@4/32 b"]],
  ["three bytes before the next", [field("a", 0, 0, 24), field("b", 3, 0, 8)], ["a@0/24 a", "b@3/8 b"]],
  [
    "a group in several",
    [grouped("g", "a", 0, 1), grouped("g", "b", 1, 1), grouped("g", "gx", 32, 1), grouped("g", "x", 64, 1)],
    ["g_0@0/32 a b", "gx@4/32 gx", "g_2@8/32 x"],
  ],
  ["seven bytes are not one value", bytes("t", 0, 0).slice(0, 7), ["t_0@0/32 t_0 t_1 t_2 t_3", "t_1@4/32 t_4 t_5 t_6"]],
  [
    "nor are eight of other names",
    bytes("t", 0, 0).with(7, grouped("t", "x", 56, 8)),
    ["t_0@0/32 t_0 t_1 t_2 t_3", "t_1@4/32 t_4 t_5 t_6 x"],
  ],
  [
    "or of another width",
    bytes("t", 0, 0).with(7, grouped("t", "t_7", 56, 7)),
    ["t_0@0/32 t_0 t_1 t_2 t_3", "t_1@4/32 t_4 t_5 t_6 t_7"],
  ],
  [
    "or with a gap",
    bytes("t", 0, 0).with(7, grouped("t", "t_7", 64, 8)),
    ["t_0@0/32 t_0 t_1 t_2 t_3", "t_1@4/32 t_4 t_5 t_6", "t_7@8/32 t_7"],
  ],
  [
    "a group's description",
    [grouped("g", "a", 0, 1, { description: "Own", groupDesc: "Group" })],
    ['g@0/32 "Group" a'],
  ],
  [
    "or its one field's",
    [grouped("g", "a", 0, 1, { description: "Own" }), field("reserved", 0, 1, 1)],
    ['g@0/32 "Own" a reserved'],
  ],
  [
    "which wins under its name",
    [grouped("a", "a", 0, 1, { description: "Own", groupDesc: "Group" })],
    ['a@0/32 "Own" a'],
  ],
  [
    "but not one of several fields'",
    [grouped("g", "a", 0, 1, { description: "Own" }), grouped("g", "b", 1, 1)],
    ["g@0/32 a b"],
  ],
  ["a signed reset", [field("a", 0, 0, 64, { resetValue: -1 })], ["a@0/64=ffffffffffffffff a"]],
])("%s", async (_, fields, expected) => {
  const { lines, warnings } = await readFiles({ d: map("b", "0x0", fields) });
  expect([lines.map((line) => line.replace(/ \| (\w+)[^|]*?(?= \||$)/g, " $1")), warnings]).toEqual([expected, []]);
});

test("the blocks of a memory map, with their permissions and ranges", async () => {
  const ram = { ...range("ram@8000", 0x8000, 16), r: [false], w: [true], x: [false], c: [true], a: [true] };
  const mapping = [
    range("uart@2000", 0x2000, 16),
    range("uart@1000", 0x1010, 16),
    range("uart@1000", 0x1000, 8),
    ram,
    { base: [0x9000], size: [1] },
  ];
  const files = {
    "a.b.memmap.json": { mapping },
    "regmap.json": map("x", "0x1014", [field("a", 4, 0, 1)]),
    "c.regmap.json": map("", "0x1008", [field("b", 0, 0, 1)]),
  };
  const { design, devices, ranges, lines, warnings } = await readFiles(files, { given: Object.keys(files) });
  expect([design.name, design._types]).toEqual(["b", ["Chip"]]);
  expect(ranges).toEqual([
    "uart0 1000-1007 1010-101f",
    "uart1 2000-200f",
    "ram 8000-800f",
    "unnamed 9000-9000",
    "device 0-3",
  ]);
  expect(lines).toEqual(["a@18/32 | a[0:0] RW", "b@0/32 | b[0:0] RW"]);
  expect(warnings).toEqual([
    "device: the memory map has nothing at 0x0000_1008, so its registers are shown by offset [no-address]",
  ]);
  expect(devices[2]).toMatchObject({
    title: "ram",
    _types: ["ram", "Device", "Component"],
    memoryRegions: [{ format: "Rocket Chip" }],
  });
  expect(devices[2].memoryRegions[0].permissions).toEqual({
    readable: false,
    writeable: true,
    executable: false,
    cacheable: true,
    atomics: true,
    _types: ["Permissions"],
  });
  expect(devices[4]).toMatchObject({
    relocatable: true,
    notes: [expect.stringContaining("may not be on the system's bus")],
  });
});

test("without a memory map, the maps at one base are one block", async () => {
  const files = {
    "soc.0x10.12.regmap.json": map("a", "0x10", [field("f", 0, 0, 1)]),
    "b.regmap.json": map("a", "0x10", [field("g", 4, 0, 1)]),
  };
  const { design, ranges } = await readFiles(files, { given: Object.keys(files) });
  expect([design.name, ranges]).toEqual(["soc", ["a 10-17"]]);
});

test.each([
  [map("b", "-1", []), '"baseAddress" must be an address, such as "0x40", not the text "-1"'],
  [map("b", "0", [{ f: { bitWidth: 1 } }]), '"bitOffset" is missing; it must be a whole number'],
  [map("b", "0", [{ f: { bitOffset: 1 } }]), '"bitWidth" is missing; it must be a whole number'],
  [
    map("b", "0", [{ f: { bitOffset: 1, bitWidth: 1 } }]),
    '"byteOffset" is missing; it must be an address, such as "0x40"',
  ],
  [map("b", "0", [{ f: 1 }]), '"f" must be an object, not 1'],
  [{ mapping: [range("a", -1, 1)] }, '"base" must be a whole number in a list, not [-1]'],
  [[], 'this is neither a register map, which has "peripheral", nor a memory map, which has "mapping"'],
  [TIMER, "Rocket Chip's maps have no top or parameters to set", { top: "a" }],
  [TIMER, "Rocket Chip's maps have no top or parameters to set", { parameters: { N: 1 } }],
])("a mistake: %#", async (content, error, options) => {
  const files = { "a.regmap.json": content, "b.regmap.json": TIMER };
  expect((await readFiles(files, { given: Object.keys(files), ...options })).error).toBe(error);
});

test("a file that is no map is named, wherever it comes", async () => {
  const files = { "a.regmap.json": TIMER, "b.regmap.json": [], "c.regmap.json": TIMER };
  expect((await readFiles(files, { given: Object.keys(files) })).place).toBe("b.regmap.json");
});

const readMaps = (...maps) => {
  const files = Object.fromEntries(maps.map((each, at) => [`${at}.${each.mapping ? "mem" : "reg"}map.json`, each]));
  return readFiles(files, { given: Object.keys(files) });
};

test.each([
  [0x100, ["a 100-1ff"]],
  [0x1fc, ["a 100-1ff"]],
  [0x200, ["a 100-1ff", "b 0-3"]],
  [0xfc, ["a 100-1ff", "b 0-3"]],
])("a map at %i belongs to the range that holds it", async (base, expected) => {
  const { ranges, devices } = await readMaps(
    { mapping: [range("a@100", 256, 256)] },
    map("b", `0x${base.toString(16)}`, [field("f", 0, 0, 1)]),
  );
  expect(ranges).toEqual(expected);
  expect(devices.map(({ memoryRegions: [{ addressSpace }] }) => addressSpace)).toEqual(
    [undefined, "b"].slice(0, expected.length),
  );
});

test("blocks of one type are numbered by address, whatever the order of their files", async () => {
  const { ranges } = await readMaps(...["0x200", "0x100"].map((base) => map("t", base, [field("f", 0, 0, 1)])));
  expect(ranges).toEqual(["t0 100-103", "t1 200-203"]);
});

test.each([
  [["dmcontrol"], "debug-dmi 0-3"],
  [["other", "debug_halted"], "debug-controller 0-3"],
])("the debug module's map of %j", async (names, expected) => {
  const fields = names.map((name, at) => field(name, 0, at, 1));
  expect((await readMaps(map("debug-controller", "0x0", fields))).ranges).toEqual([expected]);
});

test("registers come in order of offset", async () => {
  const { lines } = await readMaps(map("t", "0x0", [field("late", 8, 0, 1), field("early", 0, 0, 1)]));
  expect(lines.map((line) => line.split("/")[0])).toEqual(["early@0", "late@8"]);
});

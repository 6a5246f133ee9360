// What `diff` says of two designs, by the rules of docs/changes.md.
import { describe, expect, test } from "vitest";
import { changesAsMarkdown, changesAsText } from "../../src/changes/change-reports.js";
import { compare } from "../../src/changes/compare-designs.js";
import { outlineOf } from "../../src/changes/outline.js";
import { block, field, region, register } from "./object-model.js";

function outlines(components) {
  const whole = outlineOf({ components: [components].flat() });
  return { whole, shown: whole };
}

/** A line for each change. One that is breaking ends in `!`. */
const linesOf = (changes) =>
  changesAsText(changes).replaceAll(" (compatible)", "").replaceAll(" (breaking)", "!").split("\n").filter(Boolean);
const diff = (before, after) => linesOf(compare(outlines(before), outlines(after)));
const inBlock = (...registers) => block("B", 0, registers);

describe("a field", () => {
  const range = (minimum, maximum) => ({ writeConstraint: { minimum, maximum } });
  const values = (...enumerations) => ({ enumerations });

  test.each([
    [{ access: "NA" }, { access: "WO" }, "has another access: NA -> WO"],
    [{ access: "WO", wrType: "set" }, { wrType: "set" }, "has another access: WO WS -> RW WS"],
    [{ access: "RO" }, { access: "WO" }, "has another access: RO -> WO!"],
    [{ access: "RO" }, { writeOnce: true }, "has another access: RO -> RW WOnce!"],
    [{ access: "odd" }, {}, "has another access: odd -> RW!"],
    [{ access: "" }, { access: "", wrType: "modify" }, "has another access: none -> MODIFY on write!"],
    [range(2), range(2, 9), "has another write constraint: 2.. -> 2..9!"],
    [range(2, 9), range(1), "has another write constraint: 2..9 -> 1.."],
    [range(2, 9), range(3, 9), "has another write constraint: 2..9 -> 3..9!"],
    [range(2, 9), range(undefined, 9), "has another write constraint: 2..9 -> 0..9"],
    [{ writeConstraint: { kind: "as-read" } }, range(0), "has another write constraint: as-read -> 0..!"],
    [range(0), { writeConstraint: { kind: "enumerated" } }, "has another write constraint: 0.. -> enumerated!"],
    [{ volatile: true }, {}, "has another volatility: yes -> none"],
    [{}, { reserved: true }, "has another reservation: none -> yes!"],
    [{ enumerationName: "a" }, { enumerationName: "b" }, "has another type name: a -> b"],
    [
      { properties: { hw: "r", sw: "r", we: false, reset: 1 } },
      { properties: { hw: "w", sw: "w", reset: 2 } },
      "has another property: hw = r -> hw = w",
    ],
    [{}, { properties: { reset: "a.b" } }, "has another property: none -> reset = a.b!"],
    [{ properties: { list: ["a"] } }, {}, "has another property: list = ['a'] -> none"],
    [{}, { bits: "4:1" }, "is moved: [3:0] -> [4:1]!"],
    [{}, { bits: "4:0" }, "is resized: [3:0] -> [4:0]!"],
  ])("from %j to %j", (before, after, line) => {
    expect(diff(...[before, after].map((more) => inBlock(register("R", 0, {}, field("F", "3:0", more)))))).toEqual([
      `field B.R.F ${line}`,
    ]);
  });

  test("values are known by their use, or else by their number, and are never folded", () => {
    const [before, after] = [
      values({ id: 1, name: "A", usage: "read" }),
      values({ id: 2, name: "A", usage: "read" }, { id: 12 }, ...[3, 4, 5, 6].map((id) => ({ id, name: `V${id}` }))),
    ].map((more) => inBlock(register("R", 0, {}, field("F", "3:0", more))));
    expect(diff(before, after)).toEqual([
      "value B.R.F.A (read) is renumbered: 1 -> 2!",
      "value B.R.F.0xC is new: 0xC",
      ...[3, 4, 5, 6].map((id) => `value B.R.F.V${id} is new: ${id}`),
    ]);
  });
});

describe("a register", () => {
  const R = (more, ...fields) => register("R", 0, more, ...fields);
  const spare = (resetValue) => field("reserved", "7:4", { resetValue });

  test.each([
    [
      R({ view: { name: "a" }, protection: "secure", alternateOf: "x" }),
      R(),
      [
        "register B.R has another alternate: yes -> none",
        "register B.R has another view: a -> none",
        "register B.R has another protection: secure -> none",
      ],
    ],
    [
      R(),
      R({ dataType: "int", msb0: true, aliasOf: "x" }),
      [
        "register B.R has another data type: none -> int!",
        "register B.R has another bit order: none -> msb0!",
        "register B.R has another alias: none -> x!",
      ],
    ],
    [R({ resetValue: 0x10 }), R({ resetValue: 0x20 }), ["register B.R has another reset: 0x10 -> 0x20!"]],
    [R({ resetValue: 0 }), R({ resetValue: 1 }), ["field B.R.F has another reset: 0x0 -> 0x1!"]],
    [R({ resetValue: 0x10 }), R({ resetValue: 0, resetMask: 0xf }), []],
    [R({}, field("F"), spare(1)), R({}, field("F"), spare(2)), ["register B.R has another reset: 0x10 -> 0x20!"]],
    [R({ resetValue: 0x10 }), R({}, field("F", "0:0", { resetValue: 0 })), []],
    [
      R({ size: 8 }, field("F", "7:0")),
      R({ size: 16 }, field("F", "15:0", { access: "RO" })),
      ["register B.R is resized: 8 -> 16!", "field B.R.F has another access: RW -> RO!"],
    ],
    [
      R({ size: 8 }, field("F", "7:0")),
      R({ size: 16 }, field("F", "8:0")),
      ["register B.R is resized: 8 -> 16!", "field B.R.F is resized: [7:0] -> [8:0]!"],
    ],
    [register("C[0][1].R", 0), register("C0_1_R", 0), []],
    [R(), register("S", 0, {}, field("G")), ["register B.S is renamed: R -> S!", "field B.S.G is renamed: F -> G!"]],
    [
      R(),
      register("S", 0, {}, field("F"), field("G", "1:1")),
      ["register B.S is renamed: R -> S!", "field B.S.G is new: 1"],
    ],
    [R(), register("S", 0, {}, field("G", "1:0")), ["register B.S is new: 0x0", "register B.R is gone: 0x0!"]],
    [R(), register("S", 4), ["register B.S is new: 0x4", "register B.R is gone: 0x0!"]],
    [R(), R({}, field("G", "1:0")), ["field B.R.G is new: [1:0]", "field B.R.F is gone: 0!"]],
    [
      [R(), register("S", 0)],
      [register("T", 0), register("U", 0)],
      ["register B.T is renamed: R -> T!", "register B.U is renamed: S -> U!"],
    ],
  ])("%#", (before, after, expected) =>
    expect(diff(inBlock(...[before].flat()), inBlock(...[after].flat()))).toEqual(expected),
  );
});

describe("a block", () => {
  const may = (...keys) => ({ permissions: Object.fromEntries(keys.map((key) => [key, true])) });
  const B = (ofRegion, more, base = 0) => block("B", base, [], more, ofRegion);
  const alone = (name, base, ofRegion) => block(name, base, [register("R", 0)], { relocatable: true }, ofRegion);
  const regions = (more, ...names) => ({
    ...B(),
    ...more,
    memoryRegions: names.map((name, at) => region(name, 256 * at)),
  });
  const raising = (...interrupts) => ({ name: "B", _types: ["Device"], interrupts });
  const inFormat = (format, more) =>
    block(
      "B",
      0,
      [register("R", 0, {}, field("F", "0:0", more))],
      {},
      { format, ...may(format === "SVD" ? "readable" : "atomics") },
    );

  test.each([
    [
      B(may("readable")),
      B(may("readable", "writeable", "executable", "cacheable", "atomics")),
      ["block B has another access: R -> RWXCA"],
    ],
    [B(may("readable", "writeable")), B(may("readable")), ["block B has another access: RW -> R!"]],
    [B(), B(may("readable")), ["block B has another access: none -> R"]],
    [B(may("readable")), B(), ["block B has another access: R -> none!"]],
    [
      B(),
      B({ addressUnitBits: 16, sizeUnknown: true, view: { name: "v" }, addressSpace: "s" }),
      [
        "block B has another address unit: 8 -> 16!",
        "block B has another view: none -> v!",
        "block B has another address space: none -> s!",
      ],
    ],
    [
      B({ sizeUnknown: true, addressSets: [] }),
      B({}, { properties: { bigendian: true } }),
      ["block B has another property: none -> bigendian!"],
    ],
    [
      B({}, { name: "uart@1F00" }),
      B({}, { name: "uart@2000" }, 0x1_0000),
      ["block uart is moved: 0x0000_0000 -> 0x0001_0000!"],
    ],
    [alone("B", 0), block("B", 256, [register("R", 0)]), []],
    [alone("B", 16), alone("B", 0), []],
    [alone("B", 16), alone("B", 32), ["block B is moved: 0x0000_0010 -> 0x0000_0020!"]],
    [alone("C", 0, { name: "B" }), block("B", 256), ["register B.R is gone: 0x0!"]],
    [block("B", 256), alone("C", 0, { name: "B" }), ["register C.R is new: 0x0"]],
    [alone("C", 0), alone("D", 0), ["block D is renamed: C -> D!"]],
    [
      [],
      regions({ interrupts: [{ name: "i" }] }, "B", "x@10"),
      ["block B is new: 0x0000_0000", "block B/x is new: 0x0000_0100"],
    ],
    [[], regions({ relocatable: true }, "x", "y"), ["block x is new: 0x0000_0000", "block y is new: 0x0000_0100"]],
    [
      regions({}, "x", "y"),
      regions({ interrupts: [{}], properties: { a: true } }, "x", "y"),
      ["block B/x has another property: none -> a", "interrupt B/x.0 is new"],
    ],
    [
      raising({ name: "i", numberAtReceiver: null, receiver: "a" }),
      raising({ name: "i", numberAtReceiver: 1, receiver: "b" }),
      ["interrupt B.i has another receiver: a -> b!"],
    ],
    [
      inFormat("SVD", { volatile: true, properties: { a: 1 } }),
      inFormat("DUH", { access: "RO", properties: { a: 2 } }),
      ["field B.R.F has another access: RW -> RO!"],
    ],
  ])("%#", (before, after, expected) => expect(diff(before, after)).toEqual(expected));

  test("the same change is one line for instances, and not for other types or for the blocks themselves", () => {
    const chip = (name, base) =>
      ["U0", "U1", "V"].map((each, at) =>
        block(each, base + 256 * at, [register(name, 0)], { properties: { a: base } }),
      );
    expect(diff(chip("R", 0), chip("S", 0))).toEqual([
      "register {U0, U1}.S is renamed: R -> S!",
      "register V.S is renamed: R -> S!",
    ]);
    expect(diff(chip("R", 0), chip("R", 4096))).toHaveLength(6);
  });

  test("what an edition hides is not listed, on either side", () => {
    const designOf = (...names) =>
      outlines(inBlock(...names.map((name) => register(name, 4 * "ABCD".indexOf(name[0]), {}, field(name)))));
    const hiding = ({ whole }, shown) => ({ whole, shown: shown.whole });
    const before = hiding(designOf("Aold", "Bsecret", "Csecret"), designOf("Aold"));
    const after = hiding(designOf("Asecret", "Bshown", "Dsecret"), designOf("Bshown"));
    expect(linesOf(compare(before, after))).toEqual(["register B.Bshown is new: 0x4"]);
  });
});

describe("like changes", () => {
  const named = (names, more = () => ({}), fields = () => []) =>
    inBlock(
      ...names
        .split(" ")
        .filter(Boolean)
        .map((name, at) => register(name, 4 * at, more(at), ...fields(at))),
    );
  const resizing =
    (...places) =>
    (at) => ({ size: places.includes(at) ? 16 : 32 });
  const resized = (names) => names.split("; ").map((name) => `register B.${name} is resized: 32 -> 16!`);
  const SIX = "A0 A1 A2 A3 A4 A5";
  const GRID = "A[0][0] A[0][1] A[1][0] A[1][1] A[2][0] A[2][1]";

  test.each([
    [SIX, [0, 1, 2], "A0; A1; A2"],
    [SIX, [0, 1, 2, 4], "A[0..2, 4]"],
    ["A10 A9 B0", [0, 1, 2], "A[n]; B0"],
    ["A00 A01 A[x] A[1x]", [0, 1, 2, 3], "A00; A01; A[x]; A[1x]"],
    [GRID, [0, 1, 2, 3, 4, 5], "A[n][m]"],
    [GRID, [0, 1, 2, 3], "A[0..1][n]"],
    [GRID, [1, 3, 5], "A[n][1]"],
  ])("%s, of which %j change", (names, places, expected) =>
    expect(diff(named(names), named(names, resizing(...places)))).toEqual(resized(expected)),
  );

  const flags = (count, more) =>
    inBlock(register("R", 0, {}, ...Array.from({ length: count }, (_, at) => field(`F${at}`, `${at}:${at}`, more))));

  test.each([
    [named("A0 A1"), named("B0 B1"), ["register B.B[n] is renamed: A[n] -> B[n]!"]],
    [named("A1 A0"), named("B0 B1"), ["register B.B0 is renamed: A1 -> B0!", "register B.B1 is renamed: A0 -> B1!"]],
    [named("A0 C1"), named("B0 B1"), ["register B.B0 is renamed: A0 -> B0!", "register B.B1 is renamed: C1 -> B1!"]],
    [named(""), named(GRID), ["register B.A[n][m] is new: 0x0..0x14"]],
    [named(GRID), named(""), ["register B.A[n][m] is gone: 0x0..0x14!"]],
    [
      named(""),
      named("A[0] A[1] A[3] A[4]"),
      ["register B.A[0..1] is new: 0x0..0x4", "register B.A[3..4] is new: 0x8..0xC"],
    ],
    [
      named("A1 A2"),
      named("A1 A2", undefined, (at) => [field("F"), field(`G${at + 1}_${at + 1}_12`, "1:1")]),
      ["field B.A[n].G[n]_[m]_12 is new: 1"],
    ],
    [
      flags(3),
      flags(3, { volatile: true }),
      [0, 1, 2].map((at) => `field B.R.F${at} has another volatility: none -> yes!`),
    ],
    [flags(4), flags(4, { volatile: true }), ["field B.R.F[n] has another volatility: none -> yes!"]],
  ])("%#", (before, after, expected) => expect(diff(before, after)).toEqual(expected));
});

test("Markdown, whole", () => {
  expect(changesAsMarkdown([])).toBe("Software would notice no change.\n");
  expect(changesAsMarkdown([{ kind: "field", change: "reset", name: "a\n\n``b", after: "1", breaking: false }])).toBe(
    "### 1 compatible change\n\n| Name | Change | Before | Now |\n| --- | --- | --- | --- |\n| ``` a ``b ``` | field has another reset | `none` | `1` |\n",
  );
});

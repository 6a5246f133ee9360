// CMSIS-SVD, rule by rule. The expected values are worked out from the schema's documentation.
import { describe, expect, test } from "vitest";
import { prose, wordingOf } from "../../src/design/descriptions.js";
import { Layouts } from "../../src/design/svd/peripheral-layouts.js";
import { isTrue, parseIndices, parseNumber } from "../../src/design/svd/svd-numbers.js";
import { xml } from "./chips/formats.js";
import { outline, read } from "./outline.js";

const chip = (peripheral, more) => xml("device", { ...more, peripherals: { peripheral } });
const block = (name, baseAddress, register, more) => ({ name, baseAddress, registers: { register }, ...more });
const at = (name, addressOffset, more) => ({ name, addressOffset, ...more });
const dim = (count, dimIncrement, dimIndex) => ({ dim: count, dimIncrement, dimIndex });
const from = (base) => ({ "@derivedFrom": base });
const having = (...field) => ({ fields: { field } });
const F = having({ name: "F", bitRange: "[0:0]" });
const inBlock = (registers, more) => outline(chip({ name: "P", baseAddress: 0, registers, ...more }));

test.each([
  ["0x1F", 31],
  ["0X1f", 31],
  ["#101", 5],
  ["0b11", 3],
  ["120", 120],
  ["+70", 70],
  ["-70", -70],
  ["1k", 1024],
  ["2M", 2 ** 21],
  ["0x10g", 2 ** 34],
  ["1T", 2 ** 40],
  ["16u", 16],
  ["16l", 16],
  ["0x1AULL", 26],
  ["0xFFFFFFFFFFFFFFFF", 2n ** 64n - 1n],
  ["18446744073709551615", 2n ** 64n - 1n],
  ...["", "x1", "1x", "0x", "#2", "1 k", "1lll", "--1", "1.5", "9".repeat(200)].map((text) => [text, undefined]),
])("the number %j", (text, value) => expect(parseNumber(text)).toBe(value));

test("true and 1 are true", () => {
  expect(["true", "TRUE", "1", "10", "01", "false", undefined].filter(isTrue)).toEqual(["true", "TRUE", "1"]);
});

test.each([
  ["10-12", "10 11 12", 3],
  ["12 - 10", "12 11 10", 3],
  ["A - C", "A B C", 3],
  ["c-a", "c b a", 3],
  ["3-3", "3 4 5", 1],
  ["a, b ,c,d", "a b c", 4],
  ["a,,c", "a 1 c", 3],
  ["x1-2", "x1-2 1 2", 1],
  ["1-2x", "1-2x 1 2", 1],
])("three indices from %j", (text, indices, given) => {
  expect(parseIndices(text, 3)).toEqual({ indices: indices.split(" "), given });
});

describe("a field's bits", () => {
  const bitsOf = async (...fields) =>
    (await inBlock({ register: at("R", 0, having(...fields)) })).join("; ").replace("R@0/32", "").replaceAll(" RW", "");
  const NO_BITS = "; P.R.F: it has no bits, so it is left out [incomplete]";

  test.each([
    [{ bitRange: "[17:14]" }, " | F[17:14]"],
    [{ bitRange: "[  7  :  4  ]" }, " | F[7:4]"],
    [{ bitRange: "7:4" }, " | F[7:4]"],
    [{ bitRange: "[3]" }, " | F[3:3]"],
    [{ lsb: 4, msb: 7 }, " | F[7:4]"],
    [{ bitOffset: 4 }, " | F[4:4]"],
    [{ bitOffset: 4, bitWidth: 3 }, " | F[6:4]"],
    [{ lsb: 4, bitWidth: 3 }, " | F[6:4]"],
    [{ bitRange: "[4:7]" }, " | F[7:4]; P.R.F: its bits are given backwards, and are taken as 7:4 [bad-value]"],
    [{ bitOffset: 4, bitWidth: 0 }, NO_BITS],
    [{ lsb: 4 }, NO_BITS],
    [{ msb: 4 }, NO_BITS],
    [{ bitWidth: 4 }, NO_BITS],
    [{}, NO_BITS],
    [{ bitRange: "x[7:4]" }, 'error: <bitRange> must be like [7:0], not "x[7:4]"'],
    [{ bitRange: "[7:4]x" }, 'error: <bitRange> must be like [7:0], not "[7:4]x"'],
    [{ bitOffset: -1 }, 'error: <bitOffset> must be a number from 0 up, not "-1"'],
    [{ bitOffset: 0, bitWidth: 65_537 }, "error: 65537 bits is past the limit of 65536 in a register"],
  ])("%j", async (bits, expected) => expect(await bitsOf({ name: "F", ...bits })).toBe(expected));

  describe.each([{ bitOffset: 2, bitWidth: 3 }, { lsb: 2, msb: 4 }, { bitRange: "[4:2]" }])(
    "derived from %j",
    (bits) => {
      test.each([
        [{}, "G[4:2]"],
        [{ bitOffset: 8 }, "G[10:8]"],
        [{ bitWidth: 6 }, "G[7:2]"],
        [{ bitOffset: 8, bitWidth: 1 }, "G[8:8]"],
        [{ bitRange: "[9:8]" }, "G[9:8]"],
        [{ lsb: 8, msb: 12 }, "G[12:8]"],
      ])("with %j", async (own, expected) => {
        const derived = at("S", 4, having({ ...from("R.F"), name: "G", ...own }));
        const lines = await inBlock({ register: [at("R", 0, having({ name: "F", ...bits })), derived] });
        expect(lines.slice(1)).toEqual([`S@4/32 | ${expected} RW`]);
      });
    },
  );
});

describe("a field", () => {
  const fieldOf = async (more, register) => {
    const lines = await inBlock({
      register: at("R", 0, { ...having({ name: "F", bitRange: "[3:0]", ...more }), ...register }),
    });
    return lines.join("; ").replace(/^R@0\/32\S* \| /, "");
  };
  const values = (enumeratedValue, more) => ({ enumeratedValues: { ...more, enumeratedValue } });
  const CLEARING = { modifiedWriteValues: "oneToClear", readAction: "set", writeConstraint: { writeAsRead: 1 } };
  const MEANING = { dimArrayIndex: { enumeratedValue: { name: "TX", value: 1 } } };

  test.each([
    [{}, CLEARING, "F[3:0] RW readEffect=SET writeConstraint={as-read} writeEffect=ONE_TO_CLEAR"],
    [{ access: "read-only" }, CLEARING, "F[3:0] RO readEffect=SET"],
    [{ access: "write-only" }, CLEARING, "F[3:0] WO writeConstraint={as-read} writeEffect=ONE_TO_CLEAR"],
    [{ access: "no-access" }, CLEARING, "F[3:0] NA"],
    [{ modifiedWriteValues: "modify" }, { modifiedWriteValues: "set" }, "F[3:0] RW"],
    [{ access: "writeOnce" }, {}, "F[3:0] WO writeOnce"],
    [{}, { access: "read-writeOnce" }, "F[3:0] RW writeOnce"],
    [{ readAction: "modifyExternal" }, {}, "F[3:0] RW readEffect=MODIFY_EXTERNAL"],
    [{ writeConstraint: { useEnumeratedValues: true } }, {}, "F[3:0] RW writeConstraint={enumerated}"],
    [{ writeConstraint: { range: { minimum: 2 } } }, {}, "F[3:0] RW writeConstraint={range 2}"],
    [{ writeConstraint: { range: { maximum: 9 } } }, {}, "F[3:0] RW writeConstraint={range 9}"],
    [{ writeConstraint: { writeAsRead: false } }, {}, "F[3:0] RW"],
    [
      { writeConstraint: { range: { minimum: "a", maximum: "b" } } },
      {},
      'F[3:0] RW; P.R.F: <minimum> must be a number from 0 up, not "a" [bad-value]; P.R.F: <maximum> must be a number from 0 up, not "b" [bad-value]',
    ],
    [{ resetValue: "x" }, {}, 'F[3:0] RW; P.R.F: <resetValue> must be a number from 0 up, not "x" [bad-value]'],
    [
      values({ name: "A", value: 0, description: "a\n b" }, { name: "e", usage: "read-write" }),
      {},
      "F[3:0] RW enumerationName=e values={0 A a b}",
    ],
    [
      values({ value: 1 }, { name: "e", headerEnumName: "h", usage: "read" }),
      {},
      "F[3:0] RW enumerationName=h values={1 read}",
    ],
    [
      values([
        { name: "A", value: "#1x0X" },
        { name: "B", value: "0bx11" },
      ]),
      {},
      "F[3:0] RW values={8 10 A} / {3 11 B}",
    ],
    [
      values([
        { name: "A", isDefault: 1 },
        { name: "B", isDefault: 1, value: 2 },
      ]),
      {},
      "F[3:0] RW values={A} / {2 B}",
    ],
    ...[undefined, -1, "#1x2", "y#1x"].map((value) => [
      values({ name: "A", value }),
      {},
      'F[3:0] RW; P.R.F: the value of "A" is not a number from 0 up, so it is left out [bad-value]',
    ]),
    [
      {},
      values({ name: "A", value: 1 }),
      "F[3:0] RW; P.R: its <enumeratedValues> belong to none of its fields, and are left out [unused]",
    ],
    [
      { name: "F%s", description: "No. %s", ...dim(2, 8), ...MEANING },
      {},
      'F0[3:0] RW "No. 0" | F1[11:8] RW "No. 1" notes=Index 1 is TX.',
    ],
    [
      { name: "F%s", ...dim(2, 4, "A,B"), ...values({ name: "V", value: 1, description: "Of %s" }) },
      {},
      "FA[3:0] RW values={1 V Of A} | FB[7:4] RW values={1 V Of B}",
    ],
    [
      { name: "F%s", dim: 2 },
      {},
      "F0[3:0] RW | F1[7:4] RW; P.R.F%s: the array has no <dimIncrement>, so 4 is taken [bad-array]",
    ],
  ])("%j in %j", async (field, register, expected) => expect(await fieldOf(field, register)).toBe(expected));
});

describe("registers", () => {
  const ARRAY = at("A%s", 0, { ...dim(6, 4), description: "No. %s", ...F });
  const INDEXED = { dimArrayIndex: { enumeratedValue: [{ name: "RX", description: "In", value: 1 }] } };
  const bare = (lines) => lines.map((line) => line.replace(" | F[0:0] RW", ""));

  test.each([
    ["a short array is listed", at("A[%s]", 8, { ...dim(2, 4), ...F }), ["A[0]@8/32", "A[1]@c/32"]],
    ["one of five is not", at("A[%s]", 8, { ...dim(5, 4, "2-6"), ...F }), ["A[n]@8+4*(2..6)/32"]],
    ["an array without %s", at("A", 0, { ...dim(2, 4), ...F }), ["A[0]@0/32", "A[1]@4/32"]],
    ["an array of one without %s", at("A", 0, { dim: 1, ...F }), ["A@0/32"]],
    ["an array of one", at("A%s", 0, { dim: 1, ...F }), ["A0@0/32"]],
    ["no dim", at("A%s", 0, F), ["A0@0/32", "P.A%s: <dim> is missing, so it is shown as a single element [bad-array]"]],
    [
      "a dim of 0",
      at("A", 0, { dim: 0, ...F }),
      ["A@0/32", "P.A: <dim> is 0, so it is shown as a single element [bad-array]"],
    ],
    [
      "no increment",
      at("A%s", 0, { dim: 2, size: 16, ...F }),
      ["A0@0/16", "A1@2/16", "P.A%s: the array has no <dimIncrement>, so 2 is taken [bad-array]"],
    ],
    [
      "too few indices",
      at("A%s", 0, { ...dim(2, 4, "X"), ...F }),
      ["AX@0/32", "A1@4/32", "P.A%s: <dim> is 2, but <dimIndex> gives 1 [bad-array]"],
    ],
    [
      "what an index means",
      at("A%s", 0, { ...dim(2, 4), ...INDEXED, ...F }),
      ["A0@0/32", "A1@4/32 notes=Index 1 is RX: In."],
    ],
    [
      "the same, in one table",
      at("A%s", 0, { ...dim(5, 4), ...INDEXED, ...F }),
      ["A[n]@0+4*(0..4)/32 notes=Index 1 is RX: In."],
    ],
    [
      "a display name",
      at("A%s", 0, { ...dim(2, 4), displayName: "Slot %s", description: "Holds", ...F }),
      ['A0@0/32 "Holds" title=Slot 0', 'A1@4/32 "Holds" title=Slot 1'],
    ],
    [
      "a second name",
      at("A%s", 0, { ...dim(5, 4), displayName: "B%s", description: "Holds", ...F }),
      ['A[n]@0+4*(0..4)/32 "Holds" notes=Also called Bn.'],
    ],
    ["no offset", { name: "A" }, ["P.A: it has no <addressOffset>, so it is left out [incomplete]"]],
    ["no name", { addressOffset: 0 }, ["error: this <register> has no name"]],
    [
      "too many elements",
      at("A%s", 0, dim(2 ** 30 + 1, 4)),
      ["error: an array of 1073741825 is past the limit of 1073741824"],
    ],
    [
      "too many named elements",
      at("A%s", 0, dim(262_145, 4, "A,B")),
      ["error: an array of 262145 is past the limit of 262144"],
    ],
    ["no fields", at("A_[%s]", 0, dim(5, 4)), ["A_[n]@0+4*(0..4)/32 | A[31:0] RW"]],
    ["no fields, and only an index for a name", at("%s", 0, dim(1, 4, "X")), ["X@0/32 | value[31:0] RW"]],
    [
      "no fields, but values",
      at("A", 0, { enumeratedValues: { enumeratedValue: { name: "V", value: 1 } } }),
      ["A@0/32 | A[31:0] RW values={1 V}"],
    ],
    [
      "protection and a type",
      at("A", 0, { protection: "n", dataType: "int8_t", ...F }),
      ["A@0/32 dataType=int8_t protection=non-secure"],
    ],
    [
      "an unknown protection",
      at("A", 0, { protection: "toString", ...F }),
      ["A@0/32", 'P.A: <protection> must be s, n or p, not "toString" [unknown-word]'],
    ],
    ["an alternate group", at("A", 0, { alternateGroup: "G", ...F }), ["A_G@0/32 view={alternate group G}"]],
    [
      "one name three times",
      [0, 4, 8].map((offset) => at("A", offset, F)),
      [
        "A@0/32",
        "A_2@4/32",
        "A_3@8/32",
        "P.A: another register has this name, so this one gets a number [repeated-name]",
        "P.A: another register has this name, so this one gets a number [repeated-name]",
      ],
    ],
    ["reserved twice", [0, 4].map((offset) => at("Reserved", offset, F)), ["Reserved@0/32", "Reserved_2@4/32"]],
    [
      "a name that an element has",
      [ARRAY, at("A2", 64, F)],
      [
        'A[n]@0+4*(0..5)/32 "No. n"',
        "A2_2@40/32",
        "P.A2: another register has this name, so this one gets a number [repeated-name]",
      ],
    ],
    [
      "a name that an element of a long array has",
      [at("A%s", 0, { ...dim(5000, 4), ...F }), at("A2", 0x8000, F)],
      [
        "A[n]@0+4*(0..4999)/32",
        "A2_2@8000/32",
        "P.A2: another register has this name, so this one gets a number [repeated-name]",
      ],
    ],
    [
      "an element whose name is taken",
      [at("A1", 64, F), at("A%s", 0, { ...dim(5, 4), ...F })],
      [
        "A1@40/32",
        "A0@0/32",
        "A1_2@4/32",
        "A2@8/32",
        "A3@c/32",
        "A4@10/32",
        "P.A1: another register has this name, so this one gets a number [repeated-name]",
      ],
    ],
    [
      "a copy of an array with a number",
      [ARRAY, at("B12", 64, from("A%s"))],
      ['A[n]@0+4*(0..5)/32 "No. n"', 'B12@40/32 "No. 12"'],
    ],
    ["a copy of an element", [ARRAY, at("B1x", 64, from("A3"))], ['A[n]@0+4*(0..5)/32 "No. n"', 'B1x@40/32 "No. 3"']],
    ["a copy of an array", [ARRAY, at("B", 64, from(" A "))], ['A[n]@0+4*(0..5)/32 "No. n"', 'B@40/32 "No. n"']],
    [
      "an array that is a copy",
      [ARRAY, at("B%s", 64, { ...from("A%s"), dim: 1 })],
      ['A[n]@0+4*(0..5)/32 "No. n"', 'B0@40/32 "No. 0"'],
    ],
    [
      "a copy of a named element",
      [{ ...ARRAY, ...dim(1, 4, "X"), name: "A%sZ" }, at("B", 64, from("AXZ"))],
      ['AXZ@0/32 "No. X"', 'B@40/32 "No. X"'],
    ],
    [
      "a copy of an element without %s",
      [{ ...ARRAY, name: "A" }, at("B", 64, from("A[5]"))],
      ['A[n]@0+4*(0..5)/32 "No. n"', 'B@40/32 "No. 5"'],
    ],
    ...["A6", "A1x", "Ax1", "B"].map((name) => [
      `a copy of ${name}`,
      [ARRAY, at("B", 64, { ...from(name), ...F })],
      [
        'A[n]@0+4*(0..5)/32 "No. n"',
        "B@40/32",
        `B: it is derived from "${name}", which does not exist [missing-reference]`,
      ],
    ]),
  ])("%s", async (_, register, expected) => expect(bare(await inBlock({ register }))).toEqual(expected));

  test.each([
    [4, ""],
    [5, " arrayName=A[n]"],
  ])("%i shuffled elements", async (count, details) => {
    const indices = [1, 0, 2, 3, 4].slice(0, count).join();
    expect(bare(await inBlock({ register: at("A%s", 0, { ...dim(count, 4, indices), ...F }) })).slice(0, 2)).toEqual([
      `A1@0/32${details}`,
      "A0@4/32",
    ]);
  });

  test.each([
    ["A-P", 16, ""],
    ["A-Q", 17, " arrayName=R[n]"],
  ])("the elements %s", async (indices, count, details) => {
    expect(bare(await inBlock({ register: at("R%s", 0, { ...dim(count, 4, indices), ...F }) }))[0]).toBe(
      `RA@0/32${details}`,
    );
  });

  test("a reset from outside gives way to a field's, and is cut to the size", async () => {
    const register = at("R", 0, {
      size: 8,
      ...having({ name: "F", bitRange: "[3:2]", resetValue: 1 }, { name: "G", bitRange: "[5:4]" }),
    });
    expect(await inBlock({ register }, { resetValue: 0xfff })).toEqual(["R@0/8=f7 | F[3:2]=1 RW | G[5:4]=3 RW"]);
  });

  test("a reset that cannot be read is unknown, and not the one from outside", async () => {
    expect(bare(await inBlock({ register: at("R", 0, { resetValue: "?", ...F }) }, { resetValue: 1 }))).toEqual([
      "R@0/32",
      'P.R: <resetValue> must be a number from 0 up, not "?" [bad-value]',
    ]);
  });

  test("a derived register's fields replace those of the same name, bits or element", async () => {
    const base = having(
      { name: "A", bitRange: "[0:0]" },
      { name: "B", bitRange: "[2:1]" },
      { name: "C%s", bitRange: "[4:4]", ...dim(2, 1) },
      { name: "K", bitRange: "[7:7]" },
    );
    const own = having(
      { name: "A", bitRange: "[8:8]" },
      { name: "X", bitRange: "[2:1]" },
      { name: "C1", bitRange: "[9:9]" },
    );
    const lines = await inBlock({ register: [at("R", 0, base), at("S", 4, { ...from("R"), ...own })] });
    expect(lines.slice(1)).toEqual(["S@4/32 | X[2:1] RW | C0[4:4] RW | K[7:7] RW | A[8:8] RW | C1[9:9] RW"]);
  });

  test.each([
    [99, undefined],
    [101, "derivedFrom is chained past the limit of 100"],
  ])("a chain of %i", async (count, error) => {
    const chain = Array.from({ length: count }, (_, place) => at(`R${place + 1}`, 4 + 4 * place, from(`R${place}`)));
    for (const register of [
      [at("R0", 0), ...chain],
      [...chain.toReversed(), at("R0", 0)],
    ])
      expect((await read(chip(block("P", 0, register)))).error).toBe(error);
  });

  describe("alternates", () => {
    const of = (alternateRegister, more) => ({ alternateRegister, ...F, ...more });
    test.each([
      ["of a register", [at("A", 0, F), at("B", 0, of("A"))], ["B@0/32 alternateOf=A"]],
      ["of a part of one", [at("A", 0, F), at("B", 3, of("A", { size: 8 }))], ["B@3/8 alternateOf=A"]],
      ["of a narrower one inside it", [at("A", 3, { size: 8, ...F }), at("B", 0, of("A"))], ["B@0/32 alternateOf=A"]],
      ["of an array, by its stem", [ARRAY, at("B%s", 0, of("A", dim(6, 4)))], ["B[n]@0+4*(0..5)/32 alternateOf=A[n]"]],
      ["of one element", [ARRAY, at("B", 8, of("A%s"))], ["B@8/32 alternateOf=A2"]],
      [
        "of other elements",
        [ARRAY, at("B%s", 4, of("A%s", dim(2, 8)))],
        ["B0@4/32 alternateOf=A1", "B1@c/32 alternateOf=A3"],
      ],
      [
        "all of one register",
        [at("A", 0, F), at("B%s", 0, of("A", { ...dim(2, 2), size: 16 }))],
        ["B0@0/16 alternateOf=A", "B1@2/16 alternateOf=A"],
      ],
      [
        "of the one before",
        [at("A", 0, F), at("B", 4, of("A"))],
        [
          "B@4/32 alternateOf=A",
          'P.B: it is declared an alternate of "A", which is at another address [bad-alternate]',
        ],
      ],
      [
        "of an array elsewhere",
        [ARRAY, at("B", 64, of("A%s"))],
        [
          "B@40/32 alternateOf=A0",
          'P.B: it is declared an alternate of "A0", which is at another address [bad-alternate]',
        ],
      ],
      [
        "of nothing",
        [at("A", 0, F), at("B", 4, of("Z%s"))],
        ["B@4/32 alternateOf=Z", 'P.B: it is declared an alternate of "Z", which does not exist [bad-alternate]'],
      ],
    ])("%s", async (_, register, expected) => expect(bare(await inBlock({ register })).slice(1)).toEqual(expected));

    test("a copy of an alternate is one only where it overlaps", async () => {
      const register = [
        at("A", 0, F),
        at("B", 0, of("A")),
        at("C", 4, from("A")),
        at("D", 4, from("B")),
        at("E", 8, from("B")),
      ];
      expect(bare(await inBlock({ register })).slice(3)).toEqual(["D@4/32 alternateOf=C", "E@8/32"]);
    });
  });

  describe("clusters", () => {
    const R = at("R", 4, F);
    test.each([
      ["a description stands in", at("C", 16, { description: "Of C", register: R }), ['C.R@14/32 "Of C"']],
      [
        "or is a note",
        at("C%s", 16, { ...dim(2, 8), description: "Of %s", register: { ...R, description: "Own" } }),
        ['C0.R@14/32 "Own" notes=In C0: Of 0.', 'C1.R@1c/32 "Own" notes=In C1: Of 1.'],
      ],
      [
        "two dimensions",
        at("C[%s]", 0, { ...dim(2, 64), register: at("R%s", 0, { ...dim(3, 4), description: "No. %s", ...F }) }),
        ['C[n].R[m]@0+40*(0..1)+4*(0..2)/32 "No. m"'],
      ],
      [
        "one of them shuffled",
        at("C%s", 0, { ...dim(2, 64, "1,0"), register: at("R%s", 0, { ...dim(5, 4), ...F }) }),
        ["C1.R[m]@0+4*(0..4)/32 arrayName=C[n].R[m]", "C0.R[m]@40+4*(0..4)/32"],
      ],
      [
        "no increment",
        at("C%s", 0, { dim: 2, register: R }),
        ["C0.R@4/32", "P.C%s: the array has no <dimIncrement>, so only its first element is shown [bad-array]"],
      ],
      [
        "alternates",
        [
          at("A", 0, { description: "One", register: R }),
          at("B", 0, { alternateCluster: "A", cluster: at("I", 0, { register: R }) }),
        ],
        ['A.R@4/32 "One" view={cluster A One}', "B.I.R@4/32 view={cluster B A}"],
      ],
      [
        "alternates inside another",
        at("O", 0, { cluster: [at("A", 0, { register: R }), at("B", 0, { alternateCluster: "A[%s]", register: R })] }),
        ["O.A.R@4/32 view={cluster O.A}", "O.B.R@4/32 view={cluster O.B A}"],
      ],
      [
        "a base in another scope",
        [at("A", 0, { register: R }), at("B", 16, { register: at("S", 0, { ...from("R"), ...F }) })],
        [
          "A.R@4/32",
          "B.S@10/32",
          'S: it is derived from "R", which is not in its scope; another scope needs a full path, such as "P.A.R" [missing-reference]',
        ],
      ],
    ])("%s", async (_, cluster, expected) => expect(bare(await inBlock({ cluster }))).toEqual(expected));
  });

  test("the peripheral's words go round each name, also that of an alternate", async () => {
    const register = [at("A", 0), at("B", 0, { alternateRegister: "A", ...F })];
    expect(await inBlock({ register }, { prependToName: "X_", appendToName: "_Y" })).toEqual([
      "X_A_Y@0/32 | X_A_Y[31:0] RW",
      "X_B_Y@0/32 alternateOf=X_A_Y | F[0:0] RW",
    ]);
  });

  test("values may be named by the end of their path, if all of that name are alike", async () => {
    const valued = (name, offset, enumeratedValues) =>
      at(name, offset, having({ name: "F", bitRange: "[0:0]", enumeratedValues }));
    const set = { name: "E", enumeratedValue: { name: "ON", value: 1 } };
    const lines = await inBlock({ register: [valued("A", 0, set), valued("B", 4, set), valued("C", 8, from("F.E"))] });
    expect(lines.slice(2)).toEqual(["C@8/32 | F[0:0] RW enumerationName=E values={1 ON}"]);
  });
});

describe("peripherals", () => {
  const R = at("R", 4);
  const range = (offset, size, more) => ({ offset, size, ...more });

  test("the whole of one, as the object model", async () => {
    const interrupt = [
      { name: "I", value: 3, description: "One" },
      { name: "I", value: 3, description: "Two" },
      { name: "I", value: 3 },
    ];
    const addressBlock = [
      range(0, 16, { usage: "buffer", protection: "p" }),
      range(16, 16, { usage: "reserved", protection: "s" }),
      range(32, 4, { protection: "n" }),
    ];
    const more = {
      description: "Words",
      headerStructName: "P_t",
      protection: "s",
      disableCondition: "off",
      addressBlock,
      interrupt,
    };
    const { design, warnings } = await read(chip(block("P", 256, R, more)));
    const set = (base, mask) => ({ base, mask, _types: ["AddressSet"] });
    const permissions = {
      readable: true,
      writeable: true,
      executable: false,
      cacheable: false,
      atomics: false,
      _types: ["Permissions"],
    };
    const region = {
      name: "P",
      description: "",
      baseAddress: 256,
      addressSets: [set(256, 15), set(288, 3)],
      reservedSets: [set(272, 15)],
      permissions,
      registerMap: expect.anything(),
      format: "SVD",
      typeName: "P_t",
      _types: ["MemoryRegion"],
    };
    const notes = [
      "Its registers need secure access, unless they say otherwise.",
      "It is disabled while off.",
      "The addresses from offset 0x0 are a buffer and need privileged access.",
      "The addresses from offset 0x20 need non-secure access.",
    ];
    const interrupts = [{ name: "I", description: "One\nTwo", numberAtReceiver: 3, _types: ["Interrupt"] }];
    const device = {
      name: "P",
      title: "P",
      description: "Words",
      notes,
      memoryRegions: [region],
      interrupts,
      _types: ["P", "Device", "Component"],
    };
    expect([design, warnings]).toEqual([
      { name: "", vendor: "", version: "", description: "", components: [device], _types: ["Chip"] },
      [],
    ]);
  });

  test.each([
    [block("P", 0x100, R), ["P 100-107"]],
    [block("P", 0x100, at("R", 0x1_0000)), ["P 100-10103"]],
    [block("P", 0x100, at("R", 0x1_0004)), ["P 10104-10107"]],
    [block("P", 0x100, []), ["P 100-100"]],
    [block("P", 0x100, [], { addressBlock: range(0, 16, { usage: "reserved" }) }), ["P r100-10f"]],
    [block("P", 0x100, R, { addressBlock: range(16, 16, { usage: "reserved" }) }), ["P 100-107 r110-11f"]],
    [
      block("P", 0x100, [], { addressBlock: range("a", 6) }),
      ["P 100-105", 'P: <offset> must be a number from 0 up, not "a" [bad-value]'],
    ],
    [
      block("P", 0x100, [], { addressBlock: range(0, "a") }),
      ["P 100-100", 'P: <size> must be a number from 0 up, not "a" [bad-value]'],
    ],
    [block("P%s", 0x100, R, dim(2, 16)), ["P0 100-107", "P1 110-117"]],
    [block("P", undefined, R), ["P: it has no <baseAddress>, so it is left out [incomplete]"]],
    [
      block("P", 0, R, { interrupt: { name: "I", value: "x" } }),
      ["P 0-7", `P.I: the interrupt's number is "x", which is not a number [bad-value]`],
    ],
    [
      block("P", 0, R, { interrupt: [1, 2].map((value) => ({ name: "I", value })) }),
      ["P 0-7", "P.I: another interrupt has this name [repeated-name]"],
    ],
  ])("the addresses of %j", async (peripheral, expected) => {
    const { ranges, warnings } = await read(chip(peripheral));
    expect([...ranges, ...warnings]).toEqual(expected);
  });

  test("an array's instances have their index, and their shared registers have n", async () => {
    const register = [
      at("R", 0, { description: "Of %s", ...having({ name: "F", bitRange: "[0:0]", description: "In %s" }) }),
      at("S%s", 4, { ...dim(1, 4), description: "Own %s", ...F }),
    ];
    const more = { ...dim(2, 16), description: "No. %s", interrupt: { name: "I%s", description: "From %s", value: 1 } };
    const { devices, lines } = await read(
      chip([block("P%s", 0, register, more), block("Q%s", 0, [], { ...dim(2, 16), alternatePeripheral: "P%s" })]),
    );
    expect(devices[1]).toMatchObject({ description: "No. 1", interrupts: [{ name: "I1", description: "From 1" }] });
    expect(devices[3].alternateOf).toBe("P1");
    expect(lines.slice(0, 2)).toEqual(['R@0/32 "Of n" | F[0:0] RW "In n"', 'S0@4/32 "Own 0" | F[0:0] RW']);
  });

  test("a derived one has its own words round the names", async () => {
    const peripherals = [
      block("P", 0, at("R", 0, F)),
      { ...from("P"), name: "Q", baseAddress: 16, prependToName: "Q" },
      { ...from("P"), name: "S", baseAddress: 32, appendToName: "S" },
    ];
    expect((await outline(chip(peripherals))).map((line) => line.split("@")[0])).toEqual(["R", "QR", "RS"]);
  });

  /** Each is `NAME`, `NAME:GROUP` or `NAME:GROUP:REGISTER`. */
  test.each([
    ["UART0 UART1", "UART", "UART"],
    ["SPI_10 SPI_11", "SPI", "SPI"],
    ["DMA[0] DMA[1]", "DMA", "DMA"],
    ["GPIOA GPIOB", "GPIO", "GPIO"],
    ["PA PB", "PA", "PA and PB"],
    ["A:G B:G", "G", "G"],
    ["A:G B:G C:G:S", "A G", "A and B"],
    ["U0:G1 U1:G2", "U G1", "U"],
    ["U0:G U1:H", "U0 G", "U0"],
    ["U0 U1 U::S", "U0", "U0 and U1"],
    ["U U1", "U", "U"],
    ["A:G B:G G::S", "A G", "A and B"],
    ["Device", "Device_2", "Device"],
    ["Device0 Device1", "Device0", "Device0 and Device1"],
    ["T10 T9 T8 T11 T1::S", "T10", "T8 to T11"],
    ["T08 T09 T10 T11 X", "T08", "T08 to T11 and X"],
    ["I2C1 I2C2 I2C3 I2C4 X", "I2C1", "I2C1 to I2C4 and X"],
    ["T1 T2 T3 X", "T1", "T1, T2, T3 and X"],
    ["PA PB PC PD", "PA", "PA to PD"],
    ["A C E G I", "A", "A, C, E, G and I"],
    ["K A C E G I", "K", "A and Like Blocks"],
    ["A::A_R B::B_R", "A", "A and B"],
    ["A::R_A B::R_B", "A", "A and B"],
    ["A::A_R B::B_S", "A", "A"],
  ])("the first of %s has the types %s, and the title %s", async (blocks, types, title) => {
    const peripherals = blocks.split(" ").map((each, place) => {
      const [name, group, register = "R"] = each.split(":");
      return block(name, 16 * place, at(register, 0), { groupName: group || undefined });
    });
    const [first] = (await read(chip(peripherals))).devices;
    expect([first._types, first.title]).toEqual([[...types.split(" "), "Device", "Component"], title]);
  });

  test.each([
    ["A C", "A, C"],
    ["A C E", "A, C, E"],
    ["A C E G", "A and 3 more"],
  ])("the links of %s are made from %s", async (names, linkTitle) => {
    const [first] = (await read(chip(names.split(" ").map((name, place) => block(name, 16 * place, R))))).devices;
    expect([first.linkTitle, first.titleIsList, Object.keys(first).includes("linkTitle")]).toEqual([
      linkTitle,
      true,
      false,
    ]);
  });

  test.each([
    ["offset", { addressOffset: 8 }],
    ["size", { size: 16 }],
    ["count", dim(6, 4)],
    ["stride", dim(5, 8)],
    ["field name", having({ name: "G", bitRange: "[0:0]" })],
    ["field place", having({ name: "F", bitRange: "[1:1]" })],
    ["field width", having({ name: "F", bitRange: "[1:0]" })],
  ])("blocks with another %s are another type", async (_, change) => {
    const usual = at("R%s", 0, { ...dim(5, 4), ...F });
    const { devices } = await read(
      chip([block("A", 0, usual), block("B", 256, { ...usual, ...change }), block("C", 512, { ...usual, ...change })]),
    );
    expect(devices.map(({ _types }) => _types[0])).toEqual(["A", "B", "B"]);
  });

  test("blocks without registers are one type only if they are derived", async () => {
    const { devices } = await read(chip([block("A", 0), block("B", 16), { ...from("A"), name: "C", baseAddress: 32 }]));
    expect(devices.map(({ _types }) => _types[0])).toEqual(["A", "B", "A"]);
  });
});

describe("the device", () => {
  const spaced = (count, step, more) =>
    Array.from({ length: count }, (_, place) => at(`R${place}`, step * place, more));

  test.each([
    [32, { register: spaced(17, 4) }, undefined],
    [32, { register: spaced(16, 4) }, 32],
    [32, { register: spaced(17, 1) }, 32],
    [32, { register: spaced(17, 8) }, 32],
    [32, { register: [...spaced(17, 4), at("Z", 65)] }, 32],
    [32, { register: [...spaced(17, 4), at("Z", 64, { alternateRegister: "R16" })] }, undefined],
    [16, { register: spaced(17, 1, { size: 8 }) }, 16],
    [16, { cluster: at("C", 0, { size: 16, register: spaced(17, 2) }) }, undefined],
    [32, { register: spaced(16, 64, dim(2, 4)) }, undefined],
    [4, { register: spaced(17, 8) }, 4],
    [8, { register: spaced(17, 4) }, undefined],
  ])("addressUnitBits: %#", async (addressUnitBits, registers, kept) => {
    const { devices, warnings } = await read(chip({ name: "P", baseAddress: 0, registers }, { addressUnitBits }));
    const doubt = `<addressUnitBits> is ${addressUnitBits}, but the spacing of the registers fits byte addresses, so addresses are taken to count bytes [address-units]`;
    expect([devices[0].memoryRegions[0].addressUnitBits, warnings]).toEqual([
      kept,
      kept || addressUnitBits === 8 ? [] : [doubt],
    ]);
  });

  test("its processor, with the security regions that are on", async () => {
    const region = [
      { "@name": "flash", base: [0, 16], limit: [15, 31], access: ["c", "n"] },
      { "@enabled": 0, base: 32, limit: 47 },
      { "@enabled": "true", base: 48 },
    ];
    const cpu = { name: "CM33", sauRegionsConfig: [{ region }, { "@enabled": false, region }] };
    expect((await read(chip([], { cpu }))).design.cpu).toEqual({
      name: "CM33",
      sauRegions: [
        { name: "flash", base: "0", limit: "15", access: "non-secure callable" },
        { name: "flash", base: "16", limit: "31", access: "non-secure" },
        { name: "", base: "48", limit: "", access: "" },
      ],
    });
    expect((await read(chip([], { cpu: { name: "CM0", sauRegionsConfig: "" } }))).design.cpu).toEqual({ name: "CM0" });
  });

  test("it needs its peripherals", async () =>
    expect(await outline("<device/>")).toEqual(["error: this <device> has no <peripherals>"]));
});

test.each([
  [undefined, ""],
  ["a  b\tc", "a b c"],
  ["a\n  b", "a b"],
  ["a\n \t\nb", "a\nb"],
  ["a\\nb\\r\\nc\\n", "a\nb\nc"],
  ["Set it to\n1. Then wait.", "Set it to 1. Then wait."],
  ["Modes:\n  - a\n    goes on\n  - b\n  too\nAfter\nit", "Modes:\n- a goes on\n- b too\nAfter it"],
  ...["* a", "• a", "10) a", "0x1F: a", "0b1x = a", "12'b1_0: a", "'hF = a", "1Fh: a", "10xb - a", "1 – a"].map(
    (item) => [`Is\n${item}\n${item}`, `Is\n${item}\n${item}`],
  ),
  ...["-a", "1.5 V", "a 1: b", "1-2", "x: a"].map((line) => [`Is\n${line}\n${line}`, `Is ${line} ${line}`]),
])("the description %j", (text, expected) => expect(prose(text)).toBe(expected));

test.each([
  ["rx_ctrl", "Words", { description: "Words" }],
  ["Rx Ctrl %s", "Words", { description: "Words" }],
  ["WORDS.", "Words", { description: "Words" }],
  ["Receive  control", "", { description: "Receive control" }],
  ["Receive control", "Words", { description: "Words", title: "Receive control" }],
  ["RXC[%s].1", "Words", { description: "Words", note: "Also called RXC[%s].1." }],
])("RX_CTRL's display name %j, beside %j", (name, description, expected) => {
  expect(wordingOf("RX_CTRL", name, description)).toEqual(expected);
});

test("layouts whose words would run together are told apart", () => {
  const layouts = new Layouts();
  const keyOf = (name, offset) =>
    layouts.keyOf([{ levels: [{ name, offset, axes: [] }], size: 32, fields: [] }], String);
  const keys = [keyOf("FIRST", 0), keyOf("R1", 12), keyOf("R11", 2), keyOf("R1", 12)];
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 2, 1]);
});

describe("the type of a peripheral", () => {
  const typesOf = async (...peripherals) => {
    const placed = peripherals.map((each, place) => ({ ...each, baseAddress: 256 * place }));
    return (await read(chip(placed))).devices.map(({ _types }) => _types[0]).join(" ");
  };
  const one = (name, register = at("R", 0), more = {}) => block(name, 0, register, more);
  const field = (name, bitRange) => having({ name, bitRange });

  test.each([
    ["offset", at("R", 0), at("R", 4)],
    ["name", at("R", 0), at("S", 0)],
    ["size", at("R", 0), at("R", 0, { size: 16 })],
    ["count", at("R%s", 0, dim(2, 4)), at("R%s", 0, dim(3, 4))],
    ["stride", at("R%s", 0, dim(2, 4)), at("R%s", 0, dim(2, 8))],
    ["field's name", at("R", 0, F), at("R", 0, field("G", "[0:0]"))],
    ["field's place", at("R", 0, F), at("R", 0, field("F", "[1:1]"))],
    ["field's width", at("R", 0, F), at("R", 0, field("F", "[1:0]"))],
  ])("differs where a register's %s does", async (_, register, other) => {
    expect(await typesOf(one("T0", register), one("T1", register))).toBe("T T");
    expect(await typesOf(one("T0", register), one("T1", other), one("T2", other))).toBe("T0 T1 T1");
  });

  test.each([
    [[one("A", undefined, { groupName: "G" }), one("B", undefined, { groupName: "G" })], "G G"],
    [[one("A", undefined, { groupName: "G1" }), one("B", undefined, { groupName: "G2" })], "A A"],
    [[one("A", undefined, { groupName: "G10" }), one("B", undefined, { groupName: "H10" })], "A B"],
    [[one("A", undefined, { groupName: "1G" }), one("B", undefined, { groupName: "2G" })], "A B"],
    [[one("T0"), one("U0"), one("T1", at("S", 0))], "T0 T0 T1"],
    [[one("T0"), one("T1"), one("T", at("S", 0))], "T0 T0 T"],
    [[one("T"), one("T1")], "T T"],
    [[one("Component"), one("Device", at("S", 0))], "Component_2 Device_2"],
    [[one("A", []), one("B", [])], "A B"],
  ])("is named for its group or its stem, if that is free: %#", async (peripherals, expected) => {
    expect(await typesOf(...peripherals)).toBe(expected);
  });

  test.each([
    [[at("P0_A", 0), at("P0_B", 4)], [at("P1_A", 0), at("P1_B", 4)], "P P"],
    [[at("A_P0", 0), at("B_P0", 4)], [at("A_P1", 0), at("B_P1", 4)], "P P"],
    [[at("P0_A", 0), at("B", 4)], [at("P1_A", 0), at("B", 4)], "P0 P1"],
    [[at("A_P0", 0), at("B", 4)], [at("A_P1", 0), at("B", 4)], "P0 P1"],
  ])("is shared where every register has its peripheral's name: %#", async (first, second, expected) => {
    expect(await typesOf(one("P0", first), one("P1", second))).toBe(expected);
  });
});

test.each([
  [{ prependToName: "X_" }, "X_R@0/32"],
  [{ appendToName: "_X" }, "R_X@0/32"],
  [{ size: 16 }, "R@0/16"],
  [{ resetValue: 5 }, "R@0/32=5"],
])("a derived peripheral with %j has registers of its own", async (more, expected) => {
  const lines = await outline(
    chip([block("A", 0, at("R", 0)), { ...from("A"), name: "B", baseAddress: 256, ...more }]),
  );
  expect(lines.map((line) => line.split(" ")[0])).toEqual(["R@0/32", expected]);
});

test.each([
  [{ description: "Of %s" }, 'F[0:0] RW "Of A"'],
  [
    {
      enumeratedValues: {
        enumeratedValue: [
          { name: "X", value: 0 },
          { name: "V%s", value: 1 },
        ],
      },
    },
    "F[0:0] RW values={0 X} / {1 VA}",
  ],
  [
    { enumeratedValues: { enumeratedValue: { name: "V", value: 1, description: "Of %s" } } },
    "F[0:0] RW values={1 V Of A}",
  ],
])("a field's %j takes the index of its register", async (more, expected) => {
  const register = at("R%s", 0, { ...dim(2, 4, "A,B"), ...having({ name: "F", bitRange: "[0:0]", ...more }) });
  expect((await inBlock({ register }))[0].split(" | ")[1]).toBe(expected);
});

test("the device's name, vendor, version and series are the chip's", async () => {
  const facts = { name: "N", vendor: "V", version: "1.2", series: "S" };
  expect((await read(chip(block("P", 0, at("R", 0)), facts))).design).toMatchObject({ ...facts, _types: ["Chip"] });
  expect((await read(chip(block("P", 0, at("R", 0))))).design).toMatchObject({ name: "", vendor: "", version: "" });
});

test("a register takes the access of its cluster", async () => {
  const cluster = at("C", 0, { access: "read-only", register: at("R", 0, F) });
  expect((await inBlock({ cluster }))[0]).toContain("F[0:0] RO");
});

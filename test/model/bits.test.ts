// The quick arithmetic on numbers, held to that on bigints.
import { expect, test } from "vitest";
import { addressSetsOf, merged } from "../../runtime/model/addresses.js";
import {
  bitsAt,
  bothBits,
  fits,
  minus,
  mirrored,
  ones,
  plus,
  times,
  withBits,
} from "../../runtime/model/registers/bits.js";

const EDGES = [0, 1, 5, 31, 32, 33, 52, 53, 54, 64];
const VALUES = [
  0n,
  0xa5c3_96f1n,
  0x1a_5c39_6f1e_2d4bn,
  ...EDGES.flatMap((bits) => [1n << BigInt(bits), (1n << BigInt(bits)) - 1n]),
];
const usual = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const maskOf = (width) => (1n << BigInt(width)) - 1n;

function differences(cases, work, reference) {
  const wrong = cases.filter((each) => work(...each.map(usual)) !== usual(reference(...each)));
  return wrong.slice(0, 3);
}

test.each([
  [plus, (a, b) => a + b],
  [minus, (a, b) => a - b],
  [times, (a, b) => a * b],
  [bothBits, (a, b) => a & b],
])("%o", (work, reference) => {
  expect(
    differences(
      VALUES.flatMap((a) => VALUES.map((b) => [a, b])),
      work,
      reference,
    ),
  ).toEqual([]);
});

const slices = [...VALUES, -1n, -0x1234_5678_9an].flatMap((value) =>
  EDGES.flatMap((lsb) => EDGES.map((width) => [value, BigInt(lsb), BigInt(width)])),
);

test("a slice of a value", () => {
  expect(differences(slices, bitsAt, (value, lsb, width) => (value >> lsb) & maskOf(width))).toEqual([]);
  const replacing = slices.map((each) => [...each, 0xf0f0_f0f0_f0f0_f0f5n & maskOf(each[2])]);
  expect(
    differences(replacing, withBits, (value, lsb, width, bits) => (value & ~(maskOf(width) << lsb)) | (bits << lsb)),
  ).toEqual([]);
});

test("masks, and what fits in them", () => {
  expect(EDGES.map(ones)).toEqual(EDGES.map((width) => usual(maskOf(width))));
  expect(
    slices.filter(([value, , width]) => fits(usual(value), Number(width)) !== (value >= 0n && value <= maskOf(width))),
  ).toEqual([]);
  expect(mirrored(0b0110_1, 8)).toBe(0b1011_0000);
});

test("a range is the fewest aligned sets", () => {
  const setsOf = (base, top) =>
    addressSetsOf({ base, top })
      .map((set) => `${set.base}+${set.mask}`)
      .join(" ");
  expect([setsOf(0, 12), setsOf(6, 32), setsOf(8, 15)]).toEqual(["0+7 8+3 12+0", "6+1 8+7 16+15 32+0", "8+7"]);
});

test("ranges that touch or overlap are one", () => {
  const ranges = [
    [20, 29],
    [0, 9],
    [2, 3],
    [10, 12],
    [14, 15],
    [25, 31],
  ].map(([base, top]) => ({ base, top }));
  expect(merged(ranges).map(({ base, top }) => [base, top])).toEqual([
    [0, 12],
    [14, 15],
    [20, 31],
  ]);
});

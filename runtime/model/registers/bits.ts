// Arithmetic on addresses and bits. Most fit a JavaScript number, which is many times faster than a bigint.
import { type Int, int } from "../../jinja/values.js";

/** A value of which only the bits in `mask` are known. The others are 0 in `value`. */
export interface KnownBits {
  readonly value: Int;
  readonly mask: Int;
}

const POWERS = Array.from({ length: 54 }, (_, bits) => 2 ** bits);

export function plus(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return int(BigInt(a) + BigInt(b));
}

export const minus = (a: Int, b: Int): Int => plus(a, -b);

export function times(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b;
  return int(BigInt(a) * BigInt(b));
}

/**
 * The same number. `plus` may give a small one in a box, having seen large ones; stored in a field, that would make V8
 * box the same property of every other field.
 */
export const unboxed = (count: number): number => ((count | 0) === count ? count | 0 : count);

export function ones(width: number): Int {
  return width < POWERS.length ? POWERS[width] - 1 : (1n << BigInt(width)) - 1n;
}

export function fits(value: Int, width: number): boolean {
  if (value < 0) return false;
  return typeof value === "number" ? width >= POWERS.length || value < POWERS[width] : value >> BigInt(width) === 0n;
}

/** `width` bits of a value, from `lsb` up. */
export function bitsAt(value: Int, lsb: number, width: number): Int {
  if (isWord(value) && lsb < 32 && width < 32) return (value >>> lsb) & ~(-1 << width);
  if (typeof value === "number" && value >= 0 && lsb < POWERS.length && width < POWERS.length)
    return Math.floor(value / POWERS[lsb]) % POWERS[width];
  return int(BigInt.asUintN(width, BigInt(value) >> BigInt(lsb)));
}

const isWord = (value: Int): value is number => typeof value === "number" && value >>> 0 === value;

export function bothBits(a: Int, b: Int): Int {
  return isWord(a) && isWord(b) ? (a & b) >>> 0 : int(BigInt(a) & BigInt(b));
}

/** A value with `width` bits from `lsb` up replaced. */
export function withBits(value: Int, lsb: number, width: number, bits: Int): Int {
  if (isWord(value) && typeof bits === "number" && lsb + width <= 32)
    return ((value & ~((POWERS[width] - 1) << lsb)) | (bits << lsb)) >>> 0;
  const shift = BigInt(lsb);
  return int((BigInt(value) & ~(BigInt(ones(width)) << shift)) | (BigInt(bits) << shift));
}

/** The known bits of a part of a value. With no mask, all are. */
export function knownBits(value: Int, mask: Int | undefined, lsb: number, width: number): KnownBits {
  const known = mask === undefined ? ones(width) : bitsAt(mask, lsb, width);
  return { value: bothBits(bitsAt(value, lsb, width), known), mask: known };
}

/** With its bits in the other order. */
export const mirrored = (value: Int, width: number): Int =>
  int(BigInt(`0b${[...value.toString(2).padStart(width, "0")].reverse().join("")}`));

// Digits and padding from tables, since V8's `toString(16)` and `padStart` are slow.
import { checkRepeat } from "../render-limits.js";

const LONGEST_KEPT = 64;
const runsOf = (character: string): string[] =>
  Array.from({ length: LONGEST_KEPT + 1 }, (_, count) => character.repeat(count));
const SPACES = runsOf(" ");
const ZEROS = runsOf("0");

/** A character so many times; nothing for a negative count. */
export function filler(character: string, count: number): string {
  if (count <= 0) return "";
  if (count <= LONGEST_KEPT && character === " ") return SPACES[count];
  if (count <= LONGEST_KEPT && character === "0") return ZEROS[count];
  checkRepeat(count);
  return character.repeat(count);
}

const pairsOf = (digits: string): string[] =>
  Array.from({ length: 256 }, (_, byte) => digits[byte >> 4] + digits[byte & 15]);
const LOWER_PAIRS = pairsOf("0123456789abcdef");
const UPPER_PAIRS = pairsOf("0123456789ABCDEF");

/** The hexadecimal digits of an integer that is not negative. */
export function hexDigits(value: number | bigint, isUpper = false): string {
  if (typeof value === "bigint" || value > 0xffff_ffff)
    return isUpper ? value.toString(16).toUpperCase() : value.toString(16);
  const pairs = isUpper ? UPPER_PAIRS : LOWER_PAIRS;
  let digits = "";
  let rest = value >>> 0;
  while (rest > 0xff) {
    digits = pairs[rest & 0xff] + digits;
    rest >>>= 8;
  }
  return (rest > 0xf ? pairs[rest] : pairs[rest][1]) + digits;
}

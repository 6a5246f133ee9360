// Numbers and indices as SVD files write them.
import { type Int, int } from "../../../runtime/jinja/values.js";

const SHORT = /^(?:0[xX][\da-fA-F]{1,13}|\d{1,15})$/;
const NUMBER = /^(?:\+|(-))?(0x[\da-f]+|(?:0b|#)[01]+|\d+)([kmgt]?)(?:u?l{0,2})$/i;
const RANGE = /^(?:(\d+)\s*-\s*(\d+)|([A-Za-z])\s*-\s*([A-Za-z]))$/;

/** What `k`, `m`, `g` or `t` after a number multiplies it by. */
export function scaleOf(letter: string): bigint {
  if (!letter) return 1n;
  const power = " kmgt".indexOf(letter.toLowerCase());
  return 1n << BigInt(10 * power);
}

/** Decimal, `0x`, or binary after `#` or `0b`, perhaps scaled. */
export function parseNumber(text: string): Int | undefined {
  if (SHORT.test(text)) return Number(text);
  const match = text.length < 200 && NUMBER.exec(text);
  if (!match) return undefined;
  const [, minus, digits, scale] = match;
  const size = BigInt(digits.replace("#", "0b")) * scaleOf(scale);
  return int(minus ? -size : size);
}

export const isTrue = (text: string | undefined): boolean => /^(?:true|1)$/i.test(text ?? "");

export interface DimIndices {
  /** As many as were asked for. Those that the text lacks are made up. */
  readonly indices: string[];
  /** How many the text gives. */
  readonly given: number;
}

/** A `dimIndex`: a list, or a range of numbers or letters, which may run downwards. */
export function parseIndices(text: string, count: number): DimIndices {
  const [isRange, from, to, fromLetter, toLetter] = RANGE.exec(text) ?? [];
  if (!isRange) {
    const listed = text.split(",").map((index) => index.trim());
    return { indices: Array.from({ length: count }, (_, at) => listed[at] || `${at}`), given: listed.length };
  }
  const first = from ? Number(from) : fromLetter.charCodeAt(0);
  const last = from ? Number(to) : toLetter.charCodeAt(0);
  const step = last < first ? -1 : 1;
  const indexAt = (at: number): string => (from ? `${first + at * step}` : String.fromCharCode(first + at * step));
  return { indices: Array.from({ length: count }, (_, at) => indexAt(at)), given: Math.abs(last - first) + 1 };
}

// Filters for the bits of integers of any size.
import { Fault } from "../jinja/fault.js";
import { type Int, int, isInt, wrongType } from "../jinja/values.js";

/** A longer shift is a mistake, and would fill the memory. */
const MOST_BITS = 1 << 20;

export function wholeNumber(value: unknown): bigint {
  if (!isInt(value)) throw wrongType(value, "a whole number");
  return BigInt(value);
}

function bitCount(value: unknown): bigint {
  const count = wholeNumber(value);
  if (count < 0 || count > MOST_BITS) throw new Fault(`a count of bits must be from 0 to ${MOST_BITS}, not ${count}`);
  return count;
}

/**
 * The bits that are set in both.
 * @filter bit_and
 * @takes value=number other=number
 */
export function bitAnd(value: unknown, other: unknown): Int {
  return int(wholeNumber(value) & wholeNumber(other));
}

/**
 * The bits that are set in either.
 * @filter bit_or
 * @takes value=number other=number
 */
export function bitOr(value: unknown, other: unknown): Int {
  return int(wholeNumber(value) | wholeNumber(other));
}

/**
 * The bits that are set in just one.
 * @filter bit_xor
 * @takes value=number other=number
 */
export function bitXor(value: unknown, other: unknown): Int {
  return int(wholeNumber(value) ^ wholeNumber(other));
}

/**
 * Inverts the lowest `width` bits. `5 | bit_not(4)` gives `10`. With no width, it is Python's `~`.
 * @filter bit_not
 * @takes value=number
 */
export function bitNot(value: unknown, width: unknown = null): Int {
  const inverted = ~wholeNumber(value);
  return int(width === null ? inverted : BigInt.asUintN(Number(bitCount(width)), inverted));
}

/**
 * Python's `<<`.
 * @filter shift_left
 * @takes value=number count=number
 */
export function shiftLeft(value: unknown, count: unknown): Int {
  return int(wholeNumber(value) << bitCount(count));
}

/**
 * Python's `>>`.
 * @filter shift_right
 * @takes value=number count=number
 */
export function shiftRight(value: unknown, count: unknown): Int {
  return int(wholeNumber(value) >> bitCount(count));
}

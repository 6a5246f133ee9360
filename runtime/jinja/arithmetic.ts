// Python's operators. Each tries small integers itself, and leaves the rest to a slower function.

import { Fault } from "./fault.js";
import { percentFormat } from "./format/percent.js";
import { type At, attempt } from "./placing.js";
import { html } from "./printing.js";
import { checkRepeat, MAX_POWER_BITS } from "./render-limits.js";
import {
  type Dynamic,
  float,
  type Int,
  int,
  isFloat,
  isInt,
  isList,
  isNumeric,
  isSmall,
  isText,
  isTuple,
  Markup,
  type Numeric,
  refuseType,
  requireDefined,
  toDouble,
  tuple,
  typeName,
} from "./values.js";

const whole = (value: unknown): value is Int | boolean => isInt(value) || typeof value === "boolean";

function numeric(
  operator: string,
  a: unknown,
  b: unknown,
  onInts: (a: bigint, b: bigint) => bigint | number,
  onFloats: (a: number, b: number) => number,
): Numeric {
  // Adding zero takes the sign from an integer's zero.
  if (typeof a === "number" && typeof b === "number" && !(isSmall(a) && isSmall(b)))
    return float(onFloats(a + 0, b + 0));
  if (!isNumeric(a) || !isNumeric(b)) {
    requireDefined(a);
    requireDefined(b);
    throw new Fault(`cannot apply ${operator} to ${typeName(a)} and ${typeName(b)}`);
  }
  if (!whole(a) || !whole(b)) return float(onFloats(toDouble(a), toDouble(b)));
  const result = onInts(BigInt(a), BigInt(b));
  return typeof result === "bigint" ? int(result) : float(result);
}

function nonZero<T extends number | bigint>(divisor: T): T {
  if (divisor === 0 || divisor === 0n) throw new Fault("division by zero");
  return divisor;
}

export function add(a: unknown, b: unknown, at?: At): Dynamic {
  if (typeof a === "string" && typeof b === "string") return a + b;
  return isSmall(a) && isSmall(b) && isSmall(a + b) ? a + b : attempt(at, otherAdd, a, b);
}

function otherAdd(a: unknown, b: unknown): unknown {
  if (isText(a) && isText(b)) return new Markup(html(a) + html(b));
  if (isList(a) && isList(b)) return a.concat(b);
  if (isTuple(a) && isTuple(b)) return tuple([...a, ...b]);
  return numeric(
    "+",
    a,
    b,
    (x, y) => x + y,
    (x, y) => x + y,
  );
}

export function subtract(a: unknown, b: unknown, at?: At): Dynamic {
  return isSmall(a) && isSmall(b) && isSmall(a - b) ? a - b : attempt(at, otherSubtract, a, b);
}

function otherSubtract(a: unknown, b: unknown): unknown {
  if (a instanceof Set && b instanceof Set) return new Set([...a].filter((item) => !b.has(item)));
  return numeric(
    "-",
    a,
    b,
    (x, y) => x - y,
    (x, y) => x - y,
  );
}

export function multiply(a: unknown, b: unknown, at?: At): Dynamic {
  return isSmall(a) && isSmall(b) && isSmall(a * b) ? a * b + 0 : attempt(at, otherMultiply, a, b);
}

function otherMultiply(a: unknown, b: unknown): unknown {
  const count = whole(a) ? a : b;
  const items = whole(a) ? b : a;
  if (whole(count) && (isText(items) || isList(items) || isTuple(items))) {
    return repeat(items, Math.max(0, Number(count)));
  }
  return numeric(
    "*",
    a,
    b,
    (x, y) => x * y,
    (x, y) => x * y,
  );
}

function repeat(items: string | Markup | unknown[], count: number): unknown {
  const { length } = isText(items) ? items.toString() : items;
  checkRepeat(length * count);
  const times = length ? count : 0;
  if (typeof items === "string") return items.repeat(times);
  if (items instanceof Markup) return new Markup(items.$text.repeat(times));
  const repeated = Array.from({ length: length * times }, (_, index) => items[index % length]);
  return isTuple(items) ? tuple(repeated) : repeated;
}

export function divide(a: unknown, b: unknown, at?: At): Dynamic {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return float((a + 0) / b);
  return attempt(at, otherDivide, a, b);
}

function otherDivide(a: unknown, b: unknown): Numeric {
  return numeric("/", a, b, exactQuotient, (x, y) => x / nonZero(y));
}

const absolute = (value: bigint): bigint => (value < 0n ? -value : value);
const bitLength = (value: bigint): number => absolute(value).toString(2).length;
const signsDiffer = (a: number | bigint, b: number | bigint): boolean => a < 0 !== b < 0;

/** Well over the 53 that a double keeps, so that it is rounded only once. */
const QUOTIENT_BITS = 66;

/** The double nearest to `a / b`, even where neither fits in one. */
function exactQuotient(a: bigint, b: bigint): number {
  const sign = signsDiffer(a, nonZero(b)) ? -1 : 1;
  const shift = QUOTIENT_BITS - bitLength(a) + bitLength(b);
  const top = absolute(a) << BigInt(Math.max(shift, 0));
  const bottom = absolute(b) << BigInt(Math.max(-shift, 0));
  // The lowest bit stands for any remainder, so that a near tie rounds the right way.
  const remainderBit = top % bottom ? 1n : 0n;
  const digits = Number((top / bottom) | remainderBit);
  // In two steps, since `2 ** -shift` alone may not fit in a double.
  const halfShift = shift >> 1;
  const quotient = digits * 2 ** -halfShift * 2 ** -(shift - halfShift);
  if (!Number.isFinite(quotient)) throw new Fault("the quotient is too large for a float");
  return sign * quotient;
}

const intModulo = (a: bigint, b: bigint): bigint => ((a % nonZero(b)) + b) % b;

function floatModulo(a: number, b: number): number {
  const rest = a % nonZero(b);
  if (rest === 0) return b < 0 ? -0 : 0;
  return signsDiffer(rest, b) ? rest + b : rest;
}

function floatFloorDivide(a: number, b: number): number {
  const rest = a % nonZero(b);
  const truncated = (a - rest) / b;
  const quotient = rest !== 0 && signsDiffer(rest, b) ? truncated - 1 : truncated;
  // A zero has the sign of the true quotient.
  if (quotient === 0) return 0 * (a / b);
  const floor = Math.floor(quotient);
  return quotient - floor > 0.5 ? floor + 1 : floor;
}

export function floorDivide(a: unknown, b: unknown, at?: At): Dynamic {
  return isSmall(a) && isSmall(b) && a >= 0 && b > 0 ? (a - (a % b)) / b : attempt(at, otherFloorDivide, a, b);
}

function otherFloorDivide(a: unknown, b: unknown): Numeric {
  return numeric("//", a, b, (x, y) => (x - intModulo(x, y)) / y, floatFloorDivide);
}

export function modulo(a: unknown, b: unknown, at?: At): Dynamic {
  return isSmall(a) && isSmall(b) && a >= 0 && b > 0 ? a % b : attempt(at, otherModulo, a, b);
}

function otherModulo(a: unknown, b: unknown): unknown {
  return isText(a) ? percentFormat(a, b) : numeric("%", a, b, intModulo, floatModulo);
}

const MAX_EXACT_EXPONENT = 400;

function floatPower(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  const finite = Number.isFinite(base) && Number.isFinite(exponent);
  if (finite && base === 0 && exponent < 0) throw new Fault("zero cannot be raised to a negative power");
  if (finite && base < 0 && !Number.isInteger(exponent)) throw new Fault("the result would be a complex number");
  const result = base ** exponent;
  if (finite && !Number.isFinite(result)) throw new Fault("the power is too large for a float");
  const canBeExact = finite && result !== 0 && Number.isInteger(exponent) && Math.abs(exponent) <= MAX_EXACT_EXPONENT;
  return canBeExact ? exactPower(base, exponent) : result;
}

/** V8's `**` can be one bit off where C's `pow`, which Python uses, is not: `10 ** -5`, for one. */
function exactPower(base: number, exponent: number): number {
  let scaled = base;
  let bits = 0n;
  while (!Number.isInteger(scaled)) {
    scaled *= 2;
    bits++;
  }
  const times = BigInt(Math.abs(exponent));
  const top = BigInt(scaled) ** times;
  const bottom = 1n << (bits * times);
  return exponent < 0 ? exactQuotient(bottom, top) : exactQuotient(top, bottom);
}

function intPower(base: bigint, exponent: bigint): bigint | number {
  if (exponent < 0n) return floatPower(toDouble(base), toDouble(exponent));
  if (exponent === 0n) return 1n;
  // For -1, 0 and 1 it matters only whether the exponent is odd, however large it is.
  if (base >= -1n && base <= 1n) return exponent & 1n ? base : base * base;
  if (BigInt(bitLength(base) - 1) * exponent > MAX_POWER_BITS) {
    throw new Fault(`the power is past the limit of ${MAX_POWER_BITS} bits`);
  }
  return base ** exponent;
}

/** By squaring, while the result is sure to be exact. */
function smallPower(base: number, exponent: number): number | undefined {
  let result = 1;
  let square = base;
  for (let rest = exponent; rest > 0; rest >>= 1) {
    if (rest & 1) result *= square;
    square *= square;
  }
  return isSmall(result) ? result + 0 : undefined;
}

export function power(a: unknown, b: unknown, at?: At): Dynamic {
  const quick = isSmall(a) && isSmall(b) && b >= 0 && b < 64 ? smallPower(a, b) : undefined;
  return quick ?? attempt(at, otherPower, a, b);
}

function otherPower(a: unknown, b: unknown): Numeric {
  return numeric("**", a, b, intPower, floatPower);
}

export function negate(value: unknown, at?: At): Dynamic {
  if (isSmall(value)) return 0 - value;
  return isFloat(value) ? float(-Number(value)) : subtract(0, positive(value, at));
}

export function positive(value: unknown, at?: At): Dynamic {
  if (!isNumeric(value)) return attempt(at, refuseType, value, "a number");
  return typeof value === "boolean" ? Number(value) : value;
}

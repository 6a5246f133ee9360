// Python's `int`, `float` and `round`.
import { Fault } from "./fault.js";
import { roundedQuotient, roundedSize } from "./format/decimal.js";
import { floatText } from "./printing.js";
import { strip } from "./strings.js";
import { float, type Int, int, isFloat, isInt, type Numeric } from "./values.js";

const PREFIXES: Readonly<Record<string, number>> = { "0b": 2, "0o": 8, "0x": 16 };
/** Python's own limit, since the time to read digits grows with their square. */
const MAX_DIGITS = 4300;

/** The usual forms, which JavaScript reads as Python does. */
const SHORT_INTEGER = /^-?\d{1,15}$/;
const PLAIN_DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** Every script's decimal digits, which Unicode keeps in runs of ten, as ASCII. */
function plainDigits(text: string): string {
  return strip(text).replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let first = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
    return `${(code - first) % 10}`;
  });
}

const isPowerOfTwo = (radix: number): boolean => (radix & (radix - 1)) === 0;

/** `int(text, base)`, or nothing if it is not an integer. */
export function parseIntText(text: string, base: number): Int | undefined {
  if (base === 10 && SHORT_INTEGER.test(text)) return Number(text) + 0;
  const [, sign, body] = /^([-+]?)(.*)$/s.exec(plainDigits(text).toLowerCase()) ?? [];
  const marked = PREFIXES[body.slice(0, 2)];
  const radix = base || (marked ?? 10);
  const digits = marked === radix ? body.slice(2).replace(/^_/, "") : body;
  if (radix < 2 || radix > 36 || !/^[\da-z]+(?:_[\da-z]+)*$/.test(digits)) return undefined;
  const hasLeadingZero = !base && !marked && /^0.*[1-9]/.test(digits);
  if (hasLeadingZero) return undefined;
  if (!isPowerOfTwo(radix) && digits.length > MAX_DIGITS) return undefined;
  let value = 0n;
  for (const digit of digits.replaceAll("_", "")) {
    const worth = Number.parseInt(digit, radix);
    if (Number.isNaN(worth)) return undefined;
    value = value * BigInt(radix) + BigInt(worth);
  }
  return int(sign === "-" ? -value : value);
}

/** `float(text)`, or nothing if it is not a number. */
export function parseFloatText(text: string): Numeric | undefined {
  if (PLAIN_DECIMAL.test(text)) return float(Number(text));
  const plain = plainDigits(text)
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, "");
  if (/^[-+]?nan$/.test(plain)) return Number.NaN;
  if (/^[-+]?inf(?:inity)?$/.test(plain)) return plain[0] === "-" ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/.test(plain) ? float(Number(plain)) : undefined;
}

/** A number as an integer; `toWhole` rounds a float. */
export function truncate(value: Numeric | boolean, toWhole: (value: number) => number = Math.trunc): Int {
  if (!isFloat(value)) return typeof value === "bigint" ? value : Number(value);
  if (!Number.isFinite(Number(value))) throw new Fault(`${floatText(Number(value))} cannot be an integer`);
  const whole = toWhole(Number(value)) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

function roundInt(whole: bigint, places: number): Int {
  if (places >= 0) return int(whole);
  if (-places > `${whole}`.length) return 0;
  const unit = 10n ** BigInt(-places);
  const size = roundedQuotient(whole < 0n ? -whole : whole, unit) * unit;
  return int(whole < 0n ? -size : size);
}

/** Rounding to more places than this changes no double, and to as many before the point leaves none. */
const MAX_PLACES = 400;

/** `round(value, places)`: half to even, on the exact value. */
export function roundTo(value: Numeric | boolean, places: number): Numeric {
  if (isInt(value) && places >= 0) return value;
  if (!isFloat(value)) return roundInt(BigInt(value), places);
  const double = Number(value);
  if (!Number.isFinite(double) || places > MAX_PLACES) return value;
  const size = places < -MAX_PLACES ? 0 : roundedSize(Math.abs(double), places);
  const negative = double < 0 || Object.is(double, -0);
  return float(negative ? -size : size);
}

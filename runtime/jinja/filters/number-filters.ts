import { divide, multiply, negate, positive, power } from "../arithmetic.js";
import { truthy } from "../comparisons.js";
import { Fault } from "../fault.js";
import { formatFloat } from "../format/format-spec.js";
import { parseFloatText, parseIntText, roundTo, truncate } from "../numerals.js";
import { str } from "../printing.js";
import {
  Float,
  float,
  isFloat,
  isInt,
  isNumeric,
  isText,
  type Numeric,
  requireDefined,
  toDouble,
  toIndex,
  wrongType,
} from "../values.js";

/**
 * The number without its sign.
 * @filter abs
 * @takes x=operand
 * @gives number
 */
export function abs(x: unknown): Numeric {
  if (typeof x === "number") return Math.abs(x);
  const value = positive(x);
  if (isFloat(value)) return float(Math.abs(Number(value)));
  return Number(value) < 0 ? negate(value) : value;
}

/**
 * The value as an integer, or `default`. `"0x1F" | int(base=16)` gives `31`.
 * @filter int
 * @gives number
 */
export function toInteger(value: unknown, default_: unknown = 0, base: unknown = 10): unknown {
  if (isInt(value)) return value;
  requireDefined(value);
  let number = value;
  if (isText(value)) {
    const whole = isInt(base) ? parseIntText(str(value), Number(base)) : undefined;
    number = whole ?? parseFloatText(str(value));
    if (isFloat(number) && !Number.isFinite(Number(number))) return default_;
  }
  if (!isNumeric(number) || Number.isNaN(number)) return default_;
  return truncate(number);
}

/**
 * The value as a float, or `default`.
 * @filter float
 * @gives number
 */
export function toFloat(value: unknown, default_: unknown = new Float(0)): unknown {
  requireDefined(value);
  if (isText(value)) return parseFloatText(str(value)) ?? default_;
  return isNumeric(value) ? float(toDouble(value)) : default_;
}

/**
 * Rounds to `precision` places. The method is `common` (half to even), `ceil` or `floor`.
 * @filter round
 * @takes value=operand precision=int
 * @gives number
 */
export function round(value: unknown, precision: unknown = 0, method: unknown = "common"): Numeric {
  const how = str(method);
  if (how !== "common" && how !== "ceil" && how !== "floor")
    throw new Fault('the method of round is "common", "ceil" or "floor"');
  const number = positive(value);
  if (how === "common") return precision === null ? truncate(roundTo(number, 0)) : roundTo(number, toIndex(precision));
  const unit = power(10, precision);
  const scaled = positive(multiply(number, unit));
  const whole = truncate(scaled, how === "ceil" ? Math.ceil : Math.floor);
  return divide(whole, unit);
}

const SIZE_PREFIXES = "kMGTPEZY";

/**
 * A number of bytes with a unit. `1500 | filesizeformat` gives `1.5 kB`; `binary` counts in KiB.
 * @filter filesizeformat
 */
export function filesizeformat(value: unknown, binary: unknown = false): string {
  const number = toFloat(value, null);
  if (!isNumeric(number)) throw wrongType(value, "a number of bytes");
  const bytes = Number(number);
  const base = truthy(binary) ? 1024 : 1000;
  if (bytes < base) return bytes === 1 ? "1 Byte" : `${truncate(number)} Bytes`;
  let step = 0;
  let limit = BigInt(base) ** 2n;
  // Not `>=`: a NaN takes the last prefix, as in Jinja2.
  while (step < SIZE_PREFIXES.length - 1 && !(bytes < limit)) {
    step++;
    limit *= BigInt(base);
  }
  const size = formatFloat((base * bytes) / Number(limit), { width: 0, precision: 1, type: "f" });
  const letter = SIZE_PREFIXES[step];
  const prefix = base === 1024 ? `${letter.toUpperCase()}i` : letter;
  return `${size} ${prefix}B`;
}

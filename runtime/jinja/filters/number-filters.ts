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
  requireDefined(value);
  const whole = isText(value) && isInt(base) ? parseIntText(str(value), Number(base)) : undefined;
  const number = whole ?? (isText(value) ? parseFloatText(str(value)) : value);
  if (!isNumeric(number) || Number.isNaN(number)) return default_;
  return isText(value) && isFloat(number) && !Number.isFinite(Number(number)) ? default_ : truncate(number);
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
  if (!/^(?:common|ceil|floor)$/.test(how)) throw new Fault('the method of round is "common", "ceil" or "floor"');
  const number = positive(value);
  if (how === "common") return precision === null ? truncate(roundTo(number, 0)) : roundTo(number, toIndex(precision));
  const unit = power(10, precision);
  return divide(truncate(positive(multiply(number, unit)), how === "ceil" ? Math.ceil : Math.floor), unit);
}

/**
 * A number of bytes with a unit. `1500 | filesizeformat` gives `1.5 kB`; `binary` counts in KiB.
 * @filter filesizeformat
 */
export function filesizeformat(value: unknown, binary: unknown = false): string {
  const number = toFloat(value, null);
  if (!isNumeric(number)) throw wrongType(value, "a number of bytes");
  const [bytes, base] = [Number(number), truthy(binary) ? 1024 : 1000];
  if (bytes < base) return bytes === 1 ? "1 Byte" : `${truncate(number)} Bytes`;
  let step = 1;
  while (step < 8 && !(bytes < BigInt(base) ** BigInt(step + 1))) step++;
  const letter = "kMGTPEZY"[step - 1];
  const size = formatFloat((base * bytes) / Number(BigInt(base) ** BigInt(step + 1)), {
    width: 0,
    precision: 1,
    type: "f",
  });
  return `${size} ${base === 1024 ? `${letter.toUpperCase()}i` : letter}B`;
}

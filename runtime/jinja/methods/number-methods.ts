import { positive } from "../arithmetic.js";
import { Float, type Int, isFloat, type Numeric } from "../values.js";

const binary = (value: Int | boolean): string => BigInt(value).toString(2).replace("-", "");

/** @method int.bit_length */
export function bitLength(self: Int | boolean): number {
  if (typeof self === "number" && self === self >>> 0) return 32 - Math.clz32(self);
  return self ? binary(self).length : 0;
}

/** @method int.bit_count */
export function bitCount(self: Int | boolean): number {
  return binary(self).replaceAll("0", "").length;
}

/** @method float.is_integer */
export function isInteger(self: number | Float): boolean {
  return Number.isInteger(Number(self));
}

/** @property int.real float.real int.numerator */
export function real(self: Numeric | boolean): Numeric {
  return positive(self);
}

/** @property int.imag float.imag */
export function imag(self: Numeric | boolean): Numeric {
  return isFloat(self) ? new Float(0) : 0;
}

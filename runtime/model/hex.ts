import { filler, hexDigits } from "../jinja/format/digits.js";
import { grouped } from "../jinja/format/format-spec.js";
import { checkRepeat } from "../jinja/render-limits.js";
import { Float, isInt, toIndex, wrongType } from "../jinja/values.js";

export function hex(value: unknown, digits = 1, separator = "_"): string {
  if (value === 0 && digits === 1) return "0x0";
  if (!isInt(value)) throw wrongType(value, "an integer");
  const sign = value < 0 ? "-" : "";
  const magnitude = value < 0 ? -value : value;
  const significant = hexDigits(magnitude, true);
  const text = filler("0", digits - significant.length) + significant;
  const shown = separator && text.length > 4 ? grouped(text, 4, separator) : text;
  return `${sign}0x${shown}`;
}

/** A boolean, or a float with a whole value, counts as an integer. */
const asInteger = (value: unknown): unknown =>
  typeof value === "boolean" || value instanceof Float ? Number(value) : value;

/**
 * An integer in hexadecimal. `65536 | format_hex` gives `0x1_0000`.
 * @filter format_hex
 * @takes value=int
 */
export function formatHex(value: unknown): string {
  return hex(asInteger(value));
}

/**
 * An address, padded to a number of bytes. `65536 | hex_addr` gives `0x0001_0000`.
 * @filter hex_addr
 * @takes value=int pad_bytes=int
 */
export function hexAddr(value: unknown, padBytes: unknown = 4): string {
  checkRepeat(toIndex(padBytes));
  return hex(asInteger(value), toIndex(padBytes) * 2);
}

// How tables write bits, resets, formulas and views.

import { grouped } from "../../jinja/format/format-spec.js";
import type { Int } from "../../jinja/values.js";
import type { View } from "../../model/design-model.js";
import { hex } from "../../model/hex.js";
import type { Value } from "../../model/registers/attribute-types.js";
import { bitsAt, type KnownBits, ones } from "../../model/registers/bits.js";
import type { Dimension, RegisterEntry } from "../../model/registers/entry.js";
import type { Field } from "../../model/registers/field.js";
import { numberText } from "../../model/registers/side-effects.js";
import { ENGLISH, type Labels } from "../labels.js";

const LONGEST_SUMMARY = 200;
const LONGEST_CAPTION = 120;
const FIRST_SENTENCE = /^.{12,}?[.!?](?= +[A-Z])/;

const DIGITS = "0123456789ABCDEF";
const SMALL_RESETS = Array.from(DIGITS, (digit) => `0x${digit}`);

export const bitsOf = ({ lsb, width }: Field): string => (width === 1 ? `${lsb}` : `[${lsb + width - 1}:${lsb}]`);

/** A description's first line or, of a long one, its first sentence. */
export function summaryOf(text: string, longest = LONGEST_SUMMARY): string {
  const end = text.indexOf("\n");
  const line = end < 0 ? text : text.slice(0, end);
  if (line.length <= longest) return line;
  return FIRST_SENTENCE.exec(line)?.[0] ?? line;
}

/** What a caption has room for; nothing if even the first sentence is long. */
export function captionWords(text: string): string {
  const summary = summaryOf(text, LONGEST_CAPTION);
  return summary.length <= LONGEST_CAPTION ? summary : "";
}

function binary({ value, mask }: KnownBits, width: number, unknown: string): string {
  const bits = value.toString(2).padStart(width, "0").slice(-width);
  const known = mask.toString(2).padStart(width, "0").slice(-width);
  return Array.from(bits, (bit, at) => (known[at] === "1" ? bit : unknown)).join("");
}

/** Such as `0x8000_XX01`. A digit is `X` unless all its bits are known. */
export function maskedHex({ value, mask }: KnownBits, width: number): string {
  let digits = "";
  for (let lsb = 0; lsb < width; lsb += 4) {
    const count = Math.min(4, width - lsb);
    if (lsb && lsb % 16 === 0) digits = `_${digits}`;
    const isKnown = bitsAt(mask, lsb, count) === ones(count);
    digits = (isKnown ? DIGITS[Number(bitsAt(value, lsb, count))] : "X") + digits;
  }
  return `0x${digits}`;
}

/** What `maskedHex` must leave out: each digit that is known in part, as in `bits 3:0 are 0b00X1`. */
export function mixedDigits({ value, mask }: KnownBits, width: number): string[] {
  const found: string[] = [];
  for (let lsb = 0; lsb < width; lsb += 4) {
    const count = Math.min(4, width - lsb);
    const digit = { value: bitsAt(value, lsb, count), mask: bitsAt(mask, lsb, count) };
    if (digit.mask && digit.mask !== ones(count))
      found.unshift(`bits ${lsb + count - 1}:${lsb} are 0b${binary(digit, count, "X")}`);
  }
  return found;
}

export function fieldResetText(field: Field): string {
  if (field.reset !== null) return field.reset < 16 ? SMALL_RESETS[Number(field.reset)] : hex(field.reset);
  if (!field.reset_mask) return "X";
  const known = { value: field.reset_value, mask: field.reset_mask };
  if (!mixedDigits(known, field.width).length) return maskedHex(known, field.width);
  return `0b${grouped(binary(known, field.width, "X"), 4, "_")}`;
}

export function valueText({ value, mask }: Value, width: number): string {
  if (value === null) return "others";
  return mask === null ? numberText(value) : `0b${binary({ value, mask }, width, "x")}`;
}

/** Such as `n = 0 to 7`. */
export function indexText({ array }: RegisterEntry, labels: Labels = ENGLISH): string {
  if (!array) return "";
  const ranges = array.dimensions.map(({ letter, first, count }) => {
    const range = labels.say("{first} to {last}", { first, last: first + count - 1 });
    return `${letter} = ${range}`;
  });
  return ranges.join("; ");
}

/** What is added for each element, such as ` + 0x4 × (n − 1)`. */
export function stepText(step: Int, { letter, first }: Pick<Dimension, "letter" | "first">): string {
  const position = first ? `(${letter} − ${first})` : letter;
  return ` + ${hex(step)} × ${position}`;
}

export function strideText({ array }: RegisterEntry): string {
  if (!array) return "";
  return array.dimensions.map((dimension) => stepText(dimension.stride, dimension)).join("");
}

/** Such as `cluster CLIENT, another view of HOST: Only in client mode`. */
export function viewText({ kind, name, alternateOf, description }: View, labels: Labels = ENGLISH): string {
  const other = alternateOf ? `, ${labels.say("another view of {other}", { other: alternateOf })}` : "";
  return `${labels.translate(kind)} ${name}${other}${description ? `: ${description}` : ""}`;
}

export const sentence = (text: string): string => (/[.!?\u3002]$/.test(text) ? text : `${text}.`);

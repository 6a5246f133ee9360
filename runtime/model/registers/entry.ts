// The one form of a register. Every reader yields it, the validator checks it, and every table and index reads it.

import { ascending } from "../../jinja/comparisons.js";
import type { Int } from "../../jinja/values.js";
import type { Where } from "../validation/design-report.js";
import type { RegisterDetails } from "./attributes.js";
import { bitsAt, type KnownBits, knownBits, mirrored, ones, withBits } from "./bits.js";
import type { Field } from "./field.js";

/** A wider register has no reset value as a whole. */
const MAX_RESET_BITS = 4096;

/** Its indices are `first`, `first + 1` and so on, so that a formula gives each element's offset. */
export interface Dimension {
  readonly letter: string;
  readonly first: number;
  readonly count: number;
  readonly stride: Int;
}

/** What differs between the elements of an array. */
export interface ElementText {
  readonly name: string;
  readonly description: string;
  readonly alternateOf?: string;
}

export interface ArrayShape {
  /** The outermost first. */
  readonly dimensions: readonly Dimension[];
  /** A pattern, whose names have `%s` for each dimension and whose description has it for the last; or a list of all. */
  readonly elements: ElementText | readonly ElementText[];
}

/** One register, or all of an array. It knows nothing of its block, so instances can share it. */
export interface RegisterEntry {
  readonly where: Where;
  /** An array's has each index as a letter, as in `CH[n]_CTRL`. */
  readonly name: string;
  readonly description: string;
  /** From the start of its region, in the units that addresses count. An array's is its first element's. */
  readonly offset: Int;
  /** In bits. */
  readonly size: number;
  /** From bit 0 up, with gaps as reserved fields. */
  readonly fields: readonly Field[];
  /** As the design gives it for the whole register. */
  readonly reset?: Int;
  /** The bits of `reset` that are known; all, if left out. */
  readonly resetMask?: Int;
  readonly array?: ArrayShape;
  readonly details?: RegisterDetails;
}

export const byOffset = (a: { offset: Int }, b: { offset: Int }): number => ascending(a.offset, b.offset);

/** How many addresses one register takes. */
export const unitsIn = (size: number, unitBits: number): number => Math.max(1, Math.ceil(size / unitBits));

/**
 * The known bits of a whole register after reset. A field's own reset wins over the register's. Where the design has
 * resets only for fields, reserved bits that have none count as 0.
 */
export function resetOf({ fields, size, reset, resetMask, details }: RegisterEntry): KnownBits {
  if (size > MAX_RESET_BITS && reset === undefined) return { value: 0, mask: 0 };
  const whole = reset === undefined ? undefined : knownBits(reset, resetMask, 0, size);
  let value = whole ? whole.value : 0;
  let mask = whole ? whole.mask : ones(size);
  let anyKnown = whole !== undefined;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    const given = field.$spec?.reset !== undefined;
    const width = Math.min(field.width, size - field.lsb);
    if (width <= 0) continue;
    if (!given && (whole || field.reserved)) continue;
    anyKnown ||= given && field.reset_mask !== 0;
    if (field.reset === null) mask = withBits(mask, field.lsb, width, bitsAt(field.reset_mask, 0, width));
    else if (whole) mask = withBits(mask, field.lsb, width, ones(width));
    if (!given) continue;
    const own = bitsAt(field.reset_value, 0, width);
    value = withBits(value, field.lsb, width, details?.msb0 ? mirrored(own, width) : own);
  }
  return anyKnown ? knownBits(value, mask, 0, size) : { value: 0, mask: 0 };
}

// A field of a register, whatever format it came from.

import type { Int } from "../../jinja/values.js";
import type { Where } from "../validation/design-report.js";
import type { Value } from "./attribute-types.js";
import type { FieldDetails, Getters } from "./attributes.js";
import { FIELD_ATTRIBUTES } from "./attributes.js";
import { bitsAt, type KnownBits, knownBits, ones, unboxed, withBits } from "./bits.js";
import { defineGetters, effectsIn } from "./details.js";
import type { Effect } from "./side-effects.js";

/** A field as a design gives it. */
export interface FieldSpec {
  readonly where: Where;
  readonly name: string;
  readonly description: string;
  readonly lsb: number;
  readonly width: number;
  readonly access: string;
  readonly reset?: Int;
  /** The bits of `reset` that are known; all, if left out. */
  readonly resetMask?: Int;
  readonly details?: FieldDetails;
}

const NO_VALUES: readonly Value[] = [];

/** The look at the length spares most names a copy in lower case. */
const isNamedReserved = (name: string): boolean => name.length === 8 && name.toLowerCase() === "reserved";

export interface Field extends Getters<typeof FIELD_ATTRIBUTES> {}

// `declare` spares each of a chip's many fields a second pass that would set every property to undefined.
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `defineGetters` gives it what the interface has.
export class Field {
  declare readonly name: string;
  declare readonly description: string;
  declare readonly lsb: number;
  declare readonly width: number;
  /** `RW`, `RO`, `WO` or `NA`; empty if the design does not say. */
  declare readonly access: string;
  /** `none` unless every bit is known. */
  declare readonly reset: Int | null;
  declare readonly reserved: boolean;
  declare readonly values: readonly Value[];
  /** What a write does beyond storing, such as `ONE_TO_CLEAR`; or empty. */
  declare readonly write_effect: string;
  /** What a read does, such as `CLEAR`; or empty. */
  declare readonly read_effect: string;
  readonly #spec: FieldSpec | undefined;
  readonly #partialReset: KnownBits | undefined;

  static {
    defineGetters(Field.prototype, FIELD_ATTRIBUTES, (field) => field.#spec?.details);
  }

  /** With no `spec` it is a gap. `inherited` is its part of the register's reset. */
  constructor(lsb: number, width: number, spec?: FieldSpec, inherited?: KnownBits) {
    const details = spec?.details;
    this.name = spec ? spec.name : "reserved";
    this.description = spec ? spec.description : "";
    this.lsb = unboxed(lsb);
    this.width = unboxed(width);
    this.access = spec ? spec.access : "";
    this.reset = null;
    this.reserved = !spec || isNamedReserved(spec.name) || details?.reserved === true;
    this.values = details?.values ?? NO_VALUES;
    this.write_effect = details?.writeEffect ?? (details?.writeOnce ? "ONCE" : "");
    this.read_effect = details?.readEffect ?? "";
    this.#spec = spec;
    if (spec?.reset !== undefined && spec.resetMask === undefined) {
      this.reset = bitsAt(spec.reset, 0, width);
      return;
    }
    const known = spec?.reset === undefined ? inherited : knownBits(spec.reset, spec.resetMask, 0, width);
    if (known?.mask === ones(width)) this.reset = known.value;
    else if (known?.mask) this.#partialReset = known;
  }

  get msb(): number {
    return this.lsb + this.width - 1;
  }

  /** Its bits, at their place in the register. */
  get mask(): Int {
    return withBits(0, this.lsb, this.width, ones(this.width));
  }

  /** The bits whose reset is known. */
  get reset_mask(): Int {
    return this.reset === null ? (this.#partialReset?.mask ?? 0) : ones(this.width);
  }

  /** The reset of those bits, with 0 for the others. */
  get reset_value(): Int {
    return this.reset ?? this.#partialReset?.value ?? 0;
  }

  /** What the design gave; nothing for a gap. */
  get $spec(): FieldSpec | undefined {
    return this.#spec;
  }

  /** False for a gap, and for a field that is only called "reserved". */
  get $named(): boolean {
    return !this.reserved || !isNamedReserved(this.name);
  }
}

export const isField = (value: unknown): value is Field => value instanceof Field;

function isInOrder(specs: readonly FieldSpec[]): boolean {
  for (let at = 1; at < specs.length; at++) if (specs[at].lsb < specs[at - 1].lsb) return false;
  return true;
}

/** A register's fields from bit 0 up, with its gaps, and with its reset for those that have none of their own. */
export function layOutFields(specs: readonly FieldSpec[], size: number, reset?: Int, resetMask?: Int): Field[] {
  const ordered = isInOrder(specs) ? specs : specs.toSorted((a, b) => a.lsb - b.lsb);
  const fields: Field[] = [];
  let end = 0;
  for (let at = 0; at < ordered.length; at++) {
    const spec = ordered[at];
    const { lsb, width } = spec;
    if (lsb > end) fields.push(new Field(end, lsb - end));
    const inherited = reset === undefined ? undefined : knownBits(reset, resetMask, lsb, width);
    fields.push(new Field(lsb, width, spec, inherited));
    if (lsb + width > end) end = lsb + width;
  }
  if (size > end) fields.push(new Field(end, size - end));
  return fields;
}

/** The fields that the design gives, without the gaps. */
export const specsOf = (fields: readonly Field[]): FieldSpec[] => fields.flatMap((field) => field.$spec ?? []);

/** All that the design says of reading and writing a field, beyond its access. */
export const effectsOf = (field: Field): Effect[] => effectsIn(FIELD_ATTRIBUTES, field.$spec?.details);

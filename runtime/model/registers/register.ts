// A register at its address, as templates see it.

import type { Int } from "../../jinja/values.js";
import { originOf } from "../addresses.js";
import type { MemoryRegion, RegisterArray } from "../design-model.js";
import { describeArray, elementsOf } from "./array-elements.js";
import type { Getters } from "./attributes.js";
import { REGISTER_ATTRIBUTES } from "./attributes.js";
import { ones, plus } from "./bits.js";
import { defineGetters } from "./details.js";
import { byOffset, type RegisterEntry, resetOf } from "./entry.js";
import type { Field } from "./field.js";

export interface Register extends Getters<typeof REGISTER_ATTRIBUTES> {}

// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `defineGetters` gives it what the interface has.
export class Register {
  declare readonly name: string;
  declare readonly description: string;
  /** From the start of its region, in bytes unless the region has `addressUnitBits`. */
  declare readonly offset: Int;
  declare readonly address: Int;
  /** In bits. */
  declare readonly size: number;
  /** From bit 0 up, with gaps as reserved fields. */
  declare readonly fields: readonly Field[];
  declare readonly region: MemoryRegion;
  declare readonly array: RegisterArray | null;
  /** The register of which this is a second view; or empty. */
  declare readonly alternate_of: string;
  readonly #entry: RegisterEntry;

  static {
    defineGetters(Register.prototype, REGISTER_ATTRIBUTES, (register) => register.#entry.details);
  }

  constructor(entry: RegisterEntry, region: MemoryRegion, origin: Int, array: RegisterArray | undefined) {
    this.name = entry.name;
    this.description = entry.description;
    this.offset = entry.offset;
    this.address = plus(origin, entry.offset);
    this.size = entry.size;
    this.fields = entry.fields;
    this.region = region;
    this.array = array ?? null;
    this.alternate_of = entry.details?.alternateOf ?? "";
    this.#entry = entry;
  }

  /** The whole register's value after reset; `none` unless every bit is known. */
  get reset(): Int | null {
    const { value, mask } = resetOf(this.#entry);
    return mask === ones(this.size) ? value : null;
  }

  /** The bits whose reset is known. */
  get reset_mask(): Int {
    return resetOf(this.#entry).mask;
  }

  /** The reset of those bits, with 0 for the others. */
  get reset_value(): Int {
    return resetOf(this.#entry).value;
  }

  get $entry(): RegisterEntry {
    return this.#entry;
  }
}

export const isRegister = (value: unknown): value is Register => value instanceof Register;

/** Every register of these entries, by offset. */
export function placeRegisters(entries: readonly RegisterEntry[], region: MemoryRegion): Register[] {
  const origin = originOf(region) ?? 0;
  const registers: Register[] = [];
  for (const entry of entries) {
    const array = describeArray(entry);
    for (const element of elementsOf(entry)) registers.push(new Register(element, region, origin, array));
  }
  return registers.sort(byOffset);
}

// A register at its address, as templates see it.
import type { Int } from "../../jinja/values.js";
import { originOf } from "../addresses.js";
import type { Element, MemoryRegion, RegisterArray, View } from "../design-model.js";
import { describeArray, elementsOf } from "./array-elements.js";
import { ones, plus } from "./bits.js";
import { byOffset, type RegisterEntry, resetOf } from "./entry.js";
import type { Field } from "./field.js";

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

  get title(): string {
    return this.#entry.details?.title ?? "";
  }

  /** The mode, or the alternate group or cluster, that it belongs to. */
  get view(): View | null {
    return this.#entry.details?.view ?? null;
  }

  /** `secure`, `non-secure` or `privileged`; or empty. */
  get protection(): string {
    return this.#entry.details?.protection ?? "";
  }

  /** Its type in C; or empty. */
  get data_type(): string {
    return this.#entry.details?.dataType ?? "";
  }

  get notes(): readonly string[] {
    return this.#entry.details?.notes ?? [];
  }

  /** Those of SystemRDL, the user's own among them; empty for any other format. */
  get properties(): Element {
    return this.#entry.properties ?? {};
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

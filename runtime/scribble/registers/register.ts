// Registers, worked out from a region's fields.

import { add, floorDivide, multiply, subtract } from "../../jinja/arithmetic.js";
import { ascending } from "../../jinja/compare.js";
import { Fault } from "../../jinja/fault.js";
import { repr } from "../../jinja/text.js";
import { type Int, int, isInt } from "../../jinja/values.js";
import { listIn, originOf } from "../addresses.js";
import { typesOf } from "../elements.js";
import type { FieldDescription, FieldGroup, MemoryRegion, RegisterArray, RegisterField } from "../model.js";

const NO_VALUES: readonly Value[] = [];
/** A wider register has no reset value as a whole. */
const MAX_RESET_BITS = 4096;

/** An enumerated value. */
export interface Value {
  /** `none` for the entry that covers all others. */
  readonly value: Int | null;
  /** The bits of the value that count, where some do not. */
  readonly mask: Int | null;
  readonly name: string;
  readonly description: string;
  /** `read` or `write` if it holds for only one of them. */
  readonly usage: string;
}

const text = (value: unknown): string => (typeof value === "string" ? value : `${value ?? ""}`);
/** Rocket Chip writes an enumeration's member as an element of that type. */
const memberName = (value: unknown): string => (typeof value === "string" ? value : (typesOf(value)[0] ?? ""));

const valuesOf = ({ enumerations }: FieldDescription): Value[] =>
  listIn(enumerations, "enumerations").map((each) => ({
    value: each.id ?? (each.value as Int | undefined) ?? null,
    mask: each.mask ?? null,
    name: text(each.name),
    description: text(each.description),
    usage: text(each.usage),
  }));

// `declare` spares each of a chip's many fields a second pass that would set every property to undefined.
export class Field {
  declare readonly name: string;
  declare readonly description: string;
  declare readonly lsb: number;
  declare readonly width: number;
  /** `RW`, `RO` or `WO`; empty if the design does not say. */
  declare readonly access: string;
  declare readonly reset: Int | null;
  declare readonly reserved: boolean;
  declare readonly values: readonly Value[];
  /** What a write does beyond storing, such as `ONE_TO_CLEAR`; or empty. */
  declare readonly write_effect: string;
  /** What a read does, such as `CLEAR`; or empty. */
  declare readonly read_effect: string;

  /** With no `source` it is a gap. */
  constructor(lsb: number, width: number, name: string, source?: FieldDescription) {
    const access = memberName(source?.access);
    const reset = source?.resetValue ?? null;
    if (reset !== null && !isInt(reset)) throw new Fault(`the reset value of "${name}" is not an integer`);
    this.name = name;
    this.description = text(source?.description);
    this.lsb = lsb;
    this.width = width;
    this.access = access === "R" ? "RO" : access === "W" ? "WO" : access;
    this.reset = reset;
    this.reserved = !source || (name.length === 8 && name.toLowerCase() === "reserved");
    this.values = source?.enumerations?.length ? valuesOf(source) : NO_VALUES;
    this.write_effect = source?.wrType ? memberName(source.wrType) : "";
    this.read_effect = source?.rdAction ? memberName(source.rdAction) : "";
  }

  get msb(): number {
    return this.lsb + this.width - 1;
  }
}

export class Register {
  declare readonly name: string;
  declare readonly description: string;
  /** In bytes from the start of its region. */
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
  readonly #reset: Int | undefined;

  /** `sources` are in order. */
  constructor(
    name: string,
    sources: RegisterField[],
    group: FieldGroup | undefined,
    region: MemoryRegion,
    origin: Int,
  ) {
    const offset = group?.addressOffset ?? (floorDivide(sources[0].bitRange.base, 8) as Int);
    const firstBit = multiply(offset, 8);
    const fields: Field[] = [];
    let end = 0;
    for (let at = 0; at < sources.length; at++) {
      const { bitRange, description } = sources[at];
      const { base } = bitRange;
      const lsb =
        typeof base === "number" && typeof firstBit === "number" ? base - firstBit : Number(subtract(base, firstBit));
      if (lsb > end) fields.push(new Field(end, lsb - end, "reserved"));
      fields.push(new Field(lsb, bitRange.size, text(description?.name) || `field_${base}`, description ?? {}));
      end = Math.max(end, lsb + bitRange.size);
    }
    let size = group?.size ?? 8;
    while (group?.size === undefined && size < end) size *= 2;
    if (size > end) fields.push(new Field(end, size - end, "reserved"));

    this.name = name;
    this.description =
      text(group?.description) || (sources.length === 1 ? text(sources[0].description?.description) : "");
    this.offset = offset;
    this.address = add(origin, offset) as Int;
    this.size = size;
    this.fields = fields;
    this.region = region;
    this.array = group?.array ?? null;
    this.alternate_of = group?.alternateOf ?? "";
    this.#reset = group?.resetValue;
  }

  /** The whole register's value after reset; `none` unless every field that is not reserved has one. */
  get reset(): Int | null {
    if (this.#reset !== undefined) return this.#reset;
    let small = 0;
    for (let at = 0; at < this.fields.length; at++) {
      const { reset, reserved, lsb, width } = this.fields[at];
      if (reset === null && !reserved) return null;
      if (reset)
        small = lsb + width <= 32 && small >= 0 && reset < 2 ** width ? (small | (Number(reset) << lsb)) >>> 0 : -1;
    }
    if (small >= 0) return small;
    if (this.size > MAX_RESET_BITS) return null;
    let value = 0n;
    for (const { reset, lsb, width } of this.fields)
      if (reset) value |= BigInt.asUintN(width, BigInt(reset)) << BigInt(lsb);
    return int(value);
  }
}

function badBits(field: RegisterField | null, region: MemoryRegion): Fault {
  const name = field?.description?.name ?? "without a name";
  return new Fault(
    `the field ${name} of ${region.name} needs a bitRange of whole numbers, not ${repr(field?.bitRange ?? null)}`,
  );
}

/** The fields of each register, from its lowest bit up, by the group's name or by the lone field itself. */
function membersOf(region: MemoryRegion): Map<unknown, RegisterField[]> {
  const members = new Map<unknown, RegisterField[]>();
  const all = region.registerMap?.registerFields ?? [];
  if (!Array.isArray(all)) throw new Fault('"registerFields" in the design must be a list');
  const unsorted = new Set<RegisterField[]>();
  let lastKey: unknown;
  let fields: RegisterField[] | undefined;
  for (let at = 0; at < all.length; at++) {
    const field = all[at];
    const range = field?.bitRange;
    if (!range || !isInt(range.base) || range.base < 0 || !Number.isSafeInteger(range.size) || range.size < 0)
      throw badBits(field, region);
    const key = field.description?.group || field;
    // A reserved field outside any register is only a gap between two.
    if (range.size === 0 || (key === field && field.description?.name === "reserved")) continue;
    if (key !== lastKey) fields = members.get(key);
    lastKey = key;
    if (!fields) {
      fields = [];
      members.set(key, fields);
    } else if (range.base < fields[fields.length - 1].bitRange.base) unsorted.add(fields);
    fields.push(field);
  }
  for (const each of unsorted) each.sort((a, b) => ascending(a.bitRange.base, b.bitRange.base));
  return members;
}

/** A region's registers, by offset. */
export function registersOf(region: MemoryRegion): Register[] {
  const groups = new Map<unknown, FieldGroup>();
  // Rocket Chip lists a group once for each field, and describes it only once.
  for (const group of listIn(region.registerMap?.groups, "groups")) {
    if (!groups.get(group.name)?.description) groups.set(group.name, group);
  }
  const origin = originOf(region) ?? 0;
  const registers: Register[] = [];
  membersOf(region).forEach((fields, key) => {
    const { description, bitRange } = fields[0];
    const name = text(description?.group) || text(description?.name) || `field_${bitRange.base}`;
    registers.push(new Register(name, fields, groups.get(key), region, origin));
  });
  return registers.sort((a, b) => ascending(a.offset, b.offset));
}

// Registers, worked out from a region's fields.
import { add, floorDivide, multiply, subtract } from "../../jinja/arithmetic.js";
import { Fault } from "../../jinja/fault.js";
import { repr } from "../../jinja/text.js";
import { type Int, int, isInt } from "../../jinja/values.js";
import { listIn, originOf } from "../addresses.js";
import { typesOf } from "../elements.js";
import type { FieldDescription, FieldGroup, MemoryRegion, RegisterArray, RegisterField } from "../model.js";

const ACCESS: ReadonlyMap<unknown, string> = new Map([
  ["R", "RO"],
  ["W", "WO"],
]);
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

export class Field {
  readonly name: string;
  readonly description: string;
  readonly lsb: number;
  readonly width: number;
  /** `RW`, `RO` or `WO`; empty if the design does not say. */
  readonly access: string;
  readonly reset: Int | null;
  readonly reserved: boolean;
  readonly values: readonly Value[];
  /** What a write does beyond storing, such as `ONE_TO_CLEAR`; or empty. */
  readonly write_effect: string;
  /** What a read does, such as `CLEAR`; or empty. */
  readonly read_effect: string;

  /** With no `source` it is a gap. */
  constructor(lsb: number, width: number, name: string, source?: FieldDescription) {
    const access = memberName(source?.access);
    const values = source?.enumerations;
    this.name = name;
    this.description = text(source?.description);
    this.lsb = lsb;
    this.width = width;
    this.access = ACCESS.get(access) ?? access;
    this.reset = source?.resetValue ?? null;
    this.reserved = name.length === 8 && name.toLowerCase() === "reserved";
    this.values = values?.length
      ? listIn(values, "enumerations").map((each) => ({
          value: each.id ?? (each.value as Int | undefined) ?? null,
          mask: each.mask ?? null,
          name: text(each.name),
          description: text(each.description),
          usage: text(each.usage),
        }))
      : NO_VALUES;
    this.write_effect = source?.wrType ? memberName(source.wrType) : "";
    this.read_effect = source?.rdAction ? memberName(source.rdAction) : "";
    if (this.reset !== null && !isInt(this.reset)) throw new Fault(`the reset value of "${name}" is not an integer`);
  }

  get msb(): number {
    return this.lsb + this.width - 1;
  }
}

export class Register {
  readonly name: string;
  readonly description: string;
  /** In bytes from the start of its region. */
  readonly offset: Int;
  readonly address: Int;
  /** In bits. */
  readonly size: number;
  /** From bit 0 up, with gaps as reserved fields. */
  readonly fields: readonly Field[];
  readonly region: MemoryRegion;
  readonly array: RegisterArray | null;
  /** The register of which this is a second view; or empty. */
  readonly alternate_of: string;
  readonly #reset: Int | undefined;

  constructor(
    name: string,
    sources: RegisterField[],
    group: FieldGroup | undefined,
    region: MemoryRegion,
    origin: Int,
  ) {
    const startOf = (at: number): Int => sources[at].bitRange.base;
    if (sources.some((_, at) => at > 0 && startOf(at) < startOf(at - 1))) {
      sources.sort(({ bitRange: a }, { bitRange: b }) => (a.base < b.base ? -1 : Number(a.base > b.base)));
    }
    const offset = group?.addressOffset ?? (floorDivide(startOf(0), 8) as Int);
    const firstBit = multiply(offset, 8);
    const fields: Field[] = [];
    let end = 0;
    for (const { bitRange, description } of sources) {
      const lsb = Number(subtract(bitRange.base, firstBit));
      if (lsb > end) fields.push(new Field(end, lsb - end, "reserved"));
      fields.push(new Field(lsb, bitRange.size, text(description?.name) || `field_${bitRange.base}`, description));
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
    if (this.size > MAX_RESET_BITS || this.fields.some(({ reset, reserved }) => reset === null && !reserved))
      return null;
    let value = 0n;
    for (const { reset, lsb, width } of this.fields)
      if (reset) value |= BigInt.asUintN(width, BigInt(reset)) << BigInt(lsb);
    return int(value);
  }
}

function checkBits(field: RegisterField, region: MemoryRegion): void {
  const [base, size] = [field?.bitRange?.base, field?.bitRange?.size];
  if (isInt(base) && base >= 0 && Number.isSafeInteger(size) && size >= 0) return;
  const name = field?.description?.name ?? "without a name";
  throw new Fault(
    `the field ${name} of ${region.name} needs a bitRange of whole numbers, not ${repr(field?.bitRange ?? null)}`,
  );
}

/** A region's registers, by offset. */
export function registersOf(region: MemoryRegion): Register[] {
  const groups = new Map<unknown, FieldGroup>();
  // Rocket Chip lists a group once for each field, and describes it only once.
  for (const group of listIn(region.registerMap?.groups, "groups")) {
    if (!groups.get(group.name)?.description) groups.set(group.name, group);
  }
  const members = new Map<unknown, RegisterField[]>();
  for (const field of listIn(region.registerMap?.registerFields, "registerFields")) {
    checkBits(field, region);
    const key = field.description?.group || field;
    // A reserved field outside any register is only a gap between two.
    if (field.bitRange.size === 0 || (key === field && field.description?.name === "reserved")) continue;
    const known = members.get(key);
    if (known) known.push(field);
    else members.set(key, [field]);
  }
  const origin = originOf(region) ?? 0;
  const registers = Array.from(members, ([key, fields]) => {
    const [{ description, bitRange }] = fields;
    const name = text(description?.group) || text(description?.name) || `field_${bitRange.base}`;
    return new Register(name, fields, groups.get(key), region, origin);
  });
  return registers.sort((a, b) => (a.offset < b.offset ? -1 : Number(a.offset > b.offset)));
}

// A register's diagram: its bits in lanes, from the highest down.
import type { RegisterEntry } from "../../model/registers/entry.js";
import type { Field } from "../../model/registers/field.js";

export interface DiagramLane {
  readonly high: number;
  /** Where one field has several lanes to itself, they are drawn as one. */
  readonly low: number;
  /** Those that have a bit in it, from the lowest up. */
  readonly fields: readonly Field[];
}

/** A field may reach past its register. */
export function bitsDrawn({ fields, size }: RegisterEntry): number {
  let bits = size;
  for (const { msb } of fields) bits = Math.max(bits, msb + 1);
  return bits;
}

/** The lowest bit of the lanes from `low` down that one field has to itself. */
function lowestOwned(field: Field, fields: readonly Field[], low: number, width: number): number {
  let floor = field.lsb;
  for (const other of fields) if (other !== field && other.lsb < low) floor = Math.max(floor, other.msb + 1);
  return Math.min(low, Math.ceil(floor / width) * width);
}

/** `width` is the bits in one. */
export function lanesOf(entry: RegisterEntry, width: number): DiagramLane[] {
  const lanes: DiagramLane[] = [];
  let high = Math.ceil(bitsDrawn(entry) / width) * width - 1;
  while (high >= 0) {
    const bottom = high - width + 1;
    const fields = entry.fields.filter((field) => field.lsb <= high && field.msb >= bottom);
    const isFilled = fields.length === 1 && fields[0].msb >= high && fields[0].lsb <= bottom;
    const low = isFilled ? lowestOwned(fields[0], entry.fields, bottom, width) : bottom;
    lanes.push({ high, low, fields });
    high = low - 1;
  }
  return lanes;
}

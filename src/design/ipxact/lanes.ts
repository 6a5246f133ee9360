// The blocks of a parallel bank lie side by side: each row of the bank has one row of each.
import type { Int } from "../../../runtime/jinja/values.js";
import { times } from "../../../runtime/model/registers/bits.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { notesFrom } from "../behaviour.js";
import type { Level } from "../declared-arrays.js";
import type { Declaration } from "../declared-registers.js";

export interface Lane {
  readonly bank: string;
  /** Its bits in a row. */
  readonly lsb: number;
  readonly width: number;
  readonly rowWidth: number;
}

export const laneText = ({ bank, lsb, width, rowWidth }: Lane): string =>
  `bits ${lsb + width - 1}:${lsb} of each ${rowWidth}-bit row of the bank ${bank}`;

/** An offset in a lane as one in the bank; nothing if it is not the start of a row. */
export function inBank(offset: Int, { width, rowWidth }: Lane, unitBits: number): Int | undefined {
  const bits = BigInt(offset) * BigInt(unitBits);
  if (bits % BigInt(width) || rowWidth % unitBits) return undefined;
  return times(bits / BigInt(width), rowWidth / unitBits);
}

function levelInBank(level: Level, lane: Lane, unitBits: number): Level | undefined {
  const offset = inBank(level.offset, lane, unitBits);
  const strides = level.axes.flatMap(({ stride }) => inBank(stride, lane, unitBits) ?? []);
  if (offset === undefined || strides.length < level.axes.length) return undefined;
  const cluster = level.cluster && { ...level.cluster, size: undefined };
  return { ...level, offset, cluster, axes: level.axes.map((axis, at) => ({ ...axis, stride: strides[at] })) };
}

/** A register at the address and bits that software finds it at; nothing if it is not one row of its lane. */
export function registerInBank(declared: Declaration, lane: Lane, unitBits: number): Declaration | undefined {
  const { where, size, reset, resetMask, details } = declared;
  const levels = declared.levels.flatMap((level) => levelInBank(level, lane, unitBits) ?? []);
  if (size > lane.width || levels.length < declared.levels.length) return undefined;
  const shifted = (value: Int): Int => times(value, 1n << BigInt(lane.lsb));
  const below: FieldSpec = {
    where,
    name: "(other lanes)",
    description: "These bits belong to other blocks of the bank.",
    lsb: 0,
    width: lane.lsb,
    access: "",
    reset: 0,
    resetMask: 0,
    details: { reserved: true },
  };
  const moved = declared.fields.map((field) => ({ ...field, lsb: field.lsb + lane.lsb }));
  const allBits = (1n << BigInt(size)) - 1n;
  return {
    ...declared,
    levels,
    size: lane.lsb + size,
    reset: reset === undefined ? undefined : shifted(reset),
    resetMask: shifted(resetMask ?? allBits),
    fields: lane.lsb ? [below, ...moved] : moved,
    details: { ...details, notes: notesFrom(`Its block is ${laneText(lane)}.`, ...(details?.notes ?? [])) },
  };
}

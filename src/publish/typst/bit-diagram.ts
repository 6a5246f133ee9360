// A register's bits as boxes, 32 to a lane. Their numbers are one line of monospace, which is far quicker to set than a
// cell for each.

import type { RegisterEntry } from "../../../runtime/model/registers/entry.js";
import type { Field } from "../../../runtime/model/registers/field.js";
import { bitsDrawn, lanesOf } from "../../../runtime/tables/registers/diagram-lanes.js";
import { array, quoted, type TypstCode } from "./code.js";

const LANE = 32;
/** As `template.typ` sets them. */
const CHARACTERS_PER_BIT = 4;
/** A name that is turned gets more lines before it is longer than this. */
const LONGEST_TURNED = 22;

interface Box {
  readonly high: number;
  readonly low: number;
  readonly name: string;
}

/** In lines of some length, broken after a `_` where that can be done. */
export function wrapped(name: string, length: number): string[] {
  if (name.length <= length) return [name];
  const parts = name.match(new RegExp(`[^_.]{0,${length - 1}}[_.]|.{1,${length}}`, "gu")) ?? [];
  const lines: string[] = [];
  for (const part of parts) {
    if (lines.length && lines[lines.length - 1].length + part.length <= length) lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

/** Fields that share bits go in rows of their own. */
function rowsOf(boxes: readonly Box[]): Box[][] {
  const rows: Box[][] = [];
  for (const box of boxes) {
    const row = rows.find((each) => each[each.length - 1].low > box.high);
    if (row) row.push(box);
    else rows.push([box]);
  }
  return rows;
}

function numbersOf({ high, low }: Box, span: number): string {
  const width = span * CHARACTERS_PER_BIT;
  const highText = `${high}`;
  if (high === low) return highText.padStart((width + highText.length) / 2).padEnd(width);
  const left = highText.padStart(3);
  const right = `${low}`.padEnd(3).padStart(width - 3);
  return (left + right).slice(0, width);
}

/** `top` is the lane's highest bit. A box that has several lanes to itself is drawn in one. */
function laneCode(boxes: readonly Box[], top: number, width: number): TypstCode {
  let numbers = "";
  let turnedLength = 0;
  let lineCount = 1;
  const cells = boxes.map((box) => {
    const span = Math.min(width, box.high - box.low + 1);
    const room = span * CHARACTERS_PER_BIT - 1;
    const flat = wrapped(box.name, room);
    const isTurned = span < 4 && flat.length > 1;
    const turnedRoom = Math.max(LONGEST_TURNED, Math.ceil(box.name.length / (1.5 * span)));
    const lines = isTurned ? wrapped(box.name, turnedRoom) : flat;
    if (isTurned) turnedLength = Math.max(turnedLength, ...lines.map(({ length }) => length));
    else lineCount = Math.max(lineCount, lines.length);
    const column = top - box.high;
    numbers = numbers.padEnd(column * CHARACTERS_PER_BIT) + numbersOf(box, span);
    return array([`${column}`, `${span}`, quoted(lines.join("\n")), `${isTurned}`]);
  });
  const height = Math.max(turnedLength, 2 * lineCount);
  return `lane(${quoted(numbers.trimEnd())},${height},${cells.join(",")})`;
}

export function diagramCode(entry: RegisterEntry): TypstCode[] {
  const width = Math.min(LANE, bitsDrawn(entry));
  return lanesOf(entry, width).flatMap(({ high, low, fields }) => {
    const boxOf = ({ msb, lsb, name, $named }: Field): Box => ({
      high: Math.min(msb, high),
      low: Math.max(lsb, low),
      name: $named ? name : "",
    });
    const boxes = fields.toSorted((a, b) => b.msb - a.msb).map(boxOf);
    return rowsOf(boxes).map((row) => laneCode(row, high, width));
  });
}

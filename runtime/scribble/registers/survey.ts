// What the front of a manual must know of a region's registers, without keeping them.
import type { Int } from "../../jinja/values.js";
import { regionsOf, unitBitsOf } from "../addresses.js";
import type { MemoryRegion } from "../design-model.js";
import { devicesIn } from "../device-groups.js";
import { countOf, offsetAt } from "./array-elements.js";
import { plus } from "./bits.js";
import { type RegisterEntry, unitsIn } from "./entry.js";
import { entriesOf } from "./region-entries.js";
import { type RegisterSource, sourceOf } from "./register-source.js";
import { effectsOf, MEANINGS, USUAL_ACCESS } from "./side-effects.js";

export interface Survey {
  /** Of registers, with each element of an array as one. */
  readonly count: number;
  /** The lowest offset, and the one after the last register. */
  readonly start: Int;
  readonly end: Int;
  /** The marks in its tables, but for `RW`, `RO` and `WO`. */
  readonly marks: readonly string[];
}

/** A source's registers never change, so neither does its survey. */
export const SURVEYS = new WeakMap<RegisterSource, Survey>();

export function survey(entries: readonly RegisterEntry[], unitBits: number): Survey {
  const marks = new Set<string>();
  let count = 0;
  let start = entries.length ? entries[0].offset : 0;
  let end: Int = 0;
  for (const entry of entries) {
    const elements = countOf(entry);
    const reach = plus(offsetAt(entry, elements - 1), unitsIn(entry.size, unitBits));
    count += elements;
    if (entry.offset < start) start = entry.offset;
    if (reach > end) end = reach;
    const { fields } = entry;
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at];
      if (!USUAL_ACCESS.has(field.access)) marks.add(field.access);
      if (!field.$spec?.details) continue;
      for (const { mark } of effectsOf(field)) if (mark) marks.add(mark);
    }
  }
  return { count, start, end, marks: [...marks] };
}

/** There only if the region's registers have been checked. */
export function knownSurvey(region: MemoryRegion): Survey | undefined {
  const source = sourceOf(region);
  return source && (SURVEYS.get(source) ?? source.sound?.(region));
}

export function surveyOf(region: MemoryRegion): Survey {
  return knownSurvey(region) ?? survey(entriesOf(region), unitBitsOf(region));
}

export interface RegisterMark {
  readonly mark: string;
  readonly meaning: string;
}

/**
 * The marks beyond `RW`, `RO` and `WO` that the register tables of some devices use, each with its `mark` and `meaning`.
 * @global register_marks
 */
export function registerMarks(devices: unknown): RegisterMark[] {
  const regions = devicesIn(devices).flatMap(regionsOf);
  const used = new Set(regions.flatMap((region) => surveyOf(region).marks));
  const ordered = new Set([...MEANINGS.keys(), ...used].filter((mark) => used.has(mark)));
  return [...ordered].map((mark) => ({
    mark,
    meaning: MEANINGS.get(mark) ?? "The design uses this word, and does not say what it means.",
  }));
}

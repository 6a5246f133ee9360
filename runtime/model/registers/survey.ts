// What the front of a manual must know of a region's registers, without keeping them.

import type { Int } from "../../jinja/values.js";
import { unitBitsOf } from "../addresses.js";
import type { MemoryRegion } from "../design-model.js";
import { countOf, offsetAt } from "./array-elements.js";
import { plus } from "./bits.js";
import { type RegisterEntry, unitsIn } from "./entry.js";
import { effectsOf } from "./field.js";
import { entriesOf } from "./region-entries.js";
import { type RegisterSource, type Survey, sourceOf } from "./register-source.js";
import { USUAL_ACCESS } from "./side-effects.js";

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

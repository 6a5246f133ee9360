// Finds the line of a template that gave a line of the rendered text.
import type { Place } from "../../../runtime/jinja/fault.js";
import type { OriginLines } from "../origin-lines.js";

/** How far on each side the lines round one are compared. */
const REACH = 12;
const TAG = /\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}/;

/** How much of a rendered line is the own text of a template's line; -1 if it cannot be from there. */
function likeness(written: string | undefined, rendered: string | undefined): number {
  if (written === undefined || rendered === undefined) return -1;
  const parts = written.trim().split(TAG);
  if (parts.length === 1) return parts[0] === rendered.trim() ? parts[0].length : -1;
  let from = 0;
  for (const part of parts) {
    from = rendered.indexOf(part.trim(), from);
    if (from < 0) return -1;
  }
  return parts.join("").trim().length;
}

/** The likeness of all the lines that match on one side. */
function likenessBeside(
  written: readonly string[],
  line: number,
  rendered: readonly string[],
  at: number,
  step: number,
): number {
  let total = 0;
  for (let distance = step; Math.abs(distance) <= REACH; distance += step) {
    const alike = likeness(written[line + distance], rendered[at + distance]);
    if (alike < 0) break;
    total += alike;
  }
  return total;
}

/** A template's lines, by their numbers from 0. */
interface Sorted {
  readonly origin: OriginLines;
  readonly withTags: number[];
  /** Those without tags, by their text. */
  readonly plain: Map<string, number[]>;
}

function sorted(origin: OriginLines): Sorted {
  const withTags: number[] = [];
  const plain = new Map<string, number[]>();
  for (const [line, written] of origin.lines.entries()) {
    const same = TAG.test(written) ? withTags : plain.get(written.trim());
    if (same) same.push(line);
    else plain.set(written.trim(), [line]);
  }
  return { origin, withTags, plain };
}

/** Gives, among lines that could have given a rendered one, that whose neighbours match best. `at` counts from 0. */
export function templateLineFinder(
  origins: readonly OriginLines[],
  rendered: readonly string[],
): (at: number) => Place | undefined {
  const templates = origins.map(sorted);
  return (at) => {
    let best: Place | undefined;
    let bestScore = 0;
    for (const { origin, withTags, plain } of templates) {
      const written = origin.lines;
      const candidates = withTags.concat(plain.get(rendered[at]?.trim()) ?? []).sort((a, b) => a - b);
      for (const line of candidates) {
        const own = likeness(written[line], rendered[at]);
        if (own <= 0) continue;
        const above = likenessBeside(written, line, rendered, at, -1);
        const below = likenessBeside(written, line, rendered, at, 1);
        const score = own + above + below;
        if (score <= bestScore) continue;
        best = origin.placeOfLine(line);
        bestScore = score;
      }
    }
    return best;
  };
}

// Where a book is parted. Typst needs some 500 bytes of memory for each byte of the code that it sets at once.
import type { Segment } from "../typst/code.js";

/** In characters of code. */
export interface PartSizes {
  /** Chapters are gathered up to this. */
  readonly usual: number;
  /** A chapter that is longer than this is parted, which leaves the rest of a page empty. */
  readonly longest: number;
}

export const PART_SIZES: PartSizes = { usual: 160_000, longest: 400_000 };

const sizeOf = (segments: readonly Segment[]): number => segments.reduce((sum, { code }) => sum + code.length, 0);

export const listsPages = (segments: readonly Segment[]): boolean => segments.some(({ listedIds }) => listedIds);

/** The segments from one page break to the next. */
function runsOf(segments: readonly Segment[]): Segment[][] {
  const runs: Segment[][] = [];
  for (const segment of segments) {
    if (segment.startsPage || !runs.length) runs.push([]);
    runs[runs.length - 1].push(segment);
  }
  return runs;
}

/** In pieces of about one size. */
function divided(run: readonly Segment[], longest: number): Segment[][] {
  const whole = sizeOf(run);
  const each = whole / Math.ceil(whole / longest);
  const pieces: Segment[][] = [];
  let before = 0;
  for (const segment of run) {
    if (before >= pieces.length * each) pieces.push([]);
    pieces[pieces.length - 1].push(segment);
    before += segment.code.length;
  }
  return pieces;
}

/** What lists pages may be set twice, so it shares a part with nothing else. */
const fitsIn = (part: readonly Segment[], run: readonly Segment[], usual: number): boolean =>
  listsPages(part) === listsPages(run) && sizeOf(part) + sizeOf(run) <= usual;

export function partsOfBook([cover, ...segments]: readonly Segment[], { usual, longest }: PartSizes): Segment[][] {
  const parts: Segment[][] = [];
  for (const run of runsOf(segments).flatMap((each) => divided(each, longest))) {
    const last = parts.at(-1);
    if (last && fitsIn(last, run, usual)) last.push(...run);
    else parts.push(run);
  }
  // A cover may be empty, and then is no page.
  const [first = [], ...rest] = parts;
  return [[cover, ...first], ...rest];
}

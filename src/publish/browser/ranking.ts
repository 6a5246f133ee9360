// Which entries of the index fit a query best.
import { eachPacked, type Main } from "../site/index-format.js";

export const MOST_HITS = 25;
/** What a word of the query scores in an entry's own text, and in the names around the entry. */
export const SCORES = {
  landmark: 90,
  whole: 60,
  /** The name of an array's element, whose numbers are checked only afterwards. */
  wholeElement: 55,
  wholeStart: 20,
  name: 12,
  element: 11,
  nameStart: 8,
  inside: 5,
  description: 3,
  descriptionStart: 2,
  around: 6,
};

/** `each` has every entry's score for each word, and `around` says which records' instances have that word. */
export function bestOf(
  whole: Uint8Array,
  each: Uint8Array[],
  around: Uint8Array[],
  starts: Int32Array,
  owners: Int32Array,
): number[] {
  const best: [score: number, entry: number][] = [];
  let least = 0;
  for (let entry = 0; entry < owners.length; entry++) {
    let own = 0;
    for (let at = 0; at < each.length; at++) own += each[at][entry];
    if (!own && !whole[entry]) continue;
    const record = owners[entry];
    for (let at = 0; own && at < each.length; at++) {
      const score = each[at][entry];
      const near = around[at][record] > 0 || each[at][starts[record]] >= SCORES.inside;
      if (near && score < SCORES.around) own += SCORES.around - score;
      else if (!score) own = 0;
    }
    const total = whole[entry] + own;
    const score = total && total * 2 + (entry === starts[record] ? 1 : 0);
    if (score <= least) continue;
    best.push([score, entry]);
    best.sort((a, b) => b[0] - a[0]);
    if (best.length > MOST_HITS) best.pop();
    if (best.length === MOST_HITS) least = best[MOST_HITS - 1][0];
  }
  return best.map(([, entry]) => entry);
}

/** The first entry of each record, and the record of each entry. */
export interface Numbering {
  readonly starts: Int32Array;
  readonly owners: Int32Array;
}

export function numberingOf({ sizes, records }: Main): Numbering {
  const starts = new Int32Array(records + 1);
  let count = 0;
  eachPacked(sizes, (size) => {
    starts[count + 1] = starts[count] + size;
    count++;
  });
  const owners = new Int32Array(starts[records]);
  for (let at = 0; at < records; at++) owners.fill(at, starts[at], starts[at + 1]);
  return { starts, owners };
}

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

export interface QueryScores {
  /** By the entry, for the query as one name. */
  readonly whole: Uint8Array;
  /** By the word, and then by the entry. */
  readonly each: readonly Uint8Array[];
  /** By the word, and then by the record: 1 if the name of one of its instances has the word. */
  readonly around: readonly Uint8Array[];
}

function hasAnyWord(entry: number, { each }: QueryScores): boolean {
  for (let at = 0; at < each.length; at++) if (each[at][entry]) return true;
  return false;
}

/** 0 unless every word is in the entry, or in the name of its register or instance. */
function scoreOfWords(entry: number, { each, around }: QueryScores, { starts, owners }: Numbering): number {
  const record = owners[entry];
  let total = 0;
  for (let at = 0; at < each.length; at++) {
    const own = each[at][entry];
    const isNear = around[at][record] > 0 || each[at][starts[record]] >= SCORES.inside;
    if (!own && !isNear) return 0;
    total += isNear ? Math.max(own, SCORES.around) : own;
  }
  return total;
}

/** Half a point puts a register before a field that scores the same. */
function scoreOf(entry: number, scores: QueryScores, numbering: Numbering): number {
  const ofWords = hasAnyWord(entry, scores) ? scoreOfWords(entry, scores, numbering) : 0;
  const total = scores.whole[entry] + ofWords;
  if (!total) return 0;
  const isFirstOfRecord = entry === numbering.starts[numbering.owners[entry]];
  return isFirstOfRecord ? total + 0.5 : total;
}

/** The best entries, the best first. */
export function bestOf(scores: QueryScores, numbering: Numbering): number[] {
  const best: { score: number; entry: number }[] = [];
  let least = 0;
  for (let entry = 0; entry < numbering.owners.length; entry++) {
    const score = scoreOf(entry, scores, numbering);
    if (score <= least) continue;
    best.push({ score, entry });
    best.sort((a, b) => b.score - a.score);
    if (best.length > MOST_HITS) best.pop();
    if (best.length === MOST_HITS) least = best[MOST_HITS - 1].score;
  }
  return best.map(({ entry }) => entry);
}

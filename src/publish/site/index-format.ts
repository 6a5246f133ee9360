// The search index, as both the builder and the browser know it. Each part is a script, since `file://` allows no fetch.
//
// Entries are numbered in document order: a section, or a register followed by its fields.

/** `search/main.js` */
export interface Main {
  /** For each record, how many entries it has. */
  readonly sizes: readonly number[];
  /** Every word of a name, to find a query inside a word. */
  readonly vocabulary: string;
  /** The parts that exist, of `words-*`. */
  readonly shards: readonly string[];
  readonly blocks: readonly Block[];
}

/** Registers that some instances share: their page, their records, and each instance's name, base and last address. */
export type Block = readonly [
  page: string,
  first: number,
  end: number,
  instances: readonly (readonly [name: string, base: string, top: string])[],
];

/** In `search/records-N.js`. A register also has its offset, and the name, link and bits of each field. */
export type SearchRecord = readonly [
  name: string,
  href: string,
  summary: string,
  offset?: string,
  fields?: readonly (readonly [name: string, anchor: string, bits: string, summary: string])[],
];

/** `search/words-XX.js`: for each word, the entries that have it as their whole name, in their name, and in their description. */
export type Words = Readonly<Record<string, readonly [whole: string, name: string, description: string]>>;

/** `search/offsets-N.js`, for block N: each record's offset and length in bytes. */
export type Offsets = readonly (readonly [record: number, offset: string, bytes: number])[];

export const RECORDS_PER_PART = 64;
export const LOADED = "scribblecSearch";

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The part of `words-*` that a word is in. Everything that starts with the same two characters is together. */
export const shardOf = (word: string): string =>
  word.slice(0, 2).replace(/[^a-z\d]/g, (unit) => `_${unit.charCodeAt(0) % 16}`);

/** Ascending numbers, as their differences in base 36. */
export function packNumbers(numbers: readonly number[]): string {
  return numbers.map((number, at) => (number - (at ? numbers[at - 1] : 0)).toString(36)).join(" ");
}

export function eachPacked(packed: string, visit: (number: number) => void): void {
  for (let at = 0, step = 0, number = 0; packed && at <= packed.length; at++) {
    const code = at < packed.length ? packed.charCodeAt(at) : 32;
    if (code !== 32) step = step * 36 + code - (code > 57 ? 87 : 48);
    else {
      number += step;
      step = 0;
      visit(number);
    }
  }
}

// The search index, as both the builder and the browser know it. Each part is a script, since `file://` allows no fetch,
// and holds JSON, deflated and in base64.
//
// Entries are numbered in document order: a section, or a register followed by its fields. An array is one register.

/** Where a word is: it is an entry's whole name, a word of its name, or a word of its description. */
export type Table = "whole" | "name" | "text";

/** `search/main.js` */
export interface Main {
  /** For each record, how many entries it has, packed. */
  readonly sizes: string;
  readonly records: number;
  /** Words of names, to find a query inside a word. */
  readonly vocabulary: string;
  /** The first word of each part `TABLE-N`. Words are in order. */
  readonly parts: Readonly<Record<Table, readonly string[]>>;
  readonly blocks: readonly Block[];
}

/** Registers that some instances share: their page, their records, and each instance's name, base and last address. */
export type Block = readonly [
  page: string,
  first: number,
  end: number,
  instances: readonly (readonly [name: string, base: string, top: string])[],
];

export type Dimensions = readonly (readonly [first: number, count: number, stride: string])[];

/** In `search/records-N.js`. A register also has its offset, and the name, link and bits of each field. */
export type SearchRecord = readonly [
  name: string,
  href: string,
  summary: string,
  offset?: string,
  fields?: readonly (readonly [name: string, anchor: string, bits: string, summary: string])[],
  /** Its elements' name has `%s` for each index. */
  array?: readonly [pattern: string, dimensions: Dimensions],
];

/** `search/TABLE-N.js`: words, each with the packed steps from one of its entries to the next. */
export type Words = readonly (readonly [word: string, steps: string])[];

/** `search/offsets-N.js`: for each record that is a register, its offset and how many addresses it takes. */
export type Offsets = readonly (readonly [offset: string, units: number, dimensions?: Dimensions] | 0)[];

export const RECORDS_PER_PART = 256;
export const OFFSETS_PER_PART = 8192;
export const LOADED = "scribblecSearch";

export const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(isAscii(text) ? /[a-z\d]+/g : /[\p{L}\p{N}]+/gu) ?? [];
}

/** What leads to most fields. A record leaves out an anchor that is this. */
export const usualAnchor = (name: string): string => `--${name.toLowerCase().replaceAll("_", "-")}`;

/** A word with `#` for each number. An array is indexed so, and is then found by the name of any element. */
export const withoutNumbers = (word: string): string => word.replace(/\d+/g, "#");

/** A packed number has five bits in each character, the lowest first. Its last character is in the second range. */
export const MORE_DIGITS = 40;
export const LAST_DIGIT = 93;

export function eachPacked(packed: string, visit: (number: number) => void): void {
  let number = 0;
  let shift = 0;
  for (let at = 0; at < packed.length; at++) {
    const code = packed.charCodeAt(at);
    number |= (code - (code < LAST_DIGIT ? MORE_DIGITS : LAST_DIGIT)) << shift;
    shift += 5;
    if (code < LAST_DIGIT) continue;
    visit(number);
    number = 0;
    shift = 0;
  }
}

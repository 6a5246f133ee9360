// The search index, as both the builder and the browser know it. Each part is a script, since `file://` allows no fetch,
// and holds JSON, deflated and in base64.
//
// Entries are numbered in document order: a section, or a register followed by its fields. An array is one register.

/** Where a word is: it is an entry's whole name, a word of its name, or a word of its description. */
export type WordTable = "whole" | "name" | "text";

/** `search/main.js` */
export interface Main {
  /** For each record, how many entries it has, packed. */
  readonly sizes: string;
  readonly records: number;
  /** Words of names, to find a query inside a word. */
  readonly vocabulary: string;
  /** The first word of each part `TABLE-N`. Words are in order. */
  readonly parts: Readonly<Record<WordTable, readonly string[]>>;
  readonly blocks: readonly IndexedBlock[];
}

export type IndexedInstance = readonly [name: string, base: string, top: string];

/** Registers that some instances share: their page, their records, and the instances. */
export type IndexedBlock = readonly [page: string, first: number, end: number, instances: readonly IndexedInstance[]];

export type Dimensions = readonly (readonly [first: number, count: number, stride: string])[];

/** Its elements' name has `%s` for each index. */
export type ArrayForm = readonly [pattern: string, dimensions: Dimensions];

/** `search/records-N.js`: the entries of some records. Like next to like deflates better, so they are in columns. */
export interface Records {
  readonly names: string[];
  /** Each is a `shortLink`. A field's follows its register's. */
  readonly links: string[];
  /** A register's offset, a field's bits, and for anything else what it is, or where. */
  readonly places: string[];
  readonly summaries: string[];
  /** For each record: 1 for a single register, and 0 for what is no register. */
  readonly forms: (0 | 1 | ArrayForm)[];
}

/** `search/TABLE-N.js`: words, each with the packed steps from one of its entries to the next. */
export type Words = readonly (readonly [word: string, steps: string])[];

/** `search/offsets-N.js`: for each record that is a register, its offset and how many addresses it takes. */
export type Offsets = readonly (readonly [offset: string, units: number, dimensions?: Dimensions] | 0)[];

export const RECORDS_PER_PART = 256;
export const OFFSETS_PER_PART = 8192;
export const LOADED = "scribblecSearch";

export const LABELS = "scribblecLabels";
/** Before the whole name of a block or an interrupt, which comes before all else that has the name. */
export const LANDMARK = "=";

const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

/** Chinese, Japanese and Korean, where nothing shows where a word ends. */
const UNSPACED = /([\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff]+)/;

export const isUnspaced = (word: string): boolean => UNSPACED.test(word);

/** Each character with the next; the last stands alone. Any word inside the text is then made of these. */
const pairsOf = (text: string): string[] => Array.from(text, (_, at) => text.slice(at, at + 2));

export function wordsOf(text: string): string[] {
  if (isAscii(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.flatMap((word) => word.split(UNSPACED).flatMap((part, at) => (at % 2 ? pairsOf(part) : part || [])));
}

/** The words of an array's name, with each `%s` still in its word. Unspaced scripts have no index in their words. */
export function wordsOfPattern(pattern: string): string[] {
  const spaced = pattern
    .toLowerCase()
    .split(UNSPACED)
    .filter((part) => !isUnspaced(part));
  return spaced.flatMap((part) => part.match(/(?:[\p{L}\p{N}]|%s)+/gu) ?? []);
}

/** What the links of most registers and fields end with. */
const usualEnd = (name: string): string => name.toLowerCase().replaceAll("_", "-");

/** A link with a final space in place of its entry's name. */
export function shortLink(link: string, name: string): string {
  const end = usualEnd(name);
  return link.endsWith(end) ? `${link.slice(0, link.length - end.length)} ` : link.replace(/ $/, "%20");
}

export const fullLink = (short: string, name: string): string =>
  short.endsWith(" ") ? short.slice(0, -1) + usualEnd(name) : short;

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

/** The last character of an unspaced word is in its last pair already. */
export function queryWords(text: string): string[] {
  return wordsOf(text).filter((word, at, all) => !(word.length === 1 && isUnspaced(word) && all[at - 1]?.[1] === word));
}

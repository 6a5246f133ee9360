// For each word, the entries that have it. A million registers have sixty million, so each takes about a byte.
import { LAST_DIGIT, MORE_DIGITS, type Words, wordsOf } from "./index-format.js";

/** About how many characters go in one part of the index. */
const PART_LENGTH = 100_000;
const DIGIT_BITS = 5;
const LARGEST_DIGIT = 31;
/** Of a number of 32 bits. */
const MOST_DIGITS = 7;

export class PackedNumbers {
  #bytes = new Uint8Array(16);
  #length = 0;

  push(number: number): void {
    if (this.#length + MOST_DIGITS > this.#bytes.length) {
      const larger = new Uint8Array(this.#bytes.length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    let rest = number;
    while (rest > LARGEST_DIGIT) {
      this.#bytes[this.#length] = MORE_DIGITS + (rest & LARGEST_DIGIT);
      this.#length++;
      rest >>>= DIGIT_BITS;
    }
    this.#bytes[this.#length] = LAST_DIGIT + rest;
    this.#length++;
  }

  toString(): string {
    return Buffer.from(this.#bytes.subarray(0, this.#length)).toString("latin1");
  }
}

interface WordEntries {
  readonly steps: PackedNumbers;
  last: number;
}

function packOne(number: number): string {
  if (number <= LARGEST_DIGIT) return String.fromCharCode(LAST_DIGIT + number);
  const digit = String.fromCharCode(MORE_DIGITS + (number & LARGEST_DIGIT));
  return digit + packOne(number >>> DIGIT_BITS);
}

/** V8 keeps a slice as a pointer into its whole text, which may be a large piece of the design. */
const detached = (word: string): string => (word.length > 12 ? ` ${word}`.slice(1) : word);

export class Postings {
  /** A word that only one entry has is most common, and needs only the entry's number. */
  readonly #entries = new Map<string, number | WordEntries>();

  /** Entries must come in order. */
  add(word: string, entry: number): void {
    let known = this.#entries.get(word);
    if (known === undefined) this.#entries.set(detached(word), entry);
    if (known === undefined || known === entry) return;
    if (typeof known === "number") {
      known = { steps: new PackedNumbers(), last: known };
      known.steps.push(known.last);
      this.#entries.set(word, known);
    }
    if (entry > known.last) known.steps.push(entry - known.last);
    known.last = entry;
  }

  addWordsOf(text: string, entry: number): void {
    for (const word of wordsOf(text)) this.add(word, entry);
  }

  words(): readonly string[] {
    return [...this.#entries.keys()];
  }

  *parts(): Iterable<Words> {
    let part: [string, string][] = [];
    let length = 0;
    for (const word of this.words().toSorted()) {
      const known = this.#entries.get(word) ?? 0;
      const steps = typeof known === "number" ? packOne(known) : known.steps.toString();
      part.push([word, steps]);
      length += word.length + steps.length;
      if (length < PART_LENGTH) continue;
      yield part;
      part = [];
      length = 0;
    }
    if (part.length) yield part;
  }
}

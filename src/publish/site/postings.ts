// For each word, the entries that have it. A million registers have sixty million, so each takes about a byte.
import { isAscii, LAST_DIGIT, MORE_DIGITS, type Words, wordsOf } from "./index-format.js";
import { WordTable } from "./word-table.js";

/** About how many characters go in one part of the index. */
const PART_LENGTH = 100_000;

export class PackedNumbers {
  #bytes = new Uint8Array(16);
  #length = 0;

  push(number: number): void {
    if (this.#length + 7 > this.#bytes.length) {
      const larger = new Uint8Array(this.#bytes.length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    let rest = number;
    for (; rest > 31; rest >>>= 5) this.#bytes[this.#length++] = MORE_DIGITS + (rest & 31);
    this.#bytes[this.#length++] = LAST_DIGIT + rest;
  }

  toString(): string {
    return Buffer.from(this.#bytes.subarray(0, this.#length)).toString("latin1");
  }
}

interface Entries {
  readonly steps: PackedNumbers;
  last: number;
}

function packOne(number: number): string {
  const digit = String.fromCharCode((number > 31 ? MORE_DIGITS : LAST_DIGIT) + (number & 31));
  return number > 31 ? digit + packOne(number >>> 5) : digit;
}

export class Postings {
  readonly #table = new WordTable();
  /** By the word's number. A word that only one entry has is most common, and needs only the entry's. */
  readonly #entries: (number | Entries)[] = [];
  #entry = 0;

  readonly #post = (word: number): void => {
    const entry = this.#entry;
    if (word === this.#entries.length) this.#entries.push(entry);
    let known = this.#entries[word];
    if (known === entry) return;
    if (typeof known === "number") {
      known = { steps: new PackedNumbers(), last: known };
      known.steps.push(known.last);
      this.#entries[word] = known;
    }
    if (entry > known.last) known.steps.push(entry - known.last);
    known.last = entry;
  };

  /** Entries must come in order. */
  add(word: string, entry: number): void {
    this.#entry = entry;
    this.#post(this.#table.numberOf(word));
  }

  addWordsOf(text: string, entry: number): void {
    this.#entry = entry;
    if (isAscii(text)) this.#table.eachIn(text, this.#post);
    else for (const word of wordsOf(text)) this.add(word, entry);
  }

  words(): readonly string[] {
    return this.#table.words;
  }

  *parts(): Iterable<Words> {
    let part: [string, string][] = [];
    let length = 0;
    for (const word of this.#table.words.toSorted()) {
      const known = this.#entries[this.#table.numberOf(word)];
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

// For each word, the entries that have it. A million registers have sixty million, so each takes about a byte.
import { LAST_DIGIT, MORE_DIGITS, type Words } from "./index-format.js";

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

/** V8 keeps a slice as a pointer into its whole text, which may be a large piece of the design. */
const detached = (word: string): string => (word.length > 12 ? ` ${word}`.slice(1) : word);

export class Postings {
  /** A word that only one entry has is most common, and needs only its number. */
  readonly #byWord = new Map<string, number | Entries>();

  /** Entries must come in order. */
  add(word: string, entry: number): void {
    let known = this.#byWord.get(word);
    if (known === undefined) this.#byWord.set(detached(word), entry);
    if (known === undefined || known === entry) return;
    if (typeof known === "number") {
      known = { steps: new PackedNumbers(), last: known };
      known.steps.push(known.last);
      this.#byWord.set(word, known);
    }
    if (entry > known.last) known.steps.push(entry - known.last);
    known.last = entry;
  }

  words(): Iterable<string> {
    return this.#byWord.keys();
  }

  *parts(): Iterable<Words> {
    let part: [string, string][] = [];
    let length = 0;
    for (const word of [...this.#byWord.keys()].sort()) {
      const known = this.#byWord.get(word) ?? 0;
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

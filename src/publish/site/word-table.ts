// Numbers the words of the index. A word is looked up where it stands in its text, so no string is made for a known one.

/** For each ASCII letter and digit, its lower case; 0 for what parts words. */
const LOWER = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code).toLowerCase();
  return /[a-z\d]/.test(character) ? character.charCodeAt(0) : 0;
});
/** The hash is FNV-1a. */
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const mix = (hash: number, code: number): number => Math.imul(hash ^ code, PRIME);

/** V8 keeps a slice as a pointer into its whole text, which may be a large piece of the design. */
const detached = (word: string): string => (word.length > 12 ? ` ${word}`.slice(1) : word);

function standsAt(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const wanted = word.charCodeAt(at - start);
    if (code !== wanted && LOWER[code] !== wanted) return false;
  }
  return true;
}

export class WordTable {
  readonly words: string[] = [];
  /** Pairs of a hash and one more than the word's number. At most half are taken. */
  #slots = new Int32Array(1 << 11);

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - 2;
    for (let at = 0; at < old.length; at += 2) {
      if (!old[at + 1]) continue;
      let slot = (old[at] >>> 3) & mask;
      while (slots[slot + 1]) slot = (slot + 2) & mask;
      slots[slot] = old[at];
      slots[slot + 1] = old[at + 1];
    }
    this.#slots = slots;
  }

  #find(text: string, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = (hash >>> 3) & mask;
    while (slots[slot + 1]) {
      const number = slots[slot + 1] - 1;
      if (slots[slot] === hash && standsAt(this.words[number], text, start, end)) return number;
      slot = (slot + 2) & mask;
    }
    const word = text.slice(start, end).toLowerCase();
    this.words.push(detached(word));
    const count = this.words.length;
    slots[slot] = hash;
    slots[slot + 1] = count;
    if (count * 4 > slots.length) this.#grow();
    return count - 1;
  }

  /** The word must be in lower case. */
  numberOf(word: string): number {
    let hash = SEED;
    for (let at = 0; at < word.length; at++) hash = mix(hash, word.charCodeAt(at));
    return this.#find(word, 0, word.length, hash);
  }

  /** Visits the number of each word that `wordsOf` would give. The text must be ASCII. */
  eachIn(text: string, visit: (number: number) => void): void {
    let start = 0;
    let hash = SEED;
    for (let at = 0; at <= text.length; at++) {
      const lower = at < text.length ? LOWER[text.charCodeAt(at)] : 0;
      if (lower) {
        hash = mix(hash, lower);
        continue;
      }
      if (at > start) visit(this.#find(text, start, at, hash));
      start = at + 1;
      hash = SEED;
    }
  }
}

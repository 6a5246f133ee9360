// The names that are taken, as 64-bit hashes: a chip's hundreds of thousands would take more memory than its design.
// Two names with one hash would only give a needless `_2`, with its warning.

export class NameSet {
  /** Pairs of words. The second is odd in every slot that is used. */
  #slots = new Int32Array(256);
  #count = 0;
  #high = 0;
  #low = 0;

  #absorb(text: string): void {
    let high = this.#high;
    let low = this.#low;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      high = Math.imul(high ^ code, 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul(low ^ code, 0x5bd1e995);
      low ^= low >>> 13;
    }
    this.#high = high;
    this.#low = low;
  }

  /** Where this hash is, or would go. */
  #slotFor(high: number, low: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let at = (high << 1) & mask;
    while (slots[at + 1] && (slots[at] !== high || slots[at + 1] !== low)) at = (at + 2) & mask;
    return at;
  }

  #slotOfName(stem: string, ending: string): number {
    this.#high = 1;
    this.#low = 2;
    this.#absorb(stem);
    this.#absorb(ending);
    return this.#slotFor(this.#high, this.#low | 1);
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (!old[at + 1]) continue;
      const slot = this.#slotFor(old[at], old[at + 1]);
      this.#slots[slot] = old[at];
      this.#slots[slot + 1] = old[at + 1];
    }
  }

  /** The name is the stem and the ending together. */
  has(stem: string, ending = ""): boolean {
    return this.#slots[this.#slotOfName(stem, ending) + 1] !== 0;
  }

  add(stem: string, ending = ""): void {
    const slot = this.#slotOfName(stem, ending);
    if (this.#slots[slot + 1]) return;
    this.#slots[slot] = this.#high;
    this.#slots[slot + 1] = this.#low | 1;
    this.#count++;
    if (this.#count > 0.4 * this.#slots.length) this.#grow();
  }
}

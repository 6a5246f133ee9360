/**
 * Text, encoded as it is added. A page that was one string would be copied several times, each time into fresh memory,
 * and its thousands of pieces would outlive the young generation.
 */
export class Utf8Buffer {
  #bytes = Buffer.allocUnsafeSlow(1 << 18);
  #length = 0;

  add(text: string): void {
    const needed = this.#length + text.length * 3;
    if (needed > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(needed, this.#bytes.length * 2));
      this.#bytes.copy(larger, 0, 0, this.#length);
      this.#bytes = larger;
    }
    this.#length += this.#bytes.write(text, this.#length);
  }

  /** All that was added since the last call. The next `add` writes over it. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return bytes;
  }
}

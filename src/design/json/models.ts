/** Sets of details that one shape keeps. */
const MOST_MODELS = 2000;
/** Comparing a text with this many is quicker than hashing it. */
const FIRST_FEW = 6;

/** Items that were read in full, by the text of their details. */
export class Models<T> {
  readonly #firstKeys: string[] = [];
  readonly #firstItems: T[] = [];
  readonly #others = new Map<string, T>();

  get(key: string): T | undefined {
    const keys = this.#firstKeys;
    for (let at = 0; at < keys.length; at++) if (keys[at] === key) return this.#firstItems[at];
    return this.#others.get(key);
  }

  add(key: string, item: T): void {
    // A copy, so that it does not keep the whole window.
    const copy = Buffer.from(key, "latin1").toString("latin1");
    if (this.#firstKeys.length < FIRST_FEW) {
      this.#firstKeys.push(copy);
      this.#firstItems.push(item);
      return;
    }
    if (this.#others.size >= MOST_MODELS) this.#others.clear();
    this.#others.set(copy, item);
  }
}

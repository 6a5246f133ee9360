/** Sets of details that one shape keeps. */
const MOST_MODELS = 2000;
/** Comparing a match with this many is quicker than joining and hashing its texts. */
const FIRST_FEW = 8;

/** A copy, so that it does not keep the whole window. */
const detached = (text: string): string => Buffer.from(text, "latin1").toString("latin1");

interface Model<T> {
  readonly texts: readonly string[];
  readonly item: T;
}

/** Items that were read in full, by the texts of their details. */
export class Models<T> {
  readonly #first: Model<T>[] = [];
  readonly #others = new Map<string, T>();

  /** `details` are the groups of a match that have those texts. */
  constructor(readonly details: readonly number[]) {}

  #textsIn(match: RegExpExecArray): string[] {
    return this.details.map((group) => match[group]);
  }

  #fits({ texts }: Model<T>, match: RegExpExecArray): boolean {
    for (let at = 0; at < texts.length; at++) if (texts[at] !== match[this.details[at]]) return false;
    return true;
  }

  get(match: RegExpExecArray): T | undefined {
    const first = this.#first;
    for (let at = 0; at < first.length; at++) if (this.#fits(first[at], match)) return first[at].item;
    return this.#others.get(this.#textsIn(match).join("\n"));
  }

  add(match: RegExpExecArray, item: T): void {
    const texts = this.#textsIn(match).map(detached);
    if (this.#first.length < FIRST_FEW) {
      this.#first.push({ texts, item });
      return;
    }
    if (this.#others.size >= MOST_MODELS) this.#others.clear();
    this.#others.set(texts.join("\n"), item);
  }
}

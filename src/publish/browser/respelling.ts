// Other ways to spell a query, for one that finds little.
import type { Main } from "../site/index-format.js";
import type { IndexParts } from "./parts.js";

const SHORTEST_HALF = 3;
const SHORTEST_MENDED = 4;
const LONGEST_MENDED = 24;

export class Respelling {
  constructor(
    readonly parts: IndexParts,
    readonly main: Main,
  ) {}

  /** Whether the index has this word or, unless `exactly`, one that starts with it. */
  async #isKnown(word: string, exactly: boolean): Promise<boolean> {
    const lookups = (["name", "text"] as const).map((table) => this.parts.words(this.main, table, word, exactly));
    const found = await Promise.all(lookups);
    return found.some((words) => words.length > 0);
  }

  /** Such as `baud rate` for `baudrate`. */
  async #parted(word: string): Promise<string> {
    for (let at = SHORTEST_HALF; at <= word.length - SHORTEST_HALF; at++) {
      const [start, end] = [word.slice(0, at), word.slice(at)];
      if ((await this.#isKnown(start, true)) && (await this.#isKnown(end, true))) return `${start} ${end}`;
    }
    return word;
  }

  /** With two letters in each other's place, if that makes a known word of an unknown one. */
  async #swapped(word: string): Promise<string> {
    if (await this.#isKnown(word, false)) return word;
    for (let at = 1; at < word.length; at++) {
      const mended = word.slice(0, at - 1) + word[at] + word[at - 1] + word.slice(at + 1);
      // Other digits would be another register.
      if (!/^\d\d/.test(word.slice(at - 1)) && (await this.#isKnown(mended, false))) return mended;
    }
    return word;
  }

  async #each(words: readonly string[], change: (word: string) => Promise<string>): Promise<string | undefined> {
    const isWorthIt = ({ length }: string): boolean => length >= SHORTEST_MENDED && length <= LONGEST_MENDED;
    const changed = await Promise.all(words.map((word) => (isWorthIt(word) ? change(word) : word)));
    return changed.some((word, at) => word !== words[at]) ? changed.join(" ") : undefined;
  }

  /** Nothing if no word is made of two. */
  withWordsParted(words: readonly string[]): Promise<string | undefined> {
    return this.#each(words, (word) => this.#parted(word));
  }

  withLettersSwapped(words: readonly string[]): Promise<string | undefined> {
    return this.#each(words, (word) => this.#swapped(word));
  }
}

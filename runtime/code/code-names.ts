// Names for code, each of which is given once.
import type { Warn } from "../model/warnings.js";
import { allowedIn, inWordCharacters } from "./code-filters.js";
import type { CodeLanguage } from "./languages.js";
import { NameSet } from "./name-set.js";

const ALONE = [""];

export class CodeNames {
  readonly #global = new NameSet();
  /** Many structs may have one of these, but a macro would replace it. */
  readonly #members = new NameSet();

  constructor(
    readonly language: CodeLanguage,
    readonly warn: Warn,
  ) {}

  /** The first form of a word that is allowed and free. */
  firstFree(word: string, isTaken: (name: string) => boolean): string {
    const allowed = allowedIn(this.language, word);
    let name = allowed;
    for (let count = 2; isTaken(name); count++) name = allowedIn(this.language, `${word}_${count}`);
    return name;
  }

  /** The same, with a warning if it is another name. `owner` is what the name is inside. */
  told(word: string, isTaken: (name: string) => boolean, owner = ""): string {
    const name = this.firstFree(word, isTaken);
    if (name === word) return name;
    const cause = allowedIn(this.language, word) === word ? "is taken" : `is not allowed in ${this.language.title}`;
    this.warn("code-name", `the name "${word}"${owner && ` in ${owner}`} ${cause}, so it is ${name} in code`);
    return name;
  }

  /** A name in capitals, free in all files with each of these endings. */
  claim(wanted: string, endings: readonly string[] = ALONE): string {
    const isTaken = (stem: string): boolean =>
      endings.some((ending) => this.#global.has(stem, ending) || this.#members.has(stem, ending));
    const name = this.told(inWordCharacters(wanted).toUpperCase(), isTaken);
    for (const ending of endings) this.#global.add(name, ending);
    return name;
  }

  /** A name for a member of `owner`, whose other members are `taken`. Without an owner it is padding, and nothing is said. */
  member(wanted: string, taken: Set<string>, owner?: string): string {
    const isTaken = (each: string): boolean => taken.has(each) || this.#global.has(each);
    const word = inWordCharacters(wanted);
    const name = owner ? this.told(word, isTaken, owner) : this.firstFree(word, isTaken);
    taken.add(name);
    this.#members.add(name);
    return name;
  }
}

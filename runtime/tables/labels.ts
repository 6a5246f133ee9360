import type { Phrase } from "./phrases.js";

export const SLOT = /\{(\w+)\}/g;
/** What stands in these slots may be a phrase itself. */
const NESTING_SLOTS = ["first", "last", "what", "protection"];
/** A longer text is the design's own. */
const LONGEST_RECOGNISED = 2000;

export const slotsOf = (phrase: string): string[] => Array.from(phrase.matchAll(SLOT), ([, name]) => name);

export const filled = (text: string, values: Readonly<Record<string, unknown>>): string =>
  text.replace(SLOT, (slot, name: string) => (Object.hasOwn(values, name) ? `${values[name]}` : slot));

function patternOf(phrase: string): RegExp {
  const literal = phrase.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
  return new RegExp(`^${literal.replace(SLOT, "(?<$1>.+?)")}$`, "s");
}

type PhrasePattern = readonly [phrase: string, pattern: RegExp];

/** Of the phrases that have slots, those with the most fixed text first. */
function patternsOf(phrases: Iterable<string>): PhrasePattern[] {
  const fixedLength = (phrase: string): number => phrase.replace(SLOT, "").length;
  return [...phrases]
    .filter((phrase) => phrase.includes("{"))
    .sort((a, b) => fixedLength(b) - fixedLength(a))
    .map((phrase) => [phrase, patternOf(phrase)]);
}

export class Labels {
  readonly isEnglish: boolean;
  #patterns: PhrasePattern[] | undefined;

  constructor(readonly own: ReadonlyMap<string, string> = new Map()) {
    this.isEnglish = own.size === 0;
  }

  word(phrase: Phrase): string {
    return this.own.get(phrase) ?? phrase;
  }

  say(phrase: Phrase, values: Readonly<Record<string, unknown>>): string {
    return filled(this.word(phrase), values);
  }

  /** A text that was put together in English before the labels were known, if it is one of our phrases. */
  translate(text: string): string {
    if (this.isEnglish || text.length > LONGEST_RECOGNISED) return text;
    const exact = this.own.get(text);
    if (exact !== undefined) return exact;
    this.#patterns ??= patternsOf(this.own.keys());
    for (const [phrase, pattern] of this.#patterns) {
      const values = pattern.exec(text)?.groups;
      if (!values || !isWholly(phrase, values)) continue;
      for (const name of NESTING_SLOTS) values[name] &&= this.translate(values[name]);
      return filled(this.own.get(phrase) ?? phrase, values);
    }
    return text;
  }
}

/** A phrase that is no sentence, such as `{first} and {last}`, must not be found in a sentence of the design's. */
function isWholly(phrase: string, values: Readonly<Record<string, string>>): boolean {
  const isSentence = /^[A-Z].*(?:\.|\{(?:text|condition)\})$/.test(phrase);
  return isSentence || Object.values(values).every((value) => !/[.!?]$/.test(value));
}

export const ENGLISH: Labels = new Labels();

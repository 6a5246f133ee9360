// Our words in the manual's language.
import { str } from "../../jinja/printing.js";
import { isInt, isList, type Keywords } from "../../jinja/values.js";
import type { DocumentEnvironment } from "../document-run.js";
import { escapeAsciiDoc } from "../escape.js";
import { englishNumber, humanList } from "../sentence-filters.js";
import type { Phrase } from "./phrases.js";

const SLOT = /\{(\w+)\}/g;
/** What stands in these slots may be a phrase itself. */
const NESTING_SLOTS = ["first", "last", "what", "protection"];
/** A longer text is the design's own. */
const LONGEST_RECOGNISED = 2000;

export const slotsOf = (phrase: string): string[] => Array.from(phrase.matchAll(SLOT), ([, name]) => name);

const filled = (text: string, values: Readonly<Record<string, unknown>>): string =>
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

/** A label as AsciiDoc that shows it as typed, with its slots still in it. */
function escapeLabel(text: string): string {
  const slots: string[] = text.match(SLOT) ?? [];
  return escapeAsciiDoc(text.replace(SLOT, "\ue000"), false).replace(/\ue000/g, () => slots.shift() ?? "");
}

function valueText(env: DocumentEnvironment, name: string, value: unknown, isEnglish: boolean): string {
  if (isInt(value) && isEnglish && (name === "count" || name === "kinds")) return englishNumber(env, value);
  if (!isList(value)) return str(value);
  const words = value.map((item) => str(item));
  if (isEnglish || words.length < 2) return humanList(env, words);
  const pair = escapeLabel(env.run.labels.word("{first} and {last}"));
  return filled(pair, { first: words.slice(0, -1).join(", "), last: words.at(-1) });
}

/**
 * One of our phrases, as the setting `theme.labels` has it. Named arguments fill its `{slots}`; a list becomes
 * `A, B and C`. Backticks in the phrase are not part of its name.
 * @global Label
 * @takes phrase=text
 */
export function label(env: DocumentEnvironment, phrase: unknown, kwargs: Keywords = {}): string {
  const { labels } = env.run;
  const english = str(phrase);
  const name = english.replaceAll("`", "");
  const own = name.includes("{") ? (labels.own.get(name) ?? name) : labels.translate(name);
  const isEnglish = own === name;
  const text = isEnglish ? english : escapeLabel(own);
  if (!text.includes("{")) return text;
  const values: Keywords = {};
  for (const slot in kwargs) values[slot] = valueText(env, slot, kwargs[slot], isEnglish);
  return filled(text, values);
}

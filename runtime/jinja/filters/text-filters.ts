import { add } from "../arithmetic.js";
import { truthy } from "../comparisons.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { filler } from "../format/digits.js";
import { fillPercent } from "../format/percent.js";
import { lengthOf } from "../iteration.js";
import type { Pattern } from "../pattern.js";
import { html, isSafe, str } from "../printing.js";
import {
  capitalized,
  centered,
  cut,
  fitFor,
  isSmallLetter,
  isUsualAscii,
  lazyPattern,
  like,
  replaceText,
  SPACE,
  softText,
  splitLines,
  strip,
  type Text,
  textOf,
  WORD,
  withCapitals,
} from "../strings.js";
import { isText, type Keywords, Markup, toIndex } from "../values.js";

const TITLE_WORD = new RegExp(`([^-${SPACE}({[<])([^-${SPACE}({[<]*)`, "gu");
const BEFORE_TITLE_WORD = new Set(Array.from("\t\n -({[<", (character) => character.charCodeAt(0)));
const startsTitleWord = (before: number): boolean => !isSmallLetter(before) && BEFORE_TITLE_WORD.has(before);
const wordsPattern = lazyPattern(`[${WORD}]+`, "gu");

/**
 * The text in capitals.
 * @filter upper
 * @gives text
 */
export function upper(s: unknown): Text {
  return typeof s === "string" ? s.toUpperCase() : like(s, str(s).toUpperCase());
}

/**
 * The text in small letters.
 * @filter lower
 * @gives text
 */
export function lower(s: unknown): Text {
  return typeof s === "string" ? s.toLowerCase() : like(s, str(s).toLowerCase());
}

/**
 * A capital, then small letters. `"uART" | capitalize` gives `Uart`.
 * @filter capitalize
 * @gives text
 */
export function capitalize(s: unknown): Text {
  return like(s, capitalized(str(s)));
}

/**
 * Capitalizes each word. `"read-only bit" | title` gives `Read-Only Bit`.
 * @filter title
 */
export function title(s: unknown): string {
  const text = str(s);
  if (isUsualAscii(text)) return withCapitals(text, startsTitleWord);
  return text.replace(TITLE_WORD, (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase());
}

/**
 * Drops white space, or the given characters, from both ends.
 * @filter trim
 * @gives text
 */
export function trim(value: unknown, chars: unknown = null): Text {
  return typeof value === "string" ? strip(value, chars) : like(value, strip(str(value), chars));
}

/**
 * Pads both sides with spaces.
 * @filter center
 * @gives text
 * @takes width=int
 */
export function center(value: unknown, width: unknown = 80): Text {
  return like(value, centered(str(value), toIndex(width), " "));
}

const isPattern = (value: unknown): value is Pattern =>
  typeof value === "object" && value !== null && "$replaceIn" in value;

/**
 * Replaces every `old`, or the first `count`, with `new`. If `old` is a pattern, `\1` in `new` is its first group.
 * @filter replace
 * @takes count=int
 */
export function replace(env: Environment, s: unknown, old: unknown, new_: unknown, count: unknown = null): Text {
  const times = toIndex(count ?? -1);
  const givesSafe = env.autoescape && (isSafe(s) || isSafe(old) || isSafe(new_));
  if (isPattern(old)) {
    if (givesSafe) return new Markup(old.$replaceIn(html(s), html(new_), times));
    return old.$replaceIn(str(s), str(new_), times);
  }
  if (!givesSafe) return replaceText(str(s), str(old), str(new_), times);
  return new Markup(replaceText(html(s), html(old), html(new_), times));
}

/** Saves making a list of the keys. */
function hasKeys(kwargs: Keywords): boolean {
  for (const _ in kwargs) return true;
  return false;
}

/**
 * Fills a `%` format. `"%s at %#x" | format("uart", 4096)` gives `uart at 0x1000`.
 * @filter format
 * @gives text
 */
export function format(value: unknown, kwargs: Keywords, ...args: unknown[]): Text {
  if (!hasKeys(kwargs)) return fillPercent(softText(value), args);
  if (args.length) throw new Fault("format takes positional or named values, not both");
  return fillPercent(softText(value), [kwargs], kwargs);
}

/**
 * Indents every line but the first by `width` spaces, or by a string. `first` and `blank` indent those lines too.
 * @filter indent
 * @gives text
 * @takes s=text
 */
export function indent(s: unknown, width: unknown = 4, first: unknown = false, blank: unknown = false): Text {
  const margin = isText(width) ? str(width) : filler(" ", toIndex(width));
  const lines = splitLines(textOf(add(s, "\n")));
  let indented = truthy(first) ? margin + lines[0] : lines[0];
  for (let at = 1; at < lines.length; at++) indented += lines[at] || truthy(blank) ? `\n${margin}${lines[at]}` : "\n";
  return like(s, indented);
}

/**
 * Shortens text that is more than `leeway` over `length`, at a word unless `killwords`, and adds `end`.
 * @filter truncate
 * @takes length=int
 */
export function truncateText(
  s: unknown,
  length: unknown = 255,
  killwords: unknown = false,
  end: unknown = "...",
  leeway: unknown = null,
): unknown {
  const room = toIndex(length) - lengthOf(end);
  const slack = toIndex(leeway ?? 5);
  if (room < 0 || slack < 0) throw new Fault("truncate needs a length that holds its end, and no negative leeway");
  if (lengthOf(s) <= toIndex(length) + slack) return s;
  const kept = cut(textOf(s), 0, room);
  const space = truthy(killwords) ? -1 : kept.lastIndexOf(" ");
  const head = like(s, space < 0 ? kept : kept.slice(0, space));
  return end instanceof Markup ? add(head, end) : like(s, head + fitFor(s, end));
}

/**
 * The number of words.
 * @filter wordcount
 */
export function wordcount(s: unknown): number {
  return str(s).match(wordsPattern())?.length ?? 0;
}

/**
 * The value as text. A safe string stays safe.
 * @filter string
 * @gives text
 */
export function toText(value: unknown): Text {
  return softText(value);
}

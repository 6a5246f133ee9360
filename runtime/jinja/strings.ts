// What filters and methods share of Python's strings: its white space, its line ends and its counting in code points.

import { hasSurrogates, html, str, textLength } from "./printing.js";
import { checkRepeat } from "./render-limits.js";
import { Markup, wrongType } from "./values.js";

export type Text = string | Markup;

/** Python's white space, for the inside of a character class. */
export const SPACE = String.raw`\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;
/** Python's `\w`, likewise. */
export const WORD = String.raw`\p{L}\p{N}_`;

/** An expression that is made on its first use. V8 takes a millisecond to build the sets of one that has `\p{...}`. */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let made: RegExp | undefined;
  return () => {
    made ??= new RegExp(source, flags);
    return made;
  };
}

const ONE_SPACE = new RegExp(`[${SPACE}]`);
const RARE_BREAKS = String.raw`\v-\r\x1c-\x1e\x85\u2028\u2029`;
const RARE_BREAK = new RegExp(`[${RARE_BREAKS}]`);
const LINE_END = new RegExp(`(\\r\\n|[\\n${RARE_BREAKS}])`);

/** No character between these two is white space, which saves most text the regular expression. */
const SPACE_CODE = 0x20;
const NEXT_LINE_CODE = 0x85;
const LINE_FEED_CODE = 0x0a;
const LAST_ASCII_CODE = 0x7f;

export function isSpaceAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  if (code > SPACE_CODE && code < NEXT_LINE_CODE) return false;
  return code === SPACE_CODE || code === LINE_FEED_CODE || ONE_SPACE.test(text[index]);
}

/** An argument that must be a string. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Markup) return value.$text;
  throw wrongType(value, "a string");
}

/** `text`, safe if the value that it was made from is. */
export const like = (source: unknown, text: string): Text =>
  typeof source !== "string" && source instanceof Markup ? new Markup(text) : text;

/** A string that goes into `target`, and so is escaped if that is safe. */
export const fitFor = (target: unknown, value: unknown): string =>
  target instanceof Markup ? html(value) : textOf(value);

/** A value as text, still safe if it was. */
export const softText = (value: unknown): Text => (value instanceof Markup ? value : str(value));

/** `text[from:to]` for bounds that are not negative. */
export const cut = (text: string, from: number, to?: number): string =>
  hasSurrogates(text) ? Array.from(text).slice(from, to).join("") : text.slice(from, to);

export function strip(text: string, characters: unknown = null, left = true, right = true): string {
  return characters === null ? stripSpace(text, left, right) : stripCharacters(text, textOf(characters), left, right);
}

function stripSpace(text: string, left: boolean, right: boolean): string {
  let from = 0;
  let to = text.length;
  while (left && from < to && isSpaceAt(text, from)) from++;
  while (right && to > from && isSpaceAt(text, to - 1)) to--;
  return to - from === text.length ? text : text.slice(from, to);
}

function stripCharacters(text: string, characters: string, left: boolean, right: boolean): string {
  // Half of a character beyond 16 bits can match only a half of another.
  const isNarrow = !hasSurrogates(characters);
  const unwanted = isNarrow ? characters : Array.from(characters);
  const points = isNarrow ? text : Array.from(text);
  let from = 0;
  let to = points.length;
  while (left && from < to && unwanted.includes(points[from])) from++;
  while (right && to > from && unwanted.includes(points[to - 1])) to--;
  return typeof points === "string" ? points.slice(from, to) : points.slice(from, to).join("");
}

/** The parts between at most `limit` separators; a negative limit is none. V8's own `split` takes three times as long. */
export function splitAt(text: string, separator: string, limit = -1): string[] {
  const parts: string[] = [];
  let at = 0;
  while (parts.length !== limit) {
    const end = text.indexOf(separator, at);
    if (end < 0) break;
    parts.push(text.slice(at, end));
    at = end + separator.length;
  }
  parts.push(text.slice(at));
  return parts;
}

/** Quicker than an array's `join`, for the few short parts that a template usually has. */
export function joinWith(parts: readonly string[], separator: string): string {
  let text = parts.length ? parts[0] : "";
  for (let at = 1; at < parts.length; at++) text += separator + parts[at];
  return text;
}

export function splitLines(text: string, keepEnds = false): string[] {
  if (!keepEnds && !RARE_BREAK.test(text)) {
    const lines = splitAt(text, "\n");
    if (!lines[lines.length - 1]) lines.pop();
    return lines;
  }
  const parts = text.split(LINE_END);
  const lines: string[] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const line = parts[at];
    const ending = parts[at + 1] ?? "";
    if (line || ending) lines.push(keepEnds ? line + ending : line);
  }
  return lines;
}

/** A negative `count` replaces every one. */
export function replaceText(text: string, old: string, replacement: string, count: number): string {
  if (!old) return insertBetween(text, replacement, count);
  let replaced = "";
  let done = 0;
  for (let made = 0; made !== count; made++) {
    const at = text.indexOf(old, done);
    if (at < 0) break;
    checkRepeat(made * replacement.length);
    replaced += text.slice(done, at) + replacement;
    done = at + old.length;
  }
  return done ? replaced + text.slice(done) : text;
}

/** The empty text is found before each character, and at the end. */
function insertBetween(text: string, inserted: string, count: number): string {
  const parts = ["", ...text, ""];
  const end = count < 0 ? parts.length : Math.min(count + 1, parts.length);
  checkRepeat(end * inserted.length);
  return parts.slice(0, end).join(inserted) + parts.slice(end).join("");
}

export function centered(text: string, width: number, fill: string): string {
  const room = Math.max(0, width - textLength(text));
  checkRepeat(room);
  // Python puts an odd character of padding on the left only if the width is odd too.
  const before = (room >> 1) + (room & width & 1);
  return fill.repeat(before) + text + fill.repeat(room - before);
}

/** The few letters whose title case is not their upper case stand for two letters, of which only the first rises. */
function titleCase(letter: string): string {
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(letter);
  if (digraph >= 0) return "ǅǈǋǲ"[Math.floor(digraph / 3)];
  const [first = "", ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}

/** `toUpperCase` calls out of V8's own code, even for one letter. */
function asciiUpper(character: string): string {
  return character >= "a" && character <= "z" ? String.fromCharCode(character.charCodeAt(0) - 0x20) : character;
}

export function capitalized(text: string): string {
  if (!text) return text;
  if (text.charCodeAt(0) <= LAST_ASCII_CODE) return asciiUpper(text[0]) + text.toLowerCase().slice(1);
  const first = String.fromCodePoint(text.codePointAt(0) ?? 0);
  return titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

export const isLowerText = (text: string): boolean =>
  /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
export const isUpperText = (text: string): boolean =>
  /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);

/** Text that is all ASCII, with a capital wherever `startsWord` says, given the code before, and small letters elsewhere. */
export function withCapitals(text: string, startsWord: (before: number) => boolean): string {
  const small = text.toLowerCase();
  let titled = "";
  let done = 0;
  for (let at = 0; at < small.length; at++) {
    if (!isSmallLetter(small.charCodeAt(at)) || (at > 0 && !startsWord(small.charCodeAt(at - 1)))) continue;
    titled += small.slice(done, at) + asciiUpper(small[at]);
    done = at + 1;
  }
  return titled + small.slice(done);
}

export const isSmallLetter = (code: number): boolean => code >= 0x61 && code <= 0x7a;

/** Printable ASCII, tabs and line feeds. */
export const isUsualAscii = (text: string): boolean => !/[^\t\n -~]/.test(text);

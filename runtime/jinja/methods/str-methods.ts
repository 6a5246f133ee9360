// The methods of `str` that give changed text. On a safe string they give safe text.
import { truthy } from "../comparisons.js";
import { dictEntries, dictGet, dictOf } from "../dict.js";
import { Fault } from "../fault.js";
import { padded } from "../format/format-spec.js";
import { toArray } from "../iteration.js";
import { textLength } from "../printing.js";
import { checkRepeat } from "../render-limits.js";
import {
  capitalized,
  centered,
  fitFor,
  isSmallLetter,
  isSpaceAt,
  isUsualAscii,
  joinWith,
  like,
  replaceText,
  splitAt,
  splitLines,
  strip,
  type Text,
  textOf,
  withCapitals,
} from "../strings.js";
import { type Dict, isDict, isText, type Tuple, toIndex, tuple, wrongType } from "../values.js";

/** @method str.upper */
export function upper(self: Text): Text {
  return like(self, `${self}`.toUpperCase());
}

/** @method str.lower */
export function lower(self: Text): Text {
  return like(self, `${self}`.toLowerCase());
}

/** The dotless i would come back from its capital with a dot. */
const folded = (letter: string): string => (letter === "ı" ? letter : letter.toLowerCase().toUpperCase().toLowerCase());

/** @method str.casefold */
export function casefold(self: Text): Text {
  return like(self, Array.from(`${self}`, folded).join(""));
}

/** @method str.capitalize */
export function capitalize(self: Text): Text {
  return like(self, capitalized(`${self}`));
}

/** @method str.title */
export function title(self: Text): Text {
  const text = `${self}`;
  if (isUsualAscii(text))
    return like(
      self,
      withCapitals(text, (before) => !isSmallLetter(before)),
    );
  return like(self, text.replace(/\p{Cased}+/gu, capitalized));
}

/** @method str.swapcase */
export function swapcase(self: Text): Text {
  const swap = (run: string, high?: string): string => (high ? run.toLowerCase() : run.toUpperCase());
  return like(self, `${self}`.replace(/(\p{Uppercase}+)|\p{Lowercase}+/gu, swap));
}

/** @method str.strip */
export function stripBoth(self: Text, chars: unknown = null): Text {
  return like(self, strip(`${self}`, chars));
}

/** @method str.lstrip */
export function lstrip(self: Text, chars: unknown = null): Text {
  return like(self, strip(`${self}`, chars, true, false));
}

/** @method str.rstrip */
export function rstrip(self: Text, chars: unknown = null): Text {
  return like(self, strip(`${self}`, chars, false, true));
}

/** @method str.removeprefix */
export function removeprefix(self: Text, prefix: unknown): Text {
  const text = `${self}`;
  const start = textOf(prefix);
  return text.startsWith(start) ? like(self, text.slice(start.length)) : self;
}

/** @method str.removesuffix */
export function removesuffix(self: Text, suffix: unknown): Text {
  const text = `${self}`;
  const end = textOf(suffix);
  return text.endsWith(end) ? like(self, text.slice(0, text.length - end.length)) : self;
}

/** @method str.replace */
export function replace(self: Text, old: unknown, new_: unknown, count: unknown = -1): Text {
  return like(self, replaceText(`${self}`, fitFor(self, old), fitFor(self, new_), toIndex(count)));
}

function oneCharacter(self: Text, fill: unknown): string {
  const text = fitFor(self, fill);
  if (text.length !== 1 && textLength(text) !== 1) throw new Fault("the fill must be one character");
  return text;
}

/** @method str.center */
export function center(self: Text, width: unknown, fillchar: unknown = " "): Text {
  return like(self, centered(`${self}`, toIndex(width), oneCharacter(self, fillchar)));
}

/** @method str.ljust */
export function ljust(self: Text, width: unknown, fillchar: unknown = " "): Text {
  return like(self, padded("", `${self}`, toIndex(width), "<", oneCharacter(self, fillchar)));
}

/** @method str.rjust */
export function rjust(self: Text, width: unknown, fillchar: unknown = " "): Text {
  return like(self, padded("", `${self}`, toIndex(width), ">", oneCharacter(self, fillchar)));
}

/** @method str.zfill */
export function zfill(self: Text, width: unknown): Text {
  const text = `${self}`;
  const sign = text[0] === "-" || text[0] === "+" ? text[0] : "";
  return like(self, padded(sign, text.slice(sign.length), toIndex(width), "=", "0"));
}

/** @method str.expandtabs */
export function expandtabs(self: Text, tabsize: unknown = 8): Text {
  const size = toIndex(tabsize);
  checkRepeat(size);
  const toStop = (_: string, run: string): string => {
    const gap = size > 0 ? size - (textLength(run) % size) : 0;
    return run + " ".repeat(gap);
  };
  return like(self, `${self}`.replace(/(?<![^\t\r\n])([^\t\r\n]*)\t/g, toStop));
}

/** @method str.join */
export function join(self: Text, iterable: unknown): Text {
  return like(
    self,
    joinWith(
      toArray(iterable).map((part) => fitFor(self, part)),
      `${self}`,
    ),
  );
}

function separator(value: unknown): string {
  const text = textOf(value);
  if (!text) throw new Fault("the separator is empty");
  return text;
}

/** A negative `limit` is none. */
function splitText(text: string, sep: string | null, limit: number): string[] {
  return sep === null ? splitAtSpace(text, limit) : splitAt(text, sep, limit);
}

function splitAtSpace(text: string, limit: number): string[] {
  const parts: string[] = [];
  let at = 0;
  for (;;) {
    while (at < text.length && isSpaceAt(text, at)) at++;
    if (at === text.length) return parts;
    const start = at;
    while (at < text.length && (parts.length === limit || !isSpaceAt(text, at))) at++;
    parts.push(text.slice(start, at));
  }
}

/** @method str.split */
export function split(self: Text, sep: unknown = null, maxsplit: unknown = -1): Text[] {
  const parts = splitText(`${self}`, sep === null ? null : separator(sep), toIndex(maxsplit));
  return likeEach(self, parts);
}

const likeEach = (self: Text, parts: string[]): Text[] =>
  typeof self === "string" ? parts : parts.map((part) => like(self, part));

function splitFromRight(text: string, sep: string, limit: number): string[] {
  const parts: string[] = [];
  let end = text.length;
  while (parts.length !== limit && end >= sep.length) {
    const at = text.lastIndexOf(sep, end - sep.length);
    if (at < 0) break;
    parts.push(text.slice(at + sep.length, end));
    end = at;
  }
  parts.push(text.slice(0, end));
  return parts.reverse();
}

function splitAtSpaceFromRight(text: string, limit: number): string[] {
  const parts: string[] = [];
  let at = text.length;
  for (;;) {
    while (at > 0 && isSpaceAt(text, at - 1)) at--;
    if (at === 0) return parts.reverse();
    const end = at;
    while (at > 0 && (parts.length === limit || !isSpaceAt(text, at - 1))) at--;
    parts.push(text.slice(at, end));
  }
}

/** @method str.rsplit */
export function rsplit(self: Text, sep: unknown = null, maxsplit: unknown = -1): Text[] {
  if (sep === null) return likeEach(self, splitAtSpaceFromRight(`${self}`, toIndex(maxsplit)));
  return likeEach(self, splitFromRight(`${self}`, separator(sep), toIndex(maxsplit)));
}

/** @method str.splitlines */
export function splitlines(self: Text, keepends: unknown = false): Text[] {
  return likeEach(self, splitLines(`${self}`, truthy(keepends)));
}

/** @method str.partition */
export function partition(self: Text, sep: unknown): Tuple<Text> {
  const middle = like(self, fitFor(self, sep));
  const [head, tail] = split(self, middle, 1);
  return tuple(tail === undefined ? [head, like(self, ""), like(self, "")] : [head, middle, tail]);
}

/** @method str.rpartition */
export function rpartition(self: Text, sep: unknown): Tuple<Text> {
  const middle = like(self, fitFor(self, sep));
  const [head, tail] = rsplit(self, middle, 1);
  return tuple(tail === undefined ? [like(self, ""), like(self, ""), head] : [head, middle, tail]);
}

/** @method str.maketrans */
export function maketrans(_self: Text, from: unknown, to?: unknown, dropped: unknown = ""): Dict {
  const codes = (text: unknown): number[] => Array.from(textOf(text), (character) => character.codePointAt(0) ?? 0);
  if (isDict(from)) {
    const codeOf = (key: unknown): unknown => (isText(key) ? codes(key)[0] : key);
    return dictOf(dictEntries(from).map(([key, value]) => [codeOf(key), value]));
  }
  const keys = codes(from);
  const values = codes(to);
  if (keys.length !== values.length) throw new Fault("maketrans needs two strings of one length");
  const changes = keys.map((key, at) => [key, values[at]] as const);
  const removals = codes(dropped).map((key) => [key, null] as const);
  return dictOf([...changes, ...removals]);
}

/** @method str.translate */
export function translate(self: Text, table: unknown): Text {
  if (!isDict(table)) throw wrongType(table, "a dict of character codes");
  const parts = Array.from(`${self}`, (character) => {
    const found = dictGet(table, character.codePointAt(0));
    if (found === undefined) return character;
    return typeof found === "number" ? String.fromCodePoint(found) : textOf(found ?? "");
  });
  return like(self, parts.join(""));
}

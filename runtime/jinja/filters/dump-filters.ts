// Whole values as text.
import { compare } from "../comparisons.js";
import { dictEntries } from "../dict.js";
import { Fault } from "../fault.js";
import { sortedBy } from "../keys.js";
import { repr, str, textLength } from "../printing.js";
import { checkRepeat } from "../render-limits.js";
import { SPACE, splitLines } from "../strings.js";
import {
  type Dict,
  isDict,
  isList,
  isNumeric,
  isText,
  Markup,
  Tuple,
  toIndex,
  typeName,
  wrongType,
} from "../values.js";

function unicodeEscape(unit: string): string {
  const digits = unit.charCodeAt(0).toString(16).padStart(4, "0");
  return `\\u${digits}`;
}

const jsonString = (text: string): string => JSON.stringify(text).replace(/[^ -~]|[<>&']/g, unicodeEscape);

function jsonScalar(value: unknown): string {
  if (value === null || typeof value === "boolean") return `${value}`;
  if (!isNumeric(value)) throw wrongType(value, "a value that JSON can hold");
  return repr(value).replace("nan", "NaN").replace("inf", "Infinity");
}

const jsonKey = (key: unknown): string => jsonString(isText(key) ? str(key) : jsonScalar(key));

/** On one line if there is no `inner` margin, else a part a line. */
function jsonBody(parts: readonly string[], inner: string, margin: string): string {
  if (!inner || !parts.length) return parts.join(", ");
  return inner + parts.join(`,${inner}`) + margin;
}

/** `margin` is a line break and the indent of the value's own line. */
function json(value: unknown, indent: string | undefined, margin: string, open: readonly unknown[]): string {
  if (isText(value)) return jsonString(str(value));
  if (!isList(value) && !(value instanceof Tuple) && !isDict(value)) return jsonScalar(value);
  if (open.includes(value)) throw new Fault("the value holds itself, so it cannot be JSON");
  const inner = indent === undefined ? "" : margin + indent;
  const child = (item: unknown): string => json(item, indent, inner, [...open, value]);
  if (Array.isArray(value)) {
    const items = Array.from(value, child);
    return `[${jsonBody(items, inner, margin)}]`;
  }
  const entries = sortedBy(dictEntries(value), ([key]) => key);
  const members = entries.map(([key, item]) => `${jsonKey(key)}: ${child(item)}`);
  return `{${jsonBody(members, inner, margin)}}`;
}

/**
 * The value as JSON, with sorted keys, safe inside HTML.
 * @filter tojson
 */
export function tojson(value: unknown, indent: unknown = null): Markup {
  if (indent === null || isText(indent)) return new Markup(json(value, indent?.toString(), "\n", []));
  checkRepeat(toIndex(indent));
  const spaces = " ".repeat(Math.max(0, toIndex(indent)));
  return new Markup(json(value, spaces, "\n", []));
}

const WIDTH = 80;
const WORD_AND_SPACE = new RegExp(`[^${SPACE}]+[${SPACE}]*|[${SPACE}]+`, "g");
const kindOf = (value: unknown): string => (isNumeric(value) ? "int" : typeName(value));

/** Keys of different types go by the names of their types. */
function compareKeys(a: unknown, b: unknown): number {
  return kindOf(a) === kindOf(b) ? compare(a, b) : compare(kindOf(a), kindOf(b));
}

const sortedEntries = (dict: Dict): [unknown, unknown][] =>
  sortedBy(dictEntries(dict), ([key]) => key, false, compareKeys);

function oneLine(value: unknown): string {
  if (isDict(value)) {
    const entries = sortedEntries(value).map((pair) => pair.map(oneLine).join(": "));
    return `{${entries.join(", ")}}`;
  }
  if (isList(value)) return `[${value.map(oneLine).join(", ")}]`;
  if (!(value instanceof Tuple)) return repr(value);
  const items = value.map(oneLine).join(", ");
  return value.length === 1 ? `(${items},)` : `(${items})`;
}

function longString(text: string, column: number, trailing: number): string[] {
  const lines = splitLines(text, true);
  return lines.flatMap((line, row) => {
    const words = line.match(WORD_AND_SPACE) ?? [];
    const fits = (part: string, endsLine: boolean): boolean => {
      const reserved = endsLine && row === lines.length - 1 ? trailing : 0;
      return textLength(repr(part)) <= WIDTH - column - reserved;
    };
    if (fits(line, true)) return [line];
    const parts = [""];
    for (const [index, word] of words.entries()) {
      if (fits(parts.at(-1) + word, index === words.length - 1)) parts[parts.length - 1] += word;
      else parts.push(word);
    }
    return parts.filter(Boolean);
  });
}

function stacked(parts: readonly string[], column: number, comma: string): string {
  const margin = " ".repeat(column);
  return parts.join(`${comma}\n${margin}`);
}

/** At the top level, the parts of a string go in brackets. */
function prettyString(text: string, column: number, trailing: number): string {
  const isTop = column === 0;
  const bracketWidth = isTop ? 1 : 0;
  const parts = longString(text, column + bracketWidth, trailing + bracketWidth).map((part) => repr(part));
  return isTop && parts.length > 1 ? `(${stacked(parts, 1, "")})` : stacked(parts, column, "");
}

/** `trailing` is the room that closing brackets will need. */
function pretty(value: unknown, column: number, trailing: number): string {
  const line = oneLine(value);
  if (textLength(line) <= WIDTH - column - trailing) return line;
  if (typeof value === "string" && value) return prettyString(value, column, trailing);
  if (!isDict(value) && !isList(value) && !(value instanceof Tuple)) return line;
  const entries = isDict(value)
    ? sortedEntries(value).map(([key, item]) => ({ head: `${oneLine(key)}: `, item }))
    : value.map((item) => ({ head: "", item }));
  const close = value instanceof Tuple && value.length === 1 ? ",)" : line.slice(-1);
  const parts = entries.map(({ head, item }, index) => {
    const after = index === entries.length - 1 ? trailing + close.length : ",".length;
    return head + pretty(item, column + 1 + textLength(head), after);
  });
  return line[0] + stacked(parts, column + 1, ",") + close;
}

/**
 * The value as Python's `pprint` shows it, for debugging.
 * @filter pprint
 */
export function pprint(value: unknown): string {
  return pretty(value, 0, 0);
}

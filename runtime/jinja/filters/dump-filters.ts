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

const jsonString = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]|[<>&']/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

function jsonScalar(value: unknown): string {
  if (value === null || typeof value === "boolean") return `${value}`;
  if (!isNumeric(value)) throw wrongType(value, "a value that JSON can hold");
  return repr(value).replace("nan", "NaN").replace("inf", "Infinity");
}

function json(value: unknown, indent: string | undefined, margin: string, open: readonly unknown[]): string {
  if (isText(value)) return jsonString(str(value));
  if (!isList(value) && !(value instanceof Tuple) && !isDict(value)) return jsonScalar(value);
  if (open.includes(value)) throw new Fault("the value holds itself, so it cannot be JSON");
  const inner = indent === undefined ? "" : margin + indent;
  const child = (item: unknown): string => json(item, indent, inner, [...open, value]);
  const parts = Array.isArray(value)
    ? Array.from(value, child)
    : sortedBy(dictEntries(value), ([key]) => key).map(
        ([key, item]) => `${jsonString(isText(key) ? str(key) : jsonScalar(key))}: ${child(item)}`,
      );
  const body = indent === undefined || !parts.length ? parts.join(", ") : inner + parts.join(`,${inner}`) + margin;
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/**
 * The value as JSON, with sorted keys, safe inside HTML.
 * @filter tojson
 */
export function tojson(value: unknown, indent: unknown = null): Markup {
  if (indent === null || isText(indent)) return new Markup(json(value, indent?.toString(), "\n", []));
  checkRepeat(toIndex(indent));
  return new Markup(json(value, " ".repeat(Math.max(0, toIndex(indent))), "\n", []));
}

const WIDTH = 80;
const WORD_AND_SPACE = new RegExp(`[^${SPACE}]+[${SPACE}]*|[${SPACE}]+`, "g");
const kindOf = (value: unknown): string => (isNumeric(value) ? "int" : typeName(value));

/** Keys of different types go by the names of their types. */
const sortedEntries = (dict: Dict): [unknown, unknown][] =>
  sortedBy(
    dictEntries(dict),
    ([key]) => key,
    false,
    (a, b) => (kindOf(a) === kindOf(b) ? compare(a, b) : compare(kindOf(a), kindOf(b))),
  );

function oneLine(value: unknown): string {
  if (isDict(value))
    return `{${sortedEntries(value)
      .map((pair) => pair.map(oneLine).join(": "))
      .join(", ")}}`;
  if (isList(value)) return `[${value.map(oneLine).join(", ")}]`;
  return value instanceof Tuple ? `(${value.map(oneLine).join(", ")}${value.length === 1 ? "," : ""})` : repr(value);
}

function longString(text: string, column: number, trailing: number): string[] {
  const lines = splitLines(text, true);
  return lines.flatMap((line, row) => {
    const words = line.match(WORD_AND_SPACE) ?? [];
    const fits = (part: string, last: boolean): boolean =>
      textLength(repr(part)) <= WIDTH - column - (last && row === lines.length - 1 ? trailing : 0);
    if (fits(line, true)) return [line];
    const parts = [""];
    for (const [index, word] of words.entries()) {
      if (fits(parts.at(-1) + word, index === words.length - 1)) parts[parts.length - 1] += word;
      else parts.push(word);
    }
    return parts.filter(Boolean);
  });
}

/** `trailing` is the room that closing brackets will need. */
function pretty(value: unknown, column: number, trailing: number): string {
  const line = oneLine(value);
  if (textLength(line) <= WIDTH - column - trailing) return line;
  const stack = (parts: string[], at: number, comma: string): string => parts.join(`${comma}\n${" ".repeat(at)}`);
  if (typeof value === "string" && value) {
    const top = column === 0 ? 1 : 0;
    const parts = longString(value, column + top, trailing + top).map((part) => repr(part));
    return top && parts.length > 1 ? `(${stack(parts, 1, "")})` : stack(parts, column, "");
  }
  if (!isDict(value) && !isList(value) && !(value instanceof Tuple)) return line;
  const entries = isDict(value)
    ? sortedEntries(value).map(([key, item]) => ({ head: `${oneLine(key)}: `, item }))
    : value.map((item) => ({ head: "", item }));
  const close = value instanceof Tuple && value.length === 1 ? ",)" : line.slice(-1);
  const parts = entries.map(
    ({ head, item }, index) =>
      head + pretty(item, column + 1 + textLength(head), index === entries.length - 1 ? trailing + close.length : 1),
  );
  return line[0] + stack(parts, column + 1, ",") + close;
}

/**
 * The value as Python's `pprint` shows it, for debugging.
 * @filter pprint
 */
export function pprint(value: unknown): string {
  return pretty(value, 0, 0);
}

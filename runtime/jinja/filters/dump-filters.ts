// Whole values as text, for a person to read.
import { compare } from "../comparisons.js";
import { dictEntries } from "../dict.js";
import { sortedBy } from "../keys.js";
import { repr, textLength } from "../printing.js";
import { SPACE, splitLines } from "../strings.js";
import { type Dict, isDict, isList, isNumeric, isTuple, typeName } from "../values.js";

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
  if (!isTuple(value)) return repr(value);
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
  if (!isDict(value) && !isList(value) && !isTuple(value)) return line;
  const entries = isDict(value)
    ? sortedEntries(value).map(([key, item]) => ({ head: `${oneLine(key)}: `, item }))
    : value.map((item) => ({ head: "", item }));
  const close = isTuple(value) && value.length === 1 ? ",)" : line.slice(-1);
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

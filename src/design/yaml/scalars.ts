// What YAML's scalars mean: the core schema of 1.2, as Python's values.
import { float, type Int, int } from "../../../runtime/jinja/values.js";

export type YamlVersion = "1.1" | "1.2";

/** Values that aliases may add to one file. */
export const MAX_ALIASED_VALUES = 2_000_000;

/** Every number starts with a character whose code is no higher. */
const DIGIT_NINE = 57;
const GROUPED_INTEGER = /^[-+]?(?:0[xX][\da-fA-F_]*[\da-fA-F]|0b[01_]*[01]|[1-9][\d_]*\d)$/;
const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const spelled = (words: string, value: unknown): [string, unknown][] => words.split(" ").map((word) => [word, value]);
const WORDS: ReadonlyMap<string, unknown> = new Map([
  ...spelled("~ null Null NULL", null),
  ...spelled("true True TRUE", true),
  ...spelled("false False FALSE", false),
  ...spelled(".inf .Inf .INF +.inf +.Inf +.INF", Number.POSITIVE_INFINITY),
  ...spelled("-.inf -.Inf -.INF", Number.NEGATIVE_INFINITY),
  ...spelled(".nan .NaN .NAN", Number.NaN),
]);
/** In double quotes: an escape, or line breaks with the spaces round them. */
const ESCAPE_OR_BREAK = /\\(?:\n *(?!\n| )|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[\s\S])| *\n[ \n]*/g;
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  " ": " ",
  '"': '"',
  "/": "/",
  "\\": "\\",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
};

/** What YAML 1.1 adds to 1.2's integers, and chip designers use. */
export function groupedInteger(text: string): Int | undefined {
  if (!GROUPED_INTEGER.test(text)) return undefined;
  const size = BigInt(text.replace(/[-+_]/g, ""));
  return int(text[0] === "-" ? -size : size);
}

/** Of a scalar without quotes. */
export function plainValue(text: string): unknown {
  if (text.length <= 5 && WORDS.has(text)) return WORDS.get(text);
  if (text.charCodeAt(0) > DIGIT_NINE) return text;
  if (INTEGER.test(text)) return text.length < 14 && text[0] !== "-" ? Number(text) : int(BigInt(text));
  return FLOAT.test(text) ? float(Number(text)) : (groupedInteger(text) ?? text);
}

/** One line break is a space, and each further one a break. */
const folded = (gap: string): string => "\n".repeat(gap.split("\n").length - 2) || " ";

export const foldLines = (text: string): string => text.replace(/ *\n[ \n]*/g, folded);

/** What is between double quotes; nothing if it has an escape that we leave to the library. */
export function unescaped(text: string): string | undefined {
  let isKnown = true;
  const result = text.replace(ESCAPE_OR_BREAK, (found) => {
    if (found[0] !== "\\") return folded(found);
    if (found[1] === "\n" && found.length > 2) return "";
    const meant = found.length > 2 ? String.fromCodePoint(Number.parseInt(found.slice(2), 16)) : ESCAPES[found[1]];
    isKnown &&= meant !== undefined;
    return meant ?? "";
  });
  return isKnown ? result : undefined;
}

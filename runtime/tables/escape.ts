// Plain text as AsciiDoc that shows it as typed. Character references survive every substitution, in every context.
import { truthy } from "../jinja/comparisons.js";
import { str } from "../jinja/printing.js";

const SPECIAL_CASES = [
  /[&<>*`#^~+$|{[\]'@]/,
  // Inside a word, as in a path, a backslash has nothing to escape.
  /(?<![A-Za-z\d])\\|\\(?![A-Za-z\d])/,
  /(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
  // Dashes, ellipses and symbols that would be replaced.
  /-(?=-|$)|\.(?=\.\.)|\((?=\(|(?:C|R|TM)\))/,
  // Macros, links and description lists.
  /:(?! )|(?<=:|^[A-Z]+):|(?<![A-Za-z\d)]);/,
  // What would start a block or a list item, or end a heading.
  /^[-./:=!\u2022]|(?<=^(?:\d+|[A-Za-z]))\.(?= )|(?<=^[ivxIVX]+)\)|=$/,
];
/** The look ahead spares each letter a try at every case. */
const SPECIAL = new RegExp(`(?=[^A-Za-z\\d ])(?:${SPECIAL_CASES.map(({ source }) => source).join("|")})`, "g");

/** Control characters cannot be shown, and XML refuses them. */
const UNPRINTABLE = /[^\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export const printable = (text: string): string => text.replace(UNPRINTABLE, "\ufffd");

/** The lines of a text that have anything on them, each with single spaces. */
export const linesOf = (text: string): string[] =>
  text
    .split(/[\n\r\v\f\x85\u2028\u2029]+/)
    .map((line) => printable(line.replace(/[ \t]+/g, " ").trim()))
    .filter(Boolean);

/** What `linesOf` drops from the start of a text, though it parts the text from a span before it. */
export const spaceAtStart = (text: string): string => (text[0] === " " || text[0] === "\u00a0" ? text[0] : "");

const referenceTo = (character: string): string => `&#${character.charCodeAt(0)};`;
const escapeLine = (line: string): string => line.replace(SPECIAL, referenceTo);

/** Most names and descriptions: words with one space, `_`, `-`, `/` or `. ` between them. `1. ` and `a. ` start a list. */
const HARMLESS = /^(?!\d.*\. |..?\. )[A-Za-z\d]+(?:(?:[ _/-]|[.,] )[A-Za-z\d]+)*[.,]?$|^$/;
/** Nothing in it needs `linesOf`. */
const ONE_TIDY_LINE = /^[!-~]+(?: [!-~]+)*$/;
/** A longer text could overflow the matcher's stack. */
const LONGEST_MATCHED = 10_000;

/** Without `breaks` the result is one line, as a heading or caption must be. */
export function escapeAsciiDoc(text: string, breaks: boolean): string {
  if (text.length < LONGEST_MATCHED) {
    if (HARMLESS.test(text)) return text;
    if (ONE_TIDY_LINE.test(text)) return escapeLine(text);
  }
  return breaks ? linesOf(text).map(escapeLine).join(" +\n") : escapeLine(linesOf(text).join(" "));
}

/**
 * Text as AsciiDoc that shows it as typed. It becomes one line, fit for a heading, unless `breaks`.
 * @filter escape_adoc
 */
export function escapeAdoc(value: unknown, breaks: unknown = false): string {
  return escapeAsciiDoc(str(value), truthy(breaks));
}

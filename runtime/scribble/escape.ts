// Plain text as AsciiDoc that shows it as typed. Character references survive every substitution, in every context.
import { truthy } from "../jinja/compare.js";
import { str } from "../jinja/text.js";
import type { DocumentEnvironment } from "./document-run.js";

/** For each ASCII character, 1 if it is a letter, 2 if a digit, and 0 if not. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z]/i.test(character) ? 1 : /\d/.test(character) ? 2 : 0;
});
const SPECIAL = new RegExp(
  [
    /[&<>*`#^~+$|{[\]\\'@]/,
    /(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
    // Dashes, ellipses and symbols that would be replaced.
    /-(?=-|$)|\.(?=\.\.)|\((?=\(|(?:C|R|TM)\))/,
    // Macros, links and description lists.
    /:(?! )|(?<=:|^[A-Z]+):|(?<![A-Za-z\d)]);/,
    // What would start a block or a list item, or end a heading.
    /^[-./:=!\u2022]|(?<=^(?:\d+|[A-Za-z]))\.(?= )|(?<=^[ivxIVX]+)\)|=$/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Control characters cannot be shown, and XML refuses them. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff\p{Cs}]/gu, "\ufffd");

/** The lines of a text that have anything on them, each with single spaces. */
export const linesOf = (text: string): string[] =>
  text
    .split(/[\n\r\v\f\x85\u2028\u2029]+/)
    .map((line) => printable(line.replace(/[ \t]+/g, " ").trim()))
    .filter(Boolean);

const escapeLine = (line: string): string => line.replace(SPECIAL, (character) => `&#${character.charCodeAt(0)};`);

/** True for most names and descriptions: words with one space, `_`, `-`, `/` or `. ` between them. */
function isHarmless(text: string): boolean {
  const { length } = text;
  let afterWord = false;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && KINDS[code]) afterWord = true;
    else if (!afterWord) return false;
    else if (code === 46 || code === 44) {
      if (at + 1 === length) return true;
      // `1. ` and `a. ` start a list.
      if (text.charCodeAt(++at) !== 32 || (code === 46 && (at < 3 || KINDS[text.charCodeAt(0)] === 2))) return false;
      afterWord = false;
    } else if (code === 32 || code === 95 || code === 45 || code === 47) afterWord = false;
    else return false;
  }
  return afterWord || length === 0;
}

/** Without `breaks` the result is one line, as a heading or caption must be. */
export function escapeAsciiDoc(text: string, breaks: boolean): string {
  if (isHarmless(text)) return text;
  return breaks ? linesOf(text).map(escapeLine).join(" +\n") : escapeLine(linesOf(text).join(" "));
}

/**
 * Text as AsciiDoc that shows it as typed. It becomes one line, fit for a heading, unless `breaks`.
 * @filter escape_adoc
 */
export function escapeAdoc(value: unknown, breaks: unknown = false): string {
  return escapeAsciiDoc(str(value), truthy(breaks));
}

/**
 * A description from the design, as generated tables show it: escaped, unless the config says that it is AsciiDoc.
 * @filter design_text
 */
export function designText(env: DocumentEnvironment, value: unknown): string {
  return env.run.markup ? str(value) : escapeAsciiDoc(str(value), true);
}

// Filters that make a design's words and numbers safe in code.
import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { wholeNumber } from "./bit-filters.js";
import { type CodeLanguage, codeLanguage, isReservedIn } from "./languages.js";

const WORD_BREAK = /_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/;
/** Printable ASCII with single spaces, and nothing that could start or end a comment. */
const HARMLESS_COMMENT = /^[ -)+->@-[\]-~]*$/;
/** Line breaks, controls, and the marks that make text show in another order than it is read. */
const UNSEEN = /[\s\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu;

const wordsIn = (name: string): string[] => name.split(WORD_BREAK).filter(Boolean);
const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1).toLowerCase();
const inPascalCase = (name: string): string => wordsIn(name).map(capitalized).join("");

const STYLES: Readonly<Record<string, (name: string) => string>> = {
  given: (name) => name,
  snake: (name) => wordsIn(name).join("_").toLowerCase(),
  upper: (name) => wordsIn(name).join("_").toUpperCase(),
  camel: (name) => inPascalCase(name).replace(/^./, (first) => first.toLowerCase()),
  pascal: inPascalCase,
};

/** With `_` for each character that no language takes, and `PRI_2` for `PRI[2]`. */
export function inWordCharacters(name: string): string {
  return /\W/.test(name) ? name.replace(/\[(\w+)\]/g, "_$1").replace(/\W/gu, "_") : name;
}

/** Word characters as a name that the language allows. */
export function allowedIn(language: CodeLanguage, word: string): string {
  const name = /^[A-Za-z_]/.test(word) ? word : `_${word}`;
  if (!isReservedIn(language, name)) return name;
  return isReservedIn(language, `${name}_`) ? `X${name}` : `${name}_`;
}

/**
 * A valid identifier that is no keyword. `"tx fifo" | identifier("upper")` gives `TX_FIFO`. The styles are `given`,
 * `snake`, `upper`, `camel` and `pascal`; the languages are `c` (with C++), `rust`, `python` and `systemverilog`.
 * @filter identifier
 */
export function codeIdentifier(value: unknown, style: unknown = "given", language: unknown = "c"): string {
  if (!Object.hasOwn(STYLES, str(style)))
    throw new Fault(`the style must be one of ${Object.keys(STYLES).join(", ")}, not "${str(style)}"`);
  const styled = STYLES[str(style)](inWordCharacters(str(value)));
  return allowedIn(codeLanguage(language), styled);
}

/**
 * The text as a one-line comment, with anything that would close the comment made harmless. Empty text gives nothing.
 * @filter comment
 */
export function codeComment(value: unknown, language: unknown = "c"): string {
  const [start, end] = codeLanguage(language).comment;
  const given = str(value);
  // In C, `??/` is a backslash.
  const safe = HARMLESS_COMMENT.test(given)
    ? given
    : given.replace(UNSEEN, " ").replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ");
  const text = safe.trim();
  return text && start + text + end;
}

/**
 * An integer in hexadecimal, of a type that has at least `bits` bits. `48 | literal` gives `0x30u`.
 * @filter literal
 * @takes value=number
 */
export function codeLiteral(value: unknown, language: unknown = "c", bits: unknown = 32): string {
  const number = wholeNumber(value);
  if (number < 0) throw new Fault(`a literal has no sign, so it cannot be ${number}`);
  const digits = number.toString(16).toUpperCase();
  const least = Number(wholeNumber(bits));
  const needed = 4 * digits.length > least ? number.toString(2).length : 0;
  const [start, end] = codeLanguage(language).number(Math.max(least, needed));
  return start + digits + end;
}

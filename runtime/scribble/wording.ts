// Filters for the grammar of a sentence.
import { equals, truthy } from "../jinja/compare.js";
import { Fault } from "../jinja/fault.js";
import { fixed } from "../jinja/format/decimal.js";
import { lengthOf, toArray } from "../jinja/sequence.js";
import { textOf } from "../jinja/strings.js";
import { str } from "../jinja/text.js";
import { isAbsent, isInt, isNumeric, Lazy, wrongType } from "../jinja/values.js";
import type { DocumentEnvironment } from "./document-run.js";

const DIGIT_NAMES = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const UNITS = ["KiB", "MiB", "GiB", "TiB"];

/**
 * Spells out 0 to 9, as style guides ask; larger numbers stay digits. `5 | english_number` gives `five`.
 * @filter english_number
 * @takes value=number
 */
export function englishNumber(value: unknown): string {
  return (isInt(value) && DIGIT_NAMES[Number(value)]) || str(value);
}

/**
 * `s`, or another ending, unless the number or length is 1. `pluralize("is,are")` gives one form or the other.
 * @filter pluralize
 * @takes value=count forms=text
 */
export function pluralize(value: unknown, forms: unknown = "s"): string {
  const parts = textOf(forms).split(",");
  if (parts.length > 2) throw new Fault('pluralize takes an ending, or "one,many"');
  const count = isNumeric(value) ? value : lengthOf(value instanceof Lazy ? toArray(value) : value);
  return equals(count, 1) ? (parts.at(-2) ?? "") : parts[parts.length - 1];
}

/**
 * The items as a phrase: `A, B and C`. The serial comma is the default only with `--compat`. An empty list is an error.
 * @filter human_list
 * @takes items=list
 */
export function humanList(env: DocumentEnvironment, items: unknown, serialComma: unknown = env.run.compat): string {
  const words = Array.from(toArray(items), (item) => str(item));
  const last = words.pop();
  if (last === undefined) throw new Fault("human_list cannot word an empty list");
  return words.length ? `${words.join(", ")}${words.length > 1 && truthy(serialComma) ? "," : ""} and ${last}` : last;
}

/**
 * A number of bytes with its binary unit. `8192 | human_size` gives `8.0 KiB`, or `8&nbsp;KiB` with `--compat`.
 * @filter human_size
 * @takes value=number
 */
export function humanSize(env: DocumentEnvironment, value: unknown): string {
  if (!isNumeric(value) || !Number.isFinite(Number(value))) throw wrongType(value, "a number of bytes");
  const { compat } = env.run;
  const [bytes, space] = [Number(value), compat ? "&nbsp;" : " "];
  if (bytes < 1024) return `${bytes}${space}${bytes === 1 ? "byte" : "bytes"}`;
  const unit = UNITS.findLastIndex((_, index) => bytes >= 1024 ** (index + 1));
  const size = fixed(bytes / 1024 ** (unit + 1), 1);
  return `${compat ? size.replace(/\.0$/, "") : size}${space}${UNITS[unit]}`;
}

/**
 * One of `"yes,no,maybe"` for true, false and `none`. The third may be left out.
 * @filter yesno
 * @takes value=probe choices=text
 */
export function yesno(value: unknown, choices: unknown = "yes,no,maybe"): string {
  const [yes, no, maybe = no, more] = textOf(choices).split(",");
  if (no === undefined || more !== undefined) throw new Fault('yesno takes "yes,no" or "yes,no,maybe"');
  return isAbsent(value) ? maybe : truthy(value) ? yes : no;
}

/**
 * The text in monospace.
 * @filter inline_code
 */
export function inlineCode(value: unknown): string {
  return `\`\`${str(value)}\`\``;
}

/**
 * The text in italics.
 * @filter emphasis
 */
export function emphasis(value: unknown): string {
  return `__${str(value)}__`;
}

/**
 * Joins words with hyphens that do not break, in place of spaces, `-` and `_`.
 * @filter hyphenate
 */
export function hyphenate(value: unknown): string {
  return str(value).replace(/[ _-]+/g, "&#8209;");
}

/**
 * A number and its unit, kept on one line.
 * @global wunits
 */
export function wunits(n: unknown, unit: unknown): string {
  return `${str(n)}&nbsp;${str(unit)}`;
}

/**
 * Stops with a message unless the condition is true. It prints nothing.
 * @global assert
 * @takes condition=probe
 */
export function assert(condition: unknown, message: unknown = "an assertion failed"): string {
  if (!truthy(condition)) throw new Fault(str(message));
  return "";
}

// Filters for the grammar of a sentence.
import { equals, truthy } from "../jinja/comparisons.js";
import type { Environment } from "../jinja/environment.js";
import { Fault } from "../jinja/fault.js";
import { fixed } from "../jinja/format/decimal.js";
import { lengthOf, toArray } from "../jinja/iteration.js";
import { parseFloatText } from "../jinja/numerals.js";
import { str } from "../jinja/printing.js";
import { splitAt, textOf } from "../jinja/strings.js";
import { type Int, isAbsent, isFloat, isInt, isNumeric, isText, Lazy, wrongType } from "../jinja/values.js";

const DIGIT_NAMES = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const UNITS = ["KiB", "MiB", "GiB", "TiB"];

/**
 * Spells out 0 to 9, as style guides ask; larger numbers stay digits. `5 | english_number` gives `five`.
 * @filter english_number
 * @takes value=number
 */
export function englishNumber(env: Environment, value: unknown): string {
  const isCounted = env.run.compat ? isNumeric(value) : isInt(value);
  return (isCounted && DIGIT_NAMES[Number(value)]) || str(value);
}

/** A text counts as the number that it spells, and whatever cannot be counted gives nothing. */
function pluralizeAsDjango(value: unknown, parts: readonly string[]): string {
  if (value === null) return "";
  const count = isText(value) ? parseFloatText(str(value)) : countOf(value);
  return count === undefined || parts.length > 2 ? "" : formFor(count, parts);
}

function countOf(value: unknown): unknown {
  if (isNumeric(value)) return value;
  return lengthOf(value instanceof Lazy ? toArray(value) : value);
}

const formFor = (count: unknown, parts: readonly string[]): string =>
  equals(count, 1) ? (parts.at(-2) ?? "") : parts[parts.length - 1];

/**
 * `s`, or another ending, unless the number or length is 1. `pluralize("is,are")` gives one form or the other.
 * @filter pluralize
 * @alias arg=forms
 * @takes value=count forms=text
 */
export function pluralize(env: Environment, value: unknown, forms: unknown = "s"): string {
  const parts = splitAt(textOf(forms), ",");
  if (env.run.compat) return pluralizeAsDjango(value, parts);
  if (parts.length > 2) throw new Fault('pluralize takes an ending, or "one,many"');
  return formFor(countOf(value), parts);
}

/**
 * The items as a phrase: `A, B and C`. The serial comma is the default only with `--compat`. An empty list is an error.
 * @filter human_list
 * @takes items=list
 */
export function humanList(env: Environment, items: unknown, serialComma: unknown = env.run.compat): string {
  const words = Array.from(toArray(items), (item) => str(item));
  const last = words.pop();
  if (last === undefined) throw new Fault("human_list needs at least one item");
  if (!words.length) return last;
  const comma = words.length > 1 && truthy(serialComma) ? "," : "";
  return `${words.join(", ")}${comma} and ${last}`;
}

/**
 * A number of bytes with its binary unit. `8192 | human_size` gives `8.0 KiB`, or `8&nbsp;KiB` with `--compat`.
 * @filter human_size
 * @takes value=number
 */
export function humanSize(env: Environment, value: unknown): string {
  if (!isNumeric(value) || !Number.isFinite(Number(value))) throw wrongType(value, "a number of bytes");
  const bytes = Number(value);
  const power = UNITS.findLastIndex((_, index) => bytes >= 1024 ** (index + 1)) + 1;
  const unit = UNITS[power - 1] ?? (bytes === 1 ? "byte" : "bytes");
  const size = bytes / 1024 ** power;
  if (!env.run.compat) return `${power ? fixed(size, 1) : size} ${unit}`;
  const unitBytes = 1024n ** BigInt(power);
  const isWhole = !isFloat(value) && BigInt(value as Int) % unitBytes === 0n;
  if (isWhole) return `${BigInt(value as Int) / unitBytes}&nbsp;${unit}`;
  const sign = size < 0 ? "-" : "";
  return `${sign}${fixed(Math.abs(size), 1)}&nbsp;${unit}`;
}

/** Choices that make no sense give the value itself, and only `none` is maybe. */
function yesnoAsDjango(value: unknown, choices: unknown): string {
  const words = textOf(choices ?? "yes,no,maybe").split(",");
  if (words.length < 2) return str(value);
  if (value === null) return words[words.length === 3 ? 2 : 1];
  return words[truthy(value) ? 0 : 1];
}

/**
 * One of `"yes,no,maybe"` for true, false and `none`. The third may be left out.
 * @filter yesno
 * @alias arg=choices
 * @takes value=probe choices=text
 */
export function yesno(env: Environment, value: unknown, choices: unknown = "yes,no,maybe"): string {
  if (env.run.compat) return yesnoAsDjango(value, choices);
  const [yes, no, maybe = no, more] = splitAt(textOf(choices), ",");
  if (no === undefined || more !== undefined) throw new Fault('yesno takes "yes,no" or "yes,no,maybe"');
  if (isAbsent(value)) return maybe;
  return truthy(value) ? yes : no;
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
 * @alias quantity=n
 */
export function wunits(n: unknown, unit: unknown): string {
  return `${str(n)}&nbsp;${str(unit)}`;
}

/**
 * Stops with a message unless the condition is true. It prints nothing.
 * @global assert
 * @alias msg=message
 * @takes condition=probe
 */
export function assert(condition: unknown, message: unknown = "an assertion failed"): string {
  if (!truthy(condition)) throw new Fault(str(message));
  return "";
}

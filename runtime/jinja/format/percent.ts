// Python's `template % values`.

import { dictGet } from "../dict.js";
import { Fault } from "../fault.js";
import { parseFloatText, parseIntText, truncate } from "../numerals.js";
import { type At, attempt } from "../placing.js";
import { ascii, escapeHtml, html, isSafe, repr, str, textLength } from "../printing.js";
import { cut } from "../strings.js";
import {
  isDict,
  isFloat,
  isList,
  isNumeric,
  isRange,
  isText,
  isTuple,
  isUndefined,
  Markup,
  type Tuple,
  toDouble,
  toIndex,
  wrongType,
} from "../values.js";
import { formatFloat, formatInt, padded, type Spec } from "./format-spec.js";
import { type Formatter, formatter } from "./formatters.js";
import { memoized } from "./memo.js";

export interface Directive {
  readonly key?: string;
  readonly flags?: string;
  readonly width?: string;
  readonly precision?: string;
  readonly type: string;
}

const DIRECTIVE = /%(?:%|(?:\(((?:[^()]|\([^()]*\))*)\))?([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?))/gsu;

function signIn(flags: string): string | undefined {
  if (flags.includes("+")) return "+";
  return flags.includes(" ") ? " " : undefined;
}

function numberSpec(flags: string, width: number, type: string, precision?: number): Spec {
  const left = width < 0 || flags.includes("-");
  return {
    align: left ? "<" : undefined,
    sign: signIn(flags),
    alternate: flags.includes("#"),
    zero: !left && flags.includes("0"),
    width: Math.abs(width),
    precision,
    type: "iu".includes(type) ? "d" : type,
  };
}

function parseDirective([whole, key, flags, width, precision, type]: RegExpMatchArray): string | Directive {
  if (whole === "%%") return "%";
  if (!/^[sradiuoxXeEfFgGc]$/.test(type)) throw new Fault(`"${whole}" is not a valid format`);
  return { key, flags: flags || undefined, width, precision, type };
}

/** A format's fixed texts and directives. */
export function percentParts(template: string): (string | Directive)[] {
  const pieces: (string | Directive)[] = [];
  let end = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    pieces.push(template.slice(end, match.index), parseDirective(match));
    end = match.index + match[0].length;
  }
  return [...pieces, template.slice(end)].filter((piece) => piece !== "");
}

/** True if the directive takes just the next value. */
export const standsAlone = ({ key, width, precision }: Directive): boolean =>
  key === undefined && width !== "*" && precision !== "*";

/** A directive that stands alone, in a format that is no safe string. */
export function percentStep(directive: Directive): Formatter {
  const { flags = "", type } = directive;
  const width = Number(directive.width ?? 0);
  const precision = directive.precision === undefined ? undefined : Number(directive.precision);
  const asText: Spec = { align: flags.includes("-") ? "<" : ">", width, precision, type };
  const spec = type === "s" ? asText : numberSpec(flags, width, type, precision);
  return formatter(spec, (value) => convert(value, directive, width, precision, false));
}

type PercentPart = string | (Directive & { readonly step?: Formatter });

const withStep = (part: string | Directive): PercentPart =>
  typeof part !== "string" && standsAlone(part) ? { ...part, step: percentStep(part) } : part;

const parse = memoized((template): PercentPart[] => percentParts(template).map(withStep));

function asText(value: unknown, type: string, safe: boolean): string {
  if (type === "s") return safe ? html(value) : str(value);
  if (type !== "c") {
    const text = safe && !isSafe(value) ? escapeHtml(repr(value)) : repr(value);
    return type === "a" ? ascii(text) : text;
  }
  if (safe || (isText(value) && textLength(str(value)) !== 1)) throw new Fault("%c needs one character");
  return isText(value) ? str(value) : formatInt(toIndex(value), { width: 0, type });
}

function convert(
  given: unknown,
  directive: Directive,
  width: number,
  precision: number | undefined,
  safe: boolean,
): string {
  const { flags = "", type } = directive;
  if ("srac".includes(type)) {
    const text = asText(given, type, safe);
    const shown = precision === undefined || type === "c" ? text : cut(text, 0, precision);
    const align = width < 0 || flags.includes("-") ? "<" : ">";
    return padded("", shown, Math.abs(width), align, " ");
  }
  const whole = "diuoxX".includes(type);
  const decimal = "diu".includes(type);
  let value = given;
  // A safe template converts its values as `int` and `float` do.
  if (safe && isText(given)) value = decimal ? parseIntText(str(given), 10) : parseFloatText(str(given));
  if (!isNumeric(value) || (whole && !decimal && (safe || isFloat(value)))) {
    const wanted = whole ? "an integer" : "a number";
    throw wrongType(given, `${wanted} for %${type}`);
  }
  const spec = numberSpec(flags, width, type, whole ? undefined : precision);
  return whole ? formatInt(truncate(value), spec, precision) : formatFloat(toDouble(value), spec);
}

function valueOfKey(key: string, named: unknown, values: readonly unknown[]): unknown {
  if (!isDict(named)) throw wrongType(named ?? values, `a dict for %(${key})`);
  const value = dictGet(named, key);
  if (value === undefined) throw new Fault(`the format needs the key "${key}"`);
  return value;
}

/** Fills a template from a list of values and, for `%(name)s`, a dict. */
export function fillPercent(template: string | Markup, values: readonly unknown[], named?: unknown): string | Markup {
  const safe = template instanceof Markup;
  let text = "";
  let used = 0;
  const next = (): unknown => {
    if (used >= values.length) throw new Fault("the format needs more values");
    used++;
    return values[used - 1];
  };
  for (const piece of parse(template.toString())) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    if (piece.step && !safe) {
      text += piece.step(next());
      continue;
    }
    const width = piece.width === "*" ? toIndex(next()) : Number(piece.width ?? 0);
    const digits = piece.precision === "*" ? Math.max(0, toIndex(next())) : piece.precision;
    const precision = digits === undefined ? undefined : Number(digits);
    const value = piece.key === undefined ? next() : valueOfKey(piece.key, named, values);
    if (piece.key !== undefined) used = values.length;
    text += convert(value, piece, width, precision, safe);
  }
  if (used < values.length && named === undefined) throw new Fault("the format is given more values than it uses");
  return safe ? new Markup(text) : text;
}

export function percentFormat(template: string | Markup, values: unknown): string | Markup {
  if (isTuple(values)) return fillPercent(template, values);
  // Python lets anything that takes a subscript go unused.
  const optional = isDict(values) || isList(values) || isRange(values) || isUndefined(values);
  return fillPercent(template, [values], optional || template instanceof Markup ? values : undefined);
}

function soleValue(values: Tuple): unknown {
  if (values.length === 1) return values[0];
  throw new Fault(values.length ? "the format is given more values than it uses" : "the format needs more values");
}

/** What `format % value` gives a format's only directive. */
export function only(value: unknown, at?: At): unknown {
  return isTuple(value) ? attempt(at, soleValue, value) : value;
}

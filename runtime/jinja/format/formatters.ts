// One part of a format, as a function that is made once and has a short way for the usual values.
import { type At, attempt } from "../placing.js";
import { textLength } from "../printing.js";
import { isSmall } from "../values.js";
import { fixed } from "./decimal.js";
import { filler, hexDigits } from "./digits.js";
import { formatValue, type Spec } from "./format-spec.js";

export type Formatter = (value: unknown, at?: At) => string;
type General = (value: unknown) => string;

const WIDEST = 1000;

/** `size` is the characters in both texts. */
function laidOut(prefix: string, body: string, size: number, width: number, align: string, fill: string): string {
  if (size >= width) return prefix + body;
  const padding = filler(fill, width - size);
  if (align === "<") return prefix + body + padding;
  return align === "=" ? prefix + padding + body : padding + prefix + body;
}

const fillOf = ({ fill, zero }: Spec): string => fill ?? (zero ? "0" : " ");
const numberAlign = ({ align, zero }: Spec): string => align ?? (zero ? "=" : ">");

function digitsOf(value: number, type: string): string {
  if (type === "d") return `${value}`;
  return type === "b" ? value.toString(2) : hexDigits(value, type === "X");
}

function forIntegers(spec: Spec, general: General): Formatter {
  const { width, type = "d" } = spec;
  const prefix = spec.alternate && type !== "d" ? `0${type}` : "";
  const align = numberAlign(spec);
  const fill = fillOf(spec);
  return (value, at) => {
    if (!isSmall(value) || value < 0) return attempt(at, general, value);
    const digits = digitsOf(value, type);
    return laidOut(prefix, digits, prefix.length + digits.length, width, align, fill);
  };
}

function forFractions(spec: Spec, general: General): Formatter {
  const { width, precision = 6 } = spec;
  const align = numberAlign(spec);
  const fill = fillOf(spec);
  return (value, at) => {
    if (typeof value !== "number" || !(value >= 0 && value < Number.MAX_VALUE)) return attempt(at, general, value);
    const digits = fixed(value + 0, precision);
    return laidOut("", digits, digits.length, width, align, fill);
  };
}

function forText(spec: Spec, other: Formatter): Formatter {
  const { width, align = "<" } = spec;
  const fill = fillOf(spec);
  return (value, at) => {
    if (typeof value !== "string") return other(value, at);
    return laidOut("", value, textLength(value), width, align, fill);
  };
}

/** `general` must give the same text for every value that has a short way here. */
export function formatter(spec: Spec, general: General): Formatter {
  const { type, align, precision, alternate } = spec;
  const slowly: Formatter = (value, at) => attempt(at, general, value);
  const isLong = spec.width > WIDEST || (precision ?? 0) > WIDEST;
  if (isLong || spec.sign || spec.grouping || spec.noNegativeZero || align === "^") return slowly;
  if (type === "f") return alternate ? slowly : forFractions(spec, general);
  if (precision !== undefined) return slowly;
  if (type === "d" || type === "x" || type === "X" || type === "b") return forIntegers(spec, general);
  if (alternate || align === "=") return slowly;
  if (type === "s") return forText(spec, slowly);
  return type === undefined ? forText(spec, forIntegers(spec, general)) : slowly;
}

/** What follows the colon in a field of `str.format`. */
export function braceStep(spec: Spec): Formatter {
  return formatter(spec, (value) => formatValue(value, spec));
}

// Python's `format(value, spec)`.

import { Fault } from "../fault.js";
import { floatText, str, textLength } from "../printing.js";
import { checkRepeat } from "../render-limits.js";
import { type Int, isFloat, isNumeric, isText, requireDefined, toDouble, typeName } from "../values.js";
import { fixed, general, scientific } from "./decimal.js";
import { filler } from "./digits.js";

export interface Spec {
  readonly fill?: string;
  readonly align?: string;
  readonly sign?: string;
  readonly noNegativeZero?: boolean;
  readonly alternate?: boolean;
  readonly zero?: boolean;
  readonly width: number;
  readonly grouping?: string;
  readonly precision?: number;
  readonly type?: string;
}

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?(.)?$/su;
const RADIX: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, n: 10, x: 16, X: 16 };

export function parseSpec(text: string): Spec {
  const match = SPEC.exec(text);
  if (!match) throw new Fault(`"${text}" is not a valid format`);
  const [, fill, align, sign, z, alternate, zero, width, grouping, precision, type] = match;
  return {
    fill,
    align,
    sign,
    noNegativeZero: z !== undefined,
    alternate: alternate !== undefined,
    zero: zero !== undefined,
    width: Number(width ?? 0),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    type,
  };
}

/** `prefix` and `body` in a field of the given width; `=` pads between them. */
export function padded(prefix: string, body: string, width: number, align: string, fill: string): string {
  if (!width) return prefix + body;
  const room = width - prefix.length - textLength(body);
  if (room <= 0) return prefix + body;
  if (align === "=") return prefix + filler(fill, room) + body;
  if (align === ">") return filler(fill, room) + prefix + body;
  if (align === "<") return prefix + body + filler(fill, room);
  checkRepeat(room);
  const before = room >> 1;
  return filler(fill, before) + prefix + body + filler(fill, room - before);
}

/** Digits in groups from the right. */
export function grouped(digits: string, size: number, separator: string): string {
  const firstSize = digits.length % size || size;
  let text = digits.slice(0, firstSize);
  for (let at = firstSize; at < digits.length; at += size) {
    text += separator + digits.slice(at, at + size);
  }
  return text;
}

function signText(negative: boolean, { sign }: Spec): string {
  if (negative) return "-";
  return sign === "+" || sign === " " ? sign : "";
}

function layOutNumber(negative: boolean, mark: string, whole: string, rest: string, spec: Spec): string {
  const prefix = signText(negative, spec) + mark;
  const fill = spec.fill ?? (spec.zero ? "0" : " ");
  const align = spec.align ?? (spec.zero ? "=" : ">");
  if (!spec.grouping || !whole) return padded(prefix, whole + rest, spec.width, align, fill);
  checkRepeat(spec.width);
  const size = /[boxX]/.test(spec.type ?? "") ? 4 : 3;
  // Leading zeros are grouped too.
  const room = fill === "0" && align === "=" ? spec.width - prefix.length - rest.length : 0;
  const separators = Math.floor((room - 1) / (size + 1));
  const digits = whole.padStart(room - separators, "0");
  return padded(prefix, grouped(digits, size, spec.grouping) + rest, spec.width, align, fill);
}

function refuse(what: string, value: unknown): never {
  throw new Fault(`a format for ${typeName(value)} cannot have ${what}`);
}

const LAST_CODE_POINT = 0x10ffff;

function formatCharacter(code: Int, spec: Spec): string {
  if (spec.sign || spec.alternate) refuse('a sign or "#" with "c"', code);
  if (code < 0 || code > LAST_CODE_POINT) throw new Fault(`${code} is not a character`);
  return layOutNumber(false, "", "", String.fromCodePoint(Number(code)), spec);
}

/** `minimum` is the least number of digits, which only `%` formats can ask for. */
export function formatInt(value: Int, spec: Spec, minimum = 0): string {
  const { type = "d", grouping } = spec;
  const hasOptions = spec.width || spec.sign || grouping || spec.precision !== undefined || spec.noNegativeZero;
  if (type === "d" && !hasOptions && !minimum) return `${value}`;
  const radix = RADIX[type];
  if (spec.precision !== undefined) refuse("a precision", value);
  if (spec.noNegativeZero) refuse('"z"', value);
  if (grouping && (type === "n" || type === "c" || (grouping === "," && radix !== 10))) {
    refuse(`both "${grouping}" and "${type}"`, value);
  }
  if (type === "c") return formatCharacter(value, spec);
  if (!radix) refuse(`the type "${type}"`, value);
  checkRepeat(minimum);
  const digits = (value < 0 ? -value : value).toString(radix).padStart(minimum, "0");
  const mark = spec.alternate && radix !== 10 ? `0${type}` : "";
  return layOutNumber(value < 0, mark, type === "X" ? digits.toUpperCase() : digits, "", spec);
}

function floatBody(size: number, { type, precision, alternate = false }: Spec): string {
  if (!Number.isFinite(size)) return floatText(size);
  if (type === "e" || type === "E") return scientific(size, precision ?? 6, alternate);
  if (type === "f" || type === "F" || type === "%") {
    return fixed(size, precision ?? 6) + (alternate && precision === 0 ? "." : "");
  }
  if (type || precision !== undefined) return general(size, precision ?? 6, alternate, !type);
  return alternate ? floatText(size).replace(/^(\d)e/, "$1.e") : floatText(size);
}

export function formatFloat(value: number, spec: Spec): string {
  const { type = "" } = spec;
  if (!/^[eEfFgGn%]?$/.test(type)) refuse(`the type "${type}"`, 0.5);
  if (spec.grouping && type === "n") refuse(`both "${spec.grouping}" and "n"`, 0.5);
  const body = type === "%" ? `${floatBody(Math.abs(value * 100), spec)}%` : floatBody(Math.abs(value), spec);
  const text = /[EFG]/.test(type) ? body.toUpperCase() : body;
  const dropsSign = spec.noNegativeZero && /^[0.]+(?:[e%]|$)/.test(body);
  const negative = (value < 0 || Object.is(value, -0)) && !dropsSign;
  const end = text.search(/\D|$/);
  return layOutNumber(negative, "", text.slice(0, end), text.slice(end), spec);
}

function formatText(text: string, spec: Spec): string {
  if (spec.type && spec.type !== "s") refuse(`the type "${spec.type}"`, text);
  if (spec.sign || spec.alternate || spec.grouping || spec.noNegativeZero || spec.align === "=") {
    refuse("options for numbers", text);
  }
  const shown = spec.precision === undefined ? text : Array.from(text).slice(0, spec.precision).join("");
  const fill = spec.fill ?? (spec.zero ? "0" : " ");
  return padded("", shown, spec.width, spec.align ?? "<", fill);
}

/** With no spec, the value's ordinary text. */
export function formatValue(value: unknown, spec: Spec | undefined): string {
  if (!spec) return str(value);
  if (isText(value)) return formatText(value.toString(), spec);
  if (!isNumeric(value)) {
    requireDefined(value);
    refuse("options", value);
  }
  if (isFloat(value) || (spec.type && "eEfFgG%".includes(spec.type))) return formatFloat(toDouble(value), spec);
  return formatInt(typeof value === "bigint" ? value : Number(value), spec);
}

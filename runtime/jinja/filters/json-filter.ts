// Values as JSON.

import { dictEntries } from "../dict.js";
import { Fault } from "../fault.js";
import { filler } from "../format/digits.js";
import { sortedBy } from "../keys.js";
import { repr, str } from "../printing.js";
import {
  type Dict,
  isDict,
  isList,
  isNull,
  isNumeric,
  isSmall,
  isText,
  isTuple,
  Markup,
  toIndex,
  wrongType,
} from "../values.js";

/** Anything but the ASCII that stands for itself, in JSON and in HTML alike. */
const NEEDS_ESCAPE = /[^ !#-%(-;=?-[\]-~]/;

function unicodeEscape(unit: string): string {
  const digits = unit.charCodeAt(0).toString(16).padStart(4, "0");
  return `\\u${digits}`;
}

function jsonString(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/[^ -%(-;=?-~]/g, unicodeEscape);
}

function jsonScalar(value: unknown): string {
  if (isSmall(value) || typeof value === "boolean") return `${value}`;
  if (isNull(value)) return "null";
  if (!isNumeric(value)) throw wrongType(value, "a value that JSON can hold");
  return repr(value).replace("nan", "NaN").replace("inf", "Infinity");
}

const jsonKey = (key: unknown): string => jsonString(isText(key) ? str(key) : jsonScalar(key));

const keyOf = (entry: readonly unknown[]): unknown => entry[0];

/** Data is nested no deeper than this unless it holds itself, so only here is it worth a search. */
const SUSPECT_DEPTH = 200;

class JsonWriter {
  /** The lists and dicts that are being written, from that depth on. */
  #open: unknown[] | undefined;

  /** With no `indent`, all is on one line. */
  constructor(readonly indent: string | undefined) {}

  /** `margin` is a line break and the indent of the value's own line. */
  write(value: unknown, margin: string, depth: number): string {
    if (typeof value === "string") return jsonString(value);
    if (typeof value !== "object") return jsonScalar(value);
    if (depth < SUSPECT_DEPTH) return this.#object(value, margin, depth);
    this.#open ??= [];
    if (this.#open.includes(value)) throw new Fault("the value holds itself, so it cannot be JSON");
    this.#open.push(value);
    const text = this.#object(value, margin, depth);
    this.#open.pop();
    return text;
  }

  #object(value: object | null, margin: string, depth: number): string {
    if (isDict(value)) return this.#dict(value, margin, depth);
    if (isList(value) || isTuple(value)) return this.#list(value, margin, depth);
    return value instanceof Markup ? jsonString(value.$text) : jsonScalar(value);
  }

  #list(items: readonly unknown[], margin: string, depth: number): string {
    const inner = this.indent === undefined ? "" : margin + this.indent;
    const comma = inner ? `,${inner}` : ", ";
    let text = "";
    for (const item of items) text += (text ? comma : inner) + this.write(item, inner, depth + 1);
    return text ? `[${text}${inner && margin}]` : "[]";
  }

  #dict(dict: Dict, margin: string, depth: number): string {
    const inner = this.indent === undefined ? "" : margin + this.indent;
    const comma = inner ? `,${inner}` : ", ";
    let text = "";
    for (const entry of sortedBy(dictEntries(dict), keyOf))
      text += `${text ? comma : inner}${jsonKey(entry[0])}: ${this.write(entry[1], inner, depth + 1)}`;
    return text ? `{${text}${inner && margin}}` : "{}";
  }
}

/**
 * The value as JSON, with sorted keys, safe inside HTML.
 * @filter tojson
 */
export function tojson(value: unknown, indent: unknown = null): Markup {
  const spaces = indent === null || isText(indent) ? indent?.toString() : filler(" ", toIndex(indent));
  return new Markup(new JsonWriter(spaces).write(value, "\n", 0));
}

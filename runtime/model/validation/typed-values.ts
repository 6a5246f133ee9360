// Values of an object model, each held to its type. A key that is missing or null has no value.
import { Fault } from "../../jinja/fault.js";
import { repr, str } from "../../jinja/printing.js";
import { type Int, isDict, isInt, isNumeric, isText } from "../../jinja/values.js";
import type { Element } from "../design-model.js";

/** Of a field or a register. */
const MAX_BITS = 2 ** 31;
const LONGEST_SHOWN = 60;

function shown(value: unknown): string {
  if (isDict(value)) return "an object";
  if (Array.isArray(value) && value.length > 3) return "a list";
  const text = typeof value === "string" ? `the text ${JSON.stringify(value)}` : repr(value);
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}

/** Whoever knows the design's file gives it a place. */
export class WrongValue extends Fault {
  constructor(
    readonly element: object,
    readonly key: string,
    wanted: string,
  ) {
    const value = (element as Element)[key];
    super(
      value === undefined || value === null
        ? `"${key}" is missing; it must be ${wanted}`
        : `"${key}" must be ${wanted}, not ${shown(value)}`,
    );
  }
}

/** A number or a boolean will do, since YAML makes one of a name such as `0`. */
export function textAt(owner: Element, key: string): string {
  const value = owner[key];
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return "";
  if (isNumeric(value) || isText(value)) return `${value}`;
  throw new WrongValue(owner, key, "text");
}

export function integerAt(owner: Element, key: string): Int | undefined {
  const value = owner[key];
  if (value === undefined || value === null) return undefined;
  if (!isInt(value)) throw new WrongValue(owner, key, "an integer");
  // A program may give a small number as a bigint.
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function wholeAt(owner: Element, key: string): Int | undefined {
  const value = owner[key];
  if (value !== undefined && value !== null && !(isInt(value) && value >= 0))
    throw new WrongValue(owner, key, "a whole number from 0 up");
  return integerAt(owner, key);
}

/** A number of bits. */
export function sizeAt(owner: Element, key: string): number | undefined {
  const value = wholeAt(owner, key);
  if (value !== undefined && value > MAX_BITS) throw new WrongValue(owner, key, `at most ${MAX_BITS}`);
  return value as number | undefined;
}

export function flagAt(owner: Element, key: string): boolean {
  const value = owner[key] ?? false;
  if (typeof value !== "boolean" && value !== 0 && value !== 1) throw new WrongValue(owner, key, "true or false");
  return Boolean(value);
}

export function objectAt(owner: Element, key: string): Element | undefined {
  const value = owner[key];
  if (value === undefined || value === null) return undefined;
  if (!isDict(value)) throw new WrongValue(owner, key, "an object");
  return value as Element;
}

const NOTHING: readonly never[] = [];

export function listAt<T = Element>(owner: Element, key: string): readonly T[] {
  const value = owner[key];
  if (value === undefined || value === null) return NOTHING;
  if (!Array.isArray(value) || !value.every(isDict)) throw new WrongValue(owner, key, "a list of objects");
  return value as T[];
}

export function textsAt(owner: Element, key: string): string[] | undefined {
  const value = owner[key];
  if (value === undefined || value === null) return undefined;
  if (isText(value)) return [str(value)];
  if (!Array.isArray(value) || !value.every((item) => isText(item) || isNumeric(item)))
    throw new WrongValue(owner, key, "a list of texts");
  return value.length ? value.map((item) => `${item}`) : undefined;
}

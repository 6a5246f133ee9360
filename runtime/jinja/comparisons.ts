// Truth, equality, order and membership.

import { dictEntries, dictGet, dictHas, dictKeys, ownValue } from "./dict.js";
import { Fault } from "./fault.js";
import { iterate } from "./iteration.js";
import { type At, attempt, placed } from "./placing.js";
import { hasSurrogates } from "./printing.js";
import {
  type Dict,
  type Dynamic,
  Float,
  isDict,
  isList,
  isNumeric,
  isPlain,
  isText,
  isTuple,
  isUndefined,
  isView,
  Markup,
  type Numeric,
  refusePromise,
  requireDefined,
  typeName,
  Undefined,
  wrongType,
} from "./values.js";

/** Python's `bool`. */
export function truthy(value: unknown, at?: At): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "object")
    return value !== null && (Array.isArray(value) ? value.length > 0 : otherTruthy(value, at));
  return typeof value === "number" ? value !== 0 : Boolean(value);
}

function otherTruthy(value: object, at: At | undefined): boolean {
  return value instanceof Undefined && value.$kind !== "strict" ? false : attempt(at, objectIsTrue, value);
}

function objectIsTrue(value: object): boolean {
  if (value instanceof Undefined) {
    refuseStrict(value);
    return false;
  }
  if (value instanceof Float) return value.$value !== 0;
  if (value instanceof Markup) return value.$text !== "";
  if (!isDict(value)) {
    refusePromise(value);
    return !(value instanceof Set) || value.size > 0;
  }
  for (const key in value)
    if (key === "registerMap" || (value as Record<string, unknown>)[key] !== undefined) return true;
  return dictKeys(value).length > 0;
}

function refuseStrict(value: unknown): void {
  if (value instanceof Undefined && value.$kind === "strict") requireDefined(value);
}

/** JavaScript compares a number with a bigint exactly. */
const magnitude = (value: Numeric | boolean): number | bigint => (typeof value === "bigint" ? value : Number(value));

/** Python's `==`. */
export function equals(a: unknown, b: unknown, at?: At): boolean {
  if (typeof a === "string" && typeof b === "string") return a === b;
  return typeof a === "number" && typeof b === "number" ? a === b : attempt(at, otherEquals, a, b);
}

/** The same where one side is sure to be a string. It is short enough for V8 to write it out at every call. */
export function equalsText(value: unknown, text: string, at?: At): boolean {
  return typeof value === "string" ? value === text : equals(value, text, at);
}

function otherEquals(a: unknown, b: unknown): boolean {
  if (isUndefined(a)) {
    refuseStrict(a);
    refuseStrict(b);
    return isUndefined(b) || (b === null && a !== undefined && a.$kind !== "jinja");
  }
  if (isUndefined(b)) return otherEquals(b, a);
  if (isNumeric(a)) return isNumeric(b) && magnitude(a) <= magnitude(b) && magnitude(a) >= magnitude(b);
  if (a === b) return true;
  if (isText(a)) return isText(b) && a.toString() === b.toString();
  if (Array.isArray(a)) return Array.isArray(b) && sequencesEqual(a, b);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (a instanceof Set) return b instanceof Set && a.size === b.size && [...a].every((item) => contains(b, item));
  refusePromise(a);
  refusePromise(b);
  return isDict(a) && isDict(b) && dictsEqual(a, b);
}

function sequencesEqual(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length || typeName(a) !== typeName(b)) return false;
  if (isView(a)) return typeName(a) !== "dict_values" && a.every((item) => contains(b, item));
  return a.every((item, index) => sameOrEqual(item, b[index]));
}

function dictsEqual(a: Dict, b: Dict): boolean {
  const entries = dictEntries(a);
  return (
    entries.length === dictKeys(b).length &&
    entries.every(([key, value]) => dictHas(b, key) && sameOrEqual(value, dictGet(b, key)))
  );
}

const sameOrEqual = (a: unknown, b: unknown): boolean => a === b || equals(a, b);

function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (!hasSurrogates(a) && !hasSurrogates(b)) return a < b ? -1 : 1;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

function compareNumbers(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  // `===` would tell a number from an equal bigint.
  return a <= b ? 0 : Number.NaN;
}

/** Negative, zero or positive as Python orders the two; NaN if either is a NaN. */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(magnitude(a), magnitude(b));
  if (isText(a) && isText(b)) return compareText(a.toString(), b.toString());
  if (Array.isArray(a) && Array.isArray(b) && typeName(a) === typeName(b) && (isList(a) || isTuple(a))) {
    const shared = Math.min(a.length, b.length);
    for (let index = 0; index < shared; index++) {
      if (!sameOrEqual(a[index], b[index])) return compare(a[index], b[index]);
    }
    return a.length - b.length;
  }
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  requireDefined(a);
  requireDefined(b);
  throw new Fault(`cannot order ${typeName(a)} and ${typeName(b)}`);
}

export function less(a: unknown, b: unknown, at?: At): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : attempt(at, compare, a, b) < 0;
}

export function atMost(a: unknown, b: unknown, at?: At): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : attempt(at, compare, a, b) <= 0;
}

export function greater(a: unknown, b: unknown, at?: At): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : attempt(at, compare, a, b) > 0;
}

export function atLeast(a: unknown, b: unknown, at?: At): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : attempt(at, compare, a, b) >= 0;
}

function listHolds(items: readonly unknown[], item: unknown): boolean {
  for (let index = 0; index < items.length; index++) if (sameOrEqual(items[index], item)) return true;
  return false;
}

function contains(container: unknown, item: unknown): boolean {
  if (Array.isArray(container)) return listHolds(container, item);
  if (isText(container)) {
    if (!isText(item)) throw wrongType(item, 'a string on the left of "in"');
    return container.toString().includes(item.toString());
  }
  if (isDict(container)) return dictHas(container, item);
  if (container instanceof Set && container.has(item)) return true;
  for (const member of iterate(container)) if (sameOrEqual(member, item)) return true;
  return false;
}

/** Python's `item in container`. */
export function within(item: unknown, container: unknown, at?: At): boolean {
  if (typeof item === "string") {
    if (typeof container === "string") return container.includes(item);
    if (isPlain(container)) return ownValue(container, item) !== undefined;
  }
  try {
    return contains(container, item);
  } catch (error) {
    throw placed(error, at);
  }
}

/** `item in [...]`, for a list of strings that is written out. */
export function isOneOf(item: unknown, words: readonly string[], at?: At): boolean {
  return typeof item === "string" ? hasWord(words, item) : attempt(at, contains, words, item);
}

function hasWord(words: readonly string[], word: string): boolean {
  for (let index = 0; index < words.length; index++) if (words[index] === word) return true;
  return false;
}

/** The left of `or`, if it is the result. */
export function ifTrue(value: unknown, at?: At): Dynamic {
  return truthy(value, at) ? value : undefined;
}

/** `left and right`. */
export function both(left: unknown, right: () => unknown, at?: At): Dynamic {
  return truthy(left, at) ? right() : left;
}

/** JavaScript's own order, for `sort`. A number and a bigint compare exactly. */
export const ascending = <T extends number | bigint | string>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

// Truth, equality, order and membership. A last parameter `_at` lets compiled code note its place once the operands
// are evaluated; the functions ignore it.
import { dictEntries, dictGet, dictHas, dictKeys } from "./dict.js";
import { Fault } from "./fault.js";
import { iterate } from "./iteration.js";
import { hasSurrogates } from "./printing.js";
import {
  type Dict,
  DictView,
  Float,
  isDict,
  isList,
  isNumeric,
  isText,
  isUndefined,
  Markup,
  type Numeric,
  refusePromise,
  requireDefined,
  Tuple,
  typeName,
  Undefined,
  wrongType,
} from "./values.js";

/** Python's `bool`. */
export function truthy(value: unknown, _at?: string): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "object") return value !== null && objectIsTrue(value);
  return typeof value === "number" ? value !== 0 : Boolean(value);
}

function objectIsTrue(value: object): boolean {
  if (Array.isArray(value)) return value.length > 0;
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
export function equals(a: unknown, b: unknown, _at?: string): boolean {
  if (typeof a === "string" && typeof b === "string") return a === b;
  return typeof a === "number" && typeof b === "number" ? a === b : otherEquals(a, b);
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
  if (a instanceof DictView) return a.$kind !== "values" && a.every((item) => contains(b, item));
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
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(magnitude(a), magnitude(b));
  if (isText(a) && isText(b)) return compareText(a.toString(), b.toString());
  if (Array.isArray(a) && Array.isArray(b) && typeName(a) === typeName(b) && (isList(a) || a instanceof Tuple)) {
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

export function less(a: unknown, b: unknown, _at?: string): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : compare(a, b) < 0;
}

export function atMost(a: unknown, b: unknown, _at?: string): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : compare(a, b) <= 0;
}

export function greater(a: unknown, b: unknown, _at?: string): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : compare(a, b) > 0;
}

export function atLeast(a: unknown, b: unknown, _at?: string): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : compare(a, b) >= 0;
}

function contains(container: unknown, item: unknown): boolean {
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
export function within(item: unknown, container: unknown, _at?: string): boolean {
  return contains(container, item);
}

/** JavaScript's own order, for `sort`. A number and a bigint compare exactly. */
export const ascending = <T extends number | bigint | string>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

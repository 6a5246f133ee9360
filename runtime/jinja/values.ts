// Python's values in JavaScript.
//
//   None   null                 str    string, or Markup when safe
//   bool   boolean              list   Array
//   int    number, or bigint    tuple  Tuple
//   float  number, or Float     dict   plain object (dict.ts)
//
// Fields of these classes start with `$`, which no Jinja attribute can, so a compiled `value.name` never finds one.
import { Fault } from "./fault.js";

/** A `number` while it is a safe integer, a `bigint` beyond. */
export type Int = number | bigint;
/** An int or a float. */
export type Numeric = Int | Float;
/** A template's variable in compiled code, which reads any property of it and checks what it gets. */
// biome-ignore lint/suspicious/noExplicitAny: no other type lets emitted code read any property
export type Dynamic = any;
/** Named arguments. */
export type Keywords = Record<string, unknown>;
/** What a missing value does: see docs/language.md. */
export type UndefinedMode = "scribble" | "jinja" | "strict";

/** A float whose value is a safe integer, such as `2.0`. Every other float is a plain number. */
export class Float {
  constructor(readonly $value: number) {}

  valueOf(): number {
    return this.$value;
  }

  toJSON(): number {
    return this.$value;
  }

  toString(): string {
    return Object.is(this.$value, -0) ? "-0.0" : `${this.$value}.0`;
  }
}

/** An object whose text is already safe in HTML. Another copy of the runtime, as in a bundle, knows the key too. */
export const SAFE: unique symbol = Symbol.for("scribblec.safe");

/** Text that is already safe in HTML, so that `autoescape` leaves it alone. */
export class Markup {
  constructor(readonly $text: string) {}

  get [SAFE](): boolean {
    return true;
  }

  toString(): string {
    return this.$text;
  }
}

/** An array that is no list says here what it is. V8 takes ten times as long to make one of a subclass. */
const KIND = Symbol("kind of sequence");

type ViewKind = "dict_keys" | "dict_values" | "dict_items";
type Sequence<T> = T[] & { [KIND]?: "tuple" | "range" | ViewKind };

/** Made by `tuple`. One with more properties is a named tuple. */
export interface Tuple<T = unknown> extends Array<T> {
  readonly [KIND]: "tuple";
}

/** The result of `range`. */
export interface Range extends Array<Int> {
  readonly [KIND]: "range";
  start: Int;
  stop: Int;
  step: Int;
}

/** The result of a dict's `keys`, `values` or `items`. */
export interface DictView extends Array<unknown> {
  readonly [KIND]: ViewKind;
}

const kindOf = (items: readonly unknown[]): Sequence<unknown>[typeof KIND] => (items as Sequence<unknown>)[KIND];

export const isTuple = (value: unknown): value is Tuple => Array.isArray(value) && kindOf(value) === "tuple";
export const isRange = (value: unknown): value is Range => Array.isArray(value) && kindOf(value) === "range";
export const isView = (value: unknown): value is DictView => Array.isArray(value) && kindOf(value)?.[0] === "d";

/** Makes a new array a tuple, in place. */
export function tuple<T>(items: T[]): Tuple<T> {
  (items as Sequence<T>)[KIND] = "tuple";
  return items as Tuple<T>;
}

/** Likewise. */
export function asRange(items: Int[], start: Int, stop: Int, step: Int): Range {
  (items as Sequence<Int>)[KIND] = "range";
  const range = items as Range;
  range.start = start;
  range.stop = stop;
  range.step = step;
  return range;
}

/** Likewise. */
export function asView(items: unknown[], kind: ViewKind): DictView {
  (items as Sequence<unknown>)[KIND] = kind;
  return items as DictView;
}

/** Python's generator: it has no length, is always true, and carries on from where the last loop left it. */
export class Lazy<T = unknown> implements Iterable<T> {
  constructor(readonly $source: Iterator<T>) {}

  [Symbol.iterator](): Iterator<T> {
    return { next: () => this.$source.next() };
  }
}

/**
 * A value that is not there, and that knows why.
 *
 * | kind       | print | iterate | read further | truth |
 * | ---------- | ----- | ------- | ------------ | ----- |
 * | `jinja`    | ""    | empty   | error        | false |
 * | `strict`   | error | error   | error        | error |
 * | `key`      | error | empty   | itself       | false |
 * | `null`     | as `key`; the key is there and holds null |
 * | `variable` | error | error   | itself       | false |
 *
 * JavaScript's own `undefined` acts as the `jinja` kind.
 */
export class Undefined {
  constructor(
    readonly $kind: "jinja" | "strict" | "key" | "null" | "variable",
    readonly $reason: () => string,
  ) {}
}

/**
 * What `--compat` gives for a `key` that an element lacks, or for an undefined `variable`. In the Python release the
 * first is defined, and neither is `none` or refuses to be measured.
 */
export class ReleaseUndefined extends Undefined {
  /** What `default` was asked to put in its place. The release would refuse to print it. */
  $fallback: unknown;
}

export const countsAsDefined = (value: unknown): value is ReleaseUndefined =>
  value instanceof ReleaseUndefined && value.$kind === "key";

/** The value of `a if b` when `b` is false. It prints as nothing in every mode. */
export const NO_ELSE: Dynamic = new Undefined(
  "jinja",
  () => 'the condition of this "if" is false, and it has no "else"',
);

export function isUndefined(value: unknown): value is Undefined | undefined {
  return value === undefined || value instanceof Undefined;
}

/** None or undefined: what Scribble's helpers take as "not given". */
export function isAbsent(value: unknown): value is Undefined | undefined | null {
  return value === null || isUndefined(value);
}

/** None, also as Scribble's mode gives it for a key that holds null. */
export function isNull(value: unknown): boolean {
  return value === null || (value instanceof Undefined && value.$kind === "null");
}

/** Throws if the value is undefined. Call it before a complaint about a type, since its message is the better one. */
export function requireDefined(value: unknown): void {
  if (value instanceof Undefined) throw new Fault(value.$reason());
  if (value === undefined) throw new Fault("the value is undefined");
}

/** Nothing can wait for one here. */
export function refusePromise(value: unknown): void {
  if (!(value instanceof Promise)) return;
  // Its failure would be a second error, which would end the process.
  value.catch(() => {});
  throw new Fault("the value is a Promise; await it before rendering");
}

/** The fault for a value of the wrong type, or for an undefined one. */
export function wrongType(value: unknown, expected: string): Fault {
  requireDefined(value);
  return new Fault(`expected ${expected}, not ${typeName(value)}`);
}

export function refuseType(value: unknown, expected: string): never {
  throw wrongType(value, expected);
}

/** The canonical form of an integer. */
export function int(value: bigint): Int {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

/** A number as a float, so that a whole one prints as `2.0`. */
export function float(value: number): number | Float {
  return Number.isSafeInteger(value) ? new Float(value) : value;
}

/** True for an integer that is a JavaScript number. */
export function isSmall(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

/** True for integers, but not for booleans. */
export function isInt(value: unknown): value is Int {
  return Number.isSafeInteger(value) || typeof value === "bigint";
}

export function isFloat(value: unknown): value is number | Float {
  return typeof value === "number" ? !Number.isSafeInteger(value) : value instanceof Float;
}

/** True for what takes part in arithmetic, booleans included. */
export function isNumeric(value: unknown): value is Numeric | boolean {
  const type = typeof value;
  return type === "number" || type === "bigint" || type === "boolean" || value instanceof Float;
}

export function isText(value: unknown): value is string | Markup {
  return typeof value === "string" || value instanceof Markup;
}

/** True for a list, but not for a tuple, range or view. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && kindOf(value) === undefined;
}

/** A dict is a plain object; a `Map` from the caller is accepted as one too. */
export type Dict = Record<string, unknown> | Map<unknown, unknown>;

/** True for the usual kind of dict, which an object literal or `JSON.parse` makes. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function isDict(value: unknown): value is Dict {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  // The third case is a plain object from another realm.
  return (
    prototype === Object.prototype ||
    prototype === null ||
    Object.getPrototypeOf(prototype) === null ||
    value instanceof Map
  );
}

/** An argument that must be a whole number, such as a width or an index, as a JavaScript number. */
export function toIndex(value: unknown): number {
  if (isSmall(value)) return value;
  if (typeof value === "bigint" || typeof value === "boolean") return Number(value);
  throw wrongType(value, "an integer");
}

/** Python's `float` of a number. */
export function toDouble(value: Numeric | boolean): number {
  const double = Number(value);
  if (typeof value === "bigint" && !Number.isFinite(double)) throw new Fault("the integer is too large for a float");
  // An integer has no negative zero.
  return isFloat(value) ? double : double + 0;
}

/** Python's name for the value's type, for messages and for finding methods. */
export function typeName(value: unknown): string {
  if (value === null) return "NoneType";
  if (isUndefined(value)) return "Undefined";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "function") return "function";
  if (Array.isArray(value)) return kindOf(value) ?? "list";
  if (isNumeric(value)) return isInt(value) ? "int" : "float";
  if (value instanceof Markup) return "Markup";
  if (value instanceof Lazy) return "generator";
  if (value instanceof Set) return "set";
  if (value instanceof Date) return "datetime";
  return isDict(value) ? "dict" : (Object.getPrototypeOf(value).constructor?.name ?? "object");
}

import { dictKeys } from "./dict.js";
import { Fault } from "./fault.js";
import { type At, attempt, placed } from "./placing.js";
import { byCodePoint, hasSurrogates, textLength } from "./printing.js";
import { MAX_RANGE } from "./render-limits.js";
import {
  asRange,
  type Dynamic,
  type Int,
  int,
  isDict,
  isInt,
  isList,
  isRange,
  isSmall,
  isText,
  isTuple,
  isUndefined,
  isView,
  Lazy,
  Markup,
  type Range,
  ReleaseUndefined,
  requireDefined,
  tuple,
  Undefined,
  wrongType,
} from "./values.js";

/** An object that chooses its own length. */
export const LENGTH = Symbol("length");

/** A value's items as Python's `for` sees them. */
export function iterate(value: unknown): Iterable<unknown> {
  return Array.isArray(value) ? value : otherItems(value);
}

function otherItems(value: unknown): Iterable<unknown> {
  if (isText(value)) return Array.from(value.toString());
  if (isUndefined(value)) {
    if (value instanceof Undefined && (value.$kind === "strict" || value.$kind === "variable")) requireDefined(value);
    return [];
  }
  if (isDict(value)) return dictKeys(value);
  if (typeof value === "object" && value !== null && Symbol.iterator in value) return value as Iterable<unknown>;
  throw wrongType(value, "something to iterate");
}

/** A value's items as an array, which may be the value itself: copy it before changing it. */
export function toArray<Item = unknown>(value: unknown, at?: At): readonly Item[] {
  return Array.isArray(value) ? value : (attempt(at, otherArray, value) as Item[]);
}

/** `toArray`, typed for compiled code. */
export const itemsOf: <Item = Dynamic>(value: unknown, at?: At) => readonly Item[] = toArray;

function otherArray(value: unknown): unknown[] {
  if (value instanceof Lazy) {
    const rest: unknown[] = [];
    for (let step = value.$source.next(); !step.done; step = value.$source.next()) {
      rest.push(step.value);
    }
    return rest;
  }
  const items = otherItems(value);
  return Array.isArray(items) ? items : Array.from(items);
}

function* placing(value: unknown, at: At | undefined): Iterable<Dynamic> {
  try {
    yield* iterate(value);
  } catch (error) {
    throw placed(error, at);
  }
}

/** `iterate`, for a loop that takes each item only when it is reached. */
export function each<Item = Dynamic>(value: unknown, at?: At): Iterable<Item> {
  return Array.isArray(value) ? value : placing(value, at);
}

/** Python's `len`. */
export function lengthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (isText(value)) return textLength(value.toString());
  if (value instanceof ReleaseUndefined) return 0;
  if (isDict(value) || isUndefined(value) || value instanceof Set) return toArray(value).length;
  if (typeof value === "object" && value !== null && LENGTH in value) return value[LENGTH] as number;
  throw wrongType(value, "something with a length");
}

/** The items for `a, b = value`. */
export function unpack(value: unknown, count: number, at?: At): readonly Dynamic[] {
  const items = toArray(value, at);
  if (items.length !== count) throw placed(new Fault(`expected ${count} values to unpack, not ${items.length}`), at);
  return items;
}

function exactCount(start: bigint, stop: bigint, step: bigint): bigint {
  if (step === 0n) throw new Fault("the step of a range cannot be zero");
  const direction = step > 0n ? 1n : -1n;
  return (stop - start + step - direction) / step;
}

/** How many items a range has. */
export function countOfRange(start: Int, stop: Int, step: Int): number {
  const isShort = typeof start === "number" && typeof stop === "number" && Math.abs(stop - start) <= MAX_RANGE;
  if (isShort && typeof step === "number" && step !== 0) return Math.max(0, Math.ceil((stop - start) / step));
  const count = exactCount(BigInt(start), BigInt(stop), BigInt(step));
  if (count > MAX_RANGE) throw new Fault(`a range of ${count} items is past the limit of ${MAX_RANGE}`);
  return count > 0n ? Number(count) : 0;
}

/** Python's `range`, with every argument given. */
export function rangeOf(start: Int, stop: Int, step: Int): Range {
  const count = countOfRange(start, stop, step);
  const range: Int[] = [];
  if (typeof start === "number" && typeof stop === "number" && typeof step === "number") {
    let value = start;
    for (let left = count; left > 0; left--) {
      range.push(value);
      value += step;
    }
  } else {
    for (let index = 0n; index < count; index++) range.push(int(BigInt(start) + index * BigInt(step)));
  }
  return asRange(range, start, stop, step);
}

/** `value[start:stop:step]`, where `null` stands for a bound that is left out. */
export function sliceOf(value: unknown, start: unknown, stop: unknown, step: unknown, at?: At): Dynamic {
  const isSimple = step === null && (start === null || isSmall(start)) && (stop === null || isSmall(stop));
  if (isSimple && (typeof value === "string" ? !hasSurrogates(value) : isList(value)))
    return (value as string | unknown[]).slice(start ?? 0, stop ?? undefined);
  try {
    return anySlice(value, start, stop, step);
  } catch (error) {
    throw placed(error, at);
  }
}

function anySlice(value: unknown, start: unknown, stop: unknown, step: unknown): unknown {
  if (value instanceof Undefined && value.$kind !== "jinja" && value.$kind !== "strict") return value;
  const text = isText(value) ? value.toString() : undefined;
  const items = text === undefined ? value : byCodePoint(text);
  if (typeof items !== "string" && (!Array.isArray(items) || isView(items))) {
    throw wrongType(value, "a string or list to slice");
  }
  const [from, to, by] = sliceBounds(items.length, start, stop, step);
  if (isRange(value)) return sliceOfRange(value, from, to, by);
  const part = by === 1 ? items.slice(from, to) : everyNth(items, from, to, by);
  if (text === undefined) return isTuple(value) ? tuple(part as unknown[]) : part;
  const joined = typeof part === "string" ? part : part.join("");
  return value instanceof Markup ? new Markup(joined) : joined;
}

function sliceOfRange(range: Range, from: number, to: number, by: number): Range {
  const start = BigInt(range.start);
  const step = BigInt(range.step);
  return rangeOf(int(start + BigInt(from) * step), int(start + BigInt(to) * step), int(step * BigInt(by)));
}

function everyNth(items: ArrayLike<unknown>, from: number, to: number, by: number): unknown[] {
  const picked: unknown[] = [];
  for (let index = from; by > 0 ? index < to : index > to; index += by) picked.push(items[index]);
  return picked;
}

function sliceNumber(value: unknown): number {
  if (!isInt(value) && typeof value !== "boolean") throw wrongType(value, "an integer in a slice");
  return Number(value);
}

function sliceBounds(
  length: number,
  start: unknown,
  stop: unknown,
  step: unknown,
): [from: number, to: number, by: number] {
  const by = step === null ? 1 : sliceNumber(step);
  if (by === 0) throw new Fault("the step of a slice cannot be zero");
  const lowest = by > 0 ? 0 : -1;
  const highest = by > 0 ? length : length - 1;
  const clamp = (bound: unknown, otherwise: number): number => {
    if (bound === null) return otherwise;
    const written = sliceNumber(bound);
    const index = written < 0 ? written + length : written;
    return Math.min(highest, Math.max(lowest, index));
  };
  const from = clamp(start, by > 0 ? lowest : highest);
  const to = clamp(stop, by > 0 ? highest : lowest);
  return [from, to, by];
}

// Filters that take items from a sequence or regroup them.

import { add } from "../arithmetic.js";
import { truthy } from "../comparisons.js";
import { dictEntries } from "../dict.js";
import { type Environment, missing } from "../environment.js";
import { Fault } from "../fault.js";
import { iterate, lengthOf, sliceOf, toArray } from "../iteration.js";
import { keyAt } from "../keys.js";
import { pureAttribute } from "../lookup.js";
import { byCodePoint, html, isSafe, str } from "../printing.js";
import { checkRepeat } from "../render-limits.js";
import { like, type Text, textOf } from "../strings.js";
import {
  countsAsDefined,
  type Dynamic,
  isDict,
  isText,
  isUndefined,
  Lazy,
  Markup,
  ReleaseUndefined,
  requireDefined,
  toIndex,
  tuple,
  typeName,
  Undefined,
  wrongType,
} from "../values.js";

/**
 * The number of items, or of characters.
 * @filter length count
 * @global len
 * @takes value=items
 */
export function length(value: unknown): number {
  return Array.isArray(value) ? value.length : lengthOf(value);
}

/**
 * `default_value` if the value is undefined or, with `boolean`, false.
 * @filter default d
 * @takes value=probe
 * @gives fallback
 */
export function orDefault(value: unknown, defaultValue: unknown = "", boolean: unknown = false): unknown {
  if (countsAsDefined(value) && value.$fallback !== undefined) return value;
  if (countsAsDefined(value) && !truthy(boolean) && truthy(defaultValue))
    return Object.assign(new ReleaseUndefined("key", value.$reason), { $fallback: defaultValue });
  return isUndefined(value) || (truthy(boolean) && !truthy(value)) ? defaultValue : value;
}

/** `default` with one argument. */
export function orElse(value: unknown, fallback: unknown): Dynamic {
  if (value === undefined) return fallback;
  if (typeof value !== "object" || !(value instanceof Undefined)) return value;
  return value instanceof ReleaseUndefined ? orDefault(value, fallback) : fallback;
}

/**
 * The items as a list.
 * @filter list
 * @takes value=items
 * @gives T[]
 */
export function list(value: unknown): unknown[] {
  return toArray(value).slice();
}

/**
 * The first item.
 * @filter first
 * @takes seq=items
 * @gives T
 */
export function first(env: Environment, seq: unknown): unknown {
  // A string's own iterator needs no list of its characters.
  for (const item of typeof seq === "string" ? seq : iterate(seq)) return item;
  return missing(env, () => "an empty sequence has no first item");
}

/** The items of what has a length. `lengthOf` refuses anything else, such as a generator. */
function sized(seq: unknown): readonly unknown[] {
  lengthOf(seq);
  return toArray(seq);
}

/**
 * The last item.
 * @filter last
 * @takes seq=items
 * @gives T
 */
export function last(env: Environment, seq: unknown): unknown {
  const items = typeof seq === "string" ? byCodePoint(seq) : sized(seq);
  if (!items.length) return missing(env, () => "an empty sequence has no last item");
  return isText(seq) ? like(seq, str(items.at(-1))) : items.at(-1);
}

/**
 * Any one item. A manual that uses it differs from run to run.
 * @filter random
 * @gives T
 */
export function random(env: Environment, seq: unknown): unknown {
  const items = sized(seq);
  if (!items.length) return missing(env, () => "the sequence is empty");
  return items[Math.floor(Math.random() * items.length)];
}

/**
 * The items, or the characters, backwards.
 * @filter reverse
 * @takes value=items
 * @gives reversed
 */
export function reverse(value: unknown): unknown {
  if (isText(value)) return sliceOf(value, null, null, -1);
  const items = list(value).reverse();
  return value instanceof Lazy ? items : new Lazy(items.values());
}

/**
 * The items, or an attribute of each, as one text with `d` between them.
 * @filter join
 * @takes value=items attribute=path
 */
export function join(env: Environment, value: unknown, d: unknown = "", attribute: unknown = null): Text {
  const items = attribute === null ? toArray(value) : toArray(value).map(keyAt(env, attribute));
  const givesSafe = env.autoescape && (isSafe(d) || items.some(isSafe));
  const separator = givesSafe ? html(d) : str(d);
  let text = "";
  for (let index = 0; index < items.length; index++) {
    const part = givesSafe ? html(items[index]) : str(items[index]);
    text = index ? text + separator + part : part;
  }
  return givesSafe ? new Markup(text) : text;
}

/**
 * The total of the items, or of an attribute of each.
 * @filter sum
 * @takes iterable=items attribute=path
 */
export function sum(env: Environment, iterable: unknown, attribute: unknown = null, start: unknown = 0): unknown {
  if (isText(start)) throw new Fault("sum cannot add strings; use join");
  const key = keyAt(env, attribute);
  let total = start;
  for (const item of toArray(iterable)) total = add(total, key(item));
  return total;
}

function* batches(value: unknown, size: unknown, fill: unknown): Iterator<unknown[]> {
  let row: unknown[] = [];
  for (const item of iterate(value)) {
    if (row.length === Number(size)) {
      yield row;
      row = [];
    }
    row.push(item);
  }
  if (!row.length) return;
  if (fill !== null) {
    const fullSize = toIndex(size);
    checkRepeat(fullSize);
    while (row.length < fullSize) row.push(fill);
  }
  yield row;
}

/**
 * The items in rows of `linecount`, the last filled up with `fill_with` if that is given.
 * @filter batch
 * @takes value=items linecount=int
 * @gives T[][]
 */
export function batch(value: unknown, linecount: unknown, fillWith: unknown = null): Lazy<unknown[]> {
  return new Lazy(batches(value, linecount, fillWith));
}

function* columns(value: unknown, slices: unknown, fill: unknown): Iterator<unknown[]> {
  const items = list(value);
  const count = toIndex(slices);
  if (count === 0) throw new Fault("slice needs at least one column");
  checkRepeat(count);
  const shortSize = Math.floor(items.length / count);
  let at = 0;
  for (let column = 0; column < count; column++) {
    const longer = column < items.length % count;
    const size = longer ? shortSize + 1 : shortSize;
    const part = items.slice(at, at + size);
    at += part.length;
    yield longer || fill === null ? part : [...part, fill];
  }
}

/**
 * The items in `slices` columns, the shorter ones ending in `fill_with` if that is given.
 * @filter slice
 * @takes slices=int
 * @gives T[][]
 */
export function slice(value: unknown, slices: unknown, fillWith: unknown = null): Lazy<unknown[]> {
  return new Lazy(columns(value, slices, fillWith));
}

function* pairs(value: unknown): Iterator<unknown> {
  if (isUndefined(value)) return;
  if (!isDict(value)) throw wrongType(value, "a dict");
  yield* dictEntries(value).map(tuple);
}

/**
 * A dict's `(key, value)` pairs; none if it is undefined.
 * @filter items
 * @takes value=loose
 */
export function items(value: unknown): Lazy {
  return new Lazy(pairs(value));
}

/**
 * An attribute by name, and never a dict's key.
 * @filter attr
 * @takes name=name
 */
export function attribute(env: Environment, obj: unknown, name: unknown): unknown {
  requireDefined(obj);
  const found = pureAttribute(env, obj, textOf(name));
  return found === undefined ? missing(env, () => `the ${typeName(obj)} has no attribute "${name}"`) : found;
}

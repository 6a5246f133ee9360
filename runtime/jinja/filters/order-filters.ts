// Filters that compare items. Text is compared without regard to case unless `case_sensitive`.

import { compare, equals, truthy } from "../comparisons.js";
import { dictEntries, hash } from "../dict.js";
import { type Environment, missing } from "../environment.js";
import { Fault } from "../fault.js";
import { iterate, toArray } from "../iteration.js";
import { groupedBy, type KeyOf, keyAt, sortedBy, withCase } from "../keys.js";
import { type At, attempt } from "../placing.js";
import { type Dynamic, isDict, isText, Lazy, type Tuple, tuple, wrongType } from "../values.js";

/**
 * The items in order, or in the order of attributes such as `"base,name"`.
 * @filter sort
 * @takes value=items attribute=path
 * @gives T[]
 */
export function sort(
  env: Environment,
  value: unknown,
  reverse: unknown = false,
  caseSensitive: unknown = false,
  attribute: unknown = null,
): unknown[] {
  const key = sortKey(env, attribute, truthy(caseSensitive));
  return sortedBy(toArray(value), key, truthy(reverse), compareUnlessEqual);
}

function sortKey(env: Environment, attribute: unknown, caseSensitive: boolean): KeyOf {
  if (!isText(attribute) || !`${attribute}`.includes(",")) return withCase(keyAt(env, attribute), caseSensitive);
  const keys = `${attribute}`.split(",").map((path) => withCase(keyAt(env, path), caseSensitive));
  return (item) => keys.map((each) => each(item));
}

/** Equal values need no order, so a list of `none` can be sorted. */
const compareUnlessEqual = (a: unknown, b: unknown): number => (equals(a, b) ? 0 : compare(a, b));

/**
 * A dict's `(key, value)` pairs, sorted `by` `"key"` or `"value"`.
 * @filter dictsort
 * @takes value=element
 */
export function dictsort(
  value: unknown,
  caseSensitive: unknown = false,
  by: unknown = "key",
  reverse: unknown = false,
): Tuple[] {
  if (!isDict(value)) throw wrongType(value, "a dict");
  if (by !== "key" && by !== "value") throw new Fault('dictsort sorts by "key" or by "value"');
  const key = withCase((pair) => (pair as Tuple)[by === "key" ? 0 : 1], truthy(caseSensitive));
  return sortedBy(dictEntries(value).map(tuple), key, truthy(reverse));
}

/** The first item for each key. */
export function* distinct(value: unknown, key: KeyOf): IterableIterator<unknown> {
  const seen = new Set<unknown>();
  for (const item of iterate(value)) {
    const hashed = hash(key(item));
    if (seen.has(hashed)) continue;
    seen.add(hashed);
    yield item;
  }
}

/**
 * The items without repeats.
 * @filter unique
 * @takes value=items attribute=path
 * @gives T[]
 */
export function unique(
  env: Environment,
  value: unknown,
  caseSensitive: unknown = false,
  attribute: unknown = null,
): Lazy {
  return new Lazy(distinct(value, withCase(keyAt(env, attribute), truthy(caseSensitive))));
}

/** `side` is -1 for the smallest item and 1 for the largest. */
function extreme(env: Environment, value: unknown, caseSensitive: unknown, attribute: unknown, side: number): unknown {
  const key = withCase(keyAt(env, attribute), truthy(caseSensitive));
  const items = toArray(value);
  if (!items.length) return missing(env, () => "the sequence is empty");
  const keys = items.map(key);
  let best = 0;
  for (let at = 1; at < keys.length; at++) if (side * compare(keys[at], keys[best]) > 0) best = at;
  return items[best];
}

/** `[a, b] | min`. */
export function lesser(env: Environment, a: unknown, b: unknown, at?: At): Dynamic {
  if (typeof a === "number" && typeof b === "number") return b < a ? b : a;
  return attempt(at, min, env, [a, b]);
}

/** `[a, b] | max`. */
export function larger(env: Environment, a: unknown, b: unknown, at?: At): Dynamic {
  if (typeof a === "number" && typeof b === "number") return b > a ? b : a;
  return attempt(at, max, env, [a, b]);
}

/**
 * The smallest item.
 * @filter min
 * @takes value=list attribute=path
 * @gives T
 */
export function min(
  env: Environment,
  value: unknown,
  caseSensitive: unknown = false,
  attribute: unknown = null,
): unknown {
  return extreme(env, value, caseSensitive, attribute, -1);
}

/**
 * The largest item.
 * @filter max
 * @takes value=list attribute=path
 * @gives T
 */
export function max(
  env: Environment,
  value: unknown,
  caseSensitive: unknown = false,
  attribute: unknown = null,
): unknown {
  return extreme(env, value, caseSensitive, attribute, 1);
}

function group(grouper: unknown, list: unknown[]): Tuple {
  return Object.assign(tuple([grouper, list]), { grouper, list });
}

/**
 * `(grouper, list)` pairs for each value of an attribute, in order. `default` stands in where it is missing.
 * @filter groupby
 * @takes value=items attribute=path
 * @gives groups
 */
export function groupby(
  env: Environment,
  value: unknown,
  attribute: unknown,
  default_: unknown = null,
  caseSensitive: unknown = false,
): Tuple[] {
  const exact = keyAt(env, attribute, default_);
  const key = withCase(exact, truthy(caseSensitive));
  const items = toArray(value);
  return groupedBy(items, items.map(key)).map((same) => group(exact(same[0]), same));
}

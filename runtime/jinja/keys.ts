// Reading an `attribute` argument from each item, and sorting by what is read.

import { compare, equals } from "./comparisons.js";
import type { Environment } from "./environment.js";
import { memoized } from "./format/memo.js";
import { item } from "./lookup.js";
import { hasSurrogates } from "./printing.js";
import { PROTOTYPES_ARE_KNOWN } from "./prototypes.js";
import { type Dynamic, isText, isUndefined } from "./values.js";

export type KeyOf = (value: unknown) => unknown;

const stepsOf = memoized((path): unknown[] =>
  path.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
);

/** `value[key]`, quickly for the own string key of a plain object. */
export function lookUp(env: Environment, value: unknown, key: unknown): unknown {
  if (PROTOTYPES_ARE_KNOWN && typeof key === "string" && typeof value === "object" && value !== null) {
    const found = (value as Record<string, unknown>)[key];
    // All that a plain object inherits is a function, or the prototype itself.
    const plain = found !== undefined && found !== null && typeof found !== "function" && key !== "__proto__";
    if (plain && value.constructor === Object) return found;
  }
  return item(env, value, key);
}

function stepsIn(attribute: unknown): readonly unknown[] {
  if (attribute === null) return [];
  return isText(attribute) ? stepsOf(attribute.toString()) : [attribute];
}

class CompiledPath {
  constructor(readonly $read: KeyOf) {}
}

/** An `attribute` argument that the compiler has made a function of. */
export function by<Item = Dynamic>(read: (item: Item) => unknown): unknown {
  return new CompiledPath(read as KeyOf);
}

function orFallback(read: KeyOf, fallback: unknown): KeyOf {
  return (item) => {
    const value = read(item);
    return isUndefined(value) ? fallback : value;
  };
}

/** Reads a dotted path such as `"regions.0.name"`. `null` reads the item itself. */
export function keyAt(env: Environment, attribute: unknown, fallback: unknown = null): KeyOf {
  if (attribute instanceof CompiledPath)
    return fallback === null ? attribute.$read : orFallback(attribute.$read, fallback);
  const steps = stepsIn(attribute);
  const only = steps[0];
  if (!steps.length) return (value) => value;
  if (steps.length === 1 && fallback === null) return (value) => lookUp(env, value, only);
  return (start) => {
    let value = start;
    for (const step of steps) {
      value = lookUp(env, value, step);
      if (fallback !== null && isUndefined(value)) value = fallback;
    }
    return value;
  };
}

function ignoreCase(value: unknown): unknown {
  if (typeof value === "string") return value.toLowerCase();
  return isText(value) ? value.toString().toLowerCase() : value;
}

export const withCase = (key: KeyOf, caseSensitive: boolean): KeyOf =>
  caseSensitive ? key : (value) => ignoreCase(key(value));

/** Up to this many, sorting by insertion beats the set-up of the built-in sort. */
const FEW = 12;

type NativeKey = number | string;

/** True if JavaScript's `<` orders the keys as Python does. */
function ordersNatively(keys: readonly unknown[]): keys is readonly NativeKey[] {
  const type = typeof keys[0];
  if (type !== "number" && type !== "string") return false;
  for (const key of keys) {
    if (typeof key !== type) return false;
    if (typeof key === "string" ? hasSurrogates(key) : Number.isNaN(key)) return false;
  }
  return true;
}

/** `places` starts as 0, 1, 2 and so on, and ends in the order of the keys. */
function sortByInsertion(places: number[], keys: readonly NativeKey[], reverse: boolean): void {
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    let at = next;
    while (at > 0) {
      const earlier = keys[places[at - 1]];
      const goesBefore = reverse ? earlier < key : earlier > key;
      if (!goesBefore) break;
      places[at] = places[at - 1];
      at--;
    }
    places[at] = next;
  }
}

function compareNatively(a: NativeKey, b: NativeKey, direction: number): number {
  if (a < b) return -direction;
  return a === b ? 0 : direction;
}

/** A sorted copy. Like Python's, it keeps equal items in their order even when reversed. */
export function sortedBy<T>(items: readonly T[], keyOf: (item: T) => unknown, reverse = false, order = compare): T[] {
  if (items.length === 1) {
    // Its key may be a fault.
    keyOf(items[0]);
    return [items[0]];
  }
  const keys: unknown[] = [];
  const places: number[] = [];
  for (let at = 0; at < items.length; at++) {
    keys.push(keyOf(items[at]));
    places.push(at);
  }
  const direction = reverse ? -1 : 1;
  if (!ordersNatively(keys)) places.sort((a, b) => direction * order(keys[a], keys[b]));
  else if (keys.length > FEW) places.sort((a, b) => compareNatively(keys[a], keys[b], direction));
  else sortByInsertion(places, keys, reverse);
  return places.map((at) => items[at]);
}

/** The runs of equal keys that sorting would give. `keys` has one for each item. */
export function groupedBy<T>(items: readonly T[], keys: readonly unknown[]): T[][] {
  // Sorting only the distinct keys saves most of the comparisons.
  if (ordersNatively(keys)) return groupedNatively(items, keys);
  const groups: T[][] = [];
  let first = -1;
  for (const at of sortedBy([...keys.keys()], (place) => keys[place])) {
    if (first >= 0 && equals(keys[first], keys[at])) groups[groups.length - 1].push(items[at]);
    else {
      groups.push([items[at]]);
      first = at;
    }
  }
  return groups;
}

function groupedNatively<T>(items: readonly T[], keys: readonly NativeKey[]): T[][] {
  const groups = new Map<NativeKey, T[]>();
  for (let at = 0; at < items.length; at++) {
    const group = groups.get(keys[at]);
    if (group) group.push(items[at]);
    else groups.set(keys[at], [items[at]]);
  }
  return sortedBy([...groups], ([key]) => key).map(([, group]) => group);
}

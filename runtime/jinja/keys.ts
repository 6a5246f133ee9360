// Reading an `attribute` argument from each item, and sorting by what is read.
import { item } from "./access.js";
import { compare } from "./compare.js";
import type { Environment } from "./environment.js";
import { memoized } from "./format/memo.js";
import { hasSurrogates } from "./text.js";
import { isText, isUndefined } from "./values.js";

export type Key = (value: unknown) => unknown;

const stepsOf = memoized((path): unknown[] =>
  path.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
);

/** `value[key]`, quickly for the own string key of a plain object. */
export function lookUp(env: Environment, value: unknown, key: unknown): unknown {
  if (typeof key === "string" && typeof value === "object" && value !== null) {
    const found = (value as Record<string, unknown>)[key];
    // All that a plain object inherits is a function, or the prototype itself.
    const plain = found !== undefined && found !== null && typeof found !== "function" && key !== "__proto__";
    if (plain && value.constructor === Object) return found;
  }
  return item(env, value, key);
}

/** Reads a dotted path such as `"regions.0.name"`. `null` reads the item itself. */
export function keyAt(env: Environment, attribute: unknown, fallback: unknown = null): Key {
  const steps = attribute === null ? [] : isText(attribute) ? stepsOf(attribute.toString()) : [attribute];
  const [only] = steps;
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

export const ignoreCase: Key = (value) => (isText(value) ? value.toString().toLowerCase() : value);

export const withCase = (key: Key, caseSensitive: boolean): Key =>
  caseSensitive ? key : (value) => ignoreCase(key(value));

/** A sorted copy. Like Python's, it keeps equal items in their order even when reversed. */
export function sortedBy<T>(items: readonly T[], key: (item: T) => unknown, reverse = false, order = compare): T[] {
  const keyed = Array.from(items, (value) => ({ value, key: key(value) }));
  const direction = reverse ? -1 : 1;
  const native =
    keyed.every(({ key }) => typeof key === "number") ||
    keyed.every(({ key }) => typeof key === "string" && !hasSurrogates(key));
  if (native)
    keyed.sort(({ key: a }, { key: b }) => ((a as number) < (b as number) ? -direction : a === b ? 0 : direction));
  else keyed.sort((a, b) => direction * order(a.key, b.key));
  return keyed.map(({ value }) => value);
}

// `map` and `select`, for compiled code that has made a function of their literal arguments. `given` is one argument
// that is not literal.
import { truthy } from "../comparisons.js";
import { toArray } from "../iteration.js";
import { type At, placed } from "../placing.js";
import { lazily, Stream } from "../stream.js";
import type { Dynamic, Lazy } from "../values.js";

type ItemStep<Item, Result> = (item: Item, given: Dynamic) => Result;

const itemsIfTrue = <Item>(value: unknown): readonly Item[] =>
  Array.isArray(value) || truthy(value) ? toArray<Item>(value) : [];

/** Where all the results are wanted at once. */
export function mapAll<Item = Dynamic>(
  value: unknown,
  step: ItemStep<Item, unknown>,
  at?: At,
  given?: unknown,
): Dynamic[] {
  try {
    const items = itemsIfTrue<Item>(value);
    const results: unknown[] = [];
    for (let index = 0; index < items.length; index++) results.push(step(items[index], given));
    return results;
  } catch (error) {
    throw placed(error, at);
  }
}

/** Where all the items that pass are wanted at once. */
export function selectAll<Item = Dynamic>(
  value: unknown,
  passes: ItemStep<Item, boolean>,
  at?: At,
  given?: unknown,
): Item[] {
  try {
    const items = itemsIfTrue<Item>(value);
    const chosen: Item[] = [];
    for (let index = 0; index < items.length; index++) if (passes(items[index], given)) chosen.push(items[index]);
    return chosen;
  } catch (error) {
    throw placed(error, at);
  }
}

export function mapLazily<Item = Dynamic>(
  value: unknown,
  step: ItemStep<Item, unknown>,
  given?: unknown,
): Lazy<Dynamic> {
  return lazily(value, () => (item) => step(item as Item, given));
}

export function selectLazily<Item = Dynamic>(
  value: unknown,
  passes: ItemStep<Item, boolean>,
  given?: unknown,
): Lazy<Dynamic> {
  return lazily(value, () => (item) => (passes(item as Item, given) ? item : Stream.SKIP));
}

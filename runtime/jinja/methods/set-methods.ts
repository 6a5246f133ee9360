// JavaScript's `Set` as Python's.
import { within } from "../comparisons.js";
import { toArray } from "../iteration.js";

type Items = ReadonlySet<unknown>;

/** @method set.union */
export function union(self: Items, ...others: unknown[]): unknown {
  const all = new Set(self);
  const items = others.flatMap((other) => toArray(other));
  for (const item of items) if (!within(item, all)) all.add(item);
  return all;
}

/** @method set.intersection */
export function intersection(self: Items, other: unknown): unknown {
  const items = toArray(other);
  return new Set([...self].filter((item) => within(item, items)));
}

/** @method set.difference */
export function difference(self: Items, other: unknown): unknown {
  const items = toArray(other);
  return new Set([...self].filter((item) => !within(item, items)));
}

/** @method set.issubset */
export function issubset(self: Items, other: unknown): boolean {
  const items = toArray(other);
  return [...self].every((item) => within(item, items));
}

/** @method set.issuperset */
export function issuperset(self: Items, other: unknown): boolean {
  return toArray(other).every((item) => within(item, self));
}

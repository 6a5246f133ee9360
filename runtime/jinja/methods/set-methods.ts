// JavaScript's `Set` as Python's.
import { equals, within } from "../comparisons.js";
import { toArray } from "../iteration.js";

type SetItems = ReadonlySet<unknown>;

/** @method set.union */
export function union(self: SetItems, ...others: unknown[]): unknown {
  const all = new Set(self);
  const items = others.flatMap((other) => toArray(other));
  for (const item of items) if (!within(item, all)) all.add(item);
  return all;
}

/** @method set.intersection */
export function intersection(self: SetItems, ...others: unknown[]): unknown {
  const lists = others.map((other) => toArray(other));
  return new Set([...self].filter((item) => lists.every((items) => within(item, items))));
}

/** @method set.difference */
export function difference(self: SetItems, ...others: unknown[]): unknown {
  const items = others.flatMap((other) => toArray(other));
  return new Set([...self].filter((item) => !within(item, items)));
}

/** @method set.issubset */
export function issubset(self: SetItems, other: unknown): boolean {
  const items = toArray(other);
  return [...self].every((item) => within(item, items));
}

/** @method set.issuperset */
export function issuperset(self: SetItems, other: unknown): boolean {
  return toArray(other).every((item) => within(item, self));
}

/** @method set.isdisjoint */
export function isdisjoint(self: SetItems, other: unknown): boolean {
  return !toArray(other).some((item) => within(item, self));
}

/** @method set.add */
export function addItem(self: Set<unknown>, item: unknown): null {
  if (!within(item, self)) self.add(item);
  return null;
}

/** @method set.discard */
export function discard(self: Set<unknown>, item: unknown): null {
  for (const each of self) if (equals(each, item)) self.delete(each);
  return null;
}

/** @method set.clear */
export function clearSet(self: Set<unknown>): null {
  self.clear();
  return null;
}

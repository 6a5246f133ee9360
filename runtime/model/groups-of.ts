import { hash } from "../jinja/dict.js";
import { repr } from "../jinja/printing.js";
import { isAbsent, isDict } from "../jinja/values.js";

/** What stands for any value in a `Map`. */
function mapKeyOf(value: unknown): unknown {
  if (isAbsent(value)) return null;
  return Array.isArray(value) || isDict(value) ? `\0${repr(value)}` : hash(value);
}

/** Adds an item to the list of a key, which it starts if there is none. */
export function fileUnder<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Lists of the items that share a key, in order of first appearance. An object is equal only to itself. */
export function groupsByIdentity<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) fileUnder(groups, keyOf(item), item);
  return [...groups.values()];
}

/** The same, where keys are compared as a template would. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  return groupsByIdentity(items, (item) => mapKeyOf(keyOf(item)));
}

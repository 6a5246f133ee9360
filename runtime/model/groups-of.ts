import { hash } from "../jinja/dict.js";
import { repr } from "../jinja/printing.js";
import { isAbsent, isDict } from "../jinja/values.js";

/** What stands for any value in a `Map`. */
export function mapKeyOf(value: unknown): unknown {
  if (isAbsent(value)) return null;
  return Array.isArray(value) || isDict(value) ? `\0${repr(value)}` : hash(value);
}

/** Lists of the items that share a key, in order of first appearance. Any value can be a key. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = mapKeyOf(keyOf(item));
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

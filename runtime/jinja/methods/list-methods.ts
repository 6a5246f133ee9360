// The methods of `list`, and those that `tuple` and `range` share.

import { equals, truthy } from "../comparisons.js";
import { call } from "../dynamic-calls.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { toArray } from "../iteration.js";
import { sortedBy } from "../keys.js";
import { repr } from "../printing.js";
import { toIndex } from "../values.js";

/** @method list.count tuple.count range.count */
export function count(self: unknown[], value: unknown): number {
  return self.filter((item) => equals(item, value)).length;
}

/** @method list.index tuple.index range.index */
export function index(self: unknown[], value: unknown, start: unknown = 0, stop: unknown = self.length): number {
  const skipped = self.slice(0, toIndex(start)).length;
  const at = self.slice(skipped, toIndex(stop)).findIndex((item) => equals(item, value));
  if (at < 0) throw new Fault(`${repr(value)} is not in the list`);
  return skipped + at;
}

/** @method list.append */
export function append(self: unknown[], value: unknown): null {
  self.push(value);
  return null;
}

/** @method list.extend */
export function extend(self: unknown[], iterable: unknown): null {
  for (const item of [...toArray(iterable)]) self.push(item);
  return null;
}

/** @method list.insert */
export function insert(self: unknown[], position: unknown, value: unknown): null {
  self.splice(toIndex(position), 0, value);
  return null;
}

/** @method list.pop */
export function pop(self: unknown[], position: unknown = -1): unknown {
  const at = toIndex(position);
  if (at >= self.length || at < -self.length) throw new Fault(`the list has no item ${at} to pop`);
  return self.splice(at, 1)[0];
}

/** @method list.remove */
export function remove(self: unknown[], value: unknown): null {
  self.splice(index(self, value), 1);
  return null;
}

/** @method list.clear */
export function clear(self: unknown[]): null {
  self.length = 0;
  return null;
}

/** @method list.copy */
export function copy(self: unknown[]): unknown[] {
  return [...self];
}

/** @method list.reverse */
export function reverse(self: unknown[]): null {
  self.reverse();
  return null;
}

/**
 * @method list.sort
 * @reaches nothing
 */
export function sort(env: Environment, self: unknown[], key: unknown = null, reverse: unknown = false): null {
  const sorted = sortedBy(self, (item) => (key === null ? item : call(env, key, [item])), truthy(reverse));
  for (const [at, item] of sorted.entries()) self[at] = item;
  return null;
}

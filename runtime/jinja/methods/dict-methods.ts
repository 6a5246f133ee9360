import { dictDelete, dictEntries, dictGet, dictKeys, dictOf, dictSet } from "../dict.js";
import { Fault } from "../fault.js";
import { toArray, unpack } from "../iteration.js";
import { repr } from "../printing.js";
import {
  asView,
  type Dict,
  type DictView,
  isDict,
  type Keywords,
  requireDefined,
  type Tuple,
  tuple,
} from "../values.js";

/** @method dict.keys */
export function keys(self: Dict): DictView {
  return asView(dictKeys(self), "dict_keys");
}

/** @method dict.values */
export function values(self: Dict): DictView {
  const held = dictEntries(self).map((entry) => entry[1]);
  return asView(held, "dict_values");
}

/** @method dict.items */
export function items(self: Dict): DictView {
  const entries = dictEntries(self);
  for (let at = 0; at < entries.length; at++) tuple(entries[at]);
  return asView(entries, "dict_items");
}

/** @method dict.get */
export function get(self: Dict, key: unknown, default_: unknown = null): unknown {
  const value = dictGet(self, key);
  return value === undefined ? default_ : value;
}

/** @method dict.setdefault */
export function setdefault(self: Dict, key: unknown, default_: unknown = null): unknown {
  const value = get(self, key, default_);
  dictSet(self, key, value);
  return value;
}

/** @method dict.pop */
export function pop(self: Dict, key: unknown, default_?: unknown): unknown {
  const value = dictGet(self, key);
  if (value === undefined && default_ === undefined) throw new Fault(`the dict has no key ${repr(key)}`);
  dictDelete(self, key);
  return value === undefined ? default_ : value;
}

/** @method dict.popitem */
export function popitem(self: Dict): Tuple {
  const last = dictEntries(self).at(-1);
  if (!last) throw new Fault("the dict is empty");
  dictDelete(self, last[0]);
  return tuple(last);
}

/** @method dict.update */
export function update(self: Dict, kwargs: Keywords, ...sources: unknown[]): null {
  if (sources.length > 1) throw new Fault(`expected at most 1 positional argument, not ${sources.length}`);
  for (const source of [...sources, kwargs]) {
    requireDefined(source);
    const pairs = isDict(source) ? dictEntries(source) : toArray(source).map((pair) => unpack(pair, 2));
    for (const [key, value] of pairs) dictSet(self, key, value);
  }
  return null;
}

/** @method dict.clear */
export function clear(self: Dict): null {
  for (const key of dictKeys(self)) dictDelete(self, key);
  return null;
}

/** @method dict.copy */
export function copy(self: Dict): Dict {
  return dictOf(dictEntries(self));
}

/** @method dict.fromkeys */
export function fromkeys(_self: unknown, iterable: unknown, value: unknown = null): Dict {
  return dictOf(toArray(iterable).map((key) => [key, value]));
}

/**
 * A new dict, from another or from pairs, and from named arguments. `dict(a=1)` gives `{'a': 1}`.
 * @global dict
 */
export function dict(kwargs: Keywords, ...sources: unknown[]): Dict {
  const made = {};
  update(made, kwargs, ...sources);
  return made;
}

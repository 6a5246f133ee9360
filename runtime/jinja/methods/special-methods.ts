// The methods that Python's operators stand for, where a template calls them by name.
import { within } from "../comparisons.js";
import { dictGet, dictSet } from "../dict.js";
import { Fault } from "../fault.js";
import { lengthOf, toArray } from "../iteration.js";
import { repr, str } from "../printing.js";
import { isDict, toIndex } from "../values.js";

function placeIn(items: readonly unknown[], key: unknown): number {
  const index = toIndex(key);
  if (index >= items.length || index < -items.length)
    throw new Fault(`there is no item ${index} among ${items.length}`);
  return index < 0 ? index + items.length : index;
}

/** @method str.__len__ list.__len__ tuple.__len__ range.__len__ dict.__len__ set.__len__ dict_keys.__len__ dict_values.__len__ dict_items.__len__ */
export function sizeOf(self: unknown): number {
  return lengthOf(self);
}

/** @method str.__contains__ list.__contains__ tuple.__contains__ range.__contains__ dict.__contains__ set.__contains__ dict_keys.__contains__ */
export function holds(self: unknown, item: unknown): boolean {
  return within(item, self);
}

/** @method str.__getitem__ list.__getitem__ tuple.__getitem__ range.__getitem__ dict.__getitem__ */
export function itemAt(self: unknown, key: unknown): unknown {
  if (!isDict(self)) {
    const items = toArray(self);
    return items[placeIn(items, key)];
  }
  const value = dictGet(self, key);
  if (value === undefined) throw new Fault(`the dict has no key ${repr(key)}`);
  return value;
}

/** @method list.__setitem__ dict.__setitem__ */
export function setItem(self: unknown, key: unknown, value: unknown): null {
  if (isDict(self)) dictSet(self, key, value);
  else (self as unknown[])[placeIn(self as unknown[], key)] = value;
  return null;
}

/** @method str.__str__ int.__str__ float.__str__ list.__str__ tuple.__str__ range.__str__ dict.__str__ set.__str__ NoneType.__str__ datetime.__str__ */
export function strOf(self: unknown): string {
  return str(self);
}

// A dict is a plain object, so that `field.name` is a property read. JavaScript keeps string keys in order unless they
// look like array indices, and has no other keys; a dict that needs either also gets a hidden table of its entries.

import { isMarked, markElements } from "./compat-marks.js";
import { Fault } from "./fault.js";
import { type At, attempt } from "./placing.js";
import { PROTOTYPES_ARE_KNOWN } from "./prototypes.js";
import {
  type Dict,
  type Dynamic,
  Float,
  isAbsent,
  isDict,
  isList,
  isTuple,
  isView,
  Markup,
  typeName,
  Undefined,
} from "./values.js";

const ENTRIES = Symbol.for("scribblec.entries");
const INDEX_LIKE = /^(?:0|[1-9]\d*)$/;

/** By hash. The value of a string key lives in the object's own property, and that of any other key here. */
type DictEntries = Map<unknown, [key: unknown, value: unknown]>;
type Plain = Record<string, unknown> & { [ENTRIES]?: DictEntries };

const isOwn = Object.prototype.hasOwnProperty;

/** Inside `for ... in`, V8 answers this without the call that `Object.hasOwn` takes. */
export const hasOwn = (dict: object, key: string): boolean => isOwn.call(dict, key);

/** True if a dict's properties are all its entries, in their order. */
const isOrdinary = (dict: Dict): dict is Record<string, unknown> =>
  !(dict instanceof Map) && (dict as Plain)[ENTRIES] === undefined;

const NUL_CODE = 0;
const NINE_CODE = 0x39;

/** The first character alone rules out most keys, which saves them the regular expression. */
const isIndexLike = (key: string): boolean => key.charCodeAt(0) <= NINE_CODE && INDEX_LIKE.test(key);

/** A JavaScript `Map` key that is the same for values that Python finds equal, such as `1`, `1.0` and `True`. */
export function hash(value: unknown): unknown {
  switch (typeof value) {
    case "string":
      // Keeps strings apart from the hashes of tuples, which start with a NUL and a bracket.
      return value.charCodeAt(0) === NUL_CODE ? `\0${value}` : value;
    case "boolean":
      return Number(value);
    case "bigint": {
      const double = Number(value);
      const isExact = Number.isFinite(double) && BigInt(double) === value;
      return isExact ? double : value;
    }
    case "object":
      if (value instanceof Float) return value.$value;
      if (value instanceof Markup) return hash(value.$text);
      if (value instanceof Undefined) {
        if (value.$kind === "strict") throw new Fault(value.$reason());
        return undefined;
      }
      if (value instanceof Date) return `\0@${value.getTime()}`;
      if (isTuple(value)) return `\0(${value.map(hashText).join()})`;
      if (isList(value) || isDict(value) || isView(value)) {
        throw new Fault(`a ${typeName(value)} cannot be a key: it is not hashable`);
      }
      return value;
    default:
      return value;
  }
}

function hashText(value: unknown): string {
  const key = hash(value);
  return typeof key === "string" ? JSON.stringify(key) : String(key);
}

const plainKey = (key: unknown): unknown => (key instanceof Markup ? key.$text : key);

/** All that a plain object inherits is a function, or the prototype itself, so few values need a second look. */
export function ownValue(object: Record<string, unknown>, key: string): unknown {
  const found = object[key];
  const mayBeInherited = typeof found === "function" || key === "__proto__" || !PROTOTYPES_ARE_KNOWN;
  return mayBeInherited && !Object.hasOwn(object, key) ? undefined : found;
}

/** The value at a key, or JavaScript's `undefined`. */
export function dictGet(dict: Dict, rawKey: unknown): unknown {
  const key = plainKey(rawKey);
  if (dict instanceof Map) return dict.get(key);
  if (typeof key === "string") return ownValue(dict, key);
  const hashed = hash(key);
  return (dict as Plain)[ENTRIES]?.get(hashed)?.[1];
}

export function dictHas(dict: Dict, key: unknown): boolean {
  return dictGet(dict, key) !== undefined;
}

/** Sets a key. `__proto__` is a key like any other. */
export function dictSet(dict: Dict, rawKey: unknown, value: unknown): void {
  if (dict instanceof Map) {
    dict.set(plainKey(rawKey), value);
    return;
  }
  if (isMarked(dict)) {
    if (isAbsent(value)) {
      dictDelete(dict, rawKey);
      return;
    }
    markElements(value, (_, key) => key !== "registerMap");
  }
  const key = plainKey(rawKey);
  const ordinary = typeof rawKey === "string" && !isIndexLike(rawKey);
  const entries = ordinary ? (dict as Plain)[ENTRIES] : entriesOf(dict);
  if (entries) {
    const hashed = hash(key);
    const known = entries.get(hashed);
    entries.set(hashed, [known ? known[0] : rawKey, value]);
  }
  if (typeof key === "string") setOwn(dict, key, value);
}

/** Sets an own property, also one named `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

function entriesOf(dict: Plain): DictEntries {
  if (dict[ENTRIES]) return dict[ENTRIES];
  const entries: DictEntries = new Map(Object.keys(dict).map((key) => [hash(key), [key, undefined]]));
  Object.defineProperty(dict, ENTRIES, { value: entries });
  return entries;
}

export function dictDelete(dict: Dict, rawKey: unknown): void {
  const key = plainKey(rawKey);
  if (dict instanceof Map) {
    dict.delete(key);
    return;
  }
  (dict as Plain)[ENTRIES]?.delete(hash(key));
  if (typeof key === "string") delete dict[key];
}

/** JavaScript's `undefined` is no value. To read `registerMap` would load a block's registers. */
function presentKeys(dict: Plain): string[] {
  const keys: string[] = [];
  for (const key in dict) if (hasOwn(dict, key) && (key === "registerMap" || dict[key] !== undefined)) keys.push(key);
  return keys;
}

/** The keys, in the order in which they were added. */
export function dictKeys(dict: Dict): unknown[] {
  if (dict instanceof Map) return [...dict.keys()].filter((key) => dict.get(key) !== undefined);
  const entries = (dict as Plain)[ENTRIES];
  if (!entries) return presentKeys(dict);
  // A fixup may have added or deleted properties behind the table's back.
  const known = [...entries.values()].map(([key]) => key);
  return [
    ...known.filter((key) => typeof key !== "string" || dictHas(dict, key)),
    ...presentKeys(dict).filter((key) => !entries.has(hash(key))),
  ];
}

export function dictEntries(dict: Dict): [key: unknown, value: unknown][] {
  if (!isOrdinary(dict)) return dictKeys(dict).map((key) => [key, dictGet(dict, key)]);
  const entries: [string, unknown][] = [];
  for (const key in dict) {
    const value = dict[key];
    if (value !== undefined && hasOwn(dict, key)) entries.push([key, value]);
  }
  return entries;
}

/** A new dict of these entries. */
export function dictOf(entries: Iterable<readonly [key: unknown, value: unknown]>): Record<string, unknown> {
  const dict: Record<string, unknown> = {};
  for (const [key, value] of entries) dictSet(dict, key, value);
  return dict;
}

/** A dict that a template writes out, of which a key may be refused. */
export function dictFrom(entries: readonly (readonly [key: unknown, value: unknown])[], at?: At): Dynamic {
  return attempt(at, dictOf, entries);
}

/** A copy of a value, with lists and dicts of its own. */
export function deepCopy(value: unknown): unknown {
  if (isList(value)) return value.map(deepCopy);
  return isDict(value) ? dictOf(dictEntries(value).map(([key, item]) => [key, deepCopy(item)])) : value;
}

// What `--compat` needs to know of a dict: whether SiFive's Python release would hold it as an element.
import { isDict, isList } from "./values.js";

const ELEMENT = Symbol("element");

export const isMarked = (dict: object): boolean => ELEMENT in dict;

/** Hears of each dict, and says whether to go into its child of a key. */
export type Enters = (dict: Record<string, unknown>, key: string) => boolean;

/** Makes every dict at or below a value an element, which has no null keys. */
export function markElements(value: unknown, enters: Enters = () => true, seen = new Set<unknown>()): void {
  if (typeof value !== "object" || seen.has(value)) return;
  seen.add(value);
  if (isList(value)) for (const item of value) markElements(item, enters, seen);
  if (!isDict(value) || value instanceof Map) return;
  Reflect.defineProperty(value, ELEMENT, { value: true });
  for (const key of Object.keys(value)) {
    if (!enters(value, key)) continue;
    if (value[key] === null) Reflect.deleteProperty(value, key);
    else markElements(value[key], enters, seen);
  }
}

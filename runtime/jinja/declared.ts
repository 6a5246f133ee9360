// Holds a caller's data to the types that a template declares, so that compiled code need not test it at each use.

import { dictEntries, dictGet, dictOf } from "./dict.js";
import { Fault } from "./fault.js";
import { toArray } from "./iteration.js";
import { member } from "./lookup.js";
import { type At, placed } from "./placing.js";
import { repr } from "./printing.js";
import { type Dynamic, isDict, isInt, isText, requireDefined, wrongType } from "./values.js";

/** A kind of value, a choice of words, or an object's keys. */
type Expected = "string" | "boolean" | "int" | "list" | readonly string[] | { readonly [key: string]: Expected };

const refusal = (value: unknown, name: string, wanted: string): Fault =>
  wrongType(value, `"${name}" to be ${wanted}, as it is declared`);

function oneOf(value: unknown, name: string, words: readonly string[]): string {
  const text: string = declared(value, name, "string");
  if (words.includes(text)) return text;
  const wanted = words.map((word) => `"${word}"`).join(" or ");
  throw new Fault(`expected "${name}" to be ${wanted}, as it is declared, not ${repr(text)}`);
}

/** The same value, or a copy in which each key is a plain property. */
function withKeys(value: unknown, name: string, keys: { readonly [key: string]: Expected }): unknown {
  requireDefined(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw refusal(value, name, "an object");
  const held = Object.entries(keys).map(([key, expected]): [string, unknown] => {
    const found = isDict(value) ? dictGet(value, key) : member(value, key);
    if (found === undefined) throw new Fault(`"${name}" has no "${key}", which it is declared to have`);
    return [key, declared(found, `${name}.${key}`, expected)];
  });
  if (held.every(([key, found]) => Reflect.get(value, key) === found)) return value;
  if (isDict(value)) return dictOf([...dictEntries(value), ...held]);
  const descriptors = Object.fromEntries(held.map(([key, found]) => [key, { value: found }]));
  return Object.create(value, descriptors);
}

export function declared(value: unknown, name: string, expected: Expected, at?: At): Dynamic {
  if (typeof value === expected) return value;
  try {
    return converted(value, name, expected);
  } catch (error) {
    throw placed(error, at);
  }
}

function converted(value: unknown, name: string, expected: Expected): unknown {
  if (expected === "list") return toArray(value);
  if (Array.isArray(expected)) return oneOf(value, name, expected);
  if (typeof expected === "object") return withKeys(value, name, expected as Record<string, Expected>);
  if (expected === "int" && isInt(value)) return value;
  if (expected === "string" && isText(value)) return value.toString();
  throw refusal(value, name, expected === "int" ? "an int" : `a ${expected}`);
}

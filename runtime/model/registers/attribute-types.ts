// The types of attributes: how the object model writes a value of each, and how it is checked.

import { deepCopy, dictGet } from "../../jinja/dict.js";
import { type Int, isDict } from "../../jinja/values.js";
import type { Element, Enumeration } from "../design-model.js";
import * as shapes from "../shapes.js";
import { integerAt, listAt, textAt, WrongValue, wholeAt } from "../validation/typed-values.js";
import type { HierarchyStep } from "./hierarchy-steps.js";
import { hierarchyShape } from "./hierarchy-steps.js";
import { effectName } from "./side-effects.js";

export interface AttributeType<T> {
  /** The generators of the tests have samples under this name. */
  readonly name: string;
  /** There if the key came after the first release, so that a value of another shape is the user's. */
  readonly shape?: shapes.Shape<T>;
  /** Nothing if the design does not give it. */
  read(owner: Element, key: string): T | undefined;
  write(value: T): unknown;
}

/** An enumerated value. */
export interface Value {
  /** `none` for the entry that covers all others. */
  readonly value: Int | null;
  /** The bits of the value that count, where some do not. */
  readonly mask: Int | null;
  readonly name: string;
  readonly description: string;
  /** `read` or `write` if it holds for only one of them. */
  readonly usage: string;
}

/** Copies of the values that are there. */
export function given<T extends object>(values: T): Partial<T> {
  const present = Object.entries(values).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(present.map(([key, value]) => [key, deepCopy(value)])) as Partial<T>;
}

/** Rocket Chip writes an enumeration's member as an element of that type. */
export function memberAt(owner: Element, key: string): string {
  const value = owner[key];
  if (value === undefined || value === null) return "";
  const types = isDict(value) ? dictGet(value, "_types") : [value];
  const name = Array.isArray(types) ? types[0] : undefined;
  if (typeof name !== "string") throw new WrongValue(owner, key, 'a word, or an object with "_types"');
  return name;
}

export const asMember = (name: string, type: string): Element => ({ _types: [name, type] });

function shaped<T>(name: string, shape: shapes.Shape<T>): AttributeType<T> {
  const read = (owner: Element, key: string): T | undefined =>
    shapes.isMissing(owner[key]) ? undefined : shape(owner[key]);
  return { name, shape, read, write: deepCopy };
}

export const TEXT = shaped("text", shapes.text);
export const WORD = shaped("word", shapes.word);
export const FLAG = shaped<boolean>("flag", shapes.flag);
export const NOTES = shaped<readonly string[]>("notes", shapes.notes);
export const VIEW = shaped("view", shapes.view);
export const CONSTRAINT = shaped("constraint", shapes.writeConstraint);
export const PROPERTIES = shaped(
  "properties",
  shapes.dictWhere<Element>(() => true),
);

/** The elements of an array share one copy, which `viewOf` makes. */
export const HIERARCHY: AttributeType<readonly HierarchyStep[]> = {
  ...shaped("hierarchy", hierarchyShape),
  write: (steps) => steps,
};

/** As the first release read it. */
export const STRICT_FLAG: AttributeType<boolean> = {
  name: "flag",
  read: (owner, key) => owner[key] === true || undefined,
  write: (value) => value,
};

/** Of another register. */
export const NAME: AttributeType<string> = {
  name: "name",
  read: (owner, key) => textAt(owner, key) || undefined,
  write: (value) => value,
};

/** `type` is that of Rocket Chip's enumeration. */
export function effect(type: string): AttributeType<string> {
  return {
    name: "effect",
    read(owner, key) {
      const word = memberAt(owner, key);
      return word ? effectName(word) : undefined;
    },
    write: (name) => asMember(name, type),
  };
}

function valueIn(listed: Element): Value {
  return {
    value: integerAt(listed, "id") ?? integerAt(listed, "value") ?? null,
    mask: wholeAt(listed, "mask") ?? null,
    name: textAt(listed, "name"),
    description: textAt(listed, "description"),
    usage: textAt(listed, "usage"),
  };
}

function enumerationOf({ value, mask, name, description, usage }: Value): Enumeration {
  return {
    ...given({ id: value ?? undefined, name, description, usage: usage || undefined, mask: mask ?? undefined }),
    _types: ["RegFieldEnumeration"],
  };
}

export const VALUES: AttributeType<readonly Value[]> = {
  name: "values",
  read(owner, key) {
    const listed = listAt(owner, key);
    return listed.length ? listed.map(valueIn) : undefined;
  },
  write: (values) => values.map(enumerationOf),
};

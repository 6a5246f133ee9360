// What the elements of a `registerMap` say, with the type of each value checked.

import { dictGet } from "../../jinja/dict.js";
import { type Int, isDict } from "../../jinja/values.js";
import { added } from "../added-keys.js";
import type { Element, FieldDescription, FieldGroup } from "../design-model.js";
import { integerAt, listAt, textAt, WrongValue, wholeAt } from "../validation/typed-values.js";
import type { RegisterDetails } from "./entry.js";
import type { FieldDetails, Value } from "./field.js";
import { accessMark, effectName, isWriteOnce } from "./side-effects.js";

/** Nothing, if no key has a value. */
export function unlessEmpty<T extends object>(details: T): T | undefined {
  for (const key in details) if (details[key] !== undefined) return details;
  return undefined;
}

/** Rocket Chip writes an enumeration's member as an element of that type. */
function memberAt(owner: Element, key: string): string {
  const value = owner[key];
  if (value === undefined || value === null) return "";
  const types = isDict(value) ? dictGet(value, "_types") : [value];
  const name = Array.isArray(types) ? types[0] : undefined;
  if (typeof name !== "string") throw new WrongValue(owner, key, 'a word, or an object with "_types"');
  return name;
}

export const accessIn = (description: FieldDescription): string => accessMark(memberAt(description, "access"));

export function resetIn(owner: Element): Int | undefined {
  return integerAt(owner, "resetValue") ?? added(owner, "maskedResetValue");
}

export function valuesIn(description: FieldDescription): Value[] | undefined {
  const listed = listAt(description, "enumerations");
  if (!listed.length) return undefined;
  return listed.map((each) => ({
    value: integerAt(each, "id") ?? integerAt(each, "value") ?? null,
    mask: wholeAt(each, "mask") ?? null,
    name: textAt(each, "name"),
    description: textAt(each, "description"),
    usage: textAt(each, "usage"),
  }));
}

export function fieldDetailsIn(description: FieldDescription): FieldDetails | undefined {
  const written = memberAt(description, "wrType");
  const read = memberAt(description, "rdAction");
  const writeEffect = written && effectName(written);
  const once = writeEffect === "ONCE" || isWriteOnce(memberAt(description, "access"));
  return unlessEmpty({
    title: added(description, "title"),
    reserved: added(description, "reserved"),
    writeEffect: (writeEffect !== "ONCE" && writeEffect) || undefined,
    readEffect: (read && effectName(read)) || undefined,
    writeOnce: added(description, "writeOnce") || once || undefined,
    writeConstraint: added(description, "writeConstraint"),
    notes: added(description, "notes"),
  });
}

export function registerDetailsIn(group: FieldGroup): RegisterDetails | undefined {
  return unlessEmpty({
    title: added(group, "title"),
    alternateOf: textAt(group, "alternateOf") || undefined,
    view: added(group, "view"),
    protection: added(group, "protection"),
    msb0: added(group, "msb0"),
    dataType: added(group, "dataType"),
    notes: added(group, "notes"),
    arrayName: added(group, "arrayName"),
  });
}

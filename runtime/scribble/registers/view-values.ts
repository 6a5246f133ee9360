// What the elements of a `registerMap` say, with the type of each value checked.
import { dictGet } from "../../jinja/dict.js";
import { type Int, isDict } from "../../jinja/values.js";
import type { Element, FieldDescription, FieldGroup, View } from "../design-model.js";
import {
  flagAt,
  integerAt,
  listAt,
  objectAt,
  textAt,
  textsAt,
  WrongValue,
  wholeAt,
} from "../validation/typed-values.js";
import type { RegisterDetails } from "./entry.js";
import type { FieldDetails, Value, WriteConstraint } from "./field.js";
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
  return integerAt(owner, "resetValue") ?? integerAt(owner, "maskedResetValue");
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

function constraintIn(description: FieldDescription): WriteConstraint | undefined {
  const given = objectAt(description, "writeConstraint");
  if (!given) return undefined;
  const kind = textAt(given, "kind") || "range";
  if (kind === "as-read" || kind === "enumerated") return { kind };
  if (kind !== "range") throw new WrongValue(given, "kind", '"as-read", "enumerated" or "range"');
  const minimum = integerAt(given, "minimum");
  const maximum = integerAt(given, "maximum");
  if (minimum === undefined && maximum === undefined) throw new WrongValue(given, "maximum", "an integer");
  return { kind, minimum, maximum };
}

export function fieldDetailsIn(description: FieldDescription): FieldDetails | undefined {
  const written = memberAt(description, "wrType");
  const read = memberAt(description, "rdAction");
  const writeEffect = written && effectName(written);
  const once = writeEffect === "ONCE" || isWriteOnce(memberAt(description, "access"));
  return unlessEmpty({
    title: textAt(description, "title") || undefined,
    reserved: flagAt(description, "reserved") || undefined,
    writeEffect: (writeEffect !== "ONCE" && writeEffect) || undefined,
    readEffect: (read && effectName(read)) || undefined,
    writeOnce: flagAt(description, "writeOnce") || once || undefined,
    writeConstraint: constraintIn(description),
    notes: textsAt(description, "notes"),
  });
}

export function viewIn(owner: Element): View | undefined {
  const given = objectAt(owner, "view");
  if (!given) return undefined;
  return {
    kind: textAt(given, "kind") || "view",
    name: textAt(given, "name"),
    description: textAt(given, "description"),
    alternateOf: textAt(given, "alternateOf"),
  };
}

export function registerDetailsIn(group: FieldGroup): RegisterDetails | undefined {
  return unlessEmpty({
    title: textAt(group, "title") || undefined,
    alternateOf: textAt(group, "alternateOf") || undefined,
    view: viewIn(group),
    protection: textAt(group, "protection") || undefined,
    msb0: group.msb0 === true || undefined,
    dataType: textAt(group, "dataType") || undefined,
    notes: textsAt(group, "notes"),
    arrayName: textAt(group, "arrayName") || undefined,
  });
}

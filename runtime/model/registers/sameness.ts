// Whether two registers would be documented alike.
import type { Keywords } from "../../jinja/values.js";
import type { RegisterEntry } from "./entry.js";
import type { Field } from "./field.js";

/** For plain trees, in which a key without a value is as good as none. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameData(item, b[at]));
  const left = a as Keywords;
  const right = b as Keywords;
  for (const key in left) if (!sameData(left[key], right[key])) return false;
  for (const key in right) if (!(key in left) && right[key] !== undefined) return false;
  return true;
}

function sameField(a: Field, b: Field): boolean {
  return (
    a.name === b.name &&
    a.lsb === b.lsb &&
    a.width === b.width &&
    a.description === b.description &&
    a.access === b.access &&
    a.reset_value === b.reset_value &&
    a.reset_mask === b.reset_mask &&
    a.volatile === b.volatile &&
    sameData(a.values, b.values) &&
    sameData(a.$spec?.details, b.$spec?.details)
  );
}

/** All but their names, descriptions and offsets, and the registers of which they are views. */
export function sameContent(a: RegisterEntry, b: RegisterEntry): boolean {
  const unnamed = { alternateOf: undefined, arrayName: undefined };
  return (
    a.size === b.size &&
    a.reset === b.reset &&
    a.resetMask === b.resetMask &&
    a.fields.length === b.fields.length &&
    a.fields.every((field, at) => sameField(field, b.fields[at])) &&
    (a.details === b.details || sameData({ ...a.details, ...unnamed }, { ...b.details, ...unnamed }))
  );
}

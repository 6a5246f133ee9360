// Whether two registers would be documented alike.

import type { Keywords } from "../../jinja/values.js";
import type { AttributeTable, Details, FieldDetails, RegisterDetails } from "./attributes.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "./attributes.js";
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

/** The properties that have columns in the tables. */
export interface ShownProperties {
  readonly ofFields: readonly string[];
  readonly ofRegisters: readonly string[];
}

/** What two fields, or two registers, must have in common. */
export interface Measure {
  /** Of attributes. */
  readonly names: readonly string[];
  /** The keys of `properties`, where those do not count whole. */
  readonly properties: readonly string[];
}

export interface Likeness {
  readonly field: Measure;
  readonly register: Measure;
}

/** All attributes, or with `shown` those that tables show; less some. */
export function likeness(
  without: readonly (keyof FieldDetails | keyof RegisterDetails)[],
  shown?: ShownProperties,
): Likeness {
  const namesIn = (table: AttributeTable): string[] =>
    Object.keys(table).filter((name) => !without.some((each) => each === name) && !(shown && table[name].isUnseen));
  return {
    field: { names: namesIn(FIELD_ATTRIBUTES), properties: shown?.ofFields ?? [] },
    register: { names: namesIn(REGISTER_ATTRIBUTES), properties: shown?.ofRegisters ?? [] },
  };
}

function sameDetails(a: Details | undefined, b: Details | undefined, { names, properties }: Measure): boolean {
  if (a === b) return true;
  const own = a?.properties as Keywords | undefined;
  const other = b?.properties as Keywords | undefined;
  return (
    names.every((name) => sameData(a?.[name], b?.[name])) &&
    properties.every((name) => sameData(own?.[name], other?.[name]))
  );
}

function sameField(a: Field, b: Field, measure: Measure): boolean {
  return (
    a.name === b.name &&
    a.lsb === b.lsb &&
    a.width === b.width &&
    a.access === b.access &&
    a.reset_value === b.reset_value &&
    a.reset_mask === b.reset_mask &&
    sameDetails(a.$spec?.details, b.$spec?.details, measure)
  );
}

/** All but their names and offsets, and their own and their fields' descriptions. */
export function sameShape(a: RegisterEntry, b: RegisterEntry, { field, register }: Likeness): boolean {
  return (
    a.size === b.size &&
    a.reset === b.reset &&
    a.resetMask === b.resetMask &&
    a.fields.length === b.fields.length &&
    sameDetails(a.details, b.details, register) &&
    a.fields.every((each, at) => sameField(each, b.fields[at], field))
  );
}

/** The same, with their fields' descriptions. */
export function sameContent(a: RegisterEntry, b: RegisterEntry, wanted: Likeness): boolean {
  return sameShape(a, b, wanted) && a.fields.every(({ description }, at) => description === b.fields[at].description);
}

/** The attributes that name a register, and so differ where names do. */
export const NAMING = ["alternateOf", "arrayName"] as const;

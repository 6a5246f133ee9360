// The columns that a setting adds to the tables, each for one of SystemRDL's properties.
import { dictEntries, dictGet } from "../../jinja/dict.js";
import { str } from "../../jinja/printing.js";
import { isDict } from "../../jinja/values.js";
import type { Element } from "../../model/design-model.js";
import type { ShownProperties } from "../../model/registers/sameness.js";
import type { Labels } from "../labels.js";

export interface PropertyColumn {
  readonly property: string;
  readonly heading: string;
}

export interface PropertyColumns {
  /** In each register's table of fields. */
  readonly ofFields: readonly PropertyColumn[];
  /** In each block's map of registers. */
  readonly ofRegisters: readonly PropertyColumn[];
}

export function shownProperties({ ofFields, ofRegisters }: PropertyColumns): ShownProperties {
  return {
    ofFields: ofFields.map(({ property }) => property),
    ofRegisters: ofRegisters.map(({ property }) => property),
  };
}

function valueText(value: unknown, labels: Labels): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "boolean") return labels.word(value ? "yes" : "no");
  if (Array.isArray(value)) return value.map((item) => valueText(item, labels)).join(", ");
  if (!isDict(value)) return str(value);
  const members = dictEntries(value).map(([name, member]) => `${name}: ${valueText(member, labels)}`);
  return members.join(", ");
}

export function propertyCells(
  properties: Element | undefined,
  columns: readonly PropertyColumn[],
  labels: Labels,
): string[] {
  return columns.map(({ property }) => valueText(properties && dictGet(properties, property), labels));
}

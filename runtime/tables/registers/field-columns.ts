// The columns of a register's table. `fieldRow` has a cell for each, in this order.
import type { Labels } from "../labels.js";
import type { Column } from "../table-data.js";
import type { PropertyColumn } from "./property-columns.js";

export const CODE: Column = { style: "monospace" };
export const NUMBER: Column = { align: "right", style: "monospace" };
export const PROSE: Column = {};

const SHORT = [
  { head: "Bits", format: NUMBER },
  { head: "Field Name", format: CODE },
  { head: "Attr.", format: CODE },
  { head: "Rst.", format: NUMBER },
] as const;

/** How many columns come first in every table of fields, each with a word or a number in monospace. */
export const SHORT_COLUMNS = SHORT.length;

export interface FieldColumns {
  readonly heads: readonly string[];
  readonly formats: readonly Column[];
}

/** The description is always the last. */
export function fieldColumns(added: readonly PropertyColumn[], labels: Labels): FieldColumns {
  return {
    heads: [
      ...SHORT.map(({ head }) => labels.word(head)),
      ...added.map(({ heading }) => heading),
      labels.word("Description"),
    ],
    formats: [...SHORT.map(({ format }) => format), ...added.map(() => PROSE), PROSE],
  };
}

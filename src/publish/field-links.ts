// The ids of fields: that of the register's table, two dashes, and the field's name.

import type { RegisterEntry } from "../../runtime/model/registers/entry.js";
import { slug } from "../../runtime/tables/ids.js";
import { type Cell, type Row, spansOf, type TableData } from "../../runtime/tables/table-data.js";

function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  if (!taken.has(wanted)) return wanted;
  let count = 2;
  while (taken.has(`${wanted}-${count}`)) count++;
  return `${wanted}-${count}`;
}

/** What follows the table's id in that of each field; nothing for one without a name. Two dashes are in no other id. */
export function fieldAnchors({ fields }: RegisterEntry): (string | undefined)[] {
  const taken = new Set<string>();
  return fields.map(({ name, $named }) => {
    if (!$named) return undefined;
    const anchor = unusedName(slug(name) || "field", taken);
    taken.add(anchor);
    return `--${anchor}`;
  });
}

function withAnchor([first, ...rest]: Row, id: string): Row {
  const cell: Cell = typeof first === "string" ? { content: first } : first;
  return [{ ...cell, content: [{ kind: "anchor", id }, ...spansOf(cell.content)] }, ...rest];
}

/** For each row of a register's table, the number of its field. The fields are the last rows. */
export function fieldsByRow({ subject, msbFirst }: TableData, rows: number): (number | undefined)[] {
  const count = subject?.entry.fields.length ?? 0;
  const first = rows - count;
  return Array.from({ length: rows }, (_, row) => {
    if (row < first) return undefined;
    return msbFirst ? rows - 1 - row : row - first;
  });
}

/** A register's table with ids for some of its fields, which are given by their number. */
export function withFieldIds(table: TableData, ids: ReadonlyMap<number, string>): TableData {
  const { id, title, roles, autowidth, columns, head, body, subject, follows } = table;
  const fields = fieldsByRow(table, body.length);
  const rows = body.map((row, at) => {
    const own = ids.get(fields[at] ?? -1);
    return own ? withAnchor(row, own) : row;
  });
  return { id, title, roles, autowidth, columns, head, body: rows, subject, follows };
}

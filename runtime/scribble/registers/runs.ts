// Tables that a publisher makes only when it writes them. A closure keeps all that is in scope, so these stand apart.
import type { Content, TableRun } from "../tables/model.js";
import { FieldTable } from "./field-table.js";
import type { Item, Layout } from "./layout.js";
import { mapTable } from "./map-table.js";

/** `aliases` is by the table's number. */
export function fieldTables(
  items: () => Item[],
  layout: Layout,
  ids: readonly string[],
  aliases: ReadonlyMap<number, readonly string[]>,
): TableRun {
  return {
    ids,
    aliases,
    make: () => items().map((item, at) => new FieldTable(ids[at], item, layout, aliases.get(at))),
  };
}

export function loneMapTable(
  items: () => Item[],
  layout: Layout,
  id: string | undefined,
  title: Content,
  links?: readonly string[],
): TableRun {
  return { ids: [id], title, make: () => [{ ...mapTable(items(), layout, links), id, title }] };
}

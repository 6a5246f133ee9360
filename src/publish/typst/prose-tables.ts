// One of Asciidoctor's tables as Typst.
import type { Style } from "../../../runtime/tables/table-data.js";
import type { Table, TableCell } from "../prose/nodes.js";
import { array, type Code, joined, statements } from "./code.js";
import { ALIGNMENTS, STYLE_CALLS } from "./stored-tables.js";
import type { Inline } from "./typst-inline.js";

const alignmentOf = (word: string | undefined, usual: string): string =>
  ALIGNMENTS[word as keyof typeof ALIGNMENTS] ?? usual;

async function bodyOf(cell: TableCell, inHead: boolean, inline: Inline): Promise<Code> {
  if (inHead) return `strong(${inline.fromHtml(cell.text)})`;
  if (cell.style === "literal") return `mono(${inline.fromHtml(cell.text, true)})`;
  const content = await cell.content();
  if (typeof content === "string") return statements(content);
  const body = joined(content.map((html, at) => (at ? "parbreak();" : "") + inline.fromHtml(html)));
  return cell.style === "header" ? `${STYLE_CALLS[cell.style as Style]}(${body})` : body;
}

async function cellsOf(
  rows: readonly TableCell[][],
  inHead: boolean,
  columns: number,
  inline: Inline,
): Promise<Code[]> {
  const cells: Code[] = [];
  for (const [at, row] of rows.entries()) {
    for (const cell of row) {
      const { halign, valign } = cell.attributes;
      const colspan = Math.min(cell.colspan ?? 1, columns);
      const rowspan = Math.min(cell.rowspan ?? 1, rows.length - at);
      const align = `${alignmentOf(halign, "left")}+${alignmentOf(valign, "top")}`;
      const body = await bodyOf(cell, inHead, inline);
      cells.push(`table.cell(colspan:${colspan},rowspan:${rowspan},align:${align},${body})`);
    }
  }
  return cells;
}

/** `above` is its id and its caption. */
export async function proseTableCode(table: Table, above: Code, inline: Inline): Promise<Code> {
  const { columns, rows } = table;
  if (!columns.length) return above;
  const isAuto = table.hasOption("autowidth");
  const widths = columns.map((column) =>
    isAuto || column.hasOption("autowidth") ? "auto" : `${Number(column.attributes.colpcwidth) || 1}fr`,
  );
  const head = await cellsOf(rows.head, true, columns.length, inline);
  const body = await cellsOf([...rows.body, ...rows.foot], false, columns.length, inline);
  return `ruled(${[above, array(widths), "auto", "false", array(head), ...body].join(",")})`;
}

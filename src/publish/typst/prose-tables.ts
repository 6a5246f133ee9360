// One of Asciidoctor's tables as Typst.

import type { Style } from "../../../runtime/tables/table-data.js";
import type { ProseCell, ProseTable } from "../prose/nodes.js";
import { array, joined, statements, sumOf, type TypstCode } from "./code.js";
import { ALIGNMENTS, STYLE_CALLS } from "./table-cells.js";
import type { InlineTypst } from "./typst-inline.js";

const alignmentOf = (word: string | undefined, usual: string): string =>
  ALIGNMENTS[word as keyof typeof ALIGNMENTS] ?? usual;

async function bodyOf(cell: ProseCell, inHead: boolean, inline: InlineTypst): Promise<TypstCode> {
  if (inHead) return `strong(${inline.fromHtml(cell.text)})`;
  if (cell.style === "literal") return `mono(${inline.fromHtml(cell.text, true)})`;
  const content = await cell.content();
  if (typeof content === "string") return statements(content);
  const body = joined(content.map((html, at) => (at ? "parbreak();" : "") + inline.fromHtml(html)));
  return cell.style === "header" ? `${STYLE_CALLS[cell.style as Style]}(${body})` : body;
}

/** `shares` has each column's share of the line. */
async function cellsOf(
  rows: readonly ProseCell[][],
  inHead: boolean,
  shares: readonly number[],
  inline: InlineTypst,
): Promise<TypstCode[]> {
  const cells: TypstCode[] = [];
  /** For each column, the first row in which it is free. */
  const freeFrom = shares.map(() => 0);
  for (const [at, row] of rows.entries()) {
    let column = 0;
    for (const cell of row) {
      while (freeFrom[column] > at) column++;
      const { halign, valign } = cell.attributes;
      const colspan = Math.min(cell.colspan ?? 1, shares.length);
      const rowspan = Math.min(cell.rowspan ?? 1, rows.length - at);
      const align = `${alignmentOf(halign, "left")}+${alignmentOf(valign, "top")}`;
      const share = sumOf(shares.slice(column, column + colspan));
      const body = await inline.within(share, () => bodyOf(cell, inHead, inline));
      cells.push(`table.cell(colspan:${colspan},rowspan:${rowspan},align:${align},${body})`);
      freeFrom.fill(at + rowspan, column, column + colspan);
      column += colspan;
    }
  }
  return cells;
}

/** Each column's width, and the share of the line that it has at the least. */
function widthsOf(table: ProseTable): { widths: TypstCode[]; shares: number[] } {
  const { columns } = table;
  const isAuto = columns.map((column) => table.hasOption("autowidth") || column.hasOption("autowidth"));
  const given = columns.map((column) => Number(column.attributes.colpcwidth) || 1);
  const total = sumOf(given);
  const shares = given.map((width) => (table.hasOption("autowidth") ? 1 / columns.length : width / total));
  // An automatic column would leave nothing for one that takes a share of what is left.
  const unit = isAuto.includes(true) ? "%" : "fr";
  const widths = shares.map((share, at) => (isAuto[at] ? "auto" : `${(share * 100).toFixed(3)}${unit}`));
  return { widths, shares };
}

/** `above` is its id and its caption. */
export async function proseTableCode(table: ProseTable, above: TypstCode, inline: InlineTypst): Promise<TypstCode> {
  const { columns, rows } = table;
  if (!columns.length) return above;
  const { widths, shares } = widthsOf(table);
  const head = await cellsOf(rows.head, true, shares, inline);
  const body = await cellsOf([...rows.body, ...rows.foot], false, shares, inline);
  return `ruled(${[above, array(widths), "auto", "false", array(head), ...body].join(",")})`;
}

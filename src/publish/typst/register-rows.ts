// The head and the rows of a register. Typst's time goes with the number of cells, so the four short ones of a row are
// set as one, which spaces line up.

import { SHORT_COLUMNS } from "../../../runtime/tables/registers/field-columns.js";
import type { SmallTable } from "../../../runtime/tables/table-data.js";
import { BREAK, type Content, type Row } from "../../../runtime/tables/table-data.js";
import { wrapped } from "./bit-diagram.js";
import { array, quoted, type TypstCode } from "./code.js";
import { type CellWriter, contentOf, isTable, LINE_LENGTH, plainText } from "./table-cells.js";

/** A row of no more lines than this stays on one page. */
const MOST_LINES = 10;

const isJoinable = (texts: readonly Content[]): texts is string[] =>
  texts.length > 0 && texts.every((text) => typeof text === "string" && /^[ -~]*$/.test(text));

function linedUp(texts: readonly string[], widths: readonly number[], { table }: CellWriter): string {
  const cells = texts.map((text, at) => wrapped(text, widths[at]));
  const padded = (text: string, at: number): string =>
    table.data.columns[at].align === "right" ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  const height = Math.max(...cells.map(({ length }) => length));
  const lines = Array.from({ length: height }, (_, line) =>
    cells
      .map((cell, at) => padded(cell[line] ?? "", at))
      .join("  ")
      .trimEnd(),
  );
  return lines.join("\n");
}

function isTall(description: Content): boolean {
  const lines = plainText(description).split("\n");
  return lines.reduce((sum, { length }) => sum + Math.ceil((length + 1) / LINE_LENGTH), 0) > MOST_LINES;
}

/** A field's row, less the tables that its description ends with, which get the whole line. */
function withoutTables(row: Row): { row: Row; tables: SmallTable[] } {
  const last = row[row.length - 1];
  if (row.length <= SHORT_COLUMNS || typeof last === "string" || typeof last.content === "string")
    return { row, tables: [] };
  const end = last.content.findLastIndex((span) => span !== BREAK && !isTable(span)) + 1;
  const tables = last.content.slice(end).filter(isTable);
  return { row: row.with(-1, { ...last, content: last.content.slice(0, end) }), tables };
}

/** The head is the first. */
export function registerRows(rows: readonly Row[], writer: CellWriter): TypstCode[][] {
  const { lengths, widestCode } = writer;
  const shortOnes = rows.map((row) => (row.length > SHORT_COLUMNS ? row.slice(0, SHORT_COLUMNS).map(contentOf) : []));
  const parted = rows.map(withoutTables);
  const apart = parted.map(({ row }, at) =>
    isJoinable(shortOnes[at]) ? undefined : writer.rowsCode([row], at === 0)[0],
  );
  for (const texts of shortOnes.filter(isJoinable)) {
    for (const [at, { length }] of texts.entries()) lengths[at] = Math.max(lengths[at], length);
  }
  const widths = lengths.map((length) => Math.min(length, widestCode));
  const joinedCells = (row: Row, at: number): TypstCode[] => {
    const inHead = at === 0;
    const weight = inHead ? 'weight:"bold",' : "";
    const text = linedUp(shortOnes[at] as string[], widths, writer);
    const others = row.slice(SHORT_COLUMNS).map((cell, place) => writer.cellCode(cell, SHORT_COLUMNS + place, inHead));
    return [`four(mono(${weight}${quoted(text)}))`, ...others];
  };
  return parted.map(({ row, tables }, at) => {
    const cells = apart[at] ?? joinedCells(row, at);
    const isField = at > 0 && row.length > SHORT_COLUMNS;
    if (!isField || !(tables.length || isTall(contentOf(row[row.length - 1])))) return cells;
    const wide = tables.map((table) => writer.tableCode(table, 1));
    return [`..tall(${[row.length, array(cells.slice(0, -1)), cells.at(-1), ...wide].join(",")})`];
  });
}

// The tables that templates build themselves. Their text is AsciiDoc.
import { truthy } from "../jinja/comparisons.js";
import { Fault } from "../jinja/fault.js";
import { toArray } from "../jinja/iteration.js";
import { str } from "../jinja/printing.js";
import { didYouMean } from "../jinja/suggest.js";
import { isAbsent, isText, toIndex } from "../jinja/values.js";
import { type Cell, type Column, type Format, layOut, markup } from "../tables/table-data.js";
import type { DocumentEnvironment } from "./document-run.js";
import { idFor, optionalText } from "./figures.js";
import { writeTable } from "./write-table.js";

const MAX_SPAN = 10_000;
const ALIGNS = { left: "<", center: "^", right: ">" };
const VERTICAL_ALIGNS = { top: "<", middle: "^", bottom: ">" };
const STYLES = { asciidoc: "a", default: "d", emphasis: "e", header: "h", literal: "l", monospace: "m", strong: "s" };

/** One of a few words, which may also be given by its AsciiDoc mark. */
function choice<Word extends string>(value: unknown, words: Record<Word, string>, what: string): Word | undefined {
  const given = optionalText(value)?.toLowerCase();
  if (!given) return undefined;
  const known = Object.keys(words) as Word[];
  const found = known.find((word) => word === given || words[word] === given);
  if (!found) throw new Fault(`${what} is one of ${known.join(", ")}, not "${given}"${didYouMean(given, known)}`);
  return found;
}

/** Throws on a word that is not one of the choices. */
export const formatOf = (align: unknown, valign: unknown, style: unknown): Format => ({
  align: choice(align, ALIGNS, "align"),
  valign: choice(valign, VERTICAL_ALIGNS, "valign"),
  style: choice(style, STYLES, "style"),
});

function spanOf(value: unknown): number {
  const span = toIndex(value);
  if (span < 1 || span > MAX_SPAN) throw new Fault(`a span must be from 1 to ${MAX_SPAN}, not ${span}`);
  return span;
}

export class TableCell {
  constructor(
    readonly $cell: Cell,
    /** What a header cell says of the columns under it. */
    readonly $column: Column = {},
  ) {}
}

/**
 * A cell that spans, or has its own alignment or style. The styles are AsciiDoc's, by name or by letter.
 * @global Cell
 * @takes colspan=int rowspan=int
 */
export function cell(
  contents: unknown = "",
  colspan: unknown = 1,
  rowspan: unknown = 1,
  align: unknown = null,
  valign: unknown = null,
  style: unknown = null,
): TableCell {
  const content = markup(str(contents));
  return new TableCell({
    content,
    colspan: spanOf(colspan),
    rowspan: spanOf(rowspan),
    ...formatOf(align, valign, style),
  });
}

/**
 * A column's head. Its alignment, style and width are those of the whole column.
 * @global HeaderCell
 */
export function headerCell(
  contents: unknown = "",
  colspan: unknown = 1,
  rowspan: unknown = 1,
  align: unknown = null,
  valign: unknown = null,
  style: unknown = null,
  width: unknown = null,
): TableCell {
  const column = { ...formatOf(align, valign, style), width: isAbsent(width) ? undefined : toIndex(width) };
  return new TableCell(cell(contents, colspan, rowspan).$cell, column);
}

/**
 * A row, from a list of cells or from the cells themselves. Any list will do in its place.
 * @global Row
 */
export function row(...cells: unknown[]): unknown[] {
  const [only] = cells;
  const isList = cells.length === 1 && typeof only === "object" && only !== null && Symbol.iterator in only;
  return isList ? [...toArray(only)] : cells;
}

const cellsOf = (items: unknown): TableCell[] =>
  Array.from(toArray(items), (item) => (item instanceof TableCell ? item : cell(item)));

const dataOf = (cells: readonly TableCell[]): Cell[] => cells.map(({ $cell }) => $cell);

/** What the lowest header cell over each column says of it. */
function columnsUnder(head: readonly Cell[][], headCells: readonly TableCell[][]): Column[] {
  const columns: Column[] = [];
  const unvisited = headCells.flat();
  layOut(head, (_, column) => {
    const { $cell, $column } = unvisited.shift() as TableCell;
    for (let at = 0; at < ($cell.colspan ?? 1); at++) columns[column + at] = $column;
  });
  return columns;
}

function checkShape(rows: readonly Cell[][], what: string, width: number): void {
  const widths = layOut(rows, (each, _, at) => {
    if (at + ((each as Cell).rowspan ?? 1) > rows.length)
      throw new Fault(`a cell in ${what} ${at + 1} spans past the last one`);
  });
  const ragged = widths.findIndex((each) => each !== width);
  if (ragged >= 0) throw new Fault(`${what} ${ragged + 1} fills ${widths[ragged]} columns, but the table has ${width}`);
}

/**
 * A table. `header` is a list of cells, or a list of such lists for grouped heads. A ragged row is an error.
 * @global Table
 * @takes rows=list
 */
export function table(
  env: DocumentEnvironment,
  title: unknown = null,
  header: unknown = [],
  rows: unknown = [],
  referenceId: unknown = null,
  autowidth: unknown = true,
  roles: unknown = [],
): string {
  const heads = toArray(header ?? []);
  const headCells = (heads.every(Array.isArray) ? heads : [heads]).map(cellsOf);
  const head = headCells.map(dataOf);
  const body = Array.from(toArray(rows), cellsOf).map(dataOf);
  const [width] = layOut(head.length ? head : body);
  if (!width) throw new Fault("a table needs a header or a row");
  checkShape(head, "header row", width);
  checkShape(body, "row", width);

  const columns = columnsUnder(head, headCells);
  const centred = (each: Cell): Cell =>
    env.run.compat || (each.colspan ?? 1) > 1 ? { ...each, align: each.align ?? "center" } : each;
  const caption = optionalText(title);
  return writeTable(env.run, {
    id: idFor(env, referenceId, "tab", caption),
    title: caption && markup(caption),
    roles: Array.from(isText(roles) ? [roles] : toArray(roles), (role) => str(role)),
    autowidth: truthy(autowidth) && !columns.some((column) => column.width),
    columns: Array.from({ length: width }, (_, at) => columns[at] ?? {}),
    head: head.map((cells) => cells.map(centred)),
    body,
  });
}

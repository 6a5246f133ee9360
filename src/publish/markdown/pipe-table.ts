// A table of Markdown. It has one row of heads and no cell that spans, so such a cell is repeated.
import type { Align } from "../../../runtime/tables/table-data.js";

export interface PipeCell {
  /** Markdown on one line. */
  readonly text: string;
  readonly colspan: number;
  readonly rowspan: number;
}

export type PipeRow = readonly (string | PipeCell)[];

const RULES = { left: "---", center: ":-:", right: "--:" };
const withoutAnchors = (text: string): string => text.replace(/<a id="[^"]*"><\/a>/g, "");

/** A cell that fills its row is a heading, and is given once. */
function gridOf(rows: readonly PipeRow[], width: number, isHead: boolean): string[][] {
  const isPlain = rows.every((row) => row.length === width && row.every((cell) => typeof cell === "string"));
  if (isPlain) return rows as string[][];
  const grid = rows.map(() => new Array<string>(width));
  for (const [at, row] of rows.entries()) {
    let column = 0;
    for (const cell of row) {
      while (grid[at][column] !== undefined) column++;
      const { text, colspan, rowspan } = typeof cell === "string" ? { text: cell, colspan: 1, rowspan: 1 } : cell;
      const repeated = colspan >= width && width > 1 && !isHead ? "" : withoutAnchors(text);
      for (const below of grid.slice(at, at + rowspan)) below.fill(repeated, column, column + colspan);
      grid[at][column] = text;
      column += colspan;
    }
  }
  return grid.map((row) => Array.from(row, (text) => text ?? ""));
}

const pipeLine = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;

/** Several rows of heads become one, as in `Range: Low`. */
export function pipeHead(head: readonly PipeRow[], aligns: readonly Align[]): string {
  const grid = gridOf(head, aligns.length, true);
  const joined = (column: number): string => [...new Set(grid.map((row) => row[column]))].filter(Boolean).join(": ");
  const heads = grid.length === 1 ? grid[0] : aligns.map((_, column) => joined(column));
  return pipeLine(heads) + pipeLine(aligns.map((align) => RULES[align]));
}

export function pipeBody(body: readonly PipeRow[], width: number): string {
  return gridOf(body, width, false).map(pipeLine).join("");
}

// The two kinds of table in reStructuredText. `cellHtml` converts a cell's lines.
import { dedent } from "../item.js";

type CellHtml = (lines: string[]) => string;

const tableHtml = (rows: readonly string[]): string =>
  `<table>\n${rows.map((row) => `<tr>${row}</tr>\n`).join("")}</table>\n`;
const cell = (isHead: boolean, html: string, spans = ""): string =>
  isHead ? `<th${spans}>${html}</th>` : `<td${spans}>${html}</td>`;

/** A cell's lines, from those of its row. */
const cutOut = (lines: readonly string[], start: number, end: number | undefined): string[] =>
  dedent(lines.map((line) => line.slice(start, end).trimEnd()));

const spanAttribute = (name: string, count: number): string => (count > 1 ? ` ${name}="${count}"` : "");

interface RstGrid {
  readonly lines: readonly string[];
  /** The numbers of the lines between its rows. */
  readonly borders: readonly number[];
  /** Where in a line the walls between its columns are. */
  readonly edges: readonly number[];
}

function gridOf(lines: readonly string[]): RstGrid {
  const borders = lines.flatMap((line, at) => (/\+[-=]+\+/.test(line) ? at : []));
  const corners = borders.flatMap((at) => Array.from(lines[at].matchAll(/\+/g), ({ index }) => index));
  const edges = [...new Set(corners)].sort((a, b) => a - b);
  return { lines, borders, edges };
}

const hasRuleAbove = ({ lines, borders, edges }: RstGrid, row: number, column: number): boolean =>
  /[-=]/.test(lines[borders[row]][edges[column] + 1] ?? "");

const hasWallBefore = ({ lines, borders, edges }: RstGrid, row: number, column: number): boolean =>
  /[|+]/.test(lines[borders[row] + 1][edges[column]] ?? "|");

function gridRow(grid: RstGrid, row: number, isHead: boolean, cellHtml: CellHtml): string {
  const { lines, borders, edges } = grid;
  let html = "";
  let column = 0;
  while (column < edges.length - 1) {
    let right = column + 1;
    while (right < edges.length - 1 && !hasWallBefore(grid, row, right)) right++;
    // Without a rule it is part of the cell above.
    if (hasRuleAbove(grid, row, column)) {
      let bottom = row + 1;
      while (bottom < borders.length - 1 && !hasRuleAbove(grid, bottom, column)) bottom++;
      const rowLines = lines.slice(borders[row] + 1, borders[bottom]);
      const spans = spanAttribute("colspan", right - column) + spanAttribute("rowspan", bottom - row);
      html += cell(isHead, cellHtml(cutOut(rowLines, edges[column] + 1, edges[right])), spans);
    }
    column = right;
  }
  return html;
}

export function gridTable(lines: readonly string[], cellHtml: CellHtml): string {
  const grid = gridOf(lines);
  const headEnd = lines.findIndex((line) => line.startsWith("+="));
  const tops = grid.borders.slice(0, -1);
  return tableHtml(tops.map((top, row) => gridRow(grid, row, top < headEnd, cellHtml)));
}

export function simpleTable(lines: readonly string[], cellHtml: CellHtml): string {
  const starts = Array.from(lines[0].matchAll(/=+/g), ({ index }) => index);
  const rules = lines.flatMap((line, at) => (/^=[= ]*$/.test(line) ? at : []));
  const rows: { isHead: boolean; lines: string[] }[] = [];
  for (const [at, line] of lines.entries()) {
    if (/^[-=][-= ]*$/.test(line)) continue;
    if (line.slice(0, starts[1]).trim() || !rows.length)
      rows.push({ isHead: rules.length > 2 && at < rules[1], lines: [] });
    rows[rows.length - 1].lines.push(line);
  }
  const rowsHtml = rows.map((row) => {
    const cells = starts.map((start, at) => cutOut(row.lines, start, starts[at + 1]));
    return cells.map((text) => cell(row.isHead, cellHtml(text))).join("");
  });
  return tableHtml(rowsHtml);
}

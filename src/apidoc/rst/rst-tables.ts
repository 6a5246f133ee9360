// The two kinds of table in reStructuredText. `cellHtml` converts a cell's lines.
import { dedent } from "../item.js";

type CellHtml = (lines: string[]) => string;

const tableHtml = (rows: readonly string[]): string =>
  `<table>\n${rows.map((row) => `<tr>${row}</tr>\n`).join("")}</table>\n`;
const cell = (isHead: boolean, html: string, spans = ""): string =>
  isHead ? `<th${spans}>${html}</th>` : `<td${spans}>${html}</td>`;

export function gridTable(lines: readonly string[], cellHtml: CellHtml): string {
  const borders = lines.flatMap((line, at) => (/\+[-=]+\+/.test(line) ? at : []));
  const edges = [...new Set(borders.flatMap((at) => Array.from(lines[at].matchAll(/\+/g), ({ index }) => index)))].sort(
    (a, b) => a - b,
  );
  const headEnd = lines.findIndex((line) => line.startsWith("+="));
  const ruled = (row: number, column: number): boolean => /[-=]/.test(lines[borders[row]][edges[column] + 1] ?? "");
  const walled = (row: number, column: number): boolean => /[|+]/.test(lines[borders[row] + 1][edges[column]] ?? "|");
  const rows = borders.slice(0, -1).map((top, row) => {
    let html = "";
    for (let column = 0, right = 1; column < edges.length - 1; column = right++) {
      while (right < edges.length - 1 && !walled(row, right)) right++;
      if (!ruled(row, column)) continue;
      let bottom = row + 1;
      while (bottom < borders.length - 1 && !ruled(bottom, column)) bottom++;
      const text = lines
        .slice(top + 1, borders[bottom])
        .map((line) => line.slice(edges[column] + 1, edges[right]).trimEnd());
      const spans =
        (right - column > 1 ? ` colspan="${right - column}"` : "") +
        (bottom - row > 1 ? ` rowspan="${bottom - row}"` : "");
      html += cell(top < headEnd, cellHtml(dedent(text)), spans);
    }
    return html;
  });
  return tableHtml(rows);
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
  return tableHtml(
    rows.map((row) =>
      starts
        .map((start, at) =>
          cell(row.isHead, cellHtml(dedent(row.lines.map((line) => line.slice(start, starts[at + 1]).trimEnd())))),
        )
        .join(""),
    ),
  );
}

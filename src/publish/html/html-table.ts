import { FEW_COLUMNS } from "../../../runtime/tables/table-data.js";
// A stored table as HTML.

import { onceEach } from "../../../runtime/model/once-each.js";
import type { Cell, Column, Content, Format, Row, SmallTable } from "../../../runtime/tables/table-data.js";
import { escapeText, escapeXml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";

export const BREAK = "<br>\n";

const STYLES = {
  code: ["<code>", "</code>"],
  emphasis: ["<em>", "</em>"],
  strong: ["<strong>", "</strong>"],
  underline: ['<span class="underline">', "</span>"],
};

const CLASSES = {
  left: "",
  center: " c",
  right: " r",
  top: "",
  middle: " vm",
  bottom: " vb",
  monospace: " m",
  emphasis: " e",
  strong: " s",
  header: "",
  default: "",
  asciidoc: "",
  literal: "",
};

function smallTableHtml({ head, rows }: SmallTable): string {
  const rowHtml = (cells: readonly Content[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${contentHtml(cell, undefined)}</${tag}>`).join("")}</tr>`;
  // A wide one may scroll, which the keyboard must be able to do.
  const open = head.length > FEW_COLUMNS ? '<table class="small wide" tabindex="0">' : '<table class="small">';
  return `${open}${rowHtml(head, "th")}${rows.map((row) => rowHtml(row, "td")).join("")}</table>`;
}

export function contentHtml(content: Content, inline: FinishedTable["inline"], lineBreak = BREAK): string {
  if (typeof content === "string") return escapeText(content, lineBreak);
  let html = "";
  for (let at = 0; at < content.length; at++) {
    const span = content[at];
    if (typeof span === "string") html += escapeText(span, lineBreak);
    else if (span.kind === "break") html += lineBreak;
    else if (span.kind === "table") html += lineBreak === BREAK ? smallTableHtml(span) : escapeText(span.text, " ");
    else if (span.kind === "anchor") html += `<a id="${escapeXml(span.id)}"></a>`;
    else if (span.kind === "markup") html += inline?.get(span.text) ?? span.text;
    else if (span.kind === "link") html += `<a href="#${escapeXml(span.target)}">${escapeText(span.text, " ")}</a>`;
    else if (span.kind === "url") html += `<a href="${escapeXml(span.target)}">${escapeText(span.text, " ")}</a>`;
    else html += STYLES[span.kind].join(escapeText(span.text, " "));
  }
  return html;
}

interface Tags {
  readonly open: string;
  readonly close: string;
}

function tagsOf(cell: Partial<Cell>, column: Column, inHead: boolean): Tags {
  const style = inHead ? "header" : (cell.style ?? column.style ?? "default");
  const align = cell.align ?? column.align ?? "left";
  const valign = cell.valign ?? column.valign ?? "top";
  const classes = CLASSES[align] + CLASSES[valign] + CLASSES[style];
  const classAttribute = classes && ` class="${classes.slice(1)}"`;
  const { colspan = 1, rowspan = 1 } = cell;
  const spans = (colspan > 1 ? ` colspan="${colspan}"` : "") + (rowspan > 1 ? ` rowspan="${rowspan}"` : "");
  if (style === "header") return { open: `<th${classAttribute}${spans}>`, close: "</th>" };
  return { open: `<td${classAttribute}${spans}>`, close: "</td>" };
}

const PLAIN: Format = {};

/** Those of a cell that has no format of its own. Thousands of registers' tables have the same columns. */
const usualTags = onceEach((columns: readonly Column[]) => ({
  head: columns.map((column) => tagsOf(PLAIN, column, true)),
  body: columns.map((column) => tagsOf(PLAIN, column, false)),
}));

/** `attributes` has those of each row's tag, where it has any. */
export function rowsHtml(
  { data: { columns }, inline }: FinishedTable,
  rows: readonly Row[],
  inHead: boolean,
  attributes?: readonly string[],
): string {
  const usual = inHead ? usualTags(columns).head : usualTags(columns).body;
  /** For each column, the first row that no cell above reaches into. */
  const freeFrom = columns.map(() => 0);
  let html = "";
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    let column = 0;
    html += attributes ? `<tr${attributes[at]}>` : "<tr>";
    for (let place = 0; place < row.length; place++) {
      while (freeFrom[column] > at) column++;
      const cell = row[place];
      const isText = typeof cell === "string";
      const { open, close } = isText ? usual[column] : tagsOf(cell, columns[column], inHead);
      const content = isText ? escapeText(cell, BREAK) : contentHtml(cell.content, inline);
      html += open + content + close;
      const end = column + (isText ? 1 : (cell.colspan ?? 1));
      if (!isText && cell.rowspan) freeFrom.fill(at + cell.rowspan, column, end);
      column = end;
    }
    html += "</tr>\n";
  }
  return html;
}

export const titleHtml = ({ data, inline }: FinishedTable): string => contentHtml(data.title ?? "", inline, " ");

function columnsHtml(columns: readonly Column[]): string {
  const total = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const tags = columns.map(({ width = 1 }) => {
    const percent = (100 * width) / total;
    return `<col width="${percent.toFixed(2)}%">`;
  });
  return `<colgroup>${tags.join("")}</colgroup>\n`;
}

export function tableHtml(table: FinishedTable, ruled: boolean): string {
  const { data, label } = table;
  const { id, columns, roles, autowidth } = data;
  const idAttribute = id ? ` id="${escapeXml(id)}"` : "";
  const rules = ruled ? "frame-ends grid-rows" : "frame-all grid-all";
  const fit = autowidth ? "fit-content" : "stretch";
  const roleClasses = roles.length ? ` ${escapeXml(roles.join(" "))}` : "";
  let html = `<table${idAttribute} class="tableblock ${rules} ${fit}${roleClasses}">\n`;
  if (data.title) html += `<caption class="title">${label ? `${label}. ` : ""}${titleHtml(table)}</caption>\n`;
  if (!autowidth) html += columnsHtml(columns);
  const { head, body } = data;
  if (head.length) html += `<thead>\n${rowsHtml(table, head, true)}</thead>\n`;
  return `${html}<tbody>\n${rowsHtml(table, body, false)}</tbody>\n</table>\n`;
}

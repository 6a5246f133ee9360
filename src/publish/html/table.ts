// A stored table as HTML.
import {
  type Cell,
  type Column,
  type Content,
  type Format,
  layOut,
  type Row,
} from "../../../runtime/scribble/tables/model.js";
import type { StoredTable } from "../table-store.js";
import { escapeText, escapeXml } from "../text.js";

/** What the site adds to a table of fields. */
export interface Extras {
  readonly attributes: string;
  /** Goes between the caption and the head. */
  readonly top: string;
  /** For each row of the body. */
  readonly rows: readonly string[];
}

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

function contentHtml(content: Content, inline: StoredTable["inline"], lineBreak = "<br>\n"): string {
  if (typeof content === "string") return escapeText(content, lineBreak);
  let html = "";
  for (let at = 0; at < content.length; at++) {
    const span = content[at];
    if (typeof span === "string") html += escapeText(span, lineBreak);
    else if (span.kind === "break") html += lineBreak;
    else if (span.kind === "anchor") html += `<a id="${escapeXml(span.id)}"></a>`;
    else if (span.kind === "markup") html += inline?.get(span.text) ?? span.text;
    else if (span.kind === "link") html += `<a href="#${escapeXml(span.target)}">${escapeText(span.text, " ")}</a>`;
    else
      html +=
        span.kind === "code" ? `<code>${escapeText(span.text, " ")}</code>` : `<em>${escapeText(span.text, " ")}</em>`;
  }
  return html;
}

function openTag(cell: Partial<Cell>, column: Column, inHead: boolean): string {
  const style = inHead ? "header" : (cell.style ?? column.style ?? "default");
  const classes =
    CLASSES[cell.align ?? column.align ?? "left"] + CLASSES[cell.valign ?? column.valign ?? "top"] + CLASSES[style];
  const { colspan = 1, rowspan = 1 } = cell;
  const spans = (colspan > 1 ? ` colspan="${colspan}"` : "") + (rowspan > 1 ? ` rowspan="${rowspan}"` : "");
  return `<${style === "header" ? "th" : "td"}${classes && ` class="${classes.slice(1)}"`}${spans}>`;
}

const PLAIN: Format = {};
const spansRows = (rows: readonly Row[]): boolean =>
  rows.some((row) => row.some((cell) => typeof cell !== "string" && (cell.rowspan ?? 1) > 1));

function rowsHtml(
  { data: { columns }, inline }: StoredTable,
  rows: readonly Row[],
  inHead: boolean,
  attributes?: readonly string[],
): string {
  const opens = columns.map((column) => openTag(PLAIN, column, inHead));
  const starts: number[] = [];
  if (spansRows(rows)) layOut(rows, (_, column) => starts.push(column));
  let html = "";
  for (let at = 0, count = 0; at < rows.length; at++) {
    const row = rows[at];
    html += attributes ? `<tr${attributes[at] ?? ""}>` : "<tr>";
    for (let place = 0, next = 0; place < row.length; place++) {
      const cell = row[place];
      const column = starts.length ? starts[count++] : next;
      const open = typeof cell === "string" ? opens[column] : openTag(cell, columns[column], inHead);
      html += open + (typeof cell === "string" ? escapeText(cell, "<br>\n") : contentHtml(cell.content, inline));
      html += open.charCodeAt(2) === 104 ? "</th>" : "</td>";
      next += typeof cell === "string" ? 1 : (cell.colspan ?? 1);
    }
    html += "</tr>\n";
  }
  return html;
}

export const titleHtml = ({ data, inline }: StoredTable): string => contentHtml(data.title ?? "", inline, " ");

export function tableHtml(table: StoredTable, ruled: boolean, extras?: Extras): string {
  const { data, label } = table;
  const { id, title, columns, head, body } = data;
  const classes = `tableblock ${ruled ? "frame-ends grid-rows" : "frame-all grid-all"} ${data.autowidth ? "fit-content" : "stretch"}`;
  const total = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  let html = `<table${id ? ` id="${escapeXml(id)}"` : ""} class="${classes}${data.roles.length ? ` ${escapeXml(data.roles.join(" "))}` : ""}"${extras?.attributes ?? ""}>\n`;
  if (title)
    html += `<caption class="title">${label ? `${label}. ` : ""}${titleHtml(table)}${extras?.top ?? ""}</caption>\n`;
  if (!data.autowidth)
    html += `<colgroup>${columns.map(({ width = 1 }) => `<col width="${((100 * width) / total).toFixed(2)}%">`).join("")}</colgroup>\n`;
  if (head.length) html += `<thead>\n${rowsHtml(table, head, true)}</thead>\n`;
  return `${html}<tbody>\n${rowsHtml(table, body, false, extras?.rows)}</tbody>\n</table>\n`;
}

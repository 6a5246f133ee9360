// A stored table as HTML.

import { fieldRow, isPlain } from "../../../runtime/tables/registers/field-rows.js";
import { FieldTable } from "../../../runtime/tables/registers/field-table.js";
import { bitsOf, fieldResetText } from "../../../runtime/tables/registers/notation.js";
import {
  type Cell,
  type Column,
  type Content,
  type Format,
  layOut,
  type Row,
} from "../../../runtime/tables/table-data.js";
import { escapeText, escapeXml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";

export const BREAK = "<br>\n";
const GAP_CELLS = '</td><td>Reserved</td><td class="m"></td><td class="r m"></td><td></td></tr>\n';
const FIELD_HEADS =
  '<tr><th class="r">Bits</th><th>Field Name</th><th>Attr.</th><th class="r">Rst.</th><th>Description</th></tr>\n';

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

export function contentHtml(content: Content, inline: FinishedTable["inline"], lineBreak = BREAK): string {
  if (typeof content === "string") return escapeText(content, lineBreak);
  let html = "";
  for (let at = 0; at < content.length; at++) {
    const span = content[at];
    if (typeof span === "string") html += escapeText(span, lineBreak);
    else if (span.kind === "break") html += lineBreak;
    else if (span.kind === "anchor") html += `<a id="${escapeXml(span.id)}"></a>`;
    else if (span.kind === "markup") html += inline?.get(span.text) ?? span.text;
    else if (span.kind === "link") html += `<a href="#${escapeXml(span.target)}">${escapeText(span.text, " ")}</a>`;
    else if (span.kind === "url") html += `<a href="${escapeXml(span.target)}">${escapeText(span.text, " ")}</a>`;
    else html += STYLES[span.kind].join(escapeText(span.text, " "));
  }
  return html;
}

function openTag(cell: Partial<Cell>, column: Column, inHead: boolean): string {
  const style = inHead ? "header" : (cell.style ?? column.style ?? "default");
  const align = cell.align ?? column.align ?? "left";
  const valign = cell.valign ?? column.valign ?? "top";
  const classes = CLASSES[align] + CLASSES[valign] + CLASSES[style];
  const classAttribute = classes && ` class="${classes.slice(1)}"`;
  const { colspan = 1, rowspan = 1 } = cell;
  const spans = (colspan > 1 ? ` colspan="${colspan}"` : "") + (rowspan > 1 ? ` rowspan="${rowspan}"` : "");
  const tag = style === "header" ? "th" : "td";
  return `<${tag}${classAttribute}${spans}>`;
}

const PLAIN: Format = {};
const spansRows = (rows: readonly Row[]): boolean =>
  rows.some((row) => row.some((cell) => typeof cell !== "string" && (cell.rowspan ?? 1) > 1));

export function rowsHtml({ data: { columns }, inline }: FinishedTable, rows: readonly Row[], inHead: boolean): string {
  const opens = columns.map((column) => openTag(PLAIN, column, inHead));
  const starts: number[] = [];
  if (spansRows(rows)) layOut(rows, (_, column) => starts.push(column));
  let html = "";
  let cellNumber = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    let nextColumn = 0;
    html += "<tr>";
    for (let place = 0; place < row.length; place++) {
      const cell = row[place];
      const column = starts.length ? starts[cellNumber] : nextColumn;
      const open = typeof cell === "string" ? opens[column] : openTag(cell, columns[column], inHead);
      const content = typeof cell === "string" ? escapeText(cell, BREAK) : contentHtml(cell.content, inline);
      html += open + content;
      html += open.startsWith("<th") ? "</th>" : "</td>";
      nextColumn += typeof cell === "string" ? 1 : (cell.colspan ?? 1);
      cellNumber++;
    }
    html += "</tr>\n";
  }
  return html;
}

export const titleHtml = ({ data, inline }: FinishedTable): string => contentHtml(data.title ?? "", inline, " ");

/** What `rowsHtml` gives, with no cells made for the usual rows. */
function fieldRowsHtml(table: FinishedTable, { subject, layout, preface, fields }: FieldTable): string {
  let html = preface ? rowsHtml(table, [preface], false) : "";
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (!field.$spec && layout.labels.isEnglish) html += `<tr><td class="r m">${bitsOf(field)}${GAP_CELLS}`;
    else if (!isPlain(field, subject, layout)) html += rowsHtml(table, [fieldRow(field, subject, layout)], false);
    else {
      const bits = bitsOf(field);
      const name = escapeText(field.name, BREAK);
      const access = escapeText(field.access, BREAK);
      const reset = fieldResetText(field);
      const description = escapeText(field.description, BREAK);
      html += `<tr><td class="r m">${bits}</td><td class="m">${name}</td><td class="m">${access}</td><td class="r m">${reset}</td><td>${description}</td></tr>\n`;
    }
  }
  return html;
}

function headHtml(table: FinishedTable): string {
  const { data } = table;
  if (data instanceof FieldTable && data.isUsual)
    return `<thead>\n<tr><th colspan="5">${escapeText(data.facts, BREAK)}</th></tr>\n${FIELD_HEADS}</thead>\n`;
  const { head } = data;
  return head.length ? `<thead>\n${rowsHtml(table, head, true)}</thead>\n` : "";
}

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
  const body = data instanceof FieldTable ? fieldRowsHtml(table, data) : rowsHtml(table, data.body, false);
  return `${html}${headHtml(table)}<tbody>\n${body}</tbody>\n</table>\n`;
}

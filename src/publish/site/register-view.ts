// A register's tables on the site, with a bit diagram, a link for each field and what the decoder needs. They are most
// of the site, so the style sheet sets their columns and the script adds their buttons.
import { ones } from "../../../runtime/scribble/registers/bits.js";
import { type RegisterEntry, resetOf } from "../../../runtime/scribble/registers/entry.js";
import type { Field } from "../../../runtime/scribble/registers/field.js";
import { FieldTable, fieldRow, HEADS, isPlain } from "../../../runtime/scribble/registers/field-table.js";
import { bitsOf, fieldResetText } from "../../../runtime/scribble/registers/notation.js";
import type { Cell, Row } from "../../../runtime/scribble/tables/model.js";
import { BREAK, contentHtml, rowsHtml, titleHtml } from "../html/table.js";
import type { FinishedTable } from "../table-store.js";
import { escapeText, escapeXml } from "../text.js";
import { diagramOf } from "./diagram.js";

const HEAD_ROW = `<tr>${HEADS.map((head) => `<th>${head}</th>`).join("")}</tr>`;

function rowAttributes({ values }: Field, id: string, anchor: string | undefined): string {
  if (!anchor) return "";
  if (!values.length) return ` id="${id}${anchor}"`;
  const read = values.filter(({ usage }) => usage !== "write");
  const meanings = read.map(({ value, mask, name, description }) => [
    `${value ?? ""}`,
    `${mask ?? ""}`,
    name || description,
  ]);
  return ` id="${id}${anchor}" data-values="${escapeXml(JSON.stringify(meanings))}"`;
}

/** The decoder takes a register to have 32 bits, all known and 0, unless it is told. */
function decoderData(entry: RegisterEntry): string {
  const { value, mask } = resetOf(entry);
  const size = entry.size === 32 ? "" : ` data-size=${entry.size}`;
  return `${size}${value ? ` data-reset=${value}` : ""}${mask === ones(entry.size) ? "" : ` data-known=${mask}`}`;
}

function bareCell(cell: string | Cell, { inline }: FinishedTable): string {
  if (typeof cell === "string") return `<td>${escapeText(cell, BREAK)}</td>`;
  const tag = cell.style === "header" ? "th" : "td";
  return `<${tag}${cell.colspan ? ` colspan="${cell.colspan}"` : ""}>${contentHtml(cell.content, inline)}</${tag}>`;
}

const bareCells = (row: Row, table: FinishedTable): string => row.map((cell) => bareCell(cell, table)).join("");

function fieldCells(field: Field, table: FinishedTable, { layout }: FieldTable): string {
  if (!isPlain(field, layout)) return bareCells(fieldRow(field, layout), table);
  const { name, access, description } = field;
  return `<td>${bitsOf(field)}</td><td>${escapeText(name, BREAK)}</td><td>${escapeText(access, BREAK)}</td><td>${fieldResetText(field)}</td><td>${escapeText(description, BREAK)}</td>`;
}

function bareRows(table: FinishedTable, data: FieldTable, attributes: readonly string[]): string {
  const facts = data.aliases
    ? contentHtml((data.head[0][0] as Cell).content, undefined)
    : escapeText(data.facts, BREAK);
  let html = `<thead><tr><th colspan="5">${facts}</th></tr>${HEAD_ROW}</thead><tbody>`;
  if (data.preface) html += `<tr>${bareCells(data.preface, table)}</tr>`;
  const { fields } = data.subject.entry;
  for (let at = 0; at < fields.length; at++) html += `<tr${attributes[at]}>${fieldCells(fields[at], table, data)}</tr>`;
  return html;
}

/** In the layout of the Python release, the fields are the last rows. */
function compatRows(table: FinishedTable, attributes: readonly string[]): string {
  const { body } = table.data;
  const first = body.length - attributes.length;
  const rows = body.map(
    (row, at) => `<tr${attributes[at - first] ?? ""}${rowsHtml(table, [row], false).slice("<tr".length)}`,
  );
  return `<tbody>${rows.join("")}`;
}

const captionOf = (table: FinishedTable): string => `${table.label ? `${table.label}. ` : ""}${titleHtml(table)}`;

export function registerHtml(
  table: FinishedTable,
  entry: RegisterEntry,
  id: string,
  anchors: readonly (string | undefined)[],
): string {
  const { data } = table;
  const own = escapeXml(id);
  const attributes = entry.fields.map((field, at) => rowAttributes(field, own, anchors[at]));
  const isOurs = data instanceof FieldTable;
  const classes = isOurs ? "register-fields bare" : `frame-all grid-all fit-content ${data.roles.join(" ")}`;
  const rows = isOurs ? bareRows(table, data, attributes) : compatRows(table, attributes);
  return `<table id="${own}" class="tableblock ${classes}"${decoderData(entry)}><caption>${captionOf(table)}${diagramOf(entry)}</caption>${rows}</tbody></table>\n`;
}

export function registerMapHtml(table: FinishedTable): string {
  const { id, head, body } = table.data;
  const rows = body.map((row) => `<tr>${bareCells(row, table)}</tr>`);
  return `<table${id ? ` id="${escapeXml(id)}"` : ""} class="tableblock register-map bare"><caption>${captionOf(table)}</caption><thead>${rowsHtml(table, head, true)}</thead><tbody>${rows.join("")}</tbody></table>\n`;
}

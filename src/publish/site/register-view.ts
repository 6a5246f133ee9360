// A register's tables on the site, with a bit diagram, a link for each field and what the decoder needs. They are most
// of the site, so the style sheet sets their columns and the script adds their buttons.

import type { Value } from "../../../runtime/model/registers/attribute-types.js";
import { ones } from "../../../runtime/model/registers/bits.js";
import { type RegisterEntry, resetOf } from "../../../runtime/model/registers/entry.js";
import type { Field } from "../../../runtime/model/registers/field.js";
import { valuesByMember } from "../../../runtime/tables/registers/enumerations.js";
import { FieldTable } from "../../../runtime/tables/registers/field-table.js";
import type { Item } from "../../../runtime/tables/registers/subject.js";
import type { Cell, Row } from "../../../runtime/tables/table-data.js";
import { fieldAnchors, fieldsByRow } from "../field-links.js";
import { BREAK, contentHtml, rowsHtml, titleHtml } from "../html/html-table.js";
import { escapeText, escapeXml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";
import { diagramOf } from "./diagram.js";

type Anchors = readonly (string | undefined)[];

const meaningsOf = (values: readonly Value[]): string[][] =>
  values
    .filter(({ usage }) => usage !== "write")
    .map(({ value, mask, name, description }) => [`${value ?? ""}`, `${mask ?? ""}`, name || description]);

function rowAttributes(field: Field, item: Item, id: string, anchor: string | undefined): string {
  if (!anchor) return "";
  const byMember = item.members && valuesByMember(field, item);
  if (byMember) return ` id="${id}${anchor}" data-each="${escapeXml(JSON.stringify(byMember.map(meaningsOf)))}"`;
  if (!field.values.length) return ` id="${id}${anchor}"`;
  return ` id="${id}${anchor}" data-values="${escapeXml(JSON.stringify(meaningsOf(field.values)))}"`;
}

/** The decoder takes a register to have 32 bits, all known and 0, unless it is told. */
function decoderData(entry: RegisterEntry): string {
  const { value, mask } = resetOf(entry);
  const size = entry.size === 32 ? "" : ` data-size=${entry.size}`;
  const order = entry.details?.msb0 ? " data-msb0" : "";
  const reset = value ? ` data-reset=${value}` : "";
  const known = mask === ones(entry.size) ? "" : ` data-known=${mask}`;
  return size + order + reset + known;
}

function bareCell(cell: string | Cell, { inline }: FinishedTable): string {
  if (typeof cell === "string") return `<td>${escapeText(cell, BREAK)}</td>`;
  const tag = cell.style === "header" ? "th" : "td";
  const span = cell.colspan ? ` colspan="${cell.colspan}"` : "";
  return `<${tag}${span}>${contentHtml(cell.content, inline)}</${tag}>`;
}

function bareCells(row: Row, table: FinishedTable): string {
  let html = "";
  for (let at = 0; at < row.length; at++) html += bareCell(row[at], table);
  return html;
}

/** Each register of a numbered run keeps the links to its own fields. For each field, the ids that its row lacks. */
function memberIds({ id, subject, aliases = [] }: FieldTable, anchors: Anchors): string[][] {
  const tableIds = [id, ...aliases];
  const ofMembers = (subject.members ?? []).map(fieldAnchors);
  return anchors.map((shared, at) => {
    const ids = ofMembers.flatMap((own, place) => (own[at] && tableIds[place] ? tableIds[place] + own[at] : []));
    return ids.filter((each) => each !== `${id}${shared}`);
  });
}

function withIds(cells: string, ids: readonly string[]): string {
  const links = ids.map((id) => `<a id="${escapeXml(id)}"></a>`);
  return cells.replace("<td>", () => `<td>${links.join("")}`);
}

/** What the decoder needs to tell the registers of a numbered run apart. */
function membersData({ members }: Item): string {
  if (!members) return "";
  const names = ` data-members="${escapeXml(JSON.stringify(members.map(({ name }) => name)))}"`;
  const resets = members.map((member) => resetOf(member).value);
  return resets[0] === resets[1] ? names : `${names} data-resets="${resets.join(" ")}"`;
}

function bareRows(table: FinishedTable, data: FieldTable, attributes: readonly string[], anchors: Anchors): string {
  const { heads } = data.layout.fieldColumns;
  const facts = `<tr><th colspan="${heads.length}">${contentHtml(data.anchoredFacts, undefined)}</th></tr>`;
  const headCells = heads.map((head) => `<th>${escapeText(head, " ")}</th>`).join("");
  let html = `<thead>${facts}<tr>${headCells}</tr></thead><tbody>`;
  const { preface, fieldRows, subject, msbFirst } = data;
  const ids = subject.members && memberIds(data, anchors);
  if (preface) html += `<tr>${bareCells(preface, table)}</tr>`;
  for (let row = 0; row < fieldRows.length; row++) {
    const at = msbFirst ? fieldRows.length - 1 - row : row;
    const cells = bareCells(fieldRows[row], table);
    html += `<tr${attributes[at]}>${ids ? withIds(cells, ids[at]) : cells}</tr>`;
  }
  return html;
}

/** For the layout of the Python release, and for fields that follow prose. */
function generalRows(table: FinishedTable, attributes: readonly string[]): string {
  const { head, body } = table.data;
  const ofRows = fieldsByRow(table.data, body.length).map((field) => attributes[field ?? -1] ?? "");
  const heads = head.length ? `<thead>${rowsHtml(table, head, true)}</thead>` : "";
  return `${heads}<tbody>${rowsHtml(table, body, false, ofRows)}`;
}

const captionOf = (table: FinishedTable): string => `${table.label ? `${table.label}. ` : ""}${titleHtml(table)}`;

/** `id` is the register's, which the table has too unless another has its title. */
export function registerHtml(table: FinishedTable, item: Item, id: string, anchors: Anchors): string {
  const { data } = table;
  const { entry } = item;
  const own = escapeXml(id);
  const attributes = entry.fields.map((field, at) => rowAttributes(field, item, own, anchors[at]));
  const isOurs = data instanceof FieldTable;
  const look = data.follows ? "frame-ends grid-rows" : "frame-all grid-all";
  const classes = isOurs ? "register-fields bare" : `${look} fit-content ${data.roles.join(" ")}`;
  const rows = isOurs ? bareRows(table, data, attributes, anchors) : generalRows(table, attributes);
  const idAttribute = data.follows ? "data-of" : "id";
  const open = `<table ${idAttribute}="${own}" class="tableblock ${classes}"${decoderData(entry)}${membersData(item)}>`;
  return `${open}<caption>${captionOf(table)}${diagramOf(entry)}</caption>${rows}</tbody></table>\n`;
}

export function registerMapHtml(table: FinishedTable): string {
  const { id, head, body } = table.data;
  const rows = body.map((row) => `<tr>${bareCells(row, table)}</tr>`);
  const idAttribute = id ? ` id="${escapeXml(id)}"` : "";
  const open = `<table${idAttribute} class="tableblock register-map bare">`;
  const caption = `<caption>${captionOf(table)}</caption>`;
  return `${open}${caption}<thead>${rowsHtml(table, head, true)}</thead><tbody>${rows.join("")}</tbody></table>\n`;
}

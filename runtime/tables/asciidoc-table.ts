import { flat } from "../jinja/printing.js";
import { onceEach } from "../model/once-each.js";
import { escapeAsciiDoc, spaceAtStart } from "./escape.js";
import type { Cell, Column, Content, Format, Row, Span, TableData } from "./table-data.js";
import { BREAK, rowsAsLines } from "./table-data.js";

/** A range of bits means nothing to AsciiDoc when it is a whole cell. */
const BITS = /^\[\d+:\d+\]$/;
const OPEN_BRACKET = 91;
const ALIGN = { left: "<", center: "^", right: ">", top: ".<", middle: ".^", bottom: ".>" };

function markupText(text: string, inCell: boolean): string {
  if (inCell) return text.replaceAll("|", "\\|");
  return text.includes("\n") ? text.replace(/\s*\n\s*/g, " ") : text;
}

function urlText(target: string, text: string): string {
  const address = target.replace(/[^\w:/?#@!&=%.,;~-]/gu, encodeURIComponent);
  const words = escapeAsciiDoc(text, false).replace(/[=",]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `link:++${address}++[${words}]`;
}

function spanText(span: Span, inCell: boolean): string {
  if (typeof span === "string") {
    // Escaping trims, but a space between two spans must stay.
    const text = escapeAsciiDoc(span, inCell);
    const spaceAtEnd = text && span.endsWith(" ") ? " " : "";
    return `${spaceAtStart(span)}${text}${spaceAtEnd}`;
  }
  switch (span.kind) {
    case "markup":
      return markupText(span.text, inCell);
    case "code":
      return span.text && `\`\`${escapeAsciiDoc(span.text, false)}\`\``;
    case "emphasis":
      return `__${escapeAsciiDoc(span.text, false)}__`;
    case "strong":
      return `**${escapeAsciiDoc(span.text, false)}**`;
    case "underline":
      return `{empty}[.underline]##${escapeAsciiDoc(span.text, false)}##`;
    case "url":
      return urlText(span.target, span.text);
    case "link":
      return `<<${span.target},${escapeAsciiDoc(span.text, false)}>>`;
    case "table":
      return contentText(rowsAsLines(span, inCell ? BREAK : "; "), inCell);
    case "anchor":
      return `[[${span.id}]]`;
    case "break":
      return inCell ? " +\n" : " ";
  }
}

export function contentText(content: Content, inCell: boolean): string {
  if (typeof content === "string") return escapeAsciiDoc(content, inCell);
  let text = "";
  for (let at = 0; at < content.length; at++) text += spanText(content[at], inCell);
  return text;
}

const alignment = ({ align, valign }: Format): string => (align ? ALIGN[align] : "") + (valign ? ALIGN[valign] : "");

function spanSpec({ colspan = 1, rowspan = 1 }: Cell): string {
  if (colspan > 1 && rowspan > 1) return `${colspan}.${rowspan}+`;
  if (colspan > 1) return `${colspan}+`;
  return rowspan > 1 ? `.${rowspan}+` : "";
}

/** What goes before a cell's `|`. */
function cellSpec(cell: Cell, style: string): string {
  return spanSpec(cell) + alignment(cell) + (cell.style ? cell.style[0] : style);
}

/** The look at the first character spares most cells the pattern. */
const isBitRange = (text: string): boolean => text.charCodeAt(0) === OPEN_BRACKET && BITS.test(text);

/** Each cell follows `before`. This is the inner loop of every manual. */
function rowText(row: Row, before: string, style: string): string {
  const plain = `${before}${style}|`;
  let text = "";
  for (let at = 0; at < row.length; at++) {
    const cell = row[at];
    if (cell === "") text += plain;
    else if (typeof cell !== "string") text += `${before}${cellSpec(cell, style)}|${contentText(cell.content, true)}`;
    else text += plain + (isBitRange(cell) ? cell : escapeAsciiDoc(cell, true));
  }
  return text;
}

/** Thousands of registers' tables have the same columns, and the same heads. */
const colsOf = onceEach((columns: readonly Column[]): string =>
  columns.map((column) => `${alignment(column)}${column.width ?? ""}${column.style?.[0] ?? ""}`).join(","),
);
const lowerHeadText = onceEach((row: Row): string => flat(`${rowText(row, "\n", "h")}\n`));

/** The attributes of a table, and its opening line. `ruled` asks for the house style's rules. */
function opening(
  { roles, autowidth, columns }: Pick<TableData, "roles" | "autowidth" | "columns">,
  header: boolean,
  ruled: boolean,
): string {
  const look = (autowidth ? "%autowidth" : "") + (roles.length ? `.${roles.join(".")}` : "");
  const options = (header ? ',options="header"' : "") + (ruled ? ",frame=ends,grid=rows" : "");
  return `[${look && `${look},`}cols="${colsOf(columns) || 1}"${options}]\n|===\n`;
}

export function tableToAsciiDoc(table: TableData, ruled: boolean): string {
  const { id, title, head, body } = table;
  // AsciiDoc has one header row, which cannot reach into the next. Others are rows of header cells.
  const header = head.length > 0 && head[0].every((cell) => typeof cell === "string" || (cell.rowspan ?? 1) === 1);
  const caption = title && contentText(title, false);
  let text = `\n${blockHead(id, caption)}${opening(table, header, ruled)}`;
  if (header) text += `${rowText(head[0], " ", "").slice(1)} `;
  for (let at = header ? 1 : 0; at < head.length; at++) text += lowerHeadText(head[at]);
  for (let at = 0; at < body.length; at++) text += `${rowText(body[at], "\n", "")}\n`;
  return `${text}\n|===\n\n`;
}

/** The lines above a block. */
export const blockHead = (id: string | undefined, title: string | undefined): string =>
  `${id ? `[[${id}]]\n` : ""}${title ? `.${title}\n` : ""}`;

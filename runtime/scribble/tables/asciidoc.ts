import type { DocumentRun } from "../document-run.js";
import { escapeAsciiDoc } from "../escape.js";
import { blockHead } from "../figures.js";
import type { Cell, Content, Format, Row, Span, TableData } from "./model.js";

const ALIGN = { left: "<", center: "^", right: ">", top: ".<", middle: ".^", bottom: ".>" };

function spanText(span: Span, inCell: boolean): string {
  if (typeof span === "string") {
    // Escaping trims, but a space between two spans must stay.
    const text = escapeAsciiDoc(span, inCell);
    return `${span.startsWith(" ") ? " " : ""}${text}${text && span.endsWith(" ") ? " " : ""}`;
  }
  switch (span.kind) {
    case "markup":
      return inCell ? span.text.replaceAll("|", "\\|") : span.text.replace(/\s*\n\s*/g, " ");
    case "code":
      return span.text && `\`\`${escapeAsciiDoc(span.text, false)}\`\``;
    case "emphasis":
      return `__${escapeAsciiDoc(span.text, false)}__`;
    case "link":
      return `<<${span.target},${escapeAsciiDoc(span.text, false)}>>`;
    case "break":
      return inCell ? " +\n" : " ";
  }
}

function contentText(content: Content, inCell: boolean): string {
  if (typeof content === "string") return escapeAsciiDoc(content, inCell);
  let text = "";
  for (const span of content) text += spanText(span, inCell);
  return text;
}

const alignment = ({ align, valign }: Format): string => (align ? ALIGN[align] : "") + (valign ? ALIGN[valign] : "");

function cellText(cell: string | Cell, style = ""): string {
  if (typeof cell === "string") return `${style}|${escapeAsciiDoc(cell, true)}`;
  const { colspan = 1, rowspan = 1 } = cell;
  const span = colspan > 1 || rowspan > 1 ? `${colspan > 1 ? colspan : ""}${rowspan > 1 ? `.${rowspan}` : ""}+` : "";
  return `${span}${alignment(cell)}${cell.style?.[0] ?? style}|${contentText(cell.content, true)}`;
}

function rowsText(rows: readonly Row[], style?: string): string {
  let text = "";
  for (const row of rows) {
    for (const cell of row) text += `${cellText(cell, style)}\n`;
    text += "\n";
  }
  return text;
}

/** `ruled` asks for the house style's rules. */
export function tableToAsciiDoc(
  { id, title, roles, autowidth, columns, head, body }: TableData,
  ruled: boolean,
): string {
  // AsciiDoc has one header row, which cannot reach into the next. Others are rows of header cells.
  const header = head.length > 0 && head[0].every((cell) => typeof cell === "string" || (cell.rowspan ?? 1) === 1);
  const look = `${autowidth ? "%autowidth" : ""}${roles.map((role) => `.${role}`).join("")}`;
  const cols = columns.map((column) => `${alignment(column)}${column.width ?? ""}${column.style?.[0] ?? ""}`).join(",");
  const attributes = `${look && `${look},`}cols="${cols || 1}"${header ? ',options="header"' : ""}${ruled ? ",frame=ends,grid=rows" : ""}`;
  const first = header ? head[0].map((cell) => `${cellText(cell)} `).join("") : "";
  const rows = rowsText(head.slice(Number(header)), "h") + rowsText(body);
  return `\n${blockHead(id, title && contentText(title, false))}[${attributes}]\n|===\n${first}\n${rows}|===\n\n`;
}

/** The text that stands for a table in the document. */
export function writeTable(run: DocumentRun, table: TableData): string {
  return run.options.takeTable?.(table) ?? tableToAsciiDoc(table, !run.compat);
}

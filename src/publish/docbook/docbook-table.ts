// A stored table as DocBook, before it is indented.
import { type Cell, type Content, layOut, type Row, rowsAsLines, spansOf } from "../../../runtime/tables/table-data.js";
import { escapeText, escapeXml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";

/** DocBook has no line break; its stylesheets for AsciiDoc know this one. */
const BREAK = "<?asciidoc-br?>\n";
const WRAPPERS: Readonly<Record<string, readonly [string, string] | undefined>> = {
  code: ["<literal>", "</literal>"],
  monospace: ["<literal>", "</literal>"],
  emphasis: ["<emphasis>", "</emphasis>"],
  strong: ['<emphasis role="strong">', "</emphasis>"],
  underline: ['<phrase role="underline">', "</phrase>"],
  header: ['<emphasis role="strong">', "</emphasis>"],
};

function wrapped(kind: string | undefined, xml: string): string {
  const tags = WRAPPERS[kind ?? ""];
  return xml && tags ? tags.join(xml) : xml;
}

function contentXml(content: Content, table: FinishedTable, lineBreak: string): string {
  const parts = spansOf(content).map((span) => {
    if (typeof span === "string") return escapeText(span, lineBreak);
    if (span.kind === "break") return lineBreak;
    if (span.kind === "table") return contentXml(rowsAsLines(span), table, lineBreak);
    if (span.kind === "anchor") return `<anchor xml:id="${escapeXml(span.id)}"/>`;
    if (span.kind === "markup") return table.inline?.get(span.text) ?? span.text;
    const text = escapeText(span.text, " ");
    if (span.kind === "url") return `<link xl:href="${escapeXml(span.target)}">${text}</link>`;
    return span.kind === "link" ? `<link linkend="${escapeXml(span.target)}">${text}</link>` : wrapped(span.kind, text);
  });
  return parts.join("");
}

function entryXml(table: FinishedTable, cell: Cell, column: number, inHead: boolean): string {
  const usual = table.data.columns[column];
  const { align, valign = usual.valign, colspan = 1, rowspan = 1 } = cell;
  let attributes = "";
  if (align) attributes += ` align="${align}"`;
  if (valign) attributes += ` valign="${valign}"`;
  if (colspan > 1) attributes += ` namest="c${column + 1}" nameend="c${column + colspan}"`;
  if (rowspan > 1) attributes += ` morerows="${rowspan - 1}"`;
  const style = inHead ? undefined : (cell.style ?? usual.style);
  const xml = wrapped(style, contentXml(cell.content, table, BREAK));
  return `<entry${attributes}>${xml}</entry>`;
}

function rowsXml(table: FinishedTable, rows: readonly Row[], inHead: boolean): string {
  // A body must have a row, and a row an entry.
  const entries = rows.length ? rows.map(() => "") : [""];
  layOut(rows, (given, column, row) => {
    const cell: Cell = typeof given === "string" ? { content: given } : given;
    entries[row] += entryXml(table, cell, column, inHead);
  });
  const tags = entries.map((xml, at) => {
    const rule = inHead && at === rows.length - 1 ? ' rowsep="1"' : "";
    return `<row${rule}>${xml || "<entry/>"}</row>`;
  });
  return tags.join("");
}

export function tableXml(table: FinishedTable, ruled: boolean): string {
  const { id, title, roles, columns, head, body } = table.data;
  const subject = table.data.subject ?? table.data.introduces;
  const tag = title ? "table" : "informaltable";
  const idAttribute = id ? ` xml:id="${escapeXml(id)}"` : "";
  const role = roles.length ? ` role="${escapeXml(roles.join(" "))}"` : "";
  const rules = ruled ? 'frame="top" rowsep="0" colsep="0"' : 'frame="all" rowsep="1" colsep="1"';
  const term =
    title && subject ? `<indexterm role="v"><primary>${escapeText(subject.entry.name, " ")}</primary></indexterm>` : "";
  const specs = columns.map(
    ({ align = "left", width }, at) =>
      `<colspec colname="c${at + 1}" align="${align}"${width ? ` colwidth="${width}*"` : ""}/>`,
  );
  return [
    `<${tag}${idAttribute}${role} ${rules}>`,
    title ? `<title>${contentXml(title, table, " ")}</title>${term}` : "",
    `<tgroup cols="${columns.length}">${specs.join("")}`,
    head.length ? `<thead>${rowsXml(table, head, true)}</thead>` : "",
    `<tbody>${rowsXml(table, body, false)}</tbody></tgroup></${tag}>`,
  ].join("");
}

// A stored table as DocBook, before it is indented.
import { type Cell, type Content, layOut, type Row, spansOf } from "../../../runtime/scribble/tables/table-data.js";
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

const wrapped = (kind: string | undefined, xml: string): string => (xml && WRAPPERS[kind ?? ""]?.join(xml)) || xml;

function contentXml(content: Content, { inline }: FinishedTable, lineBreak: string): string {
  const parts = spansOf(content).map((span) => {
    if (typeof span === "string") return escapeText(span, lineBreak);
    if (span.kind === "break") return lineBreak;
    if (span.kind === "anchor") return `<anchor xml:id="${escapeXml(span.id)}"/>`;
    if (span.kind === "markup") return inline?.get(span.text) ?? span.text;
    const text = escapeText(span.text, " ");
    if (span.kind === "url") return `<link xl:href="${escapeXml(span.target)}">${text}</link>`;
    return span.kind === "link" ? `<link linkend="${escapeXml(span.target)}">${text}</link>` : wrapped(span.kind, text);
  });
  return parts.join("");
}

function rowsXml(table: FinishedTable, rows: readonly Row[], inHead: boolean): string {
  const entries = rows.map(() => "");
  layOut(rows, (given, column, row) => {
    const cell: Cell = typeof given === "string" ? { content: given } : given;
    const { align, valign = table.data.columns[column].valign, colspan = 1, rowspan = 1 } = cell;
    const span =
      (colspan > 1 ? ` namest="c${column + 1}" nameend="c${column + colspan}"` : "") +
      (rowspan > 1 ? ` morerows="${rowspan - 1}"` : "");
    const xml = wrapped(
      inHead ? undefined : (cell.style ?? table.data.columns[column].style),
      contentXml(cell.content, table, BREAK),
    );
    entries[row] +=
      `<entry${align ? ` align="${align}"` : ""}${valign ? ` valign="${valign}"` : ""}${span}>${xml}</entry>`;
  });
  // A body must have a row, and a row an entry.
  return (rows.length ? entries : [""])
    .map((xml, at) => `<row${inHead && at === rows.length - 1 ? ' rowsep="1"' : ""}>${xml || "<entry/>"}</row>`)
    .join("");
}

export function tableXml(table: FinishedTable, ruled: boolean): string {
  const { id, title, roles, columns, head, body } = table.data;
  const subject = table.data.subject ?? table.data.introduces;
  const tag = title ? "table" : "informaltable";
  const names = `${id ? ` xml:id="${escapeXml(id)}"` : ""}${roles.length ? ` role="${escapeXml(roles.join(" "))}"` : ""}`;
  const term =
    title && subject ? `<indexterm role="v"><primary>${escapeText(subject.entry.name, " ")}</primary></indexterm>` : "";
  const specs = columns.map(
    ({ align = "left", width }, at) =>
      `<colspec colname="c${at + 1}" align="${align}"${width ? ` colwidth="${width}*"` : ""}/>`,
  );
  return [
    `<${tag}${names} ${ruled ? 'frame="top" rowsep="0" colsep="0"' : 'frame="all" rowsep="1" colsep="1"'}>`,
    title ? `<title>${contentXml(title, table, " ")}</title>${term}` : "",
    `<tgroup cols="${columns.length}">${specs.join("")}`,
    head.length ? `<thead>${rowsXml(table, head, true)}</thead>` : "",
    `<tbody>${rowsXml(table, body, false)}</tbody></tgroup></${tag}>`,
  ].join("");
}

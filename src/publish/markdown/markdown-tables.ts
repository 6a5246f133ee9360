// A stored table as Markdown. A register is a heading, its facts, its diagram and the table of its fields.
import { linesOf, spaceAtStart } from "../../../runtime/tables/escape.js";
import {
  type Cell,
  type Column,
  type Content,
  layOut,
  type Row,
  rowsAsLines,
  type Span,
  spansOf,
} from "../../../runtime/tables/table-data.js";
import { fieldAnchors, fieldsByRow } from "../field-links.js";
import type { FinishedTable } from "../table-store.js";
import { bold } from "./markdown-blocks.js";
import { addressOf, asHeading, codeSpan, escapeLineStarts, escapeMarkdown } from "./markdown-escape.js";
import { BREAK, type InlineMarkdown, joinPieces, type MarkdownPiece } from "./markdown-inline.js";
import { anchorLines, anchorTag, linkMark } from "./markdown-marks.js";
import { type PipeCell, type PipeRow, pipeBody, pipeHead } from "./pipe-table.js";

const TAGS = { emphasis: "em", strong: "strong", underline: "u", header: "strong" };
const ONE_TIDY_LINE = /^[!-~]+(?: [!-~]+)*$/;

/** What a table's place on its page adds to it. */
export interface TableSetting {
  /** What starts a register's title; nothing where there can be no heading. */
  readonly heading: string | undefined;
  /** Gives the path of a register's diagram, if there are diagrams. */
  diagram(table: FinishedTable): string | undefined;
}

function textOf(text: string): string {
  if (!text || ONE_TIDY_LINE.test(text)) return escapeMarkdown(text);
  const lines = linesOf(text).map(escapeMarkdown).join(BREAK);
  return spaceAtStart(text) + lines + (lines && text.endsWith(" ") ? " " : "");
}

const paragraphOf = (markdown: string): string => (markdown ? `${escapeLineStarts(markdown)}\n\n` : "");
const contentOf = (cell: string | Cell): Content => (typeof cell === "string" ? cell : cell.content);

/** Neighbouring texts are escaped as one, since a character's meaning depends on what is beside it. */
function withTextsJoined(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (typeof span === "string" && typeof last === "string") joined[joined.length - 1] = last + span;
    else joined.push(span);
  }
  return joined;
}

class TableMarkdown {
  constructor(
    readonly table: FinishedTable,
    readonly inline: InlineMarkdown,
  ) {}

  #piece(span: Span, write: (text: string) => string): MarkdownPiece {
    if (typeof span === "string") return write(span);
    switch (span.kind) {
      case "break":
        return BREAK;
      case "anchor":
        // A table's other ids are above it.
        return this.table.data.aliases?.includes(span.id) ? "" : anchorTag(span.id);
      case "markup":
        if (span.text === ": ") return span.text;
        return spaceAtStart(span.text) + this.inline.onOneLine(this.table.inline?.get(span.text) ?? span.text);
      case "code":
        return codeSpan(span.text);
      case "link":
        return linkMark(span.target, write(span.text));
      case "url":
        return `[${textOf(span.text)}](${addressOf(span.target)})`;
      case "table":
        return this.content(rowsAsLines(span));
      case "emphasis":
      case "strong":
      case "underline":
        return { style: TAGS[span.kind], inner: textOf(span.text) };
    }
  }

  content(content: Content, write = textOf): string {
    if (typeof content === "string") return write(content).trim();
    return joinPieces(withTextsJoined(spansOf(content)).map((span) => this.#piece(span, write))).trim();
  }

  #cell(cell: string | Cell, column: Column | undefined, inHead: boolean): string | PipeCell {
    if (typeof cell === "string" && !inHead && column?.style === "monospace") return codeSpan(cell.trim());
    const { colspan = 1, rowspan = 1, style: own }: Partial<Cell> = typeof cell === "string" ? {} : cell;
    const style = inHead ? "default" : (own ?? column?.style ?? "default");
    const plain = this.content(contentOf(cell), style === "monospace" ? codeSpan : textOf);
    const tag = TAGS[style as keyof typeof TAGS];
    const text = tag ? joinPieces([{ style: tag, inner: plain }]) : plain;
    return colspan === 1 && rowspan === 1 ? text : { text, colspan, rowspan };
  }

  #rows(rows: readonly Row[], inHead: boolean): (string | PipeCell)[][] {
    const found = rows.map((): (string | PipeCell)[] => []);
    const { columns } = this.table.data;
    layOut(rows, (cell, column, row) => found[row].push(this.#cell(cell, columns[column], inHead)));
    return found;
  }

  #grid(head: readonly Row[], body: readonly PipeRow[]): string {
    const aligns = this.table.data.columns.map(({ align = "left" }) => align);
    return `${pipeHead(this.#rows(head, true), aligns)}${pipeBody(body, aligns.length)}\n`;
  }

  #title(heading: string | undefined): string {
    const { id, aliases = [], title } = this.table.data;
    const anchors = anchorLines([id, ...aliases], this.inline.flavour);
    const text = title ? this.content(title).replaceAll(BREAK, " ") : "";
    if (!text) return anchors;
    return anchors + (heading ? `${heading} ${asHeading(text)}\n\n` : paragraphOf(bold(text)));
  }

  #paragraphs(rows: readonly Row[]): string {
    return rows.map((row) => paragraphOf(row.map((cell) => this.content(contentOf(cell))).join(" "))).join("");
  }

  /** Each field's row starts with its anchor. */
  #fieldRows(rows: readonly Row[]): PipeRow[] {
    const { data } = this.table;
    const { subject, id = data.follows } = data;
    const found = this.#rows(rows, false);
    if (!subject || !id) return found;
    const anchors = fieldAnchors(subject.entry);
    for (const [row, field] of fieldsByRow(data, rows.length).entries()) {
      const anchor = anchors[field ?? -1];
      const [first] = found[row];
      if (anchor && typeof first === "string") found[row][0] = anchorTag(id + anchor) + first;
    }
    return found;
  }

  write({ heading, diagram }: TableSetting): string {
    const { head, body, subject, introduces } = this.table.data;
    if (introduces) return this.#title(heading) + this.#paragraphs(body);
    if (!subject) return this.#title(undefined) + this.#grid(head, this.#rows(body, false));
    // The rows above the last of the head, and above the first field, are about the whole register.
    const firstField = body.length - subject.entry.fields.length;
    const facts = this.#paragraphs([...head.slice(0, -1), ...body.slice(0, firstField)]);
    const path = diagram(this.table);
    const picture = path ? `![${escapeMarkdown(subject.entry.name)}](${path})\n\n` : "";
    return this.#title(heading) + facts + picture + this.#grid(head.slice(-1), this.#fieldRows(body.slice(firstField)));
  }
}

export function tableMarkdown(table: FinishedTable, inline: InlineMarkdown, setting: TableSetting): string {
  return new TableMarkdown(table, inline).write(setting);
}

// A stored table as Typst. Each column gets its width here: to find one, Typst would set every cell twice.

import { linesOf, spaceAtStart } from "../../../runtime/tables/escape.js";
import { SHORT_COLUMNS } from "../../../runtime/tables/registers/field-columns.js";
import {
  type Cell,
  type Column,
  type Content,
  layOut,
  type Row,
  type Span,
  type Style,
  spansOf,
} from "../../../runtime/tables/table-data.js";
import { textOfHtml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";
import { diagramCode, wrapped } from "./bit-diagram.js";
import { array, breakable, type Code, joined, quoted } from "./code.js";
import type { Inline } from "./typst-inline.js";

/** In characters. A longer name is wrapped, so that descriptions keep most of the line. */
const WIDEST_NAME = 24;
const WIDEST_CODE = 34;
const WIDEST_FIXED = 28;
/** A longer head does not widen its column. */
const WIDEST_HEAD = 14;
/** Narrow columns that take more than this would not fit side by side. */
const WIDEST_ALL_FIXED = 85;
/** A table of no more text than this is kept on one page. */
const SHORT_ROWS = 5;
const SHORT_TEXT = 900;

export const STYLE_CALLS: Readonly<Partial<Record<Style, string>>> = {
  monospace: "mono",
  emphasis: "emph",
  strong: "strong",
  header: "strong",
};
export const ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  top: "top",
  middle: "horizon",
  bottom: "bottom",
};

/** With its lines, and with the spaces at its ends, which part it from other spans. */
function textCode(text: string): Code {
  if (/^[!-~]+(?: [!-~]+)*$/.test(text)) return quoted(breakable(text));
  const lines = linesOf(text).join("\n");
  const spaceAtEnd = lines && text.endsWith(" ") ? " " : "";
  return quoted(spaceAtStart(text) + breakable(lines) + spaceAtEnd);
}

function spanText(span: Span): string {
  if (typeof span === "string") return span;
  return "text" in span ? textOfHtml(span.text) : "";
}

const plainText = (content: Content): string =>
  typeof content === "string" ? content : content.map(spanText).join("");

/** The arguments of `table.cell` that come before its body. */
function cellSettings({ colspan = 1, rowspan = 1, align, valign }: Partial<Cell>): string {
  const alignment = [align, valign].flatMap((each) => (each ? ALIGNMENTS[each] : [])).join("+");
  let settings = "";
  if (colspan > 1) settings += `colspan:${colspan},`;
  if (rowspan > 1) settings += `rowspan:${rowspan},`;
  if (alignment) settings += `align:${alignment},`;
  return settings;
}

const contentOf = (cell: string | Cell): Content => (typeof cell === "string" ? cell : cell.content);

class StoredTableWriter {
  readonly #columns: readonly Column[];
  /** Of each column's longest text, in characters. */
  readonly #lengths: number[];
  /** Ids in the head go before the table, since the head is repeated. */
  readonly #anchors: Code[] = [];
  #textLength = 0;

  constructor(
    readonly table: FinishedTable,
    readonly inline: Inline,
    readonly widestCode: number,
  ) {
    this.#columns = table.data.columns;
    this.#lengths = this.#columns.map(() => 1);
  }

  #spanCode(span: Span, inHead: boolean, wrap: (text: string) => Code): Code {
    if (typeof span === "string") return wrap(span);
    switch (span.kind) {
      case "break":
        return '"\\n"';
      case "anchor":
        if (!inHead) return this.inline.anchor(span.id);
        this.#anchors.push(this.inline.anchor(span.id));
        return "";
      case "markup": {
        const converted = this.table.inline?.get(span.text);
        if (converted !== undefined) return this.inline.fromHtml(converted);
        return /^[\w .]*$/.test(span.text) ? wrap(span.text) : this.inline.fromHtml(span.text);
      }
      case "table": {
        const heads = span.head.map((cell) => `strong(${this.contentCode(cell)})`);
        const cells = span.rows.flat().map((cell) => this.contentCode(cell));
        return `box(table(columns:${heads.length},align:left+top,${[...heads, ...cells].join(",")}))`;
      }
      case "link":
        return this.inline.link(span.target, wrap(span.text));
      case "url":
        return `link(${quoted(span.target)},accented(${wrap(span.text)}))`;
      case "strong":
      case "underline":
        return `${span.kind}(${textCode(span.text)})`;
      case "code":
        return `mono(${textCode(span.text)})`;
      case "emphasis":
        return `emph(${textCode(span.text)})`;
    }
  }

  contentCode(content: Content, inHead = false, wrap = textCode): Code {
    return joined(spansOf(content).map((span) => this.#spanCode(span, inHead, wrap)));
  }

  readonly #wrapCode = (text: string): Code =>
    text.length > this.widestCode && !/\s/.test(text)
      ? quoted(wrapped(text, this.widestCode).join("\n"))
      : textCode(text);

  #cellCode(given: string | Cell, column: number, inHead: boolean): Code {
    const cell: Partial<Cell> = typeof given === "string" ? {} : given;
    const { colspan = 1 } = cell;
    const style = inHead ? "header" : (cell.style ?? this.#columns[column].style ?? "default");
    const { length } = plainText(contentOf(given));
    this.#textLength += length;
    const needed = inHead ? Math.min(length + 1, WIDEST_HEAD) : length;
    if (colspan === 1) this.#lengths[column] = Math.max(this.#lengths[column], needed);
    const wrap = style === "monospace" ? this.#wrapCode : textCode;
    const body = this.contentCode(contentOf(given), inHead, wrap);
    const styled = STYLE_CALLS[style] && length ? `${STYLE_CALLS[style]}(${body})` : body;
    const settings = cellSettings(cell);
    return settings ? `table.cell(${settings}${styled})` : styled;
  }

  cellsOf(rows: readonly Row[], inHead: boolean): Code[] {
    const cells: Code[] = [];
    layOut(rows, (cell, column) => cells.push(this.#cellCode(cell, column, inHead)));
    return cells;
  }

  /**
   * The head and the rows of a register. Typst's time goes with the number of cells, so the four short ones of a row are
   * set as one, which spaces line up.
   */
  registerCells(head: Row, body: readonly Row[]): [head: Code[], body: Code[]] {
    const rows = [head, ...body];
    const shortOnes = rows.map((row) => (row.length > SHORT_COLUMNS ? row.slice(0, SHORT_COLUMNS).map(contentOf) : []));
    const isJoinable = (texts: readonly Content[]): texts is string[] =>
      texts.length > 0 && texts.every((text) => typeof text === "string" && /^[ -~]*$/.test(text));
    const apart = rows.map((row, at) => (isJoinable(shortOnes[at]) ? undefined : this.cellsOf([row], at === 0)));
    for (const texts of shortOnes.filter(isJoinable)) {
      for (const [at, { length }] of texts.entries()) this.#lengths[at] = Math.max(this.#lengths[at], length);
    }
    const widths = this.#lengths.map((length) => Math.min(length, this.widestCode));
    const [heads, ...fields] = rows.map((row, at) => {
      if (apart[at]) return apart[at];
      const text = this.#linedUp(shortOnes[at] as string[], widths);
      const inHead = at === 0;
      const weight = inHead ? 'weight:"bold",' : "";
      const others = row.slice(SHORT_COLUMNS).map((cell, place) => this.#cellCode(cell, SHORT_COLUMNS + place, inHead));
      return [`four(mono(${weight}${quoted(text)}))`, ...others];
    });
    return [heads, fields.flat()];
  }

  #linedUp(texts: readonly string[], widths: readonly number[]): string {
    const cells = texts.map((text, at) => wrapped(text, widths[at]));
    const padded = (text: string, at: number): string =>
      this.#columns[at].align === "right" ? text.padStart(widths[at]) : text.padEnd(widths[at]);
    const height = Math.max(...cells.map(({ length }) => length));
    const lines = Array.from({ length: height }, (_, line) =>
      cells
        .map((cell, at) => padded(cell[line] ?? "", at))
        .join("  ")
        .trimEnd(),
    );
    return lines.join("\n");
  }

  /** In characters; nothing for a column that takes a share of what is left. */
  #fixedWidth(column: number): number | undefined {
    const { style, align } = this.#columns[column];
    const length = this.#lengths[column];
    if (style === "monospace") return Math.min(length, this.widestCode);
    const isLast = column === this.#columns.length - 1;
    if (length > WIDEST_FIXED || (isLast && align !== "right")) return undefined;
    return length + 1;
  }

  #widths(): Code[] {
    const { autowidth } = this.table.data;
    const widths: Code[] = [];
    let allFixed = 0;
    for (const [at, { width = 1 }] of this.#columns.entries()) {
      const fixed = autowidth ? this.#fixedWidth(at) : undefined;
      if (fixed === undefined) {
        const share = autowidth ? Math.round(Math.sqrt(this.#lengths[at])) : width;
        widths.push(`${share}fr`);
      } else {
        widths.push(`fits(${fixed})`);
        allFixed += fixed + 2;
      }
    }
    if (allFixed <= WIDEST_ALL_FIXED) return widths;
    return this.#lengths.map((length) => `${Math.min(length, WIDEST_CODE) + 2}fr`);
  }

  /** `above` stays on one page with the table's first row. */
  code(above: readonly Code[], head: readonly Code[], body: readonly Code[], rows: number): Code {
    const aligns = this.#columns.map(
      ({ align = "left", valign = "top" }) => `${ALIGNMENTS[align]}+${ALIGNMENTS[valign]}`,
    );
    const isShort = rows <= SHORT_ROWS && this.#textLength <= SHORT_TEXT;
    const settings = [
      joined([...this.#anchors, ...above]),
      array(this.#widths()),
      array(aligns),
      `${isShort}`,
      array(head),
    ];
    return `ruled(${[...settings, ...body].join(",")})`;
  }
}

function captionCode(table: FinishedTable, writer: StoredTableWriter): Code {
  const { data, label } = table;
  const register = data.subject ?? data.introduces;
  const parts = [writer.inline.anchor(data.id)];
  if (!data.title) return joined(parts);
  if (register) parts.push(`bookmark(${quoted(register.entry.name)})`);
  const number = label ? quoted(textOfHtml(`${label}. `)) : "";
  const title = writer.contentCode(data.title);
  parts.push(`caption(${joined([number, title])})`);
  return joined(parts);
}

export function storedTableCode(table: FinishedTable, inline: Inline): Code {
  const { head, body, subject } = table.data;
  const writer = new StoredTableWriter(table, inline, subject ? WIDEST_NAME : WIDEST_CODE);
  const above = [captionCode(table, writer)];
  if (table.data.introduces) {
    const [facts, ...more] = body.map(([cell]) => writer.contentCode(contentOf(cell)));
    return `above(${joined([...above, `facts(${facts})`])});${joined([...more, "parbreak()"])}`;
  }
  // A register's facts are the first row of its head, but are not worth repeating.
  const hasFacts = subject && head.length > 1;
  if (hasFacts) above.push(`facts(${writer.contentCode(contentOf(head[0][0]))})`);
  if (subject) above.push(...diagramCode(subject.entry));
  if (!subject || !head.length)
    return writer.code(above, writer.cellsOf(head, true), writer.cellsOf(body, false), body.length);
  const [heads, cells] = writer.registerCells(head[head.length - 1], body);
  const lastHead = heads.pop();
  heads.push(`named(${lastHead},${quoted(subject.entry.name)})`);
  return writer.code(above, heads, cells, body.length);
}

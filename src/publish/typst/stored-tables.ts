// A stored table as Typst. Each column gets its width here: to find one, Typst would set every cell twice.
import { linesOf, spaceAtStart } from "../../../runtime/scribble/escape.js";
import {
  type Cell,
  type Column,
  type Content,
  layOut,
  type Row,
  type Span,
  type Style,
  spansOf,
} from "../../../runtime/scribble/tables/table-data.js";
import { textOfHtml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";
import { diagramCode, wrapped } from "./bit-diagram.js";
import { array, breakable, type Code, joined, quoted } from "./code.js";
import type { Inline } from "./typst-inline.js";

/** In characters. A longer name is wrapped, so that descriptions keep most of the line. */
const WIDEST_NAME = 24;
const WIDEST_CODE = 34;
const WIDEST_FIXED = 28;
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
  return quoted(`${spaceAtStart(text)}${breakable(lines)}${lines && text.endsWith(" ") ? " " : ""}`);
}

function plainText(content: Content): string {
  if (typeof content === "string") return content;
  return content
    .map((span) => (typeof span === "string" ? span : "text" in span ? textOfHtml(span.text) : ""))
    .join("");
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
      case "markup":
        return /^[\w .]*$/.test(span.text) && !this.table.inline?.has(span.text)
          ? wrap(span.text)
          : this.inline.fromHtml(this.table.inline?.get(span.text) ?? span.text);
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
    const { colspan = 1, rowspan = 1, align, valign } = cell;
    const style = inHead ? "header" : (cell.style ?? this.#columns[column].style ?? "default");
    const { length } = plainText(contentOf(given));
    this.#textLength += length;
    if (colspan === 1)
      this.#lengths[column] = Math.max(this.#lengths[column], inHead ? Math.min(length + 1, 14) : length);
    const body = this.contentCode(contentOf(given), inHead, style === "monospace" ? this.#wrapCode : textCode);
    const styled = STYLE_CALLS[style] && length ? `${STYLE_CALLS[style]}(${body})` : body;
    const alignment = [align, valign].flatMap((each) => (each ? ALIGNMENTS[each] : [])).join("+");
    const settings =
      (colspan > 1 ? `colspan:${colspan},` : "") +
      (rowspan > 1 ? `rowspan:${rowspan},` : "") +
      (alignment && `align:${alignment},`);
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
    const shortOnes = rows.map((row) => (row.length === 5 ? row.slice(0, 4).map(contentOf) : []));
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
      return [`four(mono(${at ? "" : 'weight:"bold",'}${quoted(text)}))`, this.#cellCode(row[4], 4, at === 0)];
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

  #widths(): Code[] {
    const { autowidth } = this.table.data;
    const widths = this.#columns.map(({ width = 1, style, align }, at) => {
      const length = this.#lengths[at];
      if (!autowidth) return `${width}fr`;
      if (style === "monospace") return `fits(${Math.min(length, this.widestCode)})`;
      return length > WIDEST_FIXED || (at === this.#columns.length - 1 && align !== "right")
        ? `${Math.round(Math.sqrt(length))}fr`
        : `fits(${length + 1})`;
    });
    // So many narrow columns would not fit side by side.
    const fixed = widths.reduce(
      (sum, width) => sum + (width.startsWith("fits") ? Number.parseInt(width.slice(5), 10) + 2 : 0),
      0,
    );
    return fixed > 85 ? this.#lengths.map((length) => `${Math.min(length, WIDEST_CODE) + 2}fr`) : widths;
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
  if (data.title && register) parts.push(`bookmark(${quoted(register.entry.name)})`);
  if (data.title)
    parts.push(`caption(${joined([label ? quoted(textOfHtml(`${label}. `)) : "", writer.contentCode(data.title)])})`);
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
  heads.push(`named(${heads.pop()},${quoted(subject.entry.name)})`);
  return writer.code(above, heads, cells, body.length);
}

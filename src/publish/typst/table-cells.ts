// The cells of a stored table as Typst, and how wide their text is.

import { linesOf, spaceAtStart } from "../../../runtime/tables/escape.js";
import {
  type Cell,
  type Content,
  FEW_COLUMNS,
  layOut,
  type Row,
  type SmallTable,
  type Span,
  type Style,
  spansOf,
} from "../../../runtime/tables/table-data.js";
import { textOfHtml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";
import { wrapped } from "./bit-diagram.js";
import { array, joined, quoted, type TypstCode } from "./code.js";
import { roomIn, USUAL_ROOM, wordsCode } from "./long-words.js";
import type { InlineTypst } from "./typst-inline.js";

/** In characters. A longer head does not widen its column. */
const WIDEST_HEAD = 14;
const LONGEST_MEASURED = 50;
/** In characters, of a description. */
export const LINE_LENGTH = 50;
const DESCRIPTION_SHARE = 0.4;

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

type Wrap = (text: string) => TypstCode;

/** With its lines, and with the spaces at its ends, which part it from other spans. */
function textCode(text: string, room: number): TypstCode {
  if (/^[!-~]+(?: [!-~]+)*$/.test(text)) return wordsCode(text, room);
  const lines = linesOf(text).join("\n");
  const spaceAtEnd = lines && text.endsWith(" ") ? " " : "";
  return wordsCode(spaceAtStart(text) + lines + spaceAtEnd, room);
}

function spanText(span: Span): string {
  if (typeof span === "string") return span;
  if (span.kind === "break") return "\n";
  return "text" in span ? textOfHtml(span.text) : "";
}

export const plainText = (content: Content): string =>
  typeof content === "string" ? content : content.map(spanText).join("");

export const isTable = (span: Span | undefined): span is SmallTable =>
  typeof span === "object" && span.kind === "table";

export const contentOf = (cell: string | Cell): Content => (typeof cell === "string" ? cell : cell.content);

/** In characters of code, at the most. A capital of the text's font is wider than one, and a Chinese character twice as wide. */
function widthOf(text: string, style: Style): number {
  // So long a text is wrapped in any case.
  if (text.length > LONGEST_MEASURED) return text.length;
  const doubles = text.replace(/[^\u2e80-\uffff]/g, "").length;
  if (style === "monospace") return text.length + 1.1 * doubles;
  const wide = text.replace(/[^A-Zmw%&@\xc0-\u052f]/g, "").length;
  const width = text.length + 0.5 * wide + 1.1 * doubles;
  return style === "header" || style === "strong" ? 1.1 * width : width;
}

/** The arguments of `table.cell` that come before its body. */
function cellSettings({ colspan = 1, rowspan = 1, align, valign }: Partial<Cell>): string {
  const alignment = [align, valign].flatMap((each) => (each ? ALIGNMENTS[each] : [])).join("+");
  let settings = "";
  if (colspan > 1) settings += `colspan:${colspan},`;
  if (rowspan > 1) settings += `rowspan:${rowspan},`;
  if (alignment) settings += `align:${alignment},`;
  return settings;
}

export class CellWriter {
  /** Of each column's longest text, in characters of code. */
  readonly lengths: number[];
  /** Ids in the head go before the table, since the head is repeated. */
  readonly anchors: TypstCode[] = [];
  /** Each line that ends early counts as a whole one. */
  textLength = 0;

  /** `widestCode` is where a name is wrapped. `rooms` has, for each column, how many letters surely fit. */
  constructor(
    readonly table: FinishedTable,
    readonly inline: InlineTypst,
    readonly widestCode: number,
    readonly rooms: readonly number[],
  ) {
    this.lengths = table.data.columns.map(() => 1);
  }

  /** A table within a cell, which has some share of the line. */
  tableCode({ head, rows }: SmallTable, share: number): TypstCode {
    this.textLength += LINE_LENGTH * rows.length;
    const room = roomIn(share / head.length);
    const heads = head.map((cell) => `strong(${this.contentCode(cell, room)})`);
    const cells = rows.flat().map((cell) => this.contentCode(cell, room));
    return `inner(${head.length > FEW_COLUMNS},${[array(heads), ...cells].join(",")})`;
  }

  #markupCode(markup: string, room: number, wrap: Wrap): TypstCode {
    const converted = this.table.inline?.get(markup);
    if (converted === undefined && /^[\w .]*$/.test(markup)) return wrap(markup);
    return this.inline.fromHtml(converted ?? markup, false, room);
  }

  #spanCode(span: Span, room: number, inHead: boolean, wrap: Wrap): TypstCode {
    if (typeof span === "string") return wrap(span);
    switch (span.kind) {
      case "break":
        return '"\\n"';
      case "anchor":
        if (!inHead) return this.inline.anchor(span.id);
        this.anchors.push(this.inline.anchor(span.id));
        return "";
      case "markup":
        return this.#markupCode(span.text, room, wrap);
      case "table":
        return this.tableCode(span, DESCRIPTION_SHARE);
      case "link":
        return this.inline.link(span.target, wrap(span.text));
      case "url":
        return `link(${quoted(span.target)},accented(${wrap(span.text)}))`;
      case "strong":
      case "underline":
        return `${span.kind}(${textCode(span.text, room)})`;
      case "code":
        return `mono(${textCode(span.text, room)})`;
      case "emphasis":
        return `emph(${textCode(span.text, room)})`;
    }
  }

  contentCode(
    content: Content,
    room = USUAL_ROOM,
    inHead = false,
    wrap: Wrap = (text) => textCode(text, room),
  ): TypstCode {
    const spans = spansOf(content);
    // A table is on lines of its own already.
    const isNeeded = (span: Span, at: number): boolean =>
      typeof span === "string" || span.kind !== "break" || !(isTable(spans[at - 1]) || isTable(spans[at + 1]));
    return joined(spans.filter(isNeeded).map((span) => this.#spanCode(span, room, inHead, wrap)));
  }

  #nameCode(text: string, room: number): TypstCode {
    const isLongName = text.length > this.widestCode && !/\s/.test(text);
    return isLongName && room === USUAL_ROOM ? quoted(wrapped(text, this.widestCode).join("\n")) : textCode(text, room);
  }

  cellCode(given: string | Cell, column: number, inHead: boolean): TypstCode {
    const cell: Partial<Cell> = typeof given === "string" ? {} : given;
    const style = inHead ? "header" : (cell.style ?? this.table.data.columns[column].style ?? "default");
    const text = plainText(contentOf(given));
    this.textLength += text.length + LINE_LENGTH * (text.split("\n").length - 1);
    const width = Math.ceil(widthOf(text, style));
    if ((cell.colspan ?? 1) === 1)
      this.lengths[column] = Math.max(this.lengths[column], inHead ? Math.min(width, WIDEST_HEAD) : width);
    const room = inHead ? Math.min(this.rooms[column], WIDEST_HEAD / 2 + 1) : this.rooms[column];
    const wrap = style === "monospace" ? (name: string): TypstCode => this.#nameCode(name, room) : undefined;
    const body = this.contentCode(contentOf(given), room, inHead, wrap);
    const styled = STYLE_CALLS[style] && text ? `${STYLE_CALLS[style]}(${body})` : body;
    const settings = cellSettings(cell);
    return settings ? `table.cell(${settings}${styled})` : styled;
  }

  /** The cells of each row. */
  rowsCode(rows: readonly Row[], inHead: boolean): TypstCode[][] {
    const cells: TypstCode[][] = rows.map(() => []);
    layOut(rows, (cell, column, row) => cells[row].push(this.cellCode(cell, column, inHead)));
    return cells;
  }
}

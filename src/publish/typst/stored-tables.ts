// A stored table as Typst. Each column gets its width here: to find one, Typst would set every cell twice.

import type { Row, TableData } from "../../../runtime/tables/table-data.js";
import { textOfHtml } from "../html-text.js";
import type { FinishedTable } from "../table-store.js";
import { diagramCode } from "./bit-diagram.js";
import { array, chunksOf, joined, quoted, sumOf, type TypstCode } from "./code.js";
import { roomIn, USUAL_ROOM, wordsCode } from "./long-words.js";
import { registerRows } from "./register-rows.js";
import { ALIGNMENTS, CellWriter, contentOf } from "./table-cells.js";
import type { InlineTypst } from "./typst-inline.js";

/** Shares of the line. A longer name is wrapped, so that descriptions keep most of it. */
const WIDEST_NAME = 0.22;
const WIDEST_CODE = 0.31;
const WIDEST_FIXED = 0.3;
/** What a column that is not fixed needs, in characters of code: `USUAL_ROOM` wide letters. */
const LEAST_FLEXIBLE = 30;
/** A table of no more text than this is kept on one page. */
const SHORT_ROWS = 5;
const SHORT_TEXT = 900;
/** A longer table is set as several, between which a part of the book may end. */
const MOST_ROWS = 2000;

/** How many characters of code a line has, as `template.typ` sets them. The paper's width is in millimetres. */
function charactersPerLine(paperWidth: number): number {
  const margin = Math.min(19, 0.09 * paperWidth);
  return Math.floor((paperWidth - 2 * margin) / 1.5675);
}

/** In characters; nothing for a column that takes a share of what is left. */
function fixedWidth(column: number, { table, lengths, widestCode }: CellWriter, line: number): number | undefined {
  const { columns } = table.data;
  const { style, align } = columns[column];
  const length = lengths[column];
  if (style === "monospace") return Math.min(length, widestCode);
  const isLast = column === columns.length - 1;
  if (length > WIDEST_FIXED * line || (isLast && align !== "right")) return undefined;
  return length + 1;
}

/** Nothing if the columns do not fit side by side at the widths that their texts want. */
function naturalWidths(writer: CellWriter, line: number): TypstCode[] | undefined {
  const { lengths } = writer;
  const fixed = lengths.map((_, at) => fixedWidth(at, writer, line));
  const shares = lengths.map((length, at) => (fixed[at] === undefined ? Math.round(Math.sqrt(length)) : 0));
  const left = line - sumOf(fixed.map((width) => (width ?? 0) + 2));
  const total = sumOf(shares);
  const isCramped = (share: number, at: number): boolean =>
    share > 0 && (left * share) / total < Math.min(LEAST_FLEXIBLE, lengths[at]);
  if (left < 0 || shares.some(isCramped)) return undefined;
  return fixed.map((width, at) => (width === undefined ? `${shares[at]}fr` : `fits(${width})`));
}

interface TypstGrid {
  readonly writer: CellWriter;
  readonly widths: readonly TypstCode[];
  readonly head: readonly TypstCode[];
  readonly rows: readonly TypstCode[][];
}

/** A register's facts are the first row of its head, but are not worth repeating. */
const headOf = ({ head, subject }: TableData): readonly Row[] => (subject ? head.slice(-1) : head);

/** Each column has a share of the line, and words are broken to fit. */
function sharedGrid(table: FinishedTable, inline: InlineTypst, weights: readonly number[]): TypstGrid {
  const total = sumOf(weights);
  const rooms = weights.map((weight) => roomIn(weight / total));
  const writer = new CellWriter(table, inline, Number.POSITIVE_INFINITY, rooms);
  const head = writer.rowsCode(headOf(table.data), true).flat();
  return {
    writer,
    widths: weights.map((weight) => `${weight}fr`),
    head,
    rows: writer.rowsCode(table.data.body, false),
  };
}

function gridOf(table: FinishedTable, inline: InlineTypst, line: number): TypstGrid {
  const { autowidth, columns, subject, body } = table.data;
  if (!autowidth)
    return sharedGrid(
      table,
      inline,
      columns.map(({ width = 1 }) => width),
    );
  const widestCode = Math.round(line * (subject ? WIDEST_NAME : WIDEST_CODE));
  const writer = new CellWriter(
    table,
    inline,
    widestCode,
    columns.map(() => USUAL_ROOM),
  );
  const heads = headOf(table.data);
  const forgetAnchors = inline.checkpoint();
  const isRegister = subject && heads.length > 0;
  const [head, ...rows] = isRegister
    ? registerRows([heads[0], ...body], writer)
    : [writer.rowsCode(heads, true).flat(), ...writer.rowsCode(body, false)];
  const widths = naturalWidths(writer, line);
  if (widths) return { writer, widths, head, rows };
  forgetAnchors();
  return sharedGrid(
    table,
    inline,
    writer.lengths.map((length) => Math.min(length, WIDEST_CODE * line) + 2),
  );
}

function captionCode({ data, label }: FinishedTable, writer: CellWriter): TypstCode {
  const register = data.subject ?? data.introduces;
  const parts = [writer.inline.anchor(data.id)];
  if (!data.title) return joined(parts);
  if (register) parts.push(`bookmark(${quoted(register.entry.name)})`);
  const number = label ? quoted(textOfHtml(`${label}. `)) : "";
  const title = writer.contentCode(data.title);
  parts.push(`caption(${joined([number, title])})`);
  return joined(parts);
}

/** A register's title and facts, where prose comes before its fields. */
function introductionCode(table: FinishedTable, inline: InlineTypst): TypstCode {
  const writer = new CellWriter(table, inline, Number.POSITIVE_INFINITY, []);
  const caption = captionCode(table, writer);
  const [facts, ...more] = table.data.body.map(([cell]) => writer.contentCode(contentOf(cell)));
  return `above(${joined([caption, `facts(${facts})`])});${joined([...more, "parbreak()"])}`;
}

/** What stays on one page with the table's first row. */
function aboveCode(table: FinishedTable, writer: CellWriter): TypstCode {
  const { head, subject } = table.data;
  const above = [...writer.anchors, captionCode(table, writer)];
  if (subject && head.length > 1) above.push(`facts(${writer.contentCode(contentOf(head[0][0]))})`);
  if (subject) above.push(...diagramCode(subject.entry));
  return joined(above);
}

const spansRows = (row: Row): boolean => row.some((cell) => typeof cell === "object" && (cell.rowspan ?? 1) > 1);

export function storedTableCode(table: FinishedTable, inline: InlineTypst, paperWidth: number): TypstCode[] {
  const { columns, subject, introduces } = table.data;
  if (introduces) return [introductionCode(table, inline)];
  const { writer, widths, head, rows } = gridOf(table, inline, charactersPerLine(paperWidth));
  const above = aboveCode(table, writer);
  const heads =
    subject && head.length
      ? [...head.slice(0, -1), `named(${head.at(-1)},${wordsCode(subject.entry.name, 12)})`]
      : head;
  const aligns = columns.map(({ align = "left", valign = "top" }) => `${ALIGNMENTS[align]}+${ALIGNMENTS[valign]}`);
  const isShort = rows.length <= SHORT_ROWS && writer.textLength <= SHORT_TEXT;
  const isParted = rows.length > MOST_ROWS && !table.data.body.some(spansRows);
  const pieces = isParted ? chunksOf(rows, MOST_ROWS) : [rows];
  return pieces.map((piece, at) => {
    const settings = [at ? "none" : above, array(widths), array(aligns), `${isShort}`, array(heads)];
    return `ruled(${[...settings, ...piece.flat()].join(",")})`;
  });
}

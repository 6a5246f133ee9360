// A table as data. Each output format has its own writer.
import type { Item } from "./registers/subject.js";

/** A plain string is text, to be shown as typed. */
export type Span =
  | string
  | { readonly kind: "markup" | "code" | "emphasis" | "strong" | "underline"; readonly text: string }
  /** To an id, or to somewhere outside. */
  | { readonly kind: "link" | "url"; readonly text: string; readonly target: string }
  | { readonly kind: "anchor"; readonly id: string }
  | { readonly kind: "break" }
  | SmallTable;

/** A table inside a description. `text` has all its words on one line. */
export interface SmallTable {
  readonly kind: "table";
  readonly text: string;
  readonly head: readonly (readonly Span[])[];
  readonly rows: readonly (readonly (readonly Span[])[])[];
  /** Its own words for each row, for where no table can be. */
  readonly lines?: readonly (readonly Span[])[];
}

/** A `SmallTable` with more needs the whole line, and smaller letters. */
export const FEW_COLUMNS = 6;

export type Content = string | readonly Span[];

export type Align = "left" | "center" | "right";
export type VerticalAlign = "top" | "middle" | "bottom";
export type Style = "asciidoc" | "default" | "emphasis" | "header" | "literal" | "monospace" | "strong";

export interface Format {
  readonly align?: Align;
  readonly valign?: VerticalAlign;
  readonly style?: Style;
}

export interface Column extends Format {
  /** In proportion to the others'. */
  readonly width?: number;
}

export interface Cell extends Format {
  readonly content: Content;
  readonly colspan?: number;
  readonly rowspan?: number;
}

/** A plain string is text in its column's format. */
export type Row = readonly (string | Cell)[];

export interface TableData {
  readonly id?: string;
  readonly title?: Content;
  readonly roles: readonly string[];
  readonly autowidth: boolean;
  readonly columns: readonly Column[];
  readonly head: readonly Row[];
  readonly body: readonly Row[];
  /** What a table of fields describes, for diagrams, search and the index. */
  readonly subject?: Item;
  /** Its last rows are the fields from the highest bit down, and not from bit 0 up. */
  readonly msbFirst?: boolean;
  /** It has only this register's title and facts; prose and a table of the fields follow it. */
  readonly introduces?: Item;
  /** The id of the table that introduces it. */
  readonly follows?: string;
  /** More ids that lead to it. */
  readonly aliases?: readonly string[];
  /** It is a map of offsets, names and descriptions. */
  readonly listsRegisters?: boolean;
}

/** Tables that follow one another. Each has a title, and only `title` has markup. */
export interface TableRun {
  readonly ids: readonly (string | undefined)[];
  /** More ids that lead to a table, by its number. */
  readonly aliases?: ReadonlyMap<number, readonly string[]>;
  /** If they are registers, their names as a list in JSON, which takes the least memory. */
  readonly names?: string;
  /** Of a lone table. */
  readonly title?: Content;
  make(): TableData[];
}

export const BREAK: Span = { kind: "break" };
export const markup = (text: string): Content => [{ kind: "markup", text }];
export const spansOf = (content: Content): readonly Span[] => (typeof content === "string" ? [content] : content);

/** For where no table can be: a line for each row, in which each cell follows its head. */
export function rowsAsLines(
  { head, rows, lines: own }: Pick<SmallTable, "head" | "rows" | "lines">,
  between: Span = BREAK,
): Span[] {
  if (!rows.length) return head.flatMap((cell, at) => (at ? [", ", ...cell] : cell));
  const cellSpans = (cell: readonly Span[], column: number): Span[] =>
    head[column].length ? [...head[column], ": ", ...cell] : [...cell];
  const lines =
    own ?? rows.map((row) => row.flatMap((cell, at) => (cell.length ? [", ", ...cellSpans(cell, at)] : [])).slice(1));
  return lines.flatMap((line, at) => (at ? [between, ...line] : line));
}

/** Calls `visit` with each cell and the first column that it covers. Gives how many columns each row fills. */
export function layOut(
  rows: readonly Row[],
  visit?: (cell: string | Cell, column: number, row: number) => void,
): number[] {
  /** For each column, the first row that no cell above reaches into. */
  const freeFrom: number[] = [];
  return rows.map((cells, row) => {
    let column = 0;
    for (const cell of cells) {
      while (freeFrom[column] > row) column++;
      visit?.(cell, column, row);
      if (typeof cell === "string") {
        column++;
        continue;
      }
      const end = column + (cell.colspan ?? 1);
      while (column < end) {
        freeFrom[column] = row + (cell.rowspan ?? 1);
        column++;
      }
    }
    let filled = column;
    for (let at = column; at < freeFrom.length; at++) if (freeFrom[at] > row) filled++;
    return filled;
  });
}

// The direct route. Asciidoctor is slow with tables, so generated ones stay data: the text holds only a line for each.
import { tableToAsciiDoc } from "../../runtime/scribble/tables/asciidoc.js";
import type { Cell, Content, Row, TableData, TableRun } from "../../runtime/scribble/tables/model.js";

export const MACRO = "generated-tables";
const ONE = new RegExp(`\\n?${MACRO}::(\\d+)-(\\d+)\\[\\]\\n{0,2}`, "g");
/** Markup that is text already, but for its character references. */
const PLAIN = /^(?:[A-Za-z\d ,:()/%?!"]|(?<=[A-Za-z\d])[_.-](?=[A-Za-z\d])|\.(?= |$)|&#\d+;|[\x80-\uffff])*$/;
/** Markup that depends on being parsed with the document, or that has paragraphs. */
const NEEDS_PARSING = /\n\s*\n|\[\[|anchor:|footnote|\{(?:counter|set)|^\w+::/m;

const isPlainMarkup = (text: string): boolean => PLAIN.test(text) && !/\(\(|\((?:C|R|TM)\)|:\//.test(text);

/** The markup in a table that Asciidoctor must convert, and then what that gave. */
export type Inline = Map<string, string> | undefined;

/** A table as a writer needs it. */
export interface FinishedTable {
  readonly data: TableData;
  readonly inline: Inline;
  /** Such as `Table 3`. */
  readonly label: string | undefined;
}

/** What is kept of each table until it is written. There may be a million. */
export interface StoredTable {
  readonly run: TableRun;
  /** Its number in the run. */
  readonly at: number;
  readonly inline: Inline;
  readonly titled: boolean;
  /** The parts of its label, once it has its place in the document. */
  word: string | undefined;
  number: number | undefined;
}

export const idOf = ({ run, at }: StoredTable): string | undefined => run.ids[at];

/** Adds a cell's markup to `found`. False if the cell needs more than inline conversion. */
function gather(content: Content | undefined, style: Cell["style"], found: Map<string, string>): boolean {
  if (style === "literal") return false;
  for (const span of typeof content === "object" ? content : []) {
    if (typeof span === "string" || span.kind !== "markup" || span.text === ": ") continue;
    if (style === "asciidoc" && !/^(?:[A-Za-z][a-z]+\b(?!\))[^\n]*)?$/.test(span.text)) return false;
    if (NEEDS_PARSING.test(span.text) || (style === "asciidoc" && /::|;;/.test(span.text))) return false;
    if (!isPlainMarkup(span.text)) found.set(span.text, "");
  }
  return true;
}

function gatherRows(rows: readonly Row[], found: Map<string, string>): boolean {
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell !== "string" && typeof cell.content !== "string" && !gather(cell.content, cell.style, found))
        return false;
    }
  }
  return true;
}

export class TableStore {
  readonly tables: StoredTable[] = [];
  readonly byId = new Map<string, StoredTable>();
  /** The ids that more than one table has. */
  readonly repeated: string[] = [];
  /** Only the run that is being written is in memory. */
  #made: { run: TableRun; tables: readonly TableData[] } | undefined;

  /** `ruled` is the house style. Without `direct`, every table goes through Asciidoctor. */
  constructor(
    readonly ruled: boolean,
    readonly direct = true,
  ) {}

  #add(run: TableRun, found: Map<string, string>, titled: boolean): string {
    const first = this.tables.length;
    const inline = found.size ? found : undefined;
    for (let at = 0; at < run.ids.length; at++)
      this.tables.push({ run, at, inline, titled, word: undefined, number: undefined });
    return `\n${MACRO}::${first}-${this.tables.length - 1}[]\n\n`;
  }

  readonly take = (data: TableData): string | undefined => {
    const found = new Map<string, string>();
    const simple = this.direct && !data.columns.some(({ style }) => style === "asciidoc" || style === "literal");
    const taken =
      simple && gather(data.title, undefined, found) && gatherRows(data.head, found) && gatherRows(data.body, found);
    return taken ? this.#add({ ids: [data.id], make: () => [data] }, found, Boolean(data.title)) : undefined;
  };

  readonly takeRun = (run: TableRun): string | undefined => {
    const found = new Map<string, string>();
    return this.direct && gather(run.title, undefined, found) ? this.#add(run, found, true) : undefined;
  };

  /** Notes that a table has its place in the document. */
  place(table: StoredTable): void {
    const id = idOf(table);
    if (id && this.byId.has(id)) this.repeated.push(id);
    if (id) this.byId.set(id, table);
  }

  finished({ run, at, inline, word, number }: StoredTable): FinishedTable {
    if (this.#made?.run !== run) this.#made = { run, tables: run.make() };
    return { data: this.#made.tables[at], inline, label: word && `${word} ${number}` };
  }

  #asciiDoc(first: number, last: number): string {
    const tables = this.tables.slice(first, last + 1);
    return tables.map((table) => tableToAsciiDoc(this.finished(table).data, this.ruled)).join("");
  }

  /**
   * Joins runs of tables that follow one another into one macro, as `generated-tables::3-90[]`. A table that a template
   * has given attributes, or has put in a listing, goes back into the text.
   */
  prepare(text: string): string {
    let result = "";
    let copied = 0;
    let fence = "";
    let open: { first: number; last: number } | undefined;
    const close = (): void => {
      if (open) result += `\n${MACRO}::${open.first}-${open.last}[]\n\n`;
      open = undefined;
    };
    for (const match of text.matchAll(ONE)) {
      let first = Number(match[1]);
      const last = Number(match[2]);
      const before = text.slice(copied, match.index);
      copied = match.index + match[0].length;
      for (const [line] of before ? before.matchAll(/^(?:([-.+/])\1{3,}|```(?=.*))/gm) : [])
        fence = fence ? (line === fence ? "" : fence) : line;
      if (before.trim() || (open && first !== open.last + 1)) close();
      if (!open) result += before;
      const previous = before.trimEnd();
      const isInLine = match.index > 0 && !`${text[match.index - 1]}${match[0]}`.includes(`\n${MACRO}`);
      const hasAttributes = /^(?:\[.*\]|\.[^ .].*)$/.test(previous.slice(previous.lastIndexOf("\n") + 1));
      const lastInText = fence || !match[0].endsWith("\n") ? last : isInLine || hasAttributes ? first : -1;
      if (lastInText >= 0) {
        close();
        result += this.#asciiDoc(first, lastInText);
        first = lastInText + 1;
      }
      if (first <= last) open = { first: open?.first ?? first, last };
    }
    close();
    return result + text.slice(copied);
  }
}

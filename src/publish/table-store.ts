// The direct route. Asciidoctor is slow with tables, so generated ones stay data: the text holds only a line for each.
import { tableToAsciiDoc } from "../../runtime/scribble/tables/asciidoc.js";
import type { Cell, Content, Row, TableData } from "../../runtime/scribble/tables/model.js";

export const MACRO = "generated-tables";
const ONE = new RegExp(`\\n?${MACRO}::(\\d+)\\[\\]\\n{0,2}`, "g");
/** Markup that is text already, but for its character references. */
const PLAIN = /^(?:[A-Za-z\d ,:()/%?!"]|(?<=[A-Za-z\d])[_.-](?=[A-Za-z\d])|\.(?= |$)|&#\d+;|\P{ASCII})*$/u;
/** Markup that depends on being parsed with the document, or that has paragraphs. */
const NEEDS_PARSING = /\n\s*\n|\[\[|anchor:|footnote|\{(?:counter|set)|^\w+::/m;

const isPlainMarkup = (text: string): boolean => PLAIN.test(text) && !/\(\(|\((?:C|R|TM)\)|:\//.test(text);

export interface StoredTable {
  readonly data: TableData;
  /** The markup in it that Asciidoctor must convert, and then what that gave. */
  readonly inline: Map<string, string> | undefined;
  /** Such as `Table 3`, once it has its place in the document. */
  label?: string;
}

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
  #spare = new Map<string, string>();

  /** `ruled` is the house style. Without `direct`, every table goes through Asciidoctor. */
  constructor(
    readonly ruled: boolean,
    readonly direct = true,
  ) {}

  readonly take = (data: TableData): string | undefined => {
    const found = this.#spare;
    const simple = this.direct && !data.columns.some(({ style }) => style === "asciidoc" || style === "literal");
    const taken =
      simple && gather(data.title, undefined, found) && gatherRows(data.head, found) && gatherRows(data.body, found);
    if (found.size) this.#spare = new Map();
    return taken
      ? `\n${MACRO}::${this.tables.push({ data, inline: found.size ? found : undefined }) - 1}[]\n\n`
      : undefined;
  };

  asciiDoc(index: number): string {
    return this.tables[index] ? tableToAsciiDoc(this.tables[index].data, this.ruled) : "";
  }

  /**
   * Joins each run of tables into one macro, as `generated-tables::3-90[]`. A table that a template has given
   * attributes, or has put in a listing, goes back into the text.
   */
  prepare(text: string): string {
    let [result, copied, first, last] = ["", 0, -1, -1];
    let fence = "";
    const close = (): void => {
      if (first >= 0) result += `\n${MACRO}::${first}-${last}[]\n\n`;
      first = -1;
    };
    for (const match of text.matchAll(ONE)) {
      const [index, before] = [Number(match[1]), text.slice(copied, match.index)];
      copied = match.index + match[0].length;
      for (const [line] of before ? before.matchAll(/^(?:([-.+/])\1{3,}|```(?=.*))/gm) : [])
        fence = fence ? (line === fence ? "" : fence) : line;
      if (before.trim() || index !== last + 1) close();
      if (first < 0) result += before;
      const previous = before.trimEnd();
      const odd =
        fence ||
        (match.index > 0 && !`${text[match.index - 1]}${match[0]}`.includes(`\n${MACRO}`)) ||
        !match[0].endsWith("\n") ||
        /^(?:\[.*\]|\.[^ .].*)$/.test(previous.slice(previous.lastIndexOf("\n") + 1));
      if (odd) {
        close();
        result += this.asciiDoc(index);
      } else {
        if (first < 0) first = index;
        last = index;
      }
    }
    close();
    return result + text.slice(copied);
  }
}

// The direct route. Asciidoctor is slow with tables, so generated ones stay data: the text holds only a line for each.
import type { Cell, Content, Row, TableData, TableRun } from "../../runtime/tables/table-data.js";
import { fieldAnchors, withFieldIds } from "./field-links.js";

export const MACRO = "generated-tables";
/** Markup that is text already, but for its character references. */
const PLAIN = /^(?:[A-Za-z\d ,:()/%?!"]|(?<=[A-Za-z\d])[_.-](?=[A-Za-z\d])|\.(?= |$)|&#\d+;|[\x80-\uffff])*$/;
/** Markup that depends on being parsed with the document, or that has paragraphs. */
const NEEDS_PARSING = /\n\s*\n|\[\[|anchor:|footnote|\{(?:counter|set)|^\w+::/m;

const isPlainMarkup = (text: string): boolean => PLAIN.test(text) && !/\(\(|\((?:C|R|TM)\)|:\//.test(text);

/** The markup in a table that Asciidoctor must convert, and then what that gave. */
export type InlineMarkup = Map<string, string> | undefined;

/** A table as a writer needs it. */
export interface FinishedTable {
  readonly data: TableData;
  readonly inline: InlineMarkup;
  /** Such as `Table 3`. */
  readonly label: string | undefined;
}

/** What is kept of each table until it is written. There may be a million. */
export interface StoredTable {
  readonly run: TableRun;
  /** Its number in the run. */
  readonly at: number;
  readonly inline: InlineMarkup;
  readonly titled: boolean;
  /** The parts of its label, once it has its place in the document. */
  word: string | undefined;
  number: number | undefined;
}

export const idOf = ({ run, at }: StoredTable): string | undefined => run.ids[at];

/** Whether the markup of an AsciiDoc cell is sure to be one line of a paragraph, and no other block. */
const isOneLineOfProse = (text: string): boolean =>
  /^(?:[A-Za-z][a-z]+\b(?!\))[^\n]*)?$/.test(text) && !/::|;;/.test(text);

/** Adds a cell's markup to `found`. False if the cell needs more than inline conversion. */
function gather(content: Content | undefined, style: Cell["style"], found: Map<string, string>): boolean {
  if (style === "literal") return false;
  for (const span of typeof content === "object" ? content : []) {
    if (typeof span === "string" || span.kind !== "markup" || span.text === ": ") continue;
    if (style === "asciidoc" && !isOneLineOfProse(span.text)) return false;
    if (NEEDS_PARSING.test(span.text)) return false;
    if (!isPlainMarkup(span.text)) found.set(span.text, "");
  }
  return true;
}

function gatherRows(rows: readonly Row[], found: Map<string, string>): boolean {
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === "string" || typeof cell.content === "string") continue;
      if (!gather(cell.content, cell.style, found)) return false;
    }
  }
  return true;
}

function hasTitle({ run }: StoredTable, title: string): boolean {
  if (run.title?.length !== 1) return false;
  const span = run.title[0];
  return typeof span === "object" && "text" in span && span.text === title;
}

export class TableStore {
  readonly tables: StoredTable[] = [];
  /** Those that have their place, by each of their ids. */
  readonly byId = new Map<string, StoredTable>();
  /** For each id that a template gives to a table, the table's own. */
  readonly givenIds = new Map<string, string>();
  /** The ids of the fields that the prose links to. */
  readonly fieldIds = new Set<string>();
  /** The same, for each table and by the field's number. */
  readonly #linked = new Map<StoredTable, Map<number, string>>();
  /** The ids that more than one table has. */
  readonly repeated: string[] = [];
  /** The number of the table that has a register's fields, by the id of one that has only its title. */
  readonly #sequels = new Map<string, number>();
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
    if (!this.direct) return undefined;
    if (data.columns.some(({ style }) => style === "asciidoc" || style === "literal")) return undefined;
    if (!gather(data.title, undefined, found)) return undefined;
    if (!gatherRows(data.head, found) || !gatherRows(data.body, found)) return undefined;
    const aliases = data.aliases && new Map([[0, data.aliases]]);
    const register = data.title ? (data.subject ?? data.introduces) : undefined;
    const names = register && JSON.stringify([register.entry.name]);
    if (data.follows) this.#sequels.set(data.follows, this.tables.length);
    const run: TableRun = { ids: [data.id], aliases, names, title: data.title, make: () => [data] };
    return this.#add(run, found, Boolean(data.title));
  };

  readonly takeRun = (run: TableRun): string | undefined => {
    const found = new Map<string, string>();
    if (!this.direct || !gather(run.title, undefined, found)) return undefined;
    return this.#add(run, found, true);
  };

  /** Notes that a table has its place in the document. */
  place(table: StoredTable): void {
    const id = idOf(table);
    if (id && this.byId.has(id)) this.repeated.push(id);
    if (id) this.byId.set(id, table);
    for (const alias of table.run.aliases?.get(table.at) ?? []) this.byId.set(alias, table);
  }

  /** Forgets every table's place. */
  unplace(): void {
    this.byId.clear();
    this.givenIds.clear();
    this.repeated.length = 0;
    this.fieldIds.clear();
    this.#linked.clear();
  }

  /** The table that has an id, or whose field has. */
  holderOf(id: string): StoredTable | undefined {
    return this.byId.get(id) ?? this.byId.get(id.slice(0, Math.max(0, id.lastIndexOf("--"))));
  }

  /** Notes a link to a field. Nothing if the id is no field's. */
  linkToField(written: string): { readonly id: string; readonly name: string } | undefined {
    const holder = this.byId.has(written) ? undefined : this.holderOf(written);
    const home = (holder && idOf(holder)) ?? "";
    const table = this.tables[this.#sequels.get(home) ?? -1] ?? holder;
    if (!table) return undefined;
    const { subject } = this.finished(table).data;
    if (!subject) return undefined;
    const { entry, members } = subject;
    const anchor = written.slice(written.lastIndexOf("--"));
    // The first member of a numbered run has the table's id, and each of the others has an alias.
    const aliases = holder?.run.aliases?.get(holder.at) ?? [];
    const member = aliases.indexOf(written.slice(0, -anchor.length)) + 1;
    const anchors = fieldAnchors(entry);
    const own = members?.[member] ?? entry;
    const at = Math.max(anchors.indexOf(anchor), fieldAnchors(own).indexOf(anchor));
    if (at < 0) return undefined;
    const id = home + anchors[at];
    this.fieldIds.add(id);
    const linked = this.#linked.get(table) ?? new Map<number, string>();
    linked.set(at, id);
    this.#linked.set(table, linked);
    return { id, name: `${own.name}.${own.fields[at].name}` };
  }

  /** A link may name a table by its title. */
  idForTitle(title: string): string | undefined {
    if (!/[A-Z ]/.test(title) || this.byId.has(title)) return undefined;
    const table = this.tables.find((each) => hasTitle(each, title));
    return table && idOf(table);
  }

  /** The id and the name of each register among some tables. */
  *registersIn(first: number, last: number): Iterable<readonly [id: string, name: string]> {
    let place = first;
    while (place <= last) {
      const { run, at } = this.tables[place];
      const names: string[] = JSON.parse(run.names ?? "[]");
      const end = Math.min(run.ids.length, at + last - place + 1);
      for (let own = at; own < end; own++) {
        const id = run.ids[own];
        if (id && own < names.length) yield [id, names[own]];
      }
      place += end - at;
    }
  }

  has(id: string): boolean {
    return this.byId.has(id) || this.fieldIds.has(id);
  }

  finished({ run, at, inline, word, number }: StoredTable): FinishedTable {
    if (this.#made?.run !== run) this.#made = { run, tables: run.make() };
    return { data: this.#made.tables[at], inline, label: word && `${word} ${number}` };
  }

  /** With an id for each field that the prose links to. On the site, every field has one anyway. */
  withLinkedFields(table: StoredTable): FinishedTable {
    const finished = this.finished(table);
    const ids = this.#linked.get(table);
    return ids ? { ...finished, data: withFieldIds(finished.data, ids) } : finished;
  }
}

// The one account of a register: its title, facts and rows. Each format only writes it down.

import type { Column } from "../table-data.js";
import { type Content, type Row, type Span, spansOf, type TableData } from "../table-data.js";
import { joinLines, type SpanLine } from "./enumerations.js";
import { factsOf, remarksOn } from "./facts.js";
import { described, fieldRow } from "./field-rows.js";
import type { Layout } from "./layout.js";
import { captionWords } from "./notation.js";
import type { Item } from "./subject.js";

const ROLES = ["register-fields"];
const COLON: Span = { kind: "markup", text: ": " };

/** What follows the caption in the description; all of it, where the caption ends within a line. */
function restOfDescription({ entry }: Item, summary: string): string {
  const { description, details } = entry;
  if (details?.title) return description;
  const rest = description.slice(summary.length).trim();
  const endsWithinLine = rest !== "" && description[summary.length] !== "\n";
  return endsWithinLine ? description : rest;
}

/** What the caption has no room for. */
function preface(item: Item, summary: string, layout: Layout): Content | undefined {
  const { description, details } = item.entry;
  const hasRemarks = details || item.names || item.site.region.view;
  if (description.length === summary.length && !hasRemarks) return undefined;
  const rest = restOfDescription(item, summary);
  const remarks = hasRemarks ? remarksOn(item, layout.labels) : undefined;
  if (!remarks?.length) return rest ? described(rest, item, layout) : undefined;
  const lines: SpanLine[] = remarks.map((text) => [{ kind: "emphasis", text }]);
  return joinLines(rest ? [spansOf(described(rest, item, layout)), ...lines] : lines);
}

export class FieldTable implements TableData {
  readonly roles = ROLES;
  readonly autowidth = true;
  /** What follows the name in the title. */
  readonly summary: string;
  readonly facts: string;
  readonly #preface: Content | undefined;

  /** `aliases` are more ids that lead to the table. */
  constructor(
    readonly id: string | undefined,
    readonly subject: Item,
    readonly layout: Layout,
    readonly aliases?: readonly string[],
  ) {
    const { entry } = subject;
    this.summary = entry.details?.title ?? captionWords(entry.description);
    this.facts = factsOf(subject, layout);
    this.#preface = preface(subject, this.summary, layout);
  }

  get columns(): readonly Column[] {
    return this.layout.fieldColumns.formats;
  }

  get msbFirst(): boolean {
    return this.layout.msbFirst;
  }

  /** The row above those of the fields. */
  get preface(): Row | undefined {
    return this.#preface
      ? [{ content: this.#preface, colspan: this.columns.length, align: "left", style: "default" }]
      : undefined;
  }

  get title(): Content {
    const { summary, subject } = this;
    const name: Span = { kind: "code", text: subject.entry.name };
    if (!summary) return [name];
    const said = described(summary, subject, this.layout);
    return typeof said === "string" ? [name, COLON, said] : [name, COLON, ...said];
  }

  /** `facts`, with an anchor for each alias. */
  get anchoredFacts(): Content {
    const anchors = this.aliases?.map((id): Span => ({ kind: "anchor", id }));
    return anchors?.length ? [...anchors, this.facts] : this.facts;
  }

  get head(): readonly Row[] {
    return [
      [{ content: this.anchoredFacts, colspan: this.columns.length, align: "left" }],
      this.layout.fieldColumns.heads,
    ];
  }

  get fieldRows(): Row[] {
    const { subject, layout } = this;
    const { fields } = subject.entry;
    const ordered = layout.msbFirst ? fields.toReversed() : fields;
    return ordered.map((field) => fieldRow(field, subject, layout));
  }

  get body(): readonly Row[] {
    const { preface: first, fieldRows } = this;
    return first ? [first, ...fieldRows] : fieldRows;
  }

  /** As two tables, so that prose can come between the register's title and its fields. */
  split(): [title: TableData, fields: TableData] {
    const { id, title, aliases, subject, msbFirst } = this;
    const rows = [this.anchoredFacts, this.#preface].flatMap((content): Row[] => (content ? [[{ content }]] : []));
    const titleTable: TableData = {
      id,
      title,
      aliases,
      roles: ["register-title"],
      autowidth: false,
      columns: [{}],
      head: [],
      body: rows,
      introduces: subject,
    };
    const head = [this.layout.fieldColumns.heads];
    const fieldsTable: TableData = {
      roles: ROLES,
      autowidth: true,
      columns: this.columns,
      head,
      body: this.fieldRows,
      subject,
      msbFirst,
      follows: id,
    };
    return [titleTable, fieldsTable];
  }
}

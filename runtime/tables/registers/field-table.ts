// The table of a register's fields, in the default layout.

import type { Field } from "../../model/registers/field.js";
import type { Labels } from "../labels.js";
import { type Content, type Row, type Span, spansOf, type TableData } from "../table-data.js";
import { factsOf, remarksOn } from "./facts.js";
import { described, fieldRow, joinLines, type Line } from "./field-rows.js";
import { CODE, type Layout, NUMBER } from "./layout.js";
import { summaryOf } from "./notation.js";
import type { Item } from "./subject.js";

const COLUMNS = [NUMBER, CODE, CODE, NUMBER, {}];
export const HEADS = ["Bits", "Field Name", "Attr.", "Rst.", "Description"] as const;
export const LOOK = { roles: ["register-fields"], autowidth: true, columns: COLUMNS };
const COLON: Span = { kind: "markup", text: ": " };

export const headsIn = (labels: Labels): Row => HEADS.map((head) => labels.word(head));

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
  const lines: Line[] = remarks.map((text) => [{ kind: "emphasis", text }]);
  return joinLines(rest ? [spansOf(described(rest, item, layout)), ...lines] : lines);
}

/** Nearly all of a manual is these, so writers may take its parts one by one and never ask for `head` or `body`. */
export class FieldTable implements TableData {
  readonly roles = LOOK.roles;
  readonly autowidth = LOOK.autowidth;
  readonly columns = LOOK.columns;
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
    this.summary = entry.details?.title ?? summaryOf(entry.description);
    this.facts = factsOf(subject, layout);
    this.#preface = preface(subject, this.summary, layout);
  }

  /** True if its head is only `facts` and `HEADS`, and a gap's row is in English. */
  get isUsual(): boolean {
    return this.layout.labels.isEnglish && !this.aliases?.length;
  }

  /** In the order of their rows. */
  get fields(): readonly Field[] {
    const { fields } = this.subject.entry;
    return this.layout.msbFirst ? fields.toReversed() : fields;
  }

  get msbFirst(): boolean {
    return this.layout.msbFirst;
  }

  /** The row above those of the fields. */
  get preface(): Row | undefined {
    return this.#preface ? [{ content: this.#preface, colspan: 5, align: "left", style: "default" }] : undefined;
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
    return [[{ content: this.anchoredFacts, colspan: 5, align: "left" }], headsIn(this.layout.labels)];
  }

  get fieldRows(): Row[] {
    return this.fields.map((field) => fieldRow(field, this.subject, this.layout));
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
    const head = [headsIn(this.layout.labels)];
    const fieldsTable: TableData = { ...LOOK, head, body: this.fieldRows, subject, msbFirst, follows: id };
    return [titleTable, fieldsTable];
  }
}

// The table of a register's fields, in the default layout.
import { hex } from "../addresses.js";
import { BREAK, type Cell, type Content, type Row, type Span, spansOf, type TableData } from "../tables/model.js";
import { effectsOf } from "./behaviour.js";
import { ones, plus } from "./bits.js";
import { type RegisterEntry, resetOf } from "./entry.js";
import type { Field, Value } from "./field.js";
import { CODE, cellOf, type Item, type Layout, NUMBER } from "./layout.js";
import {
  bitsOf,
  fieldResetText,
  indexText,
  maskedHex,
  mixedDigits,
  sentence,
  strideText,
  summaryOf,
  valueText,
  viewText,
} from "./notation.js";

type Line = readonly Span[];

const COLUMNS = [NUMBER, CODE, CODE, NUMBER, {}];
export const HEADS = ["Bits", "Field Name", "Attr.", "Rst.", "Description"];
export const LOOK = { roles: ["register-fields"], autowidth: true, columns: COLUMNS };
const COLON: Span = { kind: "markup", text: ": " };
const RESERVED: Cell = { content: "Reserved", style: "default" };

const joinLines = (lines: readonly Line[]): Span[] => lines.flatMap((line, at) => (at ? [BREAK, ...line] : line));

function valueLine(value: Value, width: number, { design }: Layout): Line {
  const said = value.description && value.description !== value.name ? spansOf(design(value.description)) : [];
  const label = `${value.name}${value.usage && ` (${value.usage})`}`.trim();
  return [{ kind: "code", text: valueText(value, width) }, ` = ${label}${label && said.length ? ": " : ""}`, ...said];
}

/** The attributes and the description of a field that has more to it than most. */
function explain(field: Field, description: string, layout: Layout): [attributes: string, description: Cell] {
  const effects = effectsOf(field);
  const sentences = [...effects.map(({ sentence }) => sentence), ...field.notes];
  if (field.reserved && field.$named && (field.access || !description)) sentences.unshift("Reserved.");
  const lines: Line[] = [field.title, description].filter(Boolean).map((text) => spansOf(layout.design(text)));
  if (sentences.length) lines.push([{ kind: "emphasis", text: sentences.join(" ") }]);
  for (const value of field.values) lines.push(valueLine(value, field.width, layout));
  const marks = [field.access, ...effects.map(({ mark }) => mark)];
  return [marks.filter(Boolean).join(" "), { content: joinLines(lines) }];
}

/** True if its row is its bits, name, access, reset and description, all as plain text. */
export function isPlain(field: Field, { markup }: Layout): boolean {
  return !markup && !field.reserved && !field.values.length && !field.$spec?.details;
}

export function fieldRow(field: Field, layout: Layout): Row {
  const spec = field.$spec;
  if (!spec) return [bitsOf(field), RESERVED, "", "", ""];
  const named = field.$named;
  const name = named ? field.name : RESERVED;
  const reset = named || field.reset_mask ? fieldResetText(field) : "";
  const description = named || !/^reserved\.?$/i.test(field.description) ? field.description : "";
  if (!spec.details && !field.values.length)
    return [bitsOf(field), name, field.access, reset, cellOf(layout.design(description))];
  const [attributes, explained] = explain(field, description, layout);
  return [bitsOf(field), name, attributes, reset, explained];
}

function resetText(entry: RegisterEntry): string {
  const { size } = entry;
  const known = resetOf(entry);
  if (!known.mask) return "";
  if (known.mask === ones(size)) return `, reset ${hex(known.value, Math.ceil(size / 4))}`;
  // A reset that is made of the fields' own has every bit in their rows.
  const mixed = entry.reset === undefined ? [] : mixedDigits(known, size);
  return `, reset ${maskedHex(known, size)}${mixed.length ? ` (${mixed.join("; ")})` : ""}`;
}

function factsOf({ entry, site }: Item, layout: Layout): string {
  const { offset, size, details } = entry;
  const stride = strideText(entry);
  let facts = `Register Offset ${hex(offset, layout.digits)}${stride}${stride && ` (${indexText(entry)})`}`;
  if (layout.regions) facts += ` in ${site.region.name ?? "its region"}`;
  if (site.base !== undefined) facts += `, address ${hex(plus(site.base, offset), 8)}${stride}`;
  facts += `, ${size} bit${size === 1 ? "" : "s"}${resetText(entry)}`;
  return details?.alternateOf ? `${facts}, another view of ${details.alternateOf}` : facts;
}

function remarksOn({ entry, site, names }: Item): string[] {
  const { view, protection, dataType, notes = [] } = entry.details ?? {};
  const remarks: string[] = [];
  if (names) remarks.push(`Named ${names.map((name, at) => `${name} in ${site.instances[at].name}`).join(", ")}.`);
  if (site.region.view) remarks.push(sentence(`Only in ${viewText(site.region.view)}`));
  if (view) remarks.push(sentence(`In ${viewText(view)}`));
  if (protection) remarks.push(`It needs ${protection} access.`);
  if (dataType) remarks.push(`Its data type is ${dataType}.`);
  return [...remarks, ...notes];
}

/** What the caption has no room for. */
function preface(item: Item, summary: string, layout: Layout): Content | undefined {
  const { description, details } = item.entry;
  if (description.length === summary.length && !details && !item.names && !item.site.region.view) return undefined;
  const afterCaption = details?.title ? description : description.slice(summary.length).trim();
  const rest = afterCaption && description[summary.length] !== "\n" ? description : afterCaption;
  const remarks = details || item.names || item.site.region.view ? remarksOn(item) : undefined;
  if (!remarks?.length) return rest ? layout.design(rest) : undefined;
  const lines: Line[] = remarks.map((text) => [{ kind: "emphasis", text }]);
  return joinLines(rest ? [spansOf(layout.design(rest)), ...lines] : lines);
}

/** Nearly all of a manual is these, so writers may take its parts one by one and never ask for `head` or `body`. */
export class FieldTable implements TableData {
  readonly roles = LOOK.roles;
  readonly autowidth = LOOK.autowidth;
  readonly columns = LOOK.columns;
  /** What follows the name in the title. */
  readonly summary: string;
  readonly facts: string;
  /** The row above those of the fields. */
  readonly preface: Row | undefined;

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
    const content = preface(subject, this.summary, layout);
    this.preface = content ? [{ content, colspan: 5, align: "left", style: "default" }] : undefined;
  }

  get title(): Content {
    const { summary } = this;
    const name: Span = { kind: "code", text: this.subject.entry.name };
    return summary ? [name, COLON, this.layout.markup ? { kind: "markup", text: summary } : summary] : [name];
  }

  get head(): readonly Row[] {
    const anchors = this.aliases?.map((id): Span => ({ kind: "anchor", id }));
    return [[{ content: anchors?.length ? [...anchors, this.facts] : this.facts, colspan: 5, align: "left" }], HEADS];
  }

  get body(): readonly Row[] {
    const rows = this.subject.entry.fields.map((field) => fieldRow(field, this.layout));
    return this.preface ? [this.preface, ...rows] : rows;
  }
}

// A field's row in the table of its register.

import type { Value } from "../../model/registers/attribute-types.js";
import type { Field } from "../../model/registers/field.js";
import { effectsOf } from "../../model/registers/field.js";
import type { Effect } from "../../model/registers/side-effects.js";
import type { Labels } from "../labels.js";
import { withMarkup } from "../marked-lines.js";
import { BREAK, type Cell, type Content, type Row, type Span, spansOf } from "../table-data.js";
import { SHORT_COLUMNS } from "./field-columns.js";
import { cellOf, type Layout } from "./layout.js";
import { bitsOf, fieldResetText, valueText } from "./notation.js";
import { propertyCells } from "./property-columns.js";
import { withLinks } from "./register-links.js";
import type { Item } from "./subject.js";

export type Line = readonly Span[];

export const joinLines = (lines: readonly Line[]): Span[] =>
  lines.flatMap((line, at) => (at ? [BREAK, ...line] : line));

/** A description from the design. */
export function described(text: string, { entry }: Item, layout: Layout): Content {
  const { markup, design, markedLines, targets } = layout;
  if (markup) return design(text);
  const marked = markedLines && withMarkup(text, markedLines, (line) => spansOf(withLinks(line, entry, targets)));
  return marked ?? withLinks(text, entry, targets);
}

function valueLine(value: Value, width: number, { design, labels }: Layout, equals = " = "): Line {
  const said = value.description && value.description !== value.name ? spansOf(design(value.description)) : [];
  const usage = value.usage && ` (${labels.translate(value.usage)})`;
  const label = `${value.name}${usage}`.trim();
  const colon = label && said.length ? ": " : "";
  const text = value.value === null ? labels.word("others") : valueText(value, width);
  return [{ kind: "code", text }, `${equals}${label}${colon}`, ...said];
}

/** Where each register of a numbered run has its own enumerated values for a field, those of each. */
export function valuesByMember(field: Field, { entry, members }: Item): (readonly Value[])[] | undefined {
  if (!members || field.values.length) return undefined;
  const at = entry.fields.indexOf(field);
  const lists = members.map(({ fields }) => fields[at].values);
  return lists.some((values) => values.length) ? lists : undefined;
}

function memberLines(field: Field, item: Item, layout: Layout): Line[] {
  return (valuesByMember(field, item) ?? []).flatMap((values, at) => {
    const spans = values.flatMap((value, place) => [
      place ? ", " : ": ",
      ...valueLine(value, field.width, layout, "\u00a0=\u00a0"),
    ]);
    return spans.length ? [[{ kind: "emphasis", text: item.members?.[at].name ?? "" }, ...spans]] : [];
  });
}

function remarksOn(field: Field, effects: readonly Effect[], description: string, labels: Labels): string {
  const sentences = effects.map(({ sentence }) => sentence).filter(Boolean);
  sentences.push(...(field.$spec?.details?.notes ?? []));
  if (field.reserved && field.$named && (field.access || !description)) sentences.unshift("Reserved.");
  return sentences.map((sentence) => labels.translate(sentence)).join(" ");
}

/** The description of a field that has attributes, with what they add to it. */
function explained(field: Field, effects: readonly Effect[], description: string, item: Item, layout: Layout): Content {
  const title = field.$spec?.details?.title;
  const remarks = remarksOn(field, effects, description, layout.labels);
  if (!title && !remarks && !field.values.length && !valuesByMember(field, item))
    return described(description, item, layout);
  const texts = [title ?? "", description].filter(Boolean);
  const lines: Line[] = texts.map((text) => spansOf(described(text, item, layout)));
  if (remarks) lines.push([{ kind: "emphasis", text: remarks }]);
  for (const value of field.values) lines.push(valueLine(value, field.width, layout));
  return joinLines([...lines, ...memberLines(field, item, layout)]);
}

function withMarks(access: string, effects: readonly Effect[]): string {
  let text = access;
  for (const { mark } of effects) if (mark) text = text ? `${text} ${mark}` : mark;
  return text;
}

function usualCells(field: Field, item: Item, layout: Layout): (string | Cell)[] {
  const spec = field.$spec;
  const named = field.$named;
  const name: string | Cell = named ? field.name : { content: layout.labels.word("Reserved"), style: "default" };
  if (!spec) return [bitsOf(field), name, "", "", ""];
  const reset = named || field.reset_mask ? fieldResetText(field) : "";
  const description = named || !/^reserved\.?$/i.test(field.description) ? field.description : "";
  if (!spec.details && !item.members)
    return [bitsOf(field), name, field.access, reset, cellOf(described(description, item, layout))];
  const effects = effectsOf(field);
  const said = explained(field, effects, description, item, layout);
  return [bitsOf(field), name, withMarks(field.access, effects), reset, cellOf(said)];
}

export function fieldRow(field: Field, item: Item, layout: Layout): Row {
  const cells = usualCells(field, item, layout);
  const { ofFields } = layout.added;
  if (ofFields.length)
    cells.splice(SHORT_COLUMNS, 0, ...propertyCells(field.$spec?.details?.properties, ofFields, layout.labels));
  return cells;
}

// A field's row in the table of its register.

import type { Field } from "../../model/registers/field.js";
import { effectsOf } from "../../model/registers/field.js";
import type { Effect } from "../../model/registers/side-effects.js";
import type { Labels } from "../labels.js";
import { withMarkup } from "../marked-lines.js";
import { type Cell, type Content, type Row, spansOf } from "../table-data.js";
import { joinLines, memberValues, type SpanLine, valueLine, valuesByMember } from "./enumerations.js";
import { SHORT_COLUMNS } from "./field-columns.js";
import { cellOf, type Layout } from "./layout.js";
import { bitsOf, fieldResetText } from "./notation.js";
import { propertyCells } from "./property-columns.js";
import { withLinks } from "./register-links.js";
import type { Item } from "./subject.js";

/** A description from the design. */
export function described(text: string, { entry }: Item, layout: Layout): Content {
  const { markup, design, markedLines, targets } = layout;
  if (markup) return design(text);
  const marked = markedLines && withMarkup(text, markedLines, (line) => spansOf(withLinks(line, entry, targets)));
  return marked ?? withLinks(text, entry, targets);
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
  const lines: SpanLine[] = texts.map((text) => spansOf(described(text, item, layout)));
  if (remarks) lines.push([{ kind: "emphasis", text: remarks }]);
  for (const value of field.values) lines.push(valueLine(value, field.width, layout));
  return joinLines([...lines, ...memberValues(field, item, layout)]);
}

function withMarks(access: string, effects: readonly Effect[]): string {
  let text = access;
  for (const { mark } of effects) if (mark) text = text ? `${text} ${mark}` : mark;
  return text;
}

/** In a numbered run, a field may start at its register's number. */
function resetCell(field: Field, { entry, members }: Item): string {
  const second = members?.[1].fields[entry.fields.indexOf(field)];
  return second && second.reset !== field.reset ? "n" : fieldResetText(field);
}

function usualCells(field: Field, item: Item, layout: Layout): (string | Cell)[] {
  const spec = field.$spec;
  const named = field.$named;
  const name: string | Cell = named ? field.name : { content: layout.labels.word("Reserved"), style: "default" };
  if (!spec) return [bitsOf(field), name, "", "", ""];
  const reset = named || field.reset_mask ? resetCell(field, item) : "";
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

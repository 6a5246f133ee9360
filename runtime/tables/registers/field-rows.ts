// A field's row in the table of its register.

import type { Value } from "../../model/registers/attribute-types.js";
import type { Field } from "../../model/registers/field.js";
import { effectsOf } from "../../model/registers/field.js";
import type { Labels } from "../labels.js";
import { withMarkup } from "../marked-lines.js";
import { BREAK, type Cell, type Content, type Row, type Span, spansOf } from "../table-data.js";
import { cellOf, type Layout } from "./layout.js";
import { bitsOf, fieldResetText, valueText } from "./notation.js";
import { mentionsRegister, withLinks } from "./register-links.js";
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

function remarksOn(field: Field, description: string, labels: Labels): string {
  const sentences = [...effectsOf(field).flatMap(({ sentence }) => sentence || []), ...field.notes];
  if (field.reserved && field.$named && (field.access || !description)) sentences.unshift("Reserved.");
  return sentences.map((sentence) => labels.translate(sentence)).join(" ");
}

/** The description of a field that has more to it than most. */
function explained(field: Field, description: string, item: Item, layout: Layout): Cell {
  const lines: Line[] = [field.title, description]
    .filter(Boolean)
    .map((text) => spansOf(described(text, item, layout)));
  const remarks = remarksOn(field, description, layout.labels);
  if (remarks) lines.push([{ kind: "emphasis", text: remarks }]);
  for (const value of field.values) lines.push(valueLine(value, field.width, layout));
  return { content: joinLines([...lines, ...memberLines(field, item, layout)]) };
}

/** True if its row is its bits, name, access, reset and description, all as plain text. */
export function isPlain(field: Field, item: Item, { markup, targets, markedLines }: Layout): boolean {
  if (markup || field.reserved || field.values.length || field.$spec?.details) return false;
  if (markedLines && withMarkup(field.description, markedLines)) return false;
  if (mentionsRegister(field.description, item.entry, targets)) return false;
  return !item.members || !valuesByMember(field, item);
}

export function fieldRow(field: Field, item: Item, layout: Layout): Row {
  const spec = field.$spec;
  const named = field.$named;
  const name: string | Cell = named ? field.name : { content: layout.labels.word("Reserved"), style: "default" };
  if (!spec) return [bitsOf(field), name, "", "", ""];
  const reset = named || field.reset_mask ? fieldResetText(field) : "";
  const description = named || !/^reserved\.?$/i.test(field.description) ? field.description : "";
  if (!spec.details && !field.values.length && !valuesByMember(field, item))
    return [bitsOf(field), name, field.access, reset, cellOf(described(description, item, layout))];
  const marks = [field.access, ...effectsOf(field).map(({ mark }) => mark)];
  return [bitsOf(field), name, marks.filter(Boolean).join(" "), reset, explained(field, description, item, layout)];
}

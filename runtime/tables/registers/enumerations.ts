// A field's enumerated values, in its description.

import { ascending } from "../../jinja/comparisons.js";
import { groupsOf } from "../../model/groups-of.js";
import type { Value } from "../../model/registers/attribute-types.js";
import type { Field } from "../../model/registers/field.js";
import { sameData } from "../../model/registers/sameness.js";
import { BREAK, type SmallTable, type Span, spansOf } from "../table-data.js";
import type { Layout } from "./layout.js";
import { valueText } from "./notation.js";
import type { Item } from "./subject.js";

/** More values than this, side by side, are a second matrix. */
const MOST_COLUMNS = 10;

export type SpanLine = readonly Span[];

export const joinLines = (lines: readonly SpanLine[]): Span[] =>
  lines.flatMap((line, at) => (at ? [BREAK, ...line] : line));

function numberOf(value: Value, width: number, { labels }: Layout): Span {
  return { kind: "code", text: value.value === null ? labels.word("others") : valueText(value, width) };
}

/** Its name and its description, after some words. */
function meaningOf(value: Value, { design, labels }: Layout, before = ""): SpanLine {
  const said = value.description && value.description !== value.name ? spansOf(design(value.description)) : [];
  const usage = value.usage && ` (${labels.translate(value.usage)})`;
  const label = `${value.name}${usage}`.trim();
  const colon = label && said.length ? ": " : "";
  return [`${before}${label}${colon}`, ...said];
}

export function valueLine(value: Value, width: number, layout: Layout, equals = " = "): SpanLine {
  return [numberOf(value, width, layout), ...meaningOf(value, layout, equals)];
}

/** Where each register of a numbered run has its own enumerated values for a field, those of each. */
export function valuesByMember(field: Field, { entry, members }: Item): (readonly Value[])[] | undefined {
  if (!members || field.values.length) return undefined;
  const at = entry.fields.indexOf(field);
  const lists = members.map(({ fields }) => fields[at].values);
  return lists.some((values) => values.length) ? lists : undefined;
}

/** The values of one register of a run. */
interface MemberValues {
  readonly name: string;
  readonly values: readonly Value[];
}

/** Two values with the same key are the same bits. */
const keyOf = ({ value, mask }: Value): string => `${value} ${mask}`;

function memberLine({ name, values }: MemberValues, width: number, layout: Layout): SpanLine {
  const spans = values.flatMap((value, at) => [at ? ", " : ": ", ...valueLine(value, width, layout, "\u00a0=\u00a0")]);
  return [{ kind: "emphasis", text: name }, ...spans];
}

/** A row for each register that has any of some values, and a column for each of those. */
function matrixOf(all: readonly MemberValues[], columns: readonly Value[], width: number, layout: Layout): SmallTable {
  const keys = columns.map(keyOf);
  const narrowed = all.map(({ name, values }) => ({
    name,
    values: values.filter((value) => keys.includes(keyOf(value))),
  }));
  const members = narrowed.filter(({ values }) => values.length);
  const rows = members.map(({ name, values }) => {
    const meaningsAt = (key: string): SpanLine[] =>
      values.filter((value) => keyOf(value) === key).map((value) => meaningOf(value, layout));
    const label: SpanLine = [{ kind: "code", text: name }];
    return [label, ...keys.map((key) => joinLines(meaningsAt(key)))];
  });
  const head = [[layout.labels.word("Name")], ...columns.map((value) => [numberOf(value, width, layout)])];
  const lines = members.map((member) => memberLine(member, width, layout));
  const words = members.map(({ name, values }) => [name, ...values.map((value) => value.name)].join(" "));
  return { kind: "table", text: words.join(" "), head, rows, lines };
}

/** "Others" is last. */
const byValue = ({ value: a }: Value, { value: b }: Value): number =>
  a === null || b === null ? Number(a === null) - Number(b === null) : ascending(a, b);

/** Where the registers of a run differ in a field's values: those that they all have, and then a matrix of the rest. */
export function memberValues(field: Field, item: Item, layout: Layout): SpanLine[] {
  const lists = valuesByMember(field, item);
  if (!lists) return [];
  const shared = lists[0].filter((value) => lists.every((values) => values.some((other) => sameData(other, value))));
  const isOwn = (value: Value): boolean => !shared.some((other) => sameData(other, value));
  const members = lists.map((values, at) => ({ name: item.members?.[at].name ?? "", values: values.filter(isOwn) }));
  const own = members.flatMap(({ values }) => values);
  const columns = groupsOf(own, keyOf)
    .map(([value]) => value)
    .sort(byValue);
  const lines = shared.map((value) => valueLine(value, field.width, layout));
  for (let at = 0; at < columns.length; at += MOST_COLUMNS)
    lines.push([matrixOf(members, columns.slice(at, at + MOST_COLUMNS), field.width, layout)]);
  return lines;
}

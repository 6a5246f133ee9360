// Register tables in the default layout.
import { hex } from "../addresses.js";
import {
  BREAK,
  type Cell,
  type Column,
  type Content,
  type Row,
  type Span,
  type Subject,
  spansOf,
  type TableData,
} from "../tables/model.js";
import type { Field, Register, Value } from "./register.js";

export interface Layout {
  /** The design's text is AsciiDoc. */
  readonly markup: boolean;
  readonly design: (text: string) => Content;
  /** Of an offset in the map. */
  readonly digits: number;
  /** Registers lie in more than one region, so an offset must say which. */
  readonly regions: boolean;
}

/** One register, or all of an array. */
export type Item = readonly Register[];

const EFFECTS: ReadonlyMap<string, readonly [mark: string, sentence: string]> = new Map([
  ["ONE_TO_CLEAR", ["W1C", "Write 1 to clear."]],
  ["ONE_TO_SET", ["W1S", "Write 1 to set."]],
  ["ONE_TO_TOGGLE", ["W1T", "Write 1 to toggle."]],
  ["ZERO_TO_CLEAR", ["W0C", "Write 0 to clear."]],
  ["ZERO_TO_SET", ["W0S", "Write 0 to set."]],
  ["ZERO_TO_TOGGLE", ["W0T", "Write 0 to toggle."]],
  ["CLEAR", ["WC", "Any write clears it."]],
  ["SET", ["WS", "Any write sets it."]],
  ["ONCE", ["WOnce", "Only the first write after reset takes effect."]],
  ["MODIFY", ["", "A write may store another value."]],
  ["read CLEAR", ["RC", "Reading clears it."]],
  ["read SET", ["RS", "Reading sets it."]],
  ["read MODIFY", ["", "Reading changes it."]],
  ["read MODIFY_EXTERNAL", ["", "Reading has effects elsewhere."]],
]);
const LONGEST_SUMMARY = 200;
const CODE: Column = { style: "monospace" };
const NUMBER: Column = { align: "right", style: "monospace" };
const FIELD_COLUMNS = [NUMBER, CODE, CODE, NUMBER, {}];
const FIELD_HEADS = ["Bits", "Field Name", "Attr.", "Rst.", "Description"];
const COLON: Span = { kind: "markup", text: ": " };
const FIELD_ROLES = ["register-fields"];
const RESERVED: Cell = { content: "Reserved", style: "default" };

export const bitsOf = ({ lsb, width }: Field): string => (width === 1 ? `${lsb}` : `[${lsb + width - 1}:${lsb}]`);
export const resetOf = ({ reset }: Field, separator: string): string =>
  reset === null ? "X" : hex(reset, 1, separator);
const cellOf = (content: Content): string | Cell => (typeof content === "string" ? content : { content });

/** A description's first line or, of a long one, its first sentence. */
function summaryOf(text: string): string {
  const end = text.indexOf("\n");
  const line = end < 0 ? text : text.slice(0, end);
  return line.length <= LONGEST_SUMMARY ? line : (/^.{12,}?[.!?](?= +[A-Z])/.exec(line)?.[0] ?? line);
}

function valueText({ value, mask }: Value, width: number): string {
  if (value === null) return "others";
  if (mask === null) return value < 10 ? `${value}` : hex(value);
  const [bits, known] = [value, mask].map((each) => each.toString(2).padStart(width, "0").slice(-width));
  return `0b${Array.from(bits, (bit, at) => (known[at] === "1" ? bit : "x")).join("")}`;
}

function fieldRow(field: Field, { design }: Layout): Row {
  const { access, description, values, write_effect, read_effect } = field;
  if (field.reserved)
    return [
      bitsOf(field),
      RESERVED,
      "",
      "",
      !description || /^reserved\.?$/i.test(description) ? "" : cellOf(design(description)),
    ];
  if (!values.length && !write_effect && !read_effect) {
    return [bitsOf(field), field.name, access, resetOf(field, "_"), cellOf(design(description))];
  }
  const effects = [write_effect, read_effect && `read ${read_effect}`]
    .filter(Boolean)
    .map((name) => EFFECTS.get(name) ?? ["", name]);
  const lines: (readonly Span[])[] = description ? [spansOf(design(description))] : [];
  if (effects.length) lines.push([{ kind: "emphasis", text: effects.map(([, sentence]) => sentence).join(" ") }]);
  for (const each of values) {
    const said = each.description && each.description !== each.name ? spansOf(design(each.description)) : [];
    const label = `${each.name}${each.usage && ` (${each.usage})`}`.trim();
    lines.push([
      { kind: "code", text: valueText(each, field.width) },
      ` = ${label}${label && said.length ? ": " : ""}`,
      ...said,
    ]);
  }
  const content = lines.flatMap((line, at) => (at ? [BREAK, ...line] : line));
  const marks = [access, ...effects.map(([mark]) => mark)].filter(Boolean).join(" ");
  return [bitsOf(field), field.name, marks, resetOf(field, "_"), { content }];
}

/** Such as `n = 0 to 7`; for named indices, their names. */
function indexText({ array }: Register): string {
  const ranges = (array?.dimensions ?? []).map(({ letter, indices }) => {
    const counted = indices.every((index, at) => index === `${Number(indices[0]) + at}`);
    return `${letter} = ${counted ? `${indices[0]} to ${indices.at(-1)}` : `${indices.join(", ")}, counted from 0`}`;
  });
  return ranges.join("; ");
}

/** Such as ` + 0x4 × n`. */
function strideText({ array }: Register): string {
  const terms = (array?.dimensions ?? []).map(({ letter, stride, indices }) => {
    const fromOther = Number(indices[0]) > 0 && indices.every((index, at) => index === `${Number(indices[0]) + at}`);
    return ` + ${hex(stride)} × ${fromOther ? `(${letter} − ${indices[0]})` : letter}`;
  });
  return terms.join("");
}

export const nameOf = (item: Item): string => (item.length > 1 && item[0].array?.name) || item[0].name;
const descriptionOf = (item: Item): string => (item.length > 1 && item[0].array?.description) || item[0].description;

export function mapTable(items: readonly Item[], layout: Layout, linkTo?: (item: Item) => string): TableData {
  const body: Row[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const first = item[0];
    if (layout.regions && first.region !== items[at - 1]?.[0].region) {
      const base = hex(BigInt(first.address) - BigInt(first.offset), 8);
      body.push([
        { content: `${first.region.name ?? "Region"} at ${base}`, colspan: 3, align: "left", style: "header" },
      ]);
    }
    const summary = summaryOf(descriptionOf(item));
    body.push([
      hex(first.offset, layout.digits) + (item.length > 1 ? strideText(first) : ""),
      linkTo ? { content: [{ kind: "link", text: nameOf(item), target: linkTo(item) }] } : nameOf(item),
      cellOf(layout.design(item.length > 1 ? `${summary} (${indexText(first)})` : summary)),
    ]);
  }
  return {
    roles: ["register-map"],
    autowidth: true,
    columns: [NUMBER, CODE, {}],
    head: [["Offset", "Name", "Description"]],
    body,
  };
}

function factsOf({ registers, instances }: Subject, layout: Layout, addressed: boolean): string {
  const first = registers[0];
  const { reset, size } = first;
  const stride = registers.length > 1 ? strideText(first) : "";
  let facts = `Register Offset ${hex(first.offset, layout.digits)}${stride}${stride && ` (${indexText(first)})`}`;
  if (layout.regions) facts += ` in ${first.region.name ?? "its region"}`;
  if (addressed && instances.length === 1) facts += `, address ${hex(first.address, 8)}${stride}`;
  facts += `, ${size} bits`;
  if (reset !== null) facts += `, reset ${hex(reset, Math.ceil(size / 4))}`;
  return first.alternate_of ? `${facts}, another view of ${first.alternate_of}` : facts;
}

/** `addressed` says that the subject has every instance, so that a lone one's address can be shown. */
export function fieldTable(id: string | undefined, subject: Subject, layout: Layout, addressed: boolean): TableData {
  const { registers } = subject;
  const description = descriptionOf(registers);
  const summary = summaryOf(description);
  const name: Span = { kind: "code", text: nameOf(registers) };
  const body = registers[0].fields.map((field) => fieldRow(field, layout));
  const more = description.slice(summary.length).trim();
  if (more)
    body.unshift([
      {
        content: layout.design(description[summary.length] === "\n" ? more : description),
        colspan: 5,
        align: "left",
        style: "default",
      },
    ]);
  return {
    id,
    title: summary ? [name, COLON, layout.markup ? { kind: "markup", text: summary } : summary] : [name],
    roles: FIELD_ROLES,
    autowidth: true,
    columns: FIELD_COLUMNS,
    head: [[{ content: factsOf(subject, layout, addressed), colspan: 5, align: "left" }], FIELD_HEADS],
    body,
    subject,
  };
}

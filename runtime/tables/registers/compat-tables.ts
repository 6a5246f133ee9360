// Register tables in the layout of SiFive's Python release.
import { hex } from "../../model/hex.js";
import type { RegisterEntry } from "../../model/registers/entry.js";
import type { Field } from "../../model/registers/field.js";
import type { Register } from "../../model/registers/register.js";
import { type Cell, type Content, markup, type Row, type TableData } from "../table-data.js";
import type { Layout } from "./layout.js";
import { bitsOf } from "./notation.js";

const LOOK = { roles: ["sifive-wide-caption"], autowidth: true };
const heading = (content: Content, colspan?: number): Cell => ({ content, colspan, style: "header" });

export function compatMapTable(registers: readonly Register[], { design, digits }: Layout): TableData {
  return {
    ...LOOK,
    columns: [{ align: "right", style: "monospace" }, { style: "monospace" }, {}],
    head: [["Offset", "Name", "Description"].map((content) => ({ content, align: "center" }))],
    body: registers.map(({ offset, name, description }) => [
      { content: markup(hex(offset, digits)) },
      { content: design(name) },
      { content: design(description) },
    ]),
  };
}

/** The release prints a reset as it is given, even one that does not fit. */
function resetText({ reset, $spec }: Field): string {
  return reset === null ? "X" : hex($spec?.reset ?? reset, 1, "");
}

function fieldRow(field: Field, { design }: Layout): Row {
  const { name, access, description, $spec } = field;
  const reserved = !$spec || name === "reserved" || $spec.details?.reserved === true;
  return [
    { content: markup(bitsOf(field)), align: "center" },
    reserved ? { content: "Reserved", style: "default" } : { content: design(name), style: "monospace" },
    { content: reserved ? "" : access, style: "monospace" },
    { content: reserved ? "" : resetText(field), align: "right", style: "monospace" },
    { content: reserved ? "" : design(description), style: "asciidoc" },
  ];
}

export function compatFieldTable({ name, description, offset, fields }: RegisterEntry, layout: Layout): TableData {
  return {
    ...LOOK,
    title: layout.markup ? markup(`\`${name}\`: ${description} `) : [{ kind: "code", text: name }, ": ", description],
    columns: [{}, {}, {}, {}, {}],
    head: [],
    body: [
      [heading(layout.design(`${name} Register Fields`), 5)],
      [heading("Register Offset", 2), { content: markup(hex(offset)), colspan: 3, style: "monospace" }],
      ["Bits", "Field Name", "Attr.", "Rst.", "Description"].map((text) => heading(text)),
      ...fields.map((field) => fieldRow(field, layout)),
    ],
  };
}

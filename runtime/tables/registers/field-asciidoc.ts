// A table of fields as AsciiDoc: the text that `tableToAsciiDoc` gives, with no cells made for the usual rows.

import type { Field } from "../../model/registers/field.js";
import { contentText, opening, rowText, tableToAsciiDoc } from "../asciidoc-table.js";
import { escapeAsciiDoc } from "../escape.js";
import { fieldRow, isPlain } from "./field-rows.js";
import { type FieldTable, HEADS, LOOK } from "./field-table.js";
import { bitsOf, fieldResetText } from "./notation.js";

const OPENING = `${opening(LOOK, true, true)}5+<|`;
const AFTER_FACTS = ` ${rowText(HEADS, "\n", "h")}\n`;

function plainRowText(field: Field): string {
  const { access } = field;
  const name = escapeAsciiDoc(field.name, true);
  const attributes = access === "RW" || access === "RO" ? access : escapeAsciiDoc(access, true);
  const description = escapeAsciiDoc(field.description, true);
  return `\n|${bitsOf(field)}\n|${name}\n|${attributes}\n|${fieldResetText(field)}\n|${description}\n`;
}

export function fieldTableToAsciiDoc(table: FieldTable): string {
  const { id, subject, layout, preface } = table;
  if (!id || !table.isUsual) return tableToAsciiDoc(table, true);
  const title = contentText(table.title, false);
  const facts = escapeAsciiDoc(table.facts, true);
  let text = `\n[[${id}]]\n.${title}\n${OPENING}${facts}${AFTER_FACTS}`;
  if (preface) text += `${rowText(preface, "\n", "")}\n`;
  const { fields } = table;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (!field.$spec) text += `\n|${bitsOf(field)}\nd|Reserved\n|\n|\n|\n`;
    else if (isPlain(field, subject, layout)) text += plainRowText(field);
    else text += `${rowText(fieldRow(field, subject, layout), "\n", "")}\n`;
  }
  return `${text}\n|===\n\n`;
}

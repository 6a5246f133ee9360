// Puts a table, or a text of the design's, into the document.

import { flat, str } from "../jinja/printing.js";
import { contentText, tableToAsciiDoc } from "../tables/asciidoc-table.js";
import { withMarkup } from "../tables/marked-lines.js";
import type { TableData } from "../tables/table-data.js";
import type { DocumentEnvironment, DocumentRun } from "./document-run.js";

/** The text that stands for a table in the document. */
export function writeTable(run: DocumentRun, table: TableData): string {
  run.wroteTable = true;
  return run.options.takeTable?.(table) ?? flat(tableToAsciiDoc(table, !run.compat));
}

/**
 * A description from the design, as generated tables show it: escaped, unless the config says that it is AsciiDoc.
 * @filter design_text
 */
export function designText(env: DocumentEnvironment, value: unknown): string {
  const { run } = env;
  const text = str(value);
  return run.markup ? text : contentText(withMarkup(text, run.markedLines) ?? text, true);
}

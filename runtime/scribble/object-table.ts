// A table with a row for each object.

import { truthy } from "../jinja/comparisons.js";
import { dictEntries } from "../jinja/dict.js";
import { call } from "../jinja/dynamic-calls.js";
import { toArray, unpack } from "../jinja/iteration.js";
import { str } from "../jinja/printing.js";
import { isAbsent, isDict, isText } from "../jinja/values.js";
import { getPath } from "../model/elements.js";
import { withMarkup } from "../tables/marked-lines.js";
import type { DocumentEnvironment } from "./document-run.js";
import { headerCell, TableCell, table } from "./table-builders.js";

export class ObjectColumn {
  constructor(
    readonly $head: unknown,
    /** A path, or a macro. */
    readonly $source: unknown,
    readonly $isOptional = false,
    readonly $isShown = true,
    /** It holds names, which are never AsciiDoc. */
    readonly $isCode = false,
  ) {}
}

/**
 * A column of an `ObjectTable`. `value` is a path, or a macro that takes the object. An `optional` column is left out
 * if it would be empty, and any column is unless `when`.
 * @global Column
 * @takes when=probe
 */
export function column(
  head: unknown,
  value: unknown,
  align: unknown = null,
  style: unknown = null,
  width: unknown = null,
  optional: unknown = false,
  when: unknown = true,
): ObjectColumn {
  const cell = headerCell(head, 1, 1, align, null, style, width);
  return new ObjectColumn(cell, value, truthy(optional), truthy(when), cell.$column.style === "monospace");
}

function columnOf(given: unknown): ObjectColumn {
  if (given instanceof ObjectColumn) return given;
  const [head, source] = unpack(given, 2);
  return new ObjectColumn(head, source);
}

function cellIn(env: DocumentEnvironment, object: unknown, { $source, $isCode }: ObjectColumn): unknown {
  if (!isText($source)) return call(env, $source, [object]);
  const found = getPath(object, $source);
  if (isAbsent(found) || found === "") return "";
  if (env.run.markup && !$isCode) return found;
  const text = str(found);
  return new TableCell({ content: withMarkup(text, env.run.markedLines) ?? text });
}

/**
 * A table with a row for each object. Each of `columns` is a `Column`, or pairs a head with a path or a macro.
 * @global ObjectTable
 * @takes objects=list
 */
export function objectTable(
  env: DocumentEnvironment,
  title: unknown,
  objects: unknown,
  columns: unknown,
  referenceId: unknown = null,
): string {
  const listed = Array.from(isDict(columns) ? dictEntries(columns) : toArray(columns), columnOf);
  const wanted = listed.filter(({ $isShown }) => $isShown);
  const rows = Array.from(toArray(objects), (object) => wanted.map((each) => cellIn(env, object, each)));
  const isShown = wanted.map(({ $isOptional }, at) => !$isOptional || rows.some((row) => row[at] !== ""));
  const shown = <T>(cells: readonly T[]): T[] => cells.filter((_, at) => isShown[at]);
  const heads = wanted.map(({ $head }) => $head);
  return table(env, title, shown(heads), rows.map(shown), referenceId);
}

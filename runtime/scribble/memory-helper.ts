import { toArray, unpack } from "../jinja/iteration.js";
import { str } from "../jinja/printing.js";
import { isAbsent, isDict, isInt, wrongType } from "../jinja/values.js";
import { getPath } from "../model/elements.js";
import { memoryMap, type NotedRange } from "../tables/memory-table.js";
import { markup } from "../tables/table-data.js";
import type { DocumentEnvironment } from "./document-run.js";
import { idFor, optionalText } from "./figures.js";
import { writeTable } from "./write-table.js";

function partOf(base: unknown, top: unknown, notes: unknown): NotedRange {
  if (!isInt(base) || !isInt(top)) throw wrongType(isInt(base) ? top : base, "a section's base and top, as integers");
  return { base, top, notes: isAbsent(notes) ? "" : str(notes) };
}

function readPart(section: unknown): NotedRange {
  if (isDict(section)) return partOf(getPath(section, "base"), getPath(section, "top"), getPath(section, "notes"));
  const [base, top, notes] = unpack(section, 3);
  return partOf(base, top, notes);
}

/**
 * The memory map of some devices or regions. A gap is Reserved in an object model or where the design says so, and
 * otherwise Not described. `sections` lists `(base, top, notes)` for a column of notes; `links` gives the id that each
 * type of device links to.
 * @global MemoryTable
 * @takes elements=list
 */
export function memoryTable(
  env: DocumentEnvironment,
  title: unknown,
  elements: unknown,
  referenceId: unknown = null,
  sections: unknown = null,
  links: unknown = null,
): string {
  const { run } = env;
  const parts = toArray(sections ?? []).map(readPart);
  const targetOf = (type: string): string | undefined =>
    isDict(links) ? optionalText((links as Record<string, unknown>)[type]) : undefined;
  const table = memoryMap(toArray(elements), parts, { labels: run.labels, markup: run.markup, targetOf });
  const caption = optionalText(title);
  return writeTable(run, {
    ...table,
    id: idFor(env, referenceId, "tab", caption),
    title: caption && markup(caption),
    roles: [run.compat ? "sifive-wide-caption" : "memory-map"],
  });
}

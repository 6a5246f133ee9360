import { add, subtract } from "../../jinja/arithmetic.js";
import { toArray, unpack } from "../../jinja/sequence.js";
import { str } from "../../jinja/text.js";
import { type Int, isAbsent, isDict, isInt, wrongType } from "../../jinja/values.js";
import { type AddressRange, byBase, hex, rangesOf, regionsOf } from "../addresses.js";
import { deviceName, deviceTitle } from "../blocks.js";
import type { DocumentEnvironment } from "../document-run.js";
import { getPath, typesOf } from "../elements.js";
import { idFor, optionalText } from "../figures.js";
import type { MemoryRegion } from "../model.js";
import { writeTable } from "./asciidoc.js";
import { type Cell, type Content, markup } from "./model.js";

interface Line extends AddressRange {
  readonly attributes: string;
  readonly description: Content;
}

interface Part extends AddressRange {
  readonly notes: string;
}

const FLAGS = { R: "readable", W: "writeable", X: "executable", C: "cacheable", A: "atomics" };

function describe(env: DocumentEnvironment, element: unknown, region: MemoryRegion, links: unknown): Content {
  const name = deviceName(element);
  const title = element === region || !typesOf(element).length ? name : deviceTitle(element);
  const several = regionsOf(element).length > 1;
  const detail = [title === name ? "" : name, several ? region.name : "", region.description];
  const words = [...new Set(detail.filter((word) => word && word.toLowerCase() !== title.toLowerCase()))].join(", ");
  const rest = words && ` (${words})`;
  const target = isDict(links) ? optionalText((links as Record<string, unknown>)[typesOf(element)[0]]) : undefined;
  return [
    target ? { kind: "link", text: title, target } : title,
    env.run.markup ? { kind: "markup", text: rest } : rest,
  ];
}

function readPart(section: unknown): Part {
  const [base, top, notes] = isDict(section)
    ? ["base", "top", "notes"].map((key) => getPath(section, key))
    : unpack(section, 3);
  if (!isInt(base) || !isInt(top)) throw wrongType(isInt(base) ? top : base, "a section's base and top, as integers");
  return { base, top, notes: isAbsent(notes) ? "" : str(notes) };
}

/** Adds a Reserved line for each gap, cut where a section starts or ends. */
function withGaps(lines: readonly Line[], parts: readonly Part[]): Line[] {
  const edges = parts.flatMap(({ base, top }) => [base, add(top, 1) as Int]).sort((a, b) => (a < b ? -1 : 1));
  const all: Line[] = [];
  let next = edges.length && !(lines[0]?.base < edges[0]) ? edges[0] : lines[0]?.base;
  const reserveUpTo = (end: Int): void => {
    for (const edge of [...edges.filter((each) => each < end), end]) {
      if (!(edge > next)) continue;
      all.push({ base: next, top: subtract(edge, 1) as Int, attributes: "", description: "Reserved" });
      next = edge;
    }
  };
  for (const line of lines) {
    reserveUpTo(line.base);
    all.push(line);
    if (line.top >= next) next = add(line.top, 1) as Int;
  }
  if (edges.length) reserveUpTo(edges[edges.length - 1]);
  return all;
}

/**
 * The memory map of some devices or regions, with gaps as Reserved. `sections` lists `(base, top, notes)` for a column
 * of notes; `links` gives the id that each type of device links to.
 * @global MemoryTable
 */
export function memoryTable(
  env: DocumentEnvironment,
  title: unknown,
  elements: unknown,
  referenceId: unknown = null,
  sections: unknown = null,
  links: unknown = null,
): string {
  const parts = toArray(sections ?? []).map(readPart);
  const used = toArray(elements).flatMap((element) =>
    regionsOf(element).flatMap((region) => {
      const attributes = Object.entries(FLAGS)
        .map(([letter, key]) => (region.permissions?.[key] ? letter : ""))
        .join("");
      return rangesOf(region).map((range) => ({
        ...range,
        attributes,
        description: describe(env, element, region, links),
      }));
    }),
  );
  const lines = withGaps(used.sort(byBase), parts);
  const digits = lines.reduce((most, { top }) => Math.max(most, Math.ceil(top.toString(16).length / 2) * 2), 8);
  const owners = lines.map(({ base }) => parts.find((part) => part.base <= base && base <= part.top));
  const notes = (at: number): Cell[] => {
    const part = owners[at];
    if (!parts.length || (part && owners[at - 1] === part)) return [];
    let rowspan = 1;
    while (part && owners[at + rowspan] === part) rowspan++;
    return [{ content: markup(part?.notes ?? ""), rowspan }];
  };
  const heads = ["Base", "Top", "Attr.", "Description", ...(parts.length ? ["Notes"] : [])];
  const caption = optionalText(title);
  return writeTable(env.run, {
    id: idFor(env, referenceId, "tab", caption),
    title: caption && markup(caption),
    roles: [env.run.compat ? "sifive-wide-caption" : "memory-map"],
    autowidth: true,
    columns: heads.map((_, at) => (at < 3 ? { align: at < 2 ? "right" : undefined, style: "monospace" } : {})),
    head: [heads],
    body: lines.map((line, at) => [
      hex(line.base, digits),
      hex(line.top, digits),
      line.attributes,
      { content: line.description },
      ...notes(at),
    ]),
  });
}

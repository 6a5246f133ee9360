import { add, subtract } from "../jinja/arithmetic.js";
import { ascending } from "../jinja/comparisons.js";
import type { Int } from "../jinja/values.js";
import { added } from "../model/added-keys.js";
import { type AddressRange, byBase, merged, rangesOf, regionsOf, unitBitsOf } from "../model/addresses.js";
import type { Device, MemoryRegion } from "../model/design-model.js";
import { deviceName, deviceTitle } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import { groupsOf } from "../model/groups-of.js";
import { hex } from "../model/hex.js";
import { surveyOf } from "../model/registers/survey.js";
import type { Labels } from "./labels.js";
import type { Phrase } from "./phrases.js";
import { viewText } from "./registers/notation.js";
import { type Cell, type Column, type Content, markup, type Row, type TableData } from "./table-data.js";

interface MapLine extends AddressRange {
  readonly attributes: string;
  readonly description: Content;
  /** A gap of which the design says nothing. */
  readonly isUnknown?: boolean;
}

/** Some addresses, with what a column of notes says of them. */
export interface NotedRange extends AddressRange {
  readonly notes: string;
}

export interface MemoryLayout {
  readonly labels: Labels;
  /** The design's text is AsciiDoc. */
  readonly markup: boolean;
  /** The id that a type of device links to. */
  readonly targetOf: (type: string) => string | undefined;
}

/** More gaps than this, of which the design says nothing, are one row. */
const MOST_UNKNOWN = 8;
const FLAGS = { R: "readable", W: "writeable", X: "executable", C: "cacheable", A: "atomics" };

function describe(element: unknown, region: MemoryRegion, layout: MemoryLayout): Content {
  const name = deviceName(element);
  const titleIsList = added(element as Device, "titleIsList");
  const alternateOf = added(element as Device, "alternateOf");
  const title = element === region || titleIsList || !typesOf(element).length ? name : deviceTitle(element);
  const { labels } = layout;
  const several = regionsOf(element).length > 1;
  const detail = [
    title === name ? "" : name,
    several ? region.name : "",
    region.description,
    ...[added(region, "usage"), added(region, "lane")].map((word) => word && labels.translate(word)),
    alternateOf && labels.say("another view of {other}", { other: alternateOf }),
    added(region, "sizeUnknown") && !surveyOf(region).count ? labels.word("size not given") : "",
  ];
  const beyondTitle = detail.filter((word) => word && `${word}`.toLowerCase() !== title.toLowerCase());
  const words = [...new Set(beyondTitle)].join(", ");
  const rest = words && ` (${words})`;
  const target = layout.targetOf(typesOf(element)[0]);
  return [
    target ? { kind: "link", text: title, target } : title,
    layout.markup ? { kind: "markup", text: rest } : rest,
  ];
}

/** Addresses that belong together: those of one map, in one remap state. */
interface Space {
  readonly heading: string;
  readonly lines: MapLine[];
}

interface Owned {
  readonly element: unknown;
  readonly region: MemoryRegion;
}

const after = ({ top }: AddressRange): Int => add(top, 1) as Int;

/** Adds a line for each gap, cut where a section or a reserved range starts or ends. */
function withGaps(
  lines: readonly MapLine[],
  parts: readonly NotedRange[],
  regions: readonly MemoryRegion[],
  labels: Labels,
): MapLine[] {
  const reserved = merged(regions.flatMap((region) => rangesOf(region, "reservedSets")));
  // An object model lists all that is on its bus. Other formats may leave things out.
  const isComplete = regions.every((region) => !added(region, "format"));
  const edges = [...parts, ...reserved].flatMap((range) => [range.base, after(range)]).sort(ascending);
  const all: MapLine[] = [];
  const startsWithLine = !edges.length || lines[0]?.base < edges[0];
  let next = startsWithLine ? lines[0]?.base : edges[0];
  const fillUpTo = (end: Int): void => {
    for (const edge of [...edges.filter((each) => each < end), end]) {
      if (!(edge > next)) continue;
      const isReserved = isComplete || reserved.some(({ base, top }) => base <= next && next <= top);
      const description = labels.word(isReserved ? "Reserved" : "Not described");
      all.push({ base: next, top: subtract(edge, 1) as Int, attributes: "", description, isUnknown: !isReserved });
      next = edge;
    }
  };
  for (const line of lines) {
    fillUpTo(line.base);
    all.push(line);
    if (line.top >= next) next = after(line);
  }
  if (edges.length) fillUpTo(edges[edges.length - 1]);
  return all;
}

function headingOf({ region }: Owned, labels: Labels): string {
  const addressSpace = added(region, "addressSpace");
  const view = added(region, "view");
  const unitBits = unitBitsOf(region);
  const words = [
    addressSpace && labels.say("map {map}", { map: addressSpace }),
    view && labels.say("only in {view}", { view: viewText(view, labels) }),
    unitBits !== 8 && labels.say("each address counts {bits} bits", { bits: unitBits }),
  ];
  return words
    .filter(Boolean)
    .join("; ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

function linesOf({ element, region }: Owned, layout: MemoryLayout): MapLine[] {
  const letters = Object.entries(FLAGS).map(([letter, key]) => (region.permissions?.[key] ? letter : ""));
  const description = describe(element, region, layout);
  return rangesOf(region).map((range) => ({ ...range, attributes: letters.join(""), description }));
}

function rowsOf({ heading, lines: all }: Space, parts: readonly NotedRange[], digits: number, labels: Labels): Row[] {
  const described = all.filter(({ isUnknown }) => !isUnknown);
  const hasManyGaps = !parts.length && all.length - described.length > MOST_UNKNOWN;
  const lines = hasManyGaps ? described : all;
  const owners = lines.map(({ base }) => parts.find((part) => part.base <= base && base <= part.top));
  const notes = (at: number): Cell[] => {
    const part = owners[at];
    if (!parts.length || (part && owners[at - 1] === part)) return [];
    let rowspan = 1;
    while (part && owners[at + rowspan] === part) rowspan++;
    return [{ content: markup(part?.notes ?? ""), rowspan }];
  };
  const rows = lines.map(
    ({ base, top, attributes, description }, at): Row => [
      hex(base, digits),
      hex(top, digits),
      attributes,
      { content: description },
      ...notes(at),
    ],
  );
  if (hasManyGaps) {
    const others: Cell = { content: labels.word("All other addresses"), colspan: 3, align: "left", style: "default" };
    rows.push([others, labels.word("Not described")]);
  }
  const head: Cell = { content: heading, colspan: parts.length ? 5 : 4, align: "left", style: "header" };
  return heading && rows.length ? [[head], ...rows] : rows;
}

const unheadedFirst = (a: Space, b: Space): number => (a.heading ? 1 : 0) - (b.heading ? 1 : 0);

function spacesOf(owned: readonly Owned[], parts: readonly NotedRange[], layout: MemoryLayout): Space[] {
  const { labels } = layout;
  const groups = owned.length ? groupsOf(owned, (each) => headingOf(each, labels)) : [[]];
  const spaces = groups.map((members): Space => {
    const lines = members.flatMap((member) => linesOf(member, layout)).sort(byBase);
    const regions = members.map(({ region }) => region);
    return {
      heading: members.length ? headingOf(members[0], labels) : "",
      lines: withGaps(lines, parts, regions, labels),
    };
  });
  return spaces.sort(unheadedFirst);
}

/** The hexadecimal digits of the highest address, in whole bytes, and 8 at least. */
function addressDigits(spaces: readonly Space[]): number {
  let digits = 8;
  for (const { top } of spaces.flatMap(({ lines }) => lines)) {
    const bytes = Math.ceil(top.toString(16).length / 2);
    digits = Math.max(digits, bytes * 2);
  }
  return digits;
}

/** Base and top, then the attributes, then words. */
function columnAt(at: number): Column {
  if (at < 2) return { align: "right", style: "monospace" };
  return at === 2 ? { align: undefined, style: "monospace" } : {};
}

/** The memory map of some devices or regions. */
export function memoryMap(
  elements: readonly unknown[],
  parts: readonly NotedRange[],
  layout: MemoryLayout,
): Pick<TableData, "autowidth" | "columns" | "head" | "body"> {
  const owned = elements.flatMap((element) => regionsOf(element).map((region) => ({ element, region })));
  const spaces = spacesOf(owned, parts, layout);
  const digits = addressDigits(spaces);
  const phrases: Phrase[] = ["Base", "Top", "Attr.", "Description"];
  if (parts.length) phrases.push("Notes");
  const heads = phrases.map((phrase) => layout.labels.word(phrase));
  return {
    autowidth: true,
    columns: heads.map((_, at) => columnAt(at)),
    head: [heads],
    body: spaces.flatMap((space) => rowsOf(space, parts, digits, layout.labels)),
  };
}

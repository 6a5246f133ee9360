// The table of a device's offsets, names and descriptions, in the default layout.
import { hex } from "../addresses.js";
import type { Row, TableData } from "../tables/model.js";
import { CODE, cellOf, type Item, type Layout, NUMBER, type Site } from "./layout.js";
import { indexText, strideText, summaryOf, viewText } from "./notation.js";

/** A heading names the address of each instance, up to this many. */
const MOST_BASES = 4;

const headingRow = (content: string): Row => [{ content, colspan: 3, align: "left", style: "header" }];

function regionText({ region, instances }: Site): string {
  const placed = instances.filter(({ base }) => base !== undefined);
  const bases = placed.map(({ name, base }) => `${hex(base, 8)}${instances.length > 1 ? ` in ${name}` : ""}`);
  let text = region.name ?? "Region";
  if (bases.length) text += ` at ${bases.slice(0, MOST_BASES).join(", ")}${bases.length > MOST_BASES ? ", …" : ""}`;
  return region.view ? `${text}, only in ${viewText(region.view)}` : text;
}

function descriptionOf({ entry }: Item): string {
  const summary = summaryOf(entry.description);
  const other = entry.details?.alternateOf;
  const remarks = [indexText(entry), other && `another view of ${other}`].filter(Boolean);
  return remarks.length ? `${summary} (${remarks.join("; ")})`.trimStart() : summary;
}

/** `links` has the id that each item's name leads to. */
export function mapTable(items: readonly Item[], layout: Layout, links?: readonly string[]): TableData {
  const body: Row[] = [];
  let lastView = "";
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const { entry } = item;
    const { name } = entry;
    if (layout.regions && item.site !== items[at - 1]?.site) {
      body.push(headingRow(regionText(item.site)));
      lastView = "";
    }
    const view = entry.details?.view ? viewText(entry.details.view) : "";
    if (view && view !== lastView) body.push(headingRow(`In ${view}`));
    lastView = view;
    body.push([
      hex(entry.offset, layout.digits) + strideText(entry),
      links ? { content: [{ kind: "link", text: name, target: links[at] }] } : name,
      cellOf(layout.design(entry.array || entry.details ? descriptionOf(item) : summaryOf(entry.description))),
    ]);
  }
  return {
    roles: ["register-map"],
    autowidth: true,
    columns: [NUMBER, CODE, {}],
    head: [["Offset", "Name", "Description"]],
    body,
    listsRegisters: true,
  };
}

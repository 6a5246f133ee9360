// The table of a device's offsets, names and descriptions, in the default layout.

import { added } from "../../model/added-keys.js";
import { hex } from "../../model/hex.js";
import type { Labels } from "../labels.js";
import type { Row, TableData } from "../table-data.js";
import { CODE, NUMBER, PROSE } from "./field-columns.js";
import { cellOf, type Layout } from "./layout.js";
import { indexText, strideText, summaryOf, viewText } from "./notation.js";
import { propertyCells } from "./property-columns.js";
import type { Item, Site } from "./subject.js";

/** A heading names the address of each instance, up to this many. */
const MOST_BASES = 4;

const headingRow = (content: string, colspan: number): Row => [{ content, colspan, align: "left", style: "header" }];

function regionText({ region, instances }: Site, labels: Labels): string {
  const placed = instances.filter(({ base }) => base !== undefined);
  const bases = placed.map(({ name, base }) =>
    instances.length > 1 ? labels.say("{what} in {place}", { what: hex(base, 8), place: name }) : hex(base, 8),
  );
  const addresses = bases.slice(0, MOST_BASES).join(", ") + (bases.length > MOST_BASES ? ", …" : "");
  const name = region.name ?? labels.word("Region");
  const text = addresses ? labels.say("{region} at {addresses}", { region: name, addresses }) : name;
  const view = added(region, "view");
  return view ? `${text}, ${labels.say("only in {view}", { view: viewText(view, labels) })}` : text;
}

function descriptionOf({ entry }: Item, labels: Labels): string {
  const summary = summaryOf(entry.description);
  const other = entry.details?.alternateOf;
  const remarks = [indexText(entry, labels), other && labels.say("another view of {other}", { other })].filter(Boolean);
  return remarks.length ? `${summary} (${remarks.join("; ")})`.trimStart() : summary;
}

/** `links` has the id that each item's name leads to. */
export function mapTable(items: readonly Item[], layout: Layout, links?: readonly string[]): TableData {
  const { labels } = layout;
  const added = layout.added.ofRegisters;
  const columns = [NUMBER, CODE, ...added.map(() => PROSE), PROSE];
  const body: Row[] = [];
  let lastView = "";
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const { entry } = item;
    const { name } = entry;
    if (layout.regions && item.site !== items[at - 1]?.site) {
      body.push(headingRow(regionText(item.site, labels), columns.length));
      lastView = "";
    }
    const view = entry.details?.view ? viewText(entry.details.view, labels) : "";
    if (view && view !== lastView) body.push(headingRow(labels.say("In {view}", { view }), columns.length));
    lastView = view;
    const description = entry.array || entry.details ? descriptionOf(item, labels) : summaryOf(entry.description);
    body.push([
      hex(entry.offset, layout.digits) + strideText(entry),
      links ? { content: [{ kind: "link", text: name, target: links[at] }] } : name,
      ...propertyCells(entry.details?.properties, added, labels),
      cellOf(layout.design(description)),
    ]);
  }
  return {
    roles: ["register-map"],
    autowidth: true,
    columns,
    head: [
      [labels.word("Offset"), labels.word("Name"), ...added.map(({ heading }) => heading), labels.word("Description")],
    ],
    body,
    listsRegisters: true,
  };
}

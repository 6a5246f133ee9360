// The registers that need constants. The elements of an array share theirs, as long as they are alike.

import { groupsOf } from "../model/groups-of.js";
import { countOf, elementAt, elementsOf } from "../model/registers/array-elements.js";
import { byOffset, type RegisterEntry, resetOf } from "../model/registers/entry.js";

export interface Constants {
  /** Without the subscripts, if it stands for all the elements. */
  readonly label: string;
  /** The one at the lowest offset comes first. */
  readonly elements: readonly RegisterEntry[];
}

const withoutSubscripts = (name: string): string => (name.includes("[") ? name.replace(/\[\d+\]/g, "") : name);

/** An array that has only subscripts may be too long to list. */
function elementsToName(entry: RegisterEntry): Iterable<RegisterEntry> {
  if (!entry.array) return [entry];
  const first = elementAt(entry, 0);
  const last = elementAt(entry, countOf(entry) - 1);
  return withoutSubscripts(first.name) === withoutSubscripts(last.name) ? [first] : elementsOf(entry);
}

/** All that its constants are made from, but its offset. */
function contentOf(entry: RegisterEntry): string {
  const { value, mask } = resetOf(entry);
  const parts = entry.fields.map(({ name, lsb, width, reserved, values }) => [
    withoutSubscripts(name),
    lsb,
    width,
    reserved,
    values.map((each) => `${each.name}=${each.value}`),
  ]);
  return `${entry.size} ${value} ${mask} ${parts.join("\n")}`;
}

export function constantsOf(entries: readonly RegisterEntry[]): Constants[] {
  const all = entries.flatMap((entry) => [...elementsToName(entry)]).sort(byOffset);
  const alone = (element: RegisterEntry): Constants => ({ label: element.name, elements: [element] });
  if (!all.some(({ name }) => name.includes("["))) return all.map(alone);
  return groupsOf(all, ({ name }) => name.replace(/\[\d+\]/g, "[]")).flatMap((elements) => {
    const label = withoutSubscripts(elements[0].name);
    const isShared = label !== elements[0].name && new Set(elements.map(contentOf)).size === 1;
    return isShared ? [{ label, elements }] : elements.map(alone);
  });
}

// Instances that can share one set of tables.

import { added } from "../added-keys.js";
import { regionsOf, unitBitsOf } from "../addresses.js";
import type { Device, MemoryRegion } from "../design-model.js";
import type { ElementText, RegisterEntry } from "./entry.js";
import { layOutFields, specsOf } from "./field.js";
import { entriesOf } from "./region-entries.js";
import type { Likeness, ShownProperties } from "./sameness.js";
import { likeness, NAMING, sameContent, sameData } from "./sameness.js";

/** A register's name without what its instance puts before and after it. */
export function bareName(name: string, region: MemoryRegion): string {
  const namePrefix = added(region, "namePrefix") ?? "";
  const nameSuffix = added(region, "nameSuffix") ?? "";
  const rest = namePrefix && name.startsWith(namePrefix) ? name.slice(namePrefix.length) : name;
  const at = nameSuffix ? rest.lastIndexOf(nameSuffix) : -1;
  const bare = at < 0 ? rest : rest.slice(0, at) + rest.slice(at + nameSuffix.length);
  return bare || name;
}

/** An entry without those words, in its own name and in any field that is named after it. */
export function bareEntry(entry: RegisterEntry, region: MemoryRegion): RegisterEntry {
  const { size, reset, resetMask, details, array } = entry;
  const bare = (name: string): string => bareName(name, region);
  const specs = specsOf(entry.fields).map((spec) => ({ ...spec, name: bare(spec.name) }));
  const bareText = (text: ElementText): ElementText => ({ ...text, name: bare(text.name) });
  return {
    ...entry,
    name: bare(entry.name),
    fields: layOutFields(specs, size, reset, resetMask),
    array: array && {
      ...array,
      elements: "name" in array.elements ? bareText(array.elements) : array.elements.map(bareText),
    },
    details: details?.alternateOf ? { ...details, alternateOf: bare(details.alternateOf) } : details,
  };
}

interface BlockOfInstance {
  readonly region: MemoryRegion;
  readonly entries: readonly RegisterEntry[];
}

function sameEntry(a: RegisterEntry, b: RegisterEntry, wanted: Likeness): boolean {
  return (
    a.name === b.name &&
    a.offset === b.offset &&
    a.description === b.description &&
    a.details?.alternateOf === b.details?.alternateOf &&
    sameData(a.array?.dimensions, b.array?.dimensions) &&
    sameContent(a, b, wanted)
  );
}

function everyPair(
  a: BlockOfInstance,
  b: BlockOfInstance,
  matches: (entry: RegisterEntry, other: RegisterEntry) => boolean,
): boolean {
  if (unitBitsOf(a.region) !== unitBitsOf(b.region) || a.entries.length !== b.entries.length) return false;
  return a.entries === b.entries || a.entries.every((entry, at) => matches(entry, b.entries[at]));
}

function sameBlock(a: BlockOfInstance, b: BlockOfInstance, wanted: Likeness): boolean {
  const matches = (entry: RegisterEntry, other: RegisterEntry): boolean =>
    sameEntry(entry, other, wanted) || sameEntry(bareEntry(entry, a.region), bareEntry(other, b.region), wanted);
  return everyPair(a, b, matches);
}

function sameBlocks(a: readonly BlockOfInstance[], b: readonly BlockOfInstance[], wanted: Likeness): boolean {
  return a.length === b.length && a.every((block, at) => sameBlock(block, b[at], wanted));
}

/** Only the first of each list is held in memory, as `read` gives it. */
function inKinds<T, Read>(all: readonly T[], read: (each: T) => Read, isSame: (a: Read, b: Read) => boolean): T[][] {
  if (all.length === 1) return [[...all]];
  const kinds: { first: Read; members: T[] }[] = [];
  for (const each of all) {
    const own = read(each);
    const kind = kinds.find(({ first }) => isSame(first, own));
    if (kind) kind.members.push(each);
    else kinds.push({ first: own, members: [each] });
  }
  return kinds.map(({ members }) => members);
}

const blockOf = (region: MemoryRegion): BlockOfInstance => ({ region, entries: entriesOf(region) });

/** Devices in lists whose tables would be the same. */
export function withSameTables(all: readonly Device[], shown: ShownProperties): Device[][] {
  const wanted = likeness(NAMING, shown);
  const blocksOf = (device: Device): BlockOfInstance[] => regionsOf(device).map(blockOf);
  return inKinds(all, blocksOf, (a, b) => sameBlocks(a, b, wanted));
}

/** What has a region, in lists whose registers have the very same names and content. */
export function withSameNames<T extends { readonly region: MemoryRegion }>(all: readonly T[]): T[][] {
  const wanted = likeness(NAMING);
  const isSame = (a: BlockOfInstance, b: BlockOfInstance): boolean =>
    everyPair(a, b, (entry, other) => sameEntry(entry, other, wanted));
  return inKinds(all, ({ region }) => blockOf(region), isSame);
}

// Instances that can share one set of tables.

import { toArray } from "../../jinja/iteration.js";
import { added } from "../added-keys.js";
import { regionsOf, unitBitsOf } from "../addresses.js";
import type { Device, MemoryRegion } from "../design-model.js";
import type { ElementText, RegisterEntry } from "./entry.js";
import { layOutFields, specsOf } from "./field.js";
import { entriesOf } from "./region-entries.js";
import { sameContent, sameData } from "./sameness.js";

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

interface Block {
  readonly region: MemoryRegion;
  readonly entries: readonly RegisterEntry[];
}

function sameEntry(a: RegisterEntry, b: RegisterEntry): boolean {
  return (
    a.name === b.name &&
    a.offset === b.offset &&
    a.description === b.description &&
    a.details?.alternateOf === b.details?.alternateOf &&
    sameData(a.array?.dimensions, b.array?.dimensions) &&
    sameContent(a, b)
  );
}

function sameBlock(a: Block, b: Block): boolean {
  if (unitBitsOf(a.region) !== unitBitsOf(b.region) || a.entries.length !== b.entries.length) return false;
  const matches = (entry: RegisterEntry, other: RegisterEntry): boolean =>
    sameEntry(entry, other) || sameEntry(bareEntry(entry, a.region), bareEntry(other, b.region));
  return a.entries === b.entries || a.entries.every((entry, at) => matches(entry, b.entries[at]));
}

function sameBlocks(a: readonly Block[], b: readonly Block[]): boolean {
  return a.length === b.length && a.every((block, at) => sameBlock(block, b[at]));
}

/**
 * Devices in lists that have the same registers. Instances of one type can differ in their parameters.
 * @global same_registers
 * @takes devices=list
 * @gives T[][]
 */
export function sameRegisters(devices: unknown): Device[][] {
  const all = toArray(devices) as Device[];
  if (all.length === 1) return [[...all]];
  const kinds: { blocks: Block[]; members: Device[] }[] = [];
  for (const device of all) {
    const blocks = regionsOf(device).map((region) => ({ region, entries: entriesOf(region) }));
    const kind = kinds.find((each) => sameBlocks(each.blocks, blocks));
    if (kind) kind.members.push(device);
    else kinds.push({ blocks, members: [device] });
  }
  return kinds.map(({ members }) => members);
}

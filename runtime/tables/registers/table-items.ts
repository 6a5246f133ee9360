// A device's registers in the order of its tables, with what each instance calls them.
import { added } from "../../model/added-keys.js";
import { originOf, regionsOf, unitBitsOf } from "../../model/addresses.js";
import type { Device, MemoryRegion } from "../../model/design-model.js";
import { deviceName } from "../../model/device-groups.js";
import { groupsOf } from "../../model/groups-of.js";
import { namesOf } from "../../model/registers/array-elements.js";
import { byOffset, type RegisterEntry } from "../../model/registers/entry.js";
import { bareEntry } from "../../model/registers/instances.js";
import { entriesOf } from "../../model/registers/region-entries.js";
import { type RegisterSource, sourceOf } from "../../model/registers/register-source.js";
import { viewText } from "./notation.js";
import type { Item, Site } from "./subject.js";

/** One region of a device. */
export interface DevicePart {
  readonly site: Site;
  readonly entries: readonly RegisterEntry[];
  /** There if the instances put different words round the names of its registers. */
  readonly renamed?: ReadonlyMap<string, readonly string[]>;
}

/** A lone instance has one address. A relocatable one has too, but it says nothing new unless a region is off its base. */
function isAddressed(device: Device, instances: readonly unknown[] | undefined, origins: readonly unknown[]): boolean {
  return device.relocatable ? origins.some(Boolean) : instances?.length === 1;
}

/** `instances` has every device with these registers, if the template knows them. */
export function partsOf(
  device: Device,
  instances: readonly unknown[] | undefined,
  read: (region: MemoryRegion) => readonly RegisterEntry[] = entriesOf,
): DevicePart[] {
  const regions = regionsOf(device);
  const lists = regions.map((region) => read(region));
  const origins = regions.map(originOf);
  const used = origins.filter((_, at) => lists[at].length);
  const addressed = isAddressed(device, instances, used);
  const owners = instances ?? [device];
  return regions.map((region, at) => {
    const twins = owners.map((owner) => regionsOf(owner)[at] ?? {});
    const site = {
      region,
      instances: twins.map((twin, place) => ({ name: deviceName(owners[place]), base: originOf(twin) })),
      unitBits: unitBitsOf(region),
      base: addressed ? origins[at] : undefined,
      isPlaced: !device.relocatable,
    };
    const differs = twins.some((twin) => AFFIXES.some((key) => added(twin, key) !== added(region, key)));
    return { site, entries: lists[at], renamed: differs ? namesByInstance(lists[at], twins) : undefined };
  });
}

const AFFIXES = ["namePrefix", "nameSuffix"] as const;

/** For the name of each register or array, its name in each instance, where those differ. */
function namesByInstance(own: readonly RegisterEntry[], twins: readonly MemoryRegion[]): Map<string, string[]> {
  const lists = twins.map((twin) => entriesOf(twin));
  const found = new Map<string, string[]>();
  const add = (name: string, names: string[]): void => {
    if (names.some((other) => other !== name)) found.set(name, names);
  };
  for (const [at, entry] of own.entries()) {
    const counterparts = lists.map((list) => list[at] ?? entry);
    if (counterparts.every((each) => each === entry)) continue;
    const elements = counterparts.map(namesOf);
    const entryNames = counterparts.map(({ name }) => name);
    add(entry.name, entryNames);
    for (const [place, name] of namesOf(entry).entries()) {
      const elementNames = elements.map((names) => names[place] ?? name);
      add(name, elementNames);
    }
  }
  return found;
}

export function itemOf({ site, renamed }: DevicePart, entry: RegisterEntry): Item {
  const names = renamed?.get(entry.name);
  return { entry: names ? bareEntry(entry, site.region) : entry, own: entry, site, names };
}

/** By offset, and then each view by itself. */
function itemsOf(part: DevicePart): Item[] {
  const entries = part.entries.toSorted(byOffset);
  if (!entries.some(({ details }) => details?.view)) return entries.map((entry) => itemOf(part, entry));
  const viewOf = ({ details }: RegisterEntry): string => (details?.view ? viewText(details.view) : "");
  const inNoView = entries.filter((each) => !viewOf(each));
  const byView = groupsOf(entries.filter(viewOf), viewOf).flat();
  return [...inNoView, ...byView].map((entry) => itemOf(part, entry));
}

/** Most devices have one part, which is spared a slow copy. */
export const itemsIn = (parts: readonly DevicePart[]): Item[] =>
  parts.length === 1 ? itemsOf(parts[0]) : parts.flatMap(itemsOf);

/** Gives the same items later, without keeping in memory any registers that can be loaded again. */
export function itemsLater(parts: readonly DevicePart[]): () => Item[] {
  const loaders = parts.map(({ site, entries, renamed }) => {
    const source = sourceOf(site.region);
    return { site, renamed, source, held: source ? [] : entries };
  });
  return itemsFrom.bind(undefined, loaders);
}

interface PartLoader extends Omit<DevicePart, "entries"> {
  readonly source: RegisterSource | undefined;
  readonly held: readonly RegisterEntry[];
}

function itemsFrom(loaders: readonly PartLoader[]): Item[] {
  const parts = loaders.map(({ site, renamed, source, held }) => ({
    site,
    renamed,
    entries: source?.entries(site.region) ?? held,
  }));
  return itemsIn(parts);
}

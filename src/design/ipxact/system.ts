// An IP-XACT component or design, with all the instances inside it.

import { int } from "../../../runtime/jinja/values.js";
import { rangesOf, unitBitsOf } from "../../../runtime/model/addresses.js";
import type { Device, Element, MemoryRegion } from "../../../runtime/model/design-model.js";
import { groupsOf } from "../../../runtime/model/groups-of.js";
import { hex } from "../../../runtime/model/hex.js";
import { REPORTS } from "../../../runtime/model/validation/design-report.js";
import type { Reader } from "../../files/reader.js";
import { movedRegion, partUnplaced, unitsFor } from "../relocation.js";
import type { XmlNode } from "../xml/node.js";
import { checkComponent, chipOf, deviceOf, deviceWith, mapsOf, regionsIn } from "./component.js";
import { type ComponentInstance, Hierarchy } from "./hierarchy.js";
import { givenOutside } from "./parameters.js";
import { allInstances, findRoutes, type Route, type Routes } from "./routes.js";
import { type IpxactFile, IpxactLibrary } from "./vlnv-library.js";

const FORMAT = "IP-XACT";

/** A memory map's regions, and the ways to it. */
interface FoundMap {
  readonly map: XmlNode;
  readonly regions: readonly MemoryRegion[];
  readonly routes: readonly Route[];
}

function whyUnplaced({ root, links }: ComponentInstance, map: XmlNode): string {
  const refers = (bus: XmlNode): boolean =>
    bus.children.some((mode) => mode.child("memoryMapRef")?.attributes.memoryMapRef === map.value("name"));
  const names = root
    .all("busInterfaces", "busInterface")
    .filter(refers)
    .map((bus) => bus.value("name") ?? "");
  if (!names.length) return "no bus interface leads to it";
  const isJoined = names.some((name) => links.beside.has(name) || links.up.has(name));
  return `its interface "${names[0]}" is ${isJoined ? "reached from no master" : "connected to nothing"}`;
}

function isPlaceable({ regions, routes: [route] }: FoundMap): boolean {
  if (!route) return false;
  return regions.every((region) => {
    if (unitsFor(region, route.bits) === undefined) return false;
    const baseInBits = BigInt(region.baseAddress ?? 0) * BigInt(unitBitsOf(region));
    return baseInBits + route.bits >= 0n;
  });
}

function placedRegions(
  { parameters }: ComponentInstance,
  name: string,
  { map, regions, routes: [route] }: FoundMap,
): MemoryRegion[] {
  const { window, bits, space } = route;
  const isPastWindow = (region: MemoryRegion): boolean =>
    window !== undefined && rangesOf(region).some(({ top }) => BigInt(top) * BigInt(unitBitsOf(region)) >= window);
  const outside = regions.find(isPastWindow);
  if (outside)
    parameters.report.warn(
      "outside-block",
      map,
      "it reaches past the range that its bus gives it",
      `${name}.${outside.name}`,
    );
  return regions.map((region) => {
    const moved = movedRegion(region, int(unitsFor(region, bits) ?? 0n));
    moved.addressSpace = space;
    return moved;
  });
}

/** Sentences on the other addresses at which masters see it. */
function otherRoutes({ routes: [first, ...rest], map }: FoundMap): string[] {
  const others = rest.filter(({ bits }) => bits !== first.bits);
  return others.map(
    ({ space, bits }) => `In ${space}, the map ${map.value("name")} starts at byte ${hex(int(bits / 8n), 8)}.`,
  );
}

function placedDevice(instance: ComponentInstance, name: string, placed: readonly FoundMap[]): Device {
  const regions = placed.flatMap((found) => placedRegions(instance, name, found));
  const device = deviceWith(instance.root, instance.parameters, regions);
  const notes = [...(device.notes ?? []), ...new Set(placed.flatMap(otherRoutes))];
  delete device.relocatable;
  device.name = name;
  if (notes.length) device.notes = notes;
  return device;
}

function warnOfUnplaced(instance: ComponentInstance, name: string, { map, routes }: FoundMap): void {
  const why = routes.length ? "its route does not end at a valid address" : whyUnplaced(instance, map);
  instance.parameters.report.warn(
    "no-address",
    map,
    `it is documented by offset, since ${why}`,
    `${name}.${map.value("name")}`,
  );
}

/** Each of its maps is an address space of its own. */
function unplacedDevice({ root, parameters }: ComponentInstance, name: string, unplaced: readonly FoundMap[]): Device {
  for (const { map, regions } of unplaced) {
    for (const region of regions) region.addressSpace = `${name}.${map.value("name")}`;
  }
  const regions = unplaced.flatMap((found) => found.regions);
  return deviceWith(root, parameters, regions);
}

function devicesOf(instance: ComponentInstance, name: string, all: readonly FoundMap[]): Device[] {
  const placed = all.filter(isPlaceable);
  const unplaced = all.filter((found) => !placed.includes(found));
  const devices: Device[] = [];
  if (placed.length || !all.length) devices.push(placedDevice(instance, name, placed));
  const isTop = !instance.path.length;
  if (!isTop) for (const found of unplaced) warnOfUnplaced(instance, name, found);
  if (unplaced.length) {
    const device = unplacedDevice(instance, name, unplaced);
    device.name = placed.length ? `${name}.${unplaced[0].map.value("name")}` : name;
    devices.push(device);
  }
  for (const device of devices) REPORTS.set(device, instance.parameters.report.findings);
  return devices;
}

/** Those of an instance's maps that have regions. */
function readMaps(instance: ComponentInstance, routes: Routes, replaced: ReadonlySet<XmlNode>): FoundMap[] {
  const { root, parameters } = instance;
  const maps = mapsOf(root, parameters);
  const isNamed = maps.length > 1;
  const reached = routes.get(instance);
  const found: FoundMap[] = [];
  for (const map of maps) {
    if (replaced.has(map)) continue;
    const regions = regionsIn(map, root, parameters, { format: FORMAT, isNamed, followsSubspaces: reached?.has(map) });
    if (regions.length) found.push({ map, regions, routes: reached?.get(map) ?? [] });
  }
  return found;
}

/** With one master there is one map, which needs no name, unless its addresses count from an interface of the whole. */
function dropLoneSpaceName(devices: readonly Device[], top: ComponentInstance): void {
  const placed = devices.filter(({ relocatable }) => !relocatable).flatMap(({ memoryRegions = [] }) => memoryRegions);
  const spaces = new Set(placed.map(({ addressSpace }) => addressSpace ?? ""));
  const [space] = spaces;
  if (spaces.size !== 1 || top.links.down.has(space)) return;
  for (const region of placed) delete region.addressSpace;
}

function systemOf(top: ComponentInstance): Device[] {
  const { routes, replaced } = findRoutes(top);
  const instances = allInstances(top).filter(({ root }) => root.name === "component");
  const shortName = ({ path, root }: ComponentInstance): string => path.at(-1) ?? root.value("name") ?? "";
  const isUnique = new Map(groupsOf(instances, shortName).map((same) => [shortName(same[0]), same.length === 1]));
  const devices = instances.flatMap((instance) => {
    const { root, parameters, path } = instance;
    checkComponent(root, parameters);
    const found = readMaps(instance, routes, replaced);
    const name = isUnique.get(shortName(instance)) || !path.length ? shortName(instance) : path.join(".");
    return devicesOf(instance, name, found);
  });
  dropLoneSpaceName(devices, top);
  partUnplaced(devices);
  return devices;
}

export async function readIpxact(
  file: IpxactFile,
  libraries: readonly string[],
  reader: Reader,
  values: ReadonlyMap<string, string> = new Map(),
): Promise<Element> {
  const library = new IpxactLibrary(libraries, reader);
  const given = givenOutside(values, file.root, file.report);
  const top = await new Hierarchy(library).top(file, given);
  const { root, parameters, children } = top;
  if (root.name !== "component" && !children.length)
    throw file.report.fault(file.root, "none of this design's components could be read");
  const devices = children.length ? systemOf(top) : [deviceOf(root, parameters, FORMAT)];
  return chipOf(root, devices);
}

// An IP-XACT component or design, with all the instances inside it.
import { int } from "../../../runtime/jinja/values.js";
import { hex, rangesOf, unitBitsOf } from "../../../runtime/scribble/addresses.js";
import type { Device, Element, MemoryRegion } from "../../../runtime/scribble/design-model.js";
import { groupsOf } from "../../../runtime/scribble/query.js";
import { REPORTS } from "../../../runtime/scribble/validation/design-report.js";
import type { Reader } from "../../files/reader.js";
import { movedRegion, unitsFor } from "../relocation.js";
import type { XmlNode } from "../xml/node.js";
import { checkComponent, chipOf, deviceOf, deviceWith, mapsOf, regionsIn } from "./component.js";
import { Hierarchy, type Instance } from "./hierarchy.js";
import { givenOutside } from "./parameters.js";
import { allInstances, findRoutes, type Route } from "./routes.js";
import { type IpxactFile, IpxactLibrary } from "./vlnv-library.js";

const FORMAT = "IP-XACT";

/** A memory map's regions, and the ways to it. */
interface Found {
  readonly map: XmlNode;
  readonly regions: readonly MemoryRegion[];
  readonly routes: readonly Route[];
}

function whyUnplaced({ root, links }: Instance, map: XmlNode): string {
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

const isPlaceable = ({ regions, routes: [route] }: Found): boolean =>
  route !== undefined &&
  regions.every(
    (region) =>
      unitsFor(region, route.bits) !== undefined &&
      BigInt(region.baseAddress ?? 0) * BigInt(unitBitsOf(region)) + route.bits >= 0n,
  );

function placedRegions(
  { parameters }: Instance,
  name: string,
  { map, regions, routes: [route] }: Found,
): MemoryRegion[] {
  const { window, bits, space } = route;
  const isPastWindow = (region: MemoryRegion): boolean =>
    window !== undefined && rangesOf(region).some(({ top }) => BigInt(top) * BigInt(unitBitsOf(region)) >= window);
  const outside = regions.find(isPastWindow);
  if (outside)
    parameters.report.warn(map, "it reaches past the range that its bus gives it", `${name}.${outside.name}`);
  return regions.map((region) =>
    Object.assign(movedRegion(region, int(unitsFor(region, bits) ?? 0n)), { addressSpace: space }),
  );
}

/** Sentences on the other addresses at which masters see it. */
function otherRoutes({ routes: [first, ...rest], map }: Found): string[] {
  const others = rest.filter(({ bits }) => bits !== first.bits);
  return others.map(
    ({ space, bits }) => `In ${space}, the map ${map.value("name")} starts at byte ${hex(int(bits / 8n), 8)}.`,
  );
}

function devicesOf(instance: Instance, name: string, all: readonly Found[]): Device[] {
  const { root, parameters } = instance;
  const placed = all.filter(isPlaceable);
  const devices: Device[] = [];
  if (placed.length || !all.length) {
    const device = deviceWith(
      root,
      parameters,
      placed.flatMap((found) => placedRegions(instance, name, found)),
    );
    const notes = [...(device.notes ?? []), ...new Set(placed.flatMap(otherRoutes))];
    delete device.relocatable;
    devices.push(Object.assign(device, { name }, notes.length && { notes }));
  }
  const unplaced = all.filter((found) => !placed.includes(found));
  for (const { map, routes } of instance.path.length ? unplaced : []) {
    const why = routes.length ? "the way to it does not end at one of its addresses" : whyUnplaced(instance, map);
    parameters.report.warn(map, `it is documented by offset, since ${why}`, `${name}.${map.value("name")}`);
  }
  if (unplaced.length) {
    const regions = unplaced.flatMap(({ map, regions: own }) =>
      own.map((region) => Object.assign(region, { addressSpace: `${name}.${map.value("name")}` })),
    );
    devices.push(
      Object.assign(deviceWith(root, parameters, regions), {
        name: placed.length ? `${name}.${unplaced[0].map.value("name")}` : name,
      }),
    );
  }
  for (const device of devices) REPORTS.set(device, parameters.report.findings);
  return devices;
}

/** Instances that have no address cannot share a chapter with those that have. */
function partUnplaced(devices: readonly Device[]): void {
  for (const same of groupsOf(devices, ({ _types }) => _types?.[0])) {
    if (same.every(({ relocatable }) => relocatable)) continue;
    for (const device of same.filter(({ relocatable }) => relocatable)) {
      device._types = [`${device.title}_${device.name}`, ...(device._types ?? [])];
      device.title = `${device.title} (${device.name})`;
    }
  }
}

function systemOf(top: Instance): Device[] {
  const { routes, replaced } = findRoutes(top);
  const instances = allInstances(top).filter(({ root }) => root.name === "component");
  const shortName = ({ path, root }: Instance): string => path.at(-1) ?? root.value("name") ?? "";
  const isUnique = new Map(groupsOf(instances, shortName).map((same) => [shortName(same[0]), same.length === 1]));
  const devices = instances.flatMap((instance) => {
    const { root, parameters, path } = instance;
    checkComponent(root, parameters);
    const maps = mapsOf(root, parameters);
    const all = maps
      .filter((map) => !replaced.has(map))
      .map((map) => ({
        map,
        regions: regionsIn(map, root, parameters, {
          format: FORMAT,
          isNamed: maps.length > 1,
          followsSubspaces: routes.get(instance)?.has(map),
        }),
        routes: routes.get(instance)?.get(map) ?? [],
      }));
    const name = isUnique.get(shortName(instance)) || !path.length ? shortName(instance) : path.join(".");
    return devicesOf(
      instance,
      name,
      all.filter(({ regions }) => regions.length),
    );
  });
  const placed = devices.filter(({ relocatable }) => !relocatable).flatMap(({ memoryRegions = [] }) => memoryRegions);
  // With one master there is one map, which needs no name, unless its addresses count from an interface of the whole.
  const spaces = new Set(placed.map(({ addressSpace }) => addressSpace ?? ""));
  if (spaces.size === 1 && !top.links.down.has([...spaces][0])) for (const region of placed) delete region.addressSpace;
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
  const top = await new Hierarchy(library).top(file, givenOutside(values, file.root, file.report));
  const { root, parameters, children } = top;
  if (root.name !== "component" && !children.length)
    throw file.report.fault(file.root, "none of this design's components could be read");
  return chipOf(root, children.length ? systemOf(top) : [deviceOf(root, parameters, FORMAT)]);
}

// The design as a manual sees it: kinds of block, each with its instances.

import { ascending, truthy } from "../jinja/comparisons.js";
import { Fault } from "../jinja/fault.js";
import { toArray } from "../jinja/iteration.js";
import { isAbsent, isDict, type Keywords } from "../jinja/values.js";
import { added, hideInternalKeys, INTERNAL_KEYS } from "./added-keys.js";
import { lowestAddress, regionsOf } from "./addresses.js";
import type { Device, Element } from "./design-model.js";
import { documentationType, typesOf } from "./elements.js";
import { groupsOf } from "./groups-of.js";

export const isDevice = (element: unknown): boolean =>
  typesOf(element).some((type) => type === "Device" || type === "Core");

function collect(value: unknown, found: Set<Device>): void {
  if (Array.isArray(value)) for (const item of value) collect(item, found);
  else if (isDict(value)) {
    const element = value as Element;
    if (isDevice(element)) found.add(element);
    // Registers are nearly all of a design, and hold no devices.
    for (const key in element) if (key !== "registerMap" && key !== "_types") collect(element[key], found);
  }
}

/** The devices and cores at or below a value, at any depth. */
export function devicesIn(value: unknown): Device[] {
  const found = new Set<Device>();
  collect(value, found);
  return [...found];
}

/** Those of `components`. A design that has none there is searched whole. */
function topDevices(design: unknown): Device[] {
  const listed = [(design as Element | undefined)?.components ?? []].flat(2).filter(isDevice) as Device[];
  return listed.length ? [...new Set(listed)] : devicesIn(design);
}

/**
 * The design's devices and cores in address order, grouped by type. `device_groups(design, "Core")` leaves out that
 * type. With `nested=false`, it takes only the devices that are directly in the design's `components`.
 * @global device_groups
 */
export function deviceGroups(design: unknown, kwargs: Keywords = {}, ...without: unknown[]): Device[][] {
  const { nested = true, ...others } = kwargs;
  const [unknown] = Object.keys(others);
  if (unknown) throw new Fault(`device_groups has no parameter "${unknown}"`);
  const all = truthy(nested) ? devicesIn(design) : topDevices(design);
  const devices = all.filter((device) => !typesOf(device).some((type) => without.includes(type)));
  const keyed = devices.map((device) => ({ device, address: lowestAddress(device) ?? Number.POSITIVE_INFINITY }));
  keyed.sort((a, b) => ascending(a.address, b.address));
  const inOrder = keyed.map(({ device }) => device);
  return groupsOf(inOrder, (device) => typesOf(device)[0]);
}

/**
 * An instance's own name, as plain text: its `name`, else its first region's, else its type.
 * @global device_name
 * @takes device=element
 */
export function deviceName(device: unknown): string {
  const [region] = regionsOf(device);
  const { name, documentationName } = device as Device;
  const regionName = region?.name?.startsWith("OM") ? undefined : region?.name;
  return `${name || documentationName || regionName || (typesOf(device)[0] ?? "")}`;
}

/**
 * The `device_name` of each.
 * @global device_names
 * @takes devices=list
 */
export function deviceNames(devices: unknown): string[] {
  return Array.from(toArray(devices), deviceName);
}

/**
 * What to call a device's type, as plain text: its `title`, else its `documentationType`.
 * @global device_title
 */
export function deviceTitle(device: unknown): string {
  const title = (device as Device | undefined)?.title || documentationType(device);
  return isAbsent(title) ? deviceName(device) : `${title}`.replace(/&#8209; ?/g, "_");
}

/** Blocks that share a chapter get their own types back, if the user has written sections for one of those. */
export function partBlocks(design: unknown, hasSections: (type: string) => boolean): void {
  const joined = devicesIn(design).filter((device) => added(device, "apart"));
  for (const devices of groupsOf(joined, (device) => typesOf(device)[0])) {
    const [shared] = typesOf(devices[0]);
    if (!devices.some(({ apart }) => apart && apart.type !== shared && hasSections(apart.type))) continue;
    for (const device of devices) {
      const { type = shared, ...titles } = device.apart ?? {};
      for (const key of INTERNAL_KEYS) delete device[key];
      Object.assign(device, titles, { _types: [...new Set([type, ...typesOf(device)])] });
      hideInternalKeys(device);
    }
  }
}

// The design as a manual sees it: kinds of block, each with its instances.
import { ascending } from "../jinja/compare.js";
import { isAbsent, isDict } from "../jinja/values.js";
import { lowestAddress, regionsOf } from "./addresses.js";
import { documentationType, typesOf } from "./elements.js";
import type { Device, Element } from "./model.js";
import { groupsOf } from "./query.js";

function collect(value: unknown, found: Device[]): Device[] {
  if (Array.isArray(value)) for (const item of value) collect(item, found);
  else if (isDict(value)) {
    const element = value as Element;
    const types = typesOf(element);
    if (types.includes("Device") || types.includes("Core")) found.push(element);
    // Registers are nearly all of a design, and hold no devices.
    for (const key in element) if (key !== "registerMap" && key !== "_types") collect(element[key], found);
  }
  return found;
}

/**
 * The design's devices and cores in address order, as one list of instances for each type, less the types given.
 * @global device_groups
 */
export function deviceGroups(design: unknown, ...without: unknown[]): Device[][] {
  const devices = [...new Set(collect(design, []))].filter(
    (device) => !typesOf(device).some((type) => without.includes(type)),
  );
  const keyed = devices.map((device) => ({ device, address: lowestAddress(device) ?? Number.POSITIVE_INFINITY }));
  keyed.sort((a, b) => ascending(a.address, b.address));
  return groupsOf(
    keyed.map(({ device }) => device),
    (device) => typesOf(device)[0],
  );
}

/**
 * An instance's own name, as plain text: its `name`, else its first region's, else its type.
 * @global device_name
 */
export function deviceName(device: unknown): string {
  const [region] = regionsOf(device);
  const { name, documentationName } = device as Device;
  const regionName = region?.name?.startsWith("OM") ? undefined : region?.name;
  return `${name || documentationName || regionName || (typesOf(device)[0] ?? "")}`;
}

/**
 * What to call a device's type, as plain text: its `title`, else its `documentationType`.
 * @global device_title
 */
export function deviceTitle(device: unknown): string {
  const title = (device as Device | undefined)?.title || documentationType(device);
  return isAbsent(title) ? deviceName(device) : `${title}`.replace(/&#8209; ?/g, "_");
}

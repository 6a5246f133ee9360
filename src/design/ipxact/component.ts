// An IP-XACT component of 2009, 2014 or 2022.
import type { Device, Element, MemoryRegion } from "../../../runtime/model/design-model.js";
import { rememberWhere } from "../../../runtime/model/validation/design-report.js";
import { sentence } from "../../../runtime/tables/registers/notation.js";
import { notesFrom } from "../behaviour.js";
import { present } from "../regions.js";
import type { XmlNode } from "../xml/node.js";
import { connectionsOf } from "./connections.js";
import { IPXACT } from "./ipxact-vocabulary.js";
import { descriptionOf, nameOf } from "./ipxact-wording.js";
import { type MapOptions, MapReader, unitBitsOf } from "./memory-maps.js";
import type { Parameters } from "./parameters.js";

/** A value that is one number or word, with nothing to work out. */
const LITERAL = /^[-+]?[\w#'.]+$/;

/** Its `value` is a number only where it is declared as one, and its `text` is as the file has it, if that is a literal. */
function parameterOf(node: XmlNode, parameters: Parameters): Element {
  const given = node.child("value");
  const outer = parameters.givenFor(given);
  const typed = (outer?.node ?? given)?.text ?? "";
  const format = given?.attributes.format ?? node.attributes.type ?? (parameters.isSpirit ? "string" : "");
  const isText = /^(?:string|bitString|bool|float)$/.test(format) && !/^(?:0|-?[1-9]\d*)$/.test(typed);
  const written = outer ? outer.parameters.written(outer.node) : parameters.written(given);
  const isLiteral = LITERAL.test(typed) && written === typed;
  const isBoolean = typed === "true" || typed === "false";
  const staysAsTyped = isBoolean || format === "bitString" || (isText && (parameters.isSpirit || isLiteral));
  const value = staysAsTyped ? typed : (parameters.integerOf(node) ?? written);
  return {
    name: node.value("name") ?? "",
    value,
    text: isLiteral ? typed : `${value}`,
    description: descriptionOf(node),
    _types: ["Parameter"],
  };
}

function parametersOf(root: XmlNode, parameters: Parameters): Element[] {
  const isShown = (node: XmlNode): boolean => node.parent?.parent === root || node.name.startsWith("mod");
  const all = [...parameters.all, ...root.all("parameters", "parameter")].filter(isShown);
  // A module's parameter often only repeats the component's.
  const byName = new Map(all.map((node) => [node.value("name"), node]));
  return [...byName.values()].filter((node) => !parameters.isAbsent(node)).map((node) => parameterOf(node, parameters));
}

export function mapsOf(root: XmlNode, parameters: Parameters): XmlNode[] {
  const spaces = parameters.present(root, "addressSpaces", "addressSpace");
  const local = spaces.flatMap((space) => parameters.present(space, "localMemoryMap"));
  return [...parameters.present(root, "memoryMaps", "memoryMap"), ...local];
}

export interface MapSettings extends Omit<MapOptions, "component"> {
  /** Its name goes before those of its regions. */
  readonly isNamed: boolean;
}

export function regionsIn(
  map: XmlNode,
  component: XmlNode,
  parameters: Parameters,
  settings: MapSettings,
): MemoryRegion[] {
  const prefix = settings.isNamed ? `${map.value("name") ?? ""}.` : "";
  return new MapReader(map, parameters, { component, ...settings }).regions(prefix);
}

function noteOnMap(map: XmlNode): string {
  const description = descriptionOf(map);
  return description && sentence(`Map ${map.value("name")}: ${description}`);
}

export function deviceWith(root: XmlNode, parameters: Parameters, memoryRegions: MemoryRegion[]): Device {
  const name = nameOf(root, parameters.report);
  const maps = mapsOf(root, parameters);
  const [unitBits = 8, ...otherUnits] = new Set(maps.map((map) => unitBitsOf(map, parameters)));
  const device = present({
    name,
    title: name,
    description: descriptionOf(root),
    relocatable: true,
    addressUnitBits: unitBits === 8 || otherUnits.length ? undefined : unitBits,
    notes: notesFrom(...maps.map(noteOnMap)),
    memoryRegions,
    ...connectionsOf(root, parameters),
    parameters: parametersOf(root, parameters),
    _types: [name, "Device", "Component"],
  });
  return rememberWhere(device, root.where);
}

export function checkComponent(root: XmlNode, parameters: Parameters): void {
  nameOf(root, parameters.report);
  IPXACT.check(root, parameters.report, parameters.isAbsent);
}

/** A component by itself. `shared` says that the design has others, whose addresses have nothing to do with its own. */
export function deviceOf(root: XmlNode, parameters: Parameters, format: string, shared = false): Device {
  checkComponent(root, parameters);
  const maps = mapsOf(root, parameters);
  const isNamed = maps.length > 1;
  const regions = maps.flatMap((map) => {
    const names = [shared && root.value("name"), isNamed && map.value("name")].filter(Boolean);
    const addressSpace = names.join(".") || undefined;
    return regionsIn(map, root, parameters, { format, addressSpace, isNamed });
  });
  return deviceWith(root, parameters, regions);
}

export function chipOf(root: XmlNode, components: Device[]): Element {
  return {
    name: root.value("name"),
    vendor: root.value("vendor") ?? "",
    version: root.value("version") ?? "",
    components,
    _types: ["Chip"],
  };
}

// An IP-XACT component of 2009, 2014 or 2022.
import type { Device, Element, MemoryRegion } from "../../../runtime/scribble/model.js";
import { sentence } from "../../../runtime/scribble/registers/notation.js";
import { rememberWhere } from "../../../runtime/scribble/validation/report.js";
import { notesFrom } from "../behaviour.js";
import { present } from "../regions.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml/node.js";
import { connectionsOf } from "./connections.js";
import { MapReader, unitBitsOf } from "./memory.js";
import { Parameters } from "./parameters.js";
import { IPXACT } from "./schema.js";
import { descriptionOf, nameOf } from "./wording.js";

/** A value that is one number or word, with nothing to work out. */
const LITERAL = /^[-+]?[\w#'.]+$/;

/** Its `value` is a number only where it is declared as one, and its `text` is as the file has it, if that is a literal. */
function parameterOf(node: XmlNode, parameters: Parameters): Element {
  const given = node.child("value");
  const typed = given?.text ?? "";
  const format = given?.attributes.format ?? node.attributes.type ?? (parameters.isSpirit ? "string" : "");
  const isText = /^(?:string|bitString|bool|float)$/.test(format) && !/^(?:0|-?[1-9]\d*)$/.test(typed);
  const written = parameters.written(given);
  const isReference = written !== typed;
  const isWord =
    (isText && (parameters.isSpirit || (LITERAL.test(typed) && !isReference))) || /^(?:true|false)$/.test(typed);
  const value = isWord || format === "bitString" ? typed : (parameters.integerOf(node) ?? written);
  return {
    name: node.value("name") ?? "",
    value,
    text: LITERAL.test(typed) && !isReference ? typed : `${value}`,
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

function warnOfDesigns(root: XmlNode, parameters: Parameters): void {
  const holders = [
    ...parameters.present(root, "model", "views", "view"),
    ...root.all("model", "instantiations").flatMap(({ children }) => children),
  ];
  const references = holders.flatMap(({ children }) =>
    children.filter(({ name }) => /^(?:design|designConfiguration|hierarchy)Ref$/.test(name)),
  );
  const [first] = references;
  if (!first) return;
  const reason = `it is built from the design "${first.attributes.name}", whose instances are not read; render their components`;
  parameters.report.warn(first, reason, root.value("name"));
}

function mapsOf(root: XmlNode, parameters: Parameters): XmlNode[] {
  const spaces = parameters.present(root, "addressSpaces", "addressSpace");
  const local = spaces.flatMap((space) => parameters.present(space, "localMemoryMap"));
  return [...parameters.present(root, "memoryMaps", "memoryMap"), ...local];
}

/** `shared` says that the design has other components, whose addresses have nothing to do with this one's. */
export function deviceOf(root: XmlNode, report: Report, format: string, shared = false): Device {
  const name = nameOf(root, report);
  const parameters = new Parameters(root, report);
  IPXACT.check(root, report, parameters.isAbsent);
  warnOfDesigns(root, parameters);
  const maps = mapsOf(root, parameters);
  const memoryRegions = maps.flatMap((map): MemoryRegion[] => {
    const own = maps.length > 1 ? (map.value("name") ?? "") : "";
    const addressSpace = [shared ? name : "", own].filter(Boolean).join(".") || undefined;
    return new MapReader(map, parameters, { component: root, format, addressSpace }).regions(own && `${own}.`);
  });
  const [unitBits = 8, ...otherUnits] = new Set(maps.map((map) => unitBitsOf(map, parameters)));
  const device = present({
    name,
    title: name,
    description: descriptionOf(root),
    relocatable: true,
    addressUnitBits: unitBits === 8 || otherUnits.length ? undefined : unitBits,
    notes: notesFrom(
      ...maps.map((map) => descriptionOf(map) && sentence(`Map ${map.value("name")}: ${descriptionOf(map)}`)),
    ),
    memoryRegions,
    ...connectionsOf(root, parameters),
    parameters: parametersOf(root, parameters),
    _types: [name, "Device", "Component"],
  });
  return rememberWhere(device, root.where);
}

export function readComponent(root: XmlNode, report: Report, format = "IP-XACT"): Element {
  const device = deviceOf(root, report, format);
  return {
    name: device.name,
    vendor: root.value("vendor") ?? "",
    version: root.value("version") ?? "",
    components: [device],
    _types: ["Chip"],
  };
}

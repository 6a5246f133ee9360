// An IP-XACT component of 2009, 2014 or 2022.
import { int } from "../../../runtime/jinja/values.js";
import type { BusInterface, Device, Element, Port } from "../../../runtime/scribble/model.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";
import { descriptionOf, MapReader } from "./memory.js";
import { Parameters } from "./parameters.js";

const MODE = /^(?:mirrored)?(?:master|slave|initiator|target|system)$|^monitor$/i;

function portOf(node: XmlNode, parameters: Parameters): Port {
  const wire = node.child("wire") ?? node.child("structured");
  const widths = [...(wire?.all("vectors", "vector") ?? []), ...(wire?.all("vector") ?? [])].map((vector) => {
    const [left, right] = ["left", "right"].map((end) => parameters.shown(vector.child(end)));
    if (typeof left === "string" || typeof right === "string") return `[${left}:${right}]`;
    return (left > right ? 1n : -1n) * (BigInt(left) - BigInt(right)) + 1n;
  });
  const known = widths.filter((width) => typeof width === "bigint");
  return {
    name: node.value("name") ?? "",
    direction: wire?.value("direction") ?? node.child("transactional")?.value("initiative") ?? "",
    width: known.length === widths.length ? int(known.reduce((all, width) => all * width, 1n)) : widths.join(" × "),
    description: descriptionOf(node),
    _types: ["Port"],
  };
}

function busOf(node: XmlNode, parameters: Parameters): BusInterface {
  const maps = [node, ...node.all("abstractionTypes", "abstractionType")].flatMap((owner) =>
    parameters.present(owner, "portMaps", "portMap"),
  );
  return {
    name: node.value("name") ?? "",
    busType: node.child("busType")?.attributes.name ?? "",
    mode:
      node.children
        .find(({ name }) => MODE.test(name))
        ?.name.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`) ?? "",
    description: descriptionOf(node),
    portMaps: maps.map((map) => ({
      logical: map.child("logicalPort")?.value("name") ?? "",
      physical: map.child("physicalPort")?.value("name") ?? "",
    })),
    _types: ["BusInterface"],
  };
}

export function readComponent(root: XmlNode, report: Report): Element {
  const name = root.value("name");
  if (!name) throw report.fault(root, "this component has no name");
  const parameters = new Parameters(root, report);
  const maps = [
    ...parameters.present(root, "memoryMaps", "memoryMap"),
    ...parameters
      .present(root, "addressSpaces", "addressSpace")
      .flatMap((space) => parameters.present(space, "localMemoryMap")),
  ];
  const units = maps.map(
    (map) => parameters.number(map.child("addressUnitBits") ?? map.parent?.child("addressUnitBits")) || 8n,
  );
  const busInterfaces = parameters
    .present(root, "busInterfaces", "busInterface")
    .map((node) => busOf(node, parameters));
  const raises = ({ busType = "", mode = "" }: BusInterface): boolean =>
    /interrupt|irq/i.test(busType) && /^(?:master|initiator)$/.test(mode);
  // A module's parameter often only repeats the component's.
  const settings = new Map(
    [...parameters.all, ...root.all("parameters", "parameter")]
      .filter((node) => node.parent?.parent === root || /^mod/.test(node.name))
      .map((node) => [node.value("name") ?? "", node]),
  );
  const device: Device = {
    name,
    title: name,
    description: descriptionOf(root),
    relocatable: true,
    ...(units.some((unit) => unit !== 8n) && { addressUnitBits: int(units.find((unit) => unit !== 8n) ?? 8n) }),
    memoryRegions: maps.flatMap((map, at) =>
      new MapReader(parameters, units[at]).regions(map, maps.length > 1 ? `${map.value("name")}.` : ""),
    ),
    interrupts: busInterfaces
      .filter(raises)
      .flatMap((bus) =>
        bus.portMaps.map(({ physical }) => ({ name: physical, description: bus.description, _types: ["Interrupt"] })),
      ),
    ports: parameters.present(root, "model", "ports", "port").map((node) => portOf(node, parameters)),
    busInterfaces,
    parameters: [...settings].map(([key, node]) => ({
      name: key,
      value: parameters.shown(node.child("value")),
      description: descriptionOf(node),
      _types: ["Parameter"],
    })),
    _types: [name, "Device", "Component"],
  };
  return {
    name,
    vendor: root.value("vendor") ?? "",
    version: root.value("version") ?? "",
    components: [device],
    _types: ["Chip"],
  };
}

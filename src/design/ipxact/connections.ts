// The ports, bus interfaces and interrupts of an IP-XACT component.

import { type Int, int } from "../../../runtime/jinja/values.js";
import type { BusInterface, Device, Interrupt, Port } from "../../../runtime/model/design-model.js";
import { eachOnce } from "../interrupts.js";
import { present } from "../regions.js";
import type { XmlNode } from "../xml/node.js";
import { descriptionOf } from "./ipxact-wording.js";
import type { Parameters } from "./parameters.js";

const MODE = /^(?:mirrored)?(?:master|slave|initiator|target|system)$|^monitor$/i;

/** How many bits or elements some ranges have in all. One that cannot be worked out is given as it is written. */
function sizeOf(ranges: readonly XmlNode[], parameters: Parameters): Int | string {
  const sizes = ranges.map((range) => {
    const left = parameters.optional(range.child("left"));
    const right = parameters.optional(range.child("right"));
    if (left === undefined || right === undefined)
      return `[${parameters.written(range.child("left"))}:${parameters.written(range.child("right"))}]`;
    const difference = BigInt(left) - BigInt(right);
    return (difference < 0n ? -difference : difference) + 1n;
  });
  const known = sizes.filter((size) => typeof size === "bigint");
  if (known.length < sizes.length) return sizes.join(" × ");
  return int(known.reduce((all, size) => all * size, 1n));
}

function portOf(node: XmlNode, parameters: Parameters): Port {
  const wire = node.child("wire") ?? node.child("structured");
  const isBounded = (range: XmlNode): boolean => Boolean(range.value("left") || range.value("right"));
  const vectors = [...(wire?.all("vectors", "vector") ?? []), ...(wire?.all("vector") ?? [])].filter(isBounded);
  const arrays = node.all("arrays", "array").filter(isBounded);
  const transactional = node.child("transactional");
  // DUH gives a width in place of a vector.
  const given = wire?.child("width") ?? transactional?.child("busWidth");
  const width =
    given || transactional ? (parameters.optional(given) ?? parameters.written(given)) : sizeOf(vectors, parameters);
  return present({
    name: node.value("name") ?? "",
    direction: wire?.value("direction") ?? transactional?.value("initiative") ?? "",
    width,
    count: arrays.length ? sizeOf(arrays, parameters) : undefined,
    description: descriptionOf(node),
    _types: ["Port"],
  });
}

function busOf(node: XmlNode, absentPorts: ReadonlySet<unknown>, parameters: Parameters): BusInterface {
  const owners = [node, ...node.all("abstractionTypes", "abstractionType")];
  const maps = owners.flatMap((owner) => parameters.present(owner, "portMaps", "portMap"));
  const pairs = maps.map((map) => ({
    logical: map.child("logicalPort")?.value("name") ?? "",
    physical: map.child("physicalPort")?.value("name") ?? "",
  }));
  const mode = node.children.find(({ name }) => MODE.test(name))?.name ?? "";
  return {
    name: node.value("name") ?? "",
    busType: node.child("busType")?.attributes.name ?? "",
    mode: mode.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`),
    description: descriptionOf(node),
    portMaps: pairs.filter(({ physical }) => !absentPorts.has(physical)),
    _types: ["BusInterface"],
  };
}

function interruptsOf({ busType = "", mode = "", description, portMaps }: BusInterface): Interrupt[] {
  if (!/interrupt|irq/i.test(busType) || !/^(?:master|initiator)$/.test(mode)) return [];
  const names = new Set(portMaps.map(({ physical }) => physical));
  return [...names].map((name) => ({ name, description, _types: ["Interrupt"] }));
}

export function connectionsOf(
  root: XmlNode,
  parameters: Parameters,
): Pick<Device, "interrupts" | "ports" | "busInterfaces"> {
  const all = root.all("model", "ports", "port");
  const absentPorts = new Set(all.filter(parameters.isAbsent).map((node) => node.value("name")));
  const busInterfaces = parameters
    .present(root, "busInterfaces", "busInterface")
    .map((node) => busOf(node, absentPorts, parameters));
  return {
    interrupts: eachOnce(busInterfaces.flatMap(interruptsOf)),
    ports: parameters.present(root, "model", "ports", "port").map((node) => portOf(node, parameters)),
    busInterfaces,
  };
}

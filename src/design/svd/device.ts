// CMSIS-SVD.
import { int } from "../../../runtime/jinja/values.js";
import type { Device, Element, Interrupt } from "../../../runtime/scribble/model.js";
import { groupsOf } from "../../../runtime/scribble/query.js";
import { place } from "../arrays.js";
import { type RegisterSpec, regionOf } from "../model.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";
import { Derivation } from "./derivation.js";
import { parseNumber, SvdElement } from "./element.js";
import { type Defaults, defaultsOf, registersOf } from "./registers.js";

interface Instance {
  readonly device: Device & { name: string };
  readonly group: string | undefined;
  /** Equal for peripherals that have the same registers. */
  readonly layout: string;
}

function layoutOf(registers: readonly RegisterSpec[]): string {
  let text = "";
  for (const { levels, size, fields } of registers) {
    for (const { name, offset, dimensions } of levels)
      text += `${name}@${offset}${dimensions.map(({ indices, stride }) => `*${indices.length}+${stride}`)}`;
    text += `/${size}`;
    for (const { name, lsb, width } of fields) text += ` ${name}:${lsb}+${width}`;
  }
  return text;
}

/** A derived peripheral has its own interrupts, not its base's. */
function interruptsOf({ node, derivation }: SvdElement): Interrupt[] {
  return node.all("interrupt").map((each) => {
    const interrupt = new SvdElement(each, derivation);
    const [text = "", { description }] = [interrupt.text("value"), interrupt];
    const value = parseNumber(text);
    if (value === undefined) interrupt.warn(`the interrupt's number is "${text}", which is not a number`);
    return {
      name: interrupt.text("name") ?? "",
      description,
      ...(value === undefined ? {} : { numberAtReceiver: int(value) }),
      _types: ["Interrupt"],
    };
  });
}

function instancesOf(peripheral: SvdElement, chip: Defaults): Instance[] {
  const { node, report, derivation } = peripheral;
  const base = peripheral.number("baseAddress");
  if (base === undefined) {
    peripheral.warn("it has no <baseAddress>, so it is left out");
    return [];
  }
  const registers = registersOf(peripheral, chip);
  const group = peripheral.text("groupName");
  // Unrelated blocks often have the same placeholder for a register, or none, so the group must agree too.
  const origin = peripheral.chain[peripheral.chain.length - 1];
  const layout = `${origin.value("groupName")?.replace(/\d+$/, "")} ${layoutOf(registers) || origin.value("name")}`;
  const blocks = peripheral
    .all("addressBlock")
    .filter((block) => block.value("usage") !== "reserved")
    .map((block) => new SvdElement(block, derivation))
    .map((block) => [block.number("offset", true) ?? 0n, block.number("size", true) ?? 0n] as const);
  return place([peripheral.level(base, 0n)], 20, node, report).map(({ name, offset, index = "%s" }) => ({
    group,
    layout,
    device: {
      name,
      description: peripheral.description.replaceAll("%s", () => index),
      memoryRegions: [regionOf({ name, base: offset, blocks, registers }, report)],
      interrupts: interruptsOf(peripheral),
    },
  }));
}

/** Instances of a type are called by their group if it has no others, else by what their names share. */
function nameTypes(instances: readonly Instance[]): void {
  const taken = new Set(["Device", "Component"]);
  const owners = new Map(instances.map(({ device, layout }) => [device.name, layout]));
  const groupSizes = new Map(
    groupsOf(instances, ({ group }) => group).map((members) => [members[0].group, members.length]),
  );
  const stemOf = ({ device }: Instance): string => device.name.replace(/_?(?:\[?\d+\]?|(?<=[A-Z]{3})[A-Z])$/, "");
  const stemSizes = new Map(groupsOf(instances, stemOf).map((members) => [stemOf(members[0]), members.length]));
  for (const same of groupsOf(instances, ({ layout }) => layout)) {
    const [{ group, layout }, stem, names] = [same[0], stemOf(same[0]), same.map(({ device }) => device.name)];
    const shared = [
      same.every((each) => each.group === group) && groupSizes.get(group) === same.length && group,
      same.every((each) => stemOf(each) === stem) && stemSizes.get(stem) === same.length && stem,
    ].find((name) => name && same.length > 1 && !taken.has(name) && (owners.get(name) ?? layout) === layout);
    let type = shared || names[0];
    for (let count = 2; taken.has(type); count++) type = `${names[0]}_${count}`;
    taken.add(type);
    const title = shared || (names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(", "));
    for (const each of same)
      Object.assign(each.device, { title, _types: [...new Set([type, each.group ?? type]), "Device", "Component"] });
  }
}

export function readSvd(root: XmlNode, report: Report): Element {
  const chip = new SvdElement(root, new Derivation(report));
  if (!root.child("peripherals")) throw report.fault(root, "this <device> has no <peripherals>");
  const defaults = defaultsOf(chip, {});
  const names = new Set<string>();
  const instances = chip.members().flatMap((peripheral) => {
    if (names.size === names.add(peripheral.name).size) peripheral.warn("another peripheral has this name");
    return instancesOf(peripheral, defaults);
  });
  nameTypes(instances);
  const cpu = root.child("cpu")?.children.filter(({ children }) => !children.length);
  return {
    name: chip.text("name") ?? "",
    vendor: chip.text("vendor") ?? "",
    version: chip.text("version") ?? "",
    description: chip.description,
    ...(cpu && { cpu: Object.fromEntries(cpu.map(({ name, text }) => [name, text.trim()])) }),
    components: instances.map(({ device }) => device),
    _types: ["Chip"],
  };
}

// SVD peripherals as devices.

import type { Interrupt } from "../../../runtime/model/design-model.js";
import { hex } from "../../../runtime/model/hex.js";
import { bareName } from "../../../runtime/model/registers/instances.js";
import type { RegisterSource } from "../../../runtime/model/registers/register-source.js";
import { rememberWhere } from "../../../runtime/model/validation/design-report.js";
import { sentence } from "../../../runtime/tables/registers/notation.js";
import { notesFrom } from "../behaviour.js";
import { filled, place } from "../declared-arrays.js";
import { costOf, type Declaration, entriesFrom, filledField } from "../declared-registers.js";
import { eachOnce } from "../interrupts.js";
import { present, regionOf, type Stretch, sourceFor } from "../regions.js";
import type { XmlNode } from "../xml/node.js";
import { SvdElement } from "./element.js";
import { Layouts } from "./peripheral-layouts.js";
import type { PeripheralInstance } from "./peripheral-types.js";
import { parseNumber } from "./svd-numbers.js";
import { type Defaults, defaultsOf, protectionOf, registersOf } from "./svd-registers.js";

/** What peripherals that are derived without change have in common. */
interface PeripheralContent extends Pick<PeripheralInstance, "layout" | "bareLayout" | "affixes"> {
  readonly source: RegisterSource;
}

interface AddressBlock extends Stretch {
  readonly usage: string | undefined;
  readonly protection: string | undefined;
}

/** What the file adds to each register's name, or else the peripheral's own name where every register has it. */
function affixesOf(peripheral: SvdElement, registers: readonly Declaration[]): PeripheralInstance["affixes"] {
  const names = registers.map(({ levels }) => levels[0].name);
  const owners = names.length ? peripheral.chain.map((node) => node.value("name") ?? "") : [];
  const prefix = owners.map((owner) => `${owner}_`).find((word) => names.every((name) => name.startsWith(word)));
  const suffix = owners.map((owner) => `_${owner}`).find((word) => names.every((name) => name.endsWith(word)));
  return {
    namePrefix: peripheral.text("prependToName") ?? prefix,
    nameSuffix: peripheral.text("appendToName") ?? suffix,
  };
}

/** All instances of an array share their tables, so there `%s` is any index. */
function withoutOuterIndex(declared: Declaration): Declaration {
  if (declared.levels.some(({ axes }) => axes.length)) return declared;
  const fields = declared.fields.map((field) => filledField(field, "n"));
  return { ...declared, description: filled(declared.description, "n"), fields };
}

function contentOf(peripheral: SvdElement, defaults: Defaults, layouts: Layouts): PeripheralContent {
  const { node, name, report, chain } = peripheral;
  const declared = registersOf(peripheral, defaults);
  const registers = chain.some((each) => each.child("dim")) ? declared.map(withoutOuterIndex) : declared;
  const cost = costOf(registers);
  report.spend(node, cost);
  const affixes = affixesOf(peripheral, registers);
  const layout = layouts.keyOf(registers, (each) => each);
  const hasAffix = affixes.namePrefix || affixes.nameSuffix;
  const bareLayout = hasAffix ? layouts.keyOf(registers, (each) => bareName(each, affixes)) : layout;
  return {
    source: sourceFor(entriesFrom(registers, name.replace(/\[?%s\]?/, ""), report), () =>
      report.spendOnListing(node, cost),
    ),
    layout,
    bareLayout,
    affixes,
  };
}

/** A derived peripheral has its own interrupts, not its base's. */
function interruptsOf({ node, derivation }: SvdElement, index: string | undefined): Interrupt[] {
  const names = new Set<string>();
  const interrupts = node.all("interrupt").map((each): Interrupt => {
    const interrupt = new SvdElement(each, derivation);
    const name = filled(interrupt.text("name") ?? "", index);
    const text = interrupt.text("value") ?? "";
    const value = parseNumber(text);
    if (value === undefined) interrupt.warn("bad-value", `the interrupt's number is "${text}", which is not a number`);
    if (names.has(name) && !names.has(`${name}\n${value}`))
      interrupt.warn("repeated-name", "another interrupt has this name");
    names.add(name).add(`${name}\n${value}`);
    const description = filled(interrupt.description, index);
    return present({ name, description, numberAtReceiver: value, _types: ["Interrupt"] });
  });
  return eachOnce(interrupts);
}

function addressBlocksOf(peripheral: SvdElement): AddressBlock[] {
  return peripheral.parts("addressBlock").map((block) => ({
    offset: block.number("offset", true) ?? 0,
    size: block.number("size", true) ?? 0,
    usage: block.text("usage"),
    protection: protectionOf(block),
  }));
}

function notesOn({ offset, usage, protection }: AddressBlock): string[] {
  const facts = [usage === "buffer" && "are a buffer", protection && `need ${protection} access`].filter(Boolean);
  return facts.length ? [`The addresses from offset ${hex(offset)} ${facts.join(" and ")}.`] : [];
}

export class Peripherals {
  /** By the element that lists the registers, and then by all else that they depend on. */
  readonly #contents = new Map<XmlNode | undefined, Map<string, PeripheralContent>>();
  readonly #layouts = new Layouts();

  constructor(readonly chip: Defaults) {}

  #content(peripheral: SvdElement, defaults: Defaults): PeripheralContent {
    const lister = peripheral.chain.find((node) => node.child("registers"));
    const words = ["prependToName", "appendToName", "dim"].map((tag) => peripheral.text(tag));
    const key = [...Object.values(defaults), ...words].join("\n");
    const known = this.#contents.get(lister) ?? new Map<string, PeripheralContent>();
    const content = known.get(key) ?? contentOf(peripheral, defaults, this.#layouts);
    known.set(key, content);
    this.#contents.set(lister, known);
    return content;
  }

  instancesOf(peripheral: SvdElement): PeripheralInstance[] {
    const { node, report, chain } = peripheral;
    const base = peripheral.number("baseAddress");
    if (base === undefined) {
      peripheral.warn("incomplete", "it has no <baseAddress>, so it is left out");
      return [];
    }
    const defaults = defaultsOf(peripheral, this.chip);
    const { source, layout, bareLayout, affixes } = this.#content(peripheral, defaults);
    // Unrelated blocks often have the same placeholder for a register, or none, so the group must agree too.
    const origin = chain[chain.length - 1];
    const originGroup = origin.value("groupName")?.replace(/\d+$/, "");
    const kindOf = (text: string): string => `${originGroup} ${text || origin.value("name")}`;
    const kind = {
      group: peripheral.text("groupName"),
      layout: kindOf(layout),
      bareLayout: kindOf(bareLayout),
      affixes,
    };
    const blocks = addressBlocksOf(peripheral);
    const used = blocks.filter(({ usage }) => usage !== "reserved");
    const reserved = blocks.filter(({ usage }) => usage === "reserved");
    const condition = peripheral.text("disableCondition");
    const placed = place(peripheral.level(base), 20, node, report);
    return placed.map(({ name, offset, index, meaning }) => {
      const region = regionOf({
        where: node.where,
        name,
        base: offset,
        used,
        reserved,
        unitBits: defaults.unitBits,
        source,
        more: { format: "SVD", typeName: peripheral.text("headerStructName") },
      });
      const device = present({
        name,
        description: filled(peripheral.description, index),
        alternateOf: node.value("alternatePeripheral")?.replace("%s", index ?? "0"),
        notes: notesFrom(
          meaning,
          defaults.protection && `Its registers need ${defaults.protection} access, unless they say otherwise.`,
          condition && sentence(`It is disabled while ${condition}`),
          ...used.flatMap(notesOn),
        ),
        memoryRegions: [region],
        interrupts: interruptsOf(peripheral, index),
      });
      return { ...kind, device: rememberWhere(device, node.where) };
    });
  }
}

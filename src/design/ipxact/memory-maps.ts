// The memory maps of an IP-XACT component. Each address block is a region.
import { type Int, int } from "../../../runtime/jinja/values.js";
import type { MemoryRegion, View } from "../../../runtime/model/design-model.js";
import { plus } from "../../../runtime/model/registers/bits.js";
import { place } from "../declared-arrays.js";
import { costOf, type Declaration, entriesFrom } from "../declared-registers.js";
import type { Report } from "../reading-report.js";
import { regionOf, sourceFor } from "../regions.js";
import type { XmlNode } from "../xml/node.js";
import { registersIn } from "./ipxact-registers.js";
import { descriptionOf, isDefinedElsewhere, modesOf, named } from "./ipxact-wording.js";
import { inBank, type Lane, laneText, registerInBank } from "./lanes.js";
import { levelOf, required } from "./levels.js";
import { type Parameters, pathOf } from "./parameters.js";
import { type Access, accessOf } from "./policies.js";

/** What an address block counts for against the design's limit. */
const BLOCK_COST = 20;

/** What a block takes from the map, remap or banks around it. */
interface MapSetting {
  readonly prefix: string;
  readonly access: Access;
  readonly usage?: string;
  readonly view?: View;
  readonly lane?: Lane;
}

export interface MapOptions {
  readonly component: XmlNode;
  readonly format: string;
  /** The map's name, where the design has others. */
  readonly addressSpace?: string;
  /** What is behind a `subspaceMap` has a place of its own in the manual. */
  readonly followsSubspaces?: boolean;
}

const isParallel = (node: XmlNode): boolean => node.name === "bank" && node.attributes.bankAlignment === "parallel";
const later = (a: Int, b: Int): Int => (a > b ? a : b);

export function unitBitsOf(owner: XmlNode, parameters: Parameters): number {
  const given = parameters.number(owner.child("addressUnitBits") ?? owner.parent?.child("addressUnitBits"));
  return parameters.report.checkBits(owner, given || 8);
}

export class MapReader {
  readonly #report: Report;
  readonly #unitBits: number;
  readonly #regions: MemoryRegion[] = [];

  constructor(
    readonly map: XmlNode,
    readonly parameters: Parameters,
    readonly options: MapOptions,
  ) {
    this.#report = parameters.report;
    this.#unitBits = unitBitsOf(map, parameters);
  }

  #members(owner: XmlNode): XmlNode[] {
    return this.parameters
      .present(owner)
      .filter(({ name }) => /^(?:addressBlock|bank|subspaceMap|memoryRemap)$/.test(name));
  }

  /** The address space that a `subspaceMap` shows. */
  #spaceOf({ attributes }: XmlNode): XmlNode | undefined {
    const { component } = this.options;
    const bus = named(component.all("busInterfaces", "busInterface"), attributes.masterRef ?? attributes.initiatorRef);
    const reference = (bus?.child("master") ?? bus?.child("initiator"))?.child("addressSpaceRef");
    return named(component.all("addressSpaces", "addressSpace"), reference?.attributes.addressSpaceRef);
  }

  /** How many addresses a `subspaceMap` takes, if the file says. */
  #subspaceRange(node: XmlNode): Int | undefined {
    const space = this.#spaceOf(node);
    const { segmentRef } = node.attributes;
    const part = space && segmentRef ? named(space.all("segments", "segment"), segmentRef) : space;
    const range = this.parameters.number(part?.child("range"));
    if (!space || range === undefined) return undefined;
    return int((BigInt(range) * BigInt(unitBitsOf(space, this.parameters))) / BigInt(this.#unitBits));
  }

  /** The bits in one row of a block or bank. */
  #widthOf(node: XmlNode): number {
    if (node.name !== "bank") {
      const holder = node.name === "subspaceMap" ? (this.#spaceOf(node) ?? node) : node;
      return this.#report.checkBits(node, required(holder, "width", this.parameters));
    }
    const widths = this.#members(node).map((member) => this.#widthOf(member));
    return isParallel(node) ? widths.reduce((a, b) => a + b, 0) : Math.max(0, ...widths);
  }

  #inLane(registers: readonly Declaration[], lane: Lane, block: XmlNode): Declaration[] {
    return registers.flatMap((declared) => {
      const moved = registerInBank(declared, lane, this.#unitBits);
      const reason = "it is not one row of its block in a parallel bank, so it has no one address, and is left out";
      if (!moved) this.#report.warn("no-address", declared, reason, `${pathOf(block)}.${declared.levels.at(-1)?.name}`);
      return moved ?? [];
    });
  }

  /** How many of the map's addresses a member takes. In a lane, that is more than its own range. */
  #rangeInMap(range: Int, lane: Lane | undefined): Int {
    if (!lane) return range;
    return inBank(range, lane, this.#unitBits) ?? range;
  }

  /** Gives the address after it. */
  #block(node: XmlNode, base: Int, setting: MapSetting): Int {
    const { parameters } = this;
    const { lane, prefix } = setting;
    const unitBits = this.#unitBits;
    const access = accessOf(node, setting.access);
    const ownRange = parameters.number(node.child("range")) ?? 0;
    const range = this.#rangeInMap(ownRange, lane);
    const width = parameters.number(node.child("width")) || 32;
    const declared = registersIn(node, { parameters, levels: [], access, width, unitBits });
    const registers = lane ? this.#inLane(declared, lane, node) : declared;
    const level = levelOf(node, base, range, parameters);
    const placed = place(level, BLOCK_COST, node, this.#report);
    const cost = costOf(registers);
    this.#report.spend(node, cost);
    const entries = entriesFrom(registers, prefix + placed[0].name, this.#report);
    const source = sourceFor(entries, () => this.#report.spendOnListing(node, cost));
    const usage = node.value("usage") ?? setting.usage;
    const stretches = [{ offset: 0, size: range }];
    const { format, addressSpace } = this.options;
    const more = {
      format,
      typeName: node.value("typeIdentifier"),
      addressSpace,
      usage: usage === "memory" ? usage : undefined,
      view: setting.view,
      lane: lane && laneText(lane),
    };
    for (const { name, offset } of placed) {
      const used = usage === "reserved" ? [] : stretches;
      const reserved = usage === "reserved" ? stretches : [];
      const identity = { where: node.where, name: prefix + name, description: descriptionOf(node), base: offset };
      this.#regions.push(regionOf({ ...identity, used, reserved, access: access.access, unitBits, source, more }));
    }
    return plus(placed[placed.length - 1].offset, range);
  }

  #remapView(node: XmlNode): View {
    const { component } = this.options;
    const name = node.attributes.state ?? modesOf(node);
    const declaration = named([...component.all("remapStates", "remapState"), ...component.all("modes", "mode")], name);
    const description = descriptionOf(node) || (declaration ? descriptionOf(declaration) : "");
    return {
      kind: node.attributes.state ? "remap state" : "mode",
      name: name || (node.value("name") ?? ""),
      description,
      alternateOf: "",
    };
  }

  /** Gives the address after it, or nothing if its size is not known. */
  #subspace(node: XmlNode, base: Int, { lane }: MapSetting): Int | undefined {
    if (!this.options.followsSubspaces)
      this.#report.warn("unsupported", node, "it maps another address space, and is left out", pathOf(node));
    const range = this.#subspaceRange(node);
    if (range === undefined) return undefined;
    return plus(base, this.#rangeInMap(range, lane));
  }

  /** Gives the address after a member, or nothing if its size is not known. */
  #member(node: XmlNode, base: Int, setting: MapSetting): Int | undefined {
    if (isDefinedElsewhere(node, this.#report)) return undefined;
    if (node.name === "addressBlock") return this.#block(node, base, setting);
    if (node.name === "subspaceMap") return this.#subspace(node, base, setting);
    return this.#inside(node, base, {
      ...setting,
      prefix: `${setting.prefix}${node.value("name")}.`,
      access: accessOf(node, setting.access),
      usage: node.value("usage") ?? setting.usage,
      view: node.name === "memoryRemap" ? this.#remapView(node) : setting.view,
    });
  }

  #sideBySide(bank: XmlNode, start: Int, setting: MapSetting): Int | undefined {
    const outer = setting.lane ?? { bank: bank.value("name") ?? "", lsb: 0, rowWidth: this.#widthOf(bank) };
    let lsb = outer.lsb;
    let end: Int | undefined = start;
    for (const node of this.#members(bank)) {
      const width = this.#widthOf(node);
      if (!width) throw this.#report.fault(node, `${pathOf(node)}: in a parallel bank its width cannot be 0`);
      const reach = this.#member(node, start, { ...setting, lane: { ...outer, lsb, width } });
      end = end === undefined || reach === undefined ? undefined : later(end, reach);
      lsb += width;
    }
    return end;
  }

  #inRow(bank: XmlNode, start: Int, setting: MapSetting): Int | undefined {
    let next: Int | undefined = start;
    for (const node of this.#members(bank)) {
      if (next === undefined)
        throw this.#report.fault(
          node,
          `${pathOf(node)}: its address cannot be worked out, since what is before it in the bank has no known size`,
        );
      next = this.#member(node, next, setting);
    }
    return next;
  }

  #inside(owner: XmlNode, start: Int, setting: MapSetting): Int | undefined {
    this.#report.checkDepth(owner, setting.prefix.split(".").length - 1);
    if (owner.name === "bank")
      return isParallel(owner) ? this.#sideBySide(owner, start, setting) : this.#inRow(owner, start, setting);
    for (const node of this.#members(owner)) {
      const isPlaced = node.name !== "memoryRemap" && node.name !== "subspaceMap";
      const base = isPlaced ? required(node, "baseAddress", this.parameters) : 0;
      this.#member(node, base, setting);
    }
    return undefined;
  }

  /** `prefix` goes before each region's name. */
  regions(prefix: string): MemoryRegion[] {
    if (!isDefinedElsewhere(this.map, this.#report)) this.#inside(this.map, 0, { prefix, access: {} });
    return this.#regions;
  }
}

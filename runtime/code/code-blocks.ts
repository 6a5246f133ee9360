// A chip as code sees it: types of block, each with its instances.

import type { Int } from "../jinja/values.js";
import { isInt } from "../jinja/values.js";
import { added } from "../model/added-keys.js";
import { originOf, regionsOf, unitBitsOf } from "../model/addresses.js";
import type { Device, MemoryRegion } from "../model/design-model.js";
import { deviceGroups, deviceName, deviceTitle } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import { groupsOf } from "../model/groups-of.js";
import { type BlockMember, memberTree } from "../model/registers/block-members.js";
import type { RegisterEntry } from "../model/registers/entry.js";
import { withSameNames } from "../model/registers/instances.js";
import { entriesOf } from "../model/registers/region-entries.js";
import { Register } from "../model/registers/register.js";
import { inWordCharacters } from "./code-filters.js";
import type { CodeNames } from "./code-names.js";
import { constantsOf } from "./code-registers.js";
import { NameSet } from "./name-set.js";
import { alignmentOf, type CodeStruct, structsOf, WIDEST_WORD } from "./struct-layout.js";

export interface CodeInterrupt {
  readonly name: string;
  readonly number: Int;
}

export interface CodeInstance {
  readonly name: string;
  readonly base: Int | null;
  /** Its base counts from wherever it is placed. */
  readonly relocatable: boolean;
  /** The map that its base belongs to, where a design has more than one; or empty. */
  readonly address_space: string;
  readonly interrupts: readonly CodeInterrupt[];
  readonly device: Device;
  readonly region: MemoryRegion;
}

export interface CodeRegister {
  /** Its block's name and its own, in capitals and without subscripts. No other register has it. */
  readonly name: string;
  /** The first of those that it stands for. */
  readonly register: Register;
}

/** What all the blocks of a chip share. */
interface CodeNaming {
  readonly names: CodeNames;
  readonly prefix: string;
  readonly registers: NameSet;
}

/** One region of a device. */
interface CodeSite {
  readonly device: Device;
  readonly region: MemoryRegion;
  /** What tells it from the device's first region; empty for that one. */
  readonly part: string;
}

export const keyOfRegister = ({ offset, name }: RegisterEntry): string => `${offset} ${name}`;

/** Instances whose registers have the same names and places. */
export class CodeBlock {
  readonly title: string;
  readonly #naming: CodeNaming;
  readonly #region: MemoryRegion;
  // So that memory does not grow with the chip, only what cannot be worked out again is kept.
  readonly #renamed = new Map<number, string>();
  #registersNamed = 0;
  readonly #structNames = new Map<string, string>();

  constructor(
    readonly name: string,
    readonly instances: readonly CodeInstance[],
    naming: CodeNaming,
  ) {
    this.title = deviceTitle(instances[0].device);
    this.#naming = naming;
    this.#region = instances[0].region;
  }

  get members(): readonly BlockMember[] {
    return memberTree(entriesOf(this.#region), this.#region);
  }

  /** Those of its clusters, and last its own; none if it has no registers, or its addresses do not count bytes. */
  get structs(): readonly CodeStruct[] {
    const { names } = this.#naming;
    const { members } = this;
    if (!members.length) return [];
    if (unitBitsOf(this.#region) !== 8 || added(this.#region, "lane")) {
      names.warn("code-limit", `${this.name} is not addressed in bytes, so it gets offsets but no struct`);
      return [];
    }
    const widest = alignmentOf(
      WIDEST_WORD,
      this.instances.map(({ base }) => base ?? 0),
    );
    return structsOf(this.name, members, widest, names, this.#structNames);
  }

  #nameOfRegister(label: string, at: number): string {
    const { names, registers } = this.#naming;
    const wanted = `${this.name}_${inWordCharacters(label).toUpperCase()}`;
    if (at < this.#registersNamed) return this.#renamed.get(at) ?? wanted;
    const name = names.told(wanted, (each) => registers.has(each));
    registers.add(name);
    this.#registersNamed++;
    if (name !== wanted) this.#renamed.set(at, name);
    return name;
  }

  /** The name of each register, by `keyOfRegister`. */
  get $registerNames(): Map<string, string> {
    const found = new Map<string, string>();
    for (const [at, { label, elements }] of constantsOf(entriesOf(this.#region)).entries()) {
      const name = this.#nameOfRegister(label, at);
      for (const element of elements) found.set(keyOfRegister(element), name);
    }
    return found;
  }

  /** By offset, with one for all the elements of an array. */
  get registers(): readonly CodeRegister[] {
    const origin = originOf(this.#region) ?? 0;
    return constantsOf(entriesOf(this.#region)).map(({ label, elements }, at) => ({
      name: this.#nameOfRegister(label, at),
      register: new Register(elements[0], this.#region, origin, undefined),
    }));
  }
}

export const isCodeBlock = (value: unknown): value is CodeBlock => value instanceof CodeBlock;

function sitesOf(device: Device): CodeSite[] {
  const regions = regionsOf(device);
  if (!regions.length) return device.interrupts?.length ? [{ device, region: {}, part: "" }] : [];
  return regions.map((region, at) => ({ device, region, part: at ? `_${region.name || at}` : "" }));
}

const nameOfSite = ({ device, part }: CodeSite): string => deviceName(device) + part;

function typeNameOf({ device, region, part }: CodeSite): string {
  return added(region, "typeName") || `${typesOf(device)[0]}${part}`;
}

/** Sites that can share a type, and the name that it would like. */
function kindsIn(devices: readonly Device[]): [name: string, sites: CodeSite[]][] {
  const byPart = groupsOf(devices.flatMap(sitesOf), ({ part }) => part);
  return byPart.flatMap((sites) => {
    const kinds = withSameNames(sites);
    return kinds.map((kind): [string, CodeSite[]] => [typeNameOf(kind[0]), kind]);
  });
}

/** An interrupt keeps its own name, unless the chip has that name for another number too. Blocks may share one. */
function interruptNamer(
  devices: readonly Device[],
  { names, prefix }: CodeNaming,
): (device: Device) => CodeInterrupt[] {
  const numbered = (device: Device): CodeInterrupt[] =>
    (device.interrupts ?? []).flatMap(({ name, numberAtReceiver: number }) =>
      isInt(number) ? [{ name: `${name ?? ""}`, number }] : [],
    );
  const byName = groupsOf(devices.flatMap(numbered), ({ name }) => name);
  const unclear = new Set(
    byName.filter((same) => same.some(({ number }) => number !== same[0].number)).map(([{ name }]) => name),
  );
  const given = new Map<string, string>();
  return (device) =>
    numbered(device).map(({ name, number }, at, all) => {
      const inDevice = [deviceName(device), name || (all.length > 1 ? `${at}` : "")].filter(Boolean).join("_");
      const wanted = prefix + (name && !unclear.has(name) ? name : inDevice);
      const claimed = given.get(`${wanted} ${number}`) ?? names.claim(wanted, ["_IRQn"]);
      given.set(`${wanted} ${number}`, claimed);
      return { name: claimed, number };
    });
}

export function codeBlocks(design: unknown, names: CodeNames, prefix: string): CodeBlock[] {
  const naming = { names, prefix, registers: new NameSet() };
  const groups = deviceGroups(design);
  const interruptsIn = interruptNamer(groups.flat(), naming);
  const instanceAt = (site: CodeSite): CodeInstance => ({
    name: names.claim(prefix + nameOfSite(site), ["_BASE", "_PTR"]),
    base: originOf(site.region) ?? null,
    relocatable: site.device.relocatable === true,
    address_space: added(site.region, "addressSpace") ?? "",
    interrupts: site.part ? [] : interruptsIn(site.device),
    device: site.device,
    region: site.region,
  });
  const kinds = groups.flatMap(kindsIn);
  const byName = groupsOf(kinds, ([name]) => name.toUpperCase());
  const shared = new Set(byName.filter((same) => same.length > 1).flat());
  return kinds.map((kind) => {
    const [name, sites] = kind;
    const wanted = shared.has(kind) ? nameOfSite(sites[0]) : name;
    return new CodeBlock(names.claim(prefix + wanted, ["_Type"]), sites.map(instanceAt), naming);
  });
}

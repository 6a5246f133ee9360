// A chip from its blocks: a component of an object model that has `from` and no `_types` stands for those of another file.

import { ascending } from "../../runtime/jinja/comparisons.js";
import { deepCopy, dictEntries } from "../../runtime/jinja/dict.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { str } from "../../runtime/jinja/printing.js";
import { didYouMean, nearest } from "../../runtime/jinja/suggest.js";
import { int, isDict, isInt } from "../../runtime/jinja/values.js";
import { lowestAddress, regionsOf, unitBitsOf } from "../../runtime/model/addresses.js";
import type { Device, Element, Interrupt } from "../../runtime/model/design-model.js";
import { deviceName, devicesIn } from "../../runtime/model/device-groups.js";
import { type DesignReport, REPORTS, reportOn } from "../../runtime/model/validation/design-report.js";
import type { WarningKind } from "../../runtime/model/warnings.js";
import { keepMarkedLines, markedLinesOf } from "../../runtime/tables/marked-lines.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import type { DesignOptions } from "./design-options.js";
import { copyWithout, movedRegion, partUnplaced, setApart, unitsFor } from "./relocation.js";

const KEYS = ["from", "name", "base", "block", "top", "parameters", "interrupts"];
/** One letter from a key of ours, but no typo. */
const ORDINARY_KEYS = ["clock"];
const MAX_BLOCKS = 100_000;

export interface Assembling {
  /** The folder of the file that lists the blocks. */
  readonly folder: string;
  readonly libraries: readonly string[];
  readonly report: DesignReport;
  readonly reader: Reader;
  read(file: string, options: DesignOptions): Promise<Element>;
}

const namesFile = (component: unknown): boolean =>
  isDict(component) && typeof (component as Element).from === "string" && !(component as Element)._types;

class ChipPart {
  constructor(
    readonly entry: Element,
    readonly context: Assembling,
  ) {}

  #fault(key: string, reason: string): Fault {
    return this.context.report.fault(this.entry, reason, key);
  }

  #warn(kind: WarningKind, key: string, reason: string): void {
    this.context.report.warn({ kind, where: this.entry, reason }, key);
  }

  #mapping(key: string): [string, unknown][] {
    const value = this.entry[key] ?? {};
    if (!isDict(value)) throw this.#fault(key, `"${key}" must be a mapping of names to values`);
    return dictEntries(value).map(([name, item]) => [`${name}`, item]);
  }

  /** `read` has the designs so far, by their file and options. */
  async design(read: Map<string, Element>): Promise<Element> {
    const { from, top } = this.entry;
    const { folder, libraries, report, reader } = this.context;
    const file = reader.find([folder, ...libraries], `${from}`);
    if (!file) throw this.#fault("from", `there is no file "${from}" beside this one, or in a folder of --libraries`);
    const parameters = new Map(
      this.#mapping("parameters").map(([name, value]) => [name, typeof value === "boolean" ? `${value}` : str(value)]),
    );
    const key = JSON.stringify([file, top, [...parameters]]);
    const known = read.get(key);
    if (known) return known;
    try {
      const options = { libraries, parameters, top: top === undefined ? undefined : `${top}` };
      const design = await this.context.read(file, options);
      read.set(key, design);
      return design;
    } catch (error) {
      const { place } = report.fault(this.entry, "", "from");
      if (!(error instanceof Fault) || !place) throw error;
      throw error.leaving(shown(file), "read").passing(place);
    }
  }

  #chosen(design: Element): Device[] {
    const { block, from } = this.entry;
    const all = devicesIn(design);
    const chosen = block === undefined ? all : all.filter((device) => deviceName(device) === block);
    if (chosen.length) return chosen;
    if (block === undefined) throw this.#fault("from", `"${from}" holds no block`);
    throw this.#fault("block", `"${from}" has no block "${block}"${didYouMean(`${block}`, all.map(deviceName))}`);
  }

  /** In bits. The addresses of SVD and of an object model are a chip's, so there `base` takes the place of the lowest. */
  #shift(devices: readonly Device[]): bigint {
    const { base, block } = this.entry;
    if (base === undefined) return 0n;
    if (!isInt(base) || base < 0) throw this.#fault("base", '"base" must be a whole number');
    const isRelative = (device: Device): boolean =>
      device.relocatable === true ||
      (block === undefined && regionsOf(device).every(({ format }) => format === "SystemRDL"));
    const addresses = devices.some(isRelative) ? [] : devices.flatMap((device) => lowestAddress(device) ?? []);
    const [lowest = 0] = addresses.sort(ascending);
    const [firstRegion = {}] = devices.flatMap(regionsOf);
    return BigInt(base) * 8n - BigInt(lowest) * BigInt(unitBitsOf(firstRegion));
  }

  /** The numbers that the block had in another chip mean nothing in this one. */
  #interrupts(own: readonly Interrupt[]): Interrupt[] {
    const numbers = new Map(this.#mapping("interrupts"));
    const names = own.map(({ name }) => name ?? "");
    const added = [...numbers.keys()].filter((name) => !names.includes(name));
    for (const name of added) {
      if (nearest(name, names))
        this.#warn("missing-reference", "interrupts", `the block has no interrupt "${name}"${didYouMean(name, names)}`);
    }
    const all = [...own, ...added.map((name): Interrupt => ({ name, _types: ["Interrupt"] }))];
    return all.map(({ numberAtReceiver, ...interrupt }) => {
      const kept = this.entry.base === undefined ? numberAtReceiver : undefined;
      const number = numbers.get(`${interrupt.name}`) ?? kept;
      if (number === undefined) return interrupt;
      if (!isInt(number)) throw this.#fault("interrupts", `the interrupt "${interrupt.name}" needs a whole number`);
      return { ...interrupt, numberAtReceiver: number };
    });
  }

  #placed(device: Device, name: string, shift: bigint): Device {
    const copy = copyWithout(device, "memoryRegions");
    const regions = regionsOf(device);
    copy.name = name;
    copy.memoryRegions = regions.map((region) => {
      const units = unitsFor(region, shift);
      if (units === undefined)
        throw this.#fault("base", `"base" must be a multiple of this block's ${region.addressUnitBits} bits`);
      const moved = movedRegion(region, int(units));
      if (regions.length === 1) moved.name = name;
      return moved;
    });
    if (this.entry.base !== undefined) delete copy.relocatable;
    return copy;
  }

  #nameFor(device: Device, design: Element, isOneOfMany: boolean): string {
    const { name } = this.entry;
    const own = deviceName(device);
    if (name === undefined) return own;
    return isOneOfMany && own !== design.name ? `${name}.${own}` : `${name}`;
  }

  #copyUsersKeys(device: Device): void {
    for (const key of Object.keys(this.entry)) {
      if (KEYS.includes(key)) continue;
      if (!ORDINARY_KEYS.includes(key) && nearest(key, KEYS))
        this.#warn("unused", key, `"${key}" is taken as a key of your own${didYouMean(key, KEYS)}`);
      device[key] = deepCopy(this.entry[key]);
    }
  }

  /** Any other key is the user's, and goes to the first device, as the interrupts do. */
  devices(design: Element): Device[] {
    const { entry } = this;
    const chosen = this.#chosen(design);
    const shift = this.#shift(chosen);
    const devices = chosen.map((device) => {
      const name = this.#nameFor(device, design, chosen.length > 1);
      const placed = this.#placed(device, name, shift);
      if (device === chosen[0] && (device.interrupts || entry.interrupts))
        placed.interrupts = this.#interrupts(placed.interrupts ?? []);
      else if (entry.base !== undefined)
        for (const interrupt of placed.interrupts ?? []) delete interrupt.numberAtReceiver;
      REPORTS.set(placed, REPORTS.get(device) ?? reportOn(design));
      return placed;
    });
    this.#copyUsersKeys(devices[0]);
    return devices;
  }
}

export async function assemble(design: Element, context: Assembling): Promise<void> {
  const read = new Map<string, Element>();
  const components: unknown[] = [];
  const taken: Device[] = [];
  for (const entry of design.components as Element[]) {
    if (namesFile(entry)) {
      const part = new ChipPart(entry, context);
      const source = await part.design(read);
      for (const device of part.devices(source)) {
        components.push(device);
        taken.push(device);
      }
    } else components.push(entry);
    if (components.length > MAX_BLOCKS)
      throw context.report.fault(entry, `the design is past the limit of ${MAX_BLOCKS} blocks`);
  }
  design.components = components;
  const all = devicesIn(components);
  if (all.some(({ relocatable }) => !relocatable)) {
    for (const device of taken) setApart(device);
    partUnplaced(all);
  }
  const markedLines = [...read.values()].flatMap((each) => [...(markedLinesOf(each) ?? [])]);
  keepMarkedLines(design, new Map(markedLines));
}

// SystemRDL's tree of addrmaps and memories as a flat list of devices.

import { deepCopy } from "../../../runtime/jinja/dict.js";
import { type Int, int } from "../../../runtime/jinja/values.js";
import { hideInternalKeys } from "../../../runtime/model/added-keys.js";
import type { Device, Element, EnclosingMap } from "../../../runtime/model/design-model.js";
import { typesOf } from "../../../runtime/model/elements.js";
import { groupsOf } from "../../../runtime/model/groups-of.js";
import { plus } from "../../../runtime/model/registers/bits.js";
import type { RegisterSource } from "../../../runtime/model/registers/register-source.js";
import { rememberWhere } from "../../../runtime/model/validation/design-report.js";
import { sentence } from "../../../runtime/tables/registers/notation.js";
import { notesFrom } from "../behaviour.js";
import { place } from "../declared-arrays.js";
import { costOf, entriesFrom } from "../declared-registers.js";
import { present, regionOf, type Stretch, sourceFor } from "../regions.js";
import { warnOfContradictions } from "./contradictions.js";
import { type Component, type RdlInstance, wordIn } from "./elaborated.js";
import { isPresent, numberIn, type Placed, presentIn, widthIn } from "./placement.js";
import { ACCESS, levelOf, registersIn, typeNameOf } from "./rdl-registers.js";
import type { Definition } from "./rdl-syntax.js";
import { type Describer, plainProperties, plainValue } from "./rdl-wording.js";

/** What a device counts for against the design's limit. */
const DEVICE_COST = 20;

interface MapSite {
  readonly name: string;
  readonly base: Int;
  /** The map of a bridge that it is in. */
  readonly addressSpace?: string;
  /** What the maps round it say, where they have no chapter to say it in. */
  readonly notes?: readonly string[];
  readonly maps: readonly EnclosingMap[];
}

interface MapContent {
  readonly definition: Definition;
  readonly source: RegisterSource;
  readonly cost: number;
  readonly stretches: readonly Stretch[];
}

const isBlock = ({ instance }: Placed): boolean =>
  instance.component.kind === "addrmap" || instance.component.kind === "mem";

/** The addresses of a map's own registers, which the maps and memories inside it may part. */
function stretchesOf({ instance, size, children }: Placed): Stretch[] {
  if (instance.component.kind === "mem") return [{ offset: 0, size: int(size) }];
  const runs: { start: bigint; end: bigint }[] = [];
  let run: { start: bigint; end: bigint } | undefined;
  for (const [at, child] of children.entries()) {
    if (isBlock(child)) {
      run = undefined;
      continue;
    }
    const end = child.offset + child.span - child.stride + child.size;
    if (!run) {
      run = { start: at === 0 ? 0n : child.offset, end };
      runs.push(run);
    }
    if (end > run.end) run.end = end;
  }
  return runs
    .filter(({ start, end }) => end > start)
    .map(({ start, end }) => ({ offset: int(start), size: int(end - start) }));
}

function textOf(value: unknown): string {
  if (typeof value !== "object") return `${value}`;
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part));
}

function parametersOf({ parameters }: Component): Element[] {
  return Array.from(parameters, ([name, given]) => {
    const value = plainValue(given);
    return { name, value, text: textOf(value), description: "", _types: ["Parameter"] };
  });
}

function signalWidth({ bits, component }: RdlInstance): number {
  return bits ? widthIn(bits) : Number(numberIn(component, "signalwidth") ?? 1);
}

/** The title that the design gave is kept, as words. */
function retitle(device: Device, title: string | undefined): void {
  if (device.title !== device.linkTitle)
    device.description = [device.title, device.description].filter(Boolean).join("\n");
  device.title = title;
}

export class DeviceList {
  readonly devices: Device[] = [];
  readonly #types = new Map<Definition, string>();
  readonly #taken = new Set(["Device", "Component"]);
  /** Instances that nothing has changed share their registers. */
  readonly #contents = new Map<Component["children"], MapContent>();

  constructor(readonly describer: Describer) {}

  /** Its definition's name or else its own, with a number if another definition has that. */
  #typeOf({ instance }: Placed): string {
    const { definition } = instance.component;
    const known = this.#types.get(definition);
    if (known) return known;
    const wanted = definition.name?.text ?? instance.name;
    let type = wanted;
    let count = 1;
    while (this.#taken.has(type)) {
      count++;
      type = `${wanted}_${count}`;
    }
    this.#taken.add(type);
    this.#types.set(definition, type);
    return type;
  }

  #contentOf(placed: Placed, name: string): MapContent {
    const { report } = this.describer;
    const { component, at } = placed.instance;
    const { children, definition, kind } = component;
    // A memory's registers are placed by the map round it, so only a map's can be shared.
    const known = this.#contents.get(children);
    if (known?.definition === definition && kind === "addrmap") return known;
    warnOfContradictions(placed, name, report);
    const declarations = presentIn(placed)
      .filter((child) => !isBlock(child))
      .flatMap((child) => registersIn(child, [], this.describer));
    let cost = 0;
    for (const declaration of declarations) {
      const ownCost = costOf([declaration]);
      report.spend(declaration, ownCost);
      cost += ownCost;
    }
    const source = sourceFor(entriesFrom(declarations, name, report), () => report.spendOnListing({ where: at }, cost));
    const content = { definition, source, cost, stretches: stretchesOf(placed) };
    this.#contents.set(children, content);
    return content;
  }

  #signalsOf({ children }: Component): Element[] {
    const signals = children.filter((child) => child.component.kind === "signal" && isPresent(child));
    return signals.map((signal) => ({
      name: signal.name,
      description: this.describer.wording(signal).description,
      width: signalWidth(signal),
      properties: plainProperties(signal.component.properties),
      _types: ["Signal"],
    }));
  }

  /** `name` is the device's, which ends in the indices of an array's element. */
  #wordingOf({ name: instname, at, component }: RdlInstance, name: string): { title: string; description: string } {
    const { describer } = this;
    const index = /(?:\[\d+\])*$/.exec(name)?.[0];
    const title = describer.text(component.properties.get("name"), at, { instname, index }).replaceAll("\n", " ");
    const description = describer.description(component.properties.get("desc"), at, { instname, index, name: title });
    return { title, description };
  }

  /** False if it has nothing of its own. */
  #addDevice(placed: Placed, { name, base, addressSpace, notes, maps }: MapSite): boolean {
    const { instance } = placed;
    const { component, at } = instance;
    const isMemory = component.kind === "mem";
    const { source, cost, stretches } = this.#contentOf(placed, name);
    if (!cost && !isMemory) return false;
    const type = this.#typeOf(placed);
    const { title, description } = this.#wordingOf(instance, name);
    const access = isMemory ? ACCESS[wordIn(component.properties.get("sw")) ?? "rw"] : undefined;
    const more = {
      format: "SystemRDL",
      typeName: typeNameOf(instance),
      addressSpace,
      usage: isMemory ? "memory" : undefined,
    };
    const region = regionOf({ where: at, name, base, used: stretches, access, unitBits: 8, source, more });
    const device = present({
      name,
      title: title || type,
      linkTitle: type,
      description,
      notes: notes && [...notes],
      enclosingMaps: maps.length ? (deepCopy(maps) as EnclosingMap[]) : undefined,
      memoryRegions: [region],
      parameters: parametersOf(component),
      signals: this.#signalsOf(component),
      properties: plainProperties(component.properties, { _types: ["Properties"] }),
      _types: [...new Set([type, ...(isMemory ? ["Memory"] : []), "Device", "Component"])],
    });
    this.devices.push(rememberWhere(hideInternalKeys(device), at));
    return true;
  }

  #notesInside({ instance }: Placed, { name, notes = [] }: MapSite): string[] | undefined {
    const { title, description } = this.#wordingOf(instance, name);
    const said = [title, description.replaceAll("\n", " ")].filter(Boolean).join(". ");
    return notesFrom(...notes, said && sentence(`In ${instance.name}: ${said}`));
  }

  #enclosingMap({ instance }: Placed, { name, base }: MapSite): EnclosingMap {
    const properties = plainProperties(instance.component.properties);
    return {
      name,
      ...this.#wordingOf(instance, name),
      typeName: typeNameOf(instance) ?? "",
      baseAddress: base,
      properties,
    };
  }

  /** `prefix` goes before the names of the maps inside it. */
  add(placed: Placed, site: MapSite, prefix: string): void {
    const isDescribed = this.#addDevice(placed, site) || !prefix;
    const notes = isDescribed ? site.notes : this.#notesInside(placed, site);
    const maps = prefix ? [...site.maps, this.#enclosingMap(placed, site)] : [];
    const isBridge = placed.instance.component.properties.get("bridge") === true;
    for (const child of presentIn(placed).filter(isBlock)) {
      const elements = place(levelOf(child), DEVICE_COST, { where: child.instance.at }, this.describer.report);
      for (const { name, offset } of elements) {
        const path = prefix + name;
        const addressSpace = isBridge ? path : site.addressSpace;
        this.add(child, { name: path, base: plus(site.base, offset), addressSpace, notes, maps }, `${path}.`);
      }
    }
  }

  /** A chapter has one title, so instances that each have their own go by their type's name. */
  settleTitles(): void {
    for (const same of groupsOf(this.devices, ({ linkTitle }) => linkTitle)) {
      const [first] = same;
      // Many blocks have a memory called "State" or "Buffer", and only its path says whose it is.
      if (same.length === 1 && first.enclosingMaps && typesOf(first).includes("Memory")) retitle(first, first.name);
      if (same.every(({ title }) => title === first.title)) continue;
      for (const device of same) retitle(device, device.linkTitle);
    }
  }
}

import { truthy } from "../../jinja/compare.js";
import { Fault } from "../../jinja/fault.js";
import { toArray } from "../../jinja/sequence.js";
import { textOf } from "../../jinja/strings.js";
import { didYouMean } from "../../jinja/suggest.js";
import { isAbsent, type Keywords } from "../../jinja/values.js";
import { originOf, regionsOf } from "../addresses.js";
import { deviceName, deviceTitle } from "../blocks.js";
import { type DocumentEnvironment, slug } from "../document-run.js";
import { typesOf } from "../elements.js";
import { escapeAsciiDoc } from "../escape.js";
import { idFor, optionalText } from "../figures.js";
import type { Device, MemoryRegion } from "../model.js";
import { groupsOf } from "../query.js";
import { writeTable } from "../tables/asciidoc.js";
import { markup, type Subject } from "../tables/model.js";
import { compatFieldTable, compatMapTable } from "./compat-tables.js";
import { Register, registersOf } from "./register.js";
import { fieldTable, type Item, type Layout, mapTable, nameOf } from "./tables.js";

/** A device's registers, and their tables. */
export class RegisterMap {
  /** Region by region, by offset. */
  readonly registers: readonly Register[];
  readonly #env: DocumentEnvironment;
  readonly #device: unknown;
  readonly #type: string;
  readonly #layout: Layout;
  readonly #instances: ReadonlyMap<MemoryRegion, Subject["instances"]>;
  readonly #addressed: boolean;
  /** The ids that the map has linked to, until their tables are written. */
  readonly #promised = new Map<Register, string>();
  #byName: Map<string, Register[]> | undefined;

  constructor(env: DocumentEnvironment, device: unknown, instances?: readonly unknown[]) {
    const regions = regionsOf(device);
    const parts = regions.map(registersOf);
    this.registers = parts.flat();
    this.#env = env;
    this.#device = device;
    this.#type = slug(typesOf(device)[0] ?? "");
    this.#addressed = instances !== undefined && !(device as Device).relocatable;
    const placed = (each: unknown, at: number): Subject["instances"][number] => ({
      name: deviceName(each),
      base: originOf(regionsOf(each)[at] ?? {}) ?? 0,
    });
    this.#instances = new Map(
      regions.map((region, at) => [region, (instances ?? [device]).map((each) => placed(each, at))]),
    );
    this.#layout = {
      markup: env.run.markup,
      design: env.run.markup ? markup : (text) => text,
      digits: Math.max(1, ...parts.map((part) => part.at(-1)?.offset.toString(16).length ?? 0)),
      regions: parts.filter((part) => part.length).length > 1,
    };
  }

  /** Each name once. */
  get names(): string[] {
    return [...this.#named().keys()];
  }

  #named(): Map<string, Register[]> {
    this.#byName ??= new Map(groupsOf(this.registers, ({ name }) => name).map((same) => [same[0].name, same]));
    return this.#byName;
  }

  /** An array is one item, so long as all of it is there. */
  #items(): Item[] {
    if (this.#env.run.compat || !this.registers.some(({ array }) => array))
      return this.registers.map((register) => [register]);
    const whole = (item: Item): boolean =>
      item.length === item[0].array?.dimensions.reduce((count, { indices }) => count * indices.length, 1);
    const regions = [...this.#instances.keys()];
    const items = groupsOf(this.registers, (register) =>
      register.array ? `${regions.indexOf(register.region)} ${register.array.name}` : register,
    );
    return items.flatMap((item) => (whole(item) ? [item] : item.map((register) => [register])));
  }

  #newId(item: Item): string {
    return this.#env.run.ids.claim(`tab-${this.#type}${this.#type && "-"}${slug(nameOf(item)) || "register"}`);
  }

  #fieldTable(item: Item, refid?: string): string {
    const { run } = this.#env;
    const first = item[0];
    const subject = { registers: item, instances: this.#instances.get(first.region) ?? [] };
    const id = refid ? run.ids.keep(refid) : run.compat ? undefined : (this.#promised.get(first) ?? this.#newId(item));
    this.#promised.delete(first);
    if (run.compat) return writeTable(run, { ...compatFieldTable(first, this.#layout), id, subject });
    return writeTable(run, fieldTable(id, subject, this.#layout, this.#addressed));
  }

  /**
   * The table of offsets, names and descriptions. `caption` is another name for `title`. With `links`, each name leads
   * to the table that `all_fields` writes.
   * @method
   */
  table(title: unknown = null, refid: unknown = null, caption: unknown = null, links: unknown = false): string {
    const { run } = this.#env;
    const words =
      optionalText(title) ??
      optionalText(caption) ??
      `${escapeAsciiDoc(deviceTitle(this.#device), false)} Register Map`;
    const id = idFor(this.#env, refid, "tab", words);
    const linkTo = (item: Item): string => {
      const target = this.#promised.get(item[0]) ?? this.#newId(item);
      this.#promised.set(item[0], target);
      return target;
    };
    const table =
      run.compat && !this.#layout.regions
        ? compatMapTable(this.registers, this.#layout)
        : mapTable(this.#items(), this.#layout, truthy(links) && !run.compat ? linkTo : undefined);
    return writeTable(run, { ...table, id, title: markup(words) });
  }

  /**
   * The table of a register's fields. It takes a name, or one of `registers`.
   * @method
   */
  fields(name: unknown, refid: unknown = null): string {
    const found = name instanceof Register ? [name] : this.#named().get(textOf(name));
    if (!found) {
      throw new Fault(
        `${typesOf(this.#device)[0] ?? "the device"} has no register "${name}"${didYouMean(textOf(name), this.names)}`,
      );
    }
    return found.map((register, at) => this.#fieldTable([register], at ? undefined : optionalText(refid))).join("");
  }

  /**
   * The table of every register's fields, with one table for a whole array.
   * @method
   */
  all_fields(): string {
    return this.#items().reduce((text, item) => text + this.#fieldTable(item), "");
  }
}

/**
 * A device's registers. `instances` lists all the devices that have these same registers, so that the site can find
 * each by its address.
 * @global RegisterMap
 */
export function registerMap(env: DocumentEnvironment, device: unknown, instances: unknown = null): RegisterMap {
  return new RegisterMap(env, device, isAbsent(instances) ? undefined : toArray(instances));
}

/** `equals` for the large, plain trees of a design. */
function sameData(a: unknown, b: unknown, alike = new Map<unknown, unknown>()): boolean {
  if (a === b || (b !== undefined && alike.get(a) === b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const [left, right] = [a as Keywords, b as Keywords];
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameData(item, b[at], alike));
  for (const key in left) if (!sameData(left[key], right[key], alike)) return false;
  for (const key in right) if (!(key in left)) return false;
  // All the registers of an array share one object, which lists every index.
  if (left.dimensions) alike.set(a, b);
  return true;
}

/**
 * Devices in lists that have the same registers. Instances of one type can differ in their parameters.
 * @global same_registers
 */
export function sameRegisters(devices: unknown): Device[][] {
  const maps = (device: unknown): unknown[] => regionsOf(device).map(({ registerMap }) => registerMap ?? null);
  const groups: Device[][] = [];
  for (const device of toArray(devices) as Device[]) {
    const group = groups.find(([first]) => sameData(maps(first), maps(device)));
    if (group) group.push(device);
    else groups.push([device]);
  }
  return groups;
}

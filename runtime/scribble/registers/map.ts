import { truthy } from "../../jinja/compare.js";
import { Fault } from "../../jinja/fault.js";
import { toArray } from "../../jinja/sequence.js";
import { textOf } from "../../jinja/strings.js";
import { didYouMean } from "../../jinja/suggest.js";
import { type Int, isAbsent } from "../../jinja/values.js";
import { deviceTitle } from "../blocks.js";
import { type DocumentEnvironment, slug } from "../document-run.js";
import { typesOf } from "../elements.js";
import { escapeAsciiDoc } from "../escape.js";
import { idFor, optionalText } from "../figures.js";
import type { Device } from "../model.js";
import { groupsOf } from "../query.js";
import { writeTable } from "../tables/asciidoc.js";
import { markup } from "../tables/model.js";
import { countOf, offsetAt } from "./arrays.js";
import { compatFieldTable, compatMapTable } from "./compat-tables.js";
import type { RegisterEntry } from "./entry.js";
import { fieldTable } from "./field-table.js";
import { itemOf, itemsOf, type Part, partsOf } from "./items.js";
import type { Item, Layout } from "./layout.js";
import { mapTable } from "./map-table.js";
import { placeRegisters, Register } from "./register.js";

/** The hexadecimal digits in the highest offset. */
function digitsFor(parts: readonly Part[]): number {
  let highest: Int = 0;
  for (const { entries } of parts) {
    for (const entry of entries) {
      const last = offsetAt(entry, countOf(entry) - 1);
      if (last > highest) highest = last;
    }
  }
  return highest.toString(16).length;
}

function idOf(type: string, name: string): string {
  return `tab-${type}${type && "-"}${slug(name) || "register"}`;
}

/** A device's registers, and their tables. */
export class RegisterMap {
  readonly #env: DocumentEnvironment;
  readonly #device: Device;
  readonly #instances: readonly Device[];
  readonly #type: string;
  readonly #parts: readonly Part[];
  readonly #layout: Layout;
  readonly #several: boolean;
  /** The ids that the map has linked to, until their tables are written. */
  readonly #promised = new Map<RegisterEntry, string>();
  #registers: readonly Register[] | undefined;
  #byName: Map<string, Register[]> | undefined;

  constructor(env: DocumentEnvironment, device: unknown, instances?: readonly unknown[]) {
    this.#env = env;
    this.#device = device as Device;
    this.#instances = (instances ?? [device]) as Device[];
    this.#type = slug(typesOf(device)[0] ?? "");
    this.#parts = partsOf(this.#device, instances);
    const used = this.#parts.filter(({ entries }) => entries.length);
    const isOffBase = this.#device.relocatable === true && used.some(({ site }) => site.base);
    this.#several = used.length > 1;
    this.#layout = {
      markup: env.run.markup,
      design: env.run.markup ? markup : (text) => text,
      digits: digitsFor(used),
      regions: this.#several || isOffBase || used.some(({ site }) => site.region.view),
    };
  }

  /** Region by region, by offset, with each element of an array. */
  get registers(): readonly Register[] {
    this.#registers ??= this.#parts.flatMap(({ entries, site }) => placeRegisters(entries, site.region));
    return this.#registers;
  }

  /** How many `registers` there are, without making them. */
  get count(): number {
    return this.#parts.flatMap(({ entries }) => entries).reduce((total, entry) => total + countOf(entry), 0);
  }

  /** Each name once. */
  get names(): string[] {
    return [...this.#named().keys()];
  }

  #named(): Map<string, Register[]> {
    this.#byName ??= new Map(groupsOf(this.registers, ({ name }) => name).map((same) => [same[0].name, same]));
    return this.#byName;
  }

  #itemFor({ region, $entry }: Register): Item {
    const own = this.#parts.find(({ site }) => site.region === region);
    return itemOf(own ?? partsOf(region, undefined)[0], $entry);
  }

  /** An array is one item, except in the layout of the Python release. */
  #items(): Item[] {
    return this.#env.run.compat ? this.registers.map((each) => this.#itemFor(each)) : this.#parts.flatMap(itemsOf);
  }

  #defaultTitle(name = deviceTitle(this.#device)): string {
    return `${escapeAsciiDoc(name, false)} Register Map`;
  }

  #newId({ entry }: Item): string {
    return this.#env.run.ids.claim(idOf(this.#type, entry.name));
  }

  /** A link may name the table by an instance's own type and register, or by the array that it opens. */
  #aliases({ own: entry, names }: Item): string[] | undefined {
    const arrayName = entry.details?.arrayName;
    if (!names && !arrayName && !this.#device.apart) return undefined;
    const wanted = this.#instances.flatMap((device, at) => {
      const type = device.apart ? slug(device.apart.type) : this.#type;
      return [names?.[at] ?? entry.name, ...(arrayName ? [arrayName] : [])].map((name) => idOf(type, name));
    });
    const { ids } = this.#env.run;
    return [...new Set(wanted)].filter((id) => !ids.has(id)).map((id) => ids.keep(id));
  }

  #fieldTable(item: Item, refid?: string): string {
    const { run } = this.#env;
    run.registers.done += countOf(item.entry);
    const promised = this.#promised.get(item.own);
    this.#promised.delete(item.own);
    const given = refid ? run.ids.keep(refid) : undefined;
    if (run.compat) return writeTable(run, { ...compatFieldTable(item.entry, this.#layout), id: given, subject: item });
    const id = given ?? promised ?? this.#newId(item);
    return writeTable(run, fieldTable(id, item, this.#layout, this.#aliases(item)));
  }

  /**
   * The table of offsets, names and descriptions. `caption` is another name for `title`. With `links`, each name leads
   * to the table that `all_fields` writes.
   * @method
   */
  table(title: unknown = null, refid: unknown = null, caption: unknown = null, links: unknown = false): string {
    const { run } = this.#env;
    const given = optionalText(title) ?? optionalText(caption);
    const words = given ?? this.#defaultTitle();
    const id = idFor(this.#env, refid, "tab", given ?? this.#defaultTitle(this.#device.linkTitle));
    const linkTo = (item: Item): string => {
      const target = this.#promised.get(item.own) ?? this.#newId(item);
      this.#promised.set(item.own, target);
      return target;
    };
    const table =
      run.compat && !this.#several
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
    return found
      .map((register, at) => this.#fieldTable(this.#itemFor(register), at ? undefined : optionalText(refid)))
      .join("");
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

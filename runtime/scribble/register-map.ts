import { truthy } from "../jinja/comparisons.js";
import { Fault } from "../jinja/fault.js";
import { toArray } from "../jinja/iteration.js";
import { flat } from "../jinja/printing.js";
import { textOf } from "../jinja/strings.js";
import { didYouMean } from "../jinja/suggest.js";
import { type Int, isAbsent } from "../jinja/values.js";
import { added } from "../model/added-keys.js";
import type { Device } from "../model/design-model.js";
import { deviceTitle } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import { groupsOf } from "../model/groups-of.js";
import { countOf, offsetAt } from "../model/registers/array-elements.js";
import type { BlockMember } from "../model/registers/block-members.js";
import { memberTree } from "../model/registers/block-members.js";
import type { RegisterEntry } from "../model/registers/entry.js";
import { withSameTables } from "../model/registers/instances.js";
import { placeRegisters, Register } from "../model/registers/register.js";
import { tableToAsciiDoc } from "../tables/asciidoc-table.js";
import { escapeAsciiDoc } from "../tables/escape.js";
import { slug } from "../tables/ids.js";
import { type MarkedLines, withMarkup } from "../tables/marked-lines.js";
import { compatFieldTable, compatMapTable } from "../tables/registers/compat-tables.js";
import { fieldColumns } from "../tables/registers/field-columns.js";
import { FieldTable } from "../tables/registers/field-table.js";
import type { Layout } from "../tables/registers/layout.js";
import { mapTable } from "../tables/registers/map-table.js";
import { findNumbered } from "../tables/registers/numbered.js";
import { shownProperties } from "../tables/registers/property-columns.js";
import { fieldTables, loneMapTable, namesIn, type Plan, plannedTables } from "../tables/registers/runs.js";
import type { Item } from "../tables/registers/subject.js";
import { type DevicePart, itemOf, itemsIn, itemsLater, partsOf } from "../tables/registers/table-items.js";
import { type Content, markup } from "../tables/table-data.js";
import type { DocumentEnvironment, RunOptions } from "./document-run.js";
import { idFor, optionalText } from "./figures.js";
import { namesFor } from "./own-sections.js";
import { entriesWithoutReserved } from "./release-model.js";
import type { Entry } from "./section-library.js";
import { renderSection } from "./sections.js";
import { label } from "./translation-helpers.js";
import { writeTable } from "./write-table.js";

/** The hexadecimal digits in the highest offset. */
function digitsFor(parts: readonly DevicePart[]): number {
  let highest: Int = 0;
  for (const { entries } of parts) {
    for (const entry of entries) {
      const last = offsetAt(entry, countOf(entry) - 1);
      if (last > highest) highest = last;
    }
  }
  return highest.toString(16).length;
}

/** Made apart from any map, since tables keep it until they are written. */
const asTyped =
  (lines: MarkedLines | undefined) =>
  (text: string): Content =>
    withMarkup(text, lines) ?? text;

function idOf(type: string, name: string): string {
  return `tab-${type}${type && "-"}${slug(name) || "register"}`;
}

/** A device's registers, and their tables. */
export class RegisterMap {
  readonly #env: DocumentEnvironment;
  readonly #device: Device;
  readonly #instances: readonly Device[];
  readonly #type: string;
  readonly #parts: readonly DevicePart[];
  readonly #layout: Layout;
  readonly #hasSeveralRegions: boolean;
  /** The ids that the map has linked to, until their tables are written. */
  readonly #promised = new Map<RegisterEntry, string>();
  #registers: readonly Register[] | undefined;
  /** Those whose tables a block macro has placed. */
  readonly #placed = new Set<RegisterEntry>();
  #members: readonly BlockMember[] | undefined;
  #allItems: Item[] | undefined;
  #byName: Map<string, Register[]> | undefined;

  constructor(env: DocumentEnvironment, device: unknown, instances?: readonly unknown[]) {
    this.#env = env;
    this.#device = device as Device;
    this.#instances = (instances ?? [device]) as Device[];
    this.#type = slug(typesOf(device)[0] ?? "");
    this.#parts = partsOf(this.#device, instances, env.run.compat ? entriesWithoutReserved : undefined);
    const used = this.#parts.filter(({ entries }) => entries.length);
    const isOffBase = this.#device.relocatable === true && used.some(({ site }) => site.base);
    this.#hasSeveralRegions = used.length > 1;
    this.#layout = {
      markup: env.run.markup,
      design: env.run.markup ? markup : asTyped(env.run.markedLines),
      markedLines: env.run.markedLines,
      digits: digitsFor(used),
      regions: this.#hasSeveralRegions || isOffBase || used.some(({ site }) => added(site.region, "view")),
      labels: env.run.labels,
      nameInC: env.run.nameInC,
      msbFirst: env.run.settings.msbFirst,
      added: env.run.settings.columns,
      fieldColumns: fieldColumns(env.run.settings.columns.ofFields, env.run.labels),
    };
  }

  /** Region by region, by offset, with each element of an array. */
  get registers(): readonly Register[] {
    this.#registers ??= this.#parts.flatMap(({ entries, site }) => placeRegisters(entries, site.region));
    return this.#registers;
  }

  /** The tree of its registers and clusters, region by region. An array is one member. */
  get members(): readonly BlockMember[] {
    this.#members ??= this.#parts.flatMap(({ entries, site }) => memberTree(entries, site.region));
    return this.#members;
  }

  /** The name that the design gives its type; or empty. */
  get type_name(): string {
    return this.#parts.map(({ site }) => added(site.region, "typeName")).find(Boolean) ?? "";
  }

  /** How many `registers` there are, without making them. */
  get count(): number {
    let total = 0;
    for (const { entries } of this.#parts) total += entries.reduce((sum, entry) => sum + countOf(entry), 0);
    return total;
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
    this.#allItems ??= this.#env.run.compat ? this.registers.map((each) => this.#itemFor(each)) : itemsIn(this.#parts);
    return this.#allItems;
  }

  #defaultTitle(): string {
    return label(this.#env, "{title} Register Map", { title: escapeAsciiDoc(deviceTitle(this.#device), false) });
  }

  #newId({ entry }: Item): string {
    return this.#env.run.ids.claim(idOf(this.#type, entry.name));
  }

  /** The id that the item's table will have. */
  #promiseId(item: Item): string {
    const id = this.#promised.get(item.own) ?? this.#newId(item);
    this.#promised.set(item.own, id);
    return id;
  }

  /** A link may name the table by an instance's own type and register, or by the array that it opens. */
  #aliases({ own: entry, names }: Item): string[] | undefined {
    const arrayName = entry.details?.arrayName;
    if (!names && !arrayName && !added(this.#device, "apart")) return undefined;
    const wanted = this.#instances.flatMap((device, at) => {
      const apart = added(device, "apart");
      const type = apart ? slug(apart.type) : this.#type;
      const id = idOf(type, names?.[at] ?? entry.name);
      return arrayName ? [id, idOf(type, arrayName)] : [id];
    });
    const { ids } = this.#env.run;
    return [...new Set(wanted)]
      .map((id) => ids.prefixed(id))
      .filter((id) => !ids.has(id))
      .map((id) => ids.keep(id));
  }

  /** Counts an item as written, and gives its table's id. */
  #claim(item: Item, refid?: string): string {
    const { run } = this.#env;
    const promised = this.#promised.get(item.own);
    if (promised) this.#promised.delete(item.own);
    run.registers.done += countOf(item.entry);
    return refid ? run.ids.keep(refid) : (promised ?? this.#newId(item));
  }

  /** Nothing if the device's types have no sections for registers. */
  #sectionFinder(): ((item: Item) => Entry[]) | undefined {
    const { run } = this.#env;
    return run.compat ? undefined : run.registerSections.finderFor(this.#device, () => this.#items());
  }

  #withSections(table: FieldTable, sections: readonly Entry[]): string {
    const { run } = this.#env;
    const register = this.registers.find(
      ({ offset, region }) => offset === table.subject.own.offset && region === table.subject.site.region,
    );
    const [title, fields] = table.split();
    const opening = writeTable(run, title);
    const prose = sections.map((entry) =>
      renderSection(run, entry, this.#device, { devices: this.#instances, register }),
    );
    return opening + prose.join("") + writeTable(run, fields);
  }

  #write(table: FieldTable, sections?: readonly Entry[]): string {
    const { run } = this.#env;
    if (sections?.length) return this.#withSections(table, sections);
    run.wroteTable = true;
    return run.options.takeTable?.(table) ?? tableToAsciiDoc(table, true);
  }

  #fieldTable(item: Item, refid?: string): string {
    const { run } = this.#env;
    if (!run.compat) {
      const table = new FieldTable(this.#claim(item, refid), item, this.#layout, this.#aliases(item));
      return this.#write(table, this.#sectionFinder()?.(item));
    }
    run.registers.done++;
    return writeTable(run, {
      ...compatFieldTable(item.entry, this.#layout),
      id: refid && run.ids.keep(refid),
      subject: item,
    });
  }

  #plan(items: readonly Item[], staysApart?: (item: Item) => boolean): Plan {
    const aliases = new Map<number, readonly string[]>();
    const ids = items.map((item, at) => {
      const id = this.#claim(item);
      const others = this.#aliases(item);
      if (others) aliases.set(at, others);
      return id;
    });
    return { ids, aliases, numbered: findNumbered(items, shownProperties(this.#layout.added), staysApart) };
  }

  /** There if a publisher can put off making the tables: none of them then has markup of the design's. */
  get #taker(): RunOptions["takeTables"] {
    const { compat, markup: isMarkup, options } = this.#env.run;
    return compat || isMarkup ? undefined : options.takeTables;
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
    const wordsOfId = given ?? `${added(this.#device, "linkTitle") ?? deviceTitle(this.#device)} Register Map`;
    const id = idFor(this.#env, refid, "tab", wordsOfId);
    if (run.compat && !this.#hasSeveralRegions) {
      const table = compatMapTable(this.registers, this.#layout);
      return writeTable(run, { ...table, id, title: given === undefined ? undefined : markup(given) });
    }
    const targets = truthy(links) && !run.compat ? this.#items().map((item) => this.#promiseId(item)) : undefined;
    const taken = this.#taker?.(loneMapTable(itemsLater(this.#parts), this.#layout, id, markup(words), targets));
    return taken ?? writeTable(run, { ...mapTable(this.#items(), this.#layout, targets), id, title: markup(words) });
  }

  /**
   * The table of a register's fields. It takes a name, or one of `registers`.
   * @method
   */
  fields(name: unknown, refid: unknown = null): string {
    const found = name instanceof Register ? [name] : this.#named().get(textOf(name));
    if (!found) {
      const type = typesOf(this.#device)[0] ?? "the device";
      throw new Fault(`${type} has no register "${name}"${didYouMean(textOf(name), this.names)}`);
    }
    return found
      .map((register, at) => this.#fieldTable(this.#itemFor(register), at ? undefined : optionalText(refid)))
      .join("");
  }

  /**
   * The table of every register's fields, with one table for a whole array, or for registers that differ only in a number.
   * @method
   */
  all_fields(): string {
    return this.#env.run.deferred?.add(this, () => this.#tablesOf(this.#unplaced())) ?? this.#tablesOf(this.#items());
  }

  #unplaced(): Item[] {
    return this.#placed.size ? this.#items().filter(({ own }) => !this.#placed.has(own)) : this.#items();
  }

  get $instances(): readonly Device[] {
    return this.#instances;
  }

  /** Each name that `$place` takes. */
  get $spellings(): string[] {
    return this.#items().flatMap(namesFor);
  }

  /** A copy has an id of its own. Any other table is the one that links lead to, and `all_fields` leaves it out. */
  #placedTable(item: Item, isCopy: boolean): string {
    if (isCopy) return this.#write(new FieldTable(this.#newId(item), item, this.#layout));
    const id = this.#promiseId(item);
    this.#placed.add(item.own);
    return this.#write(new FieldTable(id, item, this.#layout, this.#aliases(item)), this.#sectionFinder()?.(item));
  }

  /** The table for a block macro; empty if there is no such register. */
  $place(name: string, isSure: boolean): string {
    const exact = this.#items().filter((item) => namesFor(item).includes(name));
    const isInAnyCase = (item: Item): boolean =>
      namesFor(item).some((each) => each.toLowerCase() === name.toLowerCase());
    const found = exact.length ? exact : this.#items().filter(isInAnyCase);
    return found.map((item) => this.#placedTable(item, !isSure || this.#placed.has(item.own))).join("");
  }

  /** The tables of all that no other macro has placed. */
  $placeRest(isSure: boolean): string {
    const items = this.#unplaced();
    if (!isSure) return items.map((item) => this.#placedTable(item, true)).join("");
    for (const { own } of items) this.#placed.add(own);
    return this.#tablesOf(items);
  }

  #tablesOf(items: readonly Item[]): string {
    if (this.#env.run.compat) return items.reduce((text, item) => text + flat(this.#fieldTable(item)), "");
    const sectionsOf = this.#sectionFinder();
    const hasSections = sectionsOf && ((item: Item): boolean => sectionsOf(item).length > 0);
    const plan = this.#plan(items, hasSections);
    const isAll = items.length > 0 && items.length === this.#items().length;
    const take = sectionsOf || !isAll ? undefined : this.#taker;
    const taken = take?.(fieldTables(itemsLater(this.#parts), this.#layout, plan, namesIn(items, plan)));
    if (taken) return taken;
    let text = "";
    for (const table of plannedTables(items, this.#layout, plan)) {
      const sections = table.subject.members ? undefined : sectionsOf?.(table.subject);
      text += flat(this.#write(table, sections));
    }
    return text;
  }
}

export const isRegisterMap = (value: unknown): value is RegisterMap => value instanceof RegisterMap;

/**
 * A device's registers. `instances` lists all the devices that have these same registers, so that the site can find
 * each by its address.
 * @global RegisterMap
 * @takes device=element
 */
export function registerMap(env: DocumentEnvironment, device: unknown, instances: unknown = null): RegisterMap {
  return new RegisterMap(env, device, isAbsent(instances) ? undefined : toArray(instances));
}

/**
 * Groups devices that have the same registers. Instances of one type can differ, because of their parameters.
 * @global same_registers
 * @takes devices=list
 * @gives T[][]
 * @reaches nothing
 */
export function sameRegisters(env: DocumentEnvironment, devices: unknown): Device[][] {
  return withSameTables(toArray(devices) as Device[], shownProperties(env.run.settings.columns));
}

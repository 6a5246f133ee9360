// Tables that a publisher makes only when it writes them. A closure keeps all that is in scope, so these stand apart.
import type { Content, TableRun } from "../table-data.js";
import { FieldTable } from "./field-table.js";
import type { Layout } from "./layout.js";
import { mapTable } from "./map-table.js";
import { asArray, type Numbered, nameOfRun } from "./numbered.js";
import type { Targets } from "./register-links.js";
import type { Item } from "./subject.js";

/** The tables of some items. */
export interface Plan {
  /** By the item's place. */
  readonly ids: readonly string[];
  readonly aliases: ReadonlyMap<number, readonly string[]>;
  readonly numbered: readonly Numbered[];
}

/** What a table shows: one item, by its place, or a run of them. */
type ShownInTable = number | Numbered;

function shownIn({ ids, numbered }: Plan): ShownInTable[] {
  const shown: (ShownInTable | undefined)[] = ids.map((_, place) => place);
  for (const run of numbered) {
    for (const member of run.members) shown[member] = undefined;
    shown[run.members[0]] = run;
  }
  return shown.filter((each) => each !== undefined);
}

const leaderOf = (shown: ShownInTable): number => (typeof shown === "number" ? shown : shown.members[0]);

/** The ids of a run's other members come first. */
function aliasesOf(shown: ShownInTable, { ids, aliases }: Plan): readonly string[] | undefined {
  if (typeof shown === "number") return aliases.get(shown);
  const { members } = shown;
  return [...members.slice(1).map((place) => ids[place]), ...members.flatMap((place) => aliases.get(place) ?? [])];
}

function targetsIn(items: readonly Item[], ids: readonly string[]): Targets {
  let byName: Map<string, string | undefined> | undefined;
  const index = (): Map<string, string | undefined> => {
    const found = new Map<string, string | undefined>();
    for (const [place, { entry }] of items.entries()) {
      const name = entry.array ? entry.name.replace(/(?:\[\w\])+$/, "") : entry.name;
      // A name that two registers have could mean either.
      found.set(name, found.has(name) ? undefined : ids[place]);
    }
    return found;
  };
  return (name) => {
    byName ??= index();
    return byName.get(name);
  };
}

export function plannedTables(items: readonly Item[], given: Layout, plan: Plan): FieldTable[] {
  const layout = given.markup ? given : { ...given, targets: targetsIn(items, plan.ids) };
  return shownIn(plan).map((shown) => {
    const item = typeof shown === "number" ? items[shown] : asArray(items, shown);
    return new FieldTable(plan.ids[leaderOf(shown)], item, layout, aliasesOf(shown, plan));
  });
}

/** What the side bar calls each table. */
export function namesIn(items: readonly Item[], plan: Plan): string {
  const nameOf = (shown: ShownInTable): string =>
    typeof shown === "number" ? items[shown].entry.name : nameOfRun(shown);
  return JSON.stringify(shownIn(plan).map(nameOf));
}

export function fieldTables(items: () => Item[], layout: Layout, plan: Plan, names: string): TableRun {
  const make = (): FieldTable[] => plannedTables(items(), layout, plan);
  if (!plan.numbered.length) return { ids: plan.ids, aliases: plan.aliases, names, make };
  return { ...idsIn(plan), names, make };
}

function idsIn(plan: Plan): Pick<TableRun, "ids" | "aliases"> {
  const shown = shownIn(plan);
  const aliases = new Map<number, readonly string[]>();
  for (const [at, each] of shown.entries()) {
    const others = aliasesOf(each, plan);
    if (others) aliases.set(at, others);
  }
  return { ids: shown.map((each) => plan.ids[leaderOf(each)]), aliases };
}

export function loneMapTable(
  items: () => Item[],
  layout: Layout,
  id: string | undefined,
  title: Content,
  links?: readonly string[],
): TableRun {
  return { ids: [id], title, make: () => [{ ...mapTable(items(), layout, links), id, title }] };
}

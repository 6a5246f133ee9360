// Peripherals that have the same registers are instances of one type. This finds the types and names them.
import { hideInternalKeys } from "../../../runtime/model/added-keys.js";
import type { Device, MemoryRegion } from "../../../runtime/model/design-model.js";
import { groupsOf } from "../../../runtime/model/groups-of.js";
import { present } from "../regions.js";

export interface PeripheralInstance {
  readonly device: Device & { name: string };
  readonly group: string | undefined;
  /** Equal for peripherals that have the same registers. */
  readonly layout: string;
  /** Equal too for those whose registers differ only in `affixes`. */
  readonly bareLayout: string;
  readonly affixes: Pick<MemoryRegion, "namePrefix" | "nameSuffix">;
}

type OwnNaming = NonNullable<Device["apart"]>;

/** A title lists up to this many names, or runs of names. */
const LONGEST_LIST = 5;
const SHORTEST_RUN = 4;

const stemOf = ({ device }: PeripheralInstance): string =>
  device.name.replace(/_?(?:\[?\d+\]?|(?<=[A-Z]{3})[A-Z])$/, "");

/** The name that would follow, as `TIM4` does `TIM3` and `GPIOC` does `GPIOB`. */
function successorOf(name: string): string {
  if (/\d/.test(name))
    return name.replace(/\d+(?=\D*$)/, (digits) => `${Number(digits) + 1}`.padStart(digits.length, "0"));
  return name.slice(0, -1) + String.fromCharCode(name.charCodeAt(name.length - 1) + 1);
}

/** Such as `TIM3 and TIM4`, or `USART1 to USART6`. */
function listOf(names: readonly string[]): string {
  const sortable = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const runs: string[][] = [];
  for (const name of names.toSorted((a, b) => (sortable(a) < sortable(b) ? -1 : 1))) {
    const run = runs.at(-1);
    if (run && successorOf(run[run.length - 1]) === name) run.push(name);
    else runs.push([name]);
  }
  const parts = runs.flatMap((run) => (run.length < SHORTEST_RUN ? run : `${run[0]} to ${run.at(-1)}`));
  if (parts.length > LONGEST_LIST) return `${runs[0][0]} and Like Blocks`;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts[0];
}

function titlesFor(names: readonly string[]): Omit<OwnNaming, "type"> {
  if (names.length === 1) return { title: names[0] };
  // Links must last, so ids keep to this form whatever the title's wording.
  const linkTitle = names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(", ");
  return { title: listOf(names), titleIsList: true, linkTitle };
}

function countsBy(
  instances: readonly PeripheralInstance[],
  keyOf: (instance: PeripheralInstance) => unknown,
): Map<unknown, number> {
  return new Map(groupsOf(instances, keyOf).map((members) => [keyOf(members[0]), members.length]));
}

class Namer {
  readonly #taken = new Set(["Device", "Component"]);
  readonly #owners: ReadonlyMap<string, PeripheralInstance>;
  readonly #groupSizes: ReadonlyMap<unknown, number>;
  readonly #stemSizes: ReadonlyMap<unknown, number>;

  constructor(instances: readonly PeripheralInstance[]) {
    this.#owners = new Map(instances.map((each) => [each.device.name, each]));
    this.#groupSizes = countsBy(instances, ({ group }) => group);
    this.#stemSizes = countsBy(instances, stemOf);
  }

  /** Their group if it has no others, else what their names share if no others share it. */
  #sharedName(same: readonly PeripheralInstance[], own: readonly string[]): string | undefined {
    if (same.length <= 1) return undefined;
    const { group } = same[0];
    const stem = stemOf(same[0]);
    const isWholeGroup = same.every((each) => each.group === group) && this.#groupSizes.get(group) === same.length;
    const isWholeStem = same.every((each) => stemOf(each) === stem) && this.#stemSizes.get(stem) === same.length;
    const isFree = (name: string): boolean => {
      if (this.#taken.has(name) && !own.includes(name)) return false;
      const owner = this.#owners.get(name);
      return !owner || same.includes(owner);
    };
    if (isWholeGroup && group && isFree(group)) return group;
    if (isWholeStem && stem && isFree(stem)) return stem;
    return undefined;
  }

  /** `own` has the types that these instances already have. */
  name(same: readonly PeripheralInstance[], own: readonly string[] = []): OwnNaming {
    const names = same.map(({ device }) => device.name);
    const shared = this.#sharedName(same, own);
    let type = shared ?? own[0] ?? names[0];
    let count = 1;
    while (this.#taken.has(type) && !own.includes(type)) {
      count++;
      type = `${names[0]}_${count}`;
    }
    this.#taken.add(type);
    return shared ? { type, title: shared } : { type, ...titlesFor(names) };
  }
}

function assign({ device, group }: PeripheralInstance, { type, ...titles }: OwnNaming, apart?: OwnNaming): void {
  const types = new Set([type, apart?.type ?? type, group ?? type]);
  Object.assign(device, titles, present({ apart: apart && { ...apart } }), {
    _types: [...types, "Device", "Component"],
  });
  hideInternalKeys(device);
}

export function nameTypes(instances: readonly PeripheralInstance[]): void {
  const namer = new Namer(instances);
  const kinds = groupsOf(instances, ({ layout }) => layout).map((members) => ({
    members,
    naming: namer.name(members),
  }));
  for (const alike of groupsOf(kinds, ({ members }) => members[0].bareLayout)) {
    const all = alike.flatMap(({ members }) => members);
    const ownTypes = alike.map(({ naming }) => naming.type);
    const joint = alike.length > 1 ? namer.name(all, ownTypes) : undefined;
    for (const { members, naming } of alike) {
      for (const instance of members) {
        if (joint) {
          assign(instance, joint, naming);
          const region = instance.device.memoryRegions?.[0];
          if (region) Object.assign(region, present(members[0].affixes));
        } else {
          assign(instance, naming);
        }
      }
    }
  }
}

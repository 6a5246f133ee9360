// Takes out of a design what an edition's patterns name: `BLOCK`, `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`.
import { isDict } from "../../jinja/values.js";
import { regionsOf } from "../addresses.js";
import type { Device, Element, FieldGroup, MemoryRegion, RegisterField } from "../design-model.js";
import { deviceName, devicesIn } from "../device-groups.js";
import { typesOf } from "../elements.js";
import { namesOf } from "../registers/array-elements.js";
import { bareName } from "../registers/instances.js";
import { entriesOf } from "../registers/region-entries.js";

/** The lists of a block whose items a pattern can name as it does a register. */
export const NAMED_LISTS = ["interrupts", "ports", "busInterfaces", "parameters"];

/** In a pattern, `*` is any text and `?` is one character. Case does not count. */
function globOf(part: string): RegExp {
  const source = part
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, "is");
}

export const namesOfBlock = (device: Device): string[] => [
  deviceName(device),
  ...regionsOf(device).flatMap(({ name }) => (name ? [name, name.replace(/@.*/, "")] : [])),
];

/** A register goes by its name with and without its instance's words, and an array also without its indices. */
function spellings(names: readonly (string | undefined)[], region: MemoryRegion): string[] {
  const given = names.flatMap((name) => (name ? [name, bareName(name, region)] : []));
  return [...given, ...given.map((name) => name.replace(/\[\w+\]/g, ""))];
}

/** Removes some elements from every list and key at or below a value. */
function remove(value: unknown, doomed: ReadonlySet<unknown>): void {
  if (Array.isArray(value)) {
    for (let at = value.length - 1; at >= 0; at--) {
      if (doomed.has(value[at])) value.splice(at, 1);
      else remove(value[at], doomed);
    }
  } else if (isDict(value)) {
    const element = value as Element;
    for (const key of Object.keys(element).filter((each) => each !== "registerMap")) {
      if (doomed.has(element[key])) delete element[key];
      else remove(element[key], doomed);
    }
  }
}

/** Only its bits and its reset are left. */
function reserved({ bitRange, description = {}, _types }: RegisterField): RegisterField {
  const { group, resetValue, resetMask, maskedResetValue } = description;
  const kept = Object.entries({ group, resetValue, resetMask, maskedResetValue }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    bitRange,
    description: { name: "reserved", description: "", ...Object.fromEntries(kept) },
    ...(_types && { _types }),
  };
}

export class Exclusion {
  /** True once it has named something. */
  hasMatched = false;
  readonly #block: RegExp;
  /** What follows the block, as a register, and as a register and a field. A register's name may have dots. */
  readonly #register: RegExp | undefined;
  readonly #field: readonly [register: RegExp, field: RegExp] | undefined;
  readonly #depth: number;

  constructor(readonly pattern: string) {
    const [block, ...rest] = pattern.split(".");
    this.#block = globOf(block);
    this.#depth = rest.length;
    this.#register = rest.length ? globOf(rest.join(".")) : undefined;
    this.#field = rest.length > 1 ? [globOf(rest.slice(0, -1).join(".")), globOf(rest[rest.length - 1])] : undefined;
  }

  /** Those with such a name or, failing any, those of such a type. */
  blocksIn(devices: readonly Device[]): Device[] {
    const isMatch = (name: string): boolean => this.#block.test(name);
    const named = devices.filter((device) => namesOfBlock(device).some(isMatch));
    return named.length ? named : devices.filter((device) => typesOf(device).some(isMatch));
  }

  get namesWholeBlocks(): boolean {
    return this.#depth === 0;
  }

  #note(isMatch: boolean): boolean {
    this.hasMatched ||= isMatch;
    return isMatch;
  }

  hasRegister(names: readonly string[]): boolean {
    return this.#note(names.some((name) => this.#register?.test(name)));
  }

  hasField(registerNames: readonly string[], names: readonly string[]): boolean {
    const [register, field] = this.#field ?? [];
    return this.#note(registerNames.some((name) => register?.test(name)) && names.some((name) => field?.test(name)));
  }
}

/** Every pattern is tried, so that each knows whether it has matched. */
const anyOf = (exclusions: readonly Exclusion[], test: (each: Exclusion) => boolean): boolean =>
  exclusions.filter(test).length > 0;

function touches(region: MemoryRegion, exclusions: readonly Exclusion[]): boolean {
  return entriesOf(region).some((entry) => {
    const names = spellings([entry.name, entry.details?.arrayName, ...namesOf(entry)], region);
    const fieldNames = entry.fields.filter(({ $named }) => $named).map(({ name }) => name);
    const fields = spellings(fieldNames, region);
    return exclusions.some((each) => each.hasRegister(names) || each.hasField(names, fields));
  });
}

/** The region gets a view of its own, since instances may share theirs. */
function excludeRegisters(region: MemoryRegion, exclusions: readonly Exclusion[]): void {
  if (!touches(region, exclusions)) return;
  const view = region.registerMap ?? {};
  const groups = new Map((view.groups ?? []).map((group) => [group.name, group]));
  const keptGroups = new Set<unknown>();
  /** The descriptions that go with the fields. A register of one field often repeats that field's. */
  const lostTexts = new Set<string>();
  const registerFields: RegisterField[] = [];
  for (const field of view.registerFields ?? []) {
    const { name, group, description } = field.description ?? {};
    const names = spellings([group || name, groups.get(group)?.array?.name], region);
    if (anyOf(exclusions, (each) => each.hasRegister(names))) continue;
    const isExcluded = anyOf(exclusions, (each) => each.hasField(names, spellings([name], region)));
    keptGroups.add(group);
    if (isExcluded && description) lostTexts.add(`${group}\n${description}`);
    registerFields.push(isExcluded ? reserved(field) : field);
  }
  const withoutText = (group: FieldGroup): FieldGroup =>
    lostTexts.has(`${group.name}\n${group.description}`)
      ? { ...group, description: "", array: group.array && { ...group.array, description: "" } }
      : group;
  region.registerMap = {
    ...view,
    registerFields,
    groups: (view.groups ?? []).filter(({ name }) => keptGroups.has(name)).map(withoutText),
  };
}

function excludeParts(device: Device, exclusions: readonly Exclusion[]): void {
  for (const region of regionsOf(device)) excludeRegisters(region, exclusions);
  for (const key of NAMED_LISTS) {
    const list = device[key];
    if (Array.isArray(list))
      device[key] = list.filter((item) => !anyOf(exclusions, (each) => each.hasRegister([`${item?.name}`])));
  }
}

export function exclude(design: unknown, exclusions: readonly Exclusion[]): void {
  const devices = devicesIn(design);
  const blocks = exclusions.map((each) => new Set(each.blocksIn(devices)));
  const doomed = new Set<Device>();
  for (const device of devices) {
    const own = exclusions.filter((_, at) => blocks[at].has(device));
    const parts = own.filter(({ namesWholeBlocks }) => !namesWholeBlocks);
    if (parts.length) excludeParts(device, parts);
    for (const whole of own.filter(({ namesWholeBlocks }) => namesWholeBlocks)) {
      whole.hasMatched = true;
      doomed.add(device);
    }
  }
  remove(design, doomed);
}

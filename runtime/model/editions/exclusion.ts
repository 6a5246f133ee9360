// Takes out of a design what an edition's patterns name: `BLOCK`, `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`.

import { isDict } from "../../jinja/values.js";
import { regionsOf } from "../addresses.js";
import type { Device, Element, FieldGroup, MemoryRegion, RegisterField } from "../design-model.js";
import { deviceName, devicesIn } from "../device-groups.js";
import { typesOf } from "../elements.js";
import { groupsOf } from "../groups-of.js";
import { namesOf } from "../registers/array-elements.js";
import { bareName } from "../registers/instances.js";
import { entriesOf } from "../registers/region-entries.js";
import { Globs, JOINT } from "./globs.js";

/** The lists of a block whose items a pattern can name as it does a register. */
export const NAMED_LISTS = ["interrupts", "ports", "busInterfaces", "parameters"];

export const namesOfBlock = (device: Device): string[] => [
  deviceName(device),
  ...regionsOf(device).flatMap(({ name }) => (name ? [name, name.replace(/@.*/, "")] : [])),
];

/** A register goes by its name with and without its instance's words, and an array also without its indices. */
function spellings(names: readonly (string | undefined)[], region: MemoryRegion): string[] {
  const given = names.flatMap((name) => (name ? [name, bareName(name, region)] : []));
  return [...new Set([...given, ...given.map((name) => name.replace(/\[\w+\]/g, ""))])];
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

/** The patterns that start with one block. `matched` gets each once it has named something. */
class BlockPatterns {
  readonly block: string;
  /** Those that name nothing inside it. */
  readonly whole: readonly string[];
  readonly hasParts: boolean;
  /** What follows the block, as a register, and as a register and a field. A register's name may have dots. */
  readonly #registers: Globs<string>;
  readonly #fields: Globs<string> | undefined;

  constructor(
    patterns: readonly string[],
    readonly matched: Set<string>,
  ) {
    this.block = blockOf(patterns[0]);
    this.whole = patterns.filter((pattern) => pattern === this.block);
    const deeper = patterns.filter((pattern) => pattern !== this.block);
    const rests = deeper.map((pattern) => [pattern.slice(this.block.length + 1), pattern] as const);
    const dotted = rests.filter(([rest]) => rest.includes("."));
    const joined = dotted.map(([rest, pattern]) => [rest.replace(/\.(?=[^.]*$)/, JOINT), pattern] as const);
    this.hasParts = deeper.length > 0;
    this.#registers = new Globs(rests);
    this.#fields = joined.length ? new Globs(joined) : undefined;
  }

  #note(patterns: readonly string[]): boolean {
    for (const pattern of patterns) this.matched.add(pattern);
    return patterns.length > 0;
  }

  hasRegister(names: readonly string[]): boolean {
    return this.#note(this.#registers.matching(names));
  }

  hasField(registerNames: readonly string[], names: readonly string[]): boolean {
    if (!this.#fields) return false;
    const paths = registerNames.flatMap((register) => names.map((name) => register + JOINT + name));
    return this.#note(this.#fields.matching(paths));
  }
}

const blockOf = (pattern: string): string => pattern.split(".")[0];

/** Every one is tried, so that each pattern is known to have matched. */
const anyOf = (all: readonly BlockPatterns[], test: (each: BlockPatterns) => boolean): boolean =>
  all.filter(test).length > 0;

function touches(region: MemoryRegion, exclusions: readonly BlockPatterns[]): boolean {
  return entriesOf(region).some((entry) => {
    const names = spellings([entry.name, entry.details?.arrayName, ...namesOf(entry)], region);
    const fieldNames = entry.fields.filter(({ $named }) => $named).map(({ name }) => name);
    const fields = spellings(fieldNames, region);
    return exclusions.some((each) => each.hasRegister(names) || each.hasField(names, fields));
  });
}

/** The region gets a view of its own, since instances may share theirs. */
function excludeRegisters(region: MemoryRegion, exclusions: readonly BlockPatterns[]): void {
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

function excludeParts(device: Device, exclusions: readonly BlockPatterns[]): void {
  for (const region of regionsOf(device)) excludeRegisters(region, exclusions);
  for (const key of NAMED_LISTS) {
    const list = device[key];
    if (Array.isArray(list))
      device[key] = list.filter((item) => !anyOf(exclusions, (each) => each.hasRegister([`${item?.name}`])));
  }
}

/** The patterns for each device: those with its name or, failing any device of that name, with its type. */
function patternsByDevice(devices: readonly Device[], all: readonly BlockPatterns[]): Map<Device, BlockPatterns[]> {
  const globs = new Globs(all.map((each) => [each.block, each]));
  const byName = devices.map((device) => globs.matching(namesOfBlock(device)));
  const naming = new Set(byName.flat());
  const byType = (device: Device): BlockPatterns[] =>
    globs.matching(typesOf(device)).filter((each) => !naming.has(each));
  return new Map(devices.map((device, at) => [device, [...new Set([...byName[at], ...byType(device)])]]));
}

/** Gives the patterns that named something. */
export function exclude(design: unknown, patterns: readonly string[]): Set<string> {
  const matched = new Set<string>();
  const all = groupsOf(patterns, blockOf).map((same) => new BlockPatterns(same, matched));
  const doomed = new Set<Device>();
  for (const [device, own] of patternsByDevice(devicesIn(design), all)) {
    const parts = own.filter(({ hasParts }) => hasParts);
    if (parts.length) excludeParts(device, parts);
    for (const pattern of own.flatMap(({ whole }) => whole)) {
      matched.add(pattern);
      doomed.add(device);
    }
  }
  remove(design, doomed);
  return matched;
}

// Takes out of a design what an edition excludes.

import { isDict } from "../../jinja/values.js";
import { regionsOf } from "../addresses.js";
import type { Device, Element, FieldGroup, MemoryRegion, RegisterField } from "../design-model.js";
import { devicesIn } from "../device-groups.js";
import { namesOf } from "../registers/array-elements.js";
import type { Field } from "../registers/field.js";
import type { HierarchyStep } from "../registers/hierarchy-steps.js";
import { hierarchyShape } from "../registers/hierarchy-steps.js";
import { bareName } from "../registers/instances.js";
import { entriesOf } from "../registers/region-entries.js";
import type { Exclusion, ExclusionRule } from "./exclusion-rules.js";
import { namesOfBlock, PropertyRule, patternsByDevice } from "./exclusion-rules.js";

/** The lists of a block whose items a pattern can name as it does a register. */
export const NAMED_LISTS = ["interrupts", "ports", "busInterfaces", "parameters", "signals"];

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

/** What has gone from one block. */
class BlockExclusion {
  /** Of what a rule has named itself, and not of what was inside that. */
  readonly named = new Set<string>();

  constructor(
    readonly rules: readonly ExclusionRule[],
    readonly byProperty: PropertyRule,
  ) {}

  /** Every rule is tried, so that each is known to have matched. */
  #any(test: (rule: ExclusionRule) => boolean): boolean {
    return this.rules.filter(test).length > 0;
  }

  #isInSecretCluster(steps: readonly HierarchyStep[] = []): boolean {
    const secret = steps.filter(({ properties }) => this.byProperty.isSetIn(properties));
    for (const { name, dimensions } of secret) this.named.add(dimensions.length ? name.replaceAll("%s", "0") : name);
    return secret.length > 0;
  }

  #touches(region: MemoryRegion): boolean {
    return entriesOf(region).some((entry) => {
      const { details } = entry;
      const register = {
        names: spellings([entry.name, details?.arrayName, ...namesOf(entry)], region),
        properties: details?.properties,
      };
      const hasField = ({ name, $named, $spec }: Field): boolean =>
        $named &&
        this.#any((rule) =>
          rule.hasField(register, { names: spellings([name], region), properties: $spec?.details?.properties }),
        );
      return (
        this.#any((rule) => rule.hasRegister(register)) ||
        this.#isInSecretCluster(details?.hierarchy) ||
        entry.fields.some(hasField)
      );
    });
  }

  /** The region gets a view of its own, since instances may share theirs. */
  #excludeRegisters(region: MemoryRegion): void {
    if (!this.#touches(region)) return;
    const view = region.registerMap ?? {};
    const groups = new Map((view.groups ?? []).map((group) => [group.name, group]));
    const keptGroups = new Set<unknown>();
    /** The descriptions that go with the fields. A register of one field often repeats that field's. */
    const lostTexts = new Set<string>();
    const registerFields: RegisterField[] = [];
    for (const field of view.registerFields ?? []) {
      const { name = "", group, description, properties } = field.description ?? {};
      const own = groups.get(group);
      const register = { names: spellings([group || name, own?.array?.name], region), properties: own?.properties };
      const isNamed = this.#any((rule) => rule.hasRegister(register));
      if (isNamed) this.named.add(`${group || name}`);
      if (this.#isInSecretCluster(hierarchyShape(own?.hierarchy)) || isNamed) continue;
      const isExcluded = this.#any((rule) => rule.hasField(register, { names: spellings([name], region), properties }));
      keptGroups.add(group);
      if (isExcluded && name !== "reserved") this.named.add(`${name}`);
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

  #keeps(item: Element | undefined): boolean {
    const name = `${item?.name}`;
    const isExcluded = this.#any((rule) => rule.hasRegister({ names: [name], properties: item?.properties }));
    if (isExcluded) this.named.add(name);
    return !isExcluded;
  }

  excludeParts(device: Device): void {
    for (const region of regionsOf(device)) this.#excludeRegisters(region);
    for (const key of NAMED_LISTS) {
      const list = device[key];
      if (Array.isArray(list)) device[key] = list.filter((item) => this.#keeps(item));
    }
  }

  /** True if it has an excluded property, or is in a map that has. */
  isSecret(device: Device): boolean {
    const maps = Array.isArray(device.enclosingMaps) ? device.enclosingMaps : [];
    const secretMaps = maps.filter((map) => this.byProperty.isSetIn(map?.properties));
    for (const { name } of secretMaps) this.named.add(`${name}`);
    if (!this.byProperty.isSetIn(device.properties)) return secretMaps.length > 0;
    for (const name of namesOfBlock(device)) this.named.add(name);
    return true;
  }
}

export interface Removal {
  /** The exclusions that named something, as `exclusionText` has them. */
  readonly matched: ReadonlySet<string>;
  /** For each block, the names of what they named. */
  readonly named: ReadonlyMap<Device, ReadonlySet<string>>;
}

export function exclude(design: unknown, exclusions: readonly Exclusion[]): Removal {
  const matched = new Set<string>();
  const patterns = exclusions.filter((each) => typeof each === "string");
  const properties = exclusions.flatMap((each) => (typeof each === "string" ? [] : each.property));
  const byProperty = new PropertyRule(properties, matched);
  const named = new Map<Device, ReadonlySet<string>>();
  const doomed = new Set<Device>();
  for (const [device, own] of patternsByDevice(devicesIn(design), patterns, matched)) {
    const rules = [...own.filter(({ hasParts }) => hasParts), ...(properties.length ? [byProperty] : [])];
    const block = new BlockExclusion(rules, byProperty);
    if (rules.length) block.excludeParts(device);
    const whole = own.flatMap((each) => each.whole);
    for (const pattern of whole) matched.add(pattern);
    if (whole.length) for (const name of namesOfBlock(device)) block.named.add(name);
    if (block.isSecret(device) || whole.length) doomed.add(device);
    named.set(device, block.named);
  }
  remove(design, doomed);
  return { matched, named };
}

/** Takes out the blocks that no pattern names. Gives the patterns that name none. */
export function keepOnly(design: unknown, patterns: readonly string[]): string[] {
  const devices = devicesIn(design);
  const idle = new Set(patterns);
  const kept = new Set<Device>();
  for (const [device, own] of patternsByDevice(devices, patterns, new Set(), (pattern) => pattern)) {
    for (const { block } of own) idle.delete(block);
    if (own.length) kept.add(device);
  }
  remove(design, new Set(devices.filter((device) => !devicesIn(device).some((inner) => kept.has(inner)))));
  return [...idle];
}

// Makes a design one edition's, before any template sees it.

import { Fault } from "../../jinja/fault.js";
import { didYouMean } from "../../jinja/suggest.js";
import { regionsOf } from "../addresses.js";
import type { Device } from "../design-model.js";
import { deviceName, devicesIn, isDevice } from "../device-groups.js";
import { entriesOf } from "../registers/region-entries.js";
import type { Warn } from "../warnings.js";
import type { Removal } from "./exclusion.js";
import { exclude, keepOnly } from "./exclusion.js";
import type { Exclusion } from "./exclusion-rules.js";
import { exclusionText, namesOfBlock } from "./exclusion-rules.js";
import { isDistinctive, namesByBlock, Redaction, renameTypes, type SecretNames } from "./secrets.js";

export interface ChosenEdition {
  readonly name: string;
  readonly exclude: readonly Exclusion[];
  /** The names that may stay in the output, though they have an excluded one in them. */
  readonly allow: readonly string[];
}

export interface Excluded {
  /** Every name that some block has lost. */
  readonly names: ReadonlySet<string>;
  /** Those that nothing in the edition has, and that are no ordinary words. */
  readonly secrets: ReadonlySet<string>;
  /** Those of what the edition names itself, even if something that is kept has the same. */
  readonly named: ReadonlySet<string>;
  /** The patterns that named something. */
  readonly matched: ReadonlySet<string>;
}

export const NOTHING_EXCLUDED: Excluded = {
  names: new Set(),
  secrets: new Set(),
  named: new Set(),
  matched: new Set(),
};

/** Every path that a pattern of this many parts could have meant. */
function pathsIn(devices: readonly Device[], depth: number): string[] {
  return devices.flatMap((device) => {
    const block = deviceName(device);
    if (depth === 1) return block;
    const entries = regionsOf(device).flatMap((region) => entriesOf(region));
    return entries.flatMap(({ name, fields }) =>
      depth === 2 ? `${block}.${name}` : fields.map((field) => `${block}.${name}.${field.name}`),
    );
  });
}

function either(a: SecretNames, b: SecretNames): SecretNames {
  return { size: a.size + b.size, has: (name) => a.has(name) || b.has(name) };
}

function redact(
  warn: Warn,
  design: unknown,
  secrets: ReadonlySet<string>,
  lost: ReadonlyMap<Device, readonly string[]>,
): void {
  const found = (where: string) => (name: string) =>
    warn(
      "excluded-name",
      `a description in ${where} names ${name}, which this edition leaves out, so it is shown as […]; a fixup can reword it`,
    );
  for (const [device, own] of lost) {
    const hidden = own.length ? either(secrets, new Set(own)) : secrets;
    const redaction = new Redaction(hidden, found(deviceName(device)));
    redaction.value(device, (value) => value !== device && isDevice(value));
  }
  new Redaction(secrets, found("the design")).value(design, isDevice);
}

function namesNothing(design: unknown, edition: string, pattern: Exclusion): Fault {
  if (typeof pattern !== "string")
    return new Fault(
      `the edition "${edition}" excludes the property "${pattern.property}", which nothing in the design has set`,
    );
  const depth = Math.min(3, pattern.split(".").length);
  const hint = didYouMean(pattern, pathsIn(devicesIn(design), depth));
  return new Fault(`the edition "${edition}" excludes "${pattern}", which names nothing in the design${hint}`);
}

/** Each without its indices and the clusters round it. An element of an array that stays gives no name away. */
function ownNames(named: Removal["named"], kept: ReadonlyMap<Device, ReadonlySet<string>>): string[] {
  const stemOf = (name: string): string => name.replace(/\[\w+\]|@.*/g, "");
  const isElement = (name: string): boolean => name.includes("[");
  const stemsOf = (names: Iterable<string>): string[] =>
    [...names].filter(isElement).flatMap((name) => [stemOf(name), ...stemOf(name).split(".")]);
  const keptArrays = new Set([...kept.values()].flatMap(stemsOf));
  const names = [...named.values()].flatMap((each) => [...each]);
  const whole = names.filter((name) => !isElement(name) || !keptArrays.has(stemOf(name)));
  return whole.map((name) => stemOf(name).replace(/^.*\./, ""));
}

/** `excused` says which patterns may name nothing. `earlier` is what an earlier design has lost. */
export function applyEdition(
  edition: ChosenEdition | undefined,
  design: unknown,
  warn: Warn,
  excused: (pattern: string) => boolean,
  earlier: Excluded = NOTHING_EXCLUDED,
): Excluded {
  if (!edition?.exclude.length) return NOTHING_EXCLUDED;
  const before = namesByBlock(design);
  const { matched, named } = exclude(design, edition.exclude);
  const idle = edition.exclude.find((each) => !matched.has(exclusionText(each)) && !excused(exclusionText(each)));
  if (idle !== undefined) throw namesNothing(design, edition.name, idle);

  const after = namesByBlock(design);
  const kept = new Set([...after.values()].flatMap((names) => [...names]));
  const lostBy = (device: Device): string[] =>
    [...(before.get(device) ?? [])].filter((name) => !after.get(device)?.has(name));
  const names = new Set([...before.keys()].flatMap(lostBy));
  const secrets = new Set([...names, ...earlier.secrets].filter((name) => !kept.has(name) && isDistinctive(name)));
  const goneBlocks = [...before.keys()].filter((device) => !after.has(device)).flatMap(namesOfBlock);
  renameTypes(design, new Set(goneBlocks.filter((name) => !kept.has(name))));
  const lost = new Map<Device, string[]>();
  for (const device of after.keys()) {
    const gone = lostBy(device).filter((name) => !kept.has(name));
    lost.set(device, gone);
  }
  redact(warn, design, secrets, lost);
  return { names, secrets, matched, named: new Set([...ownNames(named, after), ...earlier.named]) };
}

/** For `--blocks`. With `mayBeIdle`, a pattern may name nothing. */
export function chooseBlocks(design: unknown, patterns: readonly string[], mayBeIdle: boolean): void {
  const names = pathsIn(devicesIn(design), 1);
  const [idle] = keepOnly(design, patterns);
  if (idle !== undefined && !mayBeIdle)
    throw new Fault(`--blocks has "${idle}", which names no block${didYouMean(idle, names)}`);
}

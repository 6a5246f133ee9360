// Makes a design one edition's, before any template sees it.

import { Fault } from "../../jinja/fault.js";
import { didYouMean } from "../../jinja/suggest.js";
import { regionsOf } from "../addresses.js";
import type { Device } from "../design-model.js";
import { deviceName, devicesIn, isDevice } from "../device-groups.js";
import { entriesOf } from "../registers/region-entries.js";
import type { Warn } from "../warnings.js";
import { exclude, namesOfBlock } from "./exclusion.js";
import { isDistinctive, type Names, namesByBlock, Redaction, renameTypes } from "./secrets.js";

export interface ChosenEdition {
  readonly name: string;
  readonly exclude: readonly string[];
}

export interface Excluded {
  /** Every name that some block has lost. */
  readonly names: ReadonlySet<string>;
  /** Those that nothing in the edition has, and that are no ordinary words. */
  readonly secrets: ReadonlySet<string>;
  /** The patterns that named something. */
  readonly matched: ReadonlySet<string>;
}

export const NOTHING_EXCLUDED: Excluded = { names: new Set(), secrets: new Set(), matched: new Set() };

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

function either(a: Names, b: Names): Names {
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
      `a text of ${where} names ${name}, which this edition leaves out, so it is shown as […]; a fixup can reword it`,
    );
  for (const [device, own] of lost) {
    const hidden = own.length ? either(secrets, new Set(own)) : secrets;
    const redaction = new Redaction(hidden, found(deviceName(device)));
    redaction.value(device, (value) => value !== device && isDevice(value));
  }
  new Redaction(secrets, found("the design")).value(design, isDevice);
}

function namesNothing(design: unknown, edition: string, pattern: string): Fault {
  const depth = Math.min(3, pattern.split(".").length);
  const hint = didYouMean(pattern, pathsIn(devicesIn(design), depth));
  return new Fault(`the edition "${edition}" excludes "${pattern}", which names nothing in the design${hint}`);
}

/** `excused` says which patterns may name nothing. `known` are the secrets of an earlier design. */
export function applyEdition(
  edition: ChosenEdition | undefined,
  design: unknown,
  warn: Warn,
  excused: (pattern: string) => boolean,
  known: Iterable<string> = [],
): Excluded {
  if (!edition?.exclude.length) return NOTHING_EXCLUDED;
  const before = namesByBlock(design);
  const matched = exclude(design, edition.exclude);
  const idle = edition.exclude.find((pattern) => !matched.has(pattern) && !excused(pattern));
  if (idle !== undefined) throw namesNothing(design, edition.name, idle);

  const after = namesByBlock(design);
  const kept = new Set([...after.values()].flatMap((names) => [...names]));
  const lostBy = (device: Device): string[] =>
    [...(before.get(device) ?? [])].filter((name) => !after.get(device)?.has(name));
  const names = new Set([...before.keys()].flatMap(lostBy));
  const secrets = new Set([...names, ...known].filter((name) => !kept.has(name) && isDistinctive(name)));
  const goneBlocks = [...before.keys()].filter((device) => !after.has(device)).flatMap(namesOfBlock);
  renameTypes(design, new Set(goneBlocks.filter((name) => !kept.has(name))));
  const lost = new Map<Device, string[]>();
  for (const device of after.keys()) {
    const gone = lostBy(device).filter((name) => !kept.has(name));
    lost.set(device, gone);
  }
  redact(warn, design, secrets, lost);
  return { names, secrets, matched };
}

// What the design says of its blocks, as lists that a table can show.

import { ascending } from "../jinja/comparisons.js";
import { dictEntries } from "../jinja/dict.js";
import { toArray } from "../jinja/iteration.js";
import { repr, str } from "../jinja/printing.js";
import { type Int, isAbsent, isDict, isNumeric, isText } from "../jinja/values.js";
import { added, INTERNAL_KEYS } from "../model/added-keys.js";
import { addressRanges, baseAddress, nBytes, regionsOf } from "../model/addresses.js";
import type { Device, Element, Port } from "../model/design-model.js";
import { deviceName } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import { groupsOf } from "../model/groups-of.js";
import { escapeAsciiDoc } from "../tables/escape.js";
import type { Phrase } from "../tables/phrases.js";
import type { DocumentEnvironment } from "./document-run.js";
import { humanSize } from "./sentence-filters.js";

export interface ListedInterrupt {
  readonly number: Int | null;
  readonly name: string;
  readonly receiver: string;
  readonly description: string;
  readonly device: Device;
  /** The device's name. */
  readonly source: string;
}

const textOr = (value: unknown): string => (isAbsent(value) ? "" : str(value));

/** Those without a number come last. */
function byReceiverAndNumber(a: ListedInterrupt, b: ListedInterrupt): number {
  const last = Number.POSITIVE_INFINITY;
  return ascending(a.receiver, b.receiver) || ascending(a.number ?? last, b.number ?? last);
}

/**
 * The interrupts of some devices, each with its `number`, `name`, `receiver`, `description`, `device` and that device's
 * name as `source`. With `by_number`, they are in the order of their receivers and numbers.
 * @global interrupts_of
 * @takes devices=list
 */
export function interruptsOf(devices: unknown, byNumber: unknown = false): ListedInterrupt[] {
  const listed = (toArray(devices).flat() as Device[]).flatMap((device) =>
    (device.interrupts ?? []).map((interrupt) => ({
      number: interrupt.numberAtReceiver ?? null,
      name: textOr(interrupt.name),
      receiver: textOr(interrupt.receiver),
      description: textOr(interrupt.description),
      device,
      source: deviceName(device),
    })),
  );
  if (byNumber) listed.sort(byReceiverAndNumber);
  return listed;
}

export interface ListedPort extends Port {
  readonly signals: string;
}

export interface Feature {
  readonly feature: string;
  readonly value: string;
}

export interface ListedInstance {
  readonly name: string;
  readonly base: string;
  /** Empty if the design does not give it. */
  readonly size: string;
  readonly description: string;
  readonly device: Device;
}

/**
 * The devices that have an address, each with its `name`, its `base` and `size` as text, its `description` and the `device`.
 * @global instances_of
 * @takes devices=list
 */
export function instancesOf(env: DocumentEnvironment, devices: unknown): ListedInstance[] {
  const placed = (toArray(devices) as Device[]).filter((device) => addressRanges(device).length);
  return placed.map((device) => ({
    name: deviceName(device),
    base: baseAddress(device),
    size: added(regionsOf(device)[0], "sizeUnknown") ? "" : env.run.labels.translate(humanSize(env, nBytes(device))),
    description: textOr(device.description),
    device,
  }));
}

/**
 * A device's ports, each with the bus signals that it carries as `signals`.
 * @global ports_of
 * @takes device=loose
 */
export function portsOf(device: unknown): ListedPort[] {
  const { ports = [], busInterfaces = [] } = device as Device;
  const signals = new Map<string, Set<string>>();
  for (const { name, portMaps = [] } of busInterfaces ?? []) {
    for (const { logical, physical } of portMaps) {
      const carried = signals.get(physical) ?? new Set<string>();
      carried.add(`${name}.${logical}`);
      signals.set(physical, carried);
    }
  }
  return (ports ?? []).map((port) => {
    const carried = signals.get(port.name) ?? [];
    return { ...port, signals: [...carried].join(", ") };
  });
}

/**
 * Groups devices that have the same values under some keys. `devices | alike_in("ports")` gives a list for each set of ports.
 * @filter alike_in
 * @takes devices=list
 * @gives T[][]
 */
export function alikeIn(devices: unknown, ...keys: unknown[]): Device[][] {
  const all = toArray(devices) as Device[];
  if (all.length === 1) return [[...all]];
  const valueAt = (device: Device, key: unknown): unknown =>
    key === "memories" ? memoriesOf(device) : device[str(key)];
  return groupsOf(all, (device) => repr(keys.map((key) => valueAt(device, key))));
}

/** Other parts of a chapter show these. */
const SHOWN_ELSEWHERE: ReadonlySet<unknown> = new Set([
  "_types",
  "name",
  "title",
  "description",
  "documentationName",
  "relocatable",
]);
/** And these, where they are ours. */
const ADDED_KEYS = [...INTERNAL_KEYS, "alternateOf", "notes"] as const;

/** Each key at or below an element that is not a list or a deeper element, by its path. */
function leavesOf(element: Element, prefix = ""): [path: string, value: unknown][] {
  return dictEntries(element).flatMap(([key, value]): [string, unknown][] => {
    const isInnerName = prefix !== "" && key === "name";
    if (SHOWN_ELSEWHERE.has(key) && !isInnerName) return [];
    if (!prefix && ADDED_KEYS.some((each) => each === key && added(element, each))) return [];
    if (typesOf(value)[0] === "Properties") return [];
    const isDeeper = key !== "memories" && isDict(value) && dictEntries(value).length > 1;
    return isDeeper ? leavesOf(value as Element, `${prefix}${key}.`) : [[`${prefix}${key}`, value]];
  });
}

const isMemories = (path: string): boolean => /(?:^|\.)memories$/.test(path);

function settingText({ run }: DocumentEnvironment, value: unknown): string | undefined {
  if (typeof value === "boolean") return run.labels.word(value ? "yes" : "no");
  return isText(value) || isNumeric(value) ? str(value) : typesOf(value)[0];
}

/**
 * Rows of AsciiDoc for the single values in some devices, at any depth: a key's path, then its value in each device.
 * @global settings_of
 * @takes devices=list
 */
export function settingsOf(env: DocumentEnvironment, devices: unknown): string[][] {
  const all = toArray(devices) as Device[];
  const rows = new Map<string, string[]>();
  for (const [column, device] of all.entries()) {
    for (const [path, value] of leavesOf(device)) {
      const text = isMemories(path) ? undefined : settingText(env, value);
      if (text === undefined) continue;
      const row = rows.get(path) ?? [escapeAsciiDoc(path, false), ...all.map(() => "")];
      row[column + 1] = escapeAsciiDoc(text, false);
      rows.set(path, row);
    }
  }
  return [...rows.values()];
}

/**
 * What a device lists under `memories`, at any depth.
 * @global memories_of
 * @takes device=loose
 */
export function memoriesOf(device: unknown): Element[] {
  return leavesOf(device as Element).flatMap(([path, value]) =>
    isMemories(path) && Array.isArray(value) ? value : [],
  );
}

const FEATURES: Readonly<Record<string, Phrase>> = {
  endian: "Byte order",
  mpuPresent: "Memory protection unit (MPU)",
  fpuPresent: "Floating-point unit (FPU)",
  fpuDP: "Double-precision FPU",
  dspPresent: "DSP instructions",
  icachePresent: "Instruction cache",
  dcachePresent: "Data cache",
  itcmPresent: "Instruction TCM",
  dtcmPresent: "Data TCM",
  vtorPresent: "Vector table offset register",
  vendorSystickConfig: "The vendor's own system timer",
};
const COUNTS: Readonly<Record<string, Phrase>> = {
  nvicPrioBits: "Interrupt priority bits",
  deviceNumInterrupts: "Interrupts",
  sauNumRegions: "Security attribution regions",
};

/**
 * What a design's `cpu` says beyond its name, revision and usual byte order, each as a `feature` and its `value`.
 * @global features_of
 * @takes cpu=loose
 */
export function featuresOf(env: DocumentEnvironment, cpu: unknown): Feature[] {
  const { labels } = env.run;
  return Object.entries(cpu as Element).flatMap(([key, given]) => {
    if (key === "name" || key === "revision" || !(isText(given) || isNumeric(given))) return [];
    const value = str(given);
    if (value === "little" || value === "big") return [];
    if (Object.hasOwn(COUNTS, key)) return { feature: labels.word(COUNTS[key]), value };
    if (!Object.hasOwn(FEATURES, key)) return { feature: key, value };
    const isAnswer = /^(?:true|false|0|1)$/i.test(value);
    const answer = labels.word(/^(?:true|1)$/i.test(value) ? "yes" : "no");
    return { feature: labels.word(FEATURES[key]), value: isAnswer ? answer : value };
  });
}

// The regions of the object model, for readers of other formats.

import type { Int } from "../../runtime/jinja/values.js";
import { addressSetsOf, unitBitsOf } from "../../runtime/model/addresses.js";
import type { AddressSet, MemoryRegion, RegisterMapView } from "../../runtime/model/design-model.js";
import { minus, plus } from "../../runtime/model/registers/bits.js";
import type { RegisterEntry } from "../../runtime/model/registers/entry.js";
import { holdRegisters, type RegisterSource } from "../../runtime/model/registers/register-source.js";
import { accessMark } from "../../runtime/model/registers/side-effects.js";
import { survey } from "../../runtime/model/registers/survey.js";
import { viewMayHold, viewOf } from "../../runtime/model/registers/to-view.js";
import { rememberWhere } from "../../runtime/model/validation/design-report.js";
import type { Located } from "./reading-report.js";

/** A block with no declared range is taken to start at its base, unless its first register is further off than this. */
const NEAR_BASE = 0x1_0000;

/** Addresses from a region's base. */
export interface Stretch {
  readonly offset: Int;
  readonly size: Int;
}

export interface RegionSpec extends Located {
  readonly name: string;
  readonly description?: string;
  readonly base: Int;
  /** With none, and nothing reserved, the region spans its registers. */
  readonly used: readonly Stretch[];
  readonly reserved?: readonly Stretch[];
  readonly access?: string;
  readonly unitBits: number;
  readonly source: RegisterSource;
  /** More keys of the region. Those without a value are left out. */
  readonly more: Partial<MemoryRegion>;
}

/**
 * Instances share the entries, but each has a view of its own. `spend` counts the registers against the design's limit,
 * and is called again for each view after the first.
 */
export function sourceFor(entries: readonly RegisterEntry[], spend: () => void): RegisterSource {
  let views = 0;
  const view = (region: MemoryRegion): RegisterMapView => {
    if (views > 0) spend();
    views++;
    return viewOf(entries, unitBitsOf(region));
  };
  return { entries: () => entries, view, mayHold: viewMayHold };
}

/** An element's keys, less those that have no value. */
export function present<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

function setsFor(base: Int, stretches: readonly Stretch[]): AddressSet[] {
  return stretches.flatMap(({ offset, size }) => {
    const start = plus(base, offset);
    return addressSetsOf({ base: start, top: minus(plus(start, size), 1) });
  });
}

function spanOfRegisters({ source, unitBits }: RegionSpec): Stretch {
  const { count, start, end } = survey(source.entries({}), unitBits);
  const offset = start > NEAR_BASE ? start : 0;
  return { offset, size: count ? minus(end, offset) : 1 };
}

export function regionOf(spec: RegionSpec): MemoryRegion {
  const { name, description = "", base, unitBits } = spec;
  const addressSets = setsFor(base, spec.used);
  const reservedSets = setsFor(base, spec.reserved ?? []);
  const sizeUnknown = !addressSets.length && (!reservedSets.length || spec.source.entries({}).length > 0);
  const access = accessMark(spec.access ?? "RW");
  const region: MemoryRegion = {
    name,
    description,
    baseAddress: base,
    addressSets: sizeUnknown ? setsFor(base, [spanOfRegisters(spec)]) : addressSets,
    permissions: {
      readable: access !== "WO" && access !== "NA",
      writeable: access !== "RO" && access !== "NA",
      executable: false,
      cacheable: false,
      atomics: false,
      _types: ["Permissions"],
    },
    registerMap: undefined,
    ...present({
      ...spec.more,
      reservedSets: reservedSets.length ? reservedSets : undefined,
      sizeUnknown: sizeUnknown || undefined,
      addressUnitBits: unitBits === 8 ? undefined : unitBits,
    }),
    _types: ["MemoryRegion"],
  };
  holdRegisters(region, spec.source);
  return rememberWhere(region, spec.where);
}

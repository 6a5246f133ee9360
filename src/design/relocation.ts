// Puts a block that was described by itself at an address.

import { deepCopy } from "../../runtime/jinja/dict.js";
import type { Int } from "../../runtime/jinja/values.js";
import { INTERNAL_KEYS } from "../../runtime/model/added-keys.js";
import { addressSetsOf, originOf, rangesOf, regionsOf, unitBitsOf } from "../../runtime/model/addresses.js";
import type { Device, Element, MemoryRegion } from "../../runtime/model/design-model.js";
import { deviceName } from "../../runtime/model/device-groups.js";
import { groupsOf } from "../../runtime/model/groups-of.js";
import { plus } from "../../runtime/model/registers/bits.js";
import { holdRegisters, sourceOf } from "../../runtime/model/registers/register-source.js";
import { copyWhere } from "../../runtime/model/validation/design-report.js";

/** It shares nothing that a fixup could change. */
export function copyWithout<T extends Element>(element: T, skipped: string): T {
  const entries = Object.keys(element).map((key) => [key, key === skipped ? undefined : deepCopy(element[key])]);
  const copy = Object.fromEntries(entries);
  for (const key of INTERNAL_KEYS) {
    const hidden = Object.getOwnPropertyDescriptor(element, key);
    if (hidden && !hidden.enumerable) Object.defineProperty(copy, key, hidden);
  }
  return copyWhere(element, copy);
}

/** Nothing unless so many bits are a whole number of its addresses. */
export function unitsFor(region: MemoryRegion, bits: bigint): bigint | undefined {
  const unit = BigInt(unitBitsOf(region));
  return bits % unit ? undefined : bits / unit;
}

/** A copy, further up by some of its own addresses. */
export function movedRegion(region: MemoryRegion, by: Int): MemoryRegion {
  const moved = copyWithout(region, "registerMap");
  const source = sourceOf(region);
  if (source) holdRegisters(moved, source);
  else if (region.registerMap) moved.registerMap = deepCopy(region.registerMap) as Element;
  const origin = originOf(region);
  if (origin !== undefined) moved.baseAddress = plus(origin, by);
  for (const key of ["addressSets", "reservedSets"] as const) {
    const ranges = rangesOf(region, key);
    if (!ranges.length) continue;
    moved[key] = ranges.flatMap(({ base, top }) => addressSetsOf({ base: plus(base, by), top: plus(top, by) }));
  }
  return moved;
}

/** A block that is described alone has offsets, which must not be taken for the chip's addresses. */
export function setApart(device: Device): void {
  if (!device.relocatable) return;
  for (const region of regionsOf(device)) region.addressSpace ??= deviceName(device);
}

/** Instances that have no address cannot share a chapter with those that have. */
export function partUnplaced(devices: readonly Device[]): void {
  for (const same of groupsOf(devices, ({ _types }) => _types?.[0])) {
    if (same.every(({ relocatable }) => relocatable)) continue;
    for (const device of same.filter(({ relocatable }) => relocatable)) {
      device.title ??= device._types?.[0];
      device._types = [`${device.title}_${device.name}`, ...(device._types ?? [])];
      device.title = `${device.title} (${device.name})`;
    }
  }
}

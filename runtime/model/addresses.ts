import { add, divide, multiply, subtract } from "../jinja/arithmetic.js";
import { ascending } from "../jinja/comparisons.js";
import { Fault } from "../jinja/fault.js";
import { truncate } from "../jinja/numerals.js";
import { repr } from "../jinja/printing.js";
import { type Int, int, isDict, isInt, wrongType } from "../jinja/values.js";
import { added } from "./added-keys.js";
import type { AddressSet, Device, MemoryRegion } from "./design-model.js";
import { typesOf } from "./elements.js";
import { hexAddr } from "./hex.js";
import { sourceOf } from "./registers/register-source.js";

export interface AddressRange {
  readonly base: Int;
  /** The last address in it. */
  readonly top: Int;
}

export interface SizedRange extends AddressRange {
  readonly size: Int;
}

/** An address set with holes is shown piece by piece up to this many; beyond, as its whole span. */
const MAX_PIECES = 64;

/** A list of the design, which may be left out. */
export function listIn<T>(value: T[] | undefined, what: string): T[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value) || !value.every(isDict))
    throw new Fault(`"${what}" in the design must be a list of objects`);
  return value;
}

/** A device's regions. A region stands for itself. */
export function regionsOf(element: unknown): MemoryRegion[] {
  if (!isDict(element)) throw wrongType(element, "a device");
  const device = element as Device;
  const isRegion = device.addressSets || sourceOf(device) || device.registerMap;
  return isRegion ? [element as MemoryRegion] : listIn(device.memoryRegions, "memoryRegions");
}

export const unitBitsOf = (region: MemoryRegion): number => added(region, "addressUnitBits") ?? 8;

const countOnes = (bits: bigint): number => bits.toString(2).replaceAll("0", "").length;

/** Every number that has only bits of the mask, from the highest down. */
function subsetsOf(mask: bigint): bigint[] {
  const subsets = [mask];
  let subset = mask;
  while (subset > 0n) {
    subset = (subset - 1n) & mask;
    subsets.push(subset);
  }
  return subsets;
}

function piecesOf({ base, mask }: AddressSet, region: MemoryRegion): AddressRange[] {
  if (!isInt(base) || !isInt(mask) || base < 0 || mask < 0) {
    throw new Fault(
      `an address set of "${region.name}" needs whole numbers, not base ${repr(base)} and mask ${repr(mask)}`,
    );
  }
  const bits = BigInt(mask);
  const trailingOnes = bits & ~(bits + 1n);
  // A mask that overlaps its base is no pattern of free bits, only a size less one.
  const freeBits = bits & BigInt(base) ? 0n : bits - trailingOnes;
  if (!freeBits || 2 ** countOnes(freeBits) > MAX_PIECES) return [{ base, top: add(base, mask) as Int }];
  return subsetsOf(freeBits).map((offset) => {
    const start = BigInt(base) + offset;
    return { base: int(start), top: int(start + trailingOnes) };
  });
}

export const byBase = (a: AddressRange, b: AddressRange): number => ascending(a.base, b.base);

/** In order, with those that touch as one. */
export function merged(ranges: readonly AddressRange[]): AddressRange[] {
  const result: AddressRange[] = [];
  for (const range of ranges.toSorted(byBase)) {
    const last = result.at(-1);
    if (!last || range.base > (add(last.top, 1) as Int)) result.push(range);
    else if (range.top > last.top) result[result.length - 1] = { base: last.base, top: range.top };
  }
  return result;
}

/** A region's addresses in order, with adjacent sets merged. */
export function rangesOf(region: MemoryRegion, key: "addressSets" | "reservedSets" = "addressSets"): AddressRange[] {
  const sets = key === "addressSets" ? listIn(region[key], key) : (added(region, key) ?? []);
  return merged(sets.flatMap((set) => piecesOf(set, region)));
}

const highestBit = (value: bigint): bigint => 1n << BigInt(value.toString(2).length - 1);
const lowestBit = (value: bigint): bigint => value & -value;

/** A range as the aligned blocks that make it up. */
export function addressSetsOf(range: AddressRange): AddressSet[] {
  const sets: AddressSet[] = [];
  const end = BigInt(range.top) + 1n;
  let base = BigInt(range.base);
  while (base < end) {
    const room = highestBit(end - base);
    const alignment = lowestBit(base);
    const size = base && alignment < room ? alignment : room;
    sets.push({ base: int(base), mask: int(size - 1n), _types: ["AddressSet"] });
    base += size;
  }
  return sets;
}

/** Where a region's offsets count from. */
export const originOf = (region: MemoryRegion): Int | undefined => region.baseAddress ?? rangesOf(region)[0]?.base;

export function lowestAddress(device: unknown): Int | undefined {
  const origins = regionsOf(device).flatMap((region) => originOf(region) ?? []);
  return origins.sort(ascending)[0];
}

/**
 * A device's lowest address, through `hex_addr`.
 * @global base_addr base_address
 * @takes device=element
 */
export function baseAddress(device: unknown): string {
  const address = lowestAddress(device);
  if (address === undefined) throw new Fault(`${typesOf(device)[0] ?? "the element"} has no address`);
  return hexAddr(address);
}

/**
 * The address ranges of a device or region, in order, each with its `base`, `top` and `size` in bytes.
 * @global address_ranges
 * @takes device=element
 */
export function addressRanges(device: unknown): SizedRange[] {
  const ranges = regionsOf(device).flatMap((region) =>
    rangesOf(region).map(({ base, top }) => {
      const bits = multiply(add(subtract(top, base), 1), unitBitsOf(region)) as Int;
      return { base, top, size: int((BigInt(bits) + 7n) / 8n) };
    }),
  );
  return ranges.sort(byBase);
}

/**
 * How many bytes a device or region spans, or how many hold a number of bits.
 * @global n_bytes
 */
export function nBytes(of: unknown): Int {
  if (isInt(of)) return truncate(divide(of, 8), Math.ceil);
  return addressRanges(of).reduce((total: Int, { size }) => add(total, size) as Int, 0);
}

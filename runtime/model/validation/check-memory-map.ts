// The memory map covers every register.

import { firstPassing } from "../../halving.js";
import type { Int } from "../../jinja/values.js";
import { added } from "../added-keys.js";
import { type AddressRange, addressSetsOf, byBase, merged, originOf, rangesOf, unitBitsOf } from "../addresses.js";
import type { MemoryRegion } from "../design-model.js";
import { hex } from "../hex.js";
import { minus, plus } from "../registers/bits.js";
import { unitsIn } from "../registers/entry.js";
import { entriesOf } from "../registers/region-entries.js";
import {
  type AddressedBlock,
  type Claim,
  checkBlockOverlaps,
  extentsIn,
  rangeOf,
  shareAddresses,
} from "./check-overlaps.js";
import { type Extent, extentsOf, textOf } from "./check-registers.js";

/** A range grows across a gap of up to this many addresses. A register further off gets a range of its own. */
const WIDEST_BRIDGE = 0x1_0000;
const covers = (range: AddressRange, { base, top }: AddressRange): boolean => range.base <= base && top <= range.top;

/** The extents are in order. Those that touch give one range. */
function rangesFor(origin: Int, extents: readonly Extent[]): AddressRange[] {
  const runs: { start: Int; end: Int }[] = [];
  for (const { start, end } of extents) {
    const last = runs[runs.length - 1];
    if (!last || start > last.end) runs.push({ start, end });
    else if (end > last.end) last.end = end;
  }
  return runs.map((run) => rangeOf(origin, run));
}

/** The addresses that the design gives to a block: its ranges or, where it declares none, its registers. */
function claimsOf(block: AddressedBlock): Claim[] {
  const { region } = block;
  const origin = originOf(region) ?? 0;
  const ranges = added(region, "sizeUnknown") ? rangesFor(origin, extentsIn(region)) : rangesOf(region);
  return ranges.map((range) => ({ ...range, block }));
}

/** Ranges joined across each gap that is small, that touches a new one, and that no other block has a part of. */
function grown(
  own: readonly AddressRange[],
  more: readonly AddressRange[],
  isClaimed: (gap: AddressRange) => boolean,
): AddressRange[] {
  const ranges = merged([...own, ...more]);
  const bases = new Set(own.map(({ base }) => base));
  const tops = new Set(own.map(({ top }) => top));
  const bridges = ranges.slice(1).flatMap((next, at) => {
    const { top } = ranges[at];
    const gap = { base: plus(top, 1), top: minus(next.base, 1) };
    const isDeclared = tops.has(top) && bases.has(next.base);
    if (isDeclared || minus(next.base, top) > WIDEST_BRIDGE) return [];
    return isClaimed(gap) ? [] : gap;
  });
  return merged([...ranges, ...bridges]);
}

function extentsOutside(region: MemoryRegion, ranges: readonly AddressRange[], origin: Int): Extent[] {
  const offsets = ranges.map(({ base, top }) => ({ base: minus(base, origin), end: minus(plus(top, 1), origin) }));
  const isInside = (start: Int, end: Int): boolean => {
    for (let at = 0; at < offsets.length; at++) if (offsets[at].base <= start && end <= offsets[at].end) return true;
    return false;
  };
  const unitBits = unitBitsOf(region);
  const doubtful = entriesOf(region).filter(
    ({ array, offset, size }) => array || !isInside(offset, plus(offset, unitsIn(size, unitBits))),
  );
  return extentsOf(doubtful, unitBits).filter(({ start, end }) => !isInside(start, end));
}

function noticeOutside(
  { name, notice }: AddressedBlock,
  outside: readonly Extent[],
  origin: Int,
  mayGrow: boolean,
): void {
  const [first] = outside;
  const address = hex(plus(origin, first.start), 8);
  const more = outside.length > 1 ? `, as ${outside.length - 1} more of its registers do` : "";
  const result = mayGrow ? "; the memory map extends the range to hold it" : "";
  const reason = `at ${address} it lies outside its block's declared range${more}${result}`;
  notice({ where: first.entry.where, subject: `${name}.${textOf(first).name}`, reason, kind: "outside-block" });
}

/** Gives the blocks that have a part of a range. The claims are in order. */
function claimantFinder(claims: readonly Claim[]): (range: AddressRange) => AddressedBlock[] {
  const highestTops: Int[] = [];
  for (const { top } of claims) {
    const highest = highestTops.at(-1) ?? top;
    highestTops.push(top > highest ? top : highest);
  }
  return ({ base, top }) => {
    const first = firstPassing(claims.length, (at) => highestTops[at] >= base);
    const blocks: AddressedBlock[] = [];
    for (let at = first; at < claims.length && claims[at].base <= top; at++)
      if (claims[at].top >= base) blocks.push(claims[at].block);
    return blocks;
  };
}

function cover(block: AddressedBlock, claimantsOf: (range: AddressRange) => AddressedBlock[], mayGrow: boolean): void {
  const { region, survey } = block;
  const origin = originOf(region);
  const own = rangesOf(region);
  if (origin === undefined || !survey.count) return;
  if (own.some((range) => covers(range, rangeOf(origin, survey)))) return;
  const outside = extentsOutside(region, own, origin);
  if (!outside.length) return;
  if (own.length && !added(region, "sizeUnknown")) noticeOutside(block, outside, origin, mayGrow);
  if (!mayGrow) return;
  const isRival = (other: AddressedBlock): boolean => other !== block && shareAddresses(block, other);
  const isClaimed = (gap: AddressRange): boolean => claimantsOf(gap).some(isRival);
  region.addressSets = grown(own, rangesFor(origin, outside), isClaimed).flatMap(addressSetsOf);
}

/** With `mayGrow`, a region gets the address sets that its registers need. */
export function checkMemoryMap(blocks: readonly AddressedBlock[], mayGrow: boolean): void {
  const claims = blocks.flatMap(claimsOf).sort(byBase);
  checkBlockOverlaps(claims);
  const claimantsOf = claimantFinder(claims);
  for (const block of blocks) cover(block, claimantsOf, mayGrow);
}

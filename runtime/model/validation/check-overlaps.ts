// Blocks overlap only where the design means them to.

import type { Int } from "../../jinja/values.js";
import { added } from "../added-keys.js";
import { type AddressRange, byBase, originOf, unitBitsOf } from "../addresses.js";
import type { Device, MemoryRegion } from "../design-model.js";
import { hex } from "../hex.js";
import { minus, plus } from "../registers/bits.js";
import { entriesOf } from "../registers/region-entries.js";
import type { Survey } from "../registers/register-source.js";
import { mayShare } from "./check-fields.js";
import { accessOf, type Extent, extentsOf, textOf } from "./check-registers.js";
import type { Notice } from "./design-report.js";

/** A range is compared with up to this many before it, so that the time stays in proportion. */
const MOST_COMPARED = 64;

export interface AddressedBlock {
  readonly device: Device;
  readonly region: MemoryRegion;
  /** What a warning calls it. */
  readonly name: string;
  readonly survey: Survey;
  /** Tells of it in its own file. */
  readonly notice: Notice;
}

export interface Claim extends AddressRange {
  readonly block: AddressedBlock;
}

export function rangeOf(origin: Int, { start, end }: Pick<Extent, "start" | "end">): AddressRange {
  return { base: plus(origin, start), top: minus(plus(origin, end), 1) };
}

export const extentsIn = (region: MemoryRegion): Extent[] => extentsOf(entriesOf(region), unitBitsOf(region));

function permissionOf({ permissions }: MemoryRegion): string {
  if (Boolean(permissions?.readable) === Boolean(permissions?.writeable)) return "";
  return permissions?.readable ? "RO" : "WO";
}

export function shareAddresses(a: AddressedBlock, b: AddressedBlock): boolean {
  if (a.device !== b.device && (a.device.relocatable || b.device.relocatable)) return false;
  return added(a.region, "addressSpace") === added(b.region, "addressSpace");
}

/** The block that a chain of `alternateOf` ends at. */
function originalOf(device: Device, byName: ReadonlyMap<unknown, Device>): unknown {
  const chain = new Set([device]);
  let last = device;
  let next = byName.get(added(last, "alternateOf"));
  while (next && !chain.has(next)) {
    chain.add(next);
    last = next;
    next = byName.get(added(last, "alternateOf"));
  }
  if (!next) return last.name ?? last;
  // Blocks that name each other have no end, so the first by name stands for all.
  return [...chain].map(({ name }) => name).sort()[0];
}

function areViews(a: AddressedBlock, b: AddressedBlock, byName: ReadonlyMap<unknown, Device>): boolean {
  if (
    added(a.region, "view")?.name !== added(b.region, "view")?.name ||
    added(a.region, "lane") !== added(b.region, "lane")
  )
    return true;
  if (a.device === b.device) return false;
  if (!added(a.device, "alternateOf") && !added(b.device, "alternateOf")) return false;
  return originalOf(a.device, byName) === originalOf(b.device, byName);
}

/** One register's addresses. */
interface Taken extends Claim {
  readonly extent: Extent;
}

/** Visits each range with each earlier one that it overlaps and clashes with. The ranges are in order. */
function eachClash<T extends Claim>(
  claims: readonly T[],
  clash: (a: T, b: T) => boolean,
  visit: (claim: T, other: T) => void,
): void {
  let open: T[] = [];
  for (const claim of claims) {
    open = open.filter(({ top }) => top >= claim.base).slice(-MOST_COMPARED);
    for (const other of open) if (clash(claim, other)) visit(claim, other);
    open.push(claim);
  }
}

function takenBy(block: AddressedBlock): Taken[] {
  const origin = originOf(block.region) ?? 0;
  return extentsIn(block.region).map((extent) => ({ ...rangeOf(origin, extent), block, extent }));
}

/** In SVD, vendors round a block's range up, and nest small blocks in the gaps of large ones. Only its registers count. */
const hasLooseRange = ({ region, survey }: AddressedBlock): boolean =>
  added(region, "format") === "SVD" && survey.count > 0;

export function checkBlockOverlaps(claims: readonly Claim[]): void {
  const named = claims.map(({ block }) => block.device).filter(({ name }) => name);
  const byName = new Map(named.map((device) => [device.name, device]));
  const blocksClash = ({ block: a }: Claim, { block: b }: Claim): boolean =>
    a.region !== b.region &&
    shareAddresses(a, b) &&
    !areViews(a, b, byName) &&
    !mayShare(permissionOf(a.region), permissionOf(b.region));
  const registersClash = (a: Taken, b: Taken): boolean =>
    blocksClash(a, b) && !mayShare(accessOf(a.extent.entry), accessOf(b.extent.entry));

  /** Each block that has been warned of, with the one that it overlaps. */
  const told = new Map<AddressedBlock, AddressedBlock>();
  const warn = <T extends Claim>(claim: T, other: T, nameOf: (claim: T) => string): void => {
    const { block, base } = claim;
    if (told.has(block) || told.get(other.block) === block) return;
    told.set(block, other.block);
    const reason = `at ${hex(base, 8)} it overlaps ${nameOf(other)}, and is not declared as its alternate`;
    block.notice({ where: block.region, subject: nameOf(claim), reason, kind: "blocks-overlap" });
  };
  const suspects = new Set<AddressedBlock>();
  eachClash(claims, blocksClash, (claim, other) => {
    if (hasLooseRange(claim.block) && hasLooseRange(other.block)) suspects.add(other.block).add(claim.block);
    else warn(claim, other, ({ block }) => block.name);
  });
  const pathOf = ({ block, extent }: Taken): string => `${block.name}.${textOf(extent).name}`;
  const taken = [...suspects].flatMap(takenBy).sort(byBase);
  eachClash(taken, registersClash, (register, other) => warn(register, other, pathOf));
}

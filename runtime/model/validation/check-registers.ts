// What can be untidy among the registers of one region.

import { ascending } from "../../jinja/comparisons.js";
import type { Int } from "../../jinja/values.js";
import { hex } from "../hex.js";
import { countOf, offsetsOf, textAt } from "../registers/array-elements.js";
import { minus, plus, times } from "../registers/bits.js";
import { byOffset, type ElementText, type RegisterEntry, unitsIn } from "../registers/entry.js";
import type { Field } from "../registers/field.js";
import { checkFields, mayRepeat, mayShare } from "./check-fields.js";
import type { Notice } from "./design-report.js";

/** Registers at one address are compared with each other up to this many, so that the time stays in proportion. */
const MOST_COMPARED = 64;

/** The addresses of one register, from its region's base. `end` is the first after it. */
export interface Extent {
  readonly entry: RegisterEntry;
  /** Its number in an array. */
  readonly element: number;
  readonly start: Int;
  readonly end: Int;
}

export function textOf({ entry, element }: Extent): Pick<ElementText, "name" | "alternateOf"> {
  return entry.array ? textAt(entry.array, element) : { name: entry.name, alternateOf: entry.details?.alternateOf };
}

/** An array that is longer than this and has no gaps is one extent. */
const LONGEST_PARTED = 262_144;

function endIfSolid(entry: RegisterEntry, units: number): Int | undefined {
  if (!entry.array || countOf(entry) <= LONGEST_PARTED) return undefined;
  let length: Int = units;
  for (const { count, stride } of entry.array.dimensions.toReversed()) {
    if (stride !== length) return undefined;
    length = times(count, stride);
  }
  return plus(entry.offset, length);
}

/** Of each register and each element of an array, in order. */
export function extentsOf(entries: readonly RegisterEntry[], unitBits: number): Extent[] {
  const extents: Extent[] = [];
  for (const entry of entries) {
    const units = unitsIn(entry.size, unitBits);
    const end = endIfSolid(entry, units);
    if (end !== undefined) {
      extents.push({ entry, element: 0, start: entry.offset, end });
      continue;
    }
    const offsets = offsetsOf(entry);
    for (let element = 0; element < offsets.length; element++)
      extents.push({ entry, element, start: offsets[element], end: plus(offsets[element], units) });
  }
  return extents.sort((a, b) => ascending(a.start, b.start));
}

/** True of most blocks: each register or array starts after the one before has ended, and none is a view. */
function followOneAnother(entries: readonly RegisterEntry[], unitBits: number): boolean {
  let reach: Int = 0;
  for (let at = 0; at < entries.length; at++) {
    const { offset, size, array, details } = entries[at];
    if (offset < reach || details?.alternateOf) return false;
    let units: Int = unitsIn(size, unitBits);
    if (array) {
      for (const { count, stride } of array.dimensions.toReversed()) {
        if (stride < units) return false;
        units = plus(units, times(count - 1, stride));
      }
    }
    reach = plus(offset, units);
  }
  return true;
}

/** `RO` or `WO` if that is true of every field. */
export function accessOf({ fields }: RegisterEntry): string {
  const all = new Set(fields.filter(({ reserved }) => !reserved).map(({ access }) => access));
  return all.size === 1 ? [...all][0] : "";
}

/** Vendors put all the registers that stand in for one another into one alternate group. */
function areViews({ details: a }: RegisterEntry, { details: b }: RegisterEntry): boolean {
  return a?.view?.name !== b?.view?.name || a?.view?.kind === "alternate group";
}

/** True of a byte or a half of a register that has a name of its own, and the same fields at the same bits. */
function isPartOf(part: Extent, whole: Extent, unitBits: number): boolean {
  if (part.entry.size >= whole.entry.size || part.start < whole.start || part.end > whole.end) return false;
  const shift = Number(minus(part.start, whole.start)) * unitBits;
  const fields = part.entry.fields.filter(({ reserved }) => !reserved);
  const isInWhole = ({ name, lsb, width }: Field): boolean =>
    whole.entry.fields.some((each) => each.name === name && each.lsb === lsb + shift && each.width === width);
  return fields.length > 0 && fields.every(isInWhole);
}

/** The registers that are said to be views of another, and that do share its address. */
function trueAlternates(extents: readonly Extent[], notice: Notice): Set<Extent> {
  const found = new Set<Extent>();
  const claimed = extents.filter(({ entry }) => entry.details?.alternateOf);
  if (!claimed.length) return found;
  const byName = new Map(extents.map((extent) => [textOf(extent).name, extent]));
  for (const extent of claimed) {
    const { name, alternateOf = "" } = textOf(extent);
    // Inside a cluster, the name is that of a neighbour.
    const cluster = name.slice(0, name.lastIndexOf(".") + 1);
    const other = byName.get(cluster + alternateOf) ?? byName.get(alternateOf);
    if (other && other.start < extent.end && extent.start < other.end) found.add(extent);
    else {
      const trouble = other ? "is at another address" : "does not exist";
      const reason = `it is declared an alternate of "${alternateOf}", which ${trouble}`;
      notice({ where: extent.entry.where, subject: name, reason, kind: "bad-alternate" });
    }
  }
  return found;
}

function checkOverlaps(extents: readonly Extent[], unitBits: number, notice: Notice): void {
  const alternates = trueAlternates(extents, notice);
  const clash = (a: Extent, b: Extent): boolean =>
    !alternates.has(a) &&
    !alternates.has(b) &&
    !areViews(a.entry, b.entry) &&
    !isPartOf(a, b, unitBits) &&
    !isPartOf(b, a, unitBits) &&
    !mayShare(accessOf(a.entry), accessOf(b.entry));
  // One warning is enough for all of an array.
  const told = new Set<RegisterEntry>();
  let reach: Int = 0;
  let open: Extent[] = [];
  for (const extent of extents) {
    const { entry, start, end } = extent;
    open = start < reach ? open.filter((each) => each.end > start).slice(-MOST_COMPARED) : [];
    const other = open.find((each) => clash(extent, each));
    if (other && !told.has(entry)) {
      told.add(entry);
      const reason = `at offset ${hex(start)} it overlaps ${textOf(other).name}, and is not declared as its alternate`;
      notice({ where: entry.where, subject: textOf(extent).name, reason, kind: "registers-overlap" });
    }
    open.push(extent);
    if (end > reach) reach = end;
  }
}

export function checkRegisters(entries: readonly RegisterEntry[], unitBits: number, notice: Notice): void {
  const seen = new Set<string>();
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at];
    const name = entry.array ? textAt(entry.array, 0).name : entry.name;
    checkFields(entry, name, notice);
    if (seen.has(name) && !mayRepeat(name))
      notice({ where: entry.where, subject: name, reason: "another register has this name", kind: "repeated-name" });
    seen.add(name);
  }
  if (followOneAnother(entries, unitBits) || followOneAnother(entries.toSorted(byOffset), unitBits)) return;
  checkOverlaps(extentsOf(entries, unitBits), unitBits, notice);
}

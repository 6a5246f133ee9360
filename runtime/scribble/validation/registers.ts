// What can be untidy among the registers of one region.
import { ascending } from "../../jinja/compare.js";
import type { Int } from "../../jinja/values.js";
import { hex } from "../addresses.js";
import { elementsOf, textAt } from "../registers/arrays.js";
import { plus } from "../registers/bits.js";
import { type RegisterEntry, unitsIn } from "../registers/entry.js";
import { checkFields, mayRepeat, mayShare } from "./fields.js";
import type { Notice } from "./report.js";

/** Registers at one address are compared with each other up to this many, so that the time stays in proportion. */
const MOST_COMPARED = 64;

/** The addresses of one register, from its region's base. `end` is the first after it. */
export interface Extent {
  readonly register: RegisterEntry;
  readonly start: Int;
  readonly end: Int;
}

/** Of each register and each element of an array, in order. */
export function extentsOf(entries: readonly RegisterEntry[], unitBits: number): Extent[] {
  const extents: Extent[] = [];
  for (const entry of entries) {
    const units = unitsIn(entry.size, unitBits);
    for (const register of elementsOf(entry))
      extents.push({ register, start: register.offset, end: plus(register.offset, units) });
  }
  return extents.sort((a, b) => ascending(a.start, b.start));
}

/** `RO` or `WO` if that is true of every field. */
function accessOf({ fields }: RegisterEntry): string {
  const all = new Set(fields.filter(({ reserved }) => !reserved).map(({ access }) => access));
  return all.size === 1 ? [...all][0] : "";
}

function inDifferentViews(a: RegisterEntry, b: RegisterEntry): boolean {
  return a.details?.view?.name !== b.details?.view?.name;
}

/** The registers that are said to be views of another, and that do share its address. */
function trueAlternates(extents: readonly Extent[], notice: Notice): Set<RegisterEntry> {
  const found = new Set<RegisterEntry>();
  const claimed = extents.filter(({ register }) => register.details?.alternateOf);
  if (!claimed.length) return found;
  const byName = new Map(extents.map((extent) => [extent.register.name, extent]));
  for (const { register, start, end } of claimed) {
    const name = register.details?.alternateOf ?? "";
    // Inside a cluster, the name is that of a neighbour.
    const cluster = register.name.slice(0, register.name.lastIndexOf(".") + 1);
    const other = byName.get(cluster + name) ?? byName.get(name);
    if (other && other.start < end && start < other.end) found.add(register);
    else {
      const reason = `it is called another view of "${name}", which is ${other ? "at another address" : "not there"}`;
      notice({ where: register.where, subject: register.name, reason });
    }
  }
  return found;
}

function checkOverlaps(extents: readonly Extent[], notice: Notice): void {
  const alternates = trueAlternates(extents, notice);
  const clash = (a: RegisterEntry, b: RegisterEntry): boolean =>
    !alternates.has(a) && !alternates.has(b) && !inDifferentViews(a, b) && !mayShare(accessOf(a), accessOf(b));
  const told = new Set<unknown>();
  let reach: Int = 0;
  let open: Extent[] = [];
  for (const extent of extents) {
    const { register, start, end } = extent;
    open = start < reach ? open.filter((each) => each.end > start).slice(-MOST_COMPARED) : [];
    const other = open.find((each) => clash(register, each.register))?.register;
    // The elements of an array share their fields, and one warning is enough for all.
    if (other && !told.has(register.fields)) {
      told.add(register.fields);
      const reason = `at offset ${hex(start)} it overlaps ${other.name}, and is not declared a view of it`;
      notice({ where: register.where, subject: register.name, reason, kind: "registers overlap" });
    }
    open.push(extent);
    if (end > reach) reach = end;
  }
}

function checkNames(extents: readonly Extent[], notice: Notice): void {
  const seen = new Set<string>();
  for (const { register } of extents) {
    const { name, where } = register;
    if (seen.has(name) && !mayRepeat(name)) notice({ where, subject: name, reason: "another register has this name" });
    seen.add(name);
  }
}

export function checkRegisters(entries: readonly RegisterEntry[], unitBits: number, notice: Notice): void {
  for (const entry of entries) checkFields(entry, entry.array ? textAt(entry.array, 0).name : entry.name, notice);
  const extents = extentsOf(entries, unitBits);
  checkNames(extents, notice);
  checkOverlaps(extents, notice);
}

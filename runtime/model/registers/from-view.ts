// `registerFields` and `groups` as entries: the reader of the object model.

import { floorDivide } from "../../jinja/arithmetic.js";
import { ascending } from "../../jinja/comparisons.js";
import type { Int } from "../../jinja/values.js";
import { added } from "../added-keys.js";
import type { Element, FieldDescription, FieldGroup, RegisterField } from "../design-model.js";
import type { Notice, Where } from "../validation/design-report.js";
import { integerAt, listAt, objectAt, sizeAt, textAt, WrongValue, wholeAt } from "../validation/typed-values.js";
import { memberAt } from "./attribute-types.js";
import type { FieldDetails, RegisterDetails } from "./attributes.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "./attributes.js";
import { minus, times, unboxed } from "./bits.js";
import { readDetails } from "./details.js";
import type { RegisterEntry } from "./entry.js";
import { type FieldSpec, layOutFields } from "./field.js";
import { joinArrays } from "./join-arrays.js";
import { accessMark, isWriteOnce } from "./side-effects.js";

/** An item of `registerFields`. Its `lsb` is set once its register is known. */
export interface LooseField extends FieldSpec {
  lsb: number;
  /** In bits from the start of the region. */
  readonly base: Int;
  /** Its register's name, or empty if it is a register by itself. */
  readonly group: string;
}

/** An item of `groups`. */
export interface Group {
  readonly where: Where;
  readonly name: string;
  readonly description: string;
  readonly offset?: Int;
  readonly size?: number;
  readonly firstBit?: Int;
  readonly reset?: Int;
  readonly resetMask?: Int;
  readonly details?: RegisterDetails;
  readonly array?: Element;
}

const NO_DESCRIPTION: FieldDescription = {};

function resetIn(owner: Element): Int | undefined {
  return integerAt(owner, "resetValue") ?? added(owner, "maskedResetValue");
}

/** That a field is written only once may also be said as its `wrType`, or in its access. */
function fieldDetailsIn(description: FieldDescription, access: string): FieldDetails | undefined {
  const details = readDetails(FIELD_ATTRIBUTES, description);
  if (details?.writeEffect === "ONCE") return { ...details, writeEffect: undefined, writeOnce: true };
  return isWriteOnce(access) ? { ...details, writeOnce: true } : details;
}

export function readField(field: RegisterField, where: Where = field): LooseField {
  const range = objectAt(field, "bitRange");
  if (!range) throw new WrongValue(field, "bitRange", 'an object with "base" and "size"');
  const base = wholeAt(range, "base");
  const width = sizeAt(range, "size");
  if (base === undefined) throw new WrongValue(range, "base", "a whole number");
  if (width === undefined) throw new WrongValue(range, "size", "a whole number");
  const description: FieldDescription = objectAt(field, "description") ?? NO_DESCRIPTION;
  const access = memberAt(description, "access");
  return {
    where,
    name: textAt(description, "name") || `field_${base}`,
    description: textAt(description, "description"),
    lsb: 0,
    width,
    access: accessMark(access),
    reset: resetIn(description),
    resetMask: added(description, "resetMask"),
    details: fieldDetailsIn(description, access),
    base,
    group: textAt(description, "group"),
  };
}

export function readGroup(group: FieldGroup, where: Where = group): Group {
  return {
    where,
    name: textAt(group, "name"),
    description: textAt(group, "description"),
    offset: wholeAt(group, "addressOffset"),
    size: sizeAt(group, "size") || undefined,
    firstBit: wholeAt(group, "firstBit"),
    reset: resetIn(group),
    resetMask: added(group, "resetMask"),
    details: readDetails(REGISTER_ATTRIBUTES, group),
    array: objectAt(group, "array"),
  };
}

const differ = (a: unknown, b: unknown): boolean => a !== undefined && b !== undefined && a !== b;

/** Where both give a value, that of the one with a description wins. */
function mergeGroups(earlier: Group, later: Group): Group {
  const fuller = earlier.description ? earlier : later;
  const other = earlier.description ? later : earlier;
  const said = Object.entries(fuller).filter(([, value]) => value !== undefined);
  return { ...other, ...Object.fromEntries(said) };
}

/** Rocket Chip lists a group once for each field, and describes it only once. */
function groupsByName(groups: readonly Group[], notice?: Notice): Map<unknown, Group> {
  const byName = new Map<unknown, Group>();
  for (const group of groups) {
    const earlier = byName.get(group.name);
    if (!earlier) byName.set(group.name, group);
    else if (differ(earlier.offset, group.offset) || differ(earlier.size, group.size)) {
      const reason = "another group has this name and another offset or size, so this one is left out";
      notice?.({ where: group.where, subject: group.name, reason, kind: "repeated-name" });
    } else byName.set(group.name, mergeGroups(earlier, group));
  }
  return byName;
}

/** The fields of each register, from its lowest bit up, by the group's name or by the lone field itself. */
function membersOf(fields: readonly LooseField[]): Map<unknown, LooseField[]> {
  const members = new Map<unknown, LooseField[]>();
  const unsorted = new Set<LooseField[]>();
  let lastKey: unknown;
  let list: LooseField[] | undefined;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    const key = field.group || field;
    // A reserved field outside any register is only a gap between two.
    if (field.width === 0 || (key === field && field.name === "reserved")) continue;
    if (key !== lastKey) list = members.get(key);
    lastKey = key;
    if (!list) {
      list = [];
      members.set(key, list);
    } else if (field.base < list[list.length - 1].base) unsorted.add(list);
    list.push(field);
  }
  for (const each of unsorted) each.sort((a, b) => ascending(a.base, b.base));
  return members;
}

function withoutStrays(fields: LooseField[], name: string, firstBit: Int, notice?: Notice): LooseField[] {
  const reason =
    'it lies before its register, and is left out: "bitRange" counts from the start of the region, not the register';
  for (const { where, name: own, base } of fields)
    if (base < firstBit) notice?.({ where, subject: `${name}.${own}`, reason, kind: "outside-register" });
  return fields.filter(({ base }) => base >= firstBit);
}

/** The size of a register that declares none: one address, doubled until it holds this many bits. */
function sizeToHold(bits: number, unitBits: number): number {
  let size = Math.max(8, unitBits);
  while (size < bits) size *= 2;
  return size;
}

function entryOf(members: LooseField[], group: Group | undefined, unitBits: number, notice?: Notice): RegisterEntry {
  const lowest = members[0];
  const name = lowest.group || lowest.name;
  const offset = group?.offset ?? (floorDivide(lowest.base, unitBits) as Int);
  const firstBit = group?.firstBit ?? times(offset, unitBits);
  const fields = lowest.base < firstBit ? withoutStrays(members, name, firstBit, notice) : members;
  let end = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    field.lsb = unboxed(Number(minus(field.base, firstBit)));
    end = Math.max(end, field.lsb + field.width);
  }
  const size = group?.size ?? sizeToHold(end, unitBits);
  return {
    where: group?.where ?? lowest.where,
    name,
    description: group?.description || (members.length === 1 ? lowest.description : ""),
    offset,
    size,
    fields: layOutFields(fields, size, group?.reset, group?.resetMask),
    reset: group?.reset,
    resetMask: group?.resetMask,
    array: undefined,
    details: group?.details,
  };
}

function noticeUnused(groups: Iterable<Group>, fields: readonly LooseField[], notice: Notice): void {
  const used = new Set(fields.map(({ group }) => group));
  const reason = "no field names this group, so it is left out";
  for (const { where, name } of groups)
    if (!used.has(name)) notice({ where, subject: name, reason, kind: "unused", onPurpose: true });
}

/** A register is the fields that share a group. A field with none is a register by itself. */
export function assemble(
  fields: readonly LooseField[],
  listed: readonly Group[],
  unitBits: number,
  notice?: Notice,
): RegisterEntry[] {
  const groups = groupsByName(listed, notice);
  const entries: RegisterEntry[] = [];
  const arrays = new Map<RegisterEntry, Element>();
  let grouped = 0;
  membersOf(fields).forEach((members, key) => {
    const group = groups.get(key);
    const entry = entryOf(members, group, unitBits, notice);
    entries.push(entry);
    if (group) grouped++;
    if (group?.array) arrays.set(entry, group.array);
  });
  if (notice && grouped < groups.size) noticeUnused(groups.values(), fields, notice);
  return arrays.size ? joinArrays(entries, arrays) : entries;
}

/** `owner` is a region, or anything else with a `registerMap`. */
export function entriesFromView(
  owner: Element,
  unitBits: number,
  notice?: Notice,
  keeps?: (field: FieldSpec) => boolean,
): RegisterEntry[] {
  const view = objectAt(owner, "registerMap") ?? {};
  const fields = listAt<RegisterField>(view, "registerFields").map((field) => readField(field));
  const groups = listAt<FieldGroup>(view, "groups").map((group) => readGroup(group));
  return assemble(keeps ? fields.filter(keeps) : fields, groups, unitBits, notice);
}

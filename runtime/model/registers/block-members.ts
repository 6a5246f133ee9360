// A block's registers and clusters as the design declares them, whatever a manual makes of that.
import type { Int } from "../../jinja/values.js";
import { originOf, unitBitsOf } from "../addresses.js";
import type { MemoryRegion } from "../design-model.js";
import { groupsByIdentity } from "../groups-of.js";
import { elementAt } from "./array-elements.js";
import { plus, times } from "./bits.js";
import { type Declared, declarationsOf, firstNameOf, keyOfStep } from "./declarations.js";
import { byOffset, type RegisterEntry, unitsIn } from "./entry.js";
import type { Field } from "./field.js";
import type { HierarchyStep } from "./hierarchy-steps.js";
import { withoutPlaceholder } from "./name-patterns.js";
import { Register } from "./register.js";

export interface MemberArray {
  /** The name, with `%s` for each index. */
  readonly pattern: string;
  /** Each list has an item for each dimension, the outermost first. */
  readonly counts: readonly number[];
  readonly strides: readonly Int[];
  /** `none` where they are 0, 1, 2 and so on. */
  readonly indices: readonly (readonly string[] | null)[];
}

export interface BlockMember {
  /** `register` or `cluster`. */
  readonly kind: string;
  /** Without indices. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** From the start of its cluster or region. */
  readonly offset: Int;
  /** Of one element: a register's in bits, and a cluster's in addresses. */
  readonly size: Int;
  /** The addresses that one element takes. */
  readonly span: Int;
  readonly array: MemberArray | null;
  readonly type_name: string;
  readonly alias_of: string;
  readonly alternate_of: string;
  readonly region: MemoryRegion;
  /** A cluster's, by offset. */
  readonly members: readonly BlockMember[];
  /** A register's first element, and its fields. */
  readonly register: Register | null;
  readonly fields: readonly Field[];
}

function arrayOf({ name, dimensions }: HierarchyStep): MemberArray | null {
  if (!dimensions.length) return null;
  return {
    pattern: name,
    counts: dimensions.map(({ count }) => count),
    strides: dimensions.map(({ stride }) => stride),
    indices: dimensions.map(({ indices }) => indices ?? null),
  };
}

/** The offset after its last element. */
function endOf({ offset, span, array }: BlockMember): Int {
  const steps = array?.counts.map((count, at) => times(count - 1, array.strides[at])) ?? [];
  return steps.reduce(plus, plus(offset, span));
}

/** The first text, with `n` for each number that the last has another of. */
function generalText(first: string, last: string): string {
  const parts = first.split(/(\d+)/);
  const others = last.split(/(\d+)/);
  const isAlike = parts.length === others.length && parts.every((part, at) => at % 2 === 1 || part === others[at]);
  return isAlike ? parts.map((part, at) => (part === others[at] ? part : "n")).join("") : first;
}

/** `neighbours` has each member's name by that of its first element. */
function registerMember(
  { steps, entries }: Declared,
  region: MemoryRegion,
  neighbours: ReadonlyMap<string, string>,
): BlockMember {
  const step = steps[steps.length - 1];
  const [first] = entries;
  const last = entries[entries.length - 1];
  const register = new Register(elementAt(first, 0), region, originOf(region) ?? 0, undefined);
  return {
    kind: "register",
    name: withoutPlaceholder(step.name),
    title: generalText(first.details?.title ?? "", last.details?.title ?? ""),
    description: generalText(first.description, last.description),
    offset: step.offset,
    size: first.size,
    span: unitsIn(first.size, unitBitsOf(region)),
    array: arrayOf(step),
    type_name: register.type_name,
    alias_of: register.alias_of,
    alternate_of: neighbours.get(register.alternate_of) ?? register.alternate_of,
    region,
    members: [],
    register,
    fields: first.fields,
  };
}

function clusterMember(step: HierarchyStep, members: readonly BlockMember[], region: MemoryRegion): BlockMember {
  const span = members.map(endOf).reduce((most, end) => (end > most ? end : most), step.size ?? 0);
  return {
    kind: "cluster",
    name: withoutPlaceholder(step.name),
    title: step.title ?? "",
    description: step.description ?? "",
    offset: step.offset,
    size: span,
    span,
    array: arrayOf(step),
    type_name: step.typeName ?? "",
    alias_of: "",
    alternate_of: step.alternateOf ?? "",
    region,
    members,
    register: null,
    fields: [],
  };
}

function membersAt(depth: number, all: readonly Declared[], region: MemoryRegion): BlockMember[] {
  const isRegister = ({ steps }: Declared): boolean => steps.length === depth + 1;
  const keyOf = (declared: Declared): unknown => (isRegister(declared) ? declared : keyOfStep(declared.steps[depth]));
  const neighbours = new Map(
    all.map(({ steps }) => [firstNameOf(steps[depth]), withoutPlaceholder(steps[depth].name)]),
  );
  const members = groupsByIdentity(all, keyOf).map((same) => {
    const [first] = same;
    if (isRegister(first)) return registerMember(first, region, neighbours);
    return clusterMember(first.steps[depth], membersAt(depth + 1, same, region), region);
  });
  return members.sort(byOffset);
}

export function memberTree(entries: readonly RegisterEntry[], region: MemoryRegion): BlockMember[] {
  return membersAt(0, declarationsOf(entries), region);
}

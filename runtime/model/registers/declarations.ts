// Finds the entries that one declaration made, and tells whether it is still true of them: a fixup or an edition may have
// changed one element of an array, or taken it away.

import type { Int } from "../../jinja/values.js";
import { groupsByIdentity } from "../groups-of.js";
import { onceEach } from "../once-each.js";
import { countOf, elementsOf, namePatternOf, textAt } from "./array-elements.js";
import { plus, times } from "./bits.js";
import type { RegisterEntry } from "./entry.js";
import { byOffset } from "./entry.js";
import type { HierarchyStep } from "./hierarchy-steps.js";
import { filledName } from "./name-patterns.js";
import { likeness, NAMING, sameShape } from "./sameness.js";

/** One register or array of the tree. */
export interface Declared {
  readonly steps: readonly HierarchyStep[];
  /** All its elements, with the first one first. */
  readonly entries: readonly RegisterEntry[];
}

interface DeclaredSpot {
  readonly name: string;
  readonly offset: Int;
}

/** Elements may differ in their words. */
const ALL_BUT_WORDS = likeness([...NAMING, "title", "notes", "values", "properties"]);

export const keyOfStep = ({ name, offset }: HierarchyStep): string => `${name}@${offset}`;
const keyOfSteps = onceEach((steps: readonly HierarchyStep[]) => steps.map(keyOfStep).join("\n"));

export function firstNameOf({ name, dimensions }: HierarchyStep): string {
  return filledName(
    name,
    dimensions.map(({ indices }) => indices?.[0] ?? "0"),
  );
}

/** The name and offset of each element. */
export function spotsOfStep({ name, offset, dimensions }: HierarchyStep): DeclaredSpot[] {
  let found = [{ indices: [] as string[], offset }];
  for (const { count, stride, indices } of dimensions) {
    found = found.flatMap((outer) =>
      Array.from({ length: count }, (_, at) => ({
        indices: [...outer.indices, indices?.[at] ?? `${at}`],
        offset: plus(outer.offset, times(at, stride)),
      })),
    );
  }
  return found.map((each) => ({ name: filledName(name, each.indices), offset: each.offset }));
}

function spotsInside(outer: readonly DeclaredSpot[], inner: readonly DeclaredSpot[]): DeclaredSpot[] {
  return outer.flatMap((cluster) =>
    inner.map(({ name, offset }) => ({ name: `${cluster.name}.${name}`, offset: plus(cluster.offset, offset) })),
  );
}

/** An array that is one entry may be too long to list. */
function isWholeArray(steps: readonly HierarchyStep[], { offset, array }: RegisterEntry): boolean {
  const dimensions = steps.flatMap((step) => step.dimensions);
  if (array?.dimensions.length !== dimensions.length) return false;
  return (
    offset === steps.map((step) => step.offset).reduce(plus) &&
    textAt(array, 0).name === steps.map(firstNameOf).join(".") &&
    array.dimensions.every(
      ({ count, stride }, at) => count === dimensions[at].count && stride === dimensions[at].stride,
    )
  );
}

const valuesKey = ({ fields }: RegisterEntry): string =>
  fields.map(({ values }) => values.map(({ name, value, mask }) => `${name} ${value} ${mask}`).join()).join("\n");

function holds({ steps, entries }: Declared): boolean {
  const [first] = entries;
  const declared = steps.flatMap((step) => step.dimensions).reduce((total, { count }) => total * count, 1);
  const present = entries.reduce((total, entry) => total + countOf(entry), 0);
  if (declared !== present) return false;
  if (entries.length === 1 && first.array) return isWholeArray(steps, first);
  const values = valuesKey(first);
  if (!entries.every((entry) => sameShape(entry, first, ALL_BUT_WORDS) && valuesKey(entry) === values)) return false;
  const offsets = new Map(entries.flatMap(elementsOf).map(({ name, offset }) => [name, offset]));
  return steps
    .map(spotsOfStep)
    .reduce(spotsInside)
    .every(({ name, offset }) => offsets.get(name) === offset);
}

/** An entry by itself, under its whole name. */
function alone(entry: RegisterEntry): Declared {
  const { array, offset } = entry;
  const dimensions = (array?.dimensions ?? []).map(({ first, count, stride }) => ({
    count,
    stride,
    indices: first ? Array.from({ length: count }, (_, at) => `${first + at}`) : undefined,
  }));
  const name = array ? namePatternOf(entry, array) : entry.name;
  return { steps: [{ name, offset, dimensions }], entries: [entry] };
}

/** Entries whose declaration no longer holds stand each by itself. */
export function declarationsOf(entries: readonly RegisterEntry[]): Declared[] {
  const keyOf = (entry: RegisterEntry): unknown =>
    entry.details?.hierarchy ? keyOfSteps(entry.details.hierarchy) : entry;
  return groupsByIdentity(entries, keyOf).flatMap((same) => {
    const steps = same[0].details?.hierarchy;
    const declared = steps && { steps, entries: same.toSorted(byOffset) };
    return declared && holds(declared) ? declared : same.map(alone);
  });
}

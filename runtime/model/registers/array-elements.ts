// The elements of an array of registers, made only when something asks for them.
import { Fault } from "../../jinja/fault.js";
import type { Int } from "../../jinja/values.js";
import type { RegisterArray } from "../design-model.js";
import { plus, times } from "./bits.js";
import type { ArrayShape, Dimension, ElementText, RegisterEntry } from "./entry.js";

export function countOf({ array }: Pick<RegisterEntry, "array">): number {
  return array ? array.dimensions.reduce((total, { count }) => total * count, 1) : 1;
}

const MAX_LISTED = 1_500_000;

function checkListable(entry: RegisterEntry): void {
  const count = countOf(entry);
  if (count <= MAX_LISTED) return;
  throw new Fault(
    `this needs each of the ${count} registers of ${entry.name}, which is past the limit of ${MAX_LISTED}`,
  );
}

/** Where an element is in each dimension, from 0. Elements are numbered with the last index closest. */
function positionsOf(dimensions: readonly Dimension[], element: number): number[] {
  const positions: number[] = [];
  let rest = element;
  for (let at = dimensions.length - 1; at >= 0; at--) {
    positions[at] = rest % dimensions[at].count;
    rest = Math.floor(rest / dimensions[at].count);
  }
  return positions;
}

export function indicesAt(dimensions: readonly Dimension[], element: number): number[] {
  return positionsOf(dimensions, element).map((position, at) => dimensions[at].first + position);
}

export function offsetAt({ offset, array }: Pick<RegisterEntry, "offset" | "array">, element: number): Int {
  if (!array) return offset;
  const { dimensions } = array;
  const steps = positionsOf(dimensions, element).map((position, at) => times(position, dimensions[at].stride));
  return steps.reduce(plus, offset);
}

/** A name with the innermost indices for its `%s`. */
function indexed(name: string, indices: readonly number[]): string {
  const parts = name.split("%s");
  const unused = indices.length - (parts.length - 1);
  let text = parts[0];
  for (let at = 1; at < parts.length; at++) {
    const index = indices[Math.max(0, unused + at - 1)];
    text += `${index}${parts[at]}`;
  }
  return text;
}

export function textAt({ dimensions, elements }: ArrayShape, element: number): ElementText {
  if (!("name" in elements)) return elements[element];
  const indices = indicesAt(dimensions, element);
  const last = `${indices.at(-1)}`;
  return {
    name: indexed(elements.name, indices),
    description: elements.description.replaceAll("%s", last),
    alternateOf: elements.alternateOf && indexed(elements.alternateOf, indices),
  };
}

/** One register of an entry, as an entry of its own. */
export function elementAt(entry: RegisterEntry, element: number): RegisterEntry {
  if (!entry.array) return entry;
  const { name, description, alternateOf } = textAt(entry.array, element);
  const details = alternateOf ? { ...entry.details, alternateOf } : entry.details;
  return { ...entry, name, description, offset: offsetAt(entry, element), array: undefined, details };
}

export function elementsOf(entry: RegisterEntry): RegisterEntry[] {
  if (!entry.array) return [entry];
  checkListable(entry);
  return Array.from({ length: countOf(entry) }, (_, element) => elementAt(entry, element));
}

/** The name of each register of an entry. */
export function namesOf(entry: RegisterEntry): string[] {
  const { array } = entry;
  if (!array) return [entry.name];
  checkListable(entry);
  if (!("name" in array.elements)) return array.elements.map(({ name }) => name);
  const [start, ...after] = array.elements.name.split("%s");
  let names = [start];
  for (const [at, { first, count }] of array.dimensions.entries()) {
    const longer: string[] = [];
    for (const name of names)
      for (let index = first; index < first + count; index++) longer.push(name + index + after[at]);
    names = longer;
  }
  return names;
}

/** The offset of each register of an entry. */
export function offsetsOf(entry: RegisterEntry): Int[] {
  const { offset, array } = entry;
  checkListable(entry);
  let offsets = [offset];
  for (const { count, stride } of array?.dimensions ?? []) {
    const more: Int[] = [];
    for (const start of offsets) for (let at = 0; at < count; at++) more.push(plus(start, times(at, stride)));
    offsets = more;
  }
  return offsets;
}

/** An array as templates see it. */
export function describeArray(entry: RegisterEntry): RegisterArray | undefined {
  const { name, description, array, details } = entry;
  if (!array) return undefined;
  checkListable(entry);
  const dimensions = array.dimensions.map(({ letter, stride, first, count }) => ({
    letter,
    stride,
    indices: Array.from({ length: count }, (_, at) => `${first + at}`),
  }));
  const alternateOf = details?.alternateOf;
  return { name, description, ...(alternateOf && { alternateOf }), dimensions, _types: ["RegisterArray"] };
}

/** An array's name with `%s` for each index. Listed elements have the letters' brackets, or have not, as the first has. */
export function namePatternOf({ name }: RegisterEntry, array: ArrayShape): string {
  if ("name" in array.elements) return array.elements.name;
  const first = textAt(array, 0).name;
  return array.dimensions.reduce((pattern, { letter }) => {
    const before = pattern.slice(0, pattern.indexOf(`[${letter}]`));
    const hasBrackets = first.split("[").length > before.split("[").length;
    return pattern.replace(`[${letter}]`, hasBrackets ? "[%s]" : "%s");
  }, name);
}

// Where a register is declared: the clusters that it is in, and then itself. Entries list a short array element by
// element and have a cluster only in their names, so each carries these steps, from which block-members.ts makes the tree.
import { type Int, isDict } from "../../jinja/values.js";
import type { Element } from "../design-model.js";
import { isMissing, type Shape, whole } from "../shapes.js";

export interface StepDimension {
  readonly count: number;
  readonly stride: Int;
  /** If they are not 0, 1, 2 and so on. */
  readonly indices?: readonly string[];
}

/** Of a cluster or register file. */
export interface ClusterFacts {
  readonly title?: string;
  readonly description?: string;
  /** Of one element, in addresses. */
  readonly size?: Int;
  readonly typeName?: string;
  readonly alternateOf?: string;
  readonly properties?: Element;
}

export interface HierarchyStep extends ClusterFacts {
  /** With `%s` for each index. */
  readonly name: string;
  /** From the start of the step before. */
  readonly offset: Int;
  /** The outermost first. */
  readonly dimensions: readonly StepDimension[];
}

const isWord = (value: unknown): boolean => typeof value === "string";
const isWhole = (value: unknown): boolean => whole(value) !== undefined;
const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

function isDimension(value: unknown): boolean {
  if (!isDict(value)) return false;
  const { count, stride, indices } = value as Element;
  return (
    typeof count === "number" &&
    count > 0 &&
    isWhole(count) &&
    isWhole(stride) &&
    (isMissing(indices) || isListOf(indices, isWord))
  );
}

function isStep(value: unknown): boolean {
  if (!isDict(value)) return false;
  const { name, offset, dimensions, size, title, description, typeName, alternateOf } = value as Element;
  const hasWords = [title, description, typeName, alternateOf].every((each) => isMissing(each) || isWord(each));
  return (
    isWord(name) &&
    isWhole(offset) &&
    isListOf(dimensions, isDimension) &&
    hasWords &&
    (isMissing(size) || isWhole(size))
  );
}

export const hierarchyShape: Shape<readonly HierarchyStep[]> = (value) =>
  Array.isArray(value) && value.length > 0 && value.every(isStep) ? value : undefined;

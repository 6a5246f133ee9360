// Where the elements of arrays, and of arrays inside arrays, lie and what they are called.
import { int } from "../../runtime/jinja/values.js";
import type { RegisterArray } from "../../runtime/scribble/model.js";
import type { Report, Where } from "./report.js";

/** A shorter array reads better spelled out. So does one with named indices, up to the second size. */
const [SHORTEST_SHARED, SHORTEST_NAMED] = [5, 17];
const LETTERS = "nmkjihgfedcba";

export interface Dimension {
  readonly indices: readonly string[];
  readonly stride: bigint;
}

/** A register, or a group of them. Its name has `%s` for each of its own dimensions. */
export interface Level {
  readonly name: string;
  readonly offset: bigint;
  readonly dimensions: readonly Dimension[];
}

export interface Placement {
  readonly name: string;
  readonly offset: bigint;
  /** The innermost index, which `%s` in a description stands for. */
  readonly index?: string;
}

export const counted = (count: number): string[] => Array.from({ length: count }, (_, at) => `${at}`);
const nameOf = (levels: readonly Level[]): string => levels.map(({ name }) => name).join(".");

/** Every element, outermost index first. `cost` is what each counts for against the design's limit. */
export function place(levels: readonly Level[], cost: number, where: Where, report: Report): Placement[] {
  const dimensions = levels.flatMap((level) => level.dimensions);
  report.spend(
    where,
    dimensions.reduce((total, { indices }) => total * indices.length, cost),
  );
  let placed: Placement[] = [{ name: nameOf(levels), offset: levels.reduce((sum, { offset }) => sum + offset, 0n) }];
  for (const { indices, stride } of dimensions) {
    placed = placed.flatMap(({ name, offset }) =>
      indices.map((index, at) => ({
        name: name.replace("%s", () => index),
        offset: offset + BigInt(at) * stride,
        index,
      })),
    );
  }
  return placed;
}

/** What the elements share, if they are enough to be shown as one. */
export function arrayOf(levels: readonly Level[], count: number, description: string): RegisterArray | undefined {
  if (count < SHORTEST_SHARED) return undefined;
  const dimensions = levels
    .flatMap((level) => level.dimensions)
    .map(({ indices, stride }, at) => ({
      letter: LETTERS[at] ?? `i${at}`,
      stride: int(stride),
      indices: [...indices],
    }));
  if (count < SHORTEST_NAMED && dimensions.some(({ indices }) => indices.some((index) => /\D/.test(index))))
    return undefined;
  const name = dimensions.reduce((text, { letter }) => text.replace(/\[%s\]|%s/, `[${letter}]`), nameOf(levels));
  return {
    name,
    description: description.replaceAll("%s", dimensions.at(-1)?.letter ?? ""),
    dimensions,
    _types: ["RegisterArray"],
  };
}

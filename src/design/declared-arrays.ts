// Arrays as design files declare them, before it is known whether a formula can describe them.

import type { Int } from "../../runtime/jinja/values.js";
import { plus, times } from "../../runtime/model/registers/bits.js";
import type { ClusterFacts } from "../../runtime/model/registers/hierarchy-steps.js";
import { filledName } from "../../runtime/model/registers/name-patterns.js";
import type { Located, Report } from "./reading-report.js";

/** One dimension. */
export interface Axis {
  readonly count: number;
  readonly stride: Int;
  /** If they are not 0, 1, 2 and so on. */
  readonly indices?: readonly string[];
  /** A sentence on what an index stands for. */
  readonly meanings?: ReadonlyMap<string, string>;
}

/** A register or field, or a group of them. Its name has `%s` for each of its axes. */
export interface Level {
  readonly name: string;
  readonly offset: Int;
  readonly axes: readonly Axis[];
  /** Of a group, if this register's table is to say it. */
  readonly description?: string;
  /** What a group says of itself. */
  readonly cluster?: ClusterFacts;
  /** There if it is one element of an array, which differs from the others. */
  readonly array?: Level;
  /** The names of the elements that are declared apart, or that a derived block has replaced. */
  readonly except?: ReadonlySet<string>;
}

export interface ElementPlacement {
  readonly name: string;
  readonly offset: Int;
  /** The innermost index, which `%s` in a description stands for. */
  readonly index?: string;
  /** What that index stands for, if the design says. */
  readonly meaning?: string;
}

export const indexAt = ({ indices }: Axis, position: number): string => indices?.[position] ?? `${position}`;
export const countIn = (axes: readonly Axis[]): number => axes.reduce((total, { count }) => total * count, 1);

/** A text with an index for each `%s`. */
export function filled(text: string, index: string | undefined): string {
  return index === undefined || !text.includes("%s") ? text : text.replaceAll("%s", () => index);
}

/** Every way to pick a position on each axis, with the last axis closest. */
export function positionsOn(axes: readonly Axis[]): number[][] {
  let all: number[][] = [[]];
  for (const { count } of axes) all = all.flatMap((outer) => Array.from({ length: count }, (_, at) => [...outer, at]));
  return all;
}

/** Every element of an array of fields or blocks. `cost` is what each counts for against the design's limit. */
export function place(level: Level, cost: number, at: Located, report: Report): ElementPlacement[] {
  const { name, offset, axes, except } = level;
  report.spend(at, countIn(axes) * cost);
  if (!axes.length) return [{ name, offset }];
  const placed = positionsOn(axes).map((positions): ElementPlacement => {
    const indices = positions.map((position, axis) => indexAt(axes[axis], position));
    const index = indices[indices.length - 1];
    return {
      name: filledName(name, indices),
      offset: positions.map((position, axis) => times(position, axes[axis].stride)).reduce(plus, offset),
      index,
      meaning: axes[axes.length - 1].meanings?.get(index),
    };
  });
  return except ? placed.filter((each) => !except.has(each.name)) : placed;
}

// What a reader has found, as entries of the register model. An array stays whole where a formula describes it.

import { groupsOf } from "../../runtime/model/groups-of.js";
import { countOf, elementsOf, namesOf, textAt } from "../../runtime/model/registers/array-elements.js";
import type { Value } from "../../runtime/model/registers/attribute-types.js";
import type { RegisterDetails } from "../../runtime/model/registers/attributes.js";
import { plus, times } from "../../runtime/model/registers/bits.js";
import { unlessEmpty } from "../../runtime/model/registers/details.js";
import type { Dimension, RegisterEntry } from "../../runtime/model/registers/entry.js";
import { type FieldSpec, layOutFields } from "../../runtime/model/registers/field.js";
import type { HierarchyStep } from "../../runtime/model/registers/hierarchy-steps.js";
import { firstOfRun } from "../../runtime/model/registers/join-arrays.js";
import { filledName } from "../../runtime/model/registers/name-patterns.js";
import { mayRepeat } from "../../runtime/model/validation/check-fields.js";
import { sentence } from "../../runtime/tables/registers/notation.js";
import { notesFrom } from "./behaviour.js";
import { type Axis, countIn, filled, indexAt, type Level, positionsOn } from "./declared-arrays.js";
import { MAX_WHOLE_ARRAY, type Report } from "./reading-report.js";
import { present } from "./regions.js";

/** A shorter array reads better spelled out. */
const SHORTEST_SHARED = 5;
/** From this length on, an array with named indices has an id of its own as well as its elements'. */
const SHORTEST_NAMED = 17;
/** The names of a longer array are not spelled out to look for repeats, unless another name has their form. */
const LONGEST_LISTED = 4096;
const LETTERS = "nmkjihgfedcba";

/** A register where it is declared. In its texts, `%s` is the innermost index. */
export interface Declaration extends Pick<RegisterEntry, "where" | "description" | "size" | "reset" | "resetMask"> {
  /** The groups that it is in, and then itself. */
  readonly levels: readonly Level[];
  readonly fields: readonly FieldSpec[];
  readonly details?: RegisterDetails;
  /** What each element of its own array is a view of, where no one name gives that. */
  readonly alternates?: readonly (string | undefined)[];
}

/** The name of the one field of a register that declares none. */
export const wholeFieldName = (name: string): string => name.replace(/_?\[?%s\]?/g, "") || "value";

const letterAt = (axis: number): string => LETTERS[axis] ?? `i${axis}`;
const firstOf = ({ indices }: Axis): number | undefined => (indices ? firstOfRun(indices) : 0);
const hasPlaceholder = (text: string | undefined): boolean => text?.includes("%s") === true;
const countPlaceholders = (name: string): number => name.split("%s").length - 1;

/** A field with an index for each `%s` in its texts. */
export function filledField(spec: FieldSpec, index: string | undefined): FieldSpec {
  const { description, details } = spec;
  const values = details?.values;
  if (index === undefined) return spec;
  const inValues = values?.some((value) => hasPlaceholder(value.name) || hasPlaceholder(value.description));
  if (!hasPlaceholder(description) && !inValues && !hasPlaceholder(details?.title) && !hasPlaceholder(spec.name))
    return spec;
  const filledValue = (value: Value): Value => ({
    ...value,
    name: filled(value.name, index),
    description: filled(value.description, index),
  });
  return {
    ...spec,
    name: filled(spec.name, index),
    description: filled(description, index),
    details: details && {
      ...details,
      title: details.title && filled(details.title, index),
      values: values?.map(filledValue),
    },
  };
}

/** For each level, its share of a list that has an item for each axis. */
function byLevel<T>(levels: readonly Level[], items: readonly T[]): T[][] {
  const rest = [...items];
  return levels.map(({ axes }) => rest.splice(0, axes.length));
}

/** `indices` has nothing for an axis that stays an array. That one's `%s` is kept, or with `lettered` is marked. */
function wordsFor(indices: readonly (string | undefined)[], lettered: boolean): string[] {
  return indices.map((index, axis) => index ?? (lettered ? `\0${letterAt(axis)}\0` : "%s"));
}

/** Each marked letter as `[n]`. */
const bracketed = (name: string): string => name.replace(/\[\0(\w+)\0\]|\0(\w+)\0/g, "[$1$2]");

function nameWith(levels: readonly Level[], indices: readonly (string | undefined)[], lettered: boolean): string {
  const names = byLevel(levels, wordsFor(indices, lettered)).map((own, at) => filledName(levels[at].name, own));
  return bracketed(names.join("."));
}

/** A neighbour's name, which has only the innermost indices. */
function neighbourWith(
  name: string | undefined,
  indices: readonly (string | undefined)[],
  lettered: boolean,
): string | undefined {
  if (!name) return name;
  const innermost = wordsFor(indices, lettered).slice(-countPlaceholders(name));
  return bracketed(filledName(name, innermost));
}

function notesOn(
  { levels, description, details }: Declaration,
  indices: readonly (string | undefined)[],
): string[] | undefined {
  const words = indices.map((index, axis) => index ?? letterAt(axis));
  const groups = byLevel(levels, words).map((own, at) => {
    const said = levels[at].description;
    if (!said || said === description) return undefined;
    return sentence(`In ${filledName(levels[at].name, own)}: ${filled(said, own.at(-1))}`);
  });
  const meanings = levels
    .flatMap(({ axes }) => axes)
    .flatMap((axis, at) => {
      const index = indices[at];
      return index === undefined ? [...(axis.meanings?.values() ?? [])] : axis.meanings?.get(index);
    });
  const own = details?.notes?.map((note) => filled(note, words.at(-1))) ?? [];
  return notesFrom(...groups, ...meanings, ...own);
}

/** The entry for one choice of positions. An axis without one stays a dimension. */
function entryAt(
  declared: Declaration,
  axes: readonly Axis[],
  positions: readonly (number | undefined)[],
): RegisterEntry {
  const { where, levels, description, size, reset, resetMask, details } = declared;
  const indices = positions.map((position, at) => (position === undefined ? undefined : indexAt(axes[at], position)));
  const dimensions = axes.flatMap((axis, at): Dimension[] => {
    if (indices[at] !== undefined) return [];
    return [{ letter: letterAt(at), first: firstOf(axis) ?? 0, count: axis.count, stride: axis.stride }];
  });
  const index = indices.at(-1);
  const word = axes.length ? (index ?? letterAt(axes.length - 1)) : undefined;
  const steps = positions.map((position = 0, at) => times(position, axes[at].stride));
  const ownAlternate = declared.alternates?.[positions.at(-1) ?? 0];
  const elements = {
    name: nameWith(levels, indices, false),
    description: filled(description, index),
    alternateOf: ownAlternate ?? neighbourWith(details?.alternateOf, indices, false),
  };
  const fields = declared.fields.map((field) => filledField(field, word));
  return {
    where,
    name: nameWith(levels, indices, true),
    description: filled(description, word),
    offset: [...levels.map(({ offset }) => offset), ...steps].reduce(plus),
    size,
    fields: layOutFields(fields, size, reset, resetMask),
    reset,
    resetMask,
    array: dimensions.length ? { dimensions, elements } : undefined,
    details: unlessEmpty({
      ...details,
      title: details?.title && filled(details.title, word),
      alternateOf: ownAlternate ?? neighbourWith(details?.alternateOf, indices, true),
      notes: notesOn(declared, indices),
    }),
  };
}

/** Says for each axis whether its elements must be listed one by one. */
function listedAxes({ levels, alternates }: Declaration, axes: readonly Axis[]): boolean[] {
  const irregular = axes.map((axis) => firstOf(axis) === undefined);
  const kept = axes.filter((_, at) => !irregular[at]);
  const isOdd = ({ name, axes: own, except }: Level): boolean =>
    Boolean(except) || countPlaceholders(name) !== own.length;
  const isShort = countIn(kept) < SHORTEST_SHARED || (hasNamedIndex(axes) && countIn(axes) < SHORTEST_NAMED);
  return isShort || alternates || levels.some(isOdd) ? axes.map(() => true) : irregular;
}

const hasNamedIndex = (axes: readonly Axis[]): boolean =>
  axes.some(({ indices }) => indices?.some((index) => /\D/.test(index)));

function isReplaced(levels: readonly Level[], axes: readonly Axis[], positions: readonly number[]): boolean {
  const indices = positions.map((position, at) => indexAt(axes[at], position));
  return byLevel(levels, indices).some((own, at) => levels[at].except?.has(filledName(levels[at].name, own)));
}

const isSingle = ({ levels }: Declaration): boolean =>
  levels.length === 1 && !levels[0].axes.length && !levels[0].array;

function plainEntry(declared: Declaration): RegisterEntry {
  const { where, levels, description, size, reset, resetMask, fields, details } = declared;
  const [{ name, offset }] = levels;
  const laidOut = layOutFields(fields, size, reset, resetMask);
  return {
    where,
    name,
    description,
    offset,
    size,
    fields: laidOut,
    reset,
    resetMask,
    array: undefined,
    details,
  };
}

function stepOf(level: Level): HierarchyStep {
  const { name, offset, axes } = level.array ?? level;
  const { cluster } = level;
  const dimensions = axes.map(({ count, stride, indices }) => present({ count, stride, indices }));
  const title = cluster?.title && filled(cluster.title, "n");
  const description = cluster?.description && filled(cluster.description, "n");
  return present({
    name,
    offset,
    dimensions,
    ...cluster,
    title: title || undefined,
    description: description || undefined,
  });
}

function entriesFor(given: Declaration): RegisterEntry[] {
  const { levels } = given;
  const declared = { ...given, details: { ...given.details, hierarchy: levels.map(stepOf) } };
  const axes = levels.flatMap((level) => level.axes);
  const listed = listedAxes(declared, axes);
  const choices = positionsOn(axes.map((axis, at) => (listed[at] ? axis : { ...axis, count: 1 })));
  const entries = choices
    .filter((positions) => !isReplaced(levels, axes, positions))
    .map((positions) => {
      const chosen = positions.map((position, at) => (listed[at] ? position : undefined));
      return entryAt(declared, axes, chosen);
    });
  const hasOwnId = countIn(axes) >= (hasNamedIndex(axes) ? SHORTEST_NAMED : SHORTEST_SHARED);
  if (!hasOwnId || entries.length < 2) return entries;
  const noIndices = axes.map(() => undefined);
  const arrayName = nameWith(levels, noIndices, true);
  return entries.with(0, { ...entries[0], details: { ...entries[0].details, arrayName } });
}

function uniqueName(wanted: string, taken: Map<string, number>): string {
  let count = taken.get(wanted) ?? 1;
  let name = wanted;
  while (taken.has(name)) {
    count++;
    name = `${wanted}_${count}`;
  }
  taken.set(wanted, count);
  if (name !== wanted) taken.set(name, 1);
  return name;
}

/** The long arrays whose names differ from all others in more than their digits. */
function longAndUnmistakable(entries: readonly RegisterEntry[]): Set<RegisterEntry> {
  const isLong = (entry: RegisterEntry): boolean => countOf(entry) > LONGEST_LISTED;
  if (!entries.some(isLong)) return new Set();
  const formOf = ({ name, array }: RegisterEntry): string =>
    (array ? textAt(array, 0).name : name).replace(/\d+/g, "0");
  const hasJoinedIndices = ({ array }: RegisterEntry): boolean =>
    array !== undefined && "name" in array.elements && /%s\d*%s/.test(array.elements.name);
  const alone = groupsOf(entries, formOf).filter((same) => same.length === 1);
  return new Set(alone.flat().filter((entry) => isLong(entry) && !hasJoinedIndices(entry)));
}

/** In `registerMap` a register is known by its name, so no two may have the same. */
function withUniqueNames(entries: readonly RegisterEntry[], owner: string, report: Report): RegisterEntry[] {
  const taken = new Map<string, number>();
  const renamed = (entry: RegisterEntry): RegisterEntry => {
    const name = uniqueName(entry.name, taken);
    if (name === entry.name) return entry;
    if (!mayRepeat(entry.name))
      report.warn(
        "repeated-name",
        entry,
        "another register has this name, so this one gets a number",
        `${owner}.${entry.name}`,
      );
    return { ...entry, name };
  };
  const unique: RegisterEntry[] = [];
  const unmistakable = longAndUnmistakable(entries);
  for (const entry of entries) {
    if (!entry.array || unmistakable.has(entry)) {
      unique.push(renamed(entry));
      continue;
    }
    const names = namesOf(entry);
    const hasClash = new Set(names).size < names.length || names.some((name) => taken.has(name));
    if (hasClash) {
      for (const element of elementsOf(entry)) unique.push(renamed(element));
      continue;
    }
    for (const name of names) taken.set(name, 1);
    unique.push(entry);
  }
  return unique;
}

/** How many registers a declaration counts as. A long array that stays whole is not listed while it is read. */
function registersIn(declared: Declaration): number {
  const axes = declared.levels.flatMap((level) => level.axes);
  const count = countIn(axes);
  if (count <= LONGEST_LISTED || count > MAX_WHOLE_ARRAY) return count;
  const listed = listedAxes(declared, axes);
  return Math.min(count, LONGEST_LISTED * countIn(axes.filter((_, at) => listed[at])));
}

/** What a block's registers count for against the design's limit. */
export function costOf(declarations: readonly Declaration[]): number {
  let total = 0;
  for (const each of declarations) total += (isSingle(each) ? 1 : registersIn(each)) * (1 + (each.fields.length || 1));
  return total;
}

/** `owner` names the block in warnings. Spend their cost first. */
export function entriesFrom(declarations: readonly Declaration[], owner: string, report: Report): RegisterEntry[] {
  // `flatMap` is several times slower, as it leaves compiled code for each item.
  const entries: RegisterEntry[] = [];
  for (const declared of declarations) {
    if (isSingle(declared)) entries.push(plainEntry(declared));
    else for (const entry of entriesFor(declared)) entries.push(entry);
  }
  return withUniqueNames(entries, owner, report);
}

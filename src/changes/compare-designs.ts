// The changes between two designs.

import type { Change } from "../../runtime/model/comparison.js";
import { groupsOf } from "../../runtime/model/groups-of.js";
import { keyOf, type Part } from "./outline.js";
import { type Pair, pairUp } from "./pairing.js";

/** A design, whole and as its edition shows it. */
export interface Outlines {
  readonly whole: readonly Part[];
  readonly shown: readonly Part[];
}

interface Found extends Pick<Change, "change" | "before" | "after"> {
  /** From its block down to what has changed. */
  readonly path: readonly Part[];
}

/** A change, with the name of its register or of that register's array. */
interface Named {
  readonly found: Found;
  readonly register: string | undefined;
}

const whereIs = ({ shown, place }: Part): string | undefined => shown ?? place;

/** A format may have no way to say what another does, so between two only what both say is compared. */
function traitChanges(before: Part, after: Part, isOneFormat: boolean): Omit<Found, "path">[] {
  const words = new Set([...(before.traits?.keys() ?? []), ...(after.traits?.keys() ?? [])]);
  return [...words].flatMap((word) => {
    const was = before.traits?.get(word);
    const now = after.traits?.get(word);
    const mayLack = isOneFormat && word !== "access";
    const isKnown = mayLack || (was !== undefined && now !== undefined);
    return isKnown && was !== now ? { change: word, before: was, after: now } : [];
  });
}

function differencesOf(before: Part, after: Part, isOneFormat: boolean): Omit<Found, "path">[] {
  const found: Omit<Found, "path">[] = [];
  const differs = (key: "place" | "size" | "reset"): boolean =>
    before[key] !== undefined && after[key] !== undefined && before[key] !== after[key];
  const hasSameName =
    keyOf(before) === keyOf(after) || before.otherName === after.name || before.name === after.otherName;
  if (!hasSameName) found.push({ change: "renamed", before: before.name, after: after.name });
  if (differs("place")) found.push({ change: "moved", before: whereIs(before), after: whereIs(after) });
  if (differs("size"))
    found.push({ change: "resized", before: before.shown ?? before.size, after: after.shown ?? after.size });
  found.push(...traitChanges(before, after, isOneFormat));
  if (differs("reset")) found.push({ change: "reset", before: before.reset, after: after.reset });
  const was = before.spareReset;
  const now = after.spareReset;
  if (was && now && (was.value ^ now.value) & was.mask & now.mask)
    found.push({ change: "reset", before: was.whole, after: now.whole });
  return found;
}

/** What the edition shows of each part; a part that it leaves out has no entry. */
function shownParts({ whole, shown }: Outlines): Map<Part, Part> {
  const byKey = new Map(shown.map((part) => [`${keyOf(part)} ${part.place}`, part]));
  const found = new Map<Part, Part>();
  for (const part of whole) {
    const shownPart = whole === shown ? part : byKey.get(`${keyOf(part)} ${part.place}`);
    if (shownPart) found.set(part, shownPart);
  }
  return found;
}

/** Parts are paired in the whole designs, so that one which has been renamed into a secret is not listed as gone. */
function* changesIn(earlier: Outlines, later: Outlines, path: readonly Part[], inOneFormat = true): Iterable<Found> {
  const shownBefore = shownParts(earlier);
  const shownAfter = shownParts(later);
  const isSecret = ({ before, after }: Pair): boolean =>
    after ? !shownAfter.has(after) : !shownBefore.has(before as Part);
  for (const { before, after } of pairUp(earlier.whole, later.whole).filter((pair) => !isSecret(pair))) {
    const was = before && shownBefore.get(before);
    const now = after && shownAfter.get(after);
    if (before && after && was && now) {
      const isOneFormat = inOneFormat && before.format === after.format;
      for (const difference of differencesOf(before, after, isOneFormat)) yield { ...difference, path: [...path, now] };
      const insideBefore = { whole: before.parts, shown: was.parts };
      const insideAfter = { whole: after.parts, shown: now.parts };
      yield* changesIn(insideBefore, insideAfter, [...path, now], isOneFormat);
    } else if (now) {
      yield { change: "new", after: whereIs(now), path: [...path, now] };
    } else if (was) {
      yield { change: "gone", before: whereIs(was), path: [...path, was] };
    }
  }
}

/** The names below its block that lead to a part. */
function namesOf({ kind, name }: Part, register: string): Pick<Change, "register" | "field" | "interrupt"> {
  switch (kind) {
    case "block":
      return {};
    case "register":
      return { register };
    case "field":
      return { register, field: name };
    case "interrupt":
      return { interrupt: name };
  }
}

function asChange({ change, before, after, path }: Found, blocks: readonly string[], register = path[1]?.name): Change {
  const part = path[path.length - 1];
  const names = namesOf(part, register);
  const listed = blocks.join(", ");
  const owner = blocks.length > 1 && path.length > 1 ? `{${listed}}` : listed;
  const name = [owner, ...Object.values(names)].join(".");
  return { kind: part.kind, change, blocks, ...names, name, before, after };
}

function groupedByKey<T>(items: readonly T[], keyFor: (item: T, at: number) => unknown): T[][] {
  const keys = new Map(items.map((item, at) => [item, keyFor(item, at)]));
  return groupsOf(items, (item) => keys.get(item));
}

/** Equal for the same change to the elements of one array. Any other change has its own number. */
function arrayKey(found: Found, at: number): unknown {
  const [block, register, field] = found.path;
  if (!register?.family) return at;
  const isPlace = !field && ["new", "gone", "moved", "renamed"].includes(found.change);
  const values = isPlace ? [] : [found.before, found.after];
  return JSON.stringify([block.name, block.place, register.family, field?.name, found.change, values]);
}

/** How many elements the array has that a change is in. */
function arraySize({ path, change }: Found, earlier: Outlines): number {
  const [block, register] = path;
  const isGone = change === "gone" && path.length === 2;
  const earlierBlock = isGone ? earlier.shown.find(({ parts }) => parts.includes(register)) : undefined;
  const owner = earlierBlock ?? block;
  return owner.parts.filter(({ family }) => family === register.family).length;
}

/** A change to every element of an array is one change, under the array's name, and with the first element's values. */
function withArraysAsOne(changes: readonly Found[], earlier: Outlines): Named[] {
  return groupedByKey(changes, arrayKey).flatMap((same): Named[] => {
    const [first] = same;
    const isWhole = same.length > 1 && same.length === arraySize(first, earlier);
    if (isWhole) return [{ found: first, register: first.path[1].family }];
    return same.map((found) => ({ found, register: found.path[1]?.name }));
  });
}

/** Equal for the same change inside the instances of one type. */
function typeKey(named: Named, at: number): unknown {
  const { path, change, before, after } = named.found;
  const [block, member, field] = path;
  if (!member) return at;
  return JSON.stringify([block.family, member.kind, named.register, field?.name, change, before, after]);
}

export function compare(earlier: Outlines, later: Outlines): Change[] {
  const changes = withArraysAsOne([...changesIn(earlier, later, [])], earlier);
  // What has happened inside all the instances of a type is said once.
  return groupedByKey(changes, typeKey).map((same) => {
    const [first] = same;
    const blocks = new Set(same.map(({ found }) => found.path[0].name));
    return asChange(first.found, [...blocks], first.register);
  });
}

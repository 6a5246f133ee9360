// The changes between two designs.
import { groupsOf } from "../../runtime/scribble/query.js";
import type { Change } from "../../runtime/scribble/revisions.js";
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

const whereIs = ({ shown, place }: Part): string | undefined => shown ?? place;

function differencesOf(before: Part, after: Part): Omit<Found, "path">[] {
  const found: Omit<Found, "path">[] = [];
  const differs = (key: "place" | "size" | "access" | "reset"): boolean =>
    before[key] !== undefined && after[key] !== undefined && before[key] !== after[key];
  const hasSameName =
    keyOf(before) === keyOf(after) || before.otherName === after.name || before.name === after.otherName;
  if (!hasSameName) found.push({ change: "renamed", before: before.name, after: after.name });
  if (differs("place")) found.push({ change: "moved", before: whereIs(before), after: whereIs(after) });
  if (differs("size"))
    found.push({ change: "resized", before: before.shown ?? before.size, after: after.shown ?? after.size });
  if (differs("access")) found.push({ change: "access", before: before.access, after: after.access });
  if (differs("reset")) found.push({ change: "reset", before: before.reset, after: after.reset });
  const { spareReset: was } = before;
  const { spareReset: now } = after;
  if (was && now && (was.value ^ now.value) & was.mask & now.mask)
    found.push({ change: "reset", before: was.whole, after: now.whole });
  return found;
}

/** What the edition shows of each part; a part that it leaves out has no entry. */
function shownParts({ whole, shown }: Outlines): Map<Part, Part> {
  const byKey = new Map(shown.map((part) => [`${keyOf(part)} ${part.place}`, part]));
  const pairs = whole.map((part) => [part, whole === shown ? part : byKey.get(`${keyOf(part)} ${part.place}`)]);
  return new Map(pairs.filter((pair): pair is [Part, Part] => pair[1] !== undefined));
}

/** Parts are paired in the whole designs, so that one which has been renamed into a secret is not listed as gone. */
function* changesIn(earlier: Outlines, later: Outlines, path: readonly Part[]): Iterable<Found> {
  const shownBefore = shownParts(earlier);
  const shownAfter = shownParts(later);
  const isSecret = ({ before, after }: Pair): boolean =>
    after ? !shownAfter.has(after) : !shownBefore.has(before as Part);
  for (const { before, after } of pairUp(earlier.whole, later.whole).filter((pair) => !isSecret(pair))) {
    const was = before && shownBefore.get(before);
    const now = after && shownAfter.get(after);
    if (before && after && was && now) {
      for (const difference of differencesOf(before, after)) yield { ...difference, path: [...path, now] };
      yield* changesIn({ whole: before.parts, shown: was.parts }, { whole: after.parts, shown: now.parts }, [
        ...path,
        now,
      ]);
    } else if (now) {
      yield { change: "new", after: whereIs(now), path: [...path, now] };
    } else if (was) {
      yield { change: "gone", before: whereIs(was), path: [...path, was] };
    }
  }
}

function asChange({ change, before, after, path }: Found, blocks: readonly string[], register = path[1]?.name): Change {
  const { kind, name } = path[path.length - 1];
  const names = { register: { register }, field: { register, field: name }, interrupt: { interrupt: name }, block: {} }[
    kind
  ];
  const owner = blocks.length > 1 && path.length > 1 ? `{${blocks.join(", ")}}` : blocks.join(", ");
  return { kind, change, blocks, ...names, name: [owner, ...Object.values(names)].join("."), before, after };
}

/** A change to every element of an array is one change, under the array's name, and with the first element's values. */
function withArraysAsOne(found: readonly Found[], sizeOf: (found: Found) => number): [Found, string | undefined][] {
  const keyFor = (each: Found): unknown => {
    const [block, register, field] = each.path;
    if (!register?.family) return each;
    const isPlace = !field && ["new", "gone", "moved", "renamed"].includes(each.change);
    return JSON.stringify([
      block.name,
      block.place,
      register.family,
      field?.name,
      each.change,
      isPlace || [each.before, each.after],
    ]);
  };
  return groupsOf(found, keyFor).flatMap((same): [Found, string | undefined][] => {
    const [first] = same;
    const isWhole = same.length > 1 && same.length === sizeOf(first);
    return isWhole ? [[first, first.path[1].family]] : same.map((each) => [each, each.path[1]?.name]);
  });
}

export function compare(earlier: Outlines, later: Outlines): Change[] {
  const sizeOf = ({ path: [block, register], change, path }: Found): number => {
    const isGone = change === "gone" && path.length === 2;
    const owner = isGone ? (earlier.shown.find(({ parts }) => parts.includes(register)) ?? block) : block;
    return owner.parts.filter(({ family }) => family === register.family).length;
  };
  const found = withArraysAsOne([...changesIn(earlier, later, [])], sizeOf);
  // What has happened inside all the instances of a type is said once.
  const keyFor = (entry: [Found, string | undefined]): unknown => {
    const [{ path, change, before, after }, register] = entry;
    return path.length > 1
      ? JSON.stringify([path[0].family, path[1].kind, register, path[2]?.name, change, before, after])
      : entry;
  };
  return groupsOf(found, keyFor).map((same) => {
    const [[first, register]] = same;
    return asChange(first, [...new Set(same.map(([{ path }]) => path[0].name))], register);
  });
}

// The changes between two designs.

import type { Change } from "../../runtime/model/comparison.js";
import { groupsByIdentity } from "../../runtime/model/groups-of.js";
import { differencesOf, traitDifferences, whereIs } from "./differences.js";
import type { FoundDifference, PathStep } from "./like-changes.js";
import { withArraysAsOne } from "./like-changes.js";
import { keyOf, type OutlinePart } from "./outline.js";
import { type Pair, pairUp } from "./pairing.js";

/** A design, whole and as its edition shows it. */
export interface Outlines {
  readonly whole: readonly OutlinePart[];
  readonly shown: readonly OutlinePart[];
}

/** What the edition shows of each part; a part that it leaves out has no entry. */
function shownParts({ whole, shown }: Outlines): Map<OutlinePart, OutlinePart> {
  const byKey = new Map(shown.map((part) => [`${keyOf(part)} ${part.place}`, part]));
  const found = new Map<OutlinePart, OutlinePart>();
  for (const part of whole) {
    const shownPart = whole === shown ? part : byKey.get(`${keyOf(part)} ${part.place}`);
    if (shownPart) found.set(part, shownPart);
  }
  return found;
}

/** Then the register's new size says the field's too. */
const isFilledByOneField = ({ kind, size, parts }: OutlinePart): boolean =>
  kind === "register" && parts.length === 1 && parts[0].size === size;

/** Parts are paired in the whole designs, so that one which has been renamed into a secret is not listed as gone. */
function* changesIn(
  earlier: Outlines,
  later: Outlines,
  path: readonly PathStep[],
  inOneFormat: boolean,
): Iterable<FoundDifference> {
  const shownBefore = shownParts(earlier);
  const shownAfter = shownParts(later);
  const isSecret = ({ before, after }: Pair): boolean =>
    after ? !shownAfter.has(after) : !shownBefore.has(before as OutlinePart);
  const pathTo = (part: OutlinePart, { shown }: Outlines): PathStep[] => [
    ...path,
    { part, siblings: shown, label: part.name },
  ];
  for (const { before, after } of pairUp(earlier.whole, later.whole).filter((pair) => !isSecret(pair))) {
    const was = before && shownBefore.get(before);
    const now = after && shownAfter.get(after);
    if (before && after && was && now) {
      const isOneFormat = inOneFormat && before.format === after.format;
      const own = pathTo(now, later);
      // A trait may name what the edition leaves out.
      for (const difference of [...differencesOf(before, after), ...traitDifferences(was, now, isOneFormat)])
        yield { ...difference, path: own, places: difference.change === "moved" ? [was.place, now.place] : undefined };
      if (!before.parts.length && !after.parts.length) continue;
      const insideBefore = { whole: before.parts, shown: was.parts };
      const insideAfter = { whole: after.parts, shown: now.parts };
      const isFilled = isFilledByOneField(before) && isFilledByOneField(after);
      for (const inner of changesIn(insideBefore, insideAfter, own, isOneFormat))
        if (!isFilled || inner.change !== "resized") yield inner;
    } else if (now) {
      yield {
        change: "new",
        after: whereIs(now),
        breaking: false,
        path: pathTo(now, later),
        places: [undefined, now.place],
      };
    } else if (was) {
      yield {
        change: "gone",
        before: whereIs(was),
        breaking: true,
        path: pathTo(was, earlier),
        places: [was.place, undefined],
      };
    }
  }
}

/** Each `[n]` after the first gets a letter of its own. */
function lettered(label: string): string {
  const letters = [..."nmkjihgfedcba"];
  return label.replaceAll("[n]", () => `[${letters.shift() ?? "n"}]`);
}

const spanOf = (first: string | undefined, last: string | undefined): string | undefined =>
  last ? `${first}..${last}` : first;

function asChange(
  { change, before, after, lastBefore, lastAfter, breaking, path }: FoundDifference,
  blocks: readonly string[],
): Change {
  const [, ...below] = path;
  const names = Object.fromEntries(below.map(({ part, label }) => [part.kind, lettered(label)]));
  const listed = blocks.join(", ");
  const owner = blocks.length > 1 && below.length ? `{${listed}}` : listed;
  const name = [owner, ...Object.values(names)].join(".");
  const { kind } = path[path.length - 1].part;
  return {
    kind,
    change,
    blocks,
    ...names,
    name,
    before: spanOf(before, lastBefore),
    after: spanOf(after, lastAfter),
    breaking,
  };
}

/** Equal for the same change inside the instances of one type. */
function typeKey(found: FoundDifference): unknown {
  const { path, change, before, after, lastBefore, lastAfter } = found;
  const [block, ...below] = path;
  if (!below.length) return found;
  const labels = below.map(({ label }) => label);
  return JSON.stringify([block.part.family, below[0].part.kind, labels, change, before, after, lastBefore, lastAfter]);
}

export function compare(earlier: Outlines, later: Outlines): Change[] {
  const changes = withArraysAsOne([...changesIn(earlier, later, [], true)]);
  // What has happened inside all the instances of a type is said once.
  return groupsByIdentity(changes, typeKey).map((same) => {
    const blocks = new Set(same.map(({ path }) => path[0].label));
    return asChange(same[0], [...blocks]);
  });
}

// How one part differs from what it was, and whether that breaks software. docs/changes.md has the rule.
import type { Change } from "../../runtime/model/comparison.js";
import { keyOf, type OutlinePart } from "./outline.js";

export type Difference = Pick<Change, "change" | "before" | "after" | "breaking">;

export const whereIs = ({ shown, place }: OutlinePart): string | undefined => shown ?? place;
export const numberIn = (text: string): bigint => BigInt(text.replaceAll("_", ""));

/** A format may have no way to say what another does, so between two only what both say is compared. */
export function traitDifferences(before: OutlinePart, after: OutlinePart, isOneFormat: boolean): Difference[] {
  if (before.traits === after.traits) return [];
  const all = new Map([...(before.traits ?? []), ...(after.traits ?? [])]);
  return Array.from(all).flatMap(([key, { word, isCompatible, isFormatsOwn }]) => {
    const was = before.traits?.get(key);
    const now = after.traits?.get(key);
    const isComparable = isOneFormat || (was && now && !isFormatsOwn);
    if (!isComparable || was?.text === now?.text) return [];
    return { change: word, before: was?.text, after: now?.text, breaking: !isCompatible?.(was?.value, now?.value) };
  });
}

function resetDifferences(before: OutlinePart, after: OutlinePart): Difference[] {
  if (before.reset !== after.reset)
    return [{ change: "reset", before: before.reset, after: after.reset, breaking: before.reset !== "X" }];
  const was = before.spareReset;
  const now = after.spareReset;
  const differs = was && now && (was.value ^ now.value) & was.mask & now.mask;
  return differs ? [{ change: "reset", before: was.whole, after: now.whole, breaking: true }] : [];
}

/** In its name, place, size and reset. */
export function differencesOf(before: OutlinePart, after: OutlinePart): Difference[] {
  const found: Difference[] = [];
  const hasSameName =
    keyOf(before) === keyOf(after) || before.otherName === after.name || before.name === after.otherName;
  if (!hasSameName) found.push({ change: "renamed", before: before.name, after: after.name, breaking: true });
  if (before.place !== undefined && after.place !== undefined && before.place !== after.place) {
    const change = after.kind === "value" ? "renumbered" : "moved";
    found.push({ change, before: whereIs(before), after: whereIs(after), breaking: true });
  }
  if (before.size !== undefined && after.size !== undefined && before.size !== after.size) {
    const hasGrown = after.kind === "block" && numberIn(after.size) > numberIn(before.size);
    found.push({
      change: "resized",
      before: before.shown ?? before.size,
      after: after.shown ?? after.size,
      breaking: !hasGrown,
    });
  }
  return [...found, ...resetDifferences(before, after)];
}

// Finds, for each part of a design, the one that it was in an earlier design.
import { keyOf, type OutlinePart } from "./outline.js";

export interface Pair {
  readonly before?: OutlinePart;
  readonly after?: OutlinePart;
}

const layoutOf = ({ parts }: OutlinePart): string => parts.map(({ place, size }) => `${place}:${size}`).join();

/** Something else that has taken a place is not the same thing under a new name. */
function resembles(before: OutlinePart, after: OutlinePart): boolean {
  if (before.kind === "field" || before.kind === "value") return before.size === after.size;
  const names = new Set(before.parts.map(keyOf));
  return layoutOf(before) === layoutOf(after) || after.parts.some((part) => names.has(keyOf(part)));
}

interface Clue {
  /** What two parts must share to be one. */
  readonly of: (part: OutlinePart) => string | undefined;
  readonly needsLikeness: boolean;
}

const contentsOf = ({ kind, parts }: OutlinePart): string | undefined =>
  kind === "block" && parts.length ? parts.map(keyOf).join() : undefined;

/** The surest first. */
const CLUES: readonly Clue[] = [
  { of: (part) => `${keyOf(part)} ${part.place}`, needsLikeness: false },
  { of: keyOf, needsLikeness: false },
  { of: ({ kind, name, otherName = name }) => `${kind} ${otherName}`, needsLikeness: false },
  { of: ({ kind, place }) => place && `${kind} ${place}`, needsLikeness: true },
  // A block that is described alone has no address.
  { of: contentsOf, needsLikeness: true },
];

/** A part of which the clue says nothing is left out. */
function groupedBy(clue: Clue, parts: Iterable<OutlinePart>): Map<string | undefined, OutlinePart[]> {
  const groups = new Map<string | undefined, OutlinePart[]>();
  for (const part of parts) {
    const key = clue.of(part);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(part);
    else groups.set(key, [part]);
  }
  return groups;
}

/** In the order of the later design, and then what is gone. */
export function pairUp(earlier: readonly OutlinePart[], later: readonly OutlinePart[]): Pair[] {
  const partners = new Map<OutlinePart, OutlinePart>();
  const left = new Set(earlier);
  for (const clue of CLUES) {
    const waiting = groupedBy(clue, left);
    if (!waiting.size) continue;
    for (const part of later) {
      if (partners.has(part)) continue;
      const candidates = waiting.get(clue.of(part));
      const partner = candidates?.find((each) => left.has(each) && (!clue.needsLikeness || resembles(each, part)));
      if (!partner) continue;
      left.delete(partner);
      partners.set(part, partner);
    }
  }
  return [
    ...later.map((after) => ({ before: partners.get(after), after })),
    ...Array.from(left, (before) => ({ before })),
  ];
}

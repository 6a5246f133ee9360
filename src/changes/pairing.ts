// Finds, for each part of a design, the one that it was in an earlier design.
import { keyOf, type Part } from "./outline.js";

export interface Pair {
  readonly before?: Part;
  readonly after?: Part;
}

const layoutOf = ({ parts }: Part): string => parts.map(({ place, size }) => `${place}:${size}`).join();

/** Something else that has taken a place is not the same thing under a new name. */
function resembles(before: Part, after: Part): boolean {
  if (before.kind === "field") return before.size === after.size;
  const names = new Set(before.parts.map(keyOf));
  return layoutOf(before) === layoutOf(after) || after.parts.some((part) => names.has(keyOf(part)));
}

/** Each gives what two parts must share to be one, the surest first. */
const CLUES: readonly (readonly [clue: (part: Part) => string | undefined, needsLikeness: boolean])[] = [
  [(part) => `${keyOf(part)} ${part.place}`, false],
  [keyOf, false],
  [({ kind, name, otherName = name }) => `${kind} ${otherName}`, false],
  [({ kind, place }) => place && `${kind} ${place}`, true],
  // A block that is described alone has no address.
  [(part) => (part.kind === "block" && part.parts.length ? part.parts.map(keyOf).join() : undefined), true],
];

/** In the order of the later design, and then what is gone. */
export function pairUp(earlier: readonly Part[], later: readonly Part[]): Pair[] {
  const partners = new Map<Part, Part>();
  const left = new Set(earlier);
  for (const [clue, needsLikeness] of CLUES) {
    const waiting = new Map<string | undefined, Part[]>();
    for (const part of left) if (!waiting.get(clue(part))?.push(part)) waiting.set(clue(part), [part]);
    waiting.delete(undefined);
    for (const part of waiting.size ? later : []) {
      if (partners.has(part)) continue;
      const partner = waiting
        .get(clue(part))
        ?.find((each) => left.has(each) && (!needsLikeness || resembles(each, part)));
      if (partner && left.delete(partner)) partners.set(part, partner);
    }
  }
  return [
    ...later.map((after) => ({ before: partners.get(after), after })),
    ...Array.from(left, (before) => ({ before })),
  ];
}

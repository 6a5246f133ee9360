import { fileUnder } from "../../../runtime/model/groups-of.js";
// `alternateRegister` and `alternateCluster`: finds the neighbour that a name means.

import { filledName, withoutPlaceholder } from "../../../runtime/model/registers/name-patterns.js";
import { indexAt, type Level } from "../declared-arrays.js";
import type { SvdElement } from "./element.js";

/** A member of a peripheral or cluster. */
export interface Sibling {
  readonly element: SvdElement;
  readonly level: Level;
  /** How many addresses one of its registers takes. */
  readonly units: number;
}

/** One register of a sibling. */
interface SiblingSpot {
  readonly sibling: Sibling;
  readonly name: string;
}

/** One name, which may have `%s`; or one for each element of an array, where no such pattern gives them. */
export type Alternates = string | readonly (string | undefined)[] | undefined;

/** No register that has a view is wider than this many addresses. */
const WIDEST = 64;

/** Empty if it names none. */
export const alternateClusterOf = ({ node }: SvdElement): string =>
  withoutPlaceholder(node.value("alternateCluster") ?? "");

function spotsOf(sibling: Sibling): [offset: number, spot: SiblingSpot][] {
  const { name, offset, axes } = sibling.level;
  const [axis] = axes;
  if (!axis) return [[Number(offset), { sibling, name }]];
  const { node, report } = sibling.element;
  return Array.from({ length: report.checkDim(node, axis.count) }, (_, at) => [
    Number(offset) + at * Number(axis.stride),
    { sibling, name: filledName(name, [indexAt(axis, at)]) },
  ]);
}

/** The members of one peripheral or cluster. Few have alternates, so they are indexed only when asked. */
export class Siblings {
  /** By each one's name less its `%s`, and by the names of those that it is derived from. */
  #byStem: Map<string, Sibling[]> | undefined;
  readonly #byOffset = new Map<string, Map<number, SiblingSpot[]>>();
  #namedClusters: ReadonlySet<string> | undefined;

  constructor(readonly members: readonly Sibling[]) {}

  /** True if one of them is called the alternate of this cluster. */
  hasAlternateOf(cluster: string): boolean {
    this.#namedClusters ??= new Set(this.members.map(({ element }) => alternateClusterOf(element)));
    return this.#namedClusters.has(cluster);
  }

  #withStem(stem: string): readonly Sibling[] {
    if (!this.#byStem) {
      this.#byStem = new Map();
      for (const member of this.members) {
        const stems = member.element.chain.map((node) => withoutPlaceholder(node.value("name") ?? ""));
        for (const each of new Set(stems)) fileUnder(this.#byStem, each, member);
      }
    }
    return this.#byStem.get(stem) ?? [];
  }

  #spotsFor(stem: string): ReadonlyMap<number, readonly SiblingSpot[]> {
    const known = this.#byOffset.get(stem);
    if (known) return known;
    const spots = new Map<number, SiblingSpot[]>();
    for (const [offset, spot] of this.#withStem(stem).flatMap(spotsOf)) fileUnder(spots, offset, spot);
    this.#byOffset.set(stem, spots);
    return spots;
  }

  /** The register of that name, or one derived from it, which shares an address with `own` at this offset. */
  #overlapping(stem: string, own: Sibling, offset: number): SiblingSpot | undefined {
    const spots = this.#spotsFor(stem);
    for (let start = offset - WIDEST; start < offset + Math.min(own.units, WIDEST); start++) {
      const found = spots.get(start)?.find(({ sibling }) => sibling !== own && start + sibling.units > offset);
      if (found) return found;
    }
    return undefined;
  }

  /** What the name means where no such register is at the address, for the validator to warn of. */
  #elsewhere(wanted: string, own: Sibling): string {
    const stem = withoutPlaceholder(wanted);
    const other = this.#withStem(stem).find((each) => each !== own && withoutPlaceholder(each.level.name) === stem);
    if (other) return spotsOf(other)[0][1].name;
    return own.level.axes.length ? wanted : stem;
  }

  /** What a register is a view of. Of an array, or of what is derived from the named register, that at its address. */
  alternatesOf(own: Sibling): Alternates {
    const wanted = own.element.text("alternateRegister");
    if (!wanted) return undefined;
    const found = spotsOf(own).map(([offset]) => this.#overlapping(withoutPlaceholder(wanted), own, offset));
    const first = found.find(Boolean);
    if (!first) return own.element.node.value("alternateRegister") && this.#elsewhere(wanted, own);
    const names = found.map((spot) => spot?.name);
    if (names.every((name) => name === first.name)) return first.name;
    const [axis] = own.level.axes;
    const pattern = first.sibling.level.name;
    return names.every((name, at) => name === filledName(pattern, [indexAt(axis, at)])) ? pattern : names;
  }
}

// `alternateRegister` and `alternateCluster`: finds the neighbour that a name means.
import { groupsOf } from "../../../runtime/scribble/query.js";
import { filledName, indexAt, type Level, withoutPlaceholder } from "../declared-arrays.js";
import type { SvdElement } from "./element.js";

/** Empty if it names none. */
export const alternateClusterOf = ({ node }: SvdElement): string =>
  withoutPlaceholder(node.value("alternateCluster") ?? "");

const stemOf = ({ name }: Level): string => withoutPlaceholder(name);

/** The members of one peripheral or cluster. Few have alternates, so they are indexed only when asked. */
export class Siblings {
  #byStem: ReadonlyMap<string, readonly Level[]> | undefined;
  #namedClusters: ReadonlySet<string> | undefined;

  constructor(readonly members: readonly { readonly element: SvdElement; readonly level: Level }[]) {}

  /** True if one of them is called the alternate of this cluster. */
  hasAlternateOf(cluster: string): boolean {
    this.#namedClusters ??= new Set(this.members.map(({ element }) => alternateClusterOf(element)));
    return this.#namedClusters.has(cluster);
  }

  #withStem(stem: string): readonly Level[] {
    if (!this.#byStem) {
      const levels = this.members.map(({ level }) => level);
      this.#byStem = new Map(groupsOf(levels, stemOf).map((same) => [stemOf(same[0]), same]));
    }
    return this.#byStem.get(stem) ?? [];
  }

  /** Of a register that is called a view of an array, the element at its address is meant. */
  alternateName(wanted: string, own: Level): string {
    const named = this.#withStem(withoutPlaceholder(wanted));
    const other = named.find((level) => level !== own && level.name === wanted) ?? named.find((level) => level !== own);
    if (!other) return own.axes.length ? wanted : withoutPlaceholder(wanted);
    const [axis] = other.axes;
    if (!axis) return other.name;
    const [ownAxis] = own.axes;
    const runsAlong =
      ownAxis?.stride === axis.stride && own.offset === other.offset && `${ownAxis.indices}` === `${axis.indices}`;
    if (runsAlong) return other.name;
    const position = Math.floor((Number(own.offset) - Number(other.offset)) / Number(axis.stride));
    const isInside = position >= 0 && position < axis.count;
    return filledName(other.name, [indexAt(axis, isInside ? position : 0)]);
  }
}

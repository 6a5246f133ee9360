import { fileUnder } from "../../../runtime/model/groups-of.js";
// The elements of one scope, as a step of a `derivedFrom` path may name them.
import { withoutPlaceholder } from "../../../runtime/model/registers/name-patterns.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { parseIndices, parseNumber } from "./svd-numbers.js";

interface Chains {
  readonly report: Report;
  chain(node: XmlNode): readonly XmlNode[];
}

/** An element that a path leads to, and the index, if the path names one element of an array. */
export interface FoundElement {
  readonly node: XmlNode;
  readonly index?: string;
}

/** An array's name, with `%s` for its index. */
function patternOf(array: XmlNode): string {
  const name = array.value("name") ?? "";
  return name.includes("%s") ? name : `${name}[%s]`;
}

/** Elements by the names that a path may call them. */
export class ElementNames {
  readonly #exact = new Map<string, XmlNode[]>();
  readonly #arraysByStem = new Map<string, XmlNode[]>();
  /** The places of arrays among the nodes, by what comes before their index. */
  readonly #arraysByStart = new Map<string, number[]>();
  #longestStart = 0;

  constructor(
    readonly nodes: readonly XmlNode[],
    readonly derivation: Chains,
  ) {
    for (const [place, node] of nodes.entries()) {
      const name = node.value("name") ?? "";
      fileUnder(this.#exact, name, node);
      if (!name.includes("%s") && !node.has("dim")) continue;
      const [start] = patternOf(node).split("%s");
      fileUnder(this.#arraysByStem, withoutPlaceholder(name), node);
      fileUnder(this.#arraysByStart, start, place);
      this.#longestStart = Math.max(this.#longestStart, start.length);
    }
  }

  /** Those whose elements' names start as this one does, in the file's order. */
  #arraysFor(wanted: string): XmlNode[] {
    const length = Math.min(wanted.length, this.#longestStart) + 1;
    const starts = Array.from({ length }, (_, end) => wanted.slice(0, end));
    const places = starts.flatMap((start) => this.#arraysByStart.get(start) ?? []);
    return places.sort((a, b) => a - b).map((place) => this.nodes[place]);
  }

  /** From the nearest element in the chain that has it. */
  #text(node: XmlNode, tag: string): string | undefined {
    const chain = this.derivation.chain(node);
    return chain.map((each) => each.value(tag)).find(Boolean);
  }

  #indexIn(node: XmlNode, wanted: string): string | undefined {
    const [before, after] = patternOf(node).split("%s");
    if (!wanted.startsWith(before) || !wanted.endsWith(after)) return undefined;
    const index = wanted.slice(before.length, wanted.length - after.length);
    const dim = parseNumber(this.#text(node, "dim") ?? "") ?? 0;
    const listed = this.#text(node, "dimIndex");
    const isThere = listed
      ? parseIndices(listed, this.derivation.report.checkDim(node, dim)).indices.includes(index)
      : /^\d+$/.test(index) && Number(index) < dim;
    return isThere ? index : undefined;
  }

  /** The best first: the very name, then an element of an array, then an array by its stem. */
  find(wanted: string): FoundElement[] {
    const exact = (this.#exact.get(wanted) ?? []).map((node) => ({ node }));
    const elements = this.#arraysFor(wanted).flatMap((node) => {
      const index = this.#indexIn(node, wanted);
      return index === undefined ? [] : { node, index };
    });
    const stems = this.#arraysByStem.get(withoutPlaceholder(wanted)) ?? [];
    return [...exact, ...elements, ...stems.map((node) => ({ node }))];
  }
}

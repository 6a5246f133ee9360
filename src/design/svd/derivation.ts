// `derivedFrom`: finds the base that a name means.
import { withoutPlaceholder } from "../declared-arrays.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { parseIndices, parseNumber } from "./svd-numbers.js";

const MAX_CHAIN = 100;
const MEMBERS: ReadonlySet<string> = new Set(["peripheral", "cluster", "register", "field", "enumeratedValues"]);
/** The children that are an element's members, or list them. */
const HOLDERS: Readonly<Record<string, ReadonlySet<string> | undefined>> = {
  device: new Set(["peripherals"]),
  peripheral: new Set(["registers"]),
  register: new Set(["fields", ...MEMBERS]),
};

export const holdersIn = (node: XmlNode): XmlNode[] => node.childrenNamed(HOLDERS[node.name] ?? MEMBERS);

/** Those that are written inside it. */
export function ownMembers(node: XmlNode): XmlNode[] {
  const members: XmlNode[] = [];
  for (const child of holdersIn(node)) {
    if (MEMBERS.has(child.name)) members.push(child);
    else for (const each of child.childrenNamed(MEMBERS)) members.push(each);
  }
  return members;
}

function scopesAround(node: XmlNode): XmlNode[] {
  const scopes: XmlNode[] = [];
  for (let scope = node.parent; scope; scope = scope.parent)
    if (scope.name === "device" || MEMBERS.has(scope.name)) scopes.push(scope);
  return scopes;
}

const descendantsOf = (scope: XmlNode): XmlNode[] =>
  ownMembers(scope).flatMap((each) => [each, ...descendantsOf(each)]);

const contentOf = ({ name, text, children, attributes }: XmlNode): string =>
  `<${name} ${attributes.derivedFrom}>${text}${children.map(contentOf).join("")}</>`;

/** An element that a path leads to, and the index, if the path names one element of an array. */
interface Found {
  readonly node: XmlNode;
  readonly index?: string;
}

/** An array's name, with `%s` for its index. */
function patternOf(array: XmlNode): string {
  const name = array.value("name") ?? "";
  return name.includes("%s") ? name : `${name}[%s]`;
}

function addTo<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const same = lists.get(key);
  if (same) same.push(item);
  else lists.set(key, [item]);
}

/** Elements by the names that a path may call them. */
class Names {
  readonly #exact = new Map<string, XmlNode[]>();
  readonly #arraysByStem = new Map<string, XmlNode[]>();
  /** The places of arrays among the nodes, by what comes before their index. */
  readonly #arraysByStart = new Map<string, number[]>();
  #longestStart = 0;

  constructor(
    readonly nodes: readonly XmlNode[],
    readonly derivation: Derivation,
  ) {
    for (const [place, node] of nodes.entries()) {
      const name = node.value("name") ?? "";
      addTo(this.#exact, name, node);
      if (!name.includes("%s") && !node.has("dim")) continue;
      const [start] = patternOf(node).split("%s");
      addTo(this.#arraysByStem, withoutPlaceholder(name), node);
      addTo(this.#arraysByStart, start, place);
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
    const count = this.derivation.report.checkDim(node, dim);
    const listed = this.#text(node, "dimIndex");
    const isThere = listed
      ? parseIndices(listed, count).indices.includes(index)
      : /^\d+$/.test(index) && Number(index) < count;
    return isThere ? index : undefined;
  }

  /** The best first: the very name, then an element of an array, then an array by its stem. */
  find(wanted: string): Found[] {
    const exact = (this.#exact.get(wanted) ?? []).map((node) => ({ node }));
    const elements = this.#arraysFor(wanted).flatMap((node) => {
      const index = this.#indexIn(node, wanted);
      return index === undefined ? [] : { node, index };
    });
    const stems = this.#arraysByStem.get(withoutPlaceholder(wanted)) ?? [];
    return [...exact, ...elements, ...stems.map((node) => ({ node }))];
  }
}

export class Derivation {
  readonly #chains = new Map<XmlNode, readonly XmlNode[]>();
  readonly #indices = new Map<XmlNode, string | undefined>();
  readonly #members = new Map<XmlNode, Names>();
  readonly #below = new Map<XmlNode, Names>();
  /** Those whose base is being followed, innermost last. */
  readonly #following: XmlNode[] = [];
  #depth = 0;

  constructor(readonly report: Report) {}

  #tooLong(node: XmlNode): Error {
    return this.report.fault(node, `derivedFrom is chained past the limit of ${MAX_CHAIN}`);
  }

  /** The element, then its base, and so on. */
  chain(node: XmlNode): readonly XmlNode[] {
    const path = node.attributes.derivedFrom?.trim();
    if (!path) return [node];
    const known = this.#chains.get(node);
    if (known) return known;
    // Anything that comes back to it meanwhile sees it as it is written.
    this.#chains.set(node, [node]);
    this.#depth++;
    if (this.#depth > MAX_CHAIN) throw this.#tooLong(node);
    const chain = [node, ...this.#bases(node, path)];
    this.#depth--;
    if (chain.length > MAX_CHAIN) throw this.#tooLong(node);
    this.#chains.set(node, chain);
    return chain;
  }

  /** The index of the array's element that it is derived from, if it names one. */
  indexOfBase(node: XmlNode): string | undefined {
    return this.chain(node)
      .map((each) => this.#indices.get(each))
      .find((index) => index !== undefined);
  }

  #bases(node: XmlNode, path: string): readonly XmlNode[] {
    const warn = (trouble: string): void =>
      this.report.warn(node, `it is derived from "${path}", which ${trouble}`, node.value("name") ?? node.path());
    const found = this.#find(node, path.split("."));
    if (typeof found === "string") {
      warn(found);
      return [];
    }
    if (this.#following.includes(found.node)) warn("leads back to it");
    this.#indices.set(node, found.index);
    this.#following.push(node);
    const bases = this.chain(found.node);
    this.#following.pop();
    return bases;
  }

  #namesIn(scope: XmlNode): Names[] {
    return this.chain(scope).map((owner) => {
      const names = this.#members.get(owner) ?? new Names(ownMembers(owner), this);
      this.#members.set(owner, names);
      return names;
    });
  }

  #follow(starts: readonly Found[], steps: readonly string[]): readonly Found[] {
    const inside = (scope: Found, step: string): Found[] =>
      this.#namesIn(scope.node).flatMap((names) => names.find(step));
    let found = starts;
    for (const step of steps) found = found.flatMap((scope) => inside(scope, step));
    return found;
  }

  /** By its path from the nearest scope around the element. If there is none, gives the reason. */
  #find(node: XmlNode, steps: readonly string[]): Found | string {
    const fits = (each: Found): boolean => each.node !== node && each.node.name === node.name;
    for (const scope of scopesAround(node)) {
      const found = this.#follow([{ node: scope }], steps).find(fits);
      if (found) return found;
    }
    for (const scope of scopesAround(node)) {
      const names = this.#below.get(scope) ?? new Names(descendantsOf(scope), this);
      this.#below.set(scope, names);
      const [first, ...others] = this.#follow(names.find(steps[0]), steps.slice(1)).filter(fits);
      if (!first) continue;
      // The schema lets only a set of values be named by the end of its path, so long as that is unique.
      if (node.name !== "enumeratedValues")
        return `is not in its scope; another scope needs a full path, such as "${first.node.path()}"`;
      const isUnique = others.every((other) => contentOf(other.node) === contentOf(first.node));
      return isUnique ? first : "could be any of several; it needs a longer path";
    }
    return "is not there";
  }
}

// `derivedFrom`: finds the base that a name means.
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { ElementNames, type FoundElement } from "./path-names.js";

const MAX_CHAIN = 100;
const MEMBERS: ReadonlySet<string> = new Set(["peripheral", "cluster", "register", "field", "enumeratedValues"]);
/** The children that are an element's members, or list them. */
const HOLDERS: Readonly<Record<string, ReadonlySet<string> | undefined>> = {
  device: new Set(["peripherals"]),
  peripheral: new Set(["registers"]),
  register: new Set(["fields", ...MEMBERS]),
};

const holdersIn = (node: XmlNode): XmlNode[] => node.childrenNamed(HOLDERS[node.name] ?? MEMBERS);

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

export class Derivation {
  readonly #chains = new Map<XmlNode, readonly XmlNode[]>();
  readonly #indices = new Map<XmlNode, string | undefined>();
  readonly #members = new Map<XmlNode, ElementNames>();
  readonly #below = new Map<XmlNode, ElementNames>();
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
      this.report.warn(
        "missing-reference",
        node,
        `it is derived from "${path}", which ${trouble}`,
        node.value("name") ?? node.path(),
      );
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

  #namesIn(scope: XmlNode): ElementNames[] {
    return this.chain(scope).map((owner) => {
      const names = this.#members.get(owner) ?? new ElementNames(ownMembers(owner), this);
      this.#members.set(owner, names);
      return names;
    });
  }

  #follow(starts: readonly FoundElement[], steps: readonly string[]): readonly FoundElement[] {
    const inside = (scope: FoundElement, step: string): FoundElement[] =>
      this.#namesIn(scope.node).flatMap((names) => names.find(step));
    let found = starts;
    for (const step of steps) found = found.flatMap((scope) => inside(scope, step));
    return found;
  }

  /** By its path from the nearest scope around the element. If there is none, gives the reason. */
  #find(node: XmlNode, steps: readonly string[]): FoundElement | string {
    const fits = (each: FoundElement): boolean => each.node !== node && each.node.name === node.name;
    for (const scope of scopesAround(node)) {
      const found = this.#follow([{ node: scope }], steps).find(fits);
      if (found) return found;
    }
    for (const scope of scopesAround(node)) {
      const names = this.#below.get(scope) ?? new ElementNames(descendantsOf(scope), this);
      this.#below.set(scope, names);
      const [first, ...others] = this.#follow(names.find(steps[0]), steps.slice(1)).filter(fits);
      if (!first) continue;
      // The schema lets only a set of values be named by the end of its path, so long as that is unique.
      if (node.name !== "enumeratedValues")
        return `is not in its scope; another scope needs a full path, such as "${first.node.path()}"`;
      const isUnique = others.every((other) => contentOf(other.node) === contentOf(first.node));
      return isUnique ? first : "could be any of several sets of values; it needs a longer path";
    }
    return "does not exist";
  }
}

// `derivedFrom`: an element has all that its base has, but for what it gives itself.
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";

const MAX_CHAIN = 100;
const LISTS: Readonly<Record<string, string | undefined>> = {
  device: "peripherals",
  peripheral: "registers",
  register: "fields",
};
const MEMBER = /^(?:peripheral|cluster|register|field|enumeratedValues)$/;

const keyOf = (name: string): string => name.replace(/\[?%s\]?/g, "");
const nameKey = (node: XmlNode): string => keyOf(node.value("name") ?? "");

function ownMembers(node: XmlNode): XmlNode[] {
  const list = LISTS[node.name];
  return (list ? node.all(list).flatMap(({ children }) => children) : node.children).filter(({ name }) =>
    MEMBER.test(name),
  );
}

/** Where a member lies, as written. One that takes another's place hides it. */
const positionOf = (node: XmlNode): string | undefined =>
  (node.value("addressOffset") ?? node.value("bitOffset") ?? node.value("lsb"))?.replace(
    /.+/,
    (text) => `@${Number(text)}`,
  );

export class Derivation {
  readonly #chains = new Map<XmlNode, readonly XmlNode[]>();
  readonly #byName = new Map<XmlNode, Map<string, XmlNode[]>>();
  readonly #below = new Map<XmlNode, Map<string, XmlNode[]>>();
  #depth = 0;

  constructor(readonly report: Report) {}

  /** The element, then its base, and so on. */
  chain(node: XmlNode): readonly XmlNode[] {
    const path = node.attributes.derivedFrom?.trim();
    if (!path) return [node];
    const known = this.#chains.get(node);
    if (known) return known;
    // Anything that comes back to it meanwhile sees it as it is written.
    this.#chains.set(node, [node]);
    if (++this.#depth > MAX_CHAIN)
      throw this.report.fault(node, `derivedFrom is chained past the limit of ${MAX_CHAIN}`);
    const base = this.#find(node, path.split(".").map(keyOf));
    const above = base ? this.chain(base) : [];
    this.#depth--;
    if (above.length > MAX_CHAIN)
      throw this.report.fault(node, `derivedFrom is chained past the limit of ${MAX_CHAIN}`);
    const circular = above.some(
      (each) =>
        each !== node &&
        this.#chains.get(each)?.length === 1 &&
        this.#find(each, each.attributes.derivedFrom?.split(".").map(keyOf) ?? []),
    );
    const subject = node.value("name") ?? node.name;
    if (!base) this.report.warn(node, `it is derived from "${path}", which is not there`, subject);
    else if (circular) this.report.warn(node, `it is derived from "${path}", which leads back to it`, subject);
    const chain = [node, ...above];
    this.#chains.set(node, chain);
    return chain;
  }

  /** A peripheral's or cluster's registers and clusters, or a register's fields. */
  members(node: XmlNode): XmlNode[] {
    const chain = this.chain(node);
    let members = ownMembers(node);
    for (const base of chain.slice(1)) {
      const hidden = new Set(members.flatMap((each) => [nameKey(each), positionOf(each) ?? nameKey(each)]));
      members = [
        ...ownMembers(base).filter((each) => !hidden.has(nameKey(each)) && !hidden.has(positionOf(each) ?? "@")),
        ...members,
      ];
    }
    return members;
  }

  #index(cache: Map<XmlNode, Map<string, XmlNode[]>>, scope: XmlNode, list: () => XmlNode[]): Map<string, XmlNode[]> {
    let index = cache.get(scope);
    if (index) return index;
    index = new Map();
    for (const node of list())
      index
        .set(nameKey(node), index.get(nameKey(node)) ?? [])
        .get(nameKey(node))
        ?.push(node);
    cache.set(scope, index);
    return index;
  }

  #follow(starts: readonly XmlNode[], steps: readonly string[]): readonly XmlNode[] {
    const named = (scope: XmlNode, step: string): XmlNode[] =>
      this.#index(this.#byName, scope, () => this.members(scope)).get(step) ?? [];
    return steps.reduce((found, step) => found.flatMap((scope) => named(scope, step)), starts);
  }

  /** By its path from the nearest scope that has it; failing that, from anywhere below one. */
  #find(node: XmlNode, steps: readonly string[]): XmlNode | undefined {
    const fits = (each: XmlNode): boolean => each !== node && each.name === node.name;
    const descendants = (scope: XmlNode): XmlNode[] =>
      ownMembers(scope).flatMap((each) => [each, ...descendants(each)]);
    const scopes: XmlNode[] = [];
    for (let scope = node.parent; scope; scope = scope.parent)
      if (scope.name === "device" || MEMBER.test(scope.name)) scopes.push(scope);
    for (const scope of scopes) {
      const found = this.#follow([scope], steps).find(fits);
      if (found) return found;
    }
    for (const scope of scopes) {
      const starts = this.#index(this.#below, scope, () => descendants(scope)).get(steps[0]) ?? [];
      const found = this.#follow(starts, steps.slice(1)).find(fits);
      if (found) return found;
    }
    return undefined;
  }
}

import { type Int, int } from "../../../runtime/jinja/values.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";
import { ExpressionError, evaluate } from "./expression.js";

const MAX_CHAIN = 100;

/** A component's parameters, and the values of expressions that use them. */
export class Parameters {
  readonly all: XmlNode[] = [];
  readonly #byKey = new Map<string, XmlNode>();
  readonly #values = new Map<XmlNode, bigint>();
  readonly #open = new Set<XmlNode>();

  constructor(
    component: XmlNode,
    readonly report: Report,
  ) {
    const gather = (node: XmlNode): void => {
      if (/^(?:module|model)?parameter$/i.test(node.name)) this.all.push(node);
      else for (const child of node.children) gather(child);
    };
    gather(component);
    // An id wins over a name, and the component's own parameter over one inside it.
    const ordered = [...this.all, ...component.all("parameters", "parameter")];
    for (const node of ordered) this.#byKey.set(node.value("name") ?? "", node);
    for (const node of ordered)
      this.#byKey.set(node.attributes.parameterId ?? node.child("value")?.attributes.id ?? "", node);
  }

  #lookUp(name: string): bigint {
    const node = this.#byKey.get(name);
    if (!node) throw new ExpressionError(`there is no parameter "${name}"`);
    const known = this.#values.get(node);
    if (known !== undefined) return known;
    if (this.#open.has(node)) throw new ExpressionError(`the parameter ${node.value("name")} depends on itself`);
    if (this.#open.size > MAX_CHAIN) throw new ExpressionError(`parameters are chained past the limit of ${MAX_CHAIN}`);
    this.#open.add(node);
    try {
      const value = this.#evaluate(node.value("value") ?? "");
      this.#values.set(node, value);
      return value;
    } finally {
      this.#open.delete(node);
    }
  }

  #evaluate(text: string): bigint {
    return this.#byKey.has(text) && /^[a-z_]/i.test(text)
      ? this.#lookUp(text)
      : evaluate(text, (name) => this.#lookUp(name));
  }

  /** The value of an element, or why it has none. */
  #try(node: XmlNode): bigint | string {
    try {
      return this.#evaluate(node.text.trim());
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return `cannot work out ${node.name} "${node.text.trim().slice(0, 80)}": ${error.message}`;
    }
  }

  /** An address, size or position, which must be right if it is there. */
  number(node: XmlNode | undefined): bigint | undefined {
    if (!node?.text.trim()) return undefined;
    const value = this.#try(node);
    if (typeof value === "bigint" && value >= 0n) return value;
    throw this.report.fault(
      node,
      `${pathOf(node)}: ${typeof value === "string" ? value : `${node.name} cannot be ${value}`}`,
    );
  }

  /** A value that the manual can do without, after a warning. */
  optional(node: XmlNode | undefined): bigint | undefined {
    const value = node?.text.trim() ? this.#try(node) : undefined;
    if (typeof value !== "string") return value;
    this.report.warn(node ?? {}, value, node && pathOf(node));
    return undefined;
  }

  /** Its value, or else its text with names in place of ids. */
  shown(node: XmlNode | undefined): Int | string {
    const text = node?.text.trim() ?? "";
    const value = node && !/^(?:"|true$|false$)/.test(text) ? this.#try(node) : "";
    if (typeof value === "bigint") return int(value);
    return text.replace(/\w+/g, (word) => this.#byKey.get(word)?.value("name") ?? word);
  }

  /** The elements at a path, less those that `isPresent` switches off. */
  present(owner: XmlNode, ...path: string[]): XmlNode[] {
    return (path.length ? owner.all(...path) : owner.children).filter(
      (node) => this.optional(node.child("isPresent")) !== 0n,
    );
  }
}

/** The names of the elements around one, for a message. */
export function pathOf(node: XmlNode): string {
  const above = node.parent?.parent?.parent ? pathOf(node.parent) : "";
  return [above, node.value("name")].filter(Boolean).join(".") || (node.parent?.value("name") ?? "");
}

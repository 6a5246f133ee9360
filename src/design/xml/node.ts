// XML as a small tree.
import type { Where } from "../../../runtime/scribble/validation/report.js";

export const NO_CHILDREN: XmlNode[] = [];
const NO_ATTRIBUTES = {};

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Names have no namespace prefix. */
export class XmlNode {
  // `declare` spares each of a file's many nodes a second pass that would set every property to undefined.
  declare readonly name: string;
  declare readonly parent: XmlNode | undefined;
  declare readonly attributes: Readonly<Record<string, string | undefined>>;
  declare readonly where: Where;
  /** With no white space at its ends. */
  declare text: string;
  declare children: XmlNode[];

  constructor(
    name: string,
    parent: XmlNode | undefined,
    attributes: XmlNode["attributes"] = NO_ATTRIBUTES,
    where?: Where,
  ) {
    this.name = name;
    this.parent = parent;
    this.attributes = attributes;
    this.where = where;
    this.text = "";
    this.children = NO_CHILDREN;
    if (parent?.children === NO_CHILDREN) parent.children = [this];
    else parent?.children.push(this);
  }

  child(name: string): XmlNode | undefined {
    const { children } = this;
    for (let at = 0; at < children.length; at++) if (children[at].name === name) return children[at];
    return undefined;
  }

  /** Every element at a path of names. */
  all(...path: string[]): XmlNode[] {
    let found: XmlNode[] = [this];
    for (const name of path) {
      const inside: XmlNode[] = [];
      for (const { children } of found) for (const child of children) if (child.name === name) inside.push(child);
      found = inside;
    }
    return found;
  }

  /** A child's text; nothing if it is missing or blank. */
  value(name: string): string | undefined {
    return this.child(name)?.text || undefined;
  }

  /** The names of the elements around it and its own, below the top one, for a message. */
  path(): string {
    const names: string[] = [];
    for (let node: XmlNode = this; node.parent?.parent; node = node.parent) names.unshift(node.value("name") ?? "");
    return names.filter(Boolean).join(".");
  }
}

// XML as a small tree.
import type { Where } from "../../../runtime/model/validation/design-report.js";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;
export const NO_ATTRIBUTES: XmlAttributes = {};

/** Says whether an element may have children of these names. */
export type IsInOrder = (name: string, childNames: readonly string[]) => boolean;

/** Their text may have markup in it, as in `Do <b>not</b> write`. */
export const PROSE_TAGS: ReadonlySet<string> = new Set(["description", "shortDescription", "displayName"]);

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Finding that a long list has no name takes a look at all of it, which must not be repeated for each of its items. */
const PATHS = new WeakMap<XmlNode, string>();

/** Names have no namespace prefix. The narrower questions spare a large file's tree from making a node for each child. */
export abstract class XmlNode {
  abstract readonly name: string;
  abstract readonly parent: XmlNode | undefined;
  abstract readonly attributes: XmlAttributes;
  abstract readonly where: Where;
  /** With no white space at its ends. */
  abstract readonly text: string;
  abstract readonly children: readonly XmlNode[];

  child(name: string): XmlNode | undefined {
    return this.children.find((child) => child.name === name);
  }

  has(name: string): boolean {
    return this.child(name) !== undefined;
  }

  /** A child's text; nothing if it is missing or blank. */
  value(name: string): string | undefined {
    return this.child(name)?.text || undefined;
  }

  childrenNamed(names: ReadonlySet<string>): XmlNode[] {
    return this.children.filter(({ name }) => names.has(name));
  }

  /** Gives a test for it and all below it, which is false only of one that is in order, with all that is inside it. */
  suspects(_isInOrder: IsInOrder): (node: XmlNode) => boolean {
    return () => true;
  }

  /** Every element at a path of names. */
  all(...path: string[]): XmlNode[] {
    let found: XmlNode[] = [this];
    for (const name of path) {
      const names = new Set([name]);
      found = found.flatMap((node) => node.childrenNamed(names));
    }
    return found;
  }

  /** The names of the elements around it and its own, below the top one, for a message. */
  path(): string {
    const { parent } = this;
    if (!parent?.parent) return "";
    const outer = PATHS.get(parent) ?? parent.path();
    PATHS.set(parent, outer);
    return [outer, this.value("name")].filter(Boolean).join(".");
  }
}

/** A node that is put together a part at a time. It becomes its parent's last child. */
export class BuiltNode extends XmlNode {
  text = "";
  children: BuiltNode[] = [];

  constructor(
    readonly name: string,
    readonly parent: BuiltNode | undefined,
    readonly attributes: XmlAttributes = NO_ATTRIBUTES,
    readonly where: Where = undefined,
  ) {
    super();
    parent?.children.push(this);
  }

  override child(name: string): BuiltNode | undefined {
    return super.child(name) as BuiltNode | undefined;
  }
}

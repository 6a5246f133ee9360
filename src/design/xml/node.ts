// XML as a small tree. No entity is ever fetched, and none that a file declares is expanded.
import sax from "sax";
import { Fault, placeIn } from "../../../runtime/jinja/fault.js";
import type { Where } from "../../../runtime/scribble/validation/report.js";
import { MAX_NESTING, type Report } from "../report.js";

const NO_CHILDREN: XmlNode[] = [];
const NO_ATTRIBUTES = {};

/** Names have no namespace prefix. */
export class XmlNode {
  text = "";
  children: XmlNode[] = NO_CHILDREN;

  constructor(
    readonly name: string,
    readonly parent: XmlNode | undefined,
    readonly attributes: Readonly<Record<string, string | undefined>> = NO_ATTRIBUTES,
    readonly where?: Where,
  ) {
    if (parent?.children === NO_CHILDREN) parent.children = [this];
    else parent?.children.push(this);
  }

  child(name: string): XmlNode | undefined {
    for (const child of this.children) if (child.name === name) return child;
    return undefined;
  }

  /** Every element at a path of names. */
  all(...path: string[]): XmlNode[] {
    return path.reduce(
      (found: XmlNode[], name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
      [this],
    );
  }

  /** A child's text; nothing if it is missing or blank. */
  value(name: string): string | undefined {
    return this.child(name)?.text.trim() || undefined;
  }

  /** The names of the elements around it and its own, below the top one, for a message. */
  path(): string {
    const names: string[] = [];
    for (let node: XmlNode = this; node.parent?.parent; node = node.parent) names.unshift(node.value("name") ?? "");
    return names.filter(Boolean).join(".");
  }
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

function attributesOf(written: Record<string, string>): Record<string, string> | undefined {
  for (const _ in written)
    return Object.fromEntries(Object.entries(written).map(([name, value]) => [local(name), value]));
  return undefined;
}

/** An `&` that starts nothing. The parser would take the markup after it for an entity's name. */
const BARE_AMPERSAND = /<!\[CDATA\[[\s\S]*?\]\]>|<!--[\s\S]*?-->|&(?![#\w.:-]+;)/g;

export function parseXml(text: string, report: Report): XmlNode {
  const parser = sax.parser(true);
  const top = new XmlNode("", undefined);
  let [open, depth] = [top, 0];
  const fault = (reason: string): Fault =>
    new Fault(reason, placeIn(report.file, text, parser.line + 1, Math.max(1, parser.column)));
  const unclosed = (): string => `<${open.name}> from line ${open.where} is not closed`;
  parser.onopentag = ({ name, attributes }) => {
    if (++depth > MAX_NESTING) throw fault(`the nesting is past the limit of ${MAX_NESTING}`);
    open = new XmlNode(local(name), open, attributesOf(attributes as Record<string, string>), parser.line + 1);
  };
  parser.onclosetag = () => {
    open = open.parent ?? top;
    depth--;
  };
  parser.ontext = parser.oncdata = (part) => {
    if (open.children === NO_CHILDREN || part.trim()) open.text += part;
  };
  const keptAsText = (): void =>
    report.warn({ where: parser.line + 1 }, '"&" starts none of XML\'s own entities here, so it is kept as text');
  parser.onerror = ({ message }) => {
    const reason = message.split("\n")[0].toLowerCase().replace(/\.$/, "");
    if (!reason.includes("entity"))
      throw fault(`not valid XML: ${/^un(?:closed root|expected close)/.test(reason) ? unclosed() : reason}`);
    keptAsText();
    parser.resume();
  };
  const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  let fed = 0;
  for (const { 0: found, index } of lines.matchAll(BARE_AMPERSAND)) {
    if (found !== "&") continue;
    parser.write(`${lines.slice(fed, index)}&amp;`);
    fed = index + 1;
    keptAsText();
  }
  parser.write(lines.slice(fed)).close();
  const [root, second] = top.children;
  if (!root || second) throw report.fault(second ?? {}, "not valid XML: a file must have one top element");
  return root;
}

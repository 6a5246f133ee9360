// Any XML, by sax, with a place for each mistake. No entity is ever fetched, and none that a file declares is expanded.

import sax from "sax";
import { Fault, placeIn } from "../../../runtime/jinja/fault.js";
import { withNewlines } from "../../files/encoding.js";
import { MAX_NESTING, type Report } from "../reading-report.js";
import { BuiltNode, localName, PROSE_TAGS, type XmlNode } from "./node.js";

function attributesOf(written: Record<string, string>): Record<string, string> | undefined {
  // The loop only asks whether there are any, without making a list for each of the many elements that have none.
  for (const _ in written)
    return Object.fromEntries(Object.entries(written).map(([name, value]) => [localName(name), value]));
  return undefined;
}

/** An `&` that starts nothing. The parser would take the markup after it for an entity's name. */
const BARE_AMPERSAND = /<!\[CDATA\[[\s\S]*?\]\]>|<!--[\s\S]*?-->|<\?[^?]*\?>|&(?![#\w.:-]+;)/g;

const BLOCK_TAGS = new Set("br p div ul ol li dl dt dd table tr pre h1 h2 h3 h4 h5 h6".split(" "));
const CELL_TAGS = new Set(["td", "th"]);

/** What a tag of HTML inside a description leaves in its text. A blank line is a break there. */
function breakAt(written: string): string {
  const name = localName(written).toLowerCase();
  if (BLOCK_TAGS.has(name)) return "\n\n";
  return CELL_TAGS.has(name) ? " " : "";
}

export function parseWithSax(text: string, report: Report): XmlNode {
  const parser = sax.parser(true);
  const top = new BuiltNode("", undefined);
  let open = top;
  let depth = 0;
  /** How many tags of markup are open inside a description. They make no elements. */
  let marks = 0;
  const fault = (reason: string): Fault =>
    new Fault(reason, placeIn(report.file, text, parser.line + 1, Math.max(1, parser.column)));
  const unclosed = (): string => `<${open.name}> from line ${open.where} is not closed`;
  parser.onopentag = ({ name, attributes }) => {
    depth++;
    if (depth > MAX_NESTING) throw fault(`the nesting is past the limit of ${MAX_NESTING}`);
    if (PROSE_TAGS.has(open.name)) {
      marks++;
      open.text += breakAt(name);
      return;
    }
    const localAttributes = attributesOf(attributes as Record<string, string>);
    open = new BuiltNode(localName(name), open, localAttributes, parser.line + 1);
  };
  parser.onclosetag = (name) => {
    depth--;
    if (marks) {
      marks--;
      open.text += breakAt(name);
      return;
    }
    open.text = open.text.trim();
    open = open.parent ?? top;
  };
  const addText = (part: string): void => {
    if (!open.children.length || part.trim()) open.text += part;
  };
  parser.ontext = addText;
  parser.oncdata = addText;
  const keptAsText = (): void =>
    report.warn(
      "bare-ampersand",
      { where: parser.line + 1 },
      '"&" starts none of XML\'s own entities here, so it is kept as text',
    );
  parser.onerror = ({ message }) => {
    const reason = message.split("\n")[0].toLowerCase().replace(/\.$/, "");
    if (!reason.includes("entity")) {
      const isUnclosed = /^un(?:closed root|expected close)/.test(reason);
      throw fault(`not valid XML: ${isUnclosed ? unclosed() : reason}`);
    }
    keptAsText();
    parser.resume();
  };
  const lines = withNewlines(text);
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

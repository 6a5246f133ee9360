// Asciidoctor has no tree below a block: its inline text is HTML. This reads that, and MathML.
import { decodeEntities } from "../../../runtime/jinja/entities.js";

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Child[];
}

export type Child = Tag | string;

const TOKEN = /<!--[\s\S]*?-->|<(\/?)([a-z][\w:-]*)((?:[^<>"']|"[^"]*"|'[^']*')*)>/gi;
const ATTRIBUTE = /([\w:-]+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s"'/]+)))?/g;
const EMPTY = /^(?:br|img|hr|input|wbr|col|meta|link)$/;

function attributesIn(text: string): Tag["attributes"] {
  const pairs = Array.from(text.matchAll(ATTRIBUTE), ([, name, ...values]) => [
    name,
    decodeEntities(values.find(Boolean) ?? ""),
  ]);
  return Object.fromEntries(pairs);
}

/** An end tag that matches no start is passed over, as a browser would. */
export function parseHtml(html: string): Child[] {
  const open: Tag[] = [{ name: "", attributes: {}, children: [] }];
  const addText = (text: string): void => {
    if (text) open[open.length - 1].children.push(decodeEntities(text));
  };
  let copied = 0;
  for (const match of html.matchAll(TOKEN)) {
    const [token, slash, writtenName, rest] = match;
    addText(html.slice(copied, match.index));
    copied = match.index + token.length;
    const isComment = !writtenName;
    if (isComment) continue;
    const name = writtenName.toLowerCase();
    if (slash) {
      const depth = open.findLastIndex((tag) => tag.name === name);
      if (depth > 0) open.length = depth;
    } else {
      const tag = { name, attributes: attributesIn(rest), children: [] };
      open[open.length - 1].children.push(tag);
      if (!EMPTY.test(name) && !rest.endsWith("/")) open.push(tag);
    }
  }
  addText(html.slice(copied));
  return open[0].children;
}

export const textIn = (child: Child): string =>
  typeof child === "string" ? child : child.children.map(textIn).join("");

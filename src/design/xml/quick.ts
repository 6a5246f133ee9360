// The XML that tools write, several times sooner than sax reads it. It gives up on anything else, mistakes included.
import { MAX_NESTING } from "../report.js";
import { localName, NO_CHILDREN, XmlNode } from "./node.js";

const OPEN_TAG =
  /([A-Za-z_][\w.:-]*)((?:[ \t\n]+[A-Za-z_][\w.:-]*[ \t\n]*=[ \t\n]*(?:"[^"<]*"|'[^'<]*'))*)[ \t\n]*(\/?)>/y;
const ATTRIBUTE = /([^ \t\n=]+)[ \t\n]*=[ \t\n]*(?:"([^"]*)"|'([^']*)')/g;
const INSTRUCTION = /<\?[A-Za-z][\w-]*(?:[ \t\n][^?]*)?\?>/y;
const ENTITIES: Readonly<Record<string, string | undefined>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
};

class Unusual extends Error {}

function entityText(entity: string): string {
  const [, decimal, hex] = /^&#(?:([1-9]\d{0,6})|x0*([1-9a-fA-F][\da-fA-F]{0,5}));$/.exec(entity) ?? [];
  const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
  const isText = code === 9 || code === 10 || code === 13 || (code >= 32 && code < 0xd800);
  const text = isText ? String.fromCharCode(code) : ENTITIES[entity];
  if (text === undefined) throw new Unusual();
  return text;
}

const unescaped = (text: string): string => (text.includes("&") ? text.replace(/&[^;&]*;?/g, entityText) : text);

function attributesIn(written: string): Record<string, string> {
  const pairs = Array.from(written.matchAll(ATTRIBUTE), ([, name, double, single]) => [
    localName(name),
    unescaped(double ?? single),
  ]);
  const attributes = Object.fromEntries(pairs);
  if (Object.keys(attributes).length < pairs.length || /hasOwnProperty|__proto__/.test(written)) throw new Unusual();
  return attributes;
}

/** The copy of a text that V8 keeps for property names, which it compares by address alone. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

interface Tag {
  /** Without any prefix. */
  readonly name: string;
  readonly closing: string;
}

class Parser {
  readonly top = new XmlNode("", undefined);
  readonly #tags = new Map<string, Tag>();
  /** Of each open element. */
  readonly #closings: string[] = [];
  #open = this.top;

  constructor(readonly text: string) {}

  #tag(written: string): Tag {
    const tag = this.#tags.get(written) ?? { name: interned(localName(written)), closing: interned(`</${written}>`) };
    this.#tags.set(written, tag);
    return tag;
  }

  #addText(part: string): void {
    const open = this.#open;
    if (open === this.top && /[^ \t\n]/.test(part)) throw new Unusual();
    if (open.children === NO_CHILDREN || part.trim()) open.text += part;
  }

  #enter(node: XmlNode, closing: string): void {
    if (this.#closings.push(closing) >= MAX_NESTING) throw new Unusual();
    this.#open = node;
  }

  /** Each of these takes the offset of a `<`, and gives the offset after what it has read. */
  #close(start: number): number {
    const closing = this.#closings.pop();
    if (!closing || !this.text.startsWith(closing, start)) throw new Unusual();
    const open = this.#open;
    open.text &&= open.text.trim();
    this.#open = open.parent ?? this.top;
    return start + closing.length;
  }

  #openInFull(start: number): number {
    OPEN_TAG.lastIndex = start + 1;
    const [all, written, attributes, empty] = OPEN_TAG.exec(this.text) ?? [];
    if (!all) throw new Unusual();
    const end = OPEN_TAG.lastIndex;
    const { name, closing } = this.#tag(written);
    const node = new XmlNode(name, this.#open, attributes ? attributesIn(attributes) : undefined, end - 1);
    if (!empty) this.#enter(node, closing);
    return end;
  }

  #openTag(start: number): number {
    const { text } = this;
    const end = text.indexOf(">", start);
    const tag = this.#tags.get(text.slice(start + 1, end));
    if (!tag || end < 0) return this.#openInFull(start);
    const node = new XmlNode(tag.name, this.#open, undefined, end);
    const next = text.indexOf("<", end);
    // Most elements hold only text.
    if (text.charCodeAt(next + 1) === 47 && text.startsWith(tag.closing, next)) {
      node.text = unescaped(text.slice(end + 1, next)).trim();
      return next + tag.closing.length;
    }
    this.#enter(node, tag.closing);
    return end + 1;
  }

  #other(start: number): number {
    const { text } = this;
    INSTRUCTION.lastIndex = start;
    if (INSTRUCTION.test(text)) return INSTRUCTION.lastIndex;
    if (text.startsWith("<!--", start)) {
      const end = text.indexOf("--", start + 4);
      if (end < 0 || text[end + 2] !== ">") throw new Unusual();
      return end + 3;
    }
    const end = text.startsWith("<![CDATA[", start) ? text.indexOf("]]>", start) : -1;
    if (end < 0 || this.#open === this.top) throw new Unusual();
    this.#addText(text.slice(start + 9, end));
    return end + 3;
  }

  parse(): void {
    const { text } = this;
    for (let at = 0; at < text.length; ) {
      let start = at;
      let code = text.charCodeAt(start);
      while (code === 32 || code === 10 || code === 9) code = text.charCodeAt(++start);
      if (code !== 60) start = text.indexOf("<", start);
      if (start < 0) start = text.length;
      if (start > at && (code !== 60 || this.#open.children === NO_CHILDREN))
        this.#addText(this.#open === this.top ? text.slice(at, start) : unescaped(text.slice(at, start)));
      if (start === text.length) break;
      const kind = text.charCodeAt(start + 1);
      if (kind === 47) at = this.#close(start);
      else at = kind === 33 || kind === 63 ? this.#other(start) : this.#openTag(start);
    }
    if (this.#closings.length || this.top.children.length !== 1) throw new Unusual();
  }
}

/** Lines must end in `\n` alone. Each node's `where` is the offset of the end of its tag. */
export function parseQuickly(text: string): XmlNode | undefined {
  const parser = new Parser(text);
  try {
    parser.parse();
    return parser.top.children[0];
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

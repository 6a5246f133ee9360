// The XML that tools write, several times sooner than sax reads it. It gives up on anything else, mistakes included.
import { MAX_NESTING } from "../reading-report.js";
import { FlatNode, FlatTree } from "./flat-tree.js";
import { localName, PROSE_TAGS, type XmlNode } from "./node.js";
import { attributesIn, UnusualXml, unescaped } from "./xml-escapes.js";
import { PiecedText, type XmlPiece } from "./xml-pieces.js";

const OPEN_TAG =
  /([A-Za-z_][\w.:-]*)((?:[ \t\n]+[A-Za-z_][\w.:-]*[ \t\n]*=[ \t\n]*(?:"[^"<]*"|'[^'<]*'))*)[ \t\n]*(\/?)>/y;
const NEXT_BLANKS = /[ \t\n]*/y;
const INSTRUCTION = /<\?[A-Za-z][\w-]*(?:[ \t\n][^?]*)?\?>/y;

const EXCLAMATION = 33;
const SLASH = 47;
const LESS_THAN = 60;
const QUESTION = 63;

/** The copy of a text that V8 keeps for property names, which it compares by address alone. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

/** A tag as the file writes it. */
interface OpenTag {
  /** Its number in the tree. */
  readonly number: number;
  readonly name: string;
  readonly opening: string;
  readonly closing: string;
  /** The tag that came next the last time, and most likely will again. */
  follower: OpenTag | undefined;
}

/** The place of a nameless element that holds the file's. */
const TOP = 0;

class QuickXmlParser {
  readonly tree: FlatTree;
  readonly #tags = new Map<string, OpenTag>();
  /** Of each open element: its tag, and its parent's place. */
  readonly #openTags: OpenTag[] = [];
  readonly #parents: number[] = [];
  /** The piece that is being read. Offsets here count from its start, and those in the tree from the file's. */
  text = "";
  base = 0;
  #open = TOP;
  #lastTag: OpenTag | undefined;
  /** The offset of the next `&`. */
  #ampersand = -1;
  /** False if no text has come since the last closing tag. */
  #hasText = false;

  constructor(source: PiecedText) {
    this.tree = new FlatTree(source);
    this.tree.add(this.tree.addTag(""), 0, 0);
  }

  #tag(written: string): OpenTag {
    const known = this.#tags.get(written);
    if (known) return known;
    const name = interned(localName(written));
    const tag = {
      number: this.tree.addTag(name),
      name,
      opening: interned(`<${written}>`),
      closing: interned(`</${written}>`),
      follower: undefined,
    };
    this.#tags.set(written, tag);
    return tag;
  }

  #addText(part: string): void {
    if (this.#open === TOP && /[^ \t\n]/.test(part)) throw new UnusualXml();
    if (this.tree.isLast(this.#open) || part.trim()) this.tree.addText(this.#open, part);
    this.#hasText = true;
  }

  #enter(place: number, tag: OpenTag): void {
    this.#openTags.push(tag);
    if (this.#openTags.length >= MAX_NESTING) throw new UnusualXml();
    this.#parents.push(this.#open);
    this.#open = place;
  }

  #findAmpersand(from: number): void {
    const found = this.text.indexOf("&", from);
    this.#ampersand = found < 0 ? this.text.length : found;
  }

  /** Each of these takes the offset of a `<`, and gives the offset after what it has read. */
  #close(start: number): number {
    const tag = this.#openTags.pop();
    if (!tag || !this.text.startsWith(tag.closing, start)) throw new UnusualXml();
    if (PROSE_TAGS.has(tag.name) && !this.tree.isLast(this.#open)) throw new UnusualXml();
    this.tree.close(this.#open);
    this.#hasText = false;
    this.#open = this.#parents.pop() ?? TOP;
    return start + tag.closing.length;
  }

  #openInFull(start: number): number {
    OPEN_TAG.lastIndex = start + 1;
    const [all, written, attributes, empty] = OPEN_TAG.exec(this.text) ?? [];
    if (!all) throw new UnusualXml();
    const end = OPEN_TAG.lastIndex;
    const tag = this.#tag(written);
    const place = this.tree.add(tag.number, this.base + end, this.base + end);
    if (attributes) this.tree.attributes.set(place, attributesIn(attributes));
    if (!empty) this.#enter(place, tag);
    return end;
  }

  /** Nothing if it is new, or has attributes. A right guess spares cutting out its name and looking that up. */
  #knownTagAt(start: number): OpenTag | undefined {
    const { text } = this;
    const last = this.#lastTag;
    let tag = last?.follower;
    if (!tag || !text.startsWith(tag.opening, start)) {
      const end = text.indexOf(">", start);
      tag = end < 0 ? undefined : this.#tags.get(text.slice(start + 1, end));
      if (last) last.follower = tag;
    }
    this.#lastTag = tag;
    return tag;
  }

  #openTag(start: number): number {
    const { text, base, tree } = this;
    const tag = this.#knownTagAt(start);
    if (!tag) return this.#openInFull(start);
    const end = start + tag.opening.length;
    const next = text.indexOf("<", end);
    if (this.#ampersand < end) this.#findAmpersand(end);
    // Most elements hold only text.
    if (text.charCodeAt(next + 1) === SLASH && text.startsWith(tag.closing, next) && this.#ampersand > next) {
      tree.add(tag.number, base + end, base + next);
      return next + tag.closing.length;
    }
    this.#enter(tree.add(tag.number, base + end, base + end), tag);
    return end;
  }

  #instructionCommentOrCdata(start: number): number {
    const { text } = this;
    INSTRUCTION.lastIndex = start;
    if (INSTRUCTION.test(text)) return INSTRUCTION.lastIndex;
    if (text.startsWith("<!--", start)) {
      const end = text.indexOf("--", start + 4);
      if (end < 0 || text[end + 2] !== ">") throw new UnusualXml();
      return end + 3;
    }
    const end = text.startsWith("<![CDATA[", start) ? text.indexOf("]]>", start) : -1;
    if (end < 0 || this.#open === TOP) throw new UnusualXml();
    this.#addText(text.slice(start + 9, end));
    return end + 3;
  }

  #parsePiece({ text, base }: XmlPiece): void {
    this.text = text;
    this.base = base;
    this.#ampersand = -1;
    let at = 0;
    while (at < text.length) {
      NEXT_BLANKS.lastIndex = at;
      NEXT_BLANKS.test(text);
      let start = NEXT_BLANKS.lastIndex;
      const isBlank = text.charCodeAt(start) === LESS_THAN;
      if (!isBlank) start = text.indexOf("<", start);
      if (start < 0) start = text.length;
      const kind = text.charCodeAt(start + 1);
      const isTag = kind !== EXCLAMATION && kind !== QUESTION;
      // Blanks count only between the parts of a text.
      if (start > at && (!isBlank || !isTag || this.#hasText)) {
        const written = text.slice(at, start);
        this.#addText(this.#open === TOP ? written : unescaped(written));
      }
      if (start === text.length) break;
      if (kind === SLASH) at = this.#close(start);
      else if (isTag) at = this.#openTag(start);
      else at = this.#instructionCommentOrCdata(start);
    }
  }

  parse(): void {
    for (const piece of this.tree.source.pieces) this.#parsePiece(piece);
    if (this.#openTags.length) throw new UnusualXml();
    this.tree.close(TOP);
  }
}

/** Lines must end in `\n` alone. It gives up if one of the texts ends inside a tag, a comment or the like. */
export function parseQuickly(texts: readonly string[]): XmlNode | undefined {
  const parser = new QuickXmlParser(new PiecedText(texts));
  try {
    parser.parse();
    const { children } = new FlatNode(parser.tree, TOP);
    return children.length === 1 ? children[0] : undefined;
  } catch (error) {
    if (error instanceof UnusualXml) return undefined;
    throw error;
  }
}

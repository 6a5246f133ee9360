// Descriptions in Markdown, which may have RDLFormatCode in it as well. They become what format-code.ts makes of that.
import MarkdownIt, { type Token } from "markdown-it";
import type { MarkedLines } from "../../../runtime/tables/marked-lines.js";
import { rowsAsLines, type Span } from "../../../runtime/tables/table-data.js";
import {
  addTagged,
  type DescribedSubject,
  FormatCodeReader,
  finishedText,
  textOf,
  tidied,
  withoutIndex,
} from "./format-code.js";

/** HTML is not parsed, so it stays text. */
const PARSER = new MarkdownIt({ html: false });
const STYLE_TAGS: Readonly<Record<string, string | undefined>> = { strong: "b", em: "i" };
/** Stands for `[*]` while Markdown is parsed, where two of them would be emphasis. */
const ITEM_MARK = "\ufdd0";
const HTML_BREAK = /<br ?\/?>/gi;
const WEB_ADDRESS = /^(?:https?|ftp|mailto):/i;
const INDENT = 3;

/** The unseen character keeps them from being trimmed off a line. */
const spacesOf = (count: number): string => (count ? `\u2060${"\u00a0".repeat(count)}` : "");

/** A string's first line follows its quote. The others lose the indent that they share. */
function dedented(text: string): string {
  const [first, ...rest] = text.replaceAll("\t", "    ").split("\n");
  const indents = rest.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const shared = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  return [first.trimStart(), ...rest.map((line) => line.slice(shared))].join("\n");
}

const restored = (text: string): string => withoutIndex(text.replaceAll(ITEM_MARK, "[*]"));

function addStyled(formatter: FormatCodeReader, tag: string, text: string): void {
  formatter.addTag("", false, tag, undefined);
  formatter.addText(restored(text));
  formatter.addTag("", true, tag, undefined);
}

/** A link that leads nowhere in a manual keeps its address as text. */
function addLinkEnd(formatter: FormatCodeReader, address: string): void {
  if (WEB_ADDRESS.test(address)) formatter.addTag("", true, "url", undefined);
  else if (address) formatter.addText(` (${PARSER.normalizeLinkText(address)})`);
}

function addInline(formatter: FormatCodeReader, tokens: readonly Token[], source: string): void {
  let address = "";
  for (const token of tokens) {
    const { type, tag, content, nesting } = token;
    const style = STYLE_TAGS[tag];
    if (style) formatter.addTag("", nesting < 0, style, undefined);
    else if (type === "text") addTagged(formatter, restored(content).replace(HTML_BREAK, "\n"), source);
    else if (type === "code_inline") addStyled(formatter, "code", content);
    else if (type === "softbreak") formatter.addText(" ");
    else if (type === "hardbreak") formatter.addText("\n");
    else if (type === "image") formatter.addText(restored(content || (token.attrGet("src") ?? "")));
    else if (type === "link_close") addLinkEnd(formatter, address);
    else if (type === "link_open") {
      address = token.attrGet("href") ?? "";
      if (WEB_ADDRESS.test(address)) formatter.addTag("", false, "url", address);
    } else if (tag === "s") formatter.addText("~~");
  }
}

/** The tokens are those between a table's first and last. */
function tableOf(tokens: readonly Token[], subject: DescribedSubject): Span {
  const all: Span[][][] = [];
  for (const { type, children, content } of tokens) {
    if (type === "tr_open") all.push([]);
    if (type !== "inline") continue;
    const cell = new FormatCodeReader(subject);
    addInline(cell, children ?? [], content);
    all[all.length - 1].push(tidied(cell.lines.flatMap((line) => [...line, " "])));
  }
  const [head, ...rows] = all;
  const text = rowsAsLines({ head, rows }, "; ").map(textOf).join("");
  return { kind: "table", text, head, rows };
}

class BlockWalk {
  /** The next number of each open list; nothing for one with bullets. */
  readonly #lists: (number | undefined)[] = [];
  #isAfterBullet = false;

  constructor(
    readonly formatter: FormatCodeReader,
    readonly source: string,
  ) {}

  #startLine(): void {
    if (!this.#isAfterBullet) this.formatter.addText(`\n${spacesOf(INDENT * this.#lists.length)}`);
    this.#isAfterBullet = false;
  }

  #startItem(): void {
    const depth = this.#lists.length - 1;
    const number = this.#lists[depth];
    if (number !== undefined) this.#lists[depth] = number + 1;
    this.formatter.addText(`\n${spacesOf(INDENT * depth)}${number === undefined ? "•" : `${number}.`} `);
    this.#isAfterBullet = true;
  }

  #addListing(text: string): void {
    for (const line of text.split("\n").filter((each) => each.trim())) {
      this.#startLine();
      addStyled(
        this.formatter,
        "code",
        line.replace(/^ +| {2,}/g, (spaces) => spacesOf(spaces.length)),
      );
    }
  }

  walk(tokens: readonly Token[]): void {
    const { formatter } = this;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const { type } = token;
      if (type === "bullet_list_open") this.#lists.push(undefined);
      else if (type === "ordered_list_open") this.#lists.push(Number(token.attrGet("start") ?? 1));
      else if (type === "bullet_list_close" || type === "ordered_list_close") this.#lists.pop();
      else if (type === "list_item_open") this.#startItem();
      else if (type === "heading_open" || type === "heading_close")
        formatter.addTag("", token.nesting < 0, "b", undefined);
      else if (type === "fence" || type === "code_block") this.#addListing(token.content);
      else if (type === "inline") {
        this.#startLine();
        addInline(formatter, token.children ?? [], this.source);
      } else if (type === "table_open") {
        const start = at;
        while (tokens[at].type !== "table_close") at++;
        formatter.lines.push([tableOf(tokens.slice(start, at), formatter.subject)]);
      }
    }
  }
}

export function markdownText(written: string, subject: DescribedSubject, marked: MarkedLines): string {
  const source = dedented(written).replaceAll("[*]", ITEM_MARK);
  const formatter = new FormatCodeReader(subject);
  new BlockWalk(formatter, source).walk(PARSER.parse(source, {}));
  return finishedText(formatter, marked);
}

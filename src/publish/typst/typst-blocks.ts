import { mark } from "../marks.js";
import { iconAsImage, iconHandler } from "../prose/icons.js";
import type { Handler } from "../prose/nodes.js";
import { bare } from "./front-and-back.js";
// Asciidoctor's blocks as Typst. Each gives statements; what is inside a line stays HTML until its block takes it.

import { lookupTable } from "../../../runtime/lookup-table.js";
import { escapeXml, textOfHtml } from "../html-text.js";
import { type Manual, warnAt } from "../manual.js";
import { numberOf } from "../manual-structure.js";
import { tablesIn } from "../prose/convert.js";
import { formulaOf, toMathMl } from "../prose/math.js";
import type { Handlers, List, ListItem, ProseNode, ProseTable } from "../prose/nodes.js";
import { checkboxOf, titleOfBlock } from "../prose/nodes.js";
import { joined, quoted, statements, type TypstCode } from "./code.js";
import { proseTableCode } from "./prose-tables.js";
import type { InlineTypst } from "./typst-inline.js";

const NUMBERINGS = lookupTable({
  loweralpha: "a.",
  upperalpha: "A.",
  lowerroman: "i.",
  upperroman: "I.",
  lowergreek: "α.",
});
const ROLE_CALLS = lookupTable({
  "text-center": "align.with(center)",
  "text-right": "align.with(right)",
  lead: "big",
  big: "big",
  small: "small",
});
const DEEPEST_HEADING = 6;

/** A heading as a bookmark or a running head has it. */
const wordsOnly = (html: string): string => textOfHtml(bare(html)).replaceAll("\u200b", "");

class Blocks {
  constructor(
    readonly manual: Manual,
    readonly inline: InlineTypst,
  ) {}

  /** Its id, and its title. */
  head(node: ProseNode): TypstCode {
    const title = titleOfBlock(node);
    return joined([this.inline.anchor(node.id), title && `caption(${this.inline.fromHtml(title)})`]);
  }

  titled(node: ProseNode, body: TypstCode): TypstCode {
    if (node.hasTitle()) return `above(${this.head(node)});${body}`;
    return node.id ? `${this.head(node)};${body}` : body;
  }

  /** Its blocks, or its one paragraph. */
  async content(node: ProseNode): Promise<TypstCode> {
    const content = await node.content();
    return node.contentModel === "compound" ? statements(content) : this.inline.fromHtml(content);
  }

  async paragraph(node: ProseNode): Promise<TypstCode> {
    const head = this.titled(node, "");
    const text = `${this.inline.fromHtml(await node.content())};parbreak()`;
    const calls = (node.role ?? "").split(" ").flatMap((role) => ROLE_CALLS[role] ?? []);
    const styled = calls.reduce((code, call) => `${call}({${code}})`, text);
    return head + styled;
  }

  async section(node: ProseNode): Promise<TypstCode> {
    const html = numberOf(node) + (node.title ?? "");
    const isChapter = node.level <= 1 && node.getParent()?.context !== "table_cell" && !node.document.parentDocument;
    const level = Math.min(DEEPEST_HEADING, Math.max(1, node.level));
    const isBook = node.document.attributes.doctype === "book";
    const start = isChapter ? `chapter(${quoted(wordsOnly(html))},${isBook});` : "";
    const bookmark = `listed(${level},${quoted(wordsOnly(html))})`;
    const title = joined([this.inline.anchor(node.id), bookmark, this.inline.fromHtml(html)]);
    const content = await node.content();
    return `${start}heading(level:${level},${title})\n${content}`;
  }

  floatingTitle(node: ProseNode): TypstCode {
    const level = Math.min(DEEPEST_HEADING, Math.max(2, node.level));
    const title = joined([this.inline.anchor(node.id), this.inline.fromHtml(node.title)]);
    return `heading(level:${level},bookmarked:false,${title})`;
  }

  async headAndContent(node: ProseNode): Promise<TypstCode> {
    const head = this.head(node);
    const content = await this.content(node);
    return joined([head, content]);
  }

  async admonition(node: ProseNode): Promise<TypstCode> {
    const isGrave = /^(?:warning|caution|important)$/.test(node.attributes.name ?? "");
    const label = this.inline.fromHtml(node.attributes.textlabel);
    const body = await this.headAndContent(node);
    return `admonition(${isGrave},${label},${body})`;
  }

  async item(item: ListItem | null, mark = ""): Promise<TypstCode> {
    if (!item) return '""';
    const text = item.hasText() ? this.inline.fromHtml(mark + item.text) : "";
    const anchor = this.inline.anchor(item.id);
    const blocks = item.blocks.length ? ["parbreak()", statements(await item.content())] : [];
    return joined([anchor, text, ...blocks]);
  }

  async items(list: List, markOf: (item: ListItem) => string = () => ""): Promise<string> {
    const items: TypstCode[] = [];
    for (const item of list.getItems() as ListItem[]) items.push(await this.item(item, markOf(item)));
    return items.join(",");
  }

  async bulleted(node: List): Promise<TypstCode> {
    const head = this.titled(node, "");
    const isBare = /^(?:none|no-bullet|unstyled|bibliography)$/.test(node.style ?? "") || node.hasOption("checklist");
    const marker = isBare ? "marker:[]," : "";
    const items = await this.items(node, checkboxOf);
    return `${head}list(${marker}${items})`;
  }

  async numbered(node: List, numbering = NUMBERINGS[node.style ?? ""] ?? "1."): Promise<TypstCode> {
    const head = this.titled(node, "");
    const start = Number(node.attributes.start);
    const settings =
      (start >= 0 && Number.isInteger(start) ? `start:${start},` : "") +
      (node.hasOption("reversed") ? "reversed:true," : "");
    return `${head}enum(numbering:"${numbering}",${settings}${await this.items(node)})`;
  }

  async described(node: List): Promise<TypstCode> {
    const head = this.titled(node, "");
    const share = node.style === "horizontal" ? 0.35 : 0.9;
    const entries: TypstCode[] = [];
    for (const [terms, description] of node.getItems() as [ListItem[], ListItem | null][]) {
      const words = joined(terms.map((term, at) => (at ? "linebreak();" : "") + this.inline.fromHtml(term.text)));
      const meaning = await this.inline.within(share, () => this.item(description));
      entries.push(`(${words},${meaning})`);
    }
    return `${head}${node.style === "horizontal" ? "side-by-side" : "definitions"}(${entries.join(",")})`;
  }

  async quote(node: ProseNode, isVerse: boolean): Promise<TypstCode> {
    const head = this.titled(node, "");
    const body = isVerse ? this.inline.fromHtml(await node.content(), true) : await this.content(node);
    const { attribution, citetitle } = node.attributes;
    const source = [attribution && `— ${attribution}`, citetitle && `<cite>${citetitle}</cite>`]
      .filter(Boolean)
      .join("<br>");
    return `${head}quoted(${body},${source ? this.inline.fromHtml(source) : "none"})`;
  }

  picture(node: ProseNode): TypstCode {
    const { target = "", alt = "", pdfwidth, scaledwidth, width, height, align } = node.attributes;
    const anchor = this.inline.anchor(node.id);
    const wantedWidth = `${pdfwidth ?? scaledwidth ?? width ?? ""}`;
    const picture = this.inline.pictures.inText(target, textOfHtml(alt), wantedWidth, `${height ?? ""}`);
    const caption = node.hasTitle() ? `caption(${this.inline.fromHtml(node.captionedTitle())})` : "";
    const side = align === "left" || align === "right" ? align : "center";
    return `pictured(${side},${joined([anchor, picture, caption])})`;
  }

  async equation(node: ProseNode): Promise<TypstCode> {
    const math = await toMathMl(node, this.manual);
    if (math) return this.titled(node, this.inline.fromHtml(math));
    const formula = await formulaOf(node);
    return this.titled(node, `listing(${quoted(formula)})`);
  }

  film(node: ProseNode): TypstCode {
    warnAt(this.manual, "pdf", `a PDF cannot play ${node.context}, so it is left out`, `${node.context}::`);
    return this.head(node);
  }
}

/** A part of the book may end after a block that is in no other. */
function thenCut(handler: Handler): Handler {
  return async (node, standard) => {
    const code = await handler(node, standard);
    return code.replaceAll(mark("cut"), "") + mark("cut");
  };
}

export function blockHandlers(manual: Manual, inline: InlineTypst): Handlers {
  const blocks = new Blocks(manual, inline);
  const verbatim = async (node: ProseNode): Promise<TypstCode> =>
    `${blocks.titled(node, "")}listing(${inline.fromHtml(await node.content(), true)})`;
  const compound = (call: string) => async (node: ProseNode) =>
    `${blocks.titled(node, "")}${call}(${await blocks.content(node)})`;
  const whole: Handlers = {
    paragraph: (node) => blocks.paragraph(node),
    listing: verbatim,
    literal: verbatim,
    example: compound("block"),
    open: compound("block"),
    sidebar: async (node) => `sidebar(${await blocks.headAndContent(node)})`,
    admonition: (node) => blocks.admonition(node),
    quote: (node) => blocks.quote(node, false),
    verse: (node) => blocks.quote(node, true),
    ulist: (node) => blocks.bulleted(node as List),
    olist: (node) => blocks.numbered(node as List),
    colist: (node) => blocks.numbered(node as List, "(1)"),
    dlist: (node) => blocks.described(node as List),
    table: (node) => proseTableCode(node as ProseTable, blocks.head(node), inline),
    image: (node) => blocks.picture(node),
    stem: (node) => blocks.equation(node),
    video: (node) => blocks.film(node),
    audio: (node) => blocks.film(node),
    thematic_break: () => "rule()",
    pass: async (node, standard) =>
      tablesIn(node)
        ? `${inline.anchor(node.attributes.anchor)}\n${await standard()}`
        : `${inline.fromHtml(await node.content())};parbreak()`,
  };
  return {
    ...Object.fromEntries(Object.entries(whole).map(([name, handler]) => [name, thenCut(handler)])),
    embedded: (node) => node.content(),
    section: (node) => blocks.section(node),
    floating_title: (node) => blocks.floatingTitle(node),
    // Inside another block, Typst allows no `pagebreak`.
    page_break: () => "colbreak(weak:true)",
    inline_image: iconHandler(manual, iconAsImage),
    inline_footnote(node) {
      const name = node.type === "xref" ? node.target : node.id;
      return `<footnote${name ? ` name="${escapeXml(name)}"` : ""}>${node.text ?? ""}</footnote>`;
    },
  };
}

// Asciidoctor's blocks as Markdown. Each ends in a blank line. Inside a table's cell they stay HTML, for the cell to take.

import type { Align } from "../../../runtime/tables/table-data.js";
import { textOfHtml } from "../html-text.js";
import { type Manual, warnAt } from "../manual.js";
import { withoutLinks } from "../manual-structure.js";
import { tablesIn } from "../prose/convert.js";
import { formulaOf, toMathMl } from "../prose/math.js";
import type { Handler, Handlers, List, ListItem, ProseCell, ProseNode, ProseTable } from "../prose/nodes.js";
import { checkboxOf, titleOfBlock } from "../prose/nodes.js";
import { addressOf, asHeading, escapeLineStarts, escapeMarkdown, fenced, withSingleBlanks } from "./markdown-escape.js";
import { BREAK, type InlineMarkdown, joinPieces, latexIn } from "./markdown-inline.js";
import { anchorLines, anchorTag, headingMark } from "./markdown-marks.js";
import { type PipeRow, pipeBody, pipeHead } from "./pipe-table.js";

/** Python's Markdown needs this much before what is inside an item. */
const INDENT = "    ";
const LISTS = ["ulist", "olist", "colist", "dlist"];
const NESTING = ["list_item", "quote", "admonition", "sidebar"];

export const bold = (markdown: string): string => joinPieces([{ style: "strong", inner: markdown }]);
const block = (markdown: string): string => (markdown ? `${markdown}\n\n` : "");
const paragraph = (markdown: string): string => block(escapeLineStarts(markdown));
const quoted = (markdown: string): string =>
  block(withSingleBlanks(markdown).trim().replace(/^/gm, "> ").replace(/^> $/gm, ">"));

function isNested(node: ProseNode): boolean {
  for (let outer = node.getParent(); outer && outer.context !== "document"; outer = outer.getParent())
    if (NESTING.includes(outer.context)) return true;
  return false;
}

class MarkdownBlocks {
  readonly manual: Manual;
  readonly isMyst: boolean;

  constructor(readonly inline: InlineMarkdown) {
    this.manual = inline.manual;
    this.isMyst = inline.flavour === "myst";
  }

  anchor(node: ProseNode): string {
    return anchorLines([node.id], this.inline.flavour);
  }

  title(node: ProseNode): string {
    return node.hasTitle() ? paragraph(bold(this.inline.onOneLine(titleOfBlock(node)))) : "";
  }

  head(node: ProseNode): string {
    return this.anchor(node) + this.title(node);
  }

  /** Its blocks, or its one paragraph. */
  async content(node: ProseNode): Promise<string> {
    const content = await node.content();
    return node.contentModel === "compound" ? content : paragraph(this.inline.fromHtml(content));
  }

  async section(node: ProseNode): Promise<string> {
    const html = node.title ?? "";
    const ids = [node.id, ...Array.from(html.matchAll(/<(?:a|span) id="([^"]*)"/g), ([, id]) => id)];
    const title = asHeading(this.inline.onOneLine(withoutLinks(html)));
    return `${anchorLines(ids, this.inline.flavour)}${headingMark(node.level)} ${title}\n\n${await node.content()}`;
  }

  /** Python's Markdown has no fence inside another block, and MDX no indented code. */
  async listing(node: ProseNode): Promise<string> {
    const text = this.manual.origins.unmarked(textOfHtml(await node.content()));
    const language = /^[\w+#-]+$/.exec(node.attributes.language ?? "")?.[0] ?? "text";
    if (this.isMyst || !isNested(node)) return this.head(node) + block(fenced(language, text));
    return this.head(node) + block(`<pre><code>${escapeMarkdown(text).replaceAll("\n", "&#10;")}</code></pre>`);
  }

  async admonition(node: ProseNode): Promise<string> {
    const label = this.inline.onOneLine(node.attributes.textlabel);
    const content = this.title(node) + (await this.content(node));
    if (!this.isMyst) return this.anchor(node) + quoted(block(bold(label)) + content);
    return (
      this.anchor(node) + block(fenced(`{admonition} ${label}`, `:class: ${node.attributes.name}\n\n${content.trim()}`))
    );
  }

  async quote(node: ProseNode, isVerse: boolean): Promise<string> {
    const body = isVerse
      ? paragraph(this.inline.fromHtml((await node.content()).replaceAll("\n", "<br>\n")))
      : await this.content(node);
    const source = [node.attributes.attribution, node.attributes.citetitle].filter(Boolean).join(", ");
    return this.head(node) + quoted(body + (source && paragraph(`— ${this.inline.fromHtml(source)}`)));
  }

  async #item(marker: string, lead: string, item: ListItem | null): Promise<string> {
    const anchor = item?.id ? anchorTag(item.id) : "";
    const text = item?.hasText() ? this.inline.fromHtml(item.text) : "";
    const blocks = item?.blocks.length ? await item.content() : "";
    const body = (paragraph(anchor + lead + text) + blocks).trim();
    const indent = " ".repeat(Math.max(INDENT.length, marker.length + 1));
    return `${marker.padEnd(indent.length)}${body.replace(/\n(?=.)/g, `\n${indent}`)}\n${blocks && "\n"}`;
  }

  /** Two lists with only a blank line between them would be one. */
  #list(node: ProseNode, items: readonly string[]): string {
    const siblings = node.getParent()?.blocks ?? [];
    const isBeforeList = LISTS.includes(siblings[siblings.indexOf(node) + 1]?.context);
    const comment = this.isMyst ? "% end of list" : "[//]: # (end of list)";
    return this.head(node) + block(items.join("").trimEnd()) + (isBeforeList ? block(comment) : "");
  }

  async list(node: List): Promise<string> {
    const start = Number(/^\d{1,8}$/.exec(node.attributes.start ?? "")?.[0] ?? 1);
    const items: string[] = [];
    for (const [at, item] of (node.getItems() as ListItem[]).entries())
      items.push(await this.#item(node.context === "ulist" ? "-" : `${start + at}.`, checkboxOf(item), item));
    return this.#list(node, items);
  }

  async described(node: List): Promise<string> {
    const items: string[] = [];
    for (const [terms, description] of node.getItems() as [ListItem[], ListItem | null][]) {
      const words = terms.map((term) => bold(this.inline.onOneLine(term.text))).join(", ");
      items.push(await this.#item("-", description?.hasText() ? `${words}: ` : words, description));
    }
    return this.#list(node, items);
  }

  async #cell(cell: ProseCell, inHead: boolean): Promise<string> {
    if (inHead) return this.inline.onOneLine(cell.text);
    if (cell.style === "literal") return this.inline.onOneLine(`<pre>${cell.text}</pre>`);
    const content = await cell.content();
    const text =
      typeof content === "string"
        ? this.inline.onOneLine(content)
        : content.map((html) => this.inline.onOneLine(html)).join(BREAK);
    return cell.style === "header" ? bold(text) : text;
  }

  async #rows(rows: readonly ProseCell[][], inHead: boolean): Promise<PipeRow[]> {
    const found: PipeRow[] = [];
    for (const row of rows) {
      const cells = [];
      for (const cell of row)
        cells.push({ text: await this.#cell(cell, inHead), colspan: cell.colspan ?? 1, rowspan: cell.rowspan ?? 1 });
      found.push(cells);
    }
    return found;
  }

  async table(node: ProseTable): Promise<string> {
    const { columns, rows } = node;
    if (!columns.length) return this.head(node);
    const aligns = columns.map(({ attributes }) => (attributes.halign ?? "left") as Align);
    const head = await this.#rows(rows.head, true);
    const body = await this.#rows([...rows.body, ...rows.foot], false);
    return `${this.head(node)}${pipeHead(head, aligns)}${pipeBody(body, aligns.length)}\n`;
  }

  picture(node: ProseNode): string {
    const { target = "", alt = "", link } = node.attributes;
    const picture = this.inline.picture(target, this.manual.origins.unmarked(textOfHtml(alt)));
    return this.anchor(node) + block(link ? `[${picture}](${addressOf(link)})` : picture) + this.title(node);
  }

  async equation(node: ProseNode): Promise<string> {
    const math = await toMathMl(node, this.manual);
    if (!math) return this.head(node) + block(fenced("text", await formulaOf(node)));
    return this.head(node) + block(fenced(this.isMyst ? "{math}" : "math", latexIn(math)));
  }

  film(node: ProseNode): string {
    warnAt(
      this.manual,
      "output-format",
      `Markdown cannot play ${node.context}, so it is left out`,
      `${node.context}::`,
    );
    return block(this.head(node).trim());
  }
}

export function markdownHandlers(inline: InlineMarkdown): Handlers {
  const blocks = new MarkdownBlocks(inline);
  const compound: Handler = async (node) => blocks.head(node) + (await blocks.content(node));
  const own: Handlers = {
    embedded: (node) => node.content(),
    section: (node) => blocks.section(node),
    floating_title: (node) => blocks.anchor(node) + paragraph(bold(inline.onOneLine(node.title))),
    paragraph: compound,
    example: compound,
    open: compound,
    listing: (node) => blocks.listing(node),
    literal: (node) => blocks.listing(node),
    sidebar: async (node) => blocks.anchor(node) + quoted(blocks.title(node) + (await blocks.content(node))),
    admonition: (node) => blocks.admonition(node),
    quote: (node) => blocks.quote(node, false),
    verse: (node) => blocks.quote(node, true),
    ulist: (node) => blocks.list(node as List),
    olist: (node) => blocks.list(node as List),
    colist: (node) => blocks.list(node as List),
    dlist: (node) => blocks.described(node as List),
    table: (node) => blocks.table(node as ProseTable),
    image: (node) => blocks.picture(node),
    stem: (node) => blocks.equation(node),
    video: (node) => blocks.film(node),
    audio: (node) => blocks.film(node),
    // Sphinx refuses a rule at the end of a section.
    thematic_break: () => block("<hr />"),
    page_break: () => "",
    pass: async (node, standard) =>
      tablesIn(node)
        ? anchorLines([node.attributes.anchor], inline.flavour) + block(await standard())
        : paragraph(inline.fromHtml(await node.content())),
  };
  const outsideCells =
    (handler: Handler): Handler =>
    (node, standard) =>
      node.document.parentDocument ? standard() : handler(node, standard);
  return Object.fromEntries(Object.entries(own).map(([name, handler]) => [name, outsideCells(handler)]));
}

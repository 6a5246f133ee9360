// Inline text as Markdown. A table's cell is inline text too, so its lists and paragraphs come this way.
import { type Manual, warnAt } from "../manual.js";
import type { PictureFiles } from "../picture-files.js";
import { type Child, type HtmlTag, parseHtml, textIn } from "../prose/html-tree.js";
import { addressOf, codeSpan, codeTag, escapeMarkdown } from "./markdown-escape.js";
import { anchorTag, type Flavour, linkMark } from "./markdown-marks.js";

const tagsOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));
const MARKERS: Readonly<Record<string, string | undefined>> = { strong: "**", em: "*" };
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({ b: "strong", i: "em", cite: "em", var: "em", tt: "code", samp: "code", s: "del", ins: "u" }),
);
const BY_CLASS: ReadonlyMap<string, string> = new Map(
  Object.entries({ underline: "u", "line-through": "del", title: "strong" }),
);
/** Every host lets these through. */
const KEPT = tagsOf("sub sup kbd mark del u small");
const STRUCTURE = tagsOf("ul ol li table thead tbody tfoot tr td th");
const PARAGRAPHS = tagsOf("p div dl dt dd h1 h2 h3 h4 h5 h6 blockquote caption details summary hr");
const UNSEEN = tagsOf("colgroup col");
export const BREAK = "<br />";
/** Stands for the edge of a paragraph inside a cell. */
const EDGE = "\x07";
const EDGES = new RegExp(`(?:\\s*${EDGE})+\\s*`, "g");

/** Text, or a style round some, which is written once its neighbours are known. */
export type MarkdownPiece = string | { readonly style: string; readonly inner: string };

/** Markers work only at the edges of words, and not beside one another. */
export function joinPieces(pieces: readonly MarkdownPiece[]): string {
  let text = "";
  for (const [at, piece] of pieces.entries()) {
    if (typeof piece === "string") {
      const mergesWithCode = piece.startsWith("`") && text.endsWith("`");
      text += mergesWithCode ? `<span></span>${piece}` : piece;
      continue;
    }
    const { style, inner } = piece;
    if (!inner) continue;
    const next = pieces[at + 1] ?? "";
    const standsApart =
      /^$|[ \n(>]/.test(text.slice(-1)) && typeof next === "string" && /^$|[ \n.,:;)<]/.test(next.slice(0, 1));
    const marker =
      standsApart && /^[^\s*](?:.*[^\s*])?$/.test(inner) && !inner.includes(EDGE) ? MARKERS[style] : undefined;
    text += marker ? marker + inner + marker : `<${style}>${inner}</${style}>`;
  }
  return text;
}

function formulaIn(child: Child): string | undefined {
  if (typeof child === "string") return undefined;
  return child.name === "annotation" ? textIn(child) : child.children.map(formulaIn).find(Boolean);
}

/** The LaTeX of some MathML. */
export const latexIn = (html: string): string => parseHtml(html).map(formulaIn).find(Boolean) ?? "";

export class InlineMarkdown {
  constructor(
    readonly manual: Manual,
    readonly flavour: Flavour,
    readonly pictures: PictureFiles,
  ) {}

  picture(url: string, description: string): string {
    return `![${escapeMarkdown(description.replace(/\s+/g, " "))}](${addressOf(this.pictures.pathOf(url))})`;
  }

  #formula(tag: HtmlTag): string {
    // In a cell, a bar would end it.
    const latex = (formulaIn(tag) ?? "")
      .replace(/\s+/g, " ")
      .replaceAll("\\|", "\\Vert ")
      .replaceAll("|", "\\vert ")
      .trim();
    if (latex.includes("`")) return codeTag(latex);
    return this.flavour === "myst" ? `{math}\`${latex}\`` : `$\`${latex}\`$`;
  }

  #link({ attributes: { href } }: HtmlTag, inner: string): string {
    if (!href || href === "#") return inner;
    if (href.startsWith("#")) return linkMark(href.slice(1), inner);
    // Sphinx would take any other address for a page of its own.
    return /^(?:https?|ftp|mailto):/i.test(href)
      ? `[${inner}](${addressOf(href)})`
      : `<a href="${addressOf(href)}">${inner}</a>`;
  }

  #structure({ name, attributes }: HtmlTag, inner: string): string {
    const spans = ["colspan", "rowspan", "start"].filter((key) => /^\d+$/.test(attributes[key] ?? ""));
    return `<${name}${spans.map((key) => ` ${key}="${attributes[key]}"`).join("")}>${this.#tidied(inner)}</${name}>`;
  }

  #own(tag: HtmlTag): MarkdownPiece {
    const { attributes, children } = tag;
    const name = SYNONYMS.get(tag.name) ?? tag.name;
    if (name === "math") return this.#formula(tag);
    if (name === "br") return BREAK;
    if (name === "img") return this.picture(attributes.src ?? "", attributes.alt ?? "");
    if (name === "input") return "checked" in attributes ? "✓" : "❏";
    if (name === "pre") return EDGE + codeTag(textIn(tag)) + EDGE;
    if (name === "code" && children.every((child) => typeof child === "string"))
      return codeSpan(textIn(tag).replace(/\s+/g, " "));
    if (UNSEEN.has(name)) return "";
    const inner = this.#joined(children);
    if (name === "a") return this.#link(tag, inner);
    if (name === "span") return inner;
    if (name === "code" || name in MARKERS || KEPT.has(name)) return { style: name, inner };
    if (STRUCTURE.has(name)) return this.#structure(tag, inner);
    if (PARAGRAPHS.has(name)) return EDGE + inner + EDGE;
    warnAt(this.manual, "output-format", `Markdown shows only the text of a passthrough's <${name}>`, `<${name}`);
    return name === "script" || name === "style" ? "" : inner;
  }

  #pieces(child: Child): MarkdownPiece[] {
    if (typeof child === "string")
      return [
        escapeMarkdown(
          this.manual.origins
            .unmarked(child)
            .replace(/[ \t]*\n\s*/g, "\n")
            .replace(/[ \t]+/g, " "),
        ),
      ];
    const { id, class: classes = "" } = child.attributes;
    const own = this.#own(child);
    const style = classes
      .split(" ")
      .map((name) => BY_CLASS.get(name))
      .find(Boolean);
    const styled = style ? this.#styled(style, joinPieces([own])) : [own];
    return id ? [anchorTag(id), ...styled] : styled;
  }

  #styled(style: string, text: string): MarkdownPiece[] {
    const piece = { style, inner: this.#tidied(text) };
    return text.startsWith(EDGE) ? [EDGE, piece, EDGE] : [piece];
  }

  #joined(children: readonly Child[]): string {
    return joinPieces(children.flatMap((child) => this.#pieces(child)));
  }

  /** A break between paragraphs, and none at the ends or beside a list. */
  #tidied(text: string): string {
    if (!text.includes(EDGE)) return text.trim();
    const paragraphs = text
      .split(EDGES)
      .map((each) => each.trim())
      .filter(Boolean);
    return paragraphs.join(BREAK).replace(/<br \/>(?=<(?:ul|ol|table)\b)|(?<=<\/(?:ul|ol|table)>)<br \/>/g, "");
  }

  /** Its line breaks are those of the source. */
  fromHtml(html: string | undefined): string {
    return this.#tidied(this.#joined(parseHtml(html ?? "")));
  }

  onOneLine(html: string | undefined): string {
    return this.fromHtml(html).replaceAll(`${BREAK}\n`, BREAK).replaceAll("\n", " ");
  }
}

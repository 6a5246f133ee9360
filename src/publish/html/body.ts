// A manual as pieces of HTML, which the single page, the site and the PDF each put together in their own way.
import { decodeEntities } from "../../../runtime/jinja/entities.js";
import { describe } from "../../../runtime/jinja/fault.js";
import { slug } from "../../../runtime/scribble/document-run.js";
import { deadLinkWarning, type Manual } from "../manual.js";
import { type Mark, type MarkKind, mark, splitAtMarks } from "../marks.js";
import { convertProse, type Handlers, type Node } from "../prose/asciidoctor.js";
import { toMathMl } from "../prose/math.js";
import { idOf, type TableStore } from "../table-store.js";
import { escapeXml, idsIn } from "../text.js";
import { titleHtml } from "./table.js";

export interface Heading {
  readonly id: string;
  /** With its number, and with no links or anchors. */
  readonly html: string;
  readonly children: readonly Heading[];
}

export interface Term {
  /** HTML: the term, then any that go under it. */
  readonly words: readonly string[];
  readonly id: string;
  /** What a link to it shows. */
  readonly label: string;
}

export interface Body {
  readonly titleHtml: string;
  /** The author and the version. */
  readonly detailsHtml: string;
  readonly language: string;
  /** A `chapter` mark's number is its place in `chapters`. */
  readonly pieces: readonly (string | Mark)[];
  readonly contents: readonly Heading[];
  readonly chapters: readonly Heading[];
  readonly terms: readonly Term[];
  readonly footnotes: readonly { readonly index: number; readonly text: string }[];
}

export const withoutLinks = (html: string): string => html.replace(/<\/?a\b[^>]*>|<span id="[^"]*"><\/span>/g, "");
const numberOf = (section: Node): string =>
  section.caption ??
  (section.numbered && section.level <= Number(section.document.attributes.sectnumlevels ?? 3)
    ? `${section.sectnum()} `
    : "");

function headingOf(section: Node, deepest: number): Heading {
  const children = section.level < deepest ? section.sections().filter(({ id }) => id) : [];
  return {
    id: section.id ?? "",
    html: numberOf(section) + withoutLinks(section.title ?? ""),
    children: children.map((child) => headingOf(child, deepest)),
  };
}

function referenceText(node: Node, store: TableStore): string | undefined {
  const stored = store.byId.get(node.attributes.refid ?? "");
  if (!stored?.titled || node.text) return undefined;
  const table = store.finished(stored);
  const [style, title] = [
    node.attributes.xrefstyle ?? node.document.attributes.xrefstyle,
    withoutLinks(titleHtml(table)),
  ];
  if (!table.label || (style !== "short" && style !== "full")) return title;
  return style === "short" ? table.label : `${table.label}, &#8220;${title}&#8221;`;
}

function handlersFor(manual: Manual, chapters: Heading[], terms: Term[]): Handlers {
  const isLatex = (node: Node): boolean => (node.style ?? node.type) === "latexmath";
  return {
    embedded: (node, standard) => (node.document.parentDocument ? standard() : node.content()),
    // The contents are written with the page.
    toc: () => "",
    outline: () => "",
    preamble: (node) => node.content(),
    async section(node, standard) {
      const chapter =
        node.level <= 1 && !node.document.parentDocument ? mark("chapter", chapters.push(headingOf(node, 2)) - 1) : "";
      const list = node.sectname === "index" ? "index" : /list-of-(?:tables|figures)/.exec(node.role ?? "")?.[0];
      const html = await standard();
      return chapter + (list ? html.replace(/(?:\s*<\/div>){1,2}$/, (end) => mark(list as MarkKind) + end) : html);
    },
    inline_anchor(node, standard) {
      const text = node.type === "xref" ? referenceText(node, manual.store) : undefined;
      return text === undefined ? standard() : `<a href="#${node.attributes.refid}">${text}</a>`;
    },
    inline_indexterm(node) {
      let section: Node | undefined = node;
      while (section && section.context !== "section")
        section = section.context === "document" ? undefined : section.getParent();
      const words = node.type === "visible" ? [node.text ?? ""] : (node.attributes.terms as unknown as string[]);
      const id = `idx-${slug(decodeEntities(words[0])) || "term"}-${terms.length + 1}`;
      terms.push({ words, id, label: (section && numberOf(section).replace(/[.:]? $/, "")) || "§" });
      return `<span id="${id}"></span>${node.type === "visible" ? node.text : ""}`;
    },
    async stem(node, standard) {
      const math = isLatex(node) && (await toMathMl(node.lines.join("\n"), true, manual.warn));
      const html = await standard();
      return math ? html.replace(/(?<=<div class="content">\n)[\s\S]*(?=\n<\/div>\n<\/div>$)/, () => math) : html;
    },
    async inline_quoted(node, standard) {
      return (isLatex(node) && (await toMathMl(decodeEntities(node.text ?? ""), false, manual.warn))) || standard();
    },
    async listing(node, standard) {
      const [html, source, { language = "text" }] = [await standard(), node.lines.join("\n"), node.attributes];
      // Callouts and other substitutions are Asciidoctor's to place.
      const verbatim = node.subs.every(
        (sub) => sub === "specialcharacters" || (sub === "callouts" && !/<(?:\d+|\.)>\s*$/m.test(source)),
      );
      const coloured =
        language !== "text" && verbatim && (await import("../prose/highlight.js")).highlight(source, language);
      return coloured ? html.replace(/(?<=<code[^>]*>)[\s\S]*(?=<\/code><\/pre>)/, () => coloured) : html;
    },
  };
}

/** Warns of links that lead nowhere, and of ids that a stored table shares with something else. */
function checkLinks(text: string, { store, warn }: Manual): void {
  const ids = new Set(idsIn(text));
  const check = (target: string): void => {
    if (target && !ids.has(target) && !store.byId.has(target) && !target.startsWith("_footnote"))
      warn(deadLinkWarning(target));
  };
  const placed = store.tables.filter((table) => table.inline && store.byId.has(idOf(table) ?? ""));
  for (const id of [...store.repeated, ...[...ids].filter((each) => store.byId.has(each))])
    warn(describe("warning", `the id "${id}" is used twice`));
  for (const html of [text, ...placed.flatMap(({ inline }) => [...(inline?.values() ?? [])])]) {
    for (const [, target] of html.matchAll(/<a href="#([^"]*)"/g)) check(target);
  }
}

export async function convertBody(manual: Manual): Promise<Body> {
  const [chapters, terms]: [Heading[], Term[]] = [[], []];
  const { document, text } = await convertProse(manual, "html5", handlersFor(manual, chapters, terms));
  checkLinks(text, manual);
  const { author, authors = author, revnumber, lang = "en", toclevels = "2" } = document.attributes;
  const details = [authors, revnumber && `Version ${revnumber}`].filter(Boolean).join(" · ");
  return {
    titleHtml: document.header?.title ?? "",
    detailsHtml: details.replace(/&amp;(?=#\d+;)/g, "&").replaceAll("<", "&lt;"),
    language: escapeXml(lang),
    pieces: splitAtMarks(text),
    contents: document
      .sections()
      .filter(({ id }) => id)
      .map((section) => headingOf(section, Number(toclevels))),
    chapters,
    terms,
    footnotes: document.footnotes,
  };
}

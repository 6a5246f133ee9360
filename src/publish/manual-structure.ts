// Gathers a manual's headings, captions and terms while its prose is converted. Their words are HTML, in any format.

import { decodeEntities } from "../../runtime/jinja/entities.js";
import { slug } from "../../runtime/tables/ids.js";
import { type Brand, brandOf } from "./brand.js";
import { titleHtml } from "./html/html-table.js";
import { scanManual } from "./leaks.js";
import type { Manual } from "./manual.js";
import { type Mark, type MarkKind, mark, splitAtMarks } from "./marks.js";
import { type Converted, convertProse, tablesIn } from "./prose/convert.js";
import { isMath, toMathMl } from "./prose/math.js";
import type { Footnote, Handlers, ProseNode } from "./prose/nodes.js";
import type { TableStore } from "./table-store.js";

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
  /** The block that a register is in. */
  readonly block?: string;
}

/** An entry in a list of tables or figures, or a run of stored tables. */
export type Captioned =
  { readonly id?: string; readonly html: string } | { readonly first: number; readonly last: number };

/** What the back matter needs, in the order of the text. */
interface Gathered {
  /** A `chapter` mark's number is its place here. */
  readonly chapters: Heading[];
  readonly terms: Term[];
  readonly tables: Captioned[];
  readonly figures: Captioned[];
  /** The runs of stored tables under each heading of the contents, by its id. */
  readonly registers: Map<string, { readonly first: number; readonly last: number }[]>;
}

export interface ManualBody extends Gathered, Pick<Converted, "restyled"> {
  readonly titleHtml: string;
  readonly brand: Brand;
  readonly pieces: readonly (string | Mark)[];
  readonly contents: readonly Heading[];
  readonly footnotes: readonly Footnote[];
}

export const withoutLinks = (html: string): string => html.replace(/<\/?a\b[^>]*>|<span id="[^"]*"><\/span>/g, "");

export function numberOf(section: ProseNode): string {
  const deepest = Number(section.document.attributes.sectnumlevels ?? 3);
  const isNumbered = section.numbered && section.level <= deepest;
  return section.caption ?? (isNumbered ? `${section.sectnum()} ` : "");
}

/** The innermost section round a node, of those down to some level. */
function sectionOf(node: ProseNode, deepest = Number.POSITIVE_INFINITY): ProseNode | undefined {
  let outer: ProseNode | undefined = node;
  while (outer && !(outer.context === "section" && outer.level <= deepest))
    outer = outer.context === "document" ? undefined : outer.getParent();
  return outer;
}

function headingOf(section: ProseNode, deepest: number): Heading {
  const children = section.level < deepest ? section.sections().filter(({ id }) => id) : [];
  return {
    id: section.id ?? "",
    html: numberOf(section) + withoutLinks(section.title ?? ""),
    children: children.map((child) => headingOf(child, deepest)),
  };
}

function referenceText(node: ProseNode, store: TableStore): string | undefined {
  const stored = store.byId.get(node.attributes.refid ?? "");
  if (!stored?.titled || node.text) return undefined;
  const table = store.finished(stored);
  const style = node.attributes.xrefstyle ?? node.document.attributes.xrefstyle;
  const title = withoutLinks(titleHtml(table));
  if (!table.label || (style !== "short" && style !== "full")) return title;
  return style === "short" ? table.label : `${table.label}, &#8220;${title}&#8221;`;
}

/** The list that a chapter of the back matter ends with. */
function listIn(section: ProseNode): MarkKind | undefined {
  if (section.sectname === "index") return "index";
  return /list-of-(?:tables|figures)/.exec(section.role ?? "")?.[0] as MarkKind | undefined;
}

function handlersFor(manual: Manual, { chapters, terms, tables, figures, registers }: Gathered): Handlers {
  const captioned =
    (list: Captioned[]): Handlers[string] =>
    (node, standard) => {
      if (node.hasTitle()) list.push({ id: node.id, html: manual.origins.unmarked(node.captionedTitle()) });
      return standard();
    };
  return {
    table: captioned(tables),
    image: captioned(figures),
    pass(node, standard) {
      const run = tablesIn(node);
      if (!run) return standard();
      const stored = { first: run[0], last: run[1] };
      const deepest = Math.min(2, Number(node.document.attributes.toclevels ?? 2));
      const { id = "" } = sectionOf(node, deepest) ?? {};
      tables.push(stored);
      const runs = registers.get(id);
      if (runs) runs.push(stored);
      else registers.set(id, [stored]);
      return standard();
    },
    // The contents are written with the page.
    toc: () => "",
    outline: () => "",
    preamble: (node) => node.content(),
    async section(node, standard) {
      const isChapter = node.level <= 1 && !node.document.parentDocument;
      if (isChapter) chapters.push(headingOf(node, 2));
      const chapter = isChapter ? mark("chapter", chapters.length - 1) : "";
      const list = listIn(node);
      const content = node.content.bind(node);
      if (list) node.content = async () => (await content()) + mark(list);
      return chapter + (await standard());
    },
    inline_anchor(node, standard) {
      const text = node.type === "xref" ? referenceText(node, manual.store) : undefined;
      if (text === undefined) return standard();
      // A bracket would end a footnote that the link is in.
      return `<a href="#${node.attributes.refid}">${text.replaceAll("]", "&#93;")}</a>`;
    },
    inline_indexterm(node) {
      const section = sectionOf(node);
      const words = node.type === "visible" ? [node.text ?? ""] : (node.attributes.terms as unknown as string[]);
      const id = `idx-${slug(decodeEntities(words[0])) || "term"}-${terms.length + 1}`;
      const number = section && numberOf(section).replace(/[.:]? $/, "");
      terms.push({ words, id, label: number || "§" });
      return `<span id="${id}"></span>${node.type === "visible" ? node.text : ""}`;
    },
    async inline_quoted(node, standard) {
      if (!isMath(node)) return standard();
      const math = await toMathMl(node, manual);
      return math || standard();
    },
  };
}

/** `own` writes the blocks of one format. */
export async function convertStructured(
  manual: Manual,
  backend: "html5" | "pdf",
  own: Handlers,
  isTypst = false,
): Promise<ManualBody> {
  const gathered: Gathered = { chapters: [], terms: [], tables: [], figures: [], registers: new Map() };
  const converted = await convertProse(manual, backend, own, handlersFor(manual, gathered));
  scanManual(manual, converted, isTypst);
  const { document, header, text, restyled } = converted;
  const footnotes = document.footnotes.map(({ index, text }) => ({ index, text: manual.origins.unmarked(text) }));
  return {
    titleHtml: document.header?.title ?? "",
    brand: brandOf(manual, header),
    pieces: splitAtMarks(text),
    contents: document
      .sections()
      .filter(({ id }) => id)
      .map((section) => headingOf(section, Number(header.toclevels ?? 2))),
    ...gathered,
    footnotes,
    restyled,
  };
}

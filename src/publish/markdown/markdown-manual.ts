// The manual as Markdown: a page for each chapter, or one file.
import path from "node:path";
import { type FolderContent, writeFolder } from "../../files/write-folder.js";
import { isFolderName } from "../formats.js";
import { backMatterLines } from "../html/back-matter.js";
import { escapeXml, idsIn } from "../html-text.js";
import { type Manual, type Publisher, warnOfDeadLink } from "../manual.js";
import { convertStructured, type ManualBody } from "../manual-structure.js";
import { indicesOf, type Mark } from "../marks.js";
import { GENERATED, PageNames } from "../page-names.js";
import { PictureFiles } from "../picture-files.js";
import type { FinishedTable } from "../table-store.js";
import { bold, markdownHandlers } from "./markdown-blocks.js";
import { addressOf, asHeading, escapeLineStarts, escapeMarkdown, withSingleBlanks } from "./markdown-escape.js";
import { InlineMarkdown } from "./markdown-inline.js";
import { anchorTag, type Flavour, isLabel, labelsIn, withHeadingsAs, withLinksAs } from "./markdown-marks.js";
import { tableMarkdown } from "./markdown-tables.js";
import { diagramSvg } from "./svg-diagram.js";

const DEEPEST_HEADING = 6;
/** A number would change whenever something came before it. */
const UNNUMBERED = {
  sectnums: null,
  "table-caption": null,
  "figure-caption": null,
  "example-caption": null,
  xrefstyle: "basic",
};

interface MarkdownPage {
  /** Without its ending. */
  readonly name: string;
  readonly chapterId?: string;
  /** Of its chapter, as HTML; nothing for the first page. */
  readonly title?: string;
  readonly pieces: (string | Mark)[];
}

function pagesOf({ pieces, chapters }: ManualBody, { idPrefix }: Manual, isOneFile: boolean): MarkdownPage[] {
  const names = new PageNames(idPrefix);
  const pages: MarkdownPage[] = [{ name: "index", pieces: [] }];
  for (const piece of pieces) {
    if (typeof piece === "string" || piece.kind !== "chapter") {
      pages[pages.length - 1].pieces.push(piece);
      continue;
    }
    const { id, html } = chapters[piece.numbers[0]];
    const staysOnFirst = isOneFile || (pages.length === 1 && names.isOverview(id));
    if (!staysOnFirst) pages.push({ name: names.claim(id), chapterId: id, title: html, pieces: [] });
  }
  return pages;
}

/** Where each id is, and how a link reaches it. */
class Destinations {
  readonly #homes = new Map<string, MarkdownPage>();
  readonly #runHomes = new Map<unknown, MarkdownPage>();
  readonly #labels = new Set<string>();

  constructor(
    pages: readonly MarkdownPage[],
    readonly manual: Manual,
    readonly flavour: Flavour,
  ) {
    for (const page of pages) {
      for (const piece of page.pieces) {
        if (typeof piece === "string") this.#note(piece, page);
        else if (piece.kind === "tables")
          for (const at of indicesOf(piece)) this.#runHomes.set(manual.store.tables[at].run, page);
      }
    }
    for (const id of manual.store.repeated) manual.warn("repeated-id", `the id "${id}" is used twice`);
  }

  #note(markdown: string, page: MarkdownPage): void {
    const labels = this.flavour === "myst" ? labelsIn(markdown) : [];
    for (const id of labels) this.#labels.add(id);
    for (const id of [...labels, ...idsIn(markdown)]) this.#homes.set(id, page);
  }

  /** Sphinx reaches only a label on another page, so a link to a field there leads to its register. */
  link(id: string, text: string, from: MarkdownPage): string {
    const { store } = this.manual;
    const isTable = store.byId.has(id);
    const home = id.startsWith("_footnote")
      ? from
      : (this.#homes.get(id) ?? (store.has(id) && this.#runHomes.get(store.holderOf(id)?.run)));
    if (!home) {
      warnOfDeadLink(this.manual, id);
      return text;
    }
    if (this.#labels.has(id) || (isTable && isLabel(id, this.flavour))) return `[${text}](${id})`;
    if (home === from) return `<a href="#${escapeXml(id)}">${text}</a>`;
    if (id === home.chapterId) return `[${text}](${home.name}.md)`;
    if (this.flavour !== "myst") return `[${text}](${home.name}.md#${addressOf(id)})`;
    const register = id.replace(/--.*/, "");
    return `[${text}](${store.byId.has(register) && isLabel(register, "myst") ? register : `${home.name}.md`})`;
  }
}

class PageWriter {
  /** Those that have been drawn and not yet taken. */
  readonly diagrams: [name: string, svg: Uint8Array][] = [];
  readonly #cited = new Set<string>();
  /** The depth of the heading that each level of section has now. */
  readonly #depths: number[] = [];
  #depth: number;
  /** What the next line starts with, inside a list or a quote. */
  #margin = "";

  constructor(
    readonly page: MarkdownPage,
    readonly book: MarkdownBook,
  ) {
    this.#depth = page.title === undefined ? 1 : 0;
  }

  /** No depth is skipped, since Sphinx would warn of it. */
  #heading(level: number): string {
    this.#depths.length = level;
    const above = this.#depths.findLast(Boolean) ?? (this.page.title === undefined ? 1 : 0);
    this.#depth = above + 1;
    this.#depths[level] = this.#depth;
    return "#".repeat(Math.min(DEEPEST_HEADING, this.#depth));
  }

  #linked(markdown: string): string {
    return withLinksAs(markdown, (id, text) => {
      if (id.startsWith("_footnotedef_")) this.#cited.add(id);
      return this.book.destinations.link(id, text, this.page);
    });
  }

  readonly #diagram = ({ data }: FinishedTable): string | undefined => {
    const { subject, id = data.follows } = data;
    if (!subject || this.book.isOneFile) return undefined;
    const name = this.book.pictures.claim(`${id ?? subject.entry.name}`.replace(/^tab-/, ""), ".svg");
    this.diagrams.push([name, Buffer.from(diagramSvg(subject.entry))]);
    return name;
  };

  #tables(mark: Mark): string {
    const { manual, inline } = this.book;
    const heading = this.#margin ? undefined : "#".repeat(Math.min(DEEPEST_HEADING, this.#depth + 1));
    let text = "";
    for (const at of indicesOf(mark)) {
      const table = manual.store.finished(manual.store.tables[at]);
      text += this.#linked(tableMarkdown(table, inline, { heading, diagram: this.#diagram }));
    }
    return this.#margin ? text.trimEnd().replaceAll("\n", `\n${this.#margin}`) : text;
  }

  #piece(piece: string | Mark): string {
    const { body, manual, inline } = this.book;
    if (typeof piece === "string") {
      this.#margin = piece.slice(piece.lastIndexOf("\n") + 1).replace(/[^>]/g, " ");
      return this.#linked(withHeadingsAs(piece, (level) => this.#heading(level)));
    }
    if (piece.kind === "tables") return this.#tables(piece);
    const lines = backMatterLines(piece.kind, body, manual);
    const items = lines.map((line) => `- ${escapeLineStarts(inline.onOneLine(line))}\n`);
    return `${this.#linked(items.join(""))}\n`;
  }

  #footnotes(): string {
    const { body, inline } = this.book;
    const cited = body.footnotes.filter(({ index }) => this.#cited.has(`_footnotedef_${index}`));
    const notes = cited.map(
      ({ index, text }) => `${anchorTag(`_footnotedef_${index}`)}<sup>${index}</sup> ${inline.onOneLine(text)}\n\n`,
    );
    return this.#linked(notes.join(""));
  }

  /** `start` and `end` go round the pieces. The notice follows the first title, which hosts look for at the top. */
  text(start: string, end: string): string {
    let text = start;
    for (const piece of this.page.pieces) text += this.#piece(piece);
    const { notice } = this.book.body.brand;
    const notices = `[//]: # (${GENERATED})\n\n${notice && `${bold(escapeMarkdown(notice))}\n\n`}`;
    const whole = (text + end + this.#footnotes()).replace(/^# .*\n\n/m, (title) => title + notices);
    return `${withSingleBlanks(whole).trim()}\n`;
  }
}

class MarkdownBook {
  readonly pages: readonly MarkdownPage[];
  readonly destinations: Destinations;
  readonly manual: Manual;
  readonly pictures: PictureFiles;

  constructor(
    readonly body: ManualBody,
    readonly inline: InlineMarkdown,
    readonly isOneFile: boolean,
  ) {
    this.manual = inline.manual;
    this.pictures = inline.pictures;
    this.pages = pagesOf(body, this.manual, isOneFile);
    this.destinations = new Destinations(this.pages, this.manual, inline.flavour);
  }

  #front(): string {
    const { titleHtml, brand } = this.body;
    const title = this.inline.onOneLine(titleHtml) || escapeMarkdown(this.manual.labels.word("Manual"));
    const line = [brand.authors, brand.revision].filter(Boolean).map(escapeMarkdown).join(" · ");
    return `# ${asHeading(title)}\n\n${escapeLineStarts(line)}\n\n`;
  }

  #contents(): string {
    const chapters = this.pages.slice(1);
    if (!chapters.length) return "";
    const heading = `## ${escapeMarkdown(this.body.brand.contentsTitle)}\n\n`;
    if (this.inline.flavour === "myst")
      return `${heading}\`\`\`{toctree}\n:maxdepth: 1\n\n${chapters.map(({ name }) => `${name}\n`).join("")}\`\`\`\n\n`;
    return `${heading}${chapters.map(({ name, title }) => `- [${this.inline.onOneLine(title)}](${name}.md)\n`).join("")}\n`;
  }

  *files(): FolderContent {
    for (const [at, page] of this.pages.entries()) {
      this.manual.progress(`writing page ${at + 1} of ${this.pages.length}`);
      const writer = new PageWriter(page, this);
      yield [`${page.name}.md`, at ? writer.text("", "") : writer.text(this.#front(), this.#contents())];
      yield* writer.diagrams;
    }
    yield* this.pictures.files;
  }
}

export function publisherOf(flavour: Flavour): { publish: Publisher } {
  async function publish(given: Manual, output: string): Promise<void> {
    const { settings, origins, outputs, idPrefix } = given;
    const ofSections = idPrefix ? { idprefix: `sect-${idPrefix}-`, idseparator: "-" } : undefined;
    const attributes = { ...UNNUMBERED, ...ofSections, ...settings.attributes };
    const manual = { ...given, settings: { ...settings, attributes } };
    const isOneFile = !isFolderName(output);
    const pictures = new PictureFiles(origins, isOneFile ? path.dirname(path.resolve(output)) : undefined);
    const inline = new InlineMarkdown(manual, flavour, pictures);
    const book = new MarkdownBook(
      await convertStructured(manual, "html5", markdownHandlers(inline)),
      inline,
      isOneFile,
    );
    if (!isOneFile) return writeFolder(output, book.files(), outputs);
    const [[, text]] = book.files();
    outputs.settle(output);
    outputs.write(output, text);
  }
  return { publish };
}

// The manual as a page for each chapter, with search.
import { MANUAL_STYLE, SITE_SCRIPT, SITE_STYLE } from "../../../generated/assets.js";
import { describe } from "../../../runtime/jinja/fault.js";
import { Ids, slug } from "../../../runtime/scribble/document-run.js";
import { type FolderContent, writeFolder } from "../../files/folder.js";
import { fieldAnchors } from "../field-links.js";
import { backMatterHtml, contentsHtml, footnotesHtml } from "../html/back-matter.js";
import { type Body, convertBody, type Heading } from "../html/body.js";
import { documentHead, titleBlock } from "../html/shell.js";
import { tableHtml } from "../html/table.js";
import type { Manual, Publisher } from "../manual.js";
import { indicesOf, type Mark } from "../marks.js";
import { escapeXml, idsIn, textOfHtml } from "../text.js";
import { registerHtml, registerMapHtml } from "./register-view.js";
import { SearchIndex } from "./search-index.js";
import { Utf8Buffer } from "./utf8-buffer.js";

/** Chapters in a page's side bar. A longer list is cut to those nearby, so that the site grows in proportion. */
const CHAPTERS_BESIDE = 120;
const CHAPTERS_NEARBY = 30;
/** Entries in the first page's contents. Past this it lists chapters only, and past that, a page of its own lists them. */
const CONTENTS_ENTRIES = 1200;

interface Page {
  readonly file: string;
  readonly chapter?: Heading;
  readonly pieces: (string | Mark)[];
}

function pagesOf({ pieces, chapters }: Body): Page[] {
  const names = new Ids();
  const pages: Page[] = [{ file: `${names.claim("index")}.html`, pieces: [] }];
  if (chapters.length > CONTENTS_ENTRIES) {
    const chapter = { id: "", html: "Contents", children: [] };
    pages.push({
      file: `${names.claim("contents")}.html`,
      chapter,
      pieces: [`<h2>Contents</h2>\n<div class="contents">${contentsHtml(chapters)}</div>`],
    });
  }
  let current = pages[0];
  for (const piece of pieces) {
    if (typeof piece === "string" || piece.kind !== "chapter") current.pieces.push(piece);
    else {
      const chapter = chapters[piece.numbers[0]];
      current = { file: `${names.claim(slug(chapter.id).slice(0, 100) || "chapter")}.html`, chapter, pieces: [] };
      pages.push(current);
    }
  }
  return pages;
}

class Site {
  readonly #pages: readonly Page[];
  /** The page of each id in the text, and of each run of tables. */
  readonly #homes = new Map<string, string>();
  readonly #runHomes = new Map<unknown, string>();
  readonly #index = new SearchIndex();
  /** The page that is being made, and the footnotes that it refers to. */
  readonly #page = new Utf8Buffer();
  readonly #cited = new Set<string>();

  constructor(
    readonly body: Body,
    readonly manual: Manual,
  ) {
    this.#pages = pagesOf(body);
    for (const { file, pieces } of this.#pages) {
      for (const piece of pieces) {
        if (typeof piece === "string") for (const id of idsIn(piece)) this.#homes.set(id, file);
        else if (piece.kind === "tables")
          for (const at of indicesOf(piece)) this.#runHomes.set(manual.store.tables[at].run, file);
      }
    }
  }

  #indexSections(html: string, file: string): void {
    for (const section of html.split(/(?=<h[1-6] id=")/)) {
      const [, id, title, text] = /^<h\d id="([^"]*)"[^>]*>(.*)<\/h\d>([\s\S]*)/.exec(section) ?? [];
      if (id) this.#index.addSection(textOfHtml(title), `${file}#${id}`, textOfHtml(text).replace(/\s+/g, " ").trim());
    }
  }

  /** Adds to the page, with each link led to the page that has its target. */
  #add(html: string, { file }: Page): void {
    if (!html.includes('href="#')) {
      this.#page.add(html);
      return;
    }
    const linked = html.replace(/(<a (?:[^<>]* )?href=")#([^"]+)"/g, (link, start: string, id: string) => {
      if (id.startsWith("_footnotedef_")) this.#cited.add(id);
      const home = this.#homeOf(id) ?? file;
      return home === file ? link : `${start}${home}#${id}"`;
    });
    this.#page.add(linked);
  }

  #addPiece(piece: string | Mark, page: Page): void {
    if (typeof piece === "string") {
      this.#indexSections(piece, page.file);
      this.#add(piece, page);
    } else if (piece.kind === "tables") {
      for (const at of indicesOf(piece)) this.#add(this.#tableHtml(at, page.file), page);
    } else {
      this.#add(backMatterHtml(piece.kind, this.body, this.manual.store), page);
    }
  }

  #tableHtml(at: number, file: string): string {
    const { store } = this.manual;
    const table = store.finished(store.tables[at]);
    // With --compat a register's table has no id of its own.
    const { subject, id = `tab-register-${at}` } = table.data;
    if (!subject)
      return store.ruled && table.data.listsRegisters ? registerMapHtml(table) : tableHtml(table, store.ruled);
    const anchors = fieldAnchors(subject.entry);
    this.#index.addRegister(subject, `${file}#${id}`, anchors);
    return registerHtml(table, subject.entry, id, anchors);
  }

  #homeOf(id: string): string | undefined {
    return (
      this.#homes.get(id) ?? this.#runHomes.get(this.manual.store.holderOf(id.includes("&") ? textOfHtml(id) : id)?.run)
    );
  }

  #sideBar(at: number): string {
    const count = this.#pages.length > CHAPTERS_BESIDE + 1 ? CHAPTERS_NEARBY : CHAPTERS_BESIDE;
    const from = Math.max(1, Math.min(at - count / 2, this.#pages.length - count));
    const items = this.#pages.slice(from, from + count).map(({ file, chapter }, place) => {
      const current = from + place === at;
      return `<li><a href="${file}"${current ? ' aria-current="page"' : ""}>${chapter?.html}</a>${current ? contentsHtml(chapter?.children ?? []) : ""}</li>\n`;
    });
    return `<nav id="toc" aria-label="Chapters">\n<ul>\n<li><a href="index.html"${at ? "" : ' aria-current="page"'}>Contents</a></li>\n${items.join("")}</ul>\n</nav>\n`;
  }

  #contents(): string {
    const { chapters } = this.body;
    if (chapters.length > CONTENTS_ENTRIES) return "";
    const brief = chapters.reduce((count, { children }) => count + 1 + children.length, 0) > CONTENTS_ENTRIES / 20;
    const items = this.#pages
      .slice(1)
      .map(
        ({ file, chapter }) =>
          `<li><a href="${file}">${chapter?.html}</a>${brief ? "" : contentsHtml(chapter?.children ?? [])}</li>\n`,
      );
    return items.length ? `<h2>Contents</h2>\n<div class="contents"><ul>\n${items.join("")}</ul></div>\n` : "";
  }

  #turn(relation: "prev" | "next", place: number): string {
    const other = this.#pages[place];
    return other ? `<a rel="${relation}" href="${other.file}">${other.chapter?.html ?? "Contents"}</a>` : "";
  }

  #top(at: number): string {
    const { body } = this;
    const chapter = this.#pages[at].chapter?.html.replace(/^[\d.]+ /, "");
    const title = [chapter, body.titleHtml].filter(Boolean).join(" · ");
    return `${documentHead(body, title, '<link rel="stylesheet" href="site.css">\n<script src="site.js" defer></script>')}<body class="site">
<a class="skip" href="#main">Skip to the text</a>
<div id="bar"><a href="index.html">${escapeXml(textOfHtml(body.titleHtml)) || "Contents"}</a></div>
${this.#sideBar(at)}<main id="main">
${at ? "" : titleBlock(body)}`;
  }

  #bottom(at: number): string {
    const notes = this.body.footnotes.filter(({ index }) => this.#cited.has(`_footnotedef_${index}`));
    const turns = this.#turn("prev", at - 1) + this.#turn("next", at + 1);
    return `
${at ? "" : this.#contents()}${footnotesHtml(notes)}<nav class="turns" aria-label="Pages">${turns}</nav>
</main>
</body>
</html>
`;
  }

  /** The bytes last until the next page is made. */
  #pageBytes(at: number): Uint8Array {
    const page = this.#pages[at];
    this.#add(this.#top(at), page);
    this.#cited.clear();
    for (const piece of page.pieces) this.#addPiece(piece, page);
    this.#add(this.#bottom(at), page);
    return this.#page.take();
  }

  /** A page for each other id that a chapter has, which leads on to it. */
  *#forwards(): Iterable<[name: string, content: string]> {
    const taken = new Set(this.#pages.map(({ file }) => file));
    for (const [id, home] of this.#homes) {
      if (!/^chap-[a-z\d-]{1,95}$/.test(id) || taken.has(`${id}.html`)) continue;
      const head = `<script>location.replace("${home}" + location.hash);</script>`;
      const link = `<p>This chapter is part of <a href="${home}">another</a>.</p>`;
      yield [`${id}.html`, `${documentHead(this.body, this.body.titleHtml, head)}<body>\n${link}\n</body>\n</html>\n`];
    }
  }

  *files(): FolderContent {
    for (const [at, { file }] of this.#pages.entries()) {
      this.manual.progress(`writing page ${at + 1} of ${this.#pages.length}`);
      yield [file, this.#pageBytes(at)];
      yield* this.#index.takeReady();
    }
    yield* this.#forwards();
    this.manual.progress("writing the search index");
    yield* this.#index.finish();
    yield ["site.css", MANUAL_STYLE + SITE_STYLE];
    yield ["site.js", SITE_SCRIPT];
  }
}

function warnOfPlainTables({ restyled }: Body, { store, warn }: Manual): void {
  for (const table of restyled) {
    const name = store.finished(table).data.subject?.entry.name;
    const reason = `the register ${name} has no diagram and cannot be searched for, since a template gives its table attributes`;
    if (name) warn(describe("warning", reason));
  }
}

export const publish: Publisher = async (manual, output) => {
  const body = await convertBody(manual);
  warnOfPlainTables(body, manual);
  writeFolder(output, new Site(body, manual).files(), manual.outputs);
};

// The manual as a page for each chapter, with search.

import path from "node:path";
import { MANUAL_STYLE, SITE_SCRIPT, SITE_STYLE } from "../../../generated/assets.js";
import { Ids, slug } from "../../../runtime/tables/ids.js";
import { type Phrase, SCRIPT_PHRASES } from "../../../runtime/tables/phrases.js";
import { type FolderContent, writeFolder } from "../../files/write-folder.js";
import { fieldAnchors } from "../field-links.js";
import { backMatterHtml, contentsHtml, footnotesHtml, registersHtml } from "../html/back-matter.js";
import { convertBody } from "../html/body.js";
import { tableHtml } from "../html/html-table.js";
import { Shell } from "../html/shell.js";
import { themeStyle } from "../html/theme-style.js";
import { escapeXml, idsIn, textOfHtml } from "../html-text.js";
import type { Manual, Publisher } from "../manual.js";
import type { Heading, ManualBody } from "../manual-structure.js";
import { indicesOf, type Mark } from "../marks.js";
import type { SourceFile } from "../sources.js";
import { LABELS } from "./index-format.js";
import { Landmarks } from "./landmarks.js";
import { registerHtml, registerMapHtml } from "./register-view.js";
import { SearchIndex } from "./search-index.js";
import { Utf8Buffer } from "./utf8-buffer.js";

/** Chapters in a page's side bar. A longer list is cut to those nearby, so that the site grows in proportion. */
const CHAPTERS_BESIDE = 120;
const CHAPTERS_NEARBY = 30;
/** Entries in the first page's contents. Past this it lists chapters only, and past that, a page of its own lists them. */
const CONTENTS_ENTRIES = 1200;
const CURRENT_PAGE = ' aria-current="page"';

interface Page {
  readonly file: string;
  readonly chapter?: Heading;
  readonly pieces: (string | Mark)[];
}

function pagesOf({ pieces, chapters, brand }: ManualBody): Page[] {
  const names = new Ids();
  const pages: Page[] = [{ file: `${names.claim("index")}.html`, pieces: [] }];
  if (chapters.length > CONTENTS_ENTRIES) {
    const chapter = { id: "", html: escapeXml(brand.contentsTitle), children: [] };
    pages.push({
      file: `${names.claim("contents")}.html`,
      chapter,
      pieces: [`<h2>${chapter.html}</h2>\n<div class="contents">${contentsHtml(chapters)}</div>`],
    });
  }
  let current = pages[0];
  for (const piece of pieces) {
    if (typeof piece === "string" || piece.kind !== "chapter") current.pieces.push(piece);
    else {
      const chapter = chapters[piece.numbers[0]];
      const name = names.claim(slug(chapter.id).slice(0, 100) || "chapter");
      current = { file: `${name}.html`, chapter, pieces: [] };
      pages.push(current);
    }
  }
  return pages;
}

/** What hands the site's script its words. */
function scriptLabels({ labels }: Manual): string {
  const changed = SCRIPT_PHRASES.filter((phrase) => labels.word(phrase) !== phrase);
  if (!changed.length) return "";
  const words = Object.fromEntries(changed.map((phrase) => [phrase, labels.word(phrase)]));
  return `window.${LABELS} = ${JSON.stringify(words)};\n`;
}

const textOnOneLine = (html: string): string => textOfHtml(html).replace(/\s+/g, " ").trim();

export class WebSite {
  readonly #pages: readonly Page[];
  /** The page of each id in the text, and of each run of tables. */
  readonly #homes = new Map<string, string>();
  readonly #runHomes = new Map<unknown, string>();
  readonly #index = new SearchIndex();
  readonly #landmarks: Landmarks;
  readonly #shell: Shell;
  /** The theme's pictures, by their names in the site. */
  readonly #pictures = new Map<string, SourceFile>();
  readonly #contentsTitle: string;
  /** The page that is being made, and the footnotes that it refers to. */
  readonly #page = new Utf8Buffer();
  readonly #cited = new Set<string>();
  /** The last one so far. Prose that follows a table belongs to it too. */
  #heading: { readonly title: string; readonly href: string } | undefined;

  constructor(
    readonly body: ManualBody,
    readonly manual: Manual,
  ) {
    this.#pages = pagesOf(body);
    this.#landmarks = new Landmarks(manual);
    this.#contentsTitle = escapeXml(body.brand.contentsTitle);
    this.#shell = new Shell(body, manual, (source, role) => {
      const name = `theme/${role}${path.extname(source.file).toLowerCase()}`;
      this.#pictures.set(name, source);
      return name;
    });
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
      const words = textOnOneLine(text ?? section);
      if (id) this.#heading = { title: textOfHtml(title), href: `${file}#${id}` };
      const { title: name, href } = this.#heading ?? { title: textOfHtml(this.body.titleHtml), href: file };
      this.#landmarks.noteText(`${name} ${words}`, href, true);
      if (id || words) this.#index.addPlace(name, href, words, this.manual.labels.word("Section"));
    }
  }

  #indexTable(html: string, href: string): void {
    const [, caption] = /<caption[^>]*>(.*)<\/caption>/.exec(html) ?? [];
    const rows = html.slice(html.indexOf("<tbody>"));
    const text = textOnOneLine(rows.replaceAll("</t", " </t"));
    this.#landmarks.noteText(text, href);
    if (caption) this.#index.addPlace(textOfHtml(caption), href, text, this.manual.labels.word("Table"));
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
      this.#add(backMatterHtml(piece.kind, this.body, this.manual), page);
    }
  }

  #tableHtml(at: number, file: string): string {
    const { store } = this.manual;
    const table = store.finished(store.tables[at]);
    // With --compat a register's table has no id of its own.
    const { subject, follows, listsRegisters, introduces, id = follows ?? `tab-register-${at}` } = table.data;
    if (listsRegisters) return store.ruled ? registerMapHtml(table) : tableHtml(table, false);
    if (!subject) {
      const html = tableHtml(table, store.ruled);
      if (!introduces) this.#indexTable(html, table.data.id ? `${file}#${id}` : file);
      return html;
    }
    const anchors = fieldAnchors(subject.entry);
    this.#landmarks.noteRegister(subject, file);
    this.#index.addRegister(subject, `${file}#${id}`, anchors);
    return registerHtml(table, subject, id, anchors);
  }

  #homeOf(id: string): string | undefined {
    const home = this.#homes.get(id);
    if (home) return home;
    const unescaped = id.includes("&") ? textOfHtml(id) : id;
    const table = this.manual.store.holderOf(unescaped);
    return this.#runHomes.get(table?.run);
  }

  #word(phrase: Phrase): string {
    return escapeXml(this.manual.labels.word(phrase));
  }

  #sideBar(at: number): string {
    const count = this.#pages.length > CHAPTERS_BESIDE + 1 ? CHAPTERS_NEARBY : CHAPTERS_BESIDE;
    const from = Math.max(1, Math.min(at - count / 2, this.#pages.length - count));
    const under = (id: string): string => {
      const links = registersHtml(id, this.body, this.manual.store);
      return links && `<div class="registers">${links}</div>`;
    };
    const items = this.#pages.slice(from, from + count).map(({ file, chapter }, place) => {
      const isCurrent = from + place === at;
      const link = `<a href="${file}"${isCurrent ? CURRENT_PAGE : ""}>${chapter?.html}</a>`;
      const inside = isCurrent && chapter ? under(chapter.id) + contentsHtml(chapter.children, { under }) : "";
      return `<li>${link}${inside}</li>\n`;
    });
    const first = `<li><a href="index.html"${at === 0 ? CURRENT_PAGE : ""}>${this.#contentsTitle}</a></li>\n`;
    return `<nav id="toc" aria-label="${this.#word("Chapters")}">\n<ul>\n${first}${items.join("")}</ul>\n</nav>\n`;
  }

  #contents(): string {
    const { chapters } = this.body;
    if (chapters.length > CONTENTS_ENTRIES) return "";
    const entryCount = chapters.reduce((count, { children }) => count + 1 + children.length, 0);
    const isBrief = entryCount > CONTENTS_ENTRIES / 20;
    const items = this.#pages.slice(1).map(({ file, chapter }) => {
      const sections = isBrief ? "" : contentsHtml(chapter?.children ?? []);
      return `<li><a href="${file}">${chapter?.html}</a>${sections}</li>\n`;
    });
    if (!items.length) return "";
    return `<h2>${this.#contentsTitle}</h2>\n<div class="contents"><ul>\n${items.join("")}</ul></div>\n`;
  }

  #turn(relation: "prev" | "next", place: number): string {
    const other = this.#pages[place];
    return other ? `<a rel="${relation}" href="${other.file}">${other.chapter?.html ?? this.#contentsTitle}</a>` : "";
  }

  #top(at: number): string {
    const { body } = this;
    const chapter = this.#pages[at].chapter?.html.replace(/^[\d.]+ /, "");
    const title = [chapter, body.titleHtml].filter(Boolean).join(" · ");
    const head = this.#shell.head(
      title,
      '<link rel="stylesheet" href="site.css">\n<script src="site.js" defer></script>',
    );
    const manualTitle = escapeXml(textOfHtml(body.titleHtml)) || this.#contentsTitle;
    const home = `<a href="index.html">${this.#shell.logo()}${manualTitle}</a>`;
    // Chapters' titles are of the second level, as in the single page.
    const hasTitle = at === 0 && body.titleHtml;
    return `${head}<body class="site">
<a class="skip" href="#main">${this.#word("Skip to the text")}</a>
<div id="bar" role="banner">${hasTitle ? home : `<h1>${home}</h1>`}</div>
${this.#sideBar(at)}<main id="main">
${this.#shell.masthead()}${at ? "" : this.#shell.titleBlock()}`;
  }

  #bottom(at: number): string {
    const notes = this.body.footnotes.filter(({ index }) => this.#cited.has(`_footnotedef_${index}`));
    const turns = this.#turn("prev", at - 1) + this.#turn("next", at + 1);
    const contents = at === 0 ? this.#contents() : "";
    return `
${contents}${footnotesHtml(notes)}<nav class="turns" aria-label="${this.#word("Pages")}">${turns}</nav>
${this.#shell.footer()}</main>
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
      const link = `<p><a href="${home}">${this.#word("This chapter is part of another.")}</a></p>`;
      yield [`${id}.html`, `${this.#shell.head(this.body.titleHtml, head)}<body>\n${link}\n</body>\n</html>\n`];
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
    for (const landmark of this.#landmarks.found((id) => this.#homes.get(id))) {
      // The index has their descriptions, even where no page does.
      this.manual.traces?.scan(`${landmark.name} ${landmark.description} ${landmark.place}`);
      this.#index.addLandmark(landmark);
    }
    yield* this.#index.finish();
    yield* this.#trimmings();
  }

  /** The pictures are those of the pages so far. */
  *#trimmings(): FolderContent {
    for (const [name, source] of this.#pictures) yield [name, source.bytes()];
    yield ["site.css", MANUAL_STYLE + SITE_STYLE + themeStyle(this.body.brand, this.manual)];
    yield ["site.js", scriptLabels(this.manual) + SITE_SCRIPT];
  }

  /** A page or what it needs to be shown, out of turn. The search index of this `WebSite` is then of no use. */
  fileAlone(name: string): string | Uint8Array | undefined {
    const at = this.#pages.findIndex(({ file }) => file === name);
    if (at >= 0) return this.#pageBytes(at);
    return [...this.#trimmings()].find(([own]) => own === name)?.[1];
  }
}

function warnOfPlainTables({ restyled }: ManualBody, { store, warn }: Manual): void {
  for (const table of restyled) {
    const name = store.finished(table).data.subject?.entry.name;
    const reason = `the register ${name} has no diagram and cannot be searched for, since a template gives its table attributes`;
    if (name) warn("output-format", reason);
  }
}

export async function bodyOfSite(manual: Manual): Promise<ManualBody> {
  const body = await convertBody(manual);
  warnOfPlainTables(body, manual);
  return body;
}

export const publish: Publisher = async (manual, output) => {
  const body = await bodyOfSite(manual);
  writeFolder(output, new WebSite(body, manual).files(), manual.outputs);
};

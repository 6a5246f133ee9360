// The blocks of reStructuredText. Nothing in a text can read a file or give raw HTML.
import { Fault } from "../../../runtime/jinja/fault.js";
import { slug } from "../../../runtime/tables/ids.js";
import { escapeXml } from "../../publish/html-text.js";
import { dedent, indentOf, linesOf } from "../item.js";
import { codeHtml } from "../listing.js";
import type { Headings } from "../markup.js";
import { inlineHtml, keyOf, type RstDefinitions, safeUrl } from "./rst-inline.js";
import { gridTable, simpleTable } from "./rst-tables.js";

const MAX_DEPTH = 50;
const RULE = /^([!-/:-@[-`{-~])\1+$/;
/** Any line over it, its words, and the line under it. */
const TITLE = /(?<=^|\n\n)(?:([!-/:-@[-`{-~]{2,})\n)?(.*\w.*)\n(([!-/:-@[-`{-~])\4+)(?=\n|$)/g;
const ADMONITION =
  /^(?:attention|caution|danger|error|hint|important|note|tip|warning|admonition|seealso|deprecated|version\w+|topic|sidebar)$/;

type ListTag = "ul" | "ol" | "table" | "dl";

interface ListKind {
  /** What starts an item. */
  readonly marker: RegExp;
  readonly tag: ListTag;
  /** A paragraph may start so too, and is told by a second line that is neither indented nor an item. */
  readonly mayBeProse: boolean;
}

const LISTS: readonly ListKind[] = [
  { marker: /^([-*+•])(?: +|$)/, tag: "ul", mayBeProse: false },
  { marker: /^\(?(\d+|#|[a-zA-Z]|[ivx]+)[.)](?: +|$)/, tag: "ol", mayBeProse: true },
  { marker: /^:((?:[^:\\`]|\\.)+):(?: +|$)/, tag: "table", mayBeProse: false },
  { marker: /^(--?\w[\w=<>-]*(?:,? [\w<-][\w=<>-]*)*)(?: {2,}|$)/, tag: "dl", mayBeProse: true },
];

interface RstBlock {
  readonly html: string;
  /** The list that it is an item of. */
  readonly list?: ListTag;
}

function listStartedBy(line: string, next: string): ListKind | undefined {
  return LISTS.find(({ marker, mayBeProse }) => {
    if (!marker.test(line)) return false;
    return !mayBeProse || indentOf(next) !== 0 || marker.test(next);
  });
}

function openList(tag: ListTag | undefined): string {
  if (!tag) return "";
  return tag === "table" ? '<table class="docinfo">\n' : `<${tag}>\n`;
}

const closeList = (tag: ListTag | undefined): string => (tag ? `</${tag}>\n` : "");

/** Without empty lines at its ends. */
const listingText = (lines: readonly string[]): string => lines.join("\n").replace(/^\n+|\n+$/g, "");

/** Such as `See also` for `seealso`. */
const admonitionTitle = (name: string): string =>
  name.replace(/^see|^version/, "$& ").replace(/./, (letter) => letter.toUpperCase());

/** Lines that are taken from first to last. */
class Lines {
  at = 0;

  constructor(readonly all: readonly string[]) {}

  get isDone(): boolean {
    return this.at >= this.all.length;
  }

  peek(count: number): string[] {
    return this.all.slice(this.at, this.at + count);
  }

  take(count: number): string[] {
    const taken = this.peek(count);
    this.at += taken.length;
    return taken;
  }

  takeWhile(test: (line: string) => boolean): string[] {
    const start = this.at;
    while (!this.isDone && test(this.all[this.at])) this.at++;
    return this.all.slice(start, this.at);
  }

  skipBlanks(): void {
    this.takeWhile((line) => !line);
  }

  takeUntilBlank(): string[] {
    return this.takeWhile((line) => line !== "");
  }

  takeIndented(): string[] {
    return dedent(this.takeWhile((line) => indentOf(line) !== 0));
  }

  /** An item's first line less its marker, and the lines under it. */
  takeItem(markerLength: number): string[] {
    const [first] = this.take(1);
    return [first.slice(markerLength), ...this.takeIndented()];
  }

  /** Up to where its first line comes again with a blank one after it; failing that, all that are left. */
  takeSimpleTable(): string[] {
    const { all, at } = this;
    const last = all.findIndex((line, place) => place > at && line === all[at] && !all[place + 1]);
    const end = last < 0 ? all.length : last + 1;
    return this.take(end - at);
  }
}

class RstParser {
  readonly #known: RstDefinitions = { targets: new Map(), substitutions: new Map() };
  /** The styles of title, in the order in which they first appear. */
  readonly #styles: string[] = [];
  #depth = 0;

  constructor(
    text: string,
    readonly headings: Headings,
    readonly showMessages: boolean,
  ) {
    for (const [, title] of text.matchAll(/^ *(\S.*)\n([!-/:-@[-`{-~])\2+$/gm))
      this.#known.targets.set(keyOf(title), `#${slug(title)}`);
    for (const [, name, url] of text.matchAll(/^ *\.\. _`?([^:`\n]+)`?:(?: *\n +(?=\S+$)| *)(.*)/gm))
      this.#known.targets.set(keyOf(name), url || `#${slug(name)}`);
    for (const [, name, value] of text.matchAll(/^ *\.\. \|(.+)\| replace:: *(.*)/gm))
      this.#known.substitutions.set(keyOf(name), inlineHtml(value, this.#known));
  }

  #inline(text: string): string {
    return inlineHtml(text, this.#known);
  }

  #directive(name: string, [argument = "", ...rest]: string[]): string {
    const bodyStart = rest.findIndex((line) => !/^:[\w-]+:/.test(line));
    const body = bodyStart < 0 ? [] : rest.slice(bodyStart);
    if (/^(?:code|code-block|sourcecode|parsed-literal|math)$/.test(name))
      return codeHtml(listingText(dedent(body)), argument);
    if (name === "image" || name === "figure") {
      const alt = /^:alt: *(.*)/m.exec(rest.join("\n"))?.[1] ?? argument;
      return `<p><img src="${safeUrl(argument) ?? ""}" alt="${escapeXml(alt)}"></p>\n${this.blocks(body)}`;
    }
    if (ADMONITION.test(name)) {
      const hasOwnTitle = /^(?:admonition|topic|sidebar)$/.test(name);
      const title = hasOwnTitle ? this.#inline(argument) : admonitionTitle(name);
      const content = this.blocks(hasOwnTitle ? body : [argument, ...rest]);
      return `<aside><p class="title">${title}</p>\n${content}</aside>\n`;
    }
    if (!this.showMessages || name === "contents") return "";
    return `<p class="system-message">The directive "${escapeXml(name)}" is left out.</p>\n`;
  }

  /** What follows `.. `. */
  #explicit([first, ...rest]: string[]): string {
    const [, name, argument] = /^([\w:-]+?)::(?: +(.*))?$/.exec(first) ?? [];
    if (name) return this.#directive(name.toLowerCase(), [argument ?? "", ...rest]);
    const [, note, text] = /^\[([\w#*.-]+)\] *(.*)/.exec(first) ?? [];
    if (note) {
      const label = escapeXml(note.replace(/^#(?=.)/, ""));
      const content = this.blocks([text, ...rest]);
      return `<aside id="note-${slug(note)}"><p class="title">[${label}]</p>\n${content}</aside>\n`;
    }
    const target = /^_([^:]+):$/.exec(first)?.[1];
    return target && !rest.some(Boolean) ? `<span id="${slug(target)}"></span>\n` : "";
  }

  #title(style: string, title: string): string {
    if (!this.#styles.includes(style)) this.#styles.push(style);
    const level = this.#styles.indexOf(style) + 1;
    return this.headings.html(level, this.#inline(title), title.replace(/[`*]/g, ""));
  }

  #listItem(lines: Lines, { marker, tag }: ListKind): string {
    const [line] = lines.peek(1);
    const [whole = "", label = ""] = marker.exec(line) ?? [];
    const body = this.blocks(lines.takeItem(whole.length));
    if (tag === "table") return `<tr><th>${this.#inline(label)}:</th><td>${body}</td></tr>\n`;
    if (tag === "dl") return `<dt>${this.#inline(label)}</dt>\n<dd>${body}</dd>\n`;
    return `<li>${body}</li>\n`;
  }

  #definition(lines: Lines): string {
    const [term, ...body] = lines.takeItem(0);
    return `<dt>${this.#inline(term)}</dt>\n<dd>${this.blocks(body)}</dd>\n`;
  }

  #lineBlock(lines: Lines): string {
    const shown = lines.takeUntilBlank().map((line) => this.#inline(line.slice(2)));
    return `<p>${shown.join("<br>\n")}</p>\n`;
  }

  /** With the listing that `::` at its end brings in. */
  #paragraph(lines: Lines): string {
    const text = lines.takeWhile((line) => indentOf(line) === 0).join("\n");
    const shown = text.replace(/(?:^|\s+)::$/, "").replace(/::$/, ":");
    const html = shown ? `<p>${this.#inline(shown)}</p>\n` : "";
    if (!text.endsWith("::")) return html;
    const listing = listingText(lines.takeIndented());
    return listing ? html + codeHtml(listing, "text") : html;
  }

  /** A title, or a rule across the page. Nothing, with no line taken, if neither is next. */
  #ruled(lines: Lines): string | undefined {
    const [line, next = "", third] = lines.peek(3);
    const isRule = RULE.test(line);
    if (isRule && next && third === line) {
      lines.take(3);
      return this.#title(`over ${line[0]}`, next.trim());
    }
    if (!isRule && RULE.test(next) && next.length >= Math.min(4, line.length)) {
      lines.take(2);
      return this.#title(next[0], line);
    }
    if (isRule && line.length > 3 && !next) {
      lines.take(1);
      return "<hr>\n";
    }
    return undefined;
  }

  #block(lines: Lines): RstBlock {
    const [line, next = ""] = lines.peek(2);
    if (indentOf(line) > 0) return { html: `<blockquote>\n${this.blocks(lines.takeIndented())}</blockquote>\n` };
    const ruled = this.#ruled(lines);
    if (ruled) return { html: ruled };
    if (/^\.\.(?: |$)/.test(line)) return { html: this.#explicit(lines.takeItem(".. ".length)) };
    const list = listStartedBy(line, next);
    if (list) return { html: this.#listItem(lines, list), list: list.tag };
    if (line.startsWith(">>> ")) return { html: codeHtml(lines.takeUntilBlank().join("\n"), "python") };
    const cellHtml = (cell: string[]): string => this.blocks(cell);
    if (/^\+-[-+]+\+$/.test(line)) {
      const table = lines.takeWhile((each) => /^[+|]/.test(each));
      return { html: gridTable(table, cellHtml) };
    }
    if (/^=+(?: +=+)+$/.test(line)) return { html: simpleTable(lines.takeSimpleTable(), cellHtml) };
    if (/^\|(?: |$)/.test(line)) return { html: this.#lineBlock(lines) };
    if (indentOf(next) > 0 && !line.endsWith("::")) return { html: this.#definition(lines), list: "dl" };
    return { html: this.#paragraph(lines) };
  }

  blocks(text: readonly string[]): string {
    this.#depth++;
    if (this.#depth > MAX_DEPTH) throw new Fault(`the reStructuredText is nested past the limit of ${MAX_DEPTH}`);
    const lines = new Lines(text);
    let html = "";
    let list: ListTag | undefined;
    lines.skipBlanks();
    while (!lines.isDone) {
      const block = this.#block(lines);
      if (block.list !== list) html += closeList(list) + openList(block.list);
      list = block.list;
      html += block.html;
      lines.skipBlanks();
    }
    this.#depth--;
    return html + closeList(list);
  }
}

/** `showMessages` says in the page what has been left out. */
export function rstHtml(text: string, headings: Headings, showMessages: boolean): string {
  const lines = dedent(linesOf(text));
  return new RstParser(lines.join("\n"), headings, showMessages).blocks(lines);
}

/** The title that a text opens with, if no other has its style, and the text without it. */
export function withoutTitle(text: string): { title?: string; rest: string } {
  const lines = dedent(linesOf(text));
  const isLongEnough = ({ 2: words, 3: rule }: RegExpMatchArray): boolean =>
    rule.length >= Math.min(4, words.trim().length);
  const styleOf = ({ 1: over, 3: rule }: RegExpMatchArray): string => `${Boolean(over)} ${rule[0]}`;
  const [first, ...others] = [...lines.join("\n").matchAll(TITLE)].filter(isLongEnough);
  if (!first) return { rest: text };
  const before = first.input.slice(0, first.index);
  // Comments and definitions may come before it.
  const isFirst = before.split("\n").every((line) => /^(?:\.\. (?![\w-]+::)|\s|$)/.test(line));
  if (!isFirst || others.some((other) => styleOf(other) === styleOf(first))) return { rest: text };
  const after = first.input.slice(first.index + first[0].length);
  return { title: first[2].trim(), rest: before + after };
}

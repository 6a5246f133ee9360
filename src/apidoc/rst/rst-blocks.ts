// The blocks of reStructuredText. Nothing in a text can read a file or give raw HTML.
import { Fault } from "../../../runtime/jinja/fault.js";
import { slug } from "../../../runtime/scribble/document-run.js";
import { escapeXml } from "../../publish/html-text.js";
import { dedent, indentOf, linesOf } from "../item.js";
import { codeHtml } from "../listing.js";
import type { Headings } from "../markup.js";
import { type Definitions, inlineHtml, keyOf, safeUrl } from "./rst-inline.js";
import { gridTable, simpleTable } from "./rst-tables.js";

const MAX_DEPTH = 50;
const RULE = /^([!-/:-@[-`{-~])\1+$/;
/** Any line over it, its words, and the line under it. */
const TITLE = /(?<=^|\n\n)(?:([!-/:-@[-`{-~]{2,})\n)?(.*\w.*)\n(([!-/:-@[-`{-~])\4+)(?=\n|$)/g;
const ADMONITION =
  /^(?:attention|caution|danger|error|hint|important|note|tip|warning|admonition|seealso|deprecated|version\w+|topic|sidebar)$/;
/** Each kind of list: what starts an item, and the tags of the list. */
const LISTS = [
  [/^([-*+•])(?: +|$)/, "ul"],
  [/^\(?(\d+|#|[a-zA-Z]|[ivx]+)[.)](?: +|$)/, "ol"],
  [/^:((?:[^:\\`]|\\.)+):(?: +|$)/, "table"],
  [/^(--?\w[\w=<>-]*(?:,? [\w<-][\w=<>-]*)*)(?: {2,}|$)/, "dl"],
] as const;

class Parser {
  readonly #known: Definitions = { targets: new Map(), substitutions: new Map() };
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
    const options = rest.findIndex((line) => !/^:[\w-]+:/.test(line));
    const body = options < 0 ? [] : rest.slice(options);
    if (/^(?:code|code-block|sourcecode|parsed-literal|math)$/.test(name))
      return codeHtml(
        dedent(body)
          .join("\n")
          .replace(/^\n+|\n+$/g, ""),
        argument,
      );
    if (name === "image" || name === "figure") {
      const alt = /^:alt: *(.*)/m.exec(rest.join("\n"))?.[1] ?? argument;
      return `<p><img src="${safeUrl(argument) ?? ""}" alt="${escapeXml(alt)}"></p>\n${this.blocks(body)}`;
    }
    if (!ADMONITION.test(name))
      return this.showMessages && name !== "contents"
        ? `<p class="system-message">The directive "${escapeXml(name)}" is left out.</p>\n`
        : "";
    const titled = /^(?:admonition|topic|sidebar)$/.test(name);
    const title = titled
      ? this.#inline(argument)
      : name.replace(/^see|^version/, "$& ").replace(/./, (letter) => letter.toUpperCase());
    return `<aside><p class="title">${title}</p>\n${this.blocks(titled ? body : [argument, ...rest])}</aside>\n`;
  }

  /** What follows `.. `. */
  #explicit([first, ...rest]: string[]): string {
    const [, name, argument] = /^([\w:-]+?)::(?: +(.*))?$/.exec(first) ?? [];
    if (name) return this.#directive(name.toLowerCase(), [argument ?? "", ...rest]);
    const [, note, text] = /^\[([\w#*.-]+)\] *(.*)/.exec(first) ?? [];
    if (note)
      return `<aside id="note-${slug(note)}"><p class="title">[${escapeXml(note.replace(/^#(?=.)/, ""))}]</p>\n${this.blocks([text, ...rest])}</aside>\n`;
    const target = /^_([^:]+):$/.exec(first)?.[1];
    return target && !rest.some(Boolean) ? `<span id="${slug(target)}"></span>\n` : "";
  }

  #title(style: string, title: string): string {
    if (!this.#styles.includes(style)) this.#styles.push(style);
    return this.headings.html(this.#styles.indexOf(style) + 1, this.#inline(title), title.replace(/[`*]/g, ""));
  }

  #item(list: string, label: string, body: string): string {
    if (list === "table") return `<tr><th>${this.#inline(label)}:</th><td>${body}</td></tr>\n`;
    return list === "dl" ? `<dt>${this.#inline(label)}</dt>\n<dd>${body}</dd>\n` : `<li>${body}</li>\n`;
  }

  blocks(lines: readonly string[]): string {
    if (++this.#depth > MAX_DEPTH) throw new Fault(`the reStructuredText is nested past the limit of ${MAX_DEPTH}`);
    let [html, at, list] = ["", 0, ""];
    const takeWhile = (test: (line: string) => boolean): string[] => {
      const start = at;
      while (at < lines.length && test(lines[at])) at++;
      return lines.slice(start, at);
    };
    const indented = (): string[] => dedent(takeWhile((line) => indentOf(line) !== 0));
    /** An item's first line less its marker, and the lines under it. */
    const item = (marker: number): string[] => [lines[at++].slice(marker), ...indented()];
    const add = (block: string, tag = ""): void => {
      html +=
        (tag === list
          ? ""
          : `${list && `</${list}>\n`}${tag && `<${tag}${tag === "table" ? ' class="docinfo"' : ""}>\n`}`) + block;
      list = tag;
    };
    for (takeWhile((line) => !line); at < lines.length; takeWhile((line) => !line)) {
      const [line, next = "", third] = lines.slice(at, at + 3);
      const [marker, tag] =
        LISTS.find(
          ([start], kind) => start.test(line) && (kind % 2 === 0 || indentOf(next) !== 0 || start.test(next)),
        ) ?? [];
      if (indentOf(line) > 0) add(`<blockquote>\n${this.blocks(indented())}</blockquote>\n`);
      else if (RULE.test(line) && next && third === line) {
        at += 3;
        add(this.#title(`over ${line[0]}`, next.trim()));
      } else if (RULE.test(next) && next.length >= Math.min(4, line.length) && !RULE.test(line)) {
        at += 2;
        add(this.#title(next[0], line));
      } else if (RULE.test(line) && line.length > 3 && !next) add(`<hr>${takeWhile(Boolean).slice(1).join("")}\n`);
      else if (/^\.\.(?: |$)/.test(line)) add(this.#explicit(item(3)));
      else if (marker && tag) {
        const [whole, label] = marker.exec(line) ?? [];
        const body = this.blocks(item(whole?.length ?? 0));
        add(this.#item(tag, label ?? "", body), tag);
      } else if (line.startsWith(">>> ")) add(codeHtml(takeWhile(Boolean).join("\n"), "python"));
      else if (/^\+-[-+]+\+$/.test(line))
        add(
          gridTable(
            takeWhile((each) => /^[+|]/.test(each)),
            (cell) => this.blocks(cell),
          ),
        );
      else if (/^=+(?: +=+)+$/.test(line)) {
        const end = lines.findIndex((each, place) => place > at && each === line && !lines[place + 1]);
        add(
          simpleTable(
            takeWhile(() => end < 0 || at <= end),
            (cell) => this.blocks(cell),
          ),
        );
      } else if (/^\|(?: |$)/.test(line))
        add(
          `<p>${takeWhile(Boolean)
            .map((each) => this.#inline(each.slice(2)))
            .join("<br>\n")}</p>\n`,
        );
      else if (indentOf(next) > 0 && !line.endsWith("::")) {
        const [term, ...body] = item(0);
        add(`<dt>${this.#inline(term)}</dt>\n<dd>${this.blocks(body)}</dd>\n`, "dl");
      } else {
        const text = takeWhile((each) => indentOf(each) === 0).join("\n");
        const shown = text.replace(/(?:^|\s+)::$/, "").replace(/::$/, ":");
        add(shown && `<p>${this.#inline(shown)}</p>\n`);
        const literal = text.endsWith("::")
          ? indented()
              .join("\n")
              .replace(/^\n+|\n+$/g, "")
          : "";
        if (literal) add(codeHtml(literal, "text"));
      }
    }
    add("");
    this.#depth--;
    return html;
  }
}

/** `showMessages` says in the page what has been left out. */
export function rstHtml(text: string, headings: Headings, showMessages: boolean): string {
  const lines = dedent(linesOf(text));
  return new Parser(lines.join("\n"), headings, showMessages).blocks(lines);
}

/** The title that a text opens with, if no other has its style, and the text without it. */
export function withoutTitle(text: string): { title?: string; rest: string } {
  const lines = dedent(linesOf(text));
  const titles = [...lines.join("\n").matchAll(TITLE)].filter(
    ({ 2: words, 3: rule }) => rule.length >= Math.min(4, words.trim().length),
  );
  const styleOf = ({ 1: over, 3: rule }: RegExpMatchArray): string => `${Boolean(over)} ${rule[0]}`;
  const [first, ...others] = titles;
  const before = first?.input.slice(0, first.index) ?? "";
  // Comments and definitions may come before it.
  const isFirst = first && before.split("\n").every((line) => /^(?:\.\. (?![\w-]+::)|\s|$)/.test(line));
  if (!isFirst || others.some((other) => styleOf(other) === styleOf(first))) return { rest: text };
  return { title: first[2].trim(), rest: before + first.input.slice(first.index + first[0].length) };
}

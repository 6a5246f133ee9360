import { type Manual, warnAt, warnOfDeadLink } from "../manual.js";
import type { Child, HtmlTag } from "../prose/html-tree.js";
import { parseHtml } from "../prose/html-tree.js";
import { array, joined, quoted, type TypstCode } from "./code.js";
import { equationCode } from "./equations.js";
import { roomIn, StyledWord, wordsCode } from "./long-words.js";
import { Pictures } from "./pictures.js";

const each = (names: string, call: string): [string, string][] => names.split(" ").map((name) => [name, call]);

/** The function that each tag and class stands for. `template.typ` has those that are not Typst's own. */
const BY_TAG: ReadonlyMap<string, string> = new Map([
  ...each("strong b", "strong"),
  ...each("em i cite var", "emph"),
  ...each("code tt samp", "mono"),
  ...each("del s", "strike"),
  ...each("u ins", "underline"),
  ["kbd", "key"],
  ["sub", "sub"],
  ["sup", "super"],
  ["mark", "highlight"],
  ["small", "small"],
]);
const BY_CLASS: ReadonlyMap<string, string> = new Map([
  ...each("red maroon", "red-ink"),
  ...each("green lime olive teal hljs-string hljs-regexp", "green-ink"),
  ...each("blue navy aqua hljs-title hljs-attr conum", "blue-ink"),
  ...each("purple fuchsia hljs-keyword hljs-type hljs-built_in hljs-meta hljs-name hljs-section", "purple-ink"),
  ...each("yellow hljs-number hljs-literal hljs-template-variable", "orange-ink"),
  ...each("gray silver hljs-comment", "muted"),
  ["underline", "underline"],
  ["overline", "overline"],
  ["line-through", "strike"],
  ["small", "small"],
  ["big", "big"],
]);
/** Only a passthrough has these. */
const ENDS_LINE = /^(?:p|div|li|tr|h\d|pre|dt|dd|hr|caption|blockquote)$/;

/** Keeps the ids of a PDF, since Typst refuses a link to one that is not there, or is there twice. */
export class InlineTypst {
  readonly pictures: Pictures;
  readonly #ids = new Set<string>();
  readonly #targets = new Set<string>();
  /** The numbers of the footnotes that have names. */
  readonly #notes = new Map<string, number>();
  #noteCount = 0;
  #word = new StyledWord();
  #recent: string[] = [];
  /** Of the line, for the text that is being converted. */
  #share = 1;

  constructor(readonly manual: Manual) {
    this.pictures = new Pictures(manual);
  }

  anchor(id: string | undefined): TypstCode {
    if (!id) return "";
    if (this.#ids.has(id)) {
      this.manual.warn("repeated-id", `the id "${id}" is used twice`);
      return "";
    }
    this.#ids.add(id);
    this.#recent.push(id);
    return `anchor(${quoted(id)})`;
  }

  /** Gives a way to forget the anchors from now on, so that the same text can be converted again. */
  checkpoint(): () => void {
    this.#recent = [];
    return () => {
      for (const id of this.#recent) this.#ids.delete(id);
    };
  }

  has(id: string): boolean {
    return this.#ids.has(id);
  }

  link(id: string, body: TypstCode): TypstCode {
    this.#targets.add(id);
    return `go(${quoted(id)},${body})`;
  }

  /** The targets of links that lead nowhere, after a warning. Call it last. */
  deadLinks(): TypstCode {
    const dead = [...this.#targets].filter((id) => !this.#ids.has(id));
    for (const id of dead) warnOfDeadLink(this.manual, id);
    return array(dead.map(quoted));
  }

  #linkCode({ attributes: { href } }: HtmlTag, body: TypstCode): TypstCode {
    if (!href || href === "#") return body;
    if (href.startsWith("#")) return this.link(href.slice(1), body);
    return `link(${quoted(href.slice(0, 4000))},accented(${body}))`;
  }

  /** Does some work for a cell that has a share of the room. */
  async within<T>(share: number, work: () => Promise<T>): Promise<T> {
    const outer = this.#share;
    this.#share *= share;
    const result = await work();
    this.#share = outer;
    return result;
  }

  /** One that has been given a name is set once, and later marks refer to it. */
  #footnoteCode({ attributes: { name } }: HtmlTag, body: TypstCode): TypstCode {
    if (!name) return `note(${++this.#noteCount},${body})`;
    const id = `footnote ${name}`;
    const earlier = this.#notes.get(name);
    if (earlier) return `link-to(${quoted(id)},super("${earlier}"))`;
    this.#notes.set(name, ++this.#noteCount);
    return `note(${this.#noteCount},${joined([this.anchor(id), body])})`;
  }

  #imageCode({ attributes: { src = "", alt = "", width, height } }: HtmlTag): TypstCode {
    return `box(${this.pictures.inText(src, alt, width, height)})`;
  }

  #ownCode(tag: HtmlTag, body: TypstCode): TypstCode {
    const { name, attributes } = tag;
    const call = BY_TAG.get(name);
    if (call) return `${call}(${body})`;
    if (name === "a") return this.#linkCode(tag, body);
    if (name === "footnote") return this.#footnoteCode(tag, body);
    if (name === "br") return "linebreak()";
    if (name === "img") return this.#imageCode(tag);
    if (name === "input") return quoted("checked" in attributes ? "✓" : "❏");
    if (name === "span") return body;
    warnAt(this.manual, "pdf", `a PDF shows only the text of a passthrough's <${name}>`, `<${name}`);
    if (name === "script" || name === "style") return "";
    if (ENDS_LINE.test(name)) return joined([body, "linebreak()"]);
    if (name === "td" || name === "th") return joined([body, '" "']);
    return joined([body]);
  }

  #tagCode(tag: HtmlTag, isVerbatim: boolean, room: number): TypstCode {
    if (tag.name === "math") return equationCode(tag);
    const own = this.#ownCode(tag, this.#code(tag.children, isVerbatim, room));
    const calls = (tag.attributes.class ?? "").split(" ").flatMap((name) => BY_CLASS.get(name) ?? []);
    const styled = calls.reduce((code, call) => `${call}(${code || '""'})`, own);
    return joined([this.anchor(tag.attributes.id), styled]);
  }

  #code(children: readonly Child[], isVerbatim: boolean, room: number): TypstCode {
    const parts = children.map((child, at) => {
      if (typeof child !== "string") return this.#tagCode(child, isVerbatim, room);
      if (isVerbatim) return wordsCode(this.#word.next(child, room), room);
      const text = child.replace(/[ \t\n]+/g, " ");
      const previous = children[at - 1];
      const startsLine = typeof previous === "object" && previous.name === "br";
      return wordsCode(this.#word.next(startsLine ? text.trimStart() : text, room), room);
    });
    return joined(parts);
  }

  /** A verbatim text keeps its spaces and lines. */
  fromHtml(html: string | undefined, isVerbatim = false, room = roomIn(this.#share)): TypstCode {
    this.#word = new StyledWord();
    return this.#code(parseHtml(html ?? ""), isVerbatim, room);
  }
}

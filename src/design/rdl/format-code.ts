// Descriptions in RDLFormatCode. Each becomes plain text, and the markup of its lines is kept beside that.
import type { MarkedLines } from "../../../runtime/tables/marked-lines.js";
import type { Span } from "../../../runtime/tables/table-data.js";

/** What `[name]`, `[instname]`, `[index]` and `[index_parent]` stand for. */
export type Subject = Readonly<Record<string, string | undefined>>;

const TAG =
  /\[(\/?)(b|i|u|color|size|url|email|img|code|list|quote|p|\*|br|lb|rb|sp|name|instname|index|index_parent)(?:=([^\]\n]*))?\]/g;
/** Authors start a line of their own for each of these. */
const LIST_ITEM = /\n(?= ?(?:[-*•]|\d+[.)]|[a-z]\)|[ivx]+\)) )/g;
const CHARACTERS: Readonly<Record<string, string | undefined>> = { lb: "[", rb: "]", sp: "\u00a0" };
const STYLES = { code: "code", b: "strong", i: "emphasis", u: "underline" } as const;
const LETTERS_IN_ALPHABET = 26;

/** Wrapped lines are joined, and a blank line is a break. Only an index may be `%s`. */
function unwrapped(text: string): string {
  const tidy = text
    .replace(/[ \t]+/g, " ")
    .replace(/ ?\n ?/g, "\n")
    .replaceAll("%s", "%\u2060s");
  return tidy.replace(LIST_ITEM, "\n\n").replace(/\n+/g, (breaks) => (breaks.length > 1 ? "\n" : " "));
}

function textOf(span: Span): string {
  if (typeof span === "string") return span;
  return "text" in span ? span.text : "";
}

function urlOf(tag: string, given: string): string | undefined {
  const target = given.trim().replace(/^"(.*)"$/, "$1");
  if (tag === "email") return `mailto:${target}`;
  if (/^(?:https?|ftp|mailto):/i.test(target)) return target;
  return /^[\w-]+(?:\.[\w-]+)+(?:[/?#]|$)/.test(target) ? `https://${target}` : undefined;
}

class Formatter {
  readonly lines: Span[][] = [[]];
  readonly #open: { readonly tag: string; readonly value?: string }[] = [];
  /** For each open list, how it counts and how many items it has had. */
  readonly #lists: { readonly style?: string; count: number }[] = [];

  constructor(readonly subject: Subject) {}

  #styled(text: string): Span {
    const link = this.#open.findLast(({ tag }) => tag === "url" || tag === "email");
    const target = link && urlOf(link.tag, link.value ?? text);
    if (target) return { kind: "url", text, target };
    const tag = Object.keys(STYLES).find((name) => this.#open.some((each) => each.tag === name));
    return tag ? { kind: STYLES[tag as keyof typeof STYLES], text } : text;
  }

  addText(text: string): void {
    for (const [at, part] of text.split("\n").entries()) {
      if (at) this.lines.push([]);
      const [, before, words, after] = /^( ?)(.*?)( ?)$/s.exec(part) ?? [];
      this.lines[this.lines.length - 1].push(before, words && this.#styled(words), after);
    }
  }

  #bullet(): string {
    const list = this.#lists.at(-1) ?? { count: 0 };
    list.count++;
    if (!list.style) return "•";
    const isLettered = /^a$/i.test(list.style) && list.count <= LETTERS_IN_ALPHABET;
    if (!isLettered) return `${list.count}.`;
    const letter = String.fromCharCode(list.style.charCodeAt(0) + list.count - 1);
    return `${letter}.`;
  }

  addTag(written: string, isEnd: boolean, tag: string, value: string | undefined): void {
    if (tag === "list" && isEnd) this.#lists.pop();
    else if (tag === "list") this.#lists.push({ style: value, count: 0 });
    if (/^(?:br|p|list)$/.test(tag)) this.addText("\n");
    else if (tag === "*") this.addText(`\n${this.#bullet()} `);
    else if (tag === "quote") this.addText(isEnd ? "”" : "“");
    else if (/^(?:lb|rb|sp|name|instname|index|index_parent)$/.test(tag))
      this.addText(CHARACTERS[tag] ?? this.subject[tag] ?? "");
    else if (!isEnd) this.#open.push({ tag, value });
    else if (this.#open.at(-1)?.tag === tag) this.#open.pop();
    else this.addText(written);
  }
}

/** Neighbouring texts as one, with single spaces and none at the ends. */
function tidied(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.filter(Boolean)) {
    const last = joined.at(-1);
    if (typeof span === "string" && typeof last === "string")
      joined[joined.length - 1] = (last + span).replace(/ {2,}/g, " ");
    else joined.push(span);
  }
  const trimmed = joined.map((span, at) => {
    if (typeof span !== "string") return span;
    const text = at === 0 ? span.replace(/^ /, "") : span;
    return at === joined.length - 1 ? text.replace(/ $/, "") : text;
  });
  return trimmed.filter(Boolean);
}

/** In `data[i]`, which is never closed, the brackets are text. */
function isMeant(tag: string, text: string, at: number): boolean {
  return !/^(?:b|i|u|color|size|url|email|img|code|quote)$/.test(tag) || text.includes(`[/${tag}]`, at);
}

export function plainText(written: string, subject: Subject, marked: MarkedLines): string {
  if (!/[\t\n[%]| {2}/.test(written)) return written.trim();
  const text = unwrapped(written);
  const formatter = new Formatter(subject);
  let copied = 0;
  for (const match of text.matchAll(TAG)) {
    const [whole, slash, tag, value] = match;
    const { index } = match;
    const isSubscript = tag === "i" && /\w/.test(text[index - 1] ?? "") && text.lastIndexOf("[i]") > index;
    if (!slash && (isSubscript || !isMeant(tag, text, index))) continue;
    formatter.addText(text.slice(copied, index));
    formatter.addTag(whole, Boolean(slash), tag, value);
    copied = index + whole.length;
  }
  formatter.addText(text.slice(copied));
  const lines = formatter.lines.map(tidied).filter((spans) => spans.length);
  for (const spans of lines)
    if (spans.some((span) => typeof span !== "string")) marked.set(spans.map(textOf).join(""), spans);
  return lines.map((spans) => spans.map(textOf).join("")).join("\n");
}

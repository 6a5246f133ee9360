// Descriptions in RDLFormatCode. Each becomes plain text, and the markup of its lines is kept beside that.
import { sameData } from "../../../runtime/model/registers/sameness.js";
import type { MarkedLines } from "../../../runtime/tables/marked-lines.js";
import type { Span } from "../../../runtime/tables/table-data.js";

/** What `[name]`, `[instname]`, `[index]` and `[index_parent]` stand for. */
export type DescribedSubject = Readonly<Record<string, string | undefined>>;

const TAG =
  /\[(\/?)(b|i|u|color|size|url|email|img|code|list|quote|p|\*|br|lb|rb|sp|name|instname|index|index_parent)(?:=([^\]\n]*))?\]/g;
/** Authors start a line of their own for each of these. */
const LIST_ITEM = /\n(?= ?(?:[-*•]|\d+[.)]|[a-z]\)|[ivx]+\)) )/g;
const CHARACTERS: Readonly<Record<string, string | undefined>> = { lb: "[", rb: "]", sp: "\u00a0" };
const STYLES = { code: "code", b: "strong", i: "emphasis", u: "underline" } as const;
const LETTERS_IN_ALPHABET = 26;

/** Only an index may be `%s`. */
export const withoutIndex = (text: string): string => text.replaceAll("%s", "%\u2060s");

/** Wrapped lines are joined, and a blank line is a break. */
function unwrapped(text: string): string {
  const tidy = withoutIndex(text)
    .replace(/[ \t]+/g, " ")
    .replace(/ ?\n ?/g, "\n");
  return tidy.replace(LIST_ITEM, "\n\n").replace(/\n+/g, (breaks) => (breaks.length > 1 ? "\n" : " "));
}

export function textOf(span: Span): string {
  if (typeof span === "string") return span;
  return "text" in span ? span.text : "";
}

function urlOf(tag: string, given: string): string | undefined {
  const target = given.trim().replace(/^"(.*)"$/, "$1");
  if (tag === "email") return `mailto:${target}`;
  if (/^(?:https?|ftp|mailto):/i.test(target)) return target;
  return /^[\w-]+(?:\.[\w-]+)+(?:[/?#]|$)/.test(target) ? `https://${target}` : undefined;
}

export class FormatCodeReader {
  readonly lines: Span[][] = [[]];
  readonly #open: { readonly tag: string; readonly value?: string }[] = [];
  /** For each open list, how it counts and how many items it has had. */
  readonly #lists: { readonly style?: string; count: number }[] = [];

  constructor(readonly subject: DescribedSubject) {}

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
export function tidied(spans: readonly Span[]): Span[] {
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

/** `after` is what follows the text, where a tag may be closed. */
export function addTagged(formatter: FormatCodeReader, text: string, after = ""): void {
  let copied = 0;
  for (const match of text.matchAll(TAG)) {
    const [written, slash, tag, value] = match;
    const { index } = match;
    const isSubscript = tag === "i" && /\w/.test(text[index - 1] ?? "") && text.lastIndexOf("[i]") > index;
    if (!slash && (isSubscript || !isMeant(tag, text + after, index))) continue;
    formatter.addText(text.slice(copied, index));
    formatter.addTag(written, Boolean(slash), tag, value);
    copied = index + written.length;
  }
  formatter.addText(text.slice(copied));
}

/** A line is known by its text, so one that reads like another and links elsewhere gets an unseen character. */
function markedLine(spans: readonly Span[], marked: MarkedLines): string {
  let line = spans.map(textOf).join("");
  if (spans.every((span) => typeof span === "string")) return line;
  const hasLink = (each: readonly Span[]): boolean =>
    each.some((span) => typeof span !== "string" && /url|table/.test(span.kind));
  const clashes = (other: readonly Span[] | undefined): boolean =>
    other !== undefined && (hasLink(spans) || hasLink(other)) && !sameData(other, spans);
  while (clashes(marked.get(line))) line += "\u2060";
  marked.set(line, spans);
  return line;
}

export function finishedText({ lines }: FormatCodeReader, marked: MarkedLines): string {
  const used = lines.map(tidied).filter((spans) => spans.length);
  return used.map((spans) => markedLine(spans, marked)).join("\n");
}

export function plainText(written: string, subject: DescribedSubject, marked: MarkedLines): string {
  if (!/[\t\n[%]| {2}/.test(written)) return written.trim();
  const formatter = new FormatCodeReader(subject);
  addTagged(formatter, unwrapped(written));
  return finishedText(formatter, marked);
}

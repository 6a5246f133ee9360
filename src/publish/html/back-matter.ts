// The contents, the index, and the lists of tables and figures.

import { escapeText, escapeXml } from "../html-text.js";
import { type Caption, captionsIn, type IndexEntry, indexOf } from "../index-entries.js";
import type { Manual } from "../manual.js";
import type { Captioned, Heading, ManualBody } from "../manual-structure.js";
import type { MarkKind } from "../marks.js";
import type { TableStore } from "../table-store.js";

export interface ContentsParts {
  /** What follows an entry's words, such as its page number. */
  readonly after?: (id: string) => string;
  /** What goes under it, before its own entries. */
  readonly under?: (id: string) => string;
}

/** Links to the registers that come under a heading. */
export function registersHtml(id: string, { registers }: ManualBody, store: TableStore): string {
  let html = "";
  for (const { first, last } of registers.get(id) ?? []) {
    for (const [own, name] of store.registersIn(first, last))
      html += `<a href="#${escapeXml(own)}">${escapeText(name, " ")}</a>`;
  }
  return html;
}

export function contentsHtml(headings: readonly Heading[], parts: ContentsParts = {}): string {
  const items = headings.map(({ id, html, children }) => {
    const link = `<a href="#${id}"><span>${html}</span>${parts.after?.(id) ?? ""}</a>`;
    return `<li>${link}${parts.under?.(id) ?? ""}${contentsHtml(children, parts)}</li>\n`;
  });
  return items.length ? `<ul>\n${items.join("")}</ul>` : "";
}

const captionLine = ({ id, html }: Caption): string => (id ? `<a href="#${id}">${html}</a>` : html);
const noneLine = ({ labels }: Manual): string => escapeXml(labels.word("There are none."));
const listItem = (line: string): string => `<li>${line}</li>\n`;

function listHtml(list: readonly Captioned[], manual: Manual): string {
  const items = captionsIn(list, manual.store).map(captionLine).map(listItem);
  if (!items.length) return `<p>${noneLine(manual)}</p>`;
  return `<ul class="captions">\n${items.join("")}</ul>`;
}

function indexLine({ html, places }: IndexEntry): string {
  const links = places.map(({ id, label }) => `<a href="#${id}">${label}</a>`);
  return `${html}: ${links.join(", ")}`;
}

function indexHtml(body: ManualBody, manual: Manual): string {
  return indexOf(body, manual)
    .map(
      ([letter, entries]) =>
        `<h3>${letter}</h3>\n<ul class="index">\n${entries.map(indexLine).map(listItem).join("")}</ul>\n`,
    )
    .join("");
}

/** What stands for any mark but a run of tables. */
export function backMatterHtml(kind: MarkKind, body: ManualBody, manual: Manual): string {
  if (kind === "index") return indexHtml(body, manual);
  if (kind === "list-of-tables") return listHtml(body.tables, manual);
  return kind === "list-of-figures" ? listHtml(body.figures, manual) : "";
}

/** The same as lines of inline HTML, for a format that makes its own list. */
export function backMatterLines(kind: MarkKind, body: ManualBody, manual: Manual): string[] {
  if (kind === "index")
    return indexOf(body, manual).flatMap(([letter, entries]) => [`<b>${letter}</b>`, ...entries.map(indexLine)]);
  if (kind !== "list-of-tables" && kind !== "list-of-figures") return [];
  const captions = captionsIn(kind === "list-of-tables" ? body.tables : body.figures, manual.store);
  return captions.length ? captions.map(captionLine) : [noneLine(manual)];
}

export function footnotesHtml(footnotes: ManualBody["footnotes"]): string {
  const notes = footnotes.map(
    ({ index, text }) =>
      `<div class="footnote" id="_footnotedef_${index}"><a href="#_footnoteref_${index}">${index}</a>. ${text}</div>\n`,
  );
  return notes.length ? `<div id="footnotes">\n${notes.join("")}</div>\n` : "";
}

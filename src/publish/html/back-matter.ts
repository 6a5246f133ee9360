// The contents, the index, and the lists of tables and figures.
import { ascending } from "../../../runtime/jinja/compare.js";
import { groupsOf } from "../../../runtime/scribble/query.js";
import type { Manual } from "../manual.js";
import type { MarkKind } from "../marks.js";
import type { FinishedTable, TableStore } from "../table-store.js";
import { escapeText, escapeXml, textOfHtml } from "../text.js";
import { type Body, type Captioned, type Heading, type Term, withoutLinks } from "../structure.js";
import { titleHtml } from "./table.js";

export interface ContentsParts {
  /** What follows an entry's words, such as its page number. */
  readonly after?: (id: string) => string;
  /** What goes under it, before its own entries. */
  readonly under?: (id: string) => string;
}

/** Links to the registers that come under a heading. */
export function registersHtml(id: string, { registers }: Body, store: TableStore): string {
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

/** What some work gives for each entry of a list. Stored tables are made a run at a time. */
function fromList<T>(
  list: readonly Captioned[],
  store: TableStore,
  ofCaption: (id: string | undefined, html: string) => T[],
  ofTable: (table: FinishedTable) => T[],
): T[] {
  return list.flatMap((entry) => {
    if ("html" in entry) return ofCaption(entry.id, entry.html);
    return store.tables.slice(entry.first, entry.last + 1).flatMap((table) => ofTable(store.finished(table)));
  });
}

function listHtml(list: readonly Captioned[], { store, labels }: Manual): string {
  const item = (id: string | undefined, html: string): string[] => [
    `<li>${id ? `<a href="#${id}">${withoutLinks(html)}</a>` : withoutLinks(html)}</li>\n`,
  ];
  const items = fromList(list, store, item, (table) =>
    table.label ? item(table.data.id && escapeXml(table.data.id), `${table.label}. ${titleHtml(table)}`) : [],
  );
  return items.length
    ? `<ul class="captions">\n${items.join("")}</ul>`
    : `<p>${escapeXml(labels.word("There are none."))}</p>`;
}

function registerTerms({ data }: FinishedTable): Term[] {
  const { id, subject = data.introduces } = data;
  if (!id || !subject) return [];
  const words = [`<code>${escapeText(subject.entry.name, " ")}</code>`];
  return [{ words, id: escapeXml(id), label: escapeText(subject.site.instances[0]?.name ?? "", " ") }];
}

function indexHtml(body: Body, { store, labels }: Manual): string {
  const registers = fromList(body.tables, store, () => [], registerTerms);
  const entries = groupsOf([...body.terms, ...registers], ({ words }) => words.join(", ")).map((same) => {
    const [first, ...more] = same[0].words.map(withoutLinks);
    const links = same.map(({ id, label }) => `<a href="#${id}">${label}</a>`).join(", ");
    return {
      key: textOfHtml(first).normalize("NFKD").toUpperCase(),
      html: `<li>${first}${more.length ? ` (${more.join(", ")})` : ""}: ${links}</li>\n`,
    };
  });
  entries.sort((a, b) => ascending(a.key, b.key));
  const letterOf = ({ key }: { key: string }): string => /^\p{L}/u.exec(key)?.[0] ?? escapeXml(labels.word("Symbols"));
  return groupsOf(entries, letterOf)
    .map((same) => `<h3>${letterOf(same[0])}</h3>\n<ul class="index">\n${same.map(({ html }) => html).join("")}</ul>\n`)
    .join("");
}

/** What stands for any mark but a run of tables. */
export function backMatterHtml(kind: MarkKind, body: Body, manual: Manual): string {
  if (kind === "index") return indexHtml(body, manual);
  if (kind === "list-of-tables") return listHtml(body.tables, manual);
  return kind === "list-of-figures" ? listHtml(body.figures, manual) : "";
}

export function footnotesHtml(footnotes: Body["footnotes"]): string {
  const notes = footnotes.map(
    ({ index, text }) =>
      `<div class="footnote" id="_footnotedef_${index}"><a href="#_footnoteref_${index}">${index}</a>. ${text}</div>\n`,
  );
  return notes.length ? `<div id="footnotes">\n${notes.join("")}</div>\n` : "";
}

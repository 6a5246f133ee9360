// The contents, the index, and the lists of tables and figures.
import { ascending } from "../../../runtime/jinja/compare.js";
import { groupsOf } from "../../../runtime/scribble/query.js";
import { indicesOf, type MarkKind } from "../marks.js";
import type { FinishedTable, TableStore } from "../table-store.js";
import { escapeText, escapeXml, textOfHtml } from "../text.js";
import { type Body, type Heading, type Term, withoutLinks } from "./body.js";
import { titleHtml } from "./table.js";

const CAPTIONS = {
  "list-of-tables": /<table(?: id="([^"]*)")?[^>]*>\n<caption class="title">(.*)<\/caption>/g,
  "list-of-figures":
    /<div(?: id="([^"]*)")? class="imageblock[^>]*>\n<div class="content">\n.*\n<\/div>\n<div class="title">(.*)<\/div>/g,
};

/** `after` gives what follows each entry, such as its page number. */
export function contentsHtml(headings: readonly Heading[], after?: (id: string) => string): string {
  const items = headings.map(
    ({ id, html, children }) =>
      `<li><a href="#${id}"><span>${html}</span>${after?.(id) ?? ""}</a>${contentsHtml(children, after)}</li>\n`,
  );
  return items.length ? `<ul>\n${items.join("")}</ul>` : "";
}

/** What some work gives for each piece of text and each table. The tables are made a run at a time. */
function fromPieces<T>({ pieces }: Body, store: TableStore, work: (piece: string | FinishedTable) => T[]): T[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string") return work(piece);
    return piece.kind === "tables" ? indicesOf(piece).flatMap((at) => work(store.finished(store.tables[at]))) : [];
  });
}

function listHtml(kind: keyof typeof CAPTIONS, body: Body, store: TableStore): string {
  const entries = fromPieces(body, store, (piece): (string | undefined)[][] => {
    if (typeof piece === "string") return Array.from(piece.matchAll(CAPTIONS[kind]), ([, id, title]) => [id, title]);
    return kind === "list-of-tables" && piece.label
      ? [[piece.data.id && escapeXml(piece.data.id), `${piece.label}. ${titleHtml(piece)}`]]
      : [];
  });
  const items = entries.map(
    ([id, title = ""]) => `<li>${id ? `<a href="#${id}">${withoutLinks(title)}</a>` : withoutLinks(title)}</li>\n`,
  );
  return items.length ? `<ul class="captions">\n${items.join("")}</ul>` : "<p>There are none.</p>";
}

function indexHtml(body: Body, store: TableStore): string {
  const registers = fromPieces(body, store, (piece): Term[] => {
    const { id, subject } = typeof piece === "string" ? { id: undefined, subject: undefined } : piece.data;
    if (!id || !subject) return [];
    return [
      {
        words: [`<code>${escapeText(subject.entry.name, " ")}</code>`],
        id: escapeXml(id),
        label: escapeText(subject.site.instances[0]?.name ?? "", " "),
      },
    ];
  });
  const entries = groupsOf([...body.terms, ...registers], ({ words }) => words.join(", ")).map((same) => {
    const [first, ...more] = same[0].words.map(withoutLinks);
    const links = same.map(({ id, label }) => `<a href="#${id}">${label}</a>`).join(", ");
    return {
      key: textOfHtml(first).normalize("NFKD").toUpperCase(),
      html: `<li>${first}${more.length ? ` (${more.join(", ")})` : ""}: ${links}</li>\n`,
    };
  });
  entries.sort((a, b) => ascending(a.key, b.key));
  const letterOf = ({ key }: { key: string }): string => /^\p{L}/u.exec(key)?.[0] ?? "Symbols";
  return groupsOf(entries, letterOf)
    .map((same) => `<h3>${letterOf(same[0])}</h3>\n<ul class="index">\n${same.map(({ html }) => html).join("")}</ul>\n`)
    .join("");
}

/** What stands for any mark but a run of tables. */
export function backMatterHtml(kind: MarkKind, body: Body, store: TableStore): string {
  if (kind === "index") return indexHtml(body, store);
  return kind === "list-of-tables" || kind === "list-of-figures" ? listHtml(kind, body, store) : "";
}

export function footnotesHtml(footnotes: Body["footnotes"]): string {
  const notes = footnotes.map(
    ({ index, text }) =>
      `<div class="footnote" id="_footnotedef_${index}"><a href="#_footnoteref_${index}">${index}</a>. ${text}</div>\n`,
  );
  return notes.length ? `<div id="footnotes">\n${notes.join("")}</div>\n` : "";
}

// Gives all that a publisher is about to write to the search for excluded names.

import type { Traces } from "../../runtime/model/editions/traces.js";
import { type Content, spansOf, type TableData } from "../../runtime/tables/table-data.js";
import type { Manual } from "./manual.js";
import type { Converted } from "./prose/convert.js";

/** Those whose values are the user's. The rest of a tag is ours. */
const TELLING_ATTRIBUTE = /\b(?:id|href|src|alt|title|linkend|fileref|xreflabel)="([^"]*)"/g;

function wordsOf(content: Content): string {
  const texts = spansOf(content).map((span) => {
    if (typeof span === "string") return span;
    if (span.kind === "table") return [...span.head, ...span.rows.flat()].map(wordsOf).join(" ");
    if (span.kind === "anchor") return span.id;
    if (span.kind === "break") return "";
    return "target" in span ? `${span.text} ${span.target}` : span.text;
  });
  return texts.join(" ");
}

/** With the names that only the site's search and its decoder have. */
function textOfTable({ id, aliases = [], title = "", head, body, subject }: TableData): string {
  const cells = [...head, ...body].flat().map((cell) => (typeof cell === "string" ? cell : wordsOf(cell.content)));
  const members = (subject?.members ?? []).map(({ name }) => name);
  const instances = (subject?.site.instances ?? []).map(({ name }) => name);
  return [wordsOf(title), ...cells, ...members, ...instances, id, ...aliases].join("\n");
}

function withoutTags(markup: string): string {
  return markup.replace(
    /<[^<>]*>/g,
    (tag) => ` ${Array.from(tag.matchAll(TELLING_ATTRIBUTE), ([, value]) => value).join(" ")} `,
  );
}

/** All the user's text in Typst's code is in strings. */
function stringsOf(code: string): string {
  const strings = code.match(/"(?:[^"\\]|\\.)*"/gs) ?? [];
  const text = strings.join(" ").replace(/\\[nt]/g, " ");
  // A long name has these where it may break.
  return text.replaceAll("\u200b", "");
}

function scanTheme({ settings: { theme } }: Manual, traces: Traces): void {
  const revisions = (theme.revisions ?? []).flatMap((revision) => Object.values(revision));
  traces.scan([theme.header, theme.footer, theme.notice, ...revisions].join("\n"));
}

/** The converted text is HTML or DocBook, unless `isTypst`. */
export function scanManual(manual: Manual, { document, text }: Converted, isTypst = false): void {
  const { traces, store } = manual;
  if (!traces) return;
  for (const table of store.tables) traces.scan(textOfTable(store.finished(table).data));
  // The tables of a run share their markup, so only the first is read.
  const converted = store.tables.flatMap(({ inline, at }) => (inline && at === 0 ? [...inline.values()] : []));
  const around = [document.header?.title ?? "", ...document.footnotes.map((note) => note.text)];
  traces.scan(isTypst ? stringsOf(text) : withoutTags(text));
  for (const each of [...around, ...converted]) traces.scan(withoutTags(each));
  scanTheme(manual, traces);
}

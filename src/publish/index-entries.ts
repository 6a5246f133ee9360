// The entries of the index, and of the lists of tables and figures. Their words are HTML.
import { ascending } from "../../runtime/jinja/comparisons.js";
import { groupsOf } from "../../runtime/model/groups-of.js";
import { titleHtml } from "./html/html-table.js";
import { escapeText, escapeXml, textOfHtml } from "./html-text.js";
import type { Manual } from "./manual.js";
import { type Captioned, type ManualBody, type Term, withoutLinks } from "./manual-structure.js";
import type { FinishedTable, TableStore } from "./table-store.js";

export interface Caption {
  readonly id?: string;
  readonly html: string;
}

export interface IndexEntry {
  readonly html: string;
  readonly places: readonly Term[];
}

/** What some work gives for each stored table of a list. They are made a run at a time. */
function fromStored<T>(entry: Captioned, store: TableStore, work: (table: FinishedTable) => T[]): T[] {
  if ("html" in entry) return [];
  return store.tables.slice(entry.first, entry.last + 1).flatMap((table) => work(store.finished(table)));
}

function tableCaptions(table: FinishedTable): Caption[] {
  if (!table.label) return [];
  const { id } = table.data;
  return [{ id: id && escapeXml(id), html: `${table.label}. ${titleHtml(table)}` }];
}

export function captionsIn(list: readonly Captioned[], store: TableStore): Caption[] {
  const captions = list.flatMap((entry) => ("html" in entry ? [entry] : fromStored(entry, store, tableCaptions)));
  return captions.map(({ id, html }) => ({ id, html: withoutLinks(html) }));
}

/** Each register of a numbered run is a term. */
function registerTerms({ data }: FinishedTable): Term[] {
  const { id, subject = data.introduces } = data;
  if (!id || !subject) return [];
  const label = escapeText(subject.site.instances[0]?.name ?? "", " ");
  return (subject.members ?? [subject.entry]).map(({ name }) => ({
    words: [`<code>${escapeText(name, " ")}</code>`],
    id: escapeXml(id),
    label,
    block: label,
  }));
}

/** Numbers are padded, so that GPIO2 comes before GPIO19. */
function sortKey(text: string): string {
  const capitals = text.normalize("NFKD").toUpperCase();
  return capitals.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}

/** For each letter, its entries. */
export function indexOf(body: ManualBody, { store, labels }: Manual): [letter: string, entries: IndexEntry[]][] {
  const registers = body.tables.flatMap((entry) => fromStored(entry, store, registerTerms));
  const entries = groupsOf([...body.terms, ...registers], ({ words }) => words.join(", ")).map((places) => {
    const [first, ...more] = places[0].words.map(withoutLinks);
    const key = sortKey(textOfHtml(first));
    return { key, html: more.length ? `${first} (${more.join(", ")})` : first, places };
  });
  entries.sort((a, b) => ascending(a.key, b.key));
  const letterOf = ({ key }: { key: string }): string => /^\p{L}/u.exec(key)?.[0] ?? escapeXml(labels.word("Symbols"));
  return groupsOf(entries, letterOf).map((same) => [letterOf(same[0]), same]);
}

// The contents, the index, and the lists of tables and figures, each with its page numbers.

import { groupsOf } from "../../../runtime/model/groups-of.js";
import { textOfHtml } from "../html-text.js";
import { captionsIn, type IndexEntry, indexOf } from "../index-entries.js";
import type { Manual } from "../manual.js";
import { type Captioned, type Heading, type ManualBody, withoutLinks } from "../manual-structure.js";
import { array, chunksOf, quoted, type Segment, type TypstCode } from "./code.js";
import { wordsCode } from "./long-words.js";
import type { InlineTypst } from "./typst-inline.js";

/** A longer list is in several segments. */
const MOST_ENTRIES = 2000;
/** How many letters surely fit in a column of the contents or the index. */
const COLUMN_ROOM = 12;

interface ListEntry {
  readonly code: TypstCode;
  readonly ids: readonly string[];
}

/** An entry has no anchors, notes or pictures of its own. */
export const bare = (html: string): string =>
  withoutLinks(html).replace(/<footnote\b.*?<\/footnote>|<img\b[^>]*>| id="[^"]*"/gs, "");

const idsIn = (entries: readonly ListEntry[]): string[] => entries.flatMap(({ ids }) => ids);
const linesOf = (entries: readonly ListEntry[]): TypstCode => entries.map(({ code }) => code).join("\n");

function entryOf(depth: number, id: string | undefined, html: string, inline: InlineTypst): ListEntry {
  const target = id && textOfHtml(id);
  const words = inline.fromHtml(bare(html), false, COLUMN_ROOM);
  if (!target || !inline.has(target)) return { code: `entry(${depth},none,${words})`, ids: [] };
  return { code: `entry(${depth},${quoted(target)},${words})`, ids: [target] };
}

function headingEntries(headings: readonly Heading[], inline: InlineTypst, depth = 0): ListEntry[] {
  return headings.flatMap(({ id, html, children }) => [
    entryOf(depth, id, html, inline),
    ...headingEntries(children, inline, depth + 1),
  ]);
}

export function contentsSegments(headings: readonly Heading[], title: string, inline: InlineTypst): Segment[] {
  const entries = headingEntries(headings, inline);
  return chunksOf(entries, MOST_ENTRIES).map((chunk, at) => {
    const heading = at ? "" : `contents-title(${quoted(title)})\n`;
    const code = `${heading}contents(${entries.length},{\n${linesOf(chunk)}\n})`;
    return { code, startsPage: true, listedIds: idsIn(chunk) };
  });
}

export function listSegments(list: readonly Captioned[], { store, labels }: Manual, inline: InlineTypst): Segment[] {
  const entries = captionsIn(list, store).map(({ id, html }) => entryOf(-1, id, html, inline));
  if (!entries.length) return [{ code: quoted(labels.word("There are none.")) }];
  return chunksOf(entries, MOST_ENTRIES).map((chunk) => ({ code: linesOf(chunk), listedIds: idsIn(chunk) }));
}

function indexEntryOf({ html, places }: IndexEntry, inline: InlineTypst): ListEntry {
  const all = places.map(({ id, block = "" }) => ({ id: textOfHtml(id), block: textOfHtml(block) }));
  const known = all.filter(({ id }) => inline.has(id));
  const isAmbiguous = known.some(({ block }) => block !== known[0].block);
  const targets = known.map(({ id, block }) => `(${quoted(id)},${wordsCode(isAmbiguous ? block : "", COLUMN_ROOM)})`);
  return {
    code: `(${inline.fromHtml(bare(html), false, COLUMN_ROOM)},${array(targets)})`,
    ids: known.map(({ id }) => id),
  };
}

/** Empty if there is nothing to list. */
export function indexSegments(body: ManualBody, manual: Manual, inline: InlineTypst): Segment[] {
  const entries = indexOf(body, manual).flatMap(([letter, own]) =>
    own.map((entry) => ({ letter: textOfHtml(letter), ...indexEntryOf(entry, inline) })),
  );
  return chunksOf(entries, MOST_ENTRIES).map((chunk, at) => {
    const letters = groupsOf(chunk, ({ letter }) => letter).map(
      (same) => `(${quoted(same[0].letter)},${array(same.map(({ code }) => code))})`,
    );
    return { code: `index(${letters.join(",\n")})`, startsPage: at > 0, listedIds: idsIn(chunk) };
  });
}

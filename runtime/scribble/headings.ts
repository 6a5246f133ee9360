// Headings and their ids.

import { dictOf } from "../jinja/dict.js";
import { toArray } from "../jinja/iteration.js";
import { str } from "../jinja/printing.js";
import { isAbsent, toIndex } from "../jinja/values.js";
import { typesOf } from "../model/elements.js";
import { slug } from "../tables/ids.js";
import type { DocumentEnvironment } from "./document-run.js";

/**
 * Makes the headings that follow one level deeper.
 * @global plus1
 */
export function plus1(): string {
  return ":leveloffset: +1";
}

/**
 * Undoes `plus1`.
 * @global minus1
 */
export function minus1(): string {
  return ":leveloffset: -1";
}

/**
 * An id that nothing else in the document has. `unique_id("sect", "UART", "Baud rate")` gives `sect-uart-baud-rate`.
 * @global unique_id
 */
export function uniqueId(env: DocumentEnvironment, ...words: unknown[]): string {
  return env.run.ids.claim(slug(words.map((word) => str(word)).join("-")) || "id");
}

/**
 * A dict with a chapter's id for the type of each of `device_groups`, as `MemoryTable` takes for its `links`.
 * @global chapter_ids
 * @takes groups=list
 */
export function chapterIds(env: DocumentEnvironment, groups: unknown): ChapterIds {
  const types = toArray(groups).map((devices) => typesOf(toArray(devices)[0])[0]);
  return dictOf(types.map((type) => [type, uniqueId(env, "chap", type)])) as ChapterIds;
}

/** What may stand before the heading that a text opens with: blank lines, comments, attributes and anchors. */
const OPENING = /^((?:[ \t]*\n|(?:\/\/|:[\w!-]+:|\[).*\n)*)(=+) +\S/;
/** An anchor, or a line of attributes that gives an id. */
const GIVES_ID = /^\[(?:\[|.*#|.*\bid=)/m;

function firstLevel(text: string): number | undefined {
  const heading = /^(=+) +\S/m.exec(text);
  if (!heading) return undefined;
  const offsets = text.slice(0, heading.index).match(/(?<=^:leveloffset: *)[-+]\d+/gm) ?? [];
  return offsets.reduce((level, offset) => level + Number(offset), heading[1].length - 1);
}

const inserted = (text: string, at: number, addition: string): string => text.slice(0, at) + addition + text.slice(at);

function shifted(text: string, by: number): string {
  const offset = (amount: number): string => `:leveloffset: ${amount > 0 ? "+" : ""}${amount}\n\n`;
  return by ? `${offset(by)}${text}\n\n${offset(-by)}` : text;
}

/**
 * Shifts a section's headings so that the first is at `level`. `Section("Uart") | at_level(1)` makes it a chapter. Text
 * that does not open with a heading gets `title` as one, and a heading without an id gets `id`. Blank text gives nothing.
 * @filter at_level
 * @takes level=int
 */
export function atLevel(value: unknown, level: unknown, title: unknown = null, id: unknown = null): string {
  const text = str(value);
  const depth = toIndex(level);
  if (!/\S/.test(text)) return "";
  const anchor = isAbsent(id) ? "" : `[[${str(id)}]]\n`;
  const before = OPENING.exec(text)?.[1];
  const first = firstLevel(text);
  const shiftTo = (wanted: number): number => (first === undefined ? 0 : wanted - first);
  if (before === undefined) {
    if (isAbsent(title)) return shifted(text, shiftTo(depth));
    const heading = `${"=".repeat(depth + 1)} ${str(title)}`;
    return `${anchor}${heading}\n\n${shifted(text, shiftTo(depth + 1))}`;
  }
  if (!GIVES_ID.test(before)) return shifted(inserted(text, before.length, anchor), shiftTo(depth));
  // The heading keeps the id that it has, and `id` becomes a second way to reach it.
  const end = text.indexOf("\n", before.length);
  const needsAlias = anchor && end >= 0 && !before.includes(str(id));
  const aliased = needsAlias ? inserted(text, end, `\n\nanchor:${str(id)}[]\n`) : text;
  return shifted(aliased, shiftTo(depth));
}

/** By type of block. */
export interface ChapterIds {
  readonly [type: string]: string;
}

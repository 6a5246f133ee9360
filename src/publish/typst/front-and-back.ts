// The contents, the index, and the lists of tables and figures, each with its page numbers.

import { textOfHtml } from "../html-text.js";
import { captionsIn, indexOf } from "../index-entries.js";
import type { Manual } from "../manual.js";
import { type Body, type Captioned, type Heading, withoutLinks } from "../manual-structure.js";
import { array, type Code, quoted } from "./code.js";
import type { Inline } from "./typst-inline.js";

/** An entry has no anchors, notes or pictures of its own. */
const bare = (html: string): string =>
  withoutLinks(html).replace(/<footnote\b.*?<\/footnote>|<img\b[^>]*>| id="[^"]*"/gs, "");

function entryCode(depth: number, id: string | undefined, html: string, inline: Inline): Code {
  const target = id && textOfHtml(id);
  const destination = target && inline.has(target) ? quoted(target) : "none";
  return `entry(${depth},${destination},${inline.fromHtml(bare(html))})`;
}

export function contentsCode(headings: readonly Heading[], inline: Inline, depth = 0): Code[] {
  return headings.flatMap(({ id, html, children }) => [
    entryCode(depth, id, html, inline),
    ...contentsCode(children, inline, depth + 1),
  ]);
}

export function listCode(list: readonly Captioned[], { store, labels }: Manual, inline: Inline): Code {
  const entries = captionsIn(list, store).map(({ id, html }) => entryCode(-1, id, html, inline));
  return entries.join("\n") || quoted(labels.word("There are none."));
}

/** Empty if there is nothing to list. */
export function indexCode(body: Body, manual: Manual, inline: Inline): Code {
  const letters = indexOf(body, manual).map(([letter, entries]) => {
    const lines = entries.map(({ html, places }) => {
      const ids = places.map(({ id }) => textOfHtml(id)).filter((id) => inline.has(id));
      const targets = [...new Set(ids)].map(quoted);
      return `(${inline.fromHtml(bare(html))},${array(targets)})`;
    });
    return `(${quoted(textOfHtml(letter))},${array(lines)})`;
  });
  return letters.length ? `index(${letters.join(",\n")})` : "";
}

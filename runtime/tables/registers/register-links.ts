// The names of a block's registers in its descriptions, as links.

import type { RegisterEntry } from "../../model/registers/entry.js";
import { linesOf } from "../escape.js";
import { BREAK, type Content, type Span } from "../table-data.js";

/** The id of each register's table, by its name. */
export type Targets = (name: string) => string | undefined;

/** A word that is spelt as no ordinary one is, or one that is called a register. */
const NAME = /\b(?:\w[a-z]*[A-Z\d_]\w*|\w+(?= register\b))/g;
const ODDLY_SPELT = /\w[A-Z\d_]/;

/** Few descriptions have a name, and these two looks are quicker than one pattern. */
const mayHaveName = (text: string): boolean => ODDLY_SPELT.test(text) || text.includes(" register");

/** A register's own name and those of its fields mean themselves. */
const isOwn = (name: string, entry: RegisterEntry): boolean =>
  name === entry.name || entry.fields.some((field) => field.name === name);

function mentionsRegister(text: string, entry: RegisterEntry, targets: Targets | undefined): boolean {
  if (!targets || !mayHaveName(text)) return false;
  return text.match(NAME)?.some((name) => targets(name) && !isOwn(name, entry)) ?? false;
}

function linkedLine(line: string, entry: RegisterEntry, targets: Targets): Span[] {
  const spans: Span[] = [];
  let copied = 0;
  for (const { 0: name, index } of line.matchAll(NAME)) {
    const target = targets(name);
    if (!target || isOwn(name, entry)) continue;
    spans.push(line.slice(copied, index), { kind: "link", text: name, target });
    copied = index + name.length;
  }
  return [...spans, line.slice(copied)].filter(Boolean);
}

export function withLinks(text: string, entry: RegisterEntry, targets: Targets | undefined): Content {
  if (!targets || !mentionsRegister(text, entry, targets)) return text;
  return linesOf(text).flatMap((line, at) => {
    const spans = linkedLine(line, entry, targets);
    return at ? [BREAK, ...spans] : spans;
  });
}

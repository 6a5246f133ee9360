// The markup of a design's descriptions. They are plain text everywhere, so that search, fixups and users' own filters
// need not know of it; a line that had markup is looked up here when it is shown.
import { linesOf } from "./escape.js";
import { BREAK, type Content, type Span } from "./table-data.js";

/** By the line's plain text. */
export type MarkedLines = Map<string, readonly Span[]>;

/** A bundle has its own copy of the runtime, which must find them too. */
const KEY = Symbol.for("scribblec.markedLines");

export function keepMarkedLines(design: object, lines: MarkedLines): void {
  if (lines.size) Object.defineProperty(design, KEY, { value: lines, configurable: true });
}

export const markedLinesOf = (design: unknown): MarkedLines | undefined =>
  (design as { [KEY]?: MarkedLines } | undefined)?.[KEY];

/** Nothing if no line of it has any. `plain` gives the spans of a line that has none. */
export function withMarkup(
  text: string,
  marked: MarkedLines | undefined,
  plain: (line: string) => readonly Span[] = (line) => [line],
): Content | undefined {
  if (!marked || !text.split("\n").some((line) => marked.has(line))) return undefined;
  return linesOf(text).flatMap((line, at) => {
    const spans = marked.get(line) ?? plain(line);
    return at ? [BREAK, ...spans] : spans;
  });
}

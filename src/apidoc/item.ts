import { ascending } from "../../runtime/jinja/comparisons.js";
import { expandtabs } from "../../runtime/jinja/methods/str-methods.js";
import { splitLines } from "../../runtime/jinja/strings.js";

/** One entry of a module's documentation, or of a text's. */
export type ApiItem = readonly [type: string, name: string, args: unknown, doc: string];

export const indentOf = (line: string): number => line.search(/\S/);

/** Lines without the indent that they share. */
export function dedent(lines: readonly string[]): string[] {
  let margin = Number.POSITIVE_INFINITY;
  for (const line of lines) if (line.trim()) margin = Math.min(margin, indentOf(line));
  return lines.map((line) => line.slice(margin));
}

export const linesOf = (text: string): string[] => splitLines(`${expandtabs(text)}`).map((line) => line.trimEnd());

/** A docstring as Python's `inspect.cleandoc` leaves it. */
export function cleanDoc(doc: string): string {
  const [first, ...rest] = `${expandtabs(doc)}`.split("\n");
  const body = rest.some((line) => line.trim()) ? dedent(rest) : rest;
  return [first.trimStart(), ...body].join("\n").replace(/^\n+|\n+$/g, "");
}

export const byName = (a: ApiItem, b: ApiItem): number => ascending(a[1], b[1]);

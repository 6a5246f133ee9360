// Typst's code. We write no markup: every text is a string, in which nothing has a meaning but `"` and `\`.

/** An expression whose value is content, or a string. */
export type TypstCode = string;

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "    " };
/** Anything but printable ASCII, and `"` and `\` too. */
const UNUSUAL = /[^ !#-[\]-~]/;
/** Control characters are dropped, and so are soft hyphens and word joiners, which would be copied unseen. */
const ESCAPED_OR_DROPPED = /["\\\xad\u2060\ufeff]|[^ -~\xa0-\uffff]/g;

export function quoted(text: string): TypstCode {
  if (!UNUSUAL.test(text)) return `"${text}"`;
  const escaped = text.replace(ESCAPED_OR_DROPPED, (character) => ESCAPES[character] ?? "");
  return `"${escaped}"`;
}

/** One after another. */
export function joined(parts: readonly TypstCode[]): TypstCode {
  const given = parts.filter(Boolean);
  return given.length > 1 ? `{${given.join(";")}}` : (given[0] ?? '""');
}

/** Converted blocks, each of which is on lines of its own. */
export const statements = (code: string): TypstCode => (code.trim() ? `{\n${code}\n}` : '""');

export const array = (items: readonly TypstCode[]): TypstCode => `(${items.join(",")}${items.length === 1 ? "," : ""})`;

/** A stretch of the book. Any one may begin a part. */
export interface Segment {
  /** Statements. */
  readonly code: TypstCode;
  readonly startsPage?: boolean;
  /** The ids whose page numbers it shows. */
  readonly listedIds?: readonly string[];
}

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size));
}

export const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);

// Typst's code. We write no markup: every text is a string, in which nothing has a meaning but `"` and `\`.

/** An expression whose value is content, or a string. */
export type Code = string;

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "    " };
/** Anything but printable ASCII, and `"` and `\` too. */
const UNUSUAL = /[^ !#-[\]-~]/;
const ESCAPED_OR_DROPPED = /["\\]|[^ -~\xa0-\uffff]/g;

export function quoted(text: string): Code {
  if (!UNUSUAL.test(text)) return `"${text}"`;
  const escaped = text.replace(ESCAPED_OR_DROPPED, (character) => ESCAPES[character] ?? "");
  return `"${escaped}"`;
}

/** One after another. */
export function joined(parts: readonly Code[]): Code {
  const given = parts.filter(Boolean);
  return given.length > 1 ? `{${given.join(";")}}` : (given[0] ?? '""');
}

/** Converted blocks, each of which is on lines of its own. */
export const statements = (code: string): Code => (code.trim() ? `{\n${code}\n}` : '""');

export const array = (items: readonly Code[]): Code => `(${items.join(",")}${items.length === 1 ? "," : ""})`;

const ZERO_WIDTH_SPACE = "\u200b";

/** Typst never breaks a word, so a long one is given places where it may. */
export function breakable(text: string, longest = 32): string {
  if (text.length <= longest) return text;
  const pieces = new RegExp(`[^_.]{0,${longest - 1}}[_.]|.{1,${longest}}`, "gu");
  const longWords = new RegExp(`[!-~]{${longest + 1},}`, "g");
  return text.replace(longWords, (word) => (word.match(pieces) ?? [word]).join(ZERO_WIDTH_SPACE));
}

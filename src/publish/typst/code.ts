// Typst's code. We write no markup: every text is a string, in which nothing has a meaning but `"` and `\`.

/** An expression whose value is content, or a string. */
export type Code = string;

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "    " };

export function quoted(text: string): Code {
  return /[^ !#-[\]-~]/.test(text)
    ? `"${text.replace(/["\\]|[^ -~\xa0-\uffff]/g, (character) => ESCAPES[character] ?? "")}"`
    : `"${text}"`;
}

/** One after another. */
export function joined(parts: readonly Code[]): Code {
  const given = parts.filter(Boolean);
  return given.length > 1 ? `{${given.join(";")}}` : (given[0] ?? '""');
}

/** Converted blocks, each of which is on lines of its own. */
export const statements = (code: string): Code => (code.trim() ? `{\n${code}\n}` : '""');

export const array = (items: readonly Code[]): Code => `(${items.join(",")}${items.length === 1 ? "," : ""})`;

/** Typst never breaks a word, so a long one is given places where it may. */
export function breakable(text: string, longest = 32): string {
  if (text.length <= longest) return text;
  const pieces = new RegExp(`[^_.]{0,${longest - 1}}[_.]|.{1,${longest}}`, "gu");
  return text.replace(new RegExp(`[!-~]{${longest + 1},}`, "g"), (word) =>
    (word.match(pieces) ?? [word]).join("\u200b"),
  );
}

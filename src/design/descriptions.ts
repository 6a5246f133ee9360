// Vendors' descriptions as text.

const NEEDS_TIDYING = /[\t\n\\]| {2}/;

/** A bullet, a number, or a value and its meaning, as in `0x1: run` or `2'b10 = stop`. */
const ITEM = /^(?:[-*•]\s|\d+[.)]\s|(?:(?:0[xb]|\d*'[bdh])[\da-fx_]+|\d[\da-f]*h|\d[\dx]*b?)\s*(?:[:=]|[-–]\s))/i;
/** One line alone may start so by the chance of its wrapping. */
const SHORTEST_LIST = 2;

const indentOf = (line: string): number => line.search(/\S/);

/** Each item of a list starts a line, and so does less indented text after it. */
function partedAtItems(paragraph: string): string[] {
  const lines = paragraph.split("\n");
  const isItem = lines.map((line) => ITEM.test(line.trimStart()));
  if (isItem.filter(Boolean).length < SHORTEST_LIST) return [paragraph];
  const parts: string[] = [];
  let itemIndent = 0;
  for (const [at, line] of lines.entries()) {
    if (!at || isItem[at] || indentOf(line) < itemIndent) {
      parts.push(line);
      itemIndent = isItem[at] ? indentOf(line) : 0;
    } else parts[parts.length - 1] += ` ${line}`;
  }
  return parts;
}

/** Wrapped lines are joined. A blank line, `\n` written out, or an item of a list is a break. */
export function prose(text: string | undefined): string {
  if (!text || !NEEDS_TIDYING.test(text)) return text ?? "";
  const paragraphs = text.split(/(?:\\r)?\\n|\n[ \t]*\n/);
  const lines = text.includes("\n") ? paragraphs.flatMap(partedAtItems) : paragraphs;
  const tidy = lines.map((line) => line.replace(/[ \t\n]+/g, " ").trim());
  return tidy.filter(Boolean).join("\n");
}

const lettersOf = (text: string): string => text.replace(/%s|[^\p{L}\p{N}]/gu, "").toLowerCase();

export interface Wording {
  readonly description: string;
  /** A name for people, if there is one beside the description. */
  readonly title?: string;
  /** A sentence that gives a second name, if that is only another identifier. */
  readonly note?: string;
}

/** A display name is the description where there is none. One that only repeats the name says nothing. */
export function wordingOf(name: string, displayName: string | undefined, description: string): Wording {
  if (!displayName || displayName === name) return { description };
  const title = prose(displayName);
  const letters = lettersOf(title);
  if (letters === lettersOf(name) || letters === lettersOf(description)) return { description };
  if (!description) return { description: title };
  return /[^\w.%[\]]/.test(title) ? { description, title } : { description, note: `Also called ${title}.` };
}

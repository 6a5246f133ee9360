// Vendors' descriptions as text.

const NEEDS_TIDYING = /[\t\n\\]| {2}/;

/** Wrapped lines are joined. A blank line, or `\n` written out, is a break. */
export function prose(text: string | undefined): string {
  if (!text || !NEEDS_TIDYING.test(text)) return text ?? "";
  const lines = text.split(/(?:\\r)?\\n|\n[ \t]*\n/).map((line) => line.replace(/[ \t\n]+/g, " ").trim());
  return lines.filter(Boolean).join("\n");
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

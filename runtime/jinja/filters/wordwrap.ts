import { truthy } from "../comparisons.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { join } from "../methods/str-methods.js";
import { hasSurrogates, textLength } from "../printing.js";
import { cut, joinWith, lazyPattern, softText, splitLines, strip, type Text, textOf, WORD } from "../strings.js";
import { toIndex } from "../values.js";

const LETTER = String.raw`[\p{L}\p{Nl}\p{No}_]`;
const SPACES = /([\t-\r ]+)/;
/** After a hyphen between letters, and on both sides of a dash between words. */
const breakPattern = lazyPattern(
  [
    `(?<=${LETTER}{2}-|${LETTER}-${LETTER}-)(?=${LETTER}-?${LETTER})`,
    `(?<=[${WORD}!"'&.,?])(?=-{2,}[${WORD}])`,
    `(?<=[${WORD}!"'&.,?]-{2,})(?=[${WORD}])`,
  ].join("|"),
  "u",
);

/** As much of a word as fits in the room, or only up to the last hyphen of that. */
function headOf(word: string, room: number, atHyphens: boolean): string {
  const head = cut(word, 0, room);
  const hyphen = atHyphens ? head.lastIndexOf("-") : -1;
  const endsAtHyphen = hyphen > 0 && /[^-]/.test(head.slice(0, hyphen));
  return endsAtHyphen ? head.slice(0, hyphen + 1) : head;
}

const isBlank = (word: string): boolean => strip(word) === "";

/** With the spaces between them. */
function wordsOf(text: string, atHyphens: boolean): string[] {
  const words: string[] = [];
  for (const word of text.split(SPACES)) {
    if (atHyphens && word.includes("-")) for (const part of word.split(breakPattern())) words.push(part);
    else if (word) words.push(word);
  }
  return words;
}

function wrapLine(text: string, width: number, breakLong: boolean, atHyphens: boolean): string[] {
  const pending = wordsOf(text, atHyphens).reverse();
  const lengthOf = hasSurrogates(text) ? textLength : (word: string): number => word.length;
  const lines: string[] = [];
  const next = (): string => pending[pending.length - 1];
  while (pending.length) {
    if (lines.length && isBlank(next())) pending.pop();
    const line: string[] = [];
    let room = width;
    while (pending.length && lengthOf(next()) <= room) {
      line.push(next());
      room -= lengthOf(next());
      pending.pop();
    }
    if (pending.length && lengthOf(next()) > width && (breakLong || !line.length)) {
      const word = pending.pop() ?? "";
      const head = breakLong ? headOf(word, room, atHyphens) : word;
      line.push(head);
      if (head !== word) pending.push(word.slice(head.length));
    }
    if (line.length && isBlank(line[line.length - 1])) line.pop();
    if (line.length) lines.push(joinWith(line, ""));
  }
  return lines;
}

/**
 * Breaks each line so that none is wider than `width`, and joins the lines with `wrapstring`.
 * @filter wordwrap
 * @takes width=int s=text
 */
export function wordwrap(
  env: Environment,
  s: unknown,
  width: unknown = 79,
  breakLongWords: unknown = true,
  wrapstring: unknown = null,
  breakOnHyphens: unknown = true,
): Text {
  const joiner = softText(wrapstring ?? env.template.newline ?? "\n");
  const paragraphs = splitLines(textOf(s)).map((line) => {
    if (toIndex(width) <= 0) throw new Fault("wordwrap needs a width above 0");
    return join(joiner, wrapLine(line, toIndex(width), truthy(breakLongWords), truthy(breakOnHyphens)));
  });
  return join(joiner, paragraphs);
}

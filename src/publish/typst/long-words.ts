// Typst never breaks a word, and prints one that is too long over its neighbour. So each gets places where it may break.
import { joined, quoted, type TypstCode } from "./code.js";

const ZERO_WIDTH_SPACE = "\u200b";
/** Of the scripts that part their words with spaces. */
const LETTER = "[!-~\\xa0-\\u052f]";
/** In points: the line on the smallest paper, a cell's padding, and a wide letter of a table. */
const SHORTEST_LINE = 344;
const PADDING = 9;
const WIDE_LETTER = 7.2;
/** So many letters fit in a heading, a column of the index, and a list that is deep in others. */
export const USUAL_ROOM = 20;

/** A word is kept in a box only if that cannot be of more lines than this, since a box stays on one page. */
const MOST_BOXED = 8;

/** How many letters surely fit in a cell that has some share of the line. */
export function roomIn(share: number): number {
  const letters = Math.floor((share * SHORTEST_LINE - PADDING) / WIDE_LETTER);
  return Math.max(1, Math.min(USUAL_ROOM, letters));
}

interface Patterns {
  readonly longWord: RegExp;
  readonly piece: RegExp;
}

const PATTERNS: readonly Patterns[] = Array.from({ length: USUAL_ROOM }, (_, less) => ({
  longWord: new RegExp(`(${LETTER}{${less + 2},})`),
  piece: new RegExp(`.{1,${less + 1}}\\p{M}*`, "gu"),
}));

function shortWordsCode(text: string): TypstCode {
  if (text.includes(ZERO_WIDTH_SPACE)) return `parted(${quoted(text)})`;
  return text && quoted(text);
}

/** `room` is how many letters surely fit in a line. */
export function wordsCode(text: string, room = USUAL_ROOM): TypstCode {
  if (text.length <= room) return joined([shortWordsCode(text)]);
  const { longWord, piece } = PATTERNS[room - 1];
  const parts = text.split(longWord).map((part, at) => {
    if (at % 2 === 0) return shortWordsCode(part);
    const syllables = part.split(/(?<=[_./-])/).map((each) => (each.match(piece) ?? []).join(ZERO_WIDTH_SPACE));
    const call = part.length > MOST_BOXED * room ? "parted" : "long";
    return `${call}(${quoted(syllables.join(ZERO_WIDTH_SPACE.repeat(2)))})`;
  });
  return joined(parts);
}

/** Follows a word through the changes of style within it, and lets it break at one where it has grown too long. */
export class StyledWord {
  #length = 0;

  /** The next text, with such a place before it if need be. */
  next(text: string, room: number): string {
    const { length: start } = /^\S*/.exec(text)?.[0] ?? "";
    const isTooLong = this.#length > 0 && start > 0 && this.#length + start > room;
    const before = isTooLong ? 0 : this.#length;
    this.#length = start === text.length ? before + start : text.length - 1 - text.search(/\s\S*$/);
    return isTooLong && /^\w/.test(text) ? ZERO_WIDTH_SPACE + text : text;
  }
}

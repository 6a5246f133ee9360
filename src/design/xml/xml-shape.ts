// Most of a large file is elements that hold only a few leaves, as an SVD's <field> does, and they come in few shapes.
// One pattern reads a whole one, and its leaves are not noted in the tree unless a reader asks for them one by one.

import type { PiecedText } from "./xml-pieces.js";

/** A tag as the file writes it. */
export interface Written {
  /** Its number in the tree. */
  readonly number: number;
  readonly name: string;
  readonly opening: string;
  readonly closing: string;
}

export const BLANKS = "[ \\t\\n]*";
const PLAIN_TEXT = "[^<&]*";

/** True if it means itself in a pattern. */
export const isLiteral = ({ opening }: Written): boolean => /^<[\w:-]{1,80}>$/.test(opening);

/** Matches blanks and then a whole element that has only plain text. */
export function leafPattern({ opening, closing }: Written): RegExp {
  return new RegExp(BLANKS + opening + PLAIN_TEXT + closing, "y");
}

export class Shape {
  /** Matches blanks and then a whole element, with a group for the text of each leaf. */
  readonly pattern: RegExp;
  readonly leafNames: readonly string[];
  /** The group for each of the names that were last wanted, or 0. */
  #groups: readonly number[] | undefined;
  #wanted: readonly string[] | undefined;

  /** `number` stands for `tag` in the tree. */
  constructor(
    readonly number: number,
    readonly tag: Written,
    readonly leaves: readonly Written[],
  ) {
    const inside = leaves.map(({ opening, closing }) => `${opening}(${PLAIN_TEXT})${closing}`);
    this.pattern = new RegExp(BLANKS + [tag.opening, ...inside, tag.closing].join(BLANKS), "y");
    this.leafNames = leaves.map(({ name }) => name);
  }

  #groupsFor(wanted: readonly string[]): readonly number[] | undefined {
    if (wanted === this.#wanted) return this.#groups;
    const groups = wanted.map((name) => this.leafNames.indexOf(name) + 1);
    const hasEachLeaf = groups.filter(Boolean).length === this.leaves.length;
    this.#wanted = wanted;
    this.#groups = hasEachLeaf ? groups : undefined;
    return this.#groups;
  }

  /**
   * Of the element whose opening tag ends before `start`, the text of the leaf of each name; nothing if it has any
   * other, or one of them twice.
   */
  onlyValues(source: PiecedText, start: number, wanted: readonly string[]): (string | undefined)[] | undefined {
    const groups = this.#groupsFor(wanted);
    if (!groups) return undefined;
    const { text, base } = source.pieceBefore(start);
    this.pattern.lastIndex = start - base - this.tag.opening.length;
    const texts = this.pattern.exec(text) as RegExpExecArray;
    const values = new Array<string | undefined>(groups.length);
    for (let at = 0; at < groups.length; at++) {
      const group = groups[at];
      if (group) values[at] = texts[group].trim() || undefined;
    }
    return values;
  }
}

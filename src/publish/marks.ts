// Marks in converted text, for what is filled in while writing. No text of a design can hold a control character.

/** At a `cut`, one part of a PDF may end. */
export type MarkKind = "tables" | "chapter" | "index" | "list-of-tables" | "list-of-figures" | "cut";

export interface Mark {
  readonly kind: MarkKind;
  readonly numbers: readonly number[];
}

const OPEN = "\x01";
const CLOSE = "\x02";

export const mark = (kind: MarkKind, ...numbers: number[]): string => `${OPEN}${[kind, ...numbers].join(" ")}${CLOSE}`;

/** Text and marks in turn. */
export function splitAtMarks(text: string): (string | Mark)[] {
  return text.split(new RegExp(`${OPEN}([a-z-]+(?: \\d+)*)${CLOSE}`)).map((piece, at) => {
    if (at % 2 === 0) return piece;
    const [kind, ...numbers] = piece.split(" ");
    return { kind: kind as MarkKind, numbers: numbers.map(Number) };
  });
}

/** The tables that a mark stands for. */
export const indicesOf = ({ numbers: [first, last] }: Mark): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

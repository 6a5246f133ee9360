// What the twins' data is made of.

/** A template of this folder, with its data and the same text written by hand. */
export interface Sample {
  /** The folder decides the options. */
  readonly folder: "text" | "html" | "sections";
  readonly context: object;
  readonly byHand: () => string;
}

export function sample<Context extends object>(
  folder: Sample["folder"],
  data: Context,
  write: (context: Context) => string,
): Sample {
  // Its strings are then flat, as those from a file are.
  const context: Context = JSON.parse(JSON.stringify(data));
  return { folder, context, byHand: () => write(context) };
}

const WORDS = "amber bolt cable drift ember flux grain hinge ion jig kiln lever mast node oak pivot".split(" ");

/** Seeded choices. */
export class Dice {
  #state = 7;

  below(bound: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** The value once in so many times, and otherwise nothing. */
  sometimes<T>(times: number, value: T): T | undefined {
    return this.below(times) ? undefined : value;
  }

  word(): string {
    return this.pick(WORDS);
  }

  words(count: number): string {
    return many(count, () => this.word()).join(" ");
  }
}

export const many = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

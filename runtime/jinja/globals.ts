import { truthy } from "./comparisons.js";
import { Fault } from "./fault.js";
import { countOfRange, rangeOf, toArray } from "./iteration.js";
import type { At } from "./placing.js";
import { checkRepeat, MAX_RANGE } from "./render-limits.js";
import { sign, signatureOf } from "./signature.js";
import { capitalized, type Text } from "./strings.js";
import { type Dynamic, type Int, isInt, isSmall, Markup, type Range, type Tuple, toIndex, tuple } from "./values.js";

const whole = (value: unknown): Int => (isInt(value) ? value : toIndex(value));

/**
 * The integers from `start` up to `stop`, or from 0 up to a single argument. At most 1,000,000 of them.
 * @global range
 * @takes start=int stop=int step=int
 */
export function range(start: unknown, stop?: unknown, step: unknown = 1): Range {
  return stop === undefined ? rangeOf(0, whole(start), 1) : rangeOf(whole(start), whole(stop), whole(step));
}

/** The numbers of a range, without a list of them. */
class Steps {
  constructor(
    readonly start: number,
    readonly step: number,
    readonly length: number,
  ) {}

  at(index: number): number {
    return this.start + index * this.step;
  }
}

type RangeCall = (at: At, ...bounds: Dynamic[]) => unknown;

/** What a loop goes through for `range(...)`. `callee` is what that name means here. */
export function stepsOf(
  callee: RangeCall,
  at: At,
  first: unknown,
  second?: unknown,
  step?: unknown,
): { readonly length: number; at(index: number): Dynamic } {
  const start = second === undefined ? 0 : first;
  const stop = second === undefined ? first : second;
  const by = step === undefined ? 1 : step;
  // What stands in for a hidden global has no signature.
  const isUsual = isSmall(start) && isSmall(stop) && isSmall(by) && by !== 0 && signatureOf(callee) !== undefined;
  if (isUsual && Math.abs(stop - start) <= MAX_RANGE) return new Steps(start, by, countOfRange(start, stop, by));
  return toArray(callee(at, first, second, step), at);
}

export class Cycler {
  pos = 0;

  constructor(readonly items: Tuple) {}

  get current(): unknown {
    return this.items[this.pos];
  }

  /** @method */
  next(): unknown {
    const { current } = this;
    this.pos = (this.pos + 1) % this.items.length;
    return current;
  }

  /** @method */
  reset(): null {
    this.pos = 0;
    return null;
  }
}

/**
 * An object that gives its arguments in turn, through `next()`. It also has `current` and `reset()`.
 * @global cycler
 */
export function cycler(...items: unknown[]): Cycler {
  if (!items.length) throw new Fault("cycler needs something to cycle through");
  return new Cycler(tuple(items));
}

/**
 * A function that gives nothing at its first call and `sep` at every later one.
 * @global joiner
 */
export function joiner(sep: unknown = ", "): () => unknown {
  let wasCalled = false;
  const next = (): unknown => {
    if (wasCalled) return sep;
    wasCalled = true;
    return "";
  };
  return sign(next, { name: "joiner", parameters: [] });
}

const LATIN = `lorem ipsum dolor sit amet porta via signum numerus tabula clavis memoria tempus ordo lumen nota mensura
  campus linea series pons fons rota vox in ad et cum per sub primus novus certus longus legit scribit manet`.split(
  /\s+/,
);

/** Gives a whole number below its bound. */
type Random = (bound: number) => number;

/** Park and Miller's generator, always from the same seed. */
function repeatableRandom(): Random {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 0x7fffffff;
    return state % bound;
  };
}

function fillerParagraph(wordCount: number, below: Random): string {
  const words = Array.from({ length: wordCount }, () => LATIN[below(LATIN.length)]);
  const sentences: string[] = [];
  while (words.length) {
    const sentence = words.splice(0, 6 + below(9)).join(" ");
    sentences.push(`${capitalized(sentence)}.`);
  }
  return sentences.join(" ");
}

/**
 * `n` paragraphs of filler, each of at least `min` words and fewer than `max`. The text is the same on every run.
 * @global lipsum
 */
export function lipsum(n: unknown = 5, html: unknown = true, min: unknown = 20, max: unknown = 100): Text {
  const count = toIndex(n);
  const least = toIndex(min);
  const most = toIndex(max);
  if (most <= least) throw new Fault("lipsum needs a max above its min");
  checkRepeat(count * most);
  const below = repeatableRandom();
  const paragraphs = Array.from({ length: count }, () => fillerParagraph(least + below(most - least), below));
  if (!truthy(html)) return paragraphs.join("\n\n");
  return new Markup(paragraphs.map((text) => `<p>${text}</p>`).join("\n"));
}

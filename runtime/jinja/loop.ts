// `loop` as an object. Most loops never need it: the compiler turns `loop.index` and its kin into a counter.

import { equals } from "./comparisons.js";
import { CALL } from "./dynamic-calls.js";
import { type Environment, missing } from "./environment.js";
import { Fault } from "./fault.js";
import { each, iterate, LENGTH } from "./iteration.js";
import type { At } from "./placing.js";
import { REPR } from "./printing.js";
import { sign } from "./signature.js";
import { type Dynamic, tuple } from "./values.js";

type Recurse = (items: unknown, depth0: number) => string;

/** Reads its items only as far as the template looks ahead. */
export class Loop {
  index0 = -1;
  readonly #env: Environment;
  /** An array is read by its index, which saves an object for each step. */
  #source: readonly unknown[] | Iterator<unknown>;
  readonly #seen: unknown[] = [];
  readonly #recurse: Recurse | undefined;
  #lastChanged: unknown[] | undefined;

  constructor(
    env: Environment,
    items: unknown,
    at: At,
    readonly depth0 = 0,
    recurse?: Recurse,
  ) {
    this.#env = env;
    this.#source = Array.isArray(items) ? items : each(items, at)[Symbol.iterator]();
    this.#recurse = recurse;
  }

  /** False if there is none left. */
  #readOne(): boolean {
    const source = this.#source;
    const seen = this.#seen;
    if (Array.isArray(source)) {
      if (seen.length >= source.length) return false;
      seen.push(source[seen.length]);
      return true;
    }
    const step = (source as Iterator<unknown>).next();
    if (!step.done) seen.push(step.value);
    return !step.done;
  }

  /** Reads as far as an index. False if the items end before it, and then no more can be added. */
  #readTo(index: number): boolean {
    while (this.#seen.length <= index) {
      if (this.#readOne()) continue;
      this.#source = this.#seen;
      return false;
    }
    return true;
  }

  $advance(): boolean {
    const hasNext = this.#readTo(this.index0 + 1);
    if (!hasNext) return false;
    this.index0++;
    return true;
  }

  get $item(): Dynamic {
    return this.#seen[this.index0];
  }

  get index(): number {
    return this.index0 + 1;
  }

  get length(): number {
    this.#readTo(Number.POSITIVE_INFINITY);
    return this.#seen.length;
  }

  get revindex(): number {
    return this.length - this.index0;
  }

  get revindex0(): number {
    return this.length - this.index;
  }

  get first(): boolean {
    return this.index0 === 0;
  }

  get last(): boolean {
    return !this.#readTo(this.index);
  }

  get depth(): number {
    return this.depth0 + 1;
  }

  get previtem(): Dynamic {
    return this.first ? missing(this.#env, () => "there is no previous item") : this.#seen[this.index0 - 1];
  }

  get nextitem(): Dynamic {
    return this.last ? missing(this.#env, () => "there is no next item") : this.#seen[this.index];
  }

  /**
   * Picks from its arguments in turn, one for each pass of the loop.
   * @method
   */
  cycle(...choices: unknown[]): unknown {
    if (choices.length === 0) throw new Fault("loop.cycle needs something to cycle through");
    return choices[this.index0 % choices.length];
  }

  /**
   * True unless the last call in this loop had the same arguments.
   * @method
   */
  changed(...values: unknown[]): boolean {
    const last = this.#lastChanged;
    const isSame = last?.length === values.length && last.every((old, at) => equals(old, values[at]));
    if (isSame) return false;
    this.#lastChanged = values;
    return true;
  }

  get [CALL](): (items: unknown) => string {
    const recurse = this.#recurse;
    if (!recurse) throw new Fault('only a loop that is marked "recursive" can be called');
    const descend = (items: unknown): string => recurse(items, this.depth);
    return sign(descend, { name: "loop", parameters: ["iterable"], required: 1, macro: true });
  }

  get [LENGTH](): number {
    return this.length;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    while (this.$advance()) yield tuple([this.$item, this]);
  }

  [REPR](): string {
    return `<LoopContext ${this.index}/${this.length}>`;
  }
}

/** The items that pass a loop's `if`, each tested when it is reached. */
export function* passing(items: unknown, test: (item: Dynamic) => boolean): Iterable<unknown> {
  for (const item of iterate(items)) if (test(item)) yield item;
}

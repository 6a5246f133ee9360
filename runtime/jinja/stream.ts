import { Lazy } from "./values.js";

type Step = (item: unknown) => unknown;

/** The iterator behind `map` and `select`. A generator would do, at several times the cost. */
export class Stream implements Iterator<unknown> {
  /** What a step gives to leave its item out. */
  static readonly SKIP = Symbol("skip");
  readonly #open: () => [step: Step, items: Iterable<unknown>];
  #step: Step | undefined;
  #source: Iterator<unknown> | undefined;

  constructor(open: () => [step: Step, items: Iterable<unknown>]) {
    this.#open = open;
  }

  next(): IteratorResult<unknown> {
    if (!this.#step || !this.#source) {
      const [step, items] = this.#open();
      this.#step = step;
      this.#source = items instanceof Lazy ? items.$source : items[Symbol.iterator]();
    }
    for (;;) {
      const next = this.#source.next();
      if (next.done) return next;
      const value = this.#step(next.value);
      if (value !== Stream.SKIP) return { value, done: false };
    }
  }
}

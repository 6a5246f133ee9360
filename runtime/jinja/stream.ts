import { truthy } from "./comparisons.js";
import { iterate } from "./iteration.js";
import { Lazy } from "./values.js";

type StreamStep = (item: unknown) => unknown;

/** The iterator behind `map` and `select`. A generator would do, at several times the cost. */
export class Stream implements Iterator<unknown> {
  /** What a step gives to leave its item out. */
  static readonly SKIP = Symbol("skip");
  readonly #open: () => [step: StreamStep, items: Iterable<unknown>];
  #step: StreamStep | undefined;
  #source: Iterator<unknown> | undefined;

  constructor(open: () => [step: StreamStep, items: Iterable<unknown>]) {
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

/** `prepare` gives what to do with each item; `Stream.SKIP` leaves one out. Nothing runs until an item is wanted. */
export function lazily(value: unknown, prepare: () => StreamStep): Lazy {
  const stream = new Stream(() => {
    if (!truthy(value)) return [(item) => item, []];
    return [prepare(), iterate(value)];
  });
  return new Lazy(stream);
}

// Values on their way to the user's own JavaScript, and back.
import { toArray } from "./iteration.js";
import { Float, isDict, Lazy, Markup, refusePromise, Undefined } from "./values.js";

type Container = Record<string, unknown>;
/** A place that holds a plain value for the length of a call, with what it held before. */
type Swap = readonly [container: Container, key: string, before: unknown, plain: unknown];

const APPLIES_TO_VALUE = Symbol("a filter");

/** A value as the user's own JavaScript expects it. */
export function toJavaScript(value: unknown): unknown {
  if (value instanceof Undefined) return undefined;
  return value instanceof Float ? value.$value : value;
}

const plainOf = (value: unknown): unknown => (value instanceof Markup ? value.$text : toJavaScript(value));

/** Marks a function as a filter: if it gives back the value that it got, that is still a float, safe or undefined. */
export function asFilter<F extends (...args: never[]) => unknown>(own: F): F {
  if (typeof own !== "function") return own;
  return Object.assign((...args: never[]) => own(...args), { [APPLIES_TO_VALUE]: true }) as unknown as F;
}

/** Makes containers plain where they lie, so that what a function changes in them stays changed. */
class Swaps {
  readonly #made: Swap[] = [];
  /** Those that hold others, and so may hold themselves. */
  #open: Set<object> | undefined;

  /** `settled` has those that were found to need nothing, so that a design is gone through once and not at each call. */
  constructor(readonly settled: WeakSet<object>) {}

  enter(value: unknown): void {
    const isContainer = Array.isArray(value) || (isDict(value) && !(value instanceof Map));
    if (!isContainer || this.settled.has(value) || this.#open?.has(value)) return;
    const container = value as Container;
    const swapsBefore = this.#made.length;
    const keys = Object.keys(container);
    for (const key of keys) {
      // Reading it would load a block's registers, which are plain.
      if (key !== "registerMap") this.#swap(container, key);
    }
    if (this.#made.length === swapsBefore) this.settled.add(container);
  }

  #swap(container: Container, key: string): void {
    const before = container[key];
    if (typeof before !== "object") return;
    this.#open ??= new Set();
    this.#open.add(container);
    const plain = plainOf(before);
    if (plain === before) {
      this.enter(before);
      return;
    }
    const wasWritten = Reflect.set(container, key, plain);
    if (wasWritten) this.#made.push([container, key, before, plain]);
  }

  undo(): void {
    for (const [container, key, before, plain] of this.#made)
      if (key in container && Object.is(container[key], plain)) container[key] = before;
  }
}

const isPrimitive = (value: unknown): boolean => typeof value !== "object" || value === null;

function unlessPromise(result: unknown): unknown {
  refusePromise(result);
  return result;
}

/** Calls the user's function with plain values at any depth. Named arguments come as one last object. */
export function callOwn(
  target: (...args: never[]) => unknown,
  self: unknown,
  args: readonly unknown[],
  run: { readonly plain: WeakSet<object> },
): unknown {
  if (args.every(isPrimitive)) return unlessPromise(Reflect.apply(target, self, args));
  const plain = args.map((each) => (each instanceof Lazy ? toArray(each) : plainOf(each)));
  const swaps = plain.some((each) => !isPrimitive(each) && !run.plain.has(each as object))
    ? new Swaps(run.plain)
    : undefined;
  try {
    for (const each of plain) swaps?.enter(each);
    const result = unlessPromise(Reflect.apply(target, self, plain));
    const isSame = APPLIES_TO_VALUE in target && Object.is(result, plain[0]) && !(args[0] instanceof Lazy);
    return isSame ? args[0] : result;
  } finally {
    swaps?.undo();
  }
}

// The user's own filters, tests and globals.
import { asFilter } from "./plain.js";
import type { Lookup, Vocabulary } from "./render-run.js";
import type { Callable } from "./signature.js";

/** A filter or test of your own. It gets the value, then the arguments, then any named ones as one object. */
export type CustomFunction = (value: never, ...args: never[]) => unknown;

export interface Extensions {
  readonly filters?: Readonly<Record<string, CustomFunction>>;
  readonly tests?: Readonly<Record<string, CustomFunction>>;
  /** Values and functions that every template can use. */
  readonly globals?: Readonly<Record<string, unknown>>;
}

function layered<T>(own: ReadonlyMap<string, T>, known: Lookup<T>): Lookup<T> {
  if (!own.size) return known;
  return {
    get: (name) => (own.has(name) ? own.get(name) : known.get(name)),
    has: (name) => own.has(name) || known.has(name),
    keys: () => new Set([...known.keys(), ...own.keys()]),
  };
}

/** Earlier extensions win. */
export function extended(known: Vocabulary, all: readonly (Extensions | undefined)[]): Vocabulary {
  const entriesOf = <T>(kind: keyof Extensions): [string, T][] =>
    all.toReversed().flatMap((each) => Object.entries(each?.[kind] ?? {}) as [string, T][]);
  const filters = new Map(entriesOf<Callable>("filters").map(([name, filter]) => [name, asFilter(filter)]));
  const globals = new Map(entriesOf<unknown>("globals"));
  return {
    ...known,
    filters: layered(filters, known.filters),
    tests: layered(new Map(entriesOf<Callable>("tests")), known.tests),
    globals: layered(globals, known.globals),
    ownGlobals: globals.size ? globals : undefined,
  };
}

import { dictEntries, dictOf, dictSet, setOwn } from "./dict.js";
import { toArray, unpack } from "./iteration.js";
import { type At, attempt } from "./placing.js";
import { REPR, repr, str } from "./printing.js";
import { type Dynamic, isDict, type Keywords, refuseType } from "./values.js";

/** Its attributes are its own properties. */
export class Namespace {
  [name: string]: Dynamic;

  [REPR](): string {
    return `<Namespace ${repr(dictOf(Object.entries(this)))}>`;
  }
}

/** The target of `{% set target.name = value %}`. */
export function asNamespace(target: unknown, at?: At): Namespace {
  return target instanceof Namespace
    ? target
    : attempt(at, refuseType, target, "a namespace, whose attributes can be set");
}

/**
 * An object whose attributes `set` can change, to carry a value out of a loop.
 * `{% set ns = namespace(n=0) %}{% set ns.n = ns.n + 1 %}`.
 * @global namespace
 */
export function namespace(initial: unknown = {}, kwargs: Keywords = {}): Namespace {
  const made = new Namespace();
  const pairs = isDict(initial) ? dictEntries(initial) : toArray(initial).map((pair) => unpack(pair, 2));
  for (const [name, value] of pairs) dictSet(made, str(name), value);
  for (const name of Object.keys(kwargs)) setOwn(made, name, kwargs[name]);
  return made;
}

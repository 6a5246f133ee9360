import { dictEntries, dictOf, dictSet } from "./dict.js";
import { toArray, unpack } from "./iteration.js";
import { REPR, repr, str } from "./printing.js";
import { isDict, type Keywords, wrongType } from "./values.js";

/** Its attributes are its own properties. */
export class Namespace {
  [REPR](): string {
    return `<Namespace ${repr(dictOf(Object.entries(this)))}>`;
  }
}

/** `{% set target.name = value %}`. */
export function setAttribute(target: unknown, name: string, value: unknown, _at?: string): void {
  if (!(target instanceof Namespace)) throw wrongType(target, "a namespace, whose attributes can be set");
  dictSet(target as unknown as Keywords, name, value);
}

/**
 * An object whose attributes `set` can change, to carry a value out of a loop.
 * `{% set ns = namespace(n=0) %}{% set ns.n = ns.n + 1 %}`.
 * @global namespace
 */
export function namespace(initial: unknown = {}, kwargs: Keywords = {}): Namespace {
  const made = new Namespace();
  const pairs = isDict(initial) ? dictEntries(initial) : toArray(initial).map((pair) => unpack(pair, 2));
  for (const [name, value] of [...pairs, ...Object.entries(kwargs)]) setAttribute(made, str(name), value);
  return made;
}

// The globals that come from Jinja 1.
import { equals, truthy } from "./comparisons.js";
import { allVariables, type Environment } from "./environment.js";
import { pprint } from "./filters/dump-filters.js";
import { include } from "./including.js";
import { iterate } from "./iteration.js";
import { lookUp } from "./keys.js";
import type { Lookup } from "./render-run.js";
import { type Callable, signatureOf } from "./signature.js";
import type { Text } from "./strings.js";
import { Lazy, Markup, type Tuple, tuple } from "./values.js";

/**
 * The template's variables, for debugging. `debug.filters()` and `debug.tests()` list those; given `False`, only yours.
 * @global debug
 */
export function debug(env: Environment): string {
  return pprint(allVariables(env));
}

function listing(known: Lookup<Callable>, builtins: unknown): string {
  const lines = [...known.keys()].flatMap((name) => {
    const signature = signatureOf(known.get(name));
    if (!signature) return name;
    if (!truthy(builtins)) return [];
    const parameters = signature.parameters.slice(1).join(", ");
    return `${name}(${parameters})`;
  });
  return lines.sort().join("\n");
}

/** @method debug.filters */
export function debugFilters(env: Environment, _self: unknown, builtins: unknown = true): string {
  return listing(env.run.vocabulary.filters, builtins);
}

/** @method debug.tests */
export function debugTests(env: Environment, _self: unknown, builtins: unknown = true): string {
  return listing(env.run.vocabulary.tests, builtins);
}

function* changes(env: Environment, items: unknown, paths: readonly unknown[][]): Iterator<Tuple> {
  let before: unknown[] | undefined;
  for (const item of iterate(items)) {
    const now = paths.map((path) => path.reduce((value, key) => lookUp(env, value, key), item));
    yield tuple([!before || !equals(before, now), item]);
    before = now;
  }
}

/**
 * `(changed, item)` pairs, where `changed` says that the value at a path differs from the last item's. Give one path
 * as its steps, as in `watchchanges(fields, "description", "group")`, or several as lists.
 * @global watchchanges
 */
export function watchchanges(env: Environment, items: unknown, ...path: unknown[]): Lazy<Tuple> {
  const several = path.some(Array.isArray);
  if (!several) return new Lazy(changes(env, items, [path]));
  const paths = path.map((each) => (Array.isArray(each) ? each : [each]));
  return new Lazy(changes(env, items, paths));
}

/**
 * Another template's text, rendered with a copy of this one's variables.
 * @global rendertemplate
 */
export function rendertemplate(env: Environment, name: unknown): Text {
  const text = include(env, name, {});
  return env.autoescape ? new Markup(text) : text;
}

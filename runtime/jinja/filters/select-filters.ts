// The lazy filters that apply another filter or a test to each item.

import { truthy } from "../comparisons.js";
import { call, findCallable } from "../dynamic-calls.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { type KeyOf, keyAt } from "../keys.js";
import { placeArguments, signatureOf } from "../signature.js";
import { lazily, Stream } from "../stream.js";
import type { Keywords, Lazy } from "../values.js";

type SelectTarget = (...args: unknown[]) => unknown;

/** `first` is the first item, which is needed to place the other arguments after it. */
function withArguments(
  env: Environment,
  target: SelectTarget,
  first: unknown,
  args: unknown[],
  kwargs: Keywords,
): KeyOf {
  const signature = signatureOf(target);
  if (!signature) return (item) => call(env, target, [item, ...args], kwargs);
  const named = truthy(kwargs) ? kwargs : undefined;
  const rest = placeArguments(signature, [first, ...args], named).slice(1);
  if (signature.env) return (item) => target(env, item, ...rest);
  if (rest.length === 0) return target;
  if (rest.length === 1) return (item) => target(item, rest[0]);
  return (item) => target(item, ...rest);
}

/** A filter or test as a function of the item alone. Its name is looked up, and its arguments placed, on first use. */
function applied(env: Environment, kind: "filter" | "test", [name, ...args]: unknown[], kwargs: Keywords): KeyOf {
  let apply: KeyOf = (first) => {
    const target = findCallable(env, kind, name) as SelectTarget;
    apply = withArguments(env, target, first, args, kwargs);
    return apply(first);
  };
  return (item) => apply(item);
}

/**
 * Applies a filter to each item, as in `map("upper")`, or reads an attribute, as in `map(attribute="name", default="")`.
 * @filter map
 * @takes value=items attribute=path args=filter
 * @gives P[]
 */
export function map(env: Environment, value: unknown, kwargs: Keywords, ...args: unknown[]): Lazy {
  return lazily(value, () => {
    if (args.length) return applied(env, "filter", args, kwargs);
    if (!("attribute" in kwargs)) throw new Fault("map needs the name of a filter, or attribute=");
    for (const name in kwargs) {
      if (name !== "attribute" && name !== "default") throw new Fault(`map has no argument "${name}"`);
    }
    return keyAt(env, kwargs.attribute, kwargs.default);
  });
}

function chosen(
  env: Environment,
  value: unknown,
  kwargs: Keywords,
  args: unknown[],
  wanted: boolean,
  keyed: boolean,
): Lazy {
  return lazily(value, () => {
    if (keyed && !args.length) throw new Fault("the name of an attribute is missing");
    const key = keyed ? keyAt(env, args[0]) : undefined;
    const rest = keyed ? args.slice(1) : args;
    const test = rest.length ? applied(env, "test", rest, kwargs) : undefined;
    return (item) => {
      const subject = key ? key(item) : item;
      const passes = truthy(test ? test(subject) : subject);
      return passes === wanted ? item : Stream.SKIP;
    };
  });
}

/**
 * The items that pass a test, or that are true. `select("gt", 3)`.
 * @filter select
 * @takes value=items args=test
 * @gives T[]
 */
export function select(env: Environment, value: unknown, kwargs: Keywords, ...args: unknown[]): Lazy {
  return chosen(env, value, kwargs, args, true, false);
}

/**
 * The items that `select` leaves out.
 * @filter reject
 * @takes value=items args=test
 * @gives T[]
 */
export function reject(env: Environment, value: unknown, kwargs: Keywords, ...args: unknown[]): Lazy {
  return chosen(env, value, kwargs, args, false, false);
}

/**
 * The items whose attribute passes a test, or is true. `selectattr("access", "eq", "RW")`.
 * @filter selectattr
 * @takes value=items args=path,test
 * @gives T[]
 */
export function selectattr(env: Environment, value: unknown, kwargs: Keywords, ...args: unknown[]): Lazy {
  return chosen(env, value, kwargs, args, true, true);
}

/**
 * The items that `selectattr` leaves out.
 * @filter rejectattr
 * @takes value=items args=path,test
 * @gives T[]
 */
export function rejectattr(env: Environment, value: unknown, kwargs: Keywords, ...args: unknown[]): Lazy {
  return chosen(env, value, kwargs, args, false, true);
}

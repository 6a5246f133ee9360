// Calls whose target is known only while rendering.

import { dictEntries, dictGet } from "./dict.js";
import type { Environment } from "./environment.js";
import { Fault } from "./fault.js";
import { attr, behind, builtin, forTemplates, member } from "./lookup.js";
import { callOwn } from "./plain.js";
import { str } from "./printing.js";
import { type Callable, placeArguments, type Signature, sign, signatureOf } from "./signature.js";
import { didYouMean } from "./suggest.js";
import { isAbsent, isDict, isText, type Keywords, Markup, wrongType } from "./values.js";

/** An object that can be called, such as the `loop` of a recursive loop, keeps its function under this key. */
export const CALL = Symbol("call");

function apply(
  env: Environment,
  target: Callable,
  self: unknown,
  args: readonly unknown[],
  kwargs?: Keywords,
): unknown {
  const signature = signatureOf(target);
  if (!signature) {
    const hasNamed = kwargs !== undefined && Object.keys(kwargs).length > 0;
    return callOwn(target, self, hasNamed ? [...args, { ...kwargs }] : args, env.run.plain);
  }
  const placed = placeArguments(signature, args, kwargs);
  const result = Reflect.apply(target, self, signature.env ? [env, ...placed] : placed);
  return signature.macro && env.autoescape ? new Markup(result) : result;
}

/** `target(*args, **kwargs)`. */
export function call(
  env: Environment,
  target: unknown,
  args: readonly unknown[],
  kwargs?: Keywords,
  _at?: string,
): unknown {
  if (typeof target === "function") return apply(env, target as Callable, undefined, args, kwargs);
  if (typeof target === "object" && target !== null && CALL in target) {
    return apply(env, target[CALL] as Callable, target, args, kwargs);
  }
  throw wrongType(target, "something to call");
}

/**
 * A built-in global, for compiled code to call with its arguments already placed, of which `written` had no name. If a
 * caller has put something else in its place, this is a function that hands them on as they were written.
 */
export function direct<F extends Callable>(env: Environment, target: unknown, builtin: F, written: number): F {
  if (target === builtin) return builtin;
  const signature = signatureOf(builtin) as Signature;
  return standIn(env, target, signature, written) as Callable as F;
}

function standIn(
  env: Environment,
  target: unknown,
  signature: Signature,
  written: number,
): (...args: unknown[]) => unknown {
  const { parameters } = signature;
  return (...all) => {
    const placed = signature.env ? all.slice(1) : all;
    let others: unknown;
    if (signature.kwargs) others = placed.splice(parameters.length, 1)[0];
    const named = parameters.flatMap((name, at) =>
      at >= written && placed[at] !== undefined ? [[name, placed[at]]] : [],
    );
    const kwargs = { ...Object.fromEntries(named), ...(others as Keywords) };
    const args = Array.from({ length: written }, (_, at) => placed[at]);
    const callerEnv = signature.env ? (all[0] as Environment) : env;
    const hasNamed = Object.keys(kwargs).length > 0;
    return call(callerEnv, target, args, hasNamed ? kwargs : undefined);
  };
}

/** `self.name(*args, **kwargs)`, without making a bound method. */
export function invoke(
  env: Environment,
  self: unknown,
  name: string,
  args: readonly unknown[],
  kwargs?: Keywords,
  _at?: string,
): unknown {
  const own = isDict(self) ? dictGet(self, name) : member(self, name);
  if (typeof own === "function") return forTemplates(apply(env, own as Callable, self, args, kwargs));
  if (env.run.compat && member(behind(self), name)) return invoke(env, behind(self), name, args, kwargs);
  const method = builtin(env, "methods", self, name);
  if (method) return apply(env, method, undefined, [self, ...args], kwargs);
  return call(env, attr(env, self, name), args, kwargs);
}

/** A filter or test by name. */
export function findCallable(env: Environment, kind: "filter" | "test", name: unknown): Callable {
  if (!isText(name)) throw wrongType(name, `the name of a ${kind}`);
  const known = env.run.vocabulary[`${kind}s`];
  const found = known.get(name.toString());
  if (!found) throw new Fault(`there is no ${kind} "${name}"${didYouMean(name.toString(), known.keys())}`);
  return found;
}

/** Named arguments with `**spread` among them. One that is written out wins. */
export function withSpread(named: Keywords, spread: unknown, _at?: string): Keywords {
  if (!isDict(spread)) {
    if (spread !== null && isAbsent(spread) && spread?.$kind === "key") return named;
    throw wrongType(spread, 'a dict after "**"');
  }
  const others = dictEntries(spread).filter(([key]) => {
    if (!isText(key)) throw wrongType(key, "a string as an argument's name");
    return !Object.hasOwn(named, str(key));
  });
  return Object.fromEntries([...Object.entries(named), ...others]);
}

/** Makes a compiled macro a value that templates can pass around and call. */
export function macro<F extends Callable>(body: F, signature: Signature): F {
  // Compiled code reads `name` as a property, and the body of a call block has none.
  const name = signature.name === "caller" ? undefined : signature.name;
  if (body.name !== name) Object.defineProperty(body, "name", { value: name });
  return sign(body, { ...signature, macro: true });
}

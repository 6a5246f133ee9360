// Calls whose target is known only while rendering.

import { dictEntries, dictGet, setOwn } from "./dict.js";
import { type Environment, settle } from "./environment.js";
import { Fault } from "./fault.js";
import { attr, behind, builtin, forTemplates, member } from "./lookup.js";
import { type At, attempt, placed } from "./placing.js";
import { callOwn } from "./plain.js";
import { html, str } from "./printing.js";
import { type Callable, placeArguments, type Signature, sign, signatureOf } from "./signature.js";
import { didYouMean } from "./suggest.js";
import { type Dynamic, isAbsent, isDict, isPlain, isText, type Keywords, Markup, wrongType } from "./values.js";

/** An object that can be called, such as the `loop` of a recursive loop, keeps its function under this key. */
export const CALL = Symbol("call");

type ArgumentValues = readonly unknown[];

type CallTarget = (...args: unknown[]) => unknown;

/** A call that is written out is quicker than one with a list. */
function callWith(target: CallTarget, args: ArgumentValues): unknown {
  switch (args.length) {
    case 0:
      return target();
    case 1:
      return target(args[0]);
    case 2:
      return target(args[0], args[1]);
    default:
      return target(...args);
  }
}

function apply(env: Environment, target: Callable, self: unknown, args: ArgumentValues, kwargs?: Keywords): unknown {
  const signature = signatureOf(target);
  if (!signature) {
    const hasNamed = kwargs !== undefined && Object.keys(kwargs).length > 0;
    return callOwn(target, self, hasNamed ? [...args, { ...kwargs }] : args, env.run);
  }
  const ordered = placeArguments(signature, args, kwargs);
  const result = Reflect.apply(target, self, signature.env ? [env, ...ordered] : ordered);
  return signature.macro && env.autoescape ? new Markup(result) : result;
}

/** `target(*args, **kwargs)`. */
export function call(env: Environment, target: unknown, args: ArgumentValues, kwargs?: Keywords, at?: At): Dynamic {
  try {
    if (typeof target === "function") return apply(env, target as Callable, undefined, args, kwargs);
    if (typeof target === "object" && target !== null && CALL in target)
      return apply(env, target[CALL] as Callable, target, args, kwargs);
    throw wrongType(target, "something to call");
  } catch (error) {
    throw placed(error, at);
  }
}

/** A macro's own text; nothing if the target is no macro. */
function macroText(
  target: unknown,
  args: ArgumentValues,
  kwargs: Keywords | undefined,
  at: At | undefined,
): string | undefined {
  const signature = typeof target === "function" ? signatureOf(target) : undefined;
  if (!signature?.macro) return undefined;
  try {
    return callWith(target as CallTarget, placeArguments(signature, args, kwargs)) as string;
  } catch (error) {
    throw placed(error, at);
  }
}

/** What a call prints. A macro's text needs no safe string on the way. */
export function callText(env: Environment, target: unknown, args: ArgumentValues, kwargs?: Keywords, at?: At): string {
  return macroText(target, args, kwargs, at) ?? str(call(env, target, args, kwargs, at), at);
}

/** The same under `autoescape`. */
export function callHtml(env: Environment, target: unknown, args: ArgumentValues, kwargs?: Keywords, at?: At): string {
  const text = env.autoescape ? macroText(target, args, kwargs, at) : undefined;
  return text ?? html(call(env, target, args, kwargs, at), at);
}

/** `self.name(*args, **kwargs)`, without making a bound method. */
export function invoke(
  env: Environment,
  self: unknown,
  name: string,
  args: ArgumentValues,
  kwargs?: Keywords,
  at?: At,
): Dynamic {
  try {
    const own = isDict(self) ? dictGet(self, name) : member(self, name);
    if (typeof own === "function") return forTemplates(apply(env, own as Callable, self, args, kwargs));
    if (env.run.compat && member(behind(self), name)) return invoke(env, behind(self), name, args, kwargs);
    const method = builtin(env, "methods", self, name);
    if (method) return apply(env, method, undefined, [self, ...args], kwargs);
    return call(env, attr(env, self, name), args, kwargs);
  } catch (error) {
    throw placed(error, at);
  }
}

/** `invoke`, for a method's direct call whose receiver is of another type. Those left out of `args` are undefined. */
export function invokeOther(env: Environment, self: unknown, name: string, args: ArgumentValues, at?: At): Dynamic {
  const count = args.findLastIndex((each) => each !== undefined) + 1;
  return invoke(env, self, name, args.slice(0, count), undefined, at);
}

/** `self.items()`, for a loop that takes each pair apart. It saves marking each as a tuple. */
export function pairsOf(env: Environment, self: unknown, at?: At): Dynamic {
  const isUsual = isPlain(self) && typeof self.items !== "function";
  return isUsual ? attempt(at, dictEntries, self) : invoke(env, self, "items", [], undefined, at);
}

/** A filter or test by name. */
export function findCallable(env: Environment, kind: "filter" | "test", name: unknown, at?: At): Callable {
  if (!isText(name)) throw wrongType(name, `the name of a ${kind}`);
  const known = kind === "filter" ? env.run.vocabulary.filters : env.run.vocabulary.tests;
  const found = known.get(name.toString());
  if (found) return found;
  throw placed(new Fault(`there is no ${kind} "${name}"${didYouMean(name.toString(), known.keys())}`), at);
}

function spreadInto(named: Keywords, spread: unknown): Keywords {
  if (!isDict(spread)) {
    if (spread !== null && isAbsent(spread) && spread?.$kind === "key") return named;
    throw wrongType(spread, 'a dict after "**"');
  }
  for (const [key, value] of dictEntries(spread)) {
    if (!isText(key)) throw wrongType(key, "a string as an argument's name");
    if (!Object.hasOwn(named, str(key))) setOwn(named, str(key), value);
  }
  return named;
}

/** Adds `**spread` to named arguments. One that is written out wins. */
export function withSpread(named: Keywords, spread: unknown, at?: At): Keywords {
  return attempt(at, spreadInto, named, spread);
}

/** What a macro's body reads beside its parameters. */
type Extras = Pick<Signature, "caller" | "kwargs" | "varargs">;

function macroSignature(name: string, parameters: readonly string[], extras: Extras | undefined): Signature {
  return { name, parameters, macro: true, caller: extras?.caller, kwargs: extras?.kwargs, varargs: extras?.varargs };
}

/** Makes a compiled macro a value that templates can pass around and call. */
export function macro(
  env: Environment,
  body: Callable,
  name: string,
  parameters: readonly string[],
  extras?: Extras,
): Dynamic {
  settle(env);
  // Compiled code reads `name` as a property.
  if (body.name !== name) Object.defineProperty(body, "name", { value: name });
  return sign(body, macroSignature(name, parameters, extras));
}

/** The same for the body of a `call` block. */
export function callBody(body: Callable, parameters: readonly string[], extras?: Extras): Dynamic {
  return sign(body, macroSignature("caller", parameters, extras));
}

/** `caller`, where it is not only called. It has no name, but to take one from a function is too slow to do each time. */
export function nameless(caller: unknown): Dynamic {
  const isBody = typeof caller === "function" && signatureOf(caller)?.name === "caller";
  return isBody ? Object.defineProperty(caller, "name", { value: undefined }) : caller;
}

// Compiled code calls a built-in global directly, unless a caller has put something else in its place.
import { call } from "./dynamic-calls.js";
import { type Environment, givenVariable } from "./environment.js";
import type { At } from "./placing.js";
import { type Callable, type Signature, signatureOf } from "./signature.js";
import type { Keywords } from "./values.js";

/** Arguments that the compiler has placed, as the template wrote them. With no count, all were unnamed. */
export function asWritten(
  placed: readonly unknown[],
  parameters: readonly string[],
  unnamed: number | undefined,
  others: Keywords | undefined,
): [args: unknown[], kwargs: Keywords | undefined] {
  const count = unnamed ?? placed.findLastIndex((each) => each !== undefined) + 1;
  const named = parameters.map((name, at) => [name, placed[at]]).slice(count);
  const kwargs = { ...Object.fromEntries(named.filter(([, value]) => value !== undefined)), ...others };
  return [placed.slice(0, count), Object.keys(kwargs).length ? kwargs : undefined];
}

/** Takes the built-in's arguments, and hands them to `target` as they were written. */
function standIn(env: Environment, target: unknown, signature: Signature, unnamed: number | undefined): Callable {
  const { parameters } = signature;
  return (...all: unknown[]) => {
    const callerEnv = signature.env ? (all.shift() as Environment) : env;
    const at = all.shift() as At;
    const others = signature.kwargs ? all.splice(parameters.length, 1)[0] : undefined;
    const [args, kwargs] = asWritten(all, parameters, unnamed, others as Keywords);
    return call(callerEnv, target, args, kwargs, at);
  };
}

/** The function to call for a global. For a call that has named arguments, `unnamed` is the number of its others. */
export function globalOr<F extends Callable>(env: Environment, name: string, builtin: F, unnamed?: number): F {
  const given = givenVariable(env, name);
  const hiding = given === undefined ? env.run.vocabulary.ownGlobals?.get(name) : given;
  if (hiding === undefined || env.run.templates.keepsGlobal?.(env.template, name, hiding)) return builtin;
  return standIn(env, hiding, signatureOf(builtin) as Signature, unnamed) as F;
}

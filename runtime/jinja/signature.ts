import { hasOwn, setOwn } from "./dict.js";
import { Fault } from "./fault.js";
import { didYouMean } from "./suggest.js";
import type { Keywords } from "./values.js";

/** Any function that a template can call. */
export type Callable = (...args: never[]) => unknown;

/**
 * How a template's arguments map to a function's: `(env?, ...parameters, caller?, kwargs?, ...varargs)`.
 * An argument that is not given is JavaScript's `undefined`, so default parameters apply.
 * scripts/find-builtins.ts derives these from the runtime's source; the compiler writes them for macros.
 */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Other names for some of those. One counts only if its parameter is not given otherwise. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** How many of the parameters must be given. */
  readonly required?: number;
  /** The calling template's environment comes first. */
  readonly env?: boolean;
  /** Takes the body of a `call` block. */
  readonly caller?: boolean;
  /** Takes other named arguments. */
  readonly kwargs?: boolean;
  /** Takes further positional arguments. */
  readonly varargs?: boolean;
  /** Gives template output, which is safe under `autoescape`. */
  readonly macro?: boolean;
  /** The name that the runtime exports it by, for compiled code to import. */
  readonly exported?: string;
}

const SIGNATURE = Symbol("signature");

/** Gives a function its signature, and returns it. */
export function sign<F extends Callable>(target: F, signature: Signature): F {
  (target as { [SIGNATURE]?: Signature })[SIGNATURE] = signature;
  return target;
}

export function signatureOf(target: unknown): Signature | undefined {
  return (target as { [SIGNATURE]?: Signature })[SIGNATURE];
}

function parameterFor(
  { parameters, aliases }: Signature,
  key: string,
  positional: number,
  kwargs: Keywords = {},
): string {
  if (!aliases || !Object.hasOwn(aliases, key)) return key;
  const meant = aliases[key];
  const isGiven = parameters.indexOf(meant) < positional || Object.hasOwn(kwargs, meant);
  return isGiven ? key : meant;
}

/** A template's arguments in the order that the function takes them, less `env`. */
export function placeArguments(signature: Signature, args: readonly unknown[], kwargs?: Keywords): readonly unknown[] {
  const { name, parameters, required = 0 } = signature;
  const count = parameters.length;
  if (args.length > count && !signature.varargs) {
    const noun = count === 1 ? "argument" : "arguments";
    throw new Fault(`${name} takes at most ${count} ${noun}, not ${args.length}`);
  }
  const isInOrder = !kwargs && !signature.caller && !signature.kwargs && args.length >= required;
  return isInOrder ? args : placeByName(signature, args, kwargs ?? {});
}

/** The fault for a named argument that has no place. `index` is its parameter's, or -1. */
function unplaced({ name, parameters, macro }: Signature, key: string, index: number): Fault {
  if (index >= 0) return new Fault(`${name} got two values for "${key}"`);
  if (key === "caller" && macro) return new Fault(`${name} is given a call block but never uses caller`);
  return new Fault(`${name} has no argument "${key}"${didYouMean(key, parameters)}`);
}

/** Quicker than `indexOf`, since these names are all constants. */
function placeOf(parameters: readonly string[], name: string): number {
  let index = parameters.length - 1;
  while (index >= 0 && parameters[index] !== name) index--;
  return index;
}

function placeByName(signature: Signature, args: readonly unknown[], kwargs: Keywords): readonly unknown[] {
  const { name, parameters, required = 0 } = signature;
  const count = parameters.length;
  const placed: unknown[] = new Array(count);
  for (let index = 0; index < count; index++) placed[index] = index < args.length ? args[index] : undefined;
  const others: Keywords | undefined = signature.kwargs ? {} : undefined;
  let caller: unknown;
  for (const key in kwargs) {
    if (!hasOwn(kwargs, key)) continue;
    const index = placeOf(parameters, signature.aliases ? parameterFor(signature, key, args.length, kwargs) : key);
    if (index >= args.length) placed[index] = kwargs[key];
    else if (key === "caller" && signature.caller) caller = kwargs[key];
    else if (others) setOwn(others, key, kwargs[key]);
    else throw unplaced(signature, key, index);
  }
  for (let index = args.length; index < required; index++) {
    if (placed[index] === undefined) throw new Fault(`${name} needs the argument "${parameters[index]}"`);
  }
  if (signature.caller) placed.push(caller);
  if (others) placed.push(others);
  for (let index = count; index < args.length; index++) placed.push(args[index]);
  return placed;
}

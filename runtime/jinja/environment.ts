import { dictGet, dictSet } from "./dict.js";
import { type Fault, placeIn, toFault } from "./fault.js";
import { flat, str } from "./printing.js";
import type { Body, Run, Template } from "./render-run.js";
import { didYouMean } from "./suggest.js";
import { type Keywords, ReleaseUndefined, Undefined } from "./values.js";

/** What a template shares with the templates that it extends. */
export interface Lineage {
  /** Every definition of each block, the most derived first. */
  readonly blocks: Map<string, { readonly template: Template; readonly body: Body }[]>;
  /** The names that `import` can take; only there while a template is being imported. */
  readonly exported?: Set<string>;
}

/** What compiled code needs beyond its own locals. One is made for each template or block that runs. */
export interface Environment<R extends Run = Run> {
  readonly run: R;
  readonly template: Template;
  /** Belongs to this rendering: a top-level `set` writes to it. */
  readonly context: Keywords;
  readonly lineage: Lineage | undefined;
  autoescape: boolean;
  /** Takes this template's text as it is made, where nothing else will look at it. What it takes is not returned. */
  readonly sink?: Sink;
  /** The sink, for the one template, block or section that this environment is used to call. */
  readonly lent?: Sink;
}

export type Sink = (text: string) => void;

/** What a loop has finished, with more added; or nothing, if the sink has taken it. */
export function spill({ sink }: Environment, done: string, text: string): string {
  if (!sink) return done + flat(text);
  sink(text);
  return "";
}

/** What is left of a template's text once any sink has taken it. */
export function drain({ sink }: Environment, text: string): string {
  if (!sink) return text;
  sink(text);
  return "";
}

/** For a call whose text comes next, with all before it drained. */
export function lending<R extends Run>(env: Environment<R>): Environment<R> {
  return env.sink ? { ...env, lent: env.sink } : env;
}

/** An undefined value of the template's mode. */
export function missing(env: Environment, reason: () => string): Undefined {
  const mode = env.template.undefined;
  return new Undefined(mode === "scribble" ? "key" : mode, reason);
}

/** The value of a variable before its assignment. It hides nothing from a template that is included meanwhile. */
class Unassigned extends Undefined {
  $name = "";
}

/** The value of a parameter that was left out or, if `early`, of a variable that is assigned only later. */
export function unset(env: Environment, name: string, early = false): Undefined {
  const mode = env.template.undefined;
  const reason = (): string => {
    const known = [...Object.keys(env.context), ...env.run.vocabulary.globals.keys()];
    return `"${name}" is undefined${didYouMean(name, known)}`;
  };
  const kind = mode === "scribble" ? "variable" : mode;
  if (early) return Object.assign(new Unassigned(kind, reason), { $name: name });
  if (env.run.compat && mode === "scribble") return new ReleaseUndefined(kind, reason);
  return new Undefined(kind, reason);
}

/** A variable of the context, else a global. Compiled code tries `context.name` first. */
export function variable(env: Environment, name: string): unknown {
  const value = dictGet(env.context, name);
  if (value !== undefined) return value;
  const global = env.run.vocabulary.globals.get(name);
  if (global !== undefined) return global;
  if ((name === "context" || name === "kwargs") && env.template.undefined === "scribble") {
    const { scope: _, ...others } = env.context;
    return others;
  }
  return unset(env, name);
}

/** Makes a top-level name visible to blocks and, if `exported`, to templates that import this one. */
export function share(env: Environment, name: string, value: unknown, exported = !name.startsWith("_")): void {
  if (name === "__proto__") dictSet(env.context, name, value);
  else env.context[name] = value;
  if (exported) env.lineage?.exported?.add(name);
  else env.lineage?.exported?.delete(name);
}

/** A copy of the context, with the caller's local variables over it. */
export function overlay({ context }: Environment, locals: Keywords): Keywords {
  for (const name in locals) {
    const value = locals[name];
    if (value instanceof Unassigned && value.$name === name) delete locals[name];
  }
  return { ...context, ...locals };
}

/** The environment of a call that must also see the caller's local variables. */
export function withLocals<R extends Run>(env: Environment<R>, locals: Keywords): Environment<R> {
  return { ...env, context: overlay(env, locals) };
}

/** Whatever was thrown, as a fault that knows the template's `line:column` where it passed. */
export function located(error: unknown, env: Environment, at: string): Fault {
  const [line, column] = at.split(":").map(Number);
  const { file, source } = env.template;
  return toFault(error).passing(placeIn(file, source, line, column));
}

/** `str` for a parameter of a macro that is written out at its call. `inMacro` is `macro parameter line:column`. */
export function strInMacro(value: unknown, env: Environment, inMacro: string, _at?: string): string {
  return typeof value === "string" ? value : otherInMacro(value, env, inMacro);
}

function otherInMacro(value: unknown, env: Environment, inMacro: string): string {
  try {
    return str(value === undefined ? unset(env, inMacro.split(" ")[1]) : value);
  } catch (error) {
    const [macro, , at] = inMacro.split(" ");
    throw located(error, env, at).leaving(`macro ${macro}`);
  }
}

/** Gives back its value. Compiled code wraps a call's last argument in it, to note its place just before the call. */
export function noting<T>(value: T, _at: string): T {
  return value;
}

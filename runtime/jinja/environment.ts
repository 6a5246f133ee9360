// What compiled code needs beyond its own locals.
import { dictKeys, setOwn } from "./dict.js";
import type { Run, Template } from "./render-run.js";
import { didYouMean } from "./suggest.js";
import { type Dynamic, type Keywords, ReleaseUndefined, Undefined } from "./values.js";

/** What a template shares with the templates that it extends, and with one that imports it. */
export interface Lineage {
  /** The most derived first. */
  readonly templates: Template[];
  /** The names that `import` can take; only there while a template is being imported. */
  readonly exported: Set<string> | undefined;
}

/** Variables, over those of the template that handed them on. */
export interface Variables {
  /** Belongs to this rendering: a top-level `set` writes to it. */
  readonly context: Record<string, Dynamic>;
  outer: Variables | undefined;
}

export type Sink = (text: string) => void;

/** One is made for each template or block that runs. */
export interface Environment<R extends Run = Run> extends Variables {
  readonly run: R;
  readonly template: Template;
  readonly lineage: Lineage | undefined;
  autoescape: boolean;
  /** Takes this template's text as it is made, where nothing else will look at it. What it takes is not returned. */
  sink: Sink | undefined;
  /** The sink, for the one section that this environment is used to call. */
  lent: Sink | undefined;
}

/** All are made here, so that V8 sees one shape. */
export function environment<R extends Run>(
  run: R,
  template: Template,
  context: Keywords,
  outer?: Variables,
  lineage?: Lineage,
): Environment<R> {
  return { run, template, context, outer, lineage, autoescape: template.autoescape, sink: undefined, lent: undefined };
}

/** The environment for code of the same lineage: it has the same variables, under any `locals`. */
export function continuing<R extends Run>(env: Environment<R>, template: Template, locals?: Keywords): Environment<R> {
  const next = environment(env.run, template, locals ?? env.context, locals ? env : env.outer, env.lineage);
  next.autoescape = env.autoescape;
  return next;
}

/** The environment of a call that must also see the caller's local variables. */
export function withLocals<R extends Run>(env: Environment<R>, locals: Keywords): Environment<R> {
  return continuing(env, env.template, locals);
}

/** For the call of a section whose text comes next, with all before it drained. */
export function lending<R extends Run>(env: Environment<R>): Environment<R> {
  if (!env.sink) return env;
  const lender = continuing(env, env.template);
  lender.lent = env.sink;
  return lender;
}

function addVariables(variables: Keywords, { context, outer }: Variables): Keywords {
  if (outer) addVariables(variables, outer);
  for (const name of Object.keys(context)) setOwn(variables, name, context[name]);
  return variables;
}

/** A copy of every variable. */
export const allVariables = (env: Variables): Keywords => addVariables({}, env);

/** Takes over the outer variables as they are now, for code that may outlive the include that it is in. */
export function settle(env: Variables): void {
  for (let outer = env.outer; outer; outer = outer.outer) {
    for (const name of Object.keys(outer.context))
      if (!Object.hasOwn(env.context, name)) setOwn(env.context, name, outer.context[name]);
  }
  env.outer = undefined;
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
export function unset(env: Environment, name: string, early = false): Dynamic {
  const mode = env.template.undefined;
  const reason = (): string => {
    const assigned = env.template.assigns?.filter((each) => each !== name) ?? [];
    const known = [...(dictKeys(allVariables(env)) as string[]), ...assigned, ...env.run.vocabulary.globals.keys()];
    return `"${name}" is undefined${didYouMean(name, known)}`;
  };
  const kind = mode === "scribble" ? "variable" : mode;
  if (early) return Object.assign(new Unassigned(kind, reason), { $name: name });
  if (env.run.compat && mode === "scribble") return new ReleaseUndefined(kind, reason);
  return new Undefined(kind, reason);
}

/** Those of some local variables that have been assigned by now. */
export function assignedOnly(locals: Keywords): Keywords {
  const entries = Object.entries(locals);
  return Object.fromEntries(entries.filter(([name, value]) => !(value instanceof Unassigned && value.$name === name)));
}

/** What a caller has given under a name, if anything. */
export function givenVariable(env: Variables, name: string): unknown {
  for (let level: Variables | undefined = env; level; level = level.outer)
    if (Object.hasOwn(level.context, name)) return level.context[name];
  return undefined;
}

/** A variable of the context, else a global. Compiled code tries `env.context.name` first. */
export function variable(env: Environment, name: string): Dynamic {
  const value = givenVariable(env, name);
  if (value !== undefined) return value;
  const global = env.run.vocabulary.globals.get(name);
  if (global !== undefined) return global;
  if ((name === "context" || name === "kwargs") && env.template.undefined === "scribble") {
    const { scope: _, ...others } = allVariables(env);
    return others;
  }
  return unset(env, name);
}

/** Makes a top-level name visible to blocks and includes and, if `exported`, to templates that import this one. */
export function share(env: Environment, name: string, value: unknown, exported = name[0] !== "_"): void {
  setOwn(env.context, name, value);
  if (exported) env.lineage?.exported?.add(name);
  else env.lineage?.exported?.delete(name);
}

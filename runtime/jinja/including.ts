// `include` and `import`.

import { setOwn } from "./dict.js";
import { type Environment, environment, missing, type Sink } from "./environment.js";
import { Fault } from "./fault.js";
import { toArray } from "./iteration.js";
import { attr } from "./lookup.js";
import { type At, placed } from "./placing.js";
import { REPR, repr } from "./printing.js";
import type { Template } from "./render-run.js";
import { lineageOf, renderTemplate, runTemplateBody } from "./render-template.js";
import { didYouMean } from "./suggest.js";
import { type Dynamic, isText, type Keywords, requireDefined, SAFE } from "./values.js";

/** The template of this name, or the first of a list of names that exists. */
function select(env: Environment, names: unknown): Template | undefined {
  if (typeof names === "string") return env.run.templates.template(names, env.template);
  if (isText(names)) return select(env, names.toString());
  requireDefined(names);
  for (const name of names === null ? [] : toArray(names)) {
    const found = isText(name) ? select(env, name) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** Like `select`, but a template must be found. */
export function findTemplate(env: Environment, names: unknown): Template {
  const found = select(env, names);
  if (found) return found;
  if (!isText(names)) throw new Fault(`none of the templates ${repr(names)} exists`);
  const suggestion = didYouMean(names.toString(), env.run.templates.templateNames());
  throw new Fault(`there is no template "${names}"${suggestion}`);
}

function runIncluded(env: Environment, template: Template, locals: Keywords | null, sink: Sink | undefined): string {
  return renderTemplate(env.run, template, locals ?? {}, template.name, sink, locals ? env : undefined);
}

/** `locals` is null for `without context`. No other variable is copied: the template finds those behind them. */
export function include(env: Environment, names: unknown, locals: Keywords | null, at?: At, sink?: Sink): string {
  try {
    return runIncluded(env, findTemplate(env, names), locals, sink);
  } catch (error) {
    throw placed(error, at);
  }
}

/** `ignore missing`. */
export function includeIfThere(
  env: Environment,
  names: unknown,
  locals: Keywords | null,
  at?: At,
  sink?: Sink,
): string {
  try {
    const template = select(env, names);
    return template ? runIncluded(env, template, locals, sink) : "";
  } catch (error) {
    throw placed(error, at);
  }
}

/** An imported template. Its exported names are its own properties, and it prints as its output. */
export class TemplateModule {
  [name: string]: Dynamic;
  readonly [SAFE] = true;

  constructor(
    readonly $name: string,
    readonly $output: string,
  ) {}

  toString(): string {
    return this.$output;
  }

  [REPR](): string {
    return `<TemplateModule ${repr(this.$name)}>`;
  }
}

function runModule(env: Environment, template: Template, locals: Keywords | null): TemplateModule {
  const exported = new Set<string>();
  const own = environment(env.run, template, locals ?? {}, locals ? env : undefined, lineageOf(template, exported));
  const module = new TemplateModule(template.name, runTemplateBody(own, template.name, undefined));
  for (const name of exported) setOwn(module, name, own.context[name]);
  if (!locals) env.run.modules.set(template, module);
  return module;
}

function moduleOf(env: Environment, template: Template, locals: Keywords | null): TemplateModule {
  const known = locals ? undefined : env.run.modules.get(template);
  return (known as TemplateModule | undefined) ?? runModule(env, template, locals);
}

/** `locals` is null for `without context`, and then the template runs only once in a render. */
export function importTemplate(env: Environment, name: unknown, locals: Keywords | null, at?: At): TemplateModule {
  try {
    return moduleOf(env, findTemplate(env, name), locals);
  } catch (error) {
    throw placed(error, at);
  }
}

/** One name of `from ... import`. */
export function imported(env: Environment, module: TemplateModule, name: string): Dynamic {
  return Object.hasOwn(module, name) ? module[name] : notExported(env, module, name);
}

function notExported(env: Environment, module: TemplateModule, name: string): Dynamic {
  const expected = env.run.templates.expectedBy?.(env.template, module.$name);
  const original = expected && moduleOf(env, expected, null);
  if (original && Object.hasOwn(original, name)) return original[name];
  return missing(env, () => `${module.$name} exports no "${name}"${didYouMean(name, Object.keys(module))}`);
}

/** `module.name`, for `import ... as module`. */
export function exportOf(env: Environment, module: TemplateModule, name: string, at?: At): Dynamic {
  return Object.hasOwn(module, name) ? module[name] : attr(env, module, name, at);
}

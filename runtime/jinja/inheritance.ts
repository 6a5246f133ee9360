// Templates that use other templates: include, import, extends and block.

import { dictGet, dictSet } from "./dict.js";
import { CALL } from "./dynamic-calls.js";
import { type Environment, type Lineage, missing, overlay, type Sink } from "./environment.js";
import { Fault, toFault } from "./fault.js";
import { toArray } from "./iteration.js";
import { REPR, repr } from "./printing.js";
import type { Body, Run, Template } from "./render-run.js";
import { sign } from "./signature.js";
import { didYouMean } from "./suggest.js";
import {
  isDict,
  isText,
  isUndefined,
  type Keywords,
  Markup,
  refusePromise,
  requireDefined,
  SAFE,
  Undefined,
} from "./values.js";

function addBlocks(lineage: Lineage, template: Template): Lineage {
  for (const [name, body] of template.blocks ?? []) {
    const definitions = lineage.blocks.get(name);
    if (definitions) definitions.push({ template, body });
    else lineage.blocks.set(name, [{ template, body }]);
  }
  return lineage;
}

/** Runs a body as one level of the calls in progress. */
function runCounted(env: Environment, body: Body, label: string): string {
  env.run.enter(label);
  try {
    return body(env);
  } catch (error) {
    throw label ? toFault(error).leaving(label) : toFault(error);
  } finally {
    env.run.leave();
  }
}

function runTemplateBody(env: Environment, label: string): string {
  const { run, template } = env;
  const rewrite = run.rewriter?.(template);
  if (!rewrite) return runCounted(env, template.body, label);
  return rewrite(runCounted({ ...env, sink: undefined }, template.body, label));
}

/** A getter that fails is an error only where the template uses it. */
function memberOf(instance: object, name: string): unknown {
  try {
    const value = Reflect.get(instance, name);
    return typeof value === "function" ? value.bind(instance) : value;
  } catch (error) {
    return new Undefined("strict", () => `reading "${name}" failed: ${toFault(error).reason}`);
  }
}

/** A caller's context as variables that a rendering can take over. An instance's getters and methods are among them. */
export function variablesOf(context: object): Keywords {
  refusePromise(context);
  if (context instanceof Map) return Object.fromEntries(context);
  const variables: Keywords = { ...context };
  if (!context || isDict(context) || Array.isArray(context)) return variables;
  let owner = Object.getPrototypeOf(context);
  // The end of the chain is `Object.prototype`, of whichever realm.
  while (Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (!(name in variables)) variables[name] = memberOf(context, name);
    }
    owner = Object.getPrototypeOf(owner);
  }
  return variables;
}

/** Renders a whole template. It takes over `context`, so pass a copy. `label`, if any, names it in a fault's chain. */
export function renderTemplate(
  run: Run,
  template: Template,
  context: Keywords,
  label: string = template.name,
  { exported, sink }: { readonly exported?: Set<string>; readonly sink?: Sink } = {},
): string {
  const lineage = template.blocks || exported ? addBlocks({ blocks: new Map(), exported }, template) : undefined;
  return runTemplateBody({ run, template, context, lineage, autoescape: template.autoescape, sink }, label);
}

/** The template of this name, or the first of a list of names that exists. */
function select(env: Environment, names: unknown): Template | undefined {
  if (isText(names)) return env.run.templates.template(names.toString(), env.template);
  requireDefined(names);
  for (const name of names === null ? [] : toArray(names)) {
    const found = isText(name) ? select(env, name) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** Like `select`, but a template must be found. */
function findTemplate(env: Environment, names: unknown): Template {
  const found = select(env, names);
  if (found) return found;
  if (!isText(names)) throw new Fault(`none of the templates ${repr(names)} exists`);
  const suggestion = didYouMean(names.toString(), env.run.templates.templateNames());
  throw new Fault(`there is no template "${names}"${suggestion}`);
}

/** `locals` is null for `without context`. */
export function include(env: Environment, names: unknown, locals: Keywords | null, ignoreMissing = false): string {
  const template = ignoreMissing ? select(env, names) : findTemplate(env, names);
  if (!template) return "";
  const context = locals ? overlay(env, locals) : {};
  return renderTemplate(env.run, template, context, template.name, { sink: env.lent });
}

/** An imported template. Its exported names are its own properties, and it prints as its output. */
export class TemplateModule {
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

/** `locals` is null for `without context`. */
export function importTemplate(env: Environment, name: unknown, locals: Keywords | null): TemplateModule {
  const template = findTemplate(env, name);
  const known = locals ? undefined : env.run.modules.get(template);
  if (known) return known as TemplateModule;
  const context = locals ? overlay(env, locals) : {};
  const exported = new Set<string>();
  const output = renderTemplate(env.run, template, context, template.name, { exported });
  const module = new TemplateModule(template.name, output);
  for (const key of exported) dictSet(module as unknown as Keywords, key, dictGet(context, key));
  if (!locals) env.run.modules.set(template, module);
  return module;
}

/** One name of `from ... import`. */
export function imported(env: Environment, module: TemplateModule, name: string): unknown {
  if (Object.hasOwn(module, name)) return Reflect.get(module, name);
  return missing(env, () => `${module.$name} exports no "${name}"${didYouMean(name, Object.keys(module))}`);
}

/** Starts `extends`: the parent's blocks go behind those already known. `current` is any parent chosen before. */
export function extend(env: Environment, name: unknown, current: Template | undefined): Template {
  if (current) throw new Fault("a template can extend only one other");
  const parent = findTemplate(env, name);
  if (env.lineage) addBlocks(env.lineage, parent);
  return parent;
}

/** Finishes `extends`, once the child's own top level has run. */
export function renderParent(env: Environment, parent: Template): string {
  return runTemplateBody({ ...env, template: parent, sink: env.lent, lent: undefined }, parent.name);
}

/** Renders a block's most derived definition, or the one `depth` steps behind it. */
export function renderBlock(env: Environment, name: string, required = false, depth = 0): string {
  const definitions = env.lineage?.blocks.get(name) ?? [];
  if (required && definitions.length <= 1) throw new Fault(`the required block "${name}" is not given`);
  const { template, body } = definitions[depth];
  const { run, context, lineage, autoescape, lent } = env;
  return runCounted({ run, template, context, lineage, autoescape, sink: lent }, body, `block ${name}`);
}

/** `super` or `self.name`. */
class BlockReference {
  readonly [CALL]: () => string | Markup;

  constructor(
    readonly $env: Environment,
    readonly name: string,
    readonly $depth: number,
  ) {
    const render = (): string | Markup => {
      const text = renderBlock($env, name, false, $depth);
      return $env.autoescape ? new Markup(text) : text;
    };
    this[CALL] = sign(render, { name, parameters: [] });
  }

  get super(): unknown {
    return blockAt(this.$env, this.name, this.$depth + 1);
  }
}

function blockAt(env: Environment, name: string, depth: number): unknown {
  if (env.lineage?.blocks.get(name)?.[depth]) return new BlockReference(env, name, depth);
  return missing(env, () => `no parent template has a block "${name}"`);
}

/** The value of `super` in the block whose compiled function is `current`. */
export function superBlock(env: Environment, name: string, current: Body): unknown {
  const definitions = env.lineage?.blocks.get(name) ?? [];
  const depth = definitions.findIndex(({ body }) => body === current);
  return blockAt(env, name, depth + 1);
}

class TemplateReference {
  constructor(readonly $name: string) {}

  [REPR](): string {
    return `<TemplateReference ${repr(this.$name)}>`;
  }
}

/** The value of `self`. After `extends`, call it again with that value to add the parent's blocks. */
export function selfReference(env: Environment, self: object = new TemplateReference(env.template.name)): unknown {
  for (const name of env.lineage?.blocks.keys() ?? []) {
    const block = blockAt(env, name, 0);
    if (!isUndefined(block)) dictSet(self as Keywords, name, block);
  }
  return self;
}

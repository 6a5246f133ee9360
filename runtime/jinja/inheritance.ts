// `extends` and `block`.
import { dictSet } from "./dict.js";
import { CALL } from "./dynamic-calls.js";
import { continuing, type Environment, missing, type Sink, settle } from "./environment.js";
import { Fault } from "./fault.js";
import { findTemplate } from "./including.js";
import { type At, attempt, placed } from "./placing.js";
import { escapeHtml, REPR, repr } from "./printing.js";
import type { Template, TemplateBody } from "./render-run.js";
import { runCounted, runTemplateBody } from "./render-template.js";
import { sign } from "./signature.js";
import { type Dynamic, type Keywords, Markup } from "./values.js";

/** Starts `extends`: the parent's blocks go behind those already known. `current` is any parent chosen before. */
export function extend(env: Environment, name: unknown, at?: At, current?: Template): Template {
  if (current) throw placed(new Fault("a template can extend only one other"), at);
  const parent = attempt(at, findTemplate, env, name);
  env.lineage?.templates.push(parent);
  return parent;
}

/** Finishes `extends`, once the child's own top level has run and its text has been drained. */
export function renderParent(env: Environment, parent: Template, at?: At): string {
  try {
    return runTemplateBody(continuing(env, parent), parent.name, env.sink);
  } catch (error) {
    throw placed(error, at);
  }
}

/** The most derived template that defines a block; or the next behind one that does. */
function definer({ lineage }: Environment, name: string, behind?: Template): Template | undefined {
  const templates = lineage?.templates ?? [];
  for (let at = behind ? templates.indexOf(behind) + 1 : 0; at < templates.length; at++)
    if (templates[at].blocks?.has(name)) return templates[at];
  return undefined;
}

function runBlock(env: Environment, template: Template, name: string, locals?: Keywords, sink?: Sink): string {
  const own = continuing(env, template, locals);
  own.sink = sink;
  return runCounted(own, template.blocks?.get(name) as TemplateBody, `block ${name}`);
}

/** Renders a block's most derived definition. A scoped block gets `locals`. */
export function renderBlock(env: Environment, name: string, at?: At, sink?: Sink, locals?: Keywords): string {
  try {
    return runBlock(env, definer(env, name) as Template, name, locals, sink);
  } catch (error) {
    throw placed(error, at);
  }
}

/** For a block that is marked `required`. */
export function requireBlock(env: Environment, name: string, at?: At): void {
  if (!definer(env, name, definer(env, name))) throw placed(new Fault(`the required block "${name}" is not given`), at);
}

const noParentHas = (name: string): string => `no parent template has a block "${name}"`;

/** What `{{ super() }}` prints in a block. */
export function superText(env: Environment, name: string, escapes: boolean, at?: At): string {
  try {
    const template = definer(env, name, env.template);
    if (!template) throw new Fault(noParentHas(name));
    const text = runBlock(env, template, name);
    return escapes && !env.autoescape ? escapeHtml(text) : text;
  } catch (error) {
    throw placed(error, at);
  }
}

/** `super` or `self.name`. */
class BlockReference {
  readonly [CALL]: () => string | Markup;

  constructor(
    readonly $env: Environment,
    readonly name: string,
    readonly $template: Template,
  ) {
    const render = (): string | Markup => {
      const text = runBlock($env, $template, name);
      return $env.autoescape ? new Markup(text) : text;
    };
    this[CALL] = sign(render, { name, parameters: [] });
  }

  get super(): unknown {
    return blockBehind(this.$env, this.name, this.$template);
  }
}

function blockBehind(env: Environment, name: string, behind?: Template): unknown {
  const template = definer(env, name, behind);
  return template ? new BlockReference(env, name, template) : missing(env, () => noParentHas(name));
}

/** The value of `super` in a block. */
export function superBlock(env: Environment, name: string): Dynamic {
  return blockBehind(env, name, env.template);
}

class TemplateReference {
  constructor(readonly $name: string) {}

  [REPR](): string {
    return `<TemplateReference ${repr(this.$name)}>`;
  }
}

/** The value of `self`. After `extends`, call it again with that value to add the parent's blocks. */
export function selfReference(env: Environment, self: object = new TemplateReference(env.template.name)): Dynamic {
  settle(env);
  for (const { blocks } of env.lineage?.templates ?? [])
    for (const name of blocks?.keys() ?? []) dictSet(self as Keywords, name, blockBehind(env, name));
  return self;
}

// Runs a compiled template.
import { type Environment, environment, type Lineage, type Sink, type Variables } from "./environment.js";
import { toFault } from "./fault.js";
import { located } from "./placing.js";
import type { Run, Template, TemplateBody } from "./render-run.js";
import { isDict, isPlain, type Keywords, refusePromise, Undefined } from "./values.js";

/** Runs a body as one level of the calls in progress. `label`, if any, names it in a fault's chain. */
export function runCounted(env: Environment, body: TemplateBody, label: string): string {
  env.run.enter(label);
  try {
    return body(env);
  } catch (error) {
    const fault = located(error, env.template);
    throw label ? fault.leaving(label) : fault;
  } finally {
    env.run.leave();
  }
}

export function runTemplateBody(env: Environment, label: string, sink: Sink | undefined): string {
  const { run, template } = env;
  const rewrite = run.rewriter?.(template);
  if (rewrite) return rewrite(runCounted(env, template.body, label));
  env.sink = sink;
  return runCounted(env, template.body, label);
}

export function lineageOf(template: Template, exported?: Set<string>): Lineage | undefined {
  return template.blocks || exported ? { templates: [template], exported } : undefined;
}

/** Renders a whole template. It takes over `context`, so pass a copy. */
export function renderTemplate(
  run: Run,
  template: Template,
  context: Keywords,
  label: string = template.name,
  sink?: Sink,
  outer?: Variables,
): string {
  return runTemplateBody(environment(run, template, context, outer, lineageOf(template)), label, sink);
}

/** In V8, a key that is added to what `{ ...object }` made takes thirty times as long as this copy. */
export function copyOf(variables: object): Keywords {
  return Object.hasOwn(variables, "__proto__") ? { ...variables } : Object.assign<Keywords, object>({}, variables);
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
  if (isPlain(context)) return copyOf(context);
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

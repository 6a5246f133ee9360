// Compiled code calls another template's macro directly, if that is still the macro that it was compiled beside.
import { callHtml, callText, invoke } from "./dynamic-calls.js";
import type { Environment } from "./environment.js";
import { asWritten } from "./hidden-globals.js";
import { TemplateModule } from "./including.js";
import type { At } from "./placing.js";
import { html, str } from "./printing.js";
import { signatureOf } from "./signature.js";

/** What a call expects of a macro, and how it was written. */
export interface Link {
  /** The macro is this member of an imported template. */
  readonly member?: string;
  readonly parameters: readonly string[];
  readonly caller?: boolean;
  /** For a call that has named arguments, the number of its others. */
  readonly unnamed?: number;
  /** The call is printed under `autoescape`. */
  readonly escapes?: boolean;
}

/** It takes the macro's parameters in order, then any caller, then a position. */
type LinkedMacro = (...args: unknown[]) => string;

function fits(target: unknown, { parameters, caller }: Link): target is LinkedMacro {
  const signature = typeof target === "function" ? signatureOf(target) : undefined;
  if (!signature?.macro || signature.kwargs || signature.varargs || signature.caller !== caller) return false;
  if (signature.parameters.length !== parameters.length) return false;
  for (let at = 0; at < parameters.length; at++) if (signature.parameters[at] !== parameters[at]) return false;
  return true;
}

function adapter(
  env: Environment,
  value: unknown,
  { member, parameters, caller, unnamed, escapes }: Link,
): LinkedMacro {
  return (...all) => {
    const at = all.pop() as At;
    const body = caller ? all.pop() : undefined;
    const [args, kwargs] = asWritten(all, parameters, unnamed, body === undefined ? {} : { caller: body });
    if (member === undefined) return (escapes ? callHtml : callText)(env, value, args, kwargs, at);
    return (escapes ? html : str)(invoke(env, value, member, args, kwargs, at), at);
  };
}

/** A function that gives what the call prints. */
export function linked(env: Environment, value: unknown, link: Link): LinkedMacro {
  const { member, escapes } = link;
  const module = value instanceof TemplateModule ? value : undefined;
  const target = member === undefined ? value : module?.[member];
  return fits(target, link) && (env.autoescape || !escapes) ? target : adapter(env, value, link);
}

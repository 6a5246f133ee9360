// Sections that are functions.
import { call, findCallable } from "../jinja/dynamic-calls.js";
import { environment, type Sink, variable } from "../jinja/environment.js";
import { Fault, toFault } from "../jinja/fault.js";
import { toJavaScript } from "../jinja/plain.js";
import type { Template } from "../jinja/render-run.js";
import { renderTemplate } from "../jinja/render-template.js";
import { type Int, isText, type Keywords } from "../jinja/values.js";
import { lowestAddress } from "../model/addresses.js";
import type { Element } from "../model/design-model.js";
import { documentationType, typesOf } from "../model/elements.js";
import type { DocumentRun } from "./document-run.js";
import { baseOf, stemOf } from "./paths.js";
import { type Query, query, queryOf } from "./query.js";
import { type RegisterMap, registerMap } from "./register-map.js";
import type { Script } from "./root.js";
import { section, snippet } from "./sections.js";

/** The named arguments that a section was called with. */
export type Context = Readonly<Record<string, unknown>>;

/** The third argument of a section that is a function. */
export interface Helpers {
  Section(name: string, scope: unknown, context?: Context): string;
  Snippet(role: string, element: unknown, context?: Context): string;
  /** The template of the same name, as a section with this one's scope and context, and these variables too. */
  PairedTemplate(variables?: Context): string;
  /** The text of a template that is written out here as a literal string, with the same variables. */
  StringTemplate(source: string, variables?: Context): string;
  RegisterMap(device: unknown): RegisterMap;
  /** Every element below this one, or a query that starts from a list's items. */
  Query(from: unknown): Query;
  /** The first of an element's `_types`. Like the next two, it can be the key of a query's `sorted` or `grouped`. */
  primary_type(element: unknown): string | undefined;
  /** That type as words. */
  documentationType(element: unknown): string | undefined;
  /** A device's lowest address, if it has one. */
  memory_order(device: unknown): Int | undefined;
  /** Any filter, as in `filter("hex_addr", base, 5)`. */
  filter(name: string, value: unknown, ...args: unknown[]): unknown;
  /** Any other global, as in `call("Figure", ["{here}/bus.svg"], { title: "Buses" })`. */
  call(name: string, args?: readonly unknown[], named?: Context): unknown;
}

/** What `Name.ts` exports as `Name`. */
export type SectionFunction<Scope = Element> = (
  scope: Scope,
  context: Context,
  helpers: Helpers,
) => string | Iterable<string>;

function helpersFor(run: DocumentRun, script: Script, paired: Template | undefined, context: Keywords): Helpers {
  const { name, file } = script;
  const template: Template = { name, file, source: "", undefined: "scribble", autoescape: false, body: () => "" };
  const env = environment(run, template, context);
  return {
    Section: (target, scope, named) => section(env, target, scope, { ...named }),
    Snippet: (role, element, named) => snippet(env, role, element, { ...named }),
    PairedTemplate(variables) {
      if (!paired) throw new Fault(`there is no template ${baseOf(stemOf(name))}.jinja2 beside this file`);
      return `${renderTemplate(run, paired, { ...context, ...variables })}\n\n`;
    },
    StringTemplate(source, variables) {
      const compiled = script.stringTemplates?.get(source);
      if (!compiled) throw new Fault("StringTemplate needs a literal string, so that it can be compiled ahead of time");
      return renderTemplate(run, compiled, { ...context, ...variables }, "a StringTemplate");
    },
    RegisterMap: (device) => registerMap(env, device),
    Query: (from) => (Array.isArray(from) ? (queryOf(env, from) as Query) : query(env, from)),
    primary_type: (element) => typesOf(element)[0],
    documentationType: (element) => toJavaScript(documentationType(element)) as string | undefined,
    memory_order: lowestAddress,
    filter: (target, ...args) => toJavaScript(call(env, findCallable(env, "filter", target), args)),
    call: (target, args = [], named) =>
      toJavaScript(call(env, variable(environment(run, template, {}), target), args, named)),
  };
}

/** The function that a script exports under its own name. */
export function functionOf(script: Script): (...args: unknown[]) => unknown {
  const name = baseOf(stemOf(script.name));
  const found = script.exports[name] ?? script.exports.default;
  if (typeof found !== "function")
    throw new Fault(`the file must export a function named ${name}`, { file: script.file });
  return found as (...args: unknown[]) => unknown;
}

/** Whatever a script threw, as a fault with the line of the script where the stack has one. */
export function scriptFault(error: unknown, { file, sourceStack }: Pick<Script, "file" | "sourceStack">): Fault {
  const fault = toFault(error);
  const { stack = "" } = fault.cause instanceof Error ? fault.cause : fault;
  const frames = (sourceStack?.(stack) ?? stack).split("\n");
  const frame = frames.find((line) => /^\s+at /.test(line) && line.includes(`${file}:`));
  const line = frame && /:(\d+):\d+\)?$/.exec(frame)?.[1];
  return fault.passing(line ? { file, line: Number(line) } : { file });
}

function kindOf(result: unknown): string {
  if (result instanceof Promise) return "a promise";
  return result === null ? "null" : typeof result;
}

function textFrom(result: unknown, sink?: Sink): string {
  if (isText(result)) return result.toString();
  if (typeof result === "object" && result !== null && Symbol.iterator in result) {
    if (!sink) return Array.from(result as Iterable<unknown>, (part) => textFrom(part)).join("");
    for (const part of result as Iterable<unknown>) sink(textFrom(part, sink));
    return "";
  }
  throw new Fault(`a section must give text, or an iterable of text, not ${kindOf(result)}`);
}

export function runScript(
  run: DocumentRun,
  { script, template }: { script: Script; template?: Template },
  label: string,
  variables: Keywords,
  sink?: Sink,
): string {
  const { scope, ...context } = variables;
  run.enter(label);
  try {
    const named = Object.fromEntries(Object.entries(context).map(([key, value]) => [key, toJavaScript(value)]));
    const render = functionOf(script);
    const result = render(toJavaScript(scope), named, helpersFor(run, script, template, variables));
    return textFrom(result, sink);
  } catch (error) {
    throw scriptFault(error, script).leaving(label);
  } finally {
    run.leave();
  }
}

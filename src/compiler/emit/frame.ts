// Where in the template the emitter is, and the calls that carry that position.

import type { Knowledge } from "../infer/knowledge.js";
import type { Type } from "../infer/type.js";
import type { Binding } from "../scopes.js";
import { atom, type Code, type CodePlace, callText } from "./expression-code.js";
import { comingFrom } from "./printer.js";
import type { TypeWriter } from "./typed.js";
import type { FunctionWriter, ModuleWriter } from "./writer.js";

export interface Frame {
  readonly module: ModuleWriter;
  readonly types: TypeWriter;
  readonly knowledge: Knowledge;
  readonly code: FunctionWriter;
  /** By name, the variables of the context that this function reads only to hand them to an included template. */
  readonly handedOn: Map<string, string>;
  /** The variable that output is added to. */
  readonly buffer: string;
  /** `dynamic` is inside an `autoescape` whose setting is known only while rendering. */
  readonly escaping: boolean | "dynamic";
  readonly topLevel: boolean;
  /** In the body of a template or a block, whose `out` may go to the environment's sink. */
  readonly streams?: boolean;
  /** Under an `if`. */
  readonly conditional: boolean;
  /** In a template that extends another, outside anything that captures output. */
  readonly parent?: Parent;
  /** The block that this is in, and its variable `super`. */
  readonly block?: { readonly name: string; readonly parent: Binding | undefined };
  /** In a function that a filter calls for each item. What takes the items gives its faults their position. */
  readonly isStep?: boolean;
}

export interface Parent {
  readonly id: string;
  /** One statement chooses it, and always does. */
  readonly isConstant: boolean;
  readonly self?: string;
  state: "none" | "maybe" | "known";
}

/** The argument that gives an operation its position. */
export function positionOf(site: CodePlace, { module, code, isStep }: Frame): string {
  if (isStep) return "undefined";
  const { line, column } = module.position(site.start);
  code.fallible = true;
  return `"${line}:${column}"`;
}

/** A call that the source map leads to its place in the template. */
export function mappedCall(
  frame: Frame,
  callee: string,
  args: readonly (Code | string)[],
  site: CodePlace,
  type?: Type,
): Code {
  const { module } = frame;
  const mark = module.typed ? comingFrom(module.position(site.start)) : "";
  return atom(mark + callText(callee, args), type);
}

/** A call of a function that takes its position last. */
export function placedCall(
  frame: Frame,
  callee: string,
  args: readonly (Code | string)[],
  site: CodePlace,
  type?: Type,
): Code {
  return mappedCall(frame, callee, frame.isStep ? args : [...args, positionOf(site, frame)], site, type);
}

/** The same for a function of the runtime. With no site it cannot fail. */
export function operation(
  frame: Frame,
  name: string,
  args: readonly (Code | string)[],
  site?: CodePlace,
  type?: Type,
): Code {
  const callee = frame.module.runtime(name);
  return site ? placedCall(frame, callee, args, site, type) : atom(callText(callee, args), type);
}

/** True where the text that comes next may go straight to the sink. */
export const canStream = ({ streams, buffer }: Frame): boolean => streams === true && buffer === "out";

/** Hands the text so far to any sink, before a call that may write there itself. */
export function drainOutput(frame: Frame): void {
  if (canStream(frame)) frame.code.line(`out = ${frame.module.runtime("drain")}(env, out);`);
}

// The JavaScript functions of a module: the template's body, blocks, macros and recursive loops.

import type { Body, If } from "../../../grammar/parse-template.js";
import type { Scope } from "../scopes.js";
import { emitCondition } from "./emit-conditions.js";
import { isOutput } from "./emit-output.js";
import { emitBody } from "./emit-statements.js";
import { declareInputs } from "./emit-variables.js";
import type { Frame } from "./frame.js";
import { emitLeading } from "./hoist-reads.js";
import type { CodeLine } from "./printer.js";
import { stringLiteral } from "./source-literals.js";
import { FunctionWriter } from "./writer.js";

export interface FunctionShape {
  readonly head: string;
  readonly tail?: string;
  /** The scope whose inputs it reads on entry. */
  readonly scope?: Scope;
  /** Writes what else it needs on entry, once that is known. */
  readonly prepare?: (frame: Frame) => void;
  /** Its name in a fault's chain. Without one, what runs it gives its faults their file. */
  readonly label?: string;
  /** Its last parameter is `at`, the position of its call. */
  readonly takesPosition?: boolean;
  /** It may be part of a recursion, so it counts towards the limit on depth. */
  readonly counted?: boolean;
}

/** Writes a function's lines inside the `try` that adds it to a fault's chain. */
function emitLabelled(shape: FunctionShape, label: string, lines: readonly CodeLine[], { module, code }: Frame): void {
  const start = `"${code.origin?.line ?? 1}:${code.origin?.column ?? 1}"`;
  const at = shape.takesPosition ? ", at" : "";
  if (shape.counted) code.line(`env.run.enter(${stringLiteral(label)}${at});`);
  code.block("try", () => code.append(lines), "} catch (error) {");
  code.indented(() =>
    code.line(`throw ${module.runtime("leaving")}(error, env, ${stringLiteral(label)}, ${start}${at});`),
  );
  if (shape.counted) code.block("} finally", () => code.line("env.run.leave();"));
  else code.line("}");
}

export function emitFunction(shape: FunctionShape, outer: Frame, write: (frame: Frame) => void): void {
  const { code } = outer;
  const body = new FunctionWriter(code.origin);
  const handedOn = shape.scope ? new Map<string, string>() : outer.handedOn;
  const frame = { ...outer, handedOn, code: body, buffer: "out", topLevel: false, streams: false, parent: undefined };
  write(frame);

  const whole = new FunctionWriter(code.origin);
  if (shape.scope) declareInputs(shape.scope, { ...frame, code: whole });
  shape.prepare?.({ ...frame, code: whole });
  whole.append(body.lines);
  const { label } = shape;
  const needsCatch = label !== undefined && (body.fallible || whole.fallible);
  code.block(
    shape.head,
    () => (needsCatch ? emitLabelled(shape, label, whole.lines, outer) : code.append(whole.lines)),
    shape.tail,
  );
}

const FIRST_WRITE = "out += ";

/** Writes `out`, the statements that add to it, and its return. Text that comes first is its first value. */
export function emitWithOutput(frame: Frame, write: () => void): void {
  const { module, code } = frame;
  const chunks = code.gap();
  const start = code.lines.length;
  code.spills = false;
  code.line('let out = "";');
  write();
  if (code.spills) chunks.text = `const chunks${module.annotation("string[]")} = [];`;
  const [declaration, first, second] = code.lines.slice(start, start + 3);
  const value = first?.text.startsWith(FIRST_WRITE) ? first.text.slice(FIRST_WRITE.length) : undefined;
  if (!second && (value || !first)) {
    code.lines.splice(start, 2, { ...(first ?? declaration), text: `return ${value ?? '"";'}` });
    return;
  }
  if (value) code.lines.splice(start, 2, { ...first, text: `let out = ${value}` });
  code.line(code.spills ? `return ${module.runtime("joined")}(chunks, out);` : "return out;");
}

/** A body that is one `if` returns from each branch. */
function emitChoice({ branches, otherwise }: If, outer: Frame): void {
  const frame = { ...outer, conditional: true };
  const { module, code } = frame;
  for (const { test, body } of branches) {
    code.origin = module.position(test.start);
    code.block(`if (${emitLeading(test, frame, emitCondition).text})`, () => emitReturned(body, frame));
  }
  emitReturned(otherwise, frame);
}

/** The statements of a function that returns their output. */
export function emitReturned(body: Body, frame: Frame): void {
  const [only] = body;
  if (body.length === 1 && only.kind === "if" && !isOutput(only)) emitChoice(only, frame);
  else emitWithOutput(frame, () => emitBody(body, frame));
}

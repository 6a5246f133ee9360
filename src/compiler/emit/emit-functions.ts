// The JavaScript functions of a module: the template's body, blocks, macros and recursive loops.
import type { Body, CallBlock, Macro } from "../../../grammar/parse-template.js";
import { callsOut, contains } from "../mentions.js";
import { MACRO_EXTRAS } from "../resolve.js";
import type { Binding } from "../scopes.js";
import { macroSignature } from "./emit-calls.js";
import { emitExpression } from "./emit-expressions.js";
import { isOutput, joinPieces, piecesOf } from "./emit-output.js";
import { emitBody } from "./emit-statements.js";
import { declareInputs, enterScope, unsetValue } from "./emit-variables.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";
import { type Frame, FunctionWriter, type Line } from "./writer.js";

const MAX_RETURNED_PIECES = 3;

export interface FunctionShape {
  readonly head: string;
  readonly tail?: string;
  /** Its name in a fault's chain. */
  readonly label?: string;
  /** It may be part of a recursion, so it counts towards the limit on depth. */
  readonly counted?: boolean;
}

/** Writes the lines of a function that can fail, inside the `try` that gives a fault its place. */
function emitFallible(shape: FunctionShape, lines: readonly Line[], { module, code }: Frame): void {
  const label = stringLiteral(shape.label ?? "");
  code.line(`let at = "${code.origin?.line ?? 1}:${code.origin?.column ?? 1}";`);
  if (shape.counted) code.line(`env.run.enter(${label});`);
  code.block("try", () => code.append(lines), "} catch (error) {");
  const fault = `${module.runtime("located")}(error, env, at)`;
  const leaving = shape.label ? `.leaving(${label})` : "";
  code.indented(() => code.line(`throw ${fault}${leaving};`));
  if (shape.counted) code.block("} finally", () => code.line("env.run.leave();"));
  else code.line("}");
}

/** Writes a function that gives any fault its place in the template. */
export function emitFunction(shape: FunctionShape, outer: Frame, write: (frame: Frame) => void): void {
  const { module, code } = outer;
  const inner = new FunctionWriter(module);
  inner.origin = code.origin;
  write({ ...outer, code: inner, buffer: "out", topLevel: false, streams: false, parent: undefined });

  const body = (): void => {
    const temporaries = inner.temporaries.map((name) => name + module.annotation("Dynamic"));
    if (temporaries.length) code.line(`let ${temporaries.join(", ")};`);
    if (inner.spills) code.line('let done = "";');
    if (inner.fallible) emitFallible(shape, inner.lines, outer);
    else code.append(inner.lines);
  };
  code.block(shape.head, body, shape.tail);
}

/** The statements of a function that returns their output. */
export function emitReturned(body: Body, frame: Frame): void {
  if (body.length <= MAX_RETURNED_PIECES && body.every(isOutput)) {
    frame.code.line(`return ${joinPieces(piecesOf(body, frame))};`);
    return;
  }
  frame.code.line('let out = "";');
  emitBody(body, frame);
  frame.code.returnOutput();
}

/** Writes `prefix` followed by a macro, or the body of a `call` block, as a value. */
export function emitMacro(node: Macro | CallBlock, prefix: string, outer: Frame): void {
  const { module } = outer;
  const scope = module.scope(node.body);
  const signature = macroSignature(node, module);
  const extras = MACRO_EXTRAS.filter((name) => signature[name]);
  const parameters = [...signature.parameters, ...extras].map((name) => scope.bindings.get(name) as Binding);
  const varargs = signature.varargs ? parameters.pop() : undefined;
  const declared = parameters.map(({ id }) => `${id}${module.typed ? "?" : ""}${module.annotation("Dynamic")}`);
  if (varargs) declared.push(`...${varargs.id}${module.annotation("Dynamic")}`);

  const described = objectLiteral(Object.entries(signature).map(([key, value]) => [key, JSON.stringify(value)]));
  const fallbacks = node.parameters.flatMap(({ fallback }) => fallback ?? []);
  const shape: FunctionShape = {
    head: `${prefix}${module.runtime("macro")}((${declared.join(", ")})${module.annotation("string")} =>`,
    tail: `}, ${described});`,
    label: node.kind === "macro" ? `macro ${signature.name}` : "the body of a call block",
    counted: contains([...fallbacks, ...node.body], callsOut),
  };
  emitFunction(shape, outer, (frame) => {
    declareInputs(scope, frame);
    if (varargs) frame.code.line(`${varargs.id} = ${module.runtime("tuple")}(${varargs.id});`);
    enterScope(scope, frame);
    for (const [index, binding] of parameters.entries()) {
      if (signature.kwargs && binding.name === "kwargs") continue;
      const fallback = node.parameters[index]?.fallback;
      const value = fallback ? emitExpression(fallback, frame).text : unsetValue(binding, frame);
      frame.code.line(`if (${binding.id} === undefined) ${binding.id} = ${value};`);
    }
    emitReturned(node.body, frame);
  });
}

// A macro that only puts text around its argument is written out where it is printed, so that its text joins the caller's.
import { argumentValues, type Call, type Expression, type Macro } from "../../../grammar/parse-template.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { writtenFor } from "../mentions.js";
import { macroOf } from "../scopes.js";
import { emitExpression } from "./emit-expressions.js";
import type { Piece } from "./emit-output.js";
import { stringLiteral } from "./source-literals.js";
import { type Frame, operation } from "./writer.js";

/** What each parameter is given; nothing unless the call is right, and at most one value is not fixed text. */
function valuesOf({ parameters }: Macro, { args }: Call): Map<string, Expression> | undefined {
  const values = new Map<string, Expression>();
  const used = new Set<Expression>();
  for (const [at, { name, fallback }] of parameters.entries()) {
    const given = writtenFor(args, at, name.name);
    const value = given ?? fallback;
    if (!value || (fallback && value.kind !== "string")) return undefined;
    if (given) used.add(given);
    values.set(name.name, value);
  }
  const computed = [...values.values()].filter(({ kind }) => kind !== "string");
  return computed.length <= 1 && argumentValues(args).every((each) => used.has(each)) ? values : undefined;
}

/** True if the body is text and parameters, and prints any computed one exactly once. */
function onlySubstitutes({ body }: Macro, values: ReadonlyMap<string, Expression>): boolean {
  const printed = body.flatMap((node) => (node.kind === "print" && node.value.kind === "name" ? node.value.name : []));
  const isSimple = printed.length === body.filter(({ kind }) => kind !== "text").length;
  const isOnce = (name: string): boolean => printed.filter((each) => each === name).length === 1;
  return (
    isSimple &&
    printed.every((name) => values.has(name)) &&
    [...values].every(([name, { kind }]) => kind === "string" || isOnce(name))
  );
}

/** The pieces that a printed call gives; nothing if it must be a call. */
export function inlinedPieces(call: Expression, frame: Frame): Piece[] | undefined {
  const { module } = frame;
  if (call.kind !== "call" || call.callee.kind !== "name" || frame.escaping || module.unit.switchesEscaping)
    return undefined;
  const macro = macroOf(module.binding(call.callee));
  const values = macro && valuesOf(macro, call);
  if (!values || !onlySubstitutes(macro, values)) return undefined;
  return macro.body.map((node): Piece => {
    if (node.kind !== "print" || node.value.kind !== "name") return node.kind === "text" ? node.text : "";
    const value = values.get(node.value.name) as Expression;
    if (value.kind === "string") return value.value;
    const code = emitExpression(value, frame);
    if (isSure(code.type, "str") || isSure(code.type, "int")) return code;
    const { line, column } = module.position(node.value.start);
    const inMacro = stringLiteral(`${macro.name.name} ${node.value.name} ${line}:${column}`);
    return { text: operation(frame, "strInMacro", [code.text, "env", inMacro], call), type: SURE_STR };
  });
}

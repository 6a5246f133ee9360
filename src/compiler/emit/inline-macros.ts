// A macro that only puts text around its arguments is written out where it is printed, so that its text joins the
// caller's. Each piece that is saved is one less for V8 to make and to flatten.
import { argumentValues, type Call, type Expression, type Macro, type Name } from "../../../grammar/parse-template.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { writtenFor } from "../mentions.js";
import { macroOf } from "../scopes.js";
import { emitExpression } from "./emit-expressions.js";
import { type OutputPiece, type Printer, piecesOfValue, printed } from "./emit-output.js";
import { type Frame, operation } from "./frame.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";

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

/** The body as texts and parameters; nothing if it has anything else, or does not print a computed value just once. */
function partsOf({ body }: Macro, values: ReadonlyMap<string, Expression>): (string | Name)[] | undefined {
  const parts: (string | Name)[] = [];
  for (const node of body) {
    if (node.kind === "text") parts.push(node.text);
    else if (node.kind === "print" && node.value.kind === "name" && values.has(node.value.name)) parts.push(node.value);
    else return undefined;
  }
  const isOnce = (name: string): boolean =>
    parts.filter((part) => typeof part !== "string" && part.name === name).length === 1;
  return [...values].every(([name, { kind }]) => kind === "string" || isOnce(name)) ? parts : undefined;
}

function argumentPiece(
  value: Expression,
  slot: Name,
  macro: Macro,
  call: Call,
  printer: Printer,
  frame: Frame,
): OutputPiece {
  const { module } = frame;
  const code = emitExpression(value, frame);
  if (isSure(code.type, "str") || isSure(code.type, "int")) return printed(code, printer, call, frame);
  const { line, column } = module.position(slot.start);
  const place = objectLiteral([
    ["macro", stringLiteral(macro.name.name)],
    ["parameter", stringLiteral(slot.name)],
    ["at", `"${line}:${column}"`],
  ]);
  const id = module.constant(`${macro.name.name}_${slot.name}`.toUpperCase(), place);
  return operation(frame, "inMacro", ["env", module.runtime(printer), code, id], call, SURE_STR);
}

/** The pieces that a printed call gives; nothing if it must be a call. */
export function inlinedPieces(call: Call, printer: Printer, frame: Frame): OutputPiece[] | undefined {
  const { module } = frame;
  const own = frame.escaping ? "html" : "str";
  if (call.callee.kind !== "name" || printer !== own || module.unit.switchesEscaping) return undefined;
  const macro = macroOf(module.binding(call.callee));
  const values = macro && valuesOf(macro, call);
  const parts = values && partsOf(macro, values);
  return parts?.flatMap((part) => {
    if (typeof part === "string") return part;
    const value = values?.get(part.name) as Expression;
    if (value.kind === "string") return piecesOfValue(value, value, printer, frame);
    return argumentPiece(value, part, macro as Macro, call, printer, frame);
  });
}

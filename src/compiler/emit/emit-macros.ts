// Macros, and the bodies of `call` blocks, as functions.
import type { AnyNode, Call, CallBlock, Macro } from "../../../grammar/parse-template.js";
import { isCalledDirectly } from "../infer/infer-macros.js";
import { SURE_STR } from "../infer/type.js";
import { contains, isLiteral } from "../mentions.js";
import { MACRO_EXTRAS } from "../resolve.js";
import { type Binding, isConstant, macroOf } from "../scopes.js";
import { isUntyped } from "../type-text.js";
import { type CalleeSignature, type EvaluatedArguments, place } from "./emit-arguments.js";
import { emitExpression } from "./emit-expressions.js";
import { emitFunction, emitReturned } from "./emit-functions.js";
import { builtinGlobal } from "./emit-globals.js";
import { directMethod } from "./emit-methods.js";
import { enterScope, shareIfTopLevel, unsetValue } from "./emit-variables.js";
import { atom, bracketed, type Code, LEVEL, listText, operand } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";

function extrasOf(node: Macro | CallBlock, { module }: Frame): (typeof MACRO_EXTRAS)[number][] {
  const { bindings } = module.scope(node.body);
  const isParameter = (extra: string): boolean => node.parameters.some(({ name }) => name.name === extra);
  return MACRO_EXTRAS.filter((extra) => bindings.get(extra)?.initial === "parameter" && !isParameter(extra));
}

function signatureOf(node: Macro, frame: Frame): CalleeSignature {
  const extras = Object.fromEntries(extrasOf(node, frame).map((extra) => [extra, true]));
  return { name: node.name.name, parameters: node.parameters.map(({ name }) => name.name), ...extras };
}

/** The arguments that tell the runtime how to call it. */
function description(node: Macro | CallBlock, frame: Frame): string[] {
  const parameters = listText(node.parameters.map(({ name }) => stringLiteral(name.name)));
  const extras = extrasOf(node, frame);
  return extras.length ? [parameters, objectLiteral(extras.map((extra) => [extra, "true"]))] : [parameters];
}

function signed(node: Macro, id: string, frame: Frame): Code {
  return operation(frame, "macro", ["env", id, stringLiteral(node.name.name), ...description(node, frame)]);
}

/** A macro as a value, which anyone may call. */
export function macroValue(node: Macro, frame: Frame): Code {
  return signed(node, frame.module.generalId(node), frame);
}

/** The text of a call of one of the template's own macros; nothing for any other call. */
export function emitMacroCall(node: Call, args: EvaluatedArguments, frame: Frame): Code | undefined {
  const { module, knowledge } = frame;
  const macro = node.callee.kind === "name" ? macroOf(module.binding(node.callee)) : undefined;
  const placed = macro && isCalledDirectly(macro, module.unit) && place(signatureOf(macro, frame), args);
  if (!placed) return undefined;
  if (knowledge.trustsCallers) return placedCall(frame, module.binding(macro.name).id, placed, node, SURE_STR);
  // Its parameters may have the types of what the other copy of this code gives.
  const isTyped =
    !module.knowledge.specialised.has(macro) &&
    macro.parameters.some(({ name }) => !isUntyped(module.knowledge.typeOfVariable(module.binding(name))));
  const given = isTyped ? placed.map((code) => atom(module.untyped(operand(code, LEVEL.sum)))) : placed;
  return placedCall(frame, module.generalId(macro), given, node, SURE_STR);
}

/** True for a call that may lead back to the macro that it is in. Includes and sections count their own depth. */
function mayRecur(node: AnyNode, macro: Macro | CallBlock, frame: Frame): boolean {
  if (node.kind !== "call") return false;
  const { callee } = node;
  if (callee.kind === "attribute") return !directMethod(node, callee.name.text) && callee.object.kind !== "string";
  if (callee.kind !== "name") return true;
  const binding = frame.module.binding(callee);
  const isEarlier = (macroOf(binding)?.end ?? Number.POSITIVE_INFINITY) <= macro.start;
  return !isEarlier && !builtinGlobal(binding, frame);
}

/** The value of a parameter that is left out; nothing if none is. */
function fallbackOf(node: Macro | CallBlock, binding: Binding, frame: Frame): Code | undefined {
  const parameter = node.parameters.find(({ name }) => name.name === binding.name);
  if (parameter?.fallback) return emitExpression(parameter.fallback, frame);
  const isAlwaysGiven = parameter
    ? frame.knowledge.typeOfVariable(binding).trust === "sure"
    : binding.name === "kwargs";
  return isAlwaysGiven ? undefined : unsetValue(binding, frame);
}

/** Writes `const id = (...) => {...};`. */
function emitArrow(node: Macro | CallBlock, id: string, outer: Frame): void {
  const { module, types, knowledge } = outer;
  const scope = module.scope(node.body);
  const names = [...node.parameters.map(({ name }) => name.name), ...extrasOf(node, outer)];
  const parameters = names.map((name) => scope.bindings.get(name) as Binding);
  const varargs = extrasOf(node, outer).includes("varargs") ? parameters.pop() : undefined;
  const fallbacks = node.parameters.flatMap(({ fallback }) => fallback ?? []);
  // Any other default may read the context, or another parameter.
  const areInHead = fallbacks.every(isLiteral);
  const declared = parameters.map((binding) => {
    const type = knowledge.typeOfVariable(binding);
    const annotation = types.annotation(type, binding.name);
    if (!areInHead) return binding.id + annotation + (isUntyped(type) ? "" : module.typeOnly(" | undefined"));
    const fallback = fallbackOf(node, binding, outer);
    return fallback ? `${binding.id}${annotation} = ${fallback.text}` : binding.id + annotation;
  });
  const takesPosition = node.kind === "macro" && !varargs;
  if (varargs) declared.push(`...${varargs.id}${module.annotation("Dynamic")}`);
  if (takesPosition) declared.push(`at${module.annotation("At", true)}`);
  const shape = {
    head: `const ${id} = ${bracketed("(", declared, ")")}${module.annotation("string")} =>`,
    tail: "};",
    scope,
    label: node.kind === "macro" ? `macro ${node.name.name}` : "the body of a call block",
    takesPosition,
    // The macro that is given a call block counts for both.
    counted: node.kind === "macro" && contains([...fallbacks, ...node.body], (inner) => mayRecur(inner, node, outer)),
  };
  emitFunction(shape, outer, (frame) => {
    if (varargs) frame.code.line(`${varargs.id} = ${module.runtime("tuple")}(${varargs.id});`);
    enterScope(scope, frame);
    for (const binding of areInHead ? [] : parameters) {
      const fallback = fallbackOf(node, binding, frame);
      if (fallback) frame.code.line(`if (${binding.id} === undefined) ${binding.id} = ${fallback.text};`);
    }
    emitReturned(node.body, frame);
  });
}

/** A macro whose code relies on what its callers here give has a second copy, for any other caller. */
function emitConstantMacro(node: Macro, frame: Frame): void {
  const { module, knowledge, code } = frame;
  const hasCopy = knowledge.specialised.has(node);
  if (hasCopy) {
    emitArrow(node, module.binding(node.name).id, frame);
    code.line("// The same, for callers of which nothing is known.");
  }
  emitArrow(node, module.generalId(node), hasCopy ? { ...frame, knowledge: module.generalKnowledge } : frame);
}

export function emitMacro(node: Macro, frame: Frame): void {
  const { module, code } = frame;
  const binding = module.binding(node.name);
  if (isConstant(binding)) emitConstantMacro(node, frame);
  else {
    const id = module.fresh(`${binding.name}Body`);
    emitArrow(node, id, frame);
    code.line(`${binding.id} = ${signed(node, id, frame).text};`);
  }
  shareIfTopLevel(binding, frame);
}

/** Writes the body of a `call` block, and gives its value. */
export function emitCallBody(node: CallBlock, frame: Frame): Code {
  const id = frame.module.fresh("body");
  emitArrow(node, id, frame);
  return operation(frame, "callBody", [id, ...description(node, frame)]);
}

// Follows a macro's body with the types of each call's arguments.

import type { AnyNode, Call, CallBlock, Expression, Macro } from "../../../grammar/parse-template.js";
import type { Signature } from "../../../runtime/jinja/signature.js";
import { contains, isLiteral, readsFirst, writtenFor } from "../mentions.js";
import { MACRO_EXTRAS } from "../resolve.js";
import { macroOf } from "../scopes.js";
import { factsOf } from "./builtin-types.js";
import { argumentFor, checkArguments, type GivenArguments, readArguments } from "./infer-arguments.js";
import { typeOf } from "./infer-expressions.js";
import type { TypeScope } from "./infer-scope.js";
import { assign, followBody } from "./infer-statements.js";
import type { Knowledge } from "./knowledge.js";
import { ANY, either, guess, type Type } from "./type.js";
import type { Unit } from "./unit.js";

type MacroType = Extract<Type, { kind: "macro" }>;

function signatureOf({ name, parameters, body }: Macro): Signature {
  const extras = Object.fromEntries([...readsFirst(body, MACRO_EXTRAS)].map((extra) => [extra, true]));
  return { name: name.name, parameters: parameters.map((each) => each.name.name), macro: true, ...extras };
}

/** `scope` is one for the function alone. */
export function followFunction(
  node: Macro | CallBlock,
  scope: TypeScope,
  typeFor?: (name: string) => Type | undefined,
): void {
  for (const extra of readsFirst(node.body, MACRO_EXTRAS)) scope.variables.set(extra, ANY);
  for (const { name } of node.parameters) assign(name, typeFor?.(name.name) ?? ANY, scope);
  for (const { fallback } of node.parameters) if (fallback) typeOf(fallback, scope.perhaps(), "loose");
  followBody(node.body, scope);
}

/** True unless its calls must go through the runtime. */
export function isCalledDirectly(node: Macro, unit: Unit): boolean {
  return (
    !unit.switchesEscaping && unit.resolution.scopes.get(node.body)?.bindings.get("varargs")?.initial !== "parameter"
  );
}

const typeOfFallback = (fallback: Expression, scope: TypeScope): Type =>
  isLiteral(fallback) ? typeOf(fallback, scope) : ANY;

/** The parameters' types, from the template's own calls. Unless all are sure, they are only assumed. */
function givenByCallers(node: Macro, knowledge: Knowledge, scope: TypeScope): Map<string, Type> {
  const calls = knowledge.trustsCallers && isCalledDirectly(node, knowledge.unit) ? knowledge.callsOf(node) : undefined;
  if (!calls?.length) return new Map();
  const types = node.parameters.map(({ fallback }, at) => {
    const given = calls.map((call) => call[at] ?? (fallback ? typeOfFallback(fallback, scope) : ANY));
    return either(fallback ? [...given, typeOfFallback(fallback, scope)] : given);
  });
  const areKnown = types.length > 0 && types.every(({ trust }) => trust !== undefined);
  if (areKnown) knowledge.specialised.add(node);
  return new Map(node.parameters.map(({ name }, at) => [name.name, areKnown ? types[at] : guess(types[at])]));
}

export function defineMacro(node: Macro, scope: TypeScope): void {
  assign(node.name, { kind: "macro", node, signature: signatureOf(node), scope }, scope);
  const { inference } = scope;
  inference.later(node, () => {
    const types = inference.knowledge && givenByCallers(node, inference.knowledge, scope);
    followFunction(node, scope.perhaps(), (name) => types?.get(name));
  });
}

/** The expressions that a node tests, and so allows to be missing. */
function testsOf(node: AnyNode): Expression[] {
  if (node.kind === "if") return node.branches.map(({ test }) => test);
  if (node.kind === "conditional") return [node.test];
  if (node.kind === "logical") return [node.left];
  const isDefault = node.kind === "filter" && factsOf("filter", node.filter.name.text)?.gives === "fallback";
  return isDefault || node.kind === "test" ? [node.value] : [];
}

/** A parameter that the body tests for may be left out, or be given what is undefined. */
function isProbed({ body }: Macro, parameter: string): boolean {
  const isParameter = (node: AnyNode): boolean => node.kind === "name" && node.name === parameter;
  return contains(body, (node) => contains(testsOf(node), isParameter));
}

/** A scope in which a variable may be missing if the macro that is given it tests for it. */
function guarding(macro: Macro, { args }: Call, outer: TypeScope): TypeScope {
  const scope = outer.sometimes();
  if (!outer.inference.judge) return scope;
  for (const [at, { name }] of macro.parameters.entries()) {
    const value = writtenFor(args, at, name.name);
    if (value?.kind === "name" && isProbed(macro, name.name)) scope.guards.add(value.name);
  }
  return scope;
}

function checkCall(
  { node, signature }: MacroType,
  given: GivenArguments,
  caller: TypeScope,
  where: { start: number },
): void {
  checkArguments(signature, undefined, given, where, caller);
  if (given.partial) return;
  for (const { name, fallback } of node.parameters) {
    if (fallback || argumentFor(signature, given, name.name)) continue;
    if (!isProbed(node, name.name) && readsFirst(node.body, [name.name]).size)
      caller.report("wrong-arguments", `${signature.name} needs the argument "${name.name}"`, where);
  }
}

/** Only a call by the macro's own name can reach code that relies on its arguments. */
function noteCall(
  { node, signature }: MacroType,
  call: Call,
  given: GivenArguments,
  caller: TypeScope,
  knowledge: Knowledge,
): void {
  const binding = call.callee.kind === "name" ? caller.unit.resolution.bindings.get(call.callee) : undefined;
  if (!binding || macroOf(binding) !== node) return;
  const types = signature.parameters.map((name) => (given.partial ? ANY : argumentFor(signature, given, name)?.type));
  knowledge.noteCall(node, types);
}

/** `withBody` is for the call of a `call` block. */
export function followCall(
  macro: MacroType,
  call: Call,
  caller: TypeScope,
  where: { start: number },
  withBody: boolean,
): void {
  const { node, signature, scope } = macro;
  const { inference } = caller;
  const given = readArguments(call.args, guarding(node, call, caller), "loose");
  const named = withBody ? new Map([...given.named, ["caller", { node: undefined, type: ANY }]]) : given.named;
  if (inference.judge) checkCall(macro, { ...given, named }, caller, where);
  if (inference.knowledge) {
    noteCall(macro, call, given, caller, inference.knowledge);
    return;
  }
  const typeFor = (name: string): Type | undefined => argumentFor(signature, given, name)?.type;
  const own = scope.inner(caller.conditional);
  own.provided = caller.provided;
  inference.limited(node, () => followFunction(node, own, typeFor));
}

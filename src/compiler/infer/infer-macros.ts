// Follows a macro's body with the types of each call's arguments.
import type { AnyNode, Call, CallBlock, Expression, Macro } from "../../../grammar/parse-template.js";
import type { Signature } from "../../../runtime/jinja/signature.js";
import { contains, readsFirst, writtenFor } from "../mentions.js";
import { MACRO_EXTRAS } from "../resolve.js";
import { factsOf } from "./builtin-types.js";
import { argumentFor, checkArguments, type Given, readArguments } from "./infer-arguments.js";
import { typeOf } from "./infer-expressions.js";
import type { Scope } from "./infer-scope.js";
import { assign, followBody } from "./infer-statements.js";
import { ANY, type Type } from "./type.js";

type MacroType = Extract<Type, { kind: "macro" }>;

function signatureOf({ name, parameters, body }: Macro): Signature {
  const extras = Object.fromEntries([...readsFirst(body, MACRO_EXTRAS)].map((extra) => [extra, true]));
  return { name: name.name, parameters: parameters.map((each) => each.name.name), macro: true, ...extras };
}

/** `scope` is one for the function alone. */
export function followFunction(
  node: Macro | CallBlock,
  scope: Scope,
  typeFor?: (name: string) => Type | undefined,
): void {
  for (const extra of readsFirst(node.body, MACRO_EXTRAS)) scope.variables.set(extra, ANY);
  for (const { name } of node.parameters) scope.variables.set(name.name, typeFor?.(name.name) ?? ANY);
  for (const { fallback } of node.parameters) if (fallback) typeOf(fallback, scope.sometimes(), "loose");
  followBody(node.body, scope);
}

export function defineMacro(node: Macro, scope: Scope): void {
  assign(node.name, { kind: "macro", node, signature: signatureOf(node), scope }, scope);
  scope.inference.later(node, () => followFunction(node, scope.sometimes()));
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
function guarding(macro: Macro, { args }: Call, outer: Scope): Scope {
  const scope = outer.sometimes();
  if (!outer.inference.judge) return scope;
  for (const [at, { name }] of macro.parameters.entries()) {
    const value = writtenFor(args, at, name.name);
    if (value?.kind === "name" && isProbed(macro, name.name)) scope.guards.add(value.name);
  }
  return scope;
}

function checkCall({ node, signature }: MacroType, given: Given, caller: Scope, where: { start: number }): void {
  checkArguments(signature, undefined, given, where, caller);
  if (given.partial) return;
  for (const { name, fallback } of node.parameters) {
    if (fallback || argumentFor(signature, given, name.name)) continue;
    if (!isProbed(node, name.name) && readsFirst(node.body, [name.name]).size)
      caller.report("wrong-arguments", `${signature.name} needs the argument "${name.name}"`, where);
  }
}

/** `withBody` is for the call of a `call` block. */
export function followCall(
  macro: MacroType,
  call: Call,
  caller: Scope,
  where: { start: number },
  withBody: boolean,
): void {
  const { node, signature, scope } = macro;
  const { inference } = caller;
  const given = readArguments(call.args, guarding(node, call, caller), "loose");
  const named = withBody ? new Map([...given.named, ["caller", { node: undefined, type: ANY }]]) : given.named;
  if (inference.judge) checkCall(macro, { ...given, named }, caller, where);
  // The macro's code must serve every caller.
  if (inference.knowledge) return;
  const typeFor = (name: string): Type | undefined => argumentFor(signature, given, name)?.type;
  inference.limited(node, () => followFunction(node, scope.inner(caller.conditional), typeFor));
}

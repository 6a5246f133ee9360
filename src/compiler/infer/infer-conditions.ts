// What a condition tells of the values in it.

import { type AnyNode, type Expression, type NodeOfKind, walk } from "../../../grammar/parse-template.js";
import { isPath } from "../mentions.js";
import { typeOf, typeOfOwner } from "./infer-expressions.js";
import type { TypeScope } from "./infer-scope.js";
import type { Need } from "./need.js";
import type { PythonKind } from "./type.js";
import { ANY, hasKind, INT, STR, type Type } from "./type.js";

/** The tests that ask what kind a value is, with the type of one that passes. */
const KINDS: ReadonlyMap<string, Type> = new Map([
  ["string", STR],
  ["integer", INT],
  ...["number", "float", "boolean", "true", "false", "mapping", "sequence", "iterable", "callable", "none"].map(
    (name) => [name, ANY] as const,
  ),
]);
/** Kinds of value that pass a test, and so keep the type that they have. */
const PASSING: Readonly<Record<string, readonly PythonKind[] | undefined>> = {
  mapping: ["dict"],
  sequence: ["list", "dict", "str"],
  iterable: ["list", "dict", "str"],
};

/** Whichever way a condition goes, a value whose kind it asks may be of another than this caller's. */
function forgetKinds(test: Expression, scope: TypeScope): void {
  walk([test], (node) => {
    if (node.kind === "test" && KINDS.has(node.name.text)) scope.narrowed.set(scope.textOf(node.value), () => ANY);
  });
}

function narrow({ name, value }: NodeOfKind<"test">, scope: TypeScope): void {
  const type = KINDS.get(name.text);
  if (!type) return;
  const passing = PASSING[name.text] ?? [];
  scope.narrowed.set(scope.textOf(value), (known) => (hasKind(known, passing) ? known : type));
}

/** The value whose being there, or having items, is all that a condition asks. */
function subjectOf(test: Expression): Expression {
  if (test.kind === "test" && test.name.text === "defined") return test.value;
  if (test.kind === "not" && test.operand.kind === "test" && test.operand.name.text === "none")
    return test.operand.value;
  const counted = test.kind === "compare" && test.comparisons[0].operator === ">" ? test.left : test;
  return counted.kind === "filter" && counted.filter.name.text === "length" ? counted.value : test;
}

/** The values of the context whose being there is enough for a condition to hold. Nothing if it asks more. */
function providedBy(test: Expression, scope: TypeScope): Need[] | undefined {
  if (test.kind === "logical" && test.operator === "and") {
    const left = providedBy(test.left, scope);
    const right = left && providedBy(test.right, scope);
    return left && right && [...left, ...right];
  }
  const subject = subjectOf(test);
  const need = isPath(subject) ? typeOfOwner(subject, scope.perhaps(), "probe").need : undefined;
  return need && [need];
}

/** A scope for what runs if the condition holds. `after` has tested it, and is from now on for what runs if not. */
export function whenTrue(test: Expression, after: TypeScope): TypeScope {
  const scope = after.inner();
  const provided = after.context.need && providedBy(test, after);
  scope.provided = after.provided && provided && [...after.provided, ...provided];
  after.doubt(true);
  if (!after.inference.judge) return scope;
  const parts = [test];
  for (const part of parts) {
    if (part.kind === "logical" && part.operator === "and") parts.push(part.left, part.right);
    else if (part.kind === "test") narrow(part, scope);
  }
  return scope;
}

/** What a node in a condition tests for, as it would be written. */
function guardOf(node: AnyNode, scope: TypeScope): string | undefined {
  if (isPath(node) || node.kind === "string") return scope.textOf(node);
  if (node.kind === "compare") {
    const [{ operator, right }] = node.comparisons;
    if (node.left.kind !== "string" || !operator.endsWith("in")) return undefined;
    return `${scope.textOf(right)}.${node.left.value}`;
  }
  if (node.kind !== "call" || node.callee.kind !== "attribute") return undefined;
  const [key] = node.args.positional;
  const isLookup = /^get(?:_path)?$/.test(node.callee.name.text) && key?.kind === "string";
  return isLookup ? `${scope.textOf(node.callee.object)}.${key.value}` : undefined;
}

/** Follows a condition, so that all that it mentions may be used in the scope. Gives its type. */
export function addTest(test: Expression, scope: TypeScope): Type {
  const type = typeOf(test, scope, "probe");
  if (!scope.inference.judge) return type;
  forgetKinds(test, scope);
  walk([test], (node) => {
    const guard = guardOf(node, scope);
    if (guard) scope.guards.add(guard);
  });
  return type;
}

/** A condition's type, and a scope for what runs once it has been tested. */
export function tested(test: Expression, outer: TypeScope): { type: Type; after: TypeScope } {
  const after = outer.sometimes();
  return { type: addTest(test, after), after };
}

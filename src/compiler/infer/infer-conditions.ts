// What a condition tells of the values in it.
import { type AnyNode, type Expression, type Kind, walk } from "../../../grammar/parse-template.js";
import { typeOf } from "./infer-expressions.js";
import type { Scope } from "./infer-scope.js";
import { ANY, INT, kindOf, STR, type Type } from "./type.js";

/** The tests that ask what kind a value is, with the type of one that passes. */
const KINDS: ReadonlyMap<string, Type> = new Map([
  ["string", STR],
  ["integer", INT],
  ...["number", "float", "boolean", "true", "false", "mapping", "sequence", "iterable", "callable", "none"].map(
    (name) => [name, ANY] as const,
  ),
]);
/** Kinds of value that pass a test, and so keep the type that they have. */
const PASSING: Readonly<Record<string, RegExp | undefined>> = {
  mapping: /^dict$/,
  sequence: /^(?:list|dict|str)$/,
  iterable: /^(?:list|dict|str)$/,
};

/** Whichever way a condition goes, a value whose kind it asks may be of another than this caller's. */
function forgetKinds(test: Expression, scope: Scope): void {
  walk([test], (node) => {
    if (node.kind === "test" && KINDS.has(node.name.text)) scope.narrowed.set(scope.textOf(node.value), () => ANY);
  });
}

function narrow({ name, value }: Kind<"test">, scope: Scope): void {
  const type = KINDS.get(name.text);
  if (!type) return;
  const passing = PASSING[name.text];
  scope.narrowed.set(scope.textOf(value), (known) => (passing?.test(kindOf(known)) ? known : type));
}

/** A scope for what runs if the condition holds. `after` has tested it. */
export function whenTrue(test: Expression, after: Scope): Scope {
  const scope = after.inner();
  if (!after.inference.judge) return scope;
  const parts = [test];
  for (const part of parts) {
    if (part.kind === "logical" && part.operator === "and") parts.push(part.left, part.right);
    else if (part.kind === "test") narrow(part, scope);
  }
  return scope;
}

/** What a node in a condition tests for, as it would be written. */
function guardOf(node: AnyNode, scope: Scope): string | undefined {
  if (/^(?:name|attribute|item|string)$/.test(node.kind)) return scope.textOf(node);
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
export function addTest(test: Expression, scope: Scope): Type {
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
export function tested(test: Expression, outer: Scope): { type: Type; after: Scope } {
  const after = outer.sometimes();
  return { type: addTest(test, after), after };
}

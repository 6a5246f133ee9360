// The type of an expression. What it needs of the context is noted, and mistakes are reported, on the way.

import type { Expression, NodeOfKind } from "../../../grammar/parse-template.js";
import { isPath } from "../mentions.js";
import { type AttributeUse, readAttribute } from "./infer-attributes.js";
import { typeOfCall } from "./infer-calls.js";
import { tested, whenTrue } from "./infer-conditions.js";
import { typeOfFilter, typeOfTest } from "./infer-filters.js";
import { typeOfDict, typeOfList } from "./infer-literals.js";
import { typeOfName } from "./infer-names.js";
import { typeOfBinary, typeOfComparison, typeOfUnary } from "./infer-operators.js";
import type { TypeScope } from "./infer-scope.js";
import {
  ANY,
  either,
  guess,
  isSure,
  itemOf,
  kindOf,
  listOf,
  STR,
  SURE_BOOL,
  SURE_STR,
  sureInt,
  type Type,
} from "./type.js";

/** The type of text that a template makes. */
export const madeText = ({ inference }: TypeScope): Type => (inference.knowledge?.escapes ? STR : SURE_STR);

function typeOfItem({ object, key }: NodeOfKind<"item">, scope: TypeScope, use: AttributeUse): Type {
  const owner = typeOfOwner(object, scope, use);
  const index = typeOf(key, use === "probe" ? scope.sometimes() : scope);
  if (owner.kind === "dict" && owner.entry) return owner.entry[1];
  if (key.kind === "string") return guess(readAttribute(owner, key.value, key, use, scope));
  if (owner.kind === "list" && key.kind === "int" && owner.places) return guess(owner.places[Number(key.value)] ?? ANY);
  return index.kind === "str" || kindOf(owner) === "dict" ? ANY : guess(itemOf(owner));
}

function typeOfSlice({ object, from, to, step }: NodeOfKind<"slice">, scope: TypeScope, use: AttributeUse): Type {
  const owner = typeOfOwner(object, scope, use);
  for (const bound of [from, to, step]) if (bound) typeOf(bound, scope);
  if (owner.kind === "str") return isSure(owner, "str") ? SURE_STR : STR;
  return kindOf(owner) === "list" ? listOf(itemOf(owner)) : ANY;
}

/** A value of the context that may not be chosen is not needed as the choice is. */
const eitherValue = (first: Type, second: Type): Type => (first.need ? ANY : either([first, second]));

function typeOfLogical({ operator, left, right }: NodeOfKind<"logical">, scope: TypeScope, use: AttributeUse): Type {
  const { after, type: first } = tested(left, scope);
  scope.unlikely ||= use === "probe" && after.unlikely;
  const rightScope = operator === "and" ? whenTrue(left, after) : after.doubt(true);
  // A context may lack either side, though that may well be a mistake.
  const second = typeOf(right, rightScope, scope.context.need ? "probe" : use);
  const isOrEmpty = operator === "or" && right.kind === "list" && (first.need || !right.items.length);
  return isOrEmpty ? guess(first) : eitherValue(first, second);
}

function typeOfConditional(
  { test, ifTrue, ifFalse }: NodeOfKind<"conditional">,
  scope: TypeScope,
  use: AttributeUse,
): Type {
  const { after } = tested(test, scope);
  const yes = typeOfOwner(ifTrue, whenTrue(test, after), use);
  return eitherValue(yes, ifFalse ? typeOfOwner(ifFalse, after, use) : ANY);
}

/** It is a safe string only if a part is. */
function typeOfConcat({ parts }: NodeOfKind<"concat">, scope: TypeScope): Type {
  const types = parts.map((part) => typeOf(part, scope));
  return types.every((type) => isSure(type, "str") || isSure(type, "int")) ? SURE_STR : madeText(scope);
}

function typeOfForm(node: Expression, scope: TypeScope, use: AttributeUse): Type {
  switch (node.kind) {
    case "name":
      return typeOfName(node, scope, use);
    case "string":
      return { kind: "str", literal: node.value, plain: true, trust: "sure" };
    case "int":
      return sureInt(node.value.toString(2).length);
    case "float":
      return { kind: "float" };
    case "constant":
      return node.value === null ? { kind: "none" } : SURE_BOOL;
    case "regex":
      return ANY;
    case "list":
    case "tuple":
      return typeOfList(node, scope);
    case "dict":
      return typeOfDict(node, scope);
    case "attribute":
      return readAttribute(typeOfOwner(node.object, scope, use), node.name.text, node.name, use, scope);
    case "item":
      return typeOfItem(node, scope, use);
    case "slice":
      return typeOfSlice(node, scope, use);
    case "call":
      return typeOfCall(node, scope, use);
    case "filter":
      return typeOfFilter(node.value, node.filter, scope, use);
    case "test":
      return typeOfTest(node, scope, use);
    case "not":
      typeOf(node.operand, use === "probe" ? scope : scope.sometimes(), "probe");
      return SURE_BOOL;
    case "unary":
      return typeOfUnary(node, scope);
    case "binary":
      return typeOfBinary(node, scope);
    case "compare":
      return typeOfComparison(node, scope);
    case "logical":
      return typeOfLogical(node, scope, use);
    case "conditional":
      return typeOfConditional(node, scope, use);
    case "concat":
      return typeOfConcat(node, scope);
  }
}

/** A path as the conditions around leave it. Only mistakes depend on them. */
function typeOfPath(node: Expression, scope: TypeScope, use: AttributeUse): Type {
  const text = scope.textOf(node);
  // A probe that fails marks its scope, which only a condition's own may be.
  const isGuarded = use !== "probe" && scope.isGuarded(text);
  const type = isGuarded ? typeOfForm(node, scope.inner(), "probe") : typeOfForm(node, scope, use);
  return scope.narrow(text, type);
}

/** The type of a value on the way to another. To test for that other is not to test for this one. */
export function typeOfOwner(node: Expression, scope: TypeScope, use: AttributeUse): Type {
  const { judge, knowledge } = scope.inference;
  const type = judge && isPath(node) ? typeOfPath(node, scope, use) : typeOfForm(node, scope, use);
  if (type.need && use !== "probe" && !scope.conditional) type.need.required = true;
  knowledge?.note(node, type);
  return type;
}

/** The type of a value that is kept or compared, which it is no mistake to lack. */
export function typeOfHeld(node: Expression, scope: TypeScope): Type {
  const type = typeOfOwner(node, scope.inner(), "probe");
  if (type.need && !scope.conditional) type.need.required = true;
  return type;
}

export function typeOf(node: Expression, scope: TypeScope, use: AttributeUse = "value"): Type {
  const type = typeOfOwner(node, scope, use);
  if (type.need && use === "probe") type.need.probed = true;
  return type;
}

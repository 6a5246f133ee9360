// The types that operators give, and what they ask of their operands.
import { childrenOf, type Expression, type Kind } from "../../../grammar/parse-template.js";
import { typeOf, typeOfHeld } from "./infer-expressions.js";
import type { Scope } from "./infer-scope.js";
import { needNumber } from "./need.js";
import {
  ANY,
  either,
  INT,
  isNumber,
  isSure,
  itemOf,
  kindOf,
  listOf,
  NUMBER,
  nameOf,
  STR,
  SURE_BOOL,
  SURE_INT,
  SURE_STR,
  type Type,
} from "./type.js";

const ON_NUMBERS_ONLY = /^(?:-|\/\/?|\*\*)$/;
const KEEPS_INTEGERS = /^(?:[-+*%]|\/\/)$/;

/** `*` also repeats text, and `%` fills it. */
function needsNumber(operator: string, other: Type): boolean {
  if (operator === "+") return isNumber(other);
  if (operator === "*") return other.kind === "float" || other.kind === "str";
  return operator !== "%";
}

/** What is given if one operand is of no known kind. */
function unknownResult(operator: string, left: Type, right: Type): Type {
  const areNumbers = operator === "+" ? isNumber(left) || isNumber(right) : isNumber(left) && isNumber(right);
  if (ON_NUMBERS_ONLY.test(operator) || areNumbers) return NUMBER;
  const operands = [left, right].filter((each) => each.need ?? each.operands);
  return operands.length ? { kind: "any", operands } : ANY;
}

export function typeOfBinary(node: Kind<"binary">, scope: Scope): Type {
  const { operator } = node;
  const left = typeOf(node.left, scope);
  const right = typeOf(node.right, scope);
  if (needsNumber(operator, right)) needNumber(left);
  if (needsNumber(operator, left)) needNumber(right);

  if (left.kind === "int" && right.kind === "int" && KEEPS_INTEGERS.test(operator))
    return isSure(left, "int") && isSure(right, "int") ? SURE_INT : INT;
  if (operator === "+" && isSure(left, "str") && isSure(right, "str")) return SURE_STR;
  const kinds = [left, right].map((type) => kindOf(type).replace(/int|float|bool/, "number"));
  const pair = `${kinds[0]} ${operator} ${kinds[1]}`;
  if (/^number \S+ number$/.test(pair)) return NUMBER;
  if (/^str [+] str$|^str % |^str \* number$|^number \* str$/.test(pair)) return STR;
  if (pair === "list + list") return listOf(either([itemOf(left), itemOf(right)]));
  if (/^list \* number$|^number \* list$/.test(pair)) return listOf(itemOf(kinds[0] === "list" ? left : right));
  if (/any|none/.test(pair)) return unknownResult(operator, left, right);
  const advice = operator === "+" && kinds.includes("str") ? '; "~" joins anything as text' : "";
  const message = `cannot apply ${operator} to ${nameOf(left)} and ${nameOf(right)}${advice}`;
  scope.report("wrong-type", message, { start: node.at });
  return ANY;
}

export function typeOfUnary({ operand }: Kind<"unary">, scope: Scope): Type {
  const type = typeOf(operand, scope);
  needNumber(type);
  return isSure(type, "int") ? SURE_INT : NUMBER;
}

export function typeOfComparison(node: Kind<"compare">, scope: Scope): Type {
  const parts = childrenOf(node) as Expression[];
  const orderings = node.comparisons.filter(({ operator }) => /[<>]/.test(operator));
  // Comparing with `none` is a test for a missing key.
  const isProbing = parts.some((part) => part.kind === "constant" && part.value === null);
  const use = orderings.length ? "value" : "loose";
  const types = parts.map((part) => (isProbing ? typeOfHeld(part, scope.sometimes()) : typeOf(part, scope, use)));
  if (orderings.length === node.comparisons.length && types.some(isNumber)) types.forEach(needNumber);
  return SURE_BOOL;
}

// The types that operators give, and what they ask of their operands.

import { childrenOf, type Expression, type NodeOfKind } from "../../../grammar/parse-template.js";
import { typeOf, typeOfHeld } from "./infer-expressions.js";
import { demandPercent } from "./infer-formats.js";
import type { TypeScope } from "./infer-scope.js";
import { demand } from "./need.js";
import {
  ANY,
  bitsOf,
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
  sureInt,
  type Type,
} from "./type.js";

const ON_NUMBERS_ONLY = ["-", "/", "//", "**"];
const KEEPS_INTEGERS = ["+", "-", "*", "%", "//"];

const SEQUENCE_RESULTS = new Map<string, (left: Type, right: Type) => Type>([
  ["str + str", () => STR],
  ["str * number", () => STR],
  ["number * str", () => STR],
  ["list + list", (left, right) => listOf(either([itemOf(left), itemOf(right)]))],
  ["list * number", (left) => listOf(itemOf(left))],
  ["number * list", (_, right) => listOf(itemOf(right))],
]);

const isCounted = ({ kind }: Type): boolean => kind === "int" || kind === "float" || kind === "bool";

/** `*` also repeats text, and `%` fills it. */
function needsNumber(operator: string, other: Type): boolean {
  if (operator === "+") return isNumber(other);
  if (operator === "*") return other.kind === "float" || other.kind === "str";
  return operator !== "%";
}

function demandBeside(other: Type, operator: string, operand: Type, scope: TypeScope): void {
  if (needsNumber(operator, other)) demand("number", operand, scope);
  else if (operator === "+" && isSure(other, "str")) demand("text", operand, scope);
}

/** What is given if one operand is of no known kind. */
function unknownResult(operator: string, left: Type, right: Type): Type {
  const areNumbers = operator === "+" ? isNumber(left) || isNumber(right) : isNumber(left) && isNumber(right);
  if (ON_NUMBERS_ONLY.includes(operator) || areNumbers) return NUMBER;
  const operands = [left, right].filter((each) => each.need ?? each.operands);
  return operands.length ? { kind: "any", operands } : ANY;
}

/** Of two integers. A product could be JavaScript's negative zero. */
function sureResult(operator: string, left: Type, right: Type): Type {
  return operator === "+" || operator === "-" ? sureInt(Math.max(bitsOf(left), bitsOf(right)) + 1) : SURE_INT;
}

export function typeOfBinary(node: NodeOfKind<"binary">, scope: TypeScope): Type {
  const { operator } = node;
  const left = typeOf(node.left, scope);
  const right = typeOf(node.right, scope);
  demandBeside(right, operator, left, scope);
  demandBeside(left, operator, right, scope);
  if (operator === "%" && node.left.kind === "string") demandPercent(node.left.value, right.written ?? [right], scope);

  if (left.kind === "int" && right.kind === "int" && KEEPS_INTEGERS.includes(operator))
    return isSure(left, "int") && isSure(right, "int") ? sureResult(operator, left, right) : INT;
  if (operator === "%" && isSure(left, "str")) return SURE_STR;
  if (operator === "+" && isSure(left, "str") && isSure(right, "str")) return SURE_STR;
  const [leftKind, rightKind] = [left, right].map((type) => (isCounted(type) ? "number" : kindOf(type)));
  if (leftKind === "number" && rightKind === "number") return NUMBER;
  if (leftKind === "str" && operator === "%") return STR;
  const result = SEQUENCE_RESULTS.get(`${leftKind} ${operator} ${rightKind}`);
  if (result) return result(left, right);
  const kinds = [leftKind, rightKind];
  if (kinds.includes("any") || kinds.includes("none")) return unknownResult(operator, left, right);
  const advice = operator === "+" && kinds.includes("str") ? '; "~" joins anything as text' : "";
  const message = `cannot apply ${operator} to ${nameOf(left)} and ${nameOf(right)}${advice}`;
  scope.report("wrong-type", message, { start: node.at });
  return ANY;
}

export function typeOfUnary({ operand }: NodeOfKind<"unary">, scope: TypeScope): Type {
  const type = typeOf(operand, scope);
  demand("number", type, scope);
  return isSure(type, "int") ? sureInt(bitsOf(type)) : NUMBER;
}

export function typeOfComparison(node: NodeOfKind<"compare">, scope: TypeScope): Type {
  const parts = childrenOf(node) as Expression[];
  const orderings = node.comparisons.filter(({ operator }) => /[<>]/.test(operator));
  // Comparing with `none` is a test for a missing key.
  const isProbing = parts.some((part) => part.kind === "constant" && part.value === null);
  const use = orderings.length ? "value" : "loose";
  const types = parts.map((part, at) => {
    const own = at > 1 ? scope.perhaps() : scope;
    return isProbing ? typeOfHeld(part, own.sometimes()) : typeOf(part, own, use);
  });
  // The rest of a chain is not compared once a part is false.
  const firstPair = types.slice(0, 2);
  const ordersNumbers = orderings[0] === node.comparisons[0] && firstPair.some(isNumber);
  if (ordersNumbers) for (const type of firstPair) demand("number", type, scope);
  return SURE_BOOL;
}

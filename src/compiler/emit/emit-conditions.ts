// Truth, `and`, `or` and comparisons.
import type { CompareOperator, ComparisonLink, Expression, NodeOfKind } from "../../../grammar/parse-template.js";
import { ANY, isSure, listOf, SURE_BOOL, SURE_STR, type Type } from "../infer/type.js";
import { isLiteral } from "../mentions.js";
import { emitLoose, emitProbe, readOf, truthOfRead } from "./emit-access.js";
import { emitExpression } from "./emit-expressions.js";
import {
  atom,
  type Code,
  type CodePlace,
  callText,
  choice,
  fallingBack,
  infix,
  LEVEL,
  listText,
  negated,
  operand,
  stable,
} from "./expression-code.js";
import { type Frame, operation } from "./frame.js";

const ORDERINGS: Readonly<Partial<Record<CompareOperator, string>>> = {
  "<": "less",
  "<=": "atMost",
  ">": "greater",
  ">=": "atLeast",
};

/** The type of a list of strings that nothing else can reach. */
const WORDS = listOf(SURE_STR);

/** Nothing that is done with such a value can fail for its being undefined. */
const isScalar = (type: Type): boolean => isSure(type, "str") || isSure(type, "int") || isSure(type, "bool");

export function truthOf(value: Code, site: CodePlace, frame: Frame): Code {
  if (isSure(value.type, "bool")) return value;
  if (isSure(value.type, "str") || isSure(value.type, "list"))
    return { text: `${operand(value, LEVEL.atom)}.length > 0`, type: SURE_BOOL, level: LEVEL.compare };
  return operation(frame, "truthy", [value], isSure(value.type, "int") ? undefined : site, SURE_BOOL);
}

function joined(left: Code, operator: "and" | "or", right: Code): Code {
  return operator === "and"
    ? infix(left, "&&", right, LEVEL.and, SURE_BOOL)
    : infix(left, "||", right, LEVEL.or, SURE_BOOL);
}

/** An expression of which only the truth matters. */
export function emitCondition(node: Expression, frame: Frame): Code {
  if (node.kind === "logical")
    return joined(emitCondition(node.left, frame), node.operator, emitCondition(node.right, frame));
  const read = readOf(node, frame);
  if (read) return truthOfRead(read, node, frame);
  return truthOf(node.kind === "name" ? emitProbe(node, frame) : emitExpression(node, frame), node, frame);
}

export function emitLogical(node: NodeOfKind<"logical">, frame: Frame): Code {
  const left = node.operator === "or" ? emitLoose(node.left, frame) : emitExpression(node.left, frame);
  const right = emitExpression(node.right, frame);
  if (isSure(left.type, "bool") && isSure(right.type, "bool")) return joined(left, node.operator, right);
  if (node.operator === "or") return fallingBack(operation(frame, "ifTrue", [left], node.left), right);
  if (left.isStable) return choice(truthOf(left, node.left, frame), right, left);
  if (isSure(left.type, "bool")) return choice(left, right, atom("false"));
  // A body that starts with a brace would be a block.
  const body = right.text.startsWith("{") ? `(${right.text})` : right.text;
  return operation(frame, "both", [left, `() => ${body}`], node.left);
}

/** A list of literals that is only searched is made once. */
export function emitChoices(node: Expression, frame: Frame): Code | undefined {
  if ((node.kind !== "list" && node.kind !== "tuple") || !node.items.length || !node.items.every(isLiteral))
    return undefined;
  const items = node.items.map((item) => emitExpression(item, frame));
  const areWords = node.items.every(({ kind }) => kind === "string");
  return stable(frame.module.constant("CHOICES", listText(items)), areWords ? WORDS : ANY);
}

function emitMembership(item: Code, container: Code, site: CodePlace, frame: Frame): Code {
  const { type } = container;
  const isWords = type === WORDS;
  const areTexts = isSure(item.type, "str") && (isWords || isSure(type, "str"));
  if (areTexts && (item.isStable || container.isStable))
    return atom(callText(`${operand(container, LEVEL.atom)}.includes`, [item]), SURE_BOOL);
  return operation(frame, isWords ? "isOneOf" : "within", [item, container], site, SURE_BOOL);
}

/** Never `===`, which TypeScript would take to rule other values out. */
function emitEquality(left: Code, right: Code, site: CodePlace, frame: Frame): Code {
  const helper = isSure(right.type, "str") ? "equalsText" : "equals";
  const canFail = !isScalar(left.type) || !isScalar(right.type);
  return operation(frame, helper, [left, right], canFail ? site : undefined, SURE_BOOL);
}

export function compared(left: Code, operator: CompareOperator, right: Code, site: CodePlace, frame: Frame): Code {
  if (operator === "!=") return negated(compared(left, "==", right, site, frame));
  if (operator === "not in") return negated(compared(left, "in", right, site, frame));
  if (operator === "in") return emitMembership(left, right, site, frame);
  const ordering = ORDERINGS[operator];
  if (!ordering) return emitEquality(left, right, site, frame);
  // JavaScript orders a number and a bigint exactly.
  if (isSure(left.type, "int") && isSure(right.type, "int"))
    return infix(left, operator, right, LEVEL.compare, SURE_BOOL);
  return operation(frame, ordering, [left, right], site, SURE_BOOL);
}

function emitRight({ operator, right }: ComparisonLink, frame: Frame): Code {
  return (operator.endsWith("in") && emitChoices(right, frame)) || emitExpression(right, frame);
}

/** In `a < b < c`, `b` is evaluated once: unless it can be written twice, it is the argument of a function. */
function emitChain(left: Code, [comparison, ...rest]: readonly ComparisonLink[], frame: Frame): Code {
  const { operator, at } = comparison;
  if (!rest.length) return compared(left, operator, emitRight(comparison, frame), { start: at }, frame);
  const right = emitExpression(comparison.right, frame);
  const tests = (first: Code, second: Code): Code =>
    joined(compared(first, operator, second, { start: at }, frame), "and", emitChain(second, rest, frame));
  if (right.isStable) return tests(left, right);
  const { module } = frame;
  const [first, second] = [module.fresh("left"), module.fresh("middle")];
  const parameters = [first, second].map((name) => name + module.annotation("unknown"));
  return atom(
    callText(`((${parameters.join(", ")}) => ${tests(stable(first), stable(second)).text})`, [left, right]),
    SURE_BOOL,
  );
}

export function emitComparison({ left, comparisons }: NodeOfKind<"compare">, frame: Frame): Code {
  const [{ operator, right }] = comparisons;
  const isWithText = comparisons.length === 1 && (operator === "==" || operator === "!=") && right.kind === "string";
  return emitChain(isWithText ? emitLoose(left, frame) : emitExpression(left, frame), comparisons, frame);
}

import type { BinaryOperator, CompareOperator, Expression, Kind } from "../../../grammar/parse-template.js";
import { isSure, SURE_BOOL, SURE_STR } from "../infer/type.js";
import { emitAttribute, emitItem } from "./emit-access.js";
import { emitCall, emitFilter, emitTest } from "./emit-calls.js";
import { joinPieces, textPiece } from "./emit-output.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";
import { allQuiet, type Code, type Frame, listed, locatedCall, operation, quiet } from "./writer.js";

const OPERATORS: Readonly<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
};
const COMPARISONS: Readonly<Record<CompareOperator, string>> = {
  "==": "equals",
  "!=": "equals",
  "<": "less",
  "<=": "atMost",
  ">": "greater",
  ">=": "atLeast",
  in: "within",
  "not in": "within",
};

/** JavaScript orders a number and a bigint exactly. */
const ORDERINGS = /^[<>]=?$/;

const emitInt = (value: bigint): Code => quiet(Number.isSafeInteger(Number(value)) ? `${value}` : `${value}n`);

/** The code, with the type that the inference found. */
export function emitExpression(node: Expression, frame: Frame): Code {
  const code = emitForm(node, frame);
  return { ...code, type: frame.module.knowledge.typeOf(node) ?? code.type };
}

function emitBinary(node: Kind<"binary">, frame: Frame): Code {
  const { module } = frame;
  const place = { start: node.at };
  const left = emitExpression(node.left, frame);
  if (node.operator === "%" && node.left.kind === "string" && node.right.kind === "tuple") {
    // A format's values need no tuple.
    const values = emitExpression({ ...node.right, kind: "list" }, frame);
    return { text: locatedCall(frame, module.runtime("fillPercent"), [left, values], place) };
  }
  const right = emitExpression(node.right, frame);
  const type = module.knowledge.typeOf(node);
  if (isSure(type, "str")) return { text: `(${left.text} + ${right.text})`, quiet: allQuiet([left, right]) };
  const text = operation(frame, OPERATORS[node.operator], [left.text, right.text], place);
  return { text: isSure(type, "int") ? module.asserted(text, "Int") : text };
}

function emitUnary(node: Kind<"unary">, frame: Frame): Code {
  const { operator, operand } = node;
  if (operator === "-" && operand.kind === "int") return emitInt(-operand.value);
  const value = emitExpression(operand, frame);
  const text = operation(frame, operator === "-" ? "negate" : "positive", [value.text], node);
  return { text: isSure(value.type, "int") ? frame.module.asserted(text, "Int") : text };
}

function emitForm(node: Expression, frame: Frame): Code {
  const { module } = frame;
  const emit = (child: Expression): Code => emitExpression(child, frame);
  switch (node.kind) {
    case "name":
      return quiet(module.binding(node).id);
    case "string":
      return quiet(stringLiteral(node.value));
    case "int":
      return emitInt(node.value);
    case "float":
      return quiet(
        Number.isSafeInteger(node.value) ? `new ${module.runtime("Float")}(${node.value})` : `${node.value}`,
      );
    case "constant":
      return quiet(`${node.value}`);
    case "regex":
      return { text: operation(frame, "pattern", [stringLiteral(node.pattern), stringLiteral(node.flags)], node) };
    case "list":
    case "tuple": {
      const items = node.items.map(emit);
      const list = `[${listed(items)}]`;
      return { text: node.kind === "list" ? list : `${module.runtime("tuple")}(${list})`, quiet: allQuiet(items) };
    }
    case "dict":
      return emitDict(node, frame);
    case "attribute":
      return emitAttribute(node, frame);
    case "item":
      return emitItem(node, frame);
    case "slice": {
      const parts = [node.object, node.from, node.to, node.step].map((part) => (part ? emit(part).text : "null"));
      return { text: operation(frame, "sliceOf", parts, node) };
    }
    case "call":
      return emitCall(node, frame);
    case "filter":
      return emitFilter(emit(node.value), node.filter, frame, node);
    case "test":
      return emitTest(node, frame);
    case "unary":
      return emitUnary(node, frame);
    case "not": {
      const operand = emitCondition(node.operand, frame);
      return { ...operand, text: `!${operand.text}` };
    }
    case "binary":
      return emitBinary(node, frame);
    case "logical":
      return emitLogical(node, frame);
    case "concat":
      return emitConcat(node, frame);
    case "compare":
      return emitComparison(node, frame);
    case "conditional": {
      const inner = { ...frame, conditional: true };
      const test = emitCondition(node.test, inner);
      const yes = emitExpression(node.ifTrue, inner);
      const no = node.ifFalse ? emitExpression(node.ifFalse, inner) : quiet(module.runtime("NO_ELSE"));
      return { text: `(${test.text} ? ${yes.text} : ${no.text})`, quiet: allQuiet([test, yes, no]) };
    }
  }
}

function truth(value: Code, node: Expression, frame: Frame): Code {
  if (isSure(value.type, "bool")) return value;
  // Only a strict undefined refuses to be true or false.
  if (frame.module.options.undefined === "strict") {
    return { text: operation(frame, "truthy", [value.text], node), type: SURE_BOOL };
  }
  return { text: `${frame.module.runtime("truthy")}(${value.text})`, type: SURE_BOOL, quiet: value.quiet };
}

function joinConditions(operator: "and" | "or", parts: readonly Code[]): Code {
  const text = parts.map((part) => part.text).join(operator === "and" ? " && " : " || ");
  return { text: parts.length > 1 ? `(${text})` : text, type: SURE_BOOL, quiet: allQuiet(parts) };
}

/** An expression of which only the truth matters. */
export function emitCondition(node: Expression, frame: Frame): Code {
  if (node.kind !== "logical") return truth(emitExpression(node, frame), node, frame);
  return joinConditions(node.operator, [emitCondition(node.left, frame), emitCondition(node.right, frame)]);
}

function emitLogical(node: Kind<"logical">, frame: Frame): Code {
  const left = emitExpression(node.left, frame);
  const right = emitExpression(node.right, frame);
  if (isSure(left.type, "bool") && isSure(right.type, "bool")) return joinConditions(node.operator, [left, right]);
  const kept = frame.code.temporary();
  const test = truth({ text: `${kept} = ${left.text}`, quiet: left.quiet }, node.left, frame);
  const choice = node.operator === "or" ? `${kept} : ${right.text}` : `${right.text} : ${kept}`;
  return { text: `(${test.text} ? ${choice})`, quiet: allQuiet([test, right]) };
}

function emitComparison({ left: first, comparisons }: Kind<"compare">, frame: Frame): Code {
  let left = emitExpression(first, frame);
  const parts = comparisons.map(({ operator, at, right: node }, index): Code => {
    const right = emitExpression(node, frame);
    if (comparisons.length === 1 && ORDERINGS.test(operator) && isSure(left.type, "int") && isSure(right.type, "int"))
      return { text: `(${left.text} ${operator} ${right.text})`, quiet: allQuiet([left, right]) };
    // In `a < b < c`, `b` is evaluated once.
    const kept = index < comparisons.length - 1 ? frame.code.temporary() : undefined;
    const operands = [left.text, kept ? `${kept} = ${right.text}` : right.text];
    const name = COMPARISONS[operator];
    const safe = name === "equals" && frame.module.options.undefined !== "strict";
    const test = safe
      ? `${frame.module.runtime(name)}(${operands.join(", ")})`
      : operation(frame, name, operands, { start: at });
    const isQuiet = safe && allQuiet([left, right]);
    if (kept) left = quiet(kept);
    return { text: operator === "!=" || operator === "not in" ? `!${test}` : test, quiet: isQuiet };
  });
  return joinConditions("and", parts);
}

function emitConcat(node: Kind<"concat">, frame: Frame): Code {
  if (frame.escaping === true) {
    const parts = node.parts.map((part) => emitExpression(part, frame));
    return { text: operation(frame, "joinSafely", [`[${listed(parts)}]`], node) };
  }
  const pieces = node.parts.map((part) => textPiece(part, { ...frame, escaping: false }));
  return { text: joinPieces(pieces), type: SURE_STR };
}

function emitDict(node: Kind<"dict">, frame: Frame): Code {
  const entries = node.entries.map(({ key, value }) => [emitExpression(key, frame), emitExpression(value, frame)]);
  const isQuiet = allQuiet(entries.flat());
  const names = node.entries.flatMap(({ key }) => (key.kind === "string" && !/^\d+$/.test(key.value) ? key.value : []));
  const hasDistinctNames = new Set(names).size === entries.length;
  if (hasDistinctNames) {
    const text = objectLiteral(entries.map(([, value], index) => [names[index], value.text]));
    return { text, quiet: isQuiet };
  }
  const pairTexts = entries.map((pair) => `[${listed(pair)}]`);
  const pairs = { text: `[${pairTexts.join(", ")}]`, quiet: isQuiet };
  return { text: locatedCall(frame, frame.module.runtime("dictOf"), [pairs], node) };
}

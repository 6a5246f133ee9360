// Arithmetic: JavaScript's own where the types allow it, and otherwise the runtime's.
import type { BinaryOperator, NodeOfKind } from "../../../grammar/parse-template.js";
import { bitsOf, isSure } from "../infer/type.js";
import { emitExpression, emitInt } from "./emit-expressions.js";
import { formatPieces } from "./emit-formats.js";
import { joinPieces, piecesOfValue } from "./emit-output.js";
import { type Code, infix, LEVEL } from "./expression-code.js";
import { type Frame, operation } from "./frame.js";

const OPERATIONS: Readonly<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
};
/** On two integers, these cannot fail. */
const TOTAL: readonly BinaryOperator[] = ["+", "-", "*"];

export function emitBinary(node: NodeOfKind<"binary">, frame: Frame): Code {
  const { operator } = node;
  const type = frame.knowledge.typeOf(node);
  if (operator === "+" && isSure(type, "str")) return joinPieces(piecesOfValue(node, node, "str", frame));
  const formatted = formatPieces(node, frame);
  if (formatted) return joinPieces(formatted);
  const left = emitExpression(node.left, frame);
  const right = emitExpression(node.right, frame);
  if (Number.isFinite(bitsOf(type))) return infix(left, operator, right, LEVEL.sum, type);
  const canFail = !isSure(type, "int") || !TOTAL.includes(operator);
  return operation(frame, OPERATIONS[operator], [left, right], canFail ? { start: node.at } : undefined);
}

export function emitUnary(node: NodeOfKind<"unary">, frame: Frame): Code {
  const { operator, operand } = node;
  if (operator === "-" && operand.kind === "int") return emitInt(-operand.value);
  return operation(frame, operator === "-" ? "negate" : "positive", [emitExpression(operand, frame)], node);
}

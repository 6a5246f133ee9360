import type { Expression, NodeOfKind } from "../../../grammar/parse-template.js";
import { ANY, isSure, SURE_BOOL, SURE_STR } from "../infer/type.js";
import { emitAttribute, emitItem } from "./emit-access.js";
import { emitCall } from "./emit-calls.js";
import { emitComparison, emitCondition, emitLogical } from "./emit-conditions.js";
import { emitFilter, emitTest } from "./emit-filters.js";
import { emitBinary, emitUnary } from "./emit-operators.js";
import { joinPieces, piecesOfValue } from "./emit-output.js";
import { variableValue } from "./emit-variables.js";
import { atom, type Code, choice, LEVEL, listText, negated, stable } from "./expression-code.js";
import { type Frame, operation } from "./frame.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";

export function emitInt(value: bigint): Code {
  const text = Number.isSafeInteger(Number(value)) ? `${value}` : `${value}n`;
  return { ...stable(text), level: value < 0n ? LEVEL.unary : LEVEL.atom };
}

/** The code, with the type that the inference found. Only code that is sure of its own type knows better. */
export function emitExpression(node: Expression, frame: Frame): Code {
  const code = frame.module.hoisted.get(node) ?? emitForm(node, frame);
  const type = frame.knowledge.typeOf(node);
  if (code.type.trust === "sure" && type.trust !== "sure" && node.kind !== "name") return code;
  return { ...code, type };
}

function emitForm(node: Expression, frame: Frame): Code {
  const { module } = frame;
  switch (node.kind) {
    case "name":
      return variableValue(module.binding(node), frame);
    case "string":
      return stable(stringLiteral(node.value));
    case "int":
      return emitInt(node.value);
    case "float":
      return atom(Number.isSafeInteger(node.value) ? `new ${module.runtime("Float")}(${node.value})` : `${node.value}`);
    case "constant":
      return stable(`${node.value}`, ANY, SURE_BOOL);
    case "regex":
      return operation(frame, "pattern", [stringLiteral(node.pattern), stringLiteral(node.flags)], node);
    case "list":
      return emitList(node, frame);
    case "tuple":
      return operation(frame, "tuple", [emitList(node, frame)]);
    case "dict":
      return emitDict(node, frame);
    case "attribute":
      return emitAttribute(node, frame);
    case "item":
      return emitItem(node, frame);
    case "slice":
      return emitSlice(node, frame);
    case "call":
      return emitCall(node, frame);
    case "filter":
      return emitFilter(node, frame);
    case "test":
      return emitTest(node, frame);
    case "unary":
      return emitUnary(node, frame);
    case "not":
      return negated(emitCondition(node.operand, frame));
    case "binary":
      return emitBinary(node, frame);
    case "logical":
      return emitLogical(node, frame);
    case "concat":
      return emitConcat(node, frame);
    case "compare":
      return emitComparison(node, frame);
    case "conditional":
      return emitConditional(node, frame);
  }
}

function emitList({ items }: NodeOfKind<"list" | "tuple">, frame: Frame): Code {
  return atom(listText(items.map((item) => emitExpression(item, frame))));
}

function emitSlice(node: NodeOfKind<"slice">, frame: Frame): Code {
  const parts = [node.object, node.from, node.to, node.step].map((part) =>
    part ? emitExpression(part, frame) : "null",
  );
  return operation(frame, "sliceOf", parts, node);
}

function emitConditional({ test, ifTrue, ifFalse }: NodeOfKind<"conditional">, outer: Frame): Code {
  const frame = { ...outer, conditional: true };
  const condition = emitCondition(test, frame);
  const yes = emitExpression(ifTrue, frame);
  return choice(condition, yes, ifFalse ? emitExpression(ifFalse, frame) : atom(frame.module.runtime("NO_ELSE")));
}

function emitConcat(node: NodeOfKind<"concat">, frame: Frame): Code {
  if (frame.escaping !== true || isSure(frame.knowledge.typeOf(node), "str"))
    return { ...joinPieces(piecesOfValue(node, node, "str", frame)), type: SURE_STR };
  const parts = node.parts.map((part) => emitExpression(part, frame));
  return operation(frame, "joinSafely", [listText(parts)], node);
}

function emitDict(node: NodeOfKind<"dict">, frame: Frame): Code {
  const entries = node.entries.map(({ key, value }) => [emitExpression(key, frame), emitExpression(value, frame)]);
  const names = node.entries.flatMap(({ key }) => (key.kind === "string" && !/^\d+$/.test(key.value) ? key.value : []));
  const hasDistinctNames = new Set(names).size === entries.length;
  if (hasDistinctNames) return atom(objectLiteral(entries.map(([, value], index) => [names[index], value.text])));
  return operation(frame, "dictFrom", [listText(entries.map(listText))], node);
}

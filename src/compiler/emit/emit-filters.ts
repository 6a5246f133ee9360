// Filters and tests.
import type { CompareOperator, FilterCall, NodeOfKind, Word } from "../../../grammar/parse-template.js";
import { factsOf } from "../infer/builtin-types.js";
import { isSure, SURE_BOOL, SURE_COUNT } from "../infer/type.js";
import { emitProbe } from "./emit-access.js";
import {
  type EmittedArgument,
  type EvaluatedArguments,
  evaluate,
  gathered,
  isPositional,
  place,
  trimmed,
  withFirst,
} from "./emit-arguments.js";
import { compared } from "./emit-conditions.js";
import { emitExpression } from "./emit-expressions.js";
import { formatPieces } from "./emit-formats.js";
import { emitItemStep, emitItems, emitPathArgument } from "./emit-item-steps.js";
import { hasNativeTwin, nativeCall } from "./emit-methods.js";
import { joinPieces } from "./emit-output.js";
import { atom, type Code, LEVEL, operand } from "./expression-code.js";
import { type Frame, mappedCall, operation, positionOf } from "./frame.js";
import { stringLiteral } from "./source-literals.js";

/** The filters that take all their items at once, and make the same of a list as of a generator. */
const CONSUMERS = new Set(["list", "join", "sort", "sum", "min", "max", "groupby", "humanList"]);

/** The tests that only give an operator a name. */
const OPERATORS = new Map<string, CompareOperator>([
  ["isEqual", "=="],
  ["isUnequal", "!="],
  ["isLess", "<"],
  ["isAtMost", "<="],
  ["isGreater", ">"],
  ["isAtLeast", ">="],
  ["isIn", "in"],
]);

/** The tests to which all undefined values are alike. */
const PROBES = new Set([
  "isDefined",
  "isMissing",
  "isNone",
  "isString",
  "isNumber",
  "isInteger",
  "isMapping",
  "isBoolean",
  "isTrue",
  "isFalse",
]);

/** The runtime's name for a filter; nothing for one of the user's own. */
export const builtinFilterOf = ({ filter }: NodeOfKind<"filter">, { module }: Frame): string | undefined =>
  module.options.filters.get(filter.name.text)?.exported;

export const isBuiltinFilter = (node: NodeOfKind<"filter">, frame: Frame, name: string): boolean =>
  builtinFilterOf(node, frame) === name;

/** The same, if it has no arguments. */
export function bareFilterOf(node: NodeOfKind<"filter">, frame: Frame): string | undefined {
  const { args } = node.filter;
  return !args.positional.length && isPositional(args) ? builtinFilterOf(node, frame) : undefined;
}

export const isProbe = (test: string, { module }: Frame): boolean =>
  PROBES.has(module.options.tests.get(test)?.exported ?? "");

/** A direct call; nothing for one of the user's own, or if its arguments cannot be placed now. */
export function emitBuiltin(
  kind: "filter" | "test",
  name: Word,
  args: EvaluatedArguments,
  frame: Frame,
): Code | undefined {
  const builtin = frame.module.options[`${kind}s`].get(name.text);
  const placed = builtin?.exported ? place(builtin, args) : undefined;
  if (!builtin?.exported || !placed) return undefined;
  const [value, other] = placed;
  const operator = OPERATORS.get(builtin.exported);
  if (operator) return compared(value, operator, other, name, frame);
  if (hasNativeTwin(builtin.exported) && isSure(value.type, "str")) return nativeCall(value, builtin.exported);
  if (builtin.exported === "length" && isSure(value.type, "list"))
    return atom(`${operand(value, LEVEL.atom)}.length`, SURE_COUNT);
  const type = kind === "test" ? SURE_BOOL : undefined;
  if (factsOf(kind, name.text)?.infallible) return operation(frame, builtin.exported, trimmed(placed), undefined, type);
  const head = [...(builtin.env ? ["env"] : []), positionOf(name, frame)];
  return mappedCall(frame, frame.module.runtime(builtin.exported), [...head, ...trimmed(placed)], name, type);
}

function emitNamed(kind: "filter" | "test", name: Word, args: EvaluatedArguments, frame: Frame): Code {
  const { module } = frame;
  if (!module.options[`${kind}s`].has(name.text)) module.reportUnknown(kind, name, frame.conditional);
  const direct = emitBuiltin(kind, name, args, frame);
  if (direct) return direct;
  const target = operation(frame, "findCallable", ["env", stringLiteral(kind), stringLiteral(name.text)], name);
  return operation(frame, "call", ["env", target, ...gathered(args, name, frame)], name);
}

/** A filter on a value that has its code already. */
export function applyFilter(value: EmittedArgument, filter: FilterCall, frame: Frame): Code {
  const args = evaluate(filter.args, frame, (node, key) => emitPathArgument(node, key, filter, value.code.type, frame));
  return emitNamed("filter", filter.name, withFirst(value, args), frame);
}

/** `[a, b] | min`, with no list. */
function emitExtreme(node: NodeOfKind<"filter">, frame: Frame): Code | undefined {
  const { value, filter } = node;
  const name = bareFilterOf(node, frame);
  const isPair = (value.kind === "list" || value.kind === "tuple") && value.items.length === 2;
  if (!isPair || (name !== "min" && name !== "max")) return undefined;
  const items = value.items.map((item) => emitExpression(item, frame));
  return operation(frame, name === "min" ? "lesser" : "larger", ["env", ...items], filter.name);
}

function emitDefault(node: NodeOfKind<"filter">, frame: Frame): Code | undefined {
  const { args } = node.filter;
  if (!isBuiltinFilter(node, frame, "orDefault") || !isPositional(args) || args.positional.length > 1) return undefined;
  const [fallback] = args.positional;
  return operation(frame, "orElse", [emitProbe(node.value, frame), fallback ? emitExpression(fallback, frame) : '""']);
}

export function emitFilter(node: NodeOfKind<"filter">, frame: Frame): Code {
  const formatted = formatPieces(node, frame);
  if (formatted) return joinPieces(formatted);
  const special = emitDefault(node, frame) ?? emitExtreme(node, frame) ?? emitItemStep(node, frame);
  if (special) return special;
  const { value, filter } = node;
  const consumes = CONSUMERS.has(builtinFilterOf(node, frame) ?? "");
  const gathers = consumes ? emitItems(value, filter.name, frame) : undefined;
  // Those items are a new list already.
  if (gathers && bareFilterOf(node, frame) === "list") return gathers;
  return applyFilter({ node: value, code: gathers ?? emitExpression(value, frame) }, filter, frame);
}

export function emitTest({ value, name, args }: NodeOfKind<"test">, frame: Frame): Code {
  const code = isProbe(name.text, frame) ? emitProbe(value, frame) : emitExpression(value, frame);
  return emitNamed("test", name, withFirst({ node: value, code }, evaluate(args, frame)), frame);
}

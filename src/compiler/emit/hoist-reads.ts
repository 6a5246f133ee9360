// Where an expression works on several attributes, each is first read into a variable, so that the rest reads plainly.
import { argumentValues, type Expression } from "../../../grammar/parse-template.js";
import { isUntyped } from "../type-text.js";
import { isRead } from "./emit-access.js";
import { emitExpression } from "./emit-expressions.js";
import { builtinFilterOf } from "./emit-filters.js";
import { type Code, stable } from "./expression-code.js";
import type { Frame } from "./frame.js";

const FEWEST = 3;

/** The parts that are always evaluated, in their order, and whose full value is wanted. */
function operandsOf(node: Expression, frame: Frame): readonly Expression[] | undefined {
  switch (node.kind) {
    case "name":
    case "string":
    case "int":
    case "float":
    case "constant":
      return [];
    case "binary":
      return [node.left, node.right];
    case "unary":
      return [node.operand];
    case "concat":
      return node.parts;
    case "list":
    case "tuple":
      return node.items;
    case "compare":
      return node.comparisons.length === 1 ? [node.left, node.comparisons[0].right] : undefined;
    case "call":
      return [node.callee.kind === "attribute" ? node.callee.object : node.callee, ...argumentValues(node.args)];
    case "filter":
      return builtinFilterOf(node, frame) === "orDefault"
        ? undefined
        : [node.value, ...argumentValues(node.filter.args)];
    default:
      return undefined;
  }
}

/** Adds the reads that come before anything that could change what they find. False once that has been reached. */
function findReads(node: Expression, frame: Frame, reads: Expression[]): boolean {
  if (isRead(node, frame)) {
    reads.push(node);
    return true;
  }
  const operands = operandsOf(node, frame);
  if (!operands?.every((operand) => findReads(operand, frame, reads))) return false;
  return node.kind === "filter" ? builtinFilterOf(node, frame) !== undefined : node.kind !== "call";
}

/** The reads of an expression that are worth a variable each. */
export function readsToHoist(node: Expression, frame: Frame): Expression[] {
  const reads: Expression[] = [];
  findReads(node, frame, reads);
  return reads.length >= FEWEST ? reads : [];
}

/** `field.lsb` gives `fieldLsb`. */
function nameFor(source: string): string {
  const [first, ...rest] = source.match(/[^\W\d]\w*/g) ?? ["value"];
  return first + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

function declareRead(node: Expression, source: string, frame: Frame): Code {
  const { module, types, code } = frame;
  const { text, type } = emitExpression(node, frame);
  const id = module.fresh(nameFor(source));
  code.line(`const ${id}${types.annotation(type, id)} = ${text};`);
  return stable(id, type, isUntyped(type) ? undefined : type);
}

/** Declares those variables, and then has the expression written. */
export function withReadsHoisted<T>(reads: readonly Expression[], frame: Frame, write: () => T): T {
  const { hoisted, unit } = frame.module;
  const bySource = new Map<string, Code>();
  for (const node of reads) {
    const source = unit.template.text.slice(node.start, node.end);
    const variable = bySource.get(source) ?? declareRead(node, source, frame);
    bySource.set(source, variable);
    hoisted.set(node, variable);
  }
  const result = write();
  for (const node of reads) hoisted.delete(node);
  return result;
}

/** The code for the expression of a statement, which is about to be written. */
export function emitLeading<T>(node: Expression, frame: Frame, emit: (node: Expression, frame: Frame) => T): T {
  return withReadsHoisted(readsToHoist(node, frame), frame, () => emit(node, frame));
}

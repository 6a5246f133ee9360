// A format that is written out becomes its fixed texts, and a step for each value.

import type { Call, Expression } from "../../../grammar/parse-template.js";
import { type BraceField, braceParts } from "../../../runtime/jinja/format/braces.js";
import { type Directive, percentParts, standsAlone } from "../../../runtime/jinja/format/percent.js";
import { parsedFormat } from "../infer/infer-formats.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { callsOut, contains, mutates } from "../mentions.js";
import { isPositional } from "./emit-arguments.js";
import { emitExpression } from "./emit-expressions.js";
import { isBuiltinFilter } from "./emit-filters.js";
import { type OutputPiece, piecesOfValue, printed } from "./emit-output.js";
import type { Code, CodePlace } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { objectLiteral } from "./source-literals.js";

const STEP_NAMES = new Map([
  ["d", "decimal"],
  ["x", "hex"],
  ["X", "upperHex"],
  ["o", "octal"],
  ["b", "binary"],
  ["f", "fixed"],
]);

interface Options {
  readonly type?: string;
  readonly width?: number | string;
  readonly precision?: number | string;
  readonly fill?: string;
}

/** `maker` is the runtime's function that makes the step, once, from the options. */
function emitStep(maker: string, options: Options, value: Code, site: CodePlace, frame: Frame): OutputPiece {
  const { module } = frame;
  const given = Object.entries(options).filter(([, each]) => each !== undefined && each !== false);
  const literal = objectLiteral(given.map(([key, each]) => [key, JSON.stringify(each)]));
  const numberName = STEP_NAMES.get(options.type ?? "");
  const name = `${numberName ?? "padded"}${options.precision ?? (options.width || "")}`;
  const step = module.constant(name, `/* @__PURE__ */ ${module.runtime(maker)}(${literal})`);
  return { ...placedCall(frame, step, [value], site, SURE_STR), isHarmless: numberName !== undefined && !options.fill };
}

const isBare = ({ flags, width, precision }: Directive): boolean => !flags && !width && precision === undefined;

function percentPiece(directive: Directive, value: Code, site: CodePlace, frame: Frame): OutputPiece {
  if (isBare(directive) && directive.type === "s") return printed(value, "str", site, frame);
  if (isBare(directive) && directive.type === "d" && isSure(value.type, "int")) return value;
  return emitStep("percentStep", directive, value, site, frame);
}

/** Each value is formatted before the next is evaluated, which must not be able to change it. */
function mayChangeEarlier(values: readonly Expression[], { module }: Frame): boolean {
  return contains(values.slice(1), (node) => mutates(node) || (module.unit.mutates && callsOut(node)));
}

/** `mayBeTuple` is for the one value after `%`, which may turn out to hold the values. */
function percentPieces(
  format: string,
  values: readonly Expression[],
  site: CodePlace,
  frame: Frame,
  mayBeTuple = false,
): OutputPiece[] | undefined {
  const parts = parsedFormat(percentParts, format);
  const directives = parts?.filter((part) => typeof part !== "string");
  if (!parts || directives?.length !== values.length || !directives.every(standsAlone)) return undefined;
  if (mayChangeEarlier(values, frame)) return undefined;
  let next = 0;
  return parts.flatMap((part) => {
    if (typeof part === "string") return part;
    const node = values[next++];
    const type = frame.knowledge.typeOf(node);
    const isSingle = !mayBeTuple || isSure(type, "int") || isSure(type, "str");
    if (isSingle && isBare(part) && part.type === "s") return piecesOfValue(node, site, "str", frame);
    const value = emitExpression(node, frame);
    return percentPiece(part, isSingle ? value : operation(frame, "only", [value], site), site, frame);
  });
}

const isSimple = ({ steps, conversion, spec }: BraceField): boolean =>
  !steps.length && !conversion && typeof spec !== "string";

/** The argument of each field; nothing unless the fields take them all, each once and in order. */
function valuesOf(fields: readonly BraceField[], { args }: Call): Expression[] | undefined {
  const values = [...args.positional, ...args.named.map(({ value }) => value)];
  const isAutomatic = fields[0]?.source === "";
  const sources = [
    ...args.positional.map((_, at) => (isAutomatic ? "" : at)),
    ...args.named.map(({ name }) => name.text),
  ];
  const isInOrder = fields.length === values.length && fields.every(({ source }, at) => source === sources[at]);
  return isInOrder && !args.spread && !args.namedSpread ? values : undefined;
}

function bracePieces(format: string, node: Call, site: CodePlace, frame: Frame): OutputPiece[] | undefined {
  const parts = parsedFormat(braceParts, format);
  const fields = parts?.filter((part) => typeof part !== "string");
  const values = fields?.every(isSimple) && valuesOf(fields, node);
  if (!parts || !values || mayChangeEarlier(values, frame)) return undefined;
  let next = 0;
  return parts.flatMap((part) => {
    if (typeof part === "string") return part;
    const value = values[next++];
    if (typeof part.spec !== "object") return piecesOfValue(value, site, "str", frame);
    return emitStep("braceStep", part.spec, emitExpression(value, frame), site, frame);
  });
}

/** The plain text of `"..." % values`, `"..." | format(values)` or `"...".format(values)`; nothing for anything else. */
export function formatPieces(node: Expression, frame: Frame): OutputPiece[] | undefined {
  if (node.kind === "binary" && node.operator === "%" && node.left.kind === "string") {
    const { right } = node;
    const site = { start: node.at };
    if (right.kind === "tuple") return percentPieces(node.left.value, right.items, site, frame);
    return percentPieces(node.left.value, [right], site, frame, true);
  }
  if (node.kind === "filter" && node.value.kind === "string" && isBuiltinFilter(node, frame, "format")) {
    const { args, name } = node.filter;
    return isPositional(args) ? percentPieces(node.value.value, args.positional, name, frame) : undefined;
  }
  if (node.kind !== "call" || node.callee.kind !== "attribute") return undefined;
  const { object, name } = node.callee;
  return object.kind === "string" && name.text === "format" ? bracePieces(object.value, node, name, frame) : undefined;
}

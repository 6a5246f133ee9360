// Calls of the built-in globals. Each function asks once, on entry, whether a caller has hidden one.
import type { Call, Expression } from "../../../grammar/parse-template.js";
import type { Builtin } from "../compiler-types.js";
import { type Binding, isInput } from "../scopes.js";
import { type EvaluatedArguments, gathered, isPositional, place, trimmed } from "./emit-arguments.js";
import { emitExpression } from "./emit-expressions.js";
import { atom, type Code } from "./expression-code.js";
import { type Frame, mappedCall, operation, positionOf } from "./frame.js";
import { stringLiteral } from "./source-literals.js";

/** In place of a number of unnamed arguments, for a call that has no named ones. */
const ALL = -1;

/** The built-in that a variable is, unless a caller hides it. */
export function builtinGlobal(binding: Binding, { module }: Frame): Builtin | undefined {
  if (!isInput(binding) || module.unit.declared.has(binding.name)) return undefined;
  const builtin = module.options.globals.get(binding.name);
  return builtin?.exported ? builtin : undefined;
}

/** The variable that holds the function to call. */
function calleeFor(binding: Binding, unnamed: number, { module }: Frame): string {
  const callees = module.callees.get(binding) ?? new Map<number, string>();
  const id = callees.get(unnamed) ?? (callees.size ? module.fresh(binding.name) : binding.id);
  module.callees.set(binding, callees.set(unnamed, id));
  return id;
}

export function declareCallees(binding: Binding, frame: Frame): void {
  const { module, code } = frame;
  for (const [unnamed, id] of module.callees.get(binding) ?? []) {
    const builtin = module.runtime(builtinGlobal(binding, frame)?.exported as string);
    const args = ["env", stringLiteral(binding.name), builtin, ...(unnamed === ALL ? [] : [`${unnamed}`])];
    code.line(`const ${id} = ${operation(frame, "globalOr", args).text};`);
  }
}

/** Once every parameter has its argument, all that follows `**` is for `kwargs`. */
function placeWithSpread(builtin: Builtin, args: EvaluatedArguments, node: Call, frame: Frame): Code[] | undefined {
  if (!builtin.kwargs || args.spread || args.positional.length !== builtin.parameters.length) return undefined;
  const [, kwargs] = gathered(args, node, frame);
  return [...args.positional.map(({ code }) => code), atom(kwargs)];
}

/** Nothing if the callee may be anything else, or its arguments cannot be placed now. */
export function emitGlobal(node: Call, args: EvaluatedArguments, env: string, frame: Frame): Code | undefined {
  const binding = node.callee.kind === "name" ? frame.module.binding(node.callee) : undefined;
  const builtin = binding && builtinGlobal(binding, frame);
  if (!builtin) return undefined;
  const placed = args.namedSpread ? placeWithSpread(builtin, args, node, frame) : place(builtin, args);
  if (!placed) return undefined;
  const namesParameter = args.named.some(([name]) => builtin.parameters.includes(name));
  const callee = calleeFor(binding, namesParameter ? args.positional.length : ALL, frame);
  return mappedCall(frame, callee, [...(builtin.env ? [env] : []), positionOf(node, frame), ...trimmed(placed)], node);
}

/** What a loop goes through in place of a `range(...)`; nothing for any other expression. */
export function emitSteps(node: Expression, frame: Frame): Code | undefined {
  if (node.kind !== "call" || node.callee.kind !== "name" || !isPositional(node.args)) return undefined;
  const binding = frame.module.binding(node.callee);
  const { positional } = node.args;
  if (builtinGlobal(binding, frame)?.exported !== "range" || positional.length < 1 || positional.length > 3)
    return undefined;
  const bounds = positional.map((each) => emitExpression(each, frame));
  return mappedCall(
    frame,
    frame.module.runtime("stepsOf"),
    [calleeFor(binding, ALL, frame), positionOf(node, frame), ...bounds],
    node,
  );
}

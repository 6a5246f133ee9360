// A call's arguments: in the callee's own order where that is known, and otherwise as a list and an object.
import type { AnyNode, Arguments, Expression } from "../../../grammar/parse-template.js";
import type { Builtin } from "../compiler-types.js";
import { contains } from "../mentions.js";
import { emitExpression } from "./emit-expressions.js";
import { atom, type Code, type CodePlace, listText } from "./expression-code.js";
import { type Frame, operation } from "./frame.js";
import { objectLiteral } from "./source-literals.js";

export type CalleeSignature = Builtin & { readonly caller?: boolean };

export interface EmittedArgument {
  readonly code: Code;
  /** Left out where the emitter has made the value. */
  readonly node?: Expression;
}

export interface EvaluatedArguments {
  readonly positional: readonly EmittedArgument[];
  readonly named: readonly (readonly [string, EmittedArgument])[];
  readonly spread?: Code;
  readonly namedSpread?: Code;
}

const LEFT_OUT = atom("undefined");

/** `emit` may give the code for an argument, by its place or name, in place of its usual one. */
export function evaluate(
  args: Arguments,
  frame: Frame,
  emit?: (node: Expression, key: number | string) => Code | undefined,
): EvaluatedArguments {
  const argument = (node: Expression, key: number | string): EmittedArgument => ({
    node,
    code: emit?.(node, key) ?? emitExpression(node, frame),
  });
  return {
    positional: args.positional.map(argument),
    named: args.named.map(({ name, value }) => [name.text, argument(value, name.text)]),
    spread: args.spread && emitExpression(args.spread, frame),
    namedSpread: args.namedSpread && emitExpression(args.namedSpread, frame),
  };
}

export const withFirst = (first: EmittedArgument, args: EvaluatedArguments): EvaluatedArguments => ({
  ...args,
  positional: [first, ...args.positional],
});

/** With the body of a `call` block. */
export function withCaller(args: EvaluatedArguments, caller: Code | undefined): EvaluatedArguments {
  if (!caller) return args;
  return { ...args, named: [...args.named.filter(([name]) => name !== "caller"), ["caller", { code: caller }]] };
}

export const isPositional = ({ named, spread, namedSpread }: Arguments): boolean =>
  !named.length && !spread && !namedSpread;

/** A filter may take items from a generator. */
const hasEffect = ({ kind }: AnyNode): boolean => kind === "call" || kind === "filter";

/** True if the arguments give the same in their new order: none has an effect, or all that could see one keep theirs. */
function keepsOrder(written: readonly EmittedArgument[], placed: readonly (EmittedArgument | undefined)[]): boolean {
  const busy = written.filter(({ code }) => !code.isStable);
  const isSame = placed.filter((each) => each && !each.code.isStable).every((each, index) => each === busy[index]);
  return isSame || !busy.some(({ node }) => node && contains([node], hasEffect));
}

/** The arguments in the function's own order; nothing if that must wait for rendering, as a mistake in them does. */
export function place(
  signature: CalleeSignature,
  { positional, named, spread, namedSpread }: EvaluatedArguments,
): Code[] | undefined {
  const count = signature.parameters.length;
  if (spread || namedSpread || (positional.length > count && !signature.varargs)) return undefined;
  const placed: (EmittedArgument | undefined)[] = signature.parameters.map((_, index) => positional[index]);
  const others: (readonly [string, EmittedArgument])[] = [];
  let caller: EmittedArgument | undefined;
  for (const [name, argument] of named) {
    const index = signature.parameters.indexOf(name);
    if (signature.aliases && Object.hasOwn(signature.aliases, name) && positional.length < count) return undefined;
    if (index >= positional.length) placed[index] = argument;
    else if (name === "caller" && signature.caller) caller = argument;
    else if (signature.kwargs) others.push([name, argument]);
    else return undefined;
  }
  if (placed.slice(0, signature.required ?? 0).includes(undefined)) return undefined;
  const varargs = positional.slice(count);
  const written = [...positional, ...named.map(([, argument]) => argument)];
  if (!keepsOrder(written, [...placed, caller, ...others.map(([, argument]) => argument), ...varargs]))
    return undefined;

  if (signature.caller) placed.push(caller);
  if (signature.kwargs) placed.push({ code: atom(namedText(others)) });
  return [...placed, ...varargs].map((argument) => argument?.code ?? LEFT_OUT);
}

/** Without those at the end that are left out. */
export const trimmed = (args: readonly Code[]): Code[] =>
  args.slice(0, args.findLastIndex((code) => code !== LEFT_OUT) + 1);

const namedText = (named: EvaluatedArguments["named"]): string =>
  objectLiteral(named.map(([name, { code }]) => [name, code.text]));

/** The `args` and `kwargs` of a call through the runtime. */
export function gathered(
  { positional, named, spread, namedSpread }: EvaluatedArguments,
  site: CodePlace,
  frame: Frame,
): [string, string] {
  const items = positional.map(({ code }) => code.text);
  if (spread) items.push(`...${operation(frame, "itemsOf", [spread], site).text}`);
  if (namedSpread) return [listText(items), operation(frame, "withSpread", [namedText(named), namedSpread], site).text];
  return [listText(items), named.length ? namedText(named) : "undefined"];
}

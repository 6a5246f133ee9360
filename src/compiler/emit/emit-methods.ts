// `value.name(...)`.
import type { Attribute, Call, Expression, Word } from "../../../grammar/parse-template.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { directMethodName, METHOD_OWNERS } from "./direct-methods.js";
import { type EvaluatedArguments, evaluate, gathered, isPositional, withCaller } from "./emit-arguments.js";
import { emitExpression } from "./emit-expressions.js";
import { atom, type Code, LEVEL, operand } from "./expression-code.js";
import { type Frame, mappedCall, operation, positionOf } from "./frame.js";
import { stringLiteral } from "./source-literals.js";

/** The methods and filters that JavaScript's strings have too. */
const NATIVE = new Map([
  ["upper", "toUpperCase"],
  ["lower", "toLowerCase"],
]);

export const hasNativeTwin = (name: string): boolean => NATIVE.has(name);

/** One of those, on a value that is sure to be a string. */
export const nativeCall = (text: Code, name: string): Code =>
  atom(`${operand(text, LEVEL.atom)}.${NATIVE.get(name)}()`, SURE_STR);

/** The runtime's function for the method of the likeliest receiver; nothing if none takes these arguments. */
export function directMethod({ args }: Call, name: string, kind?: string): string | undefined {
  if (!isPositional(args)) return undefined;
  const count = args.positional.length + 1;
  const owners = kind && METHOD_OWNERS.includes(kind) ? [kind, ...METHOD_OWNERS] : METHOD_OWNERS;
  for (const owner of owners) {
    const signature = signatureOf(BUILTINS.methods.get(`${owner}.${name}`) ?? {});
    const fits =
      signature && count >= (signature.required ?? 0) && (signature.varargs || count <= signature.parameters.length);
    if (fits) return directMethodName(owner, name, signature);
  }
  return undefined;
}

export function emitInvoke(self: Code, name: Word, args: EvaluatedArguments, frame: Frame): Code {
  return operation(frame, "invoke", ["env", self, stringLiteral(name.text), ...gathered(args, name, frame)], name);
}

export function emitMethodCall(node: Call, { object, name }: Attribute, caller: Code | undefined, frame: Frame): Code {
  const self = emitExpression(object, frame);
  const args = withCaller(evaluate(node.args, frame), caller);
  const direct = caller ? undefined : directMethod(node, name.text, self.type.kind);
  if (!direct) return emitInvoke(self, name, args, frame);
  if (isSure(self.type, "str") && hasNativeTwin(name.text)) return nativeCall(self, name.text);
  const given = args.positional.map(({ code }) => code);
  return mappedCall(frame, frame.module.runtime(direct), ["env", positionOf(name, frame), self, ...given], name);
}

/** What a loop that takes each pair apart goes through in place of `x.items()`; nothing for any other expression. */
export function emitPairs(node: Expression, frame: Frame): Code | undefined {
  if (node.kind !== "call" || node.callee.kind !== "attribute" || node.callee.name.text !== "items") return undefined;
  if (!isPositional(node.args) || node.args.positional.length) return undefined;
  const { object, name } = node.callee;
  return operation(frame, "pairsOf", ["env", emitExpression(object, frame)], name);
}

// Calls. Where the target is known, its arguments are placed now and it is called directly.

import type { Call, Expression } from "../../../grammar/parse-template.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { isConstant } from "../scopes.js";
import { type EvaluatedArguments, evaluate, gathered, isPositional, withCaller } from "./emit-arguments.js";
import { emitExpression } from "./emit-expressions.js";
import { formatPieces } from "./emit-formats.js";
import { emitGlobal } from "./emit-globals.js";
import { emitLinkedCall, mayLinkMember } from "./emit-links.js";
import { counterOf, emitCycle, emitDescent } from "./emit-loop-variable.js";
import { emitMacroCall } from "./emit-macros.js";
import { emitInvoke, emitMethodCall } from "./emit-methods.js";
import { joinPieces, type Printer, printed } from "./emit-output.js";
import { environmentWithLocals, variableCode } from "./emit-variables.js";
import { atom, type Code, type CodePlace } from "./expression-code.js";
import { drainOutput, type Frame, operation } from "./frame.js";
import { stringLiteral } from "./source-literals.js";

interface CallUse {
  /** The body of a `call` block. */
  readonly caller?: Code;
  /** The result is printed by this, at `site`. */
  readonly printer?: Printer;
  readonly site?: CodePlace;
  /** It is a section whose text is written next, and so may stream. */
  readonly lends?: boolean;
}

/** `module.name`, where the module is sure to be an imported template. */
function emitExport(callee: Expression, frame: Frame): Code | undefined {
  if (callee.kind !== "attribute" || callee.object.kind !== "name") return undefined;
  const binding = frame.module.binding(callee.object);
  if (!isConstant(binding) || binding.stores[0].kind !== "import") return undefined;
  return operation(frame, "exportOf", ["env", binding.id, stringLiteral(callee.name.text)], callee.name);
}

/** The text of a printed `super()`. */
function emitSuper(node: Call, { printer, caller }: CallUse, frame: Frame): Code | undefined {
  const { callee, args } = node;
  if (!frame.block || !printer || printer === "htmlPart" || caller || args.positional.length || !isPositional(args))
    return undefined;
  const binding = callee.kind === "name" ? frame.module.binding(callee) : undefined;
  if (binding !== frame.block.parent || binding?.stores.length !== 0) return undefined;
  return operation(
    frame,
    "superText",
    ["env", stringLiteral(frame.block.name), `${printer === "html"}`],
    node,
    SURE_STR,
  );
}

/** A template's own text, which is safe under `autoescape`. */
function asOutput(text: Code, use: CallUse, node: Call, frame: Frame): Code {
  if (use.printer && (frame.escaping || use.printer === "str")) return text;
  return finished(
    frame.escaping ? atom(`new ${frame.module.runtime("Markup")}(${text.text})`) : text,
    use,
    node,
    frame,
  );
}

function finished(value: Code, { printer, site }: CallUse, node: Call, frame: Frame): Code {
  if (!printer) return value;
  const type = value.type.trust === "sure" ? value.type : frame.knowledge.typeOf(node);
  return printed({ ...value, type }, printer, site ?? node, frame);
}

function emitDynamicCall(
  node: Call,
  env: string,
  target: Code,
  args: EvaluatedArguments,
  use: CallUse,
  frame: Frame,
): Code {
  const site = node.callee.kind === "attribute" ? node.callee.name : node;
  const all = [env, target, ...gathered(args, site, frame)];
  const { printer } = use;
  // A macro of this template gives plain text here, whatever its caller's setting.
  const givesText = printer === "str" || (!printer && isSure(frame.knowledge.typeOf(node), "str"));
  if (givesText || printer === "html")
    return operation(frame, givesText ? "callText" : "callHtml", all, site, SURE_STR);
  const result = operation(frame, "call", all, site);
  return printer ? printed(result, printer, use.site ?? node, frame) : result;
}

function environmentFor(node: Call, { lends }: CallUse, frame: Frame): string {
  const env = environmentWithLocals(node, frame);
  if (!lends) return env;
  drainOutput(frame);
  return operation(frame, "lending", [env]).text;
}

function emitOnValue(node: Call, use: CallUse, frame: Frame): Code | undefined {
  const { callee } = node;
  if (callee.kind !== "attribute") return undefined;
  const counter = counterOf(callee.object, frame);
  if (counter) return callee.name.text === "cycle" ? emitCycle(node, counter, frame) : undefined;
  const formatted = use.caller ? undefined : formatPieces(node, frame);
  return formatted ? joinPieces(formatted) : emitMethodCall(node, callee, use.caller, frame);
}

/** The call's value or, given a printer, what it prints. */
export function emitCall(node: Call, frame: Frame, use: CallUse = {}): Code {
  const { callee } = node;
  const exported = emitExport(callee, frame);
  const onValue = exported || mayLinkMember(node, frame) ? undefined : emitOnValue(node, use, frame);
  if (onValue) return finished(onValue, use, node, frame);
  const descent = emitDescent(node, frame);
  if (descent) return asOutput(descent, use, node, frame);
  const inherited = emitSuper(node, use, frame);
  if (inherited) return inherited;

  const args = withCaller(evaluate(node.args, frame), use.caller);
  const ofMacro = emitMacroCall(node, args, frame);
  if (ofMacro) return asOutput(ofMacro, use, node, frame);
  const linked = emitLinkedCall(node, args, use.printer, frame);
  if (linked) return linked;
  if (callee.kind === "attribute" && !exported)
    return finished(emitInvoke(emitExpression(callee.object, frame), callee.name, args, frame), use, node, frame);
  const env = environmentFor(node, use, frame);
  const ofGlobal = emitGlobal(node, args, env, frame);
  if (ofGlobal) return finished(ofGlobal, use, node, frame);
  const target =
    exported ??
    (callee.kind === "name" ? variableCode(frame.module.binding(callee), frame) : emitExpression(callee, frame));
  return emitDynamicCall(node, env, target, args, use, frame);
}

// Calls, filters and tests. Where the target is known, its arguments are placed now and it is called directly.
import type {
  Arguments,
  Call,
  CallBlock,
  Expression,
  FilterCall,
  Kind,
  Macro,
  Word,
} from "../../../grammar/parse-template.js";
import type { Builtin } from "../compiler-types.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { MACRO_EXTRAS } from "../resolve.js";
import { macroOf } from "../scopes.js";
import { counterOf } from "./emit-access.js";
import { emitExpression } from "./emit-expressions.js";
import { environmentWithLocals } from "./emit-variables.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";
import {
  allQuiet,
  type Code,
  type Frame,
  lentEnvironment,
  listed,
  locatedCall,
  type ModuleWriter,
  operation,
  quiet,
} from "./writer.js";

type Signature = Builtin & { readonly caller?: boolean };

interface Evaluated {
  readonly positional: readonly Code[];
  readonly named: readonly (readonly [string, Code])[];
  readonly spread?: Code;
  readonly namedSpread?: Code;
}

function evaluate(args: Arguments, frame: Frame, first?: Code, caller?: string): Evaluated {
  const emit = (value: Expression): Code => emitExpression(value, frame);
  const positional = args.positional.map(emit);
  const named = args.named.map(({ name, value }) => [name.text, emit(value)] as const);
  return {
    positional: first ? [first, ...positional] : positional,
    named: caller ? [...named.filter(([name]) => name !== "caller"), ["caller", quiet(caller)]] : named,
    spread: args.spread && emit(args.spread),
    namedSpread: args.namedSpread && emit(args.namedSpread),
  };
}

export function macroSignature(node: Macro | CallBlock, module: ModuleWriter): Signature {
  const parameters = node.parameters.map(({ name }) => name.name);
  const { bindings } = module.scope(node.body);
  const extras = MACRO_EXTRAS.filter(
    (name) => bindings.get(name)?.initial === "parameter" && !parameters.includes(name),
  );
  const name = node.kind === "macro" ? node.name.name : "caller";
  return { name, parameters, ...Object.fromEntries(extras.map((extra) => [extra, true])) };
}

/** The order of evaluation matters only between arguments that do something. */
function keepsOrder(written: readonly Code[], placed: readonly (Code | undefined)[]): boolean {
  const busy = written.filter((code) => !code.quiet);
  return placed.filter((code) => code && !code.quiet).every((code, index) => code === busy[index]);
}

/** The arguments in the function's own order; nothing if that must wait for rendering, as a mistake in them does. */
function place(signature: Signature, { positional, named, spread, namedSpread }: Evaluated): Code[] | undefined {
  const count = signature.parameters.length;
  if (spread || namedSpread || (positional.length > count && !signature.varargs)) return undefined;
  const placed: (Code | undefined)[] = signature.parameters.map((_, index) => positional[index]);
  const others: (readonly [string, Code])[] = [];
  let caller: Code | undefined;
  for (const [name, code] of named) {
    const index = signature.parameters.indexOf(name);
    if (signature.aliases && Object.hasOwn(signature.aliases, name) && positional.length < count) return undefined;
    if (index >= positional.length) placed[index] = code;
    else if (name === "caller" && signature.caller) caller = code;
    else if (signature.kwargs) others.push([name, code]);
    else return undefined;
  }
  if (placed.slice(0, signature.required ?? 0).includes(undefined)) return undefined;
  const otherCodes = others.map(([, code]) => code);
  const varargs = positional.slice(count);
  const written = [...positional, ...named.map(([, code]) => code)];
  if (!keepsOrder(written, [...placed, caller, ...otherCodes, ...varargs])) return undefined;

  if (signature.env) placed.unshift(quiet("env"));
  if (signature.caller) placed.push(caller);
  if (signature.kwargs) {
    const text = objectLiteral(others.map(([name, code]) => [name, code.text]));
    placed.push({ text, quiet: allQuiet(otherCodes) });
  }
  const all = [...placed, ...varargs];
  const lastGiven = all.findLastIndex(Boolean);
  return all.slice(0, lastGiven + 1).map((code) => code ?? quiet("undefined"));
}

/** The `args` and `kwargs` of a call through the runtime. */
function gathered(
  { positional, named, spread, namedSpread }: Evaluated,
  frame: Frame,
  at: { start: number },
): string[] {
  const rest = spread ? [{ text: `...${operation(frame, "toArray", [spread.text], at)}` }] : [];
  const written = objectLiteral(named.map(([name, code]) => [name, code.text]));
  const kwargs = namedSpread ? operation(frame, "withSpread", [written, namedSpread.text], at) : written;
  return [`[${listed([...positional, ...rest])}]`, kwargs === "{}" ? "undefined" : kwargs];
}

/** `caller` is the variable that holds the body of a `call` block. With `lends`, the result is written next. */
export function emitCall(node: Call, frame: Frame, caller?: string, lends = false): Code {
  const { module } = frame;
  const { callee } = node;
  if (callee.kind === "attribute") {
    const counter = counterOf(callee.object, frame);
    if (counter && callee.name.text === "cycle") {
      const { positional } = evaluate(node.args, frame);
      return { text: `[${listed(positional)}][${counter.index} % ${positional.length}]`, quiet: allQuiet(positional) };
    }
    if (!counter) {
      const target = ["env", emitExpression(callee.object, frame).text, stringLiteral(callee.name.text)];
      const args = gathered(evaluate(node.args, frame, undefined, caller), frame, callee.name);
      return { text: operation(frame, "invoke", [...target, ...args], callee.name) };
    }
  }

  const target = emitExpression(callee, frame);
  const args = evaluate(node.args, frame, undefined, caller);
  const macro = callee.kind === "name" && !module.unit.switchesEscaping ? macroOf(module.binding(callee)) : undefined;
  const placed = macro && place(macroSignature(macro, module), args);
  if (placed) {
    const text = locatedCall(frame, target.text, placed, node);
    return frame.escaping ? { text: `new ${module.runtime("Markup")}(${text})` } : { text, type: SURE_STR };
  }
  const own = environmentWithLocals(node, frame);
  const env = lends ? lentEnvironment(own, frame) : own;
  const text =
    emitGlobal(node, target, args, env, frame) ??
    operation(frame, "call", [env, target.text, ...gathered(args, frame, node)], node);
  return settled(text, node, frame);
}

/** A result that came by the runtime's general call, as what the inference is sure that it is. */
function settled(text: string, node: Expression | undefined, { module }: Frame): Code {
  const type = node && module.knowledge.typeOf(node);
  if (isSure(type, "str")) return { text: `${module.runtime("str")}(${text})` };
  if (isSure(type, "int")) return { text: module.asserted(text, "Int") };
  return { text: isSure(type, "bool") ? module.asserted(text, "boolean") : text };
}

/** Once every parameter has its argument, all that follows `**` is for `kwargs`. */
function placeWithSpread(signature: Signature, args: Evaluated, node: Call, frame: Frame): Code[] | undefined {
  if (!signature.kwargs || args.spread || args.positional.length !== signature.parameters.length) return undefined;
  const [, kwargs] = gathered(args, frame, node);
  const placed = [...args.positional, { text: kwargs }];
  return signature.env ? [quiet("env"), ...placed] : placed;
}

/** A direct call of a built-in global; nothing if the callee may be anything else. */
function emitGlobal(node: Call, target: Code, args: Evaluated, env: string, frame: Frame): string | undefined {
  const { module } = frame;
  const binding = node.callee.kind === "name" ? module.binding(node.callee) : undefined;
  const isGlobal = binding?.initial === "context" && !binding.stores.length && !module.unit.declared.has(binding.name);
  const builtin = isGlobal ? module.options.globals.get(binding.name) : undefined;
  if (!builtin?.exported) return undefined;
  const placed = args.namedSpread ? placeWithSpread(builtin, args, node, frame) : place(builtin, args);
  if (!placed) return undefined;
  const choice = ["env", target.text, module.runtime(builtin.exported), args.positional.length];
  const callee = `${module.runtime("direct")}(${choice.join(", ")})`;
  return locatedCall(frame, callee, builtin.env ? placed.with(0, quiet(env)) : placed, node);
}

function emitNamed(kind: "filter" | "test", name: Word, args: Evaluated, frame: Frame, node?: Expression): Code {
  const { module } = frame;
  const known = module.options[`${kind}s`];
  if (!known.has(name.text)) module.reportUnknown(kind, name, frame.conditional);
  const builtin = known.get(name.text);
  const placed = builtin?.exported ? place(builtin, args) : undefined;
  if (builtin?.exported && placed) {
    return { text: locatedCall(frame, module.runtime(builtin.exported), placed, name) };
  }
  const lookup = [quiet("env"), quiet(stringLiteral(kind)), quiet(stringLiteral(name.text))];
  const target = locatedCall(frame, module.runtime("findCallable"), lookup, name);
  const text = operation(frame, "call", ["env", target, ...gathered(args, frame, name)], name);
  return settled(text, node, frame);
}

/** `node` is left out in a `filter` or `set` block. */
export function emitFilter(value: Code, { name, args }: FilterCall, frame: Frame, node?: Expression): Code {
  return emitNamed("filter", name, evaluate(args, frame, value), frame, node);
}

export function emitTest(node: Kind<"test">, frame: Frame): Code {
  const value = emitExpression(node.value, frame);
  return emitNamed("test", node.name, evaluate(node.args, frame, value), frame, node);
}

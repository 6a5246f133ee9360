// Printed calls of macros that reach a function through a variable: those of other templates, and a template's own
// in its blocks. Each is tested once, where the variable gets its value, and then called directly.
import type { Call, Name } from "../../../grammar/parse-template.js";
import type { MacroOutline } from "../compiler-types.js";
import { SURE_STR } from "../infer/type.js";
import { type Binding, isConstant, isInput } from "../scopes.js";
import { macroOutline } from "../template-outline.js";
import { type EvaluatedArguments, place } from "./emit-arguments.js";
import type { Printer } from "./emit-output.js";
import { variableCode } from "./emit-variables.js";
import { type Code, listText } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { objectLiteral, stringLiteral } from "./source-literals.js";

/** The variable whose one assignment is likely to have given this one its value. */
function originOf(binding: Binding, { module }: Frame): Binding | undefined {
  if (!isInput(binding)) return module.links.has(binding) ? binding : undefined;
  const atTop = module.scope(module.unit.template.body).bindings.get(binding.name);
  return atTop?.stores.length === 1 ? atTop : undefined;
}

function expectedMacro(binding: Binding, member: string | undefined, frame: Frame): MacroOutline | undefined {
  const origin = originOf(binding, frame);
  const store = origin?.stores[0];
  if (store?.kind === "macro") return member === undefined ? macroOutline(store) : undefined;
  if (store?.kind !== (member === undefined ? "from" : "import") || !("template" in store)) return undefined;
  const name =
    store.kind === "from" ? store.names.find(({ target }) => target.name === binding.name)?.name.text : member;
  return frame.module.outline(store.template)?.macros.findLast((macro) => macro.name === name);
}

/** Leaves room, after the import that assigns a variable, for the functions that call its macros. */
export function prepareLinks(target: Name, { module, code }: Frame): void {
  const binding = module.binding(target);
  if (isConstant(binding)) module.links.set(binding, { ids: new Map(), line: code.gap() });
}

const declarationOf = ([value, id]: readonly [string, string]): string => `const ${id} = ${value};`;

/** The same functions, for a variable of the context. */
export function declareLinks(binding: Binding, { module, code }: Frame): void {
  for (const link of module.links.get(binding)?.ids ?? []) code.line(declarationOf(link));
}

function linkedId(binding: Binding, name: string, link: string, frame: Frame): string {
  const { module } = frame;
  const links = module.links.get(binding) ?? { ids: new Map<string, string>() };
  const constant = module.constant(`${name}_LINK`.toUpperCase(), link);
  const value = operation(frame, "linked", ["env", variableCode(binding, frame), constant]).text;
  const id = links.ids.get(value) ?? module.fresh(`${name}Text`);
  links.ids.set(value, id);
  module.links.set(binding, links);
  if (links.line) links.line.text = Array.from(links.ids, declarationOf).join("\n");
  return id;
}

/** What the call prints; nothing if its macro is not known, or its arguments do not fit. */
export function emitLinkedCall(
  node: Call,
  args: EvaluatedArguments,
  printer: Printer | undefined,
  frame: Frame,
): Code | undefined {
  const { callee } = node;
  const variable = callee.kind === "attribute" ? callee.object : callee;
  if (variable.kind !== "name" || !printer || printer === "htmlPart" || frame.module.unit.switchesEscaping)
    return undefined;
  const binding = frame.module.binding(variable);
  const member = callee.kind === "attribute" ? callee.name.text : undefined;
  const macro = expectedMacro(binding, member, frame);
  const placed = macro && place(macro, args);
  if (!placed) return undefined;
  const link: [string, string][] = [["parameters", listText(macro.parameters.map(stringLiteral))]];
  if (member !== undefined) link.unshift(["member", stringLiteral(member)]);
  if (macro.caller) link.push(["caller", "true"]);
  if (args.named.some(([name]) => macro.parameters.includes(name))) link.push(["unnamed", `${args.positional.length}`]);
  if (printer === "html") link.push(["escapes", "true"]);
  const id = linkedId(binding, macro.name, objectLiteral(link), frame);
  return placedCall(frame, id, placed, callee.kind === "attribute" ? callee.name : node, SURE_STR);
}

/** True if a call on this variable's member may be linked. */
export function mayLinkMember({ callee }: Call, frame: Frame): boolean {
  if (callee.kind !== "attribute" || callee.object.kind !== "name") return false;
  return expectedMacro(frame.module.binding(callee.object), callee.name.text, frame) !== undefined;
}

// Declaring, assigning and reading variables.

import type { AnyNode, Name, Target } from "../../../grammar/parse-template.js";
import { type Binding, isConstant, isInput, macroOf, type Scope } from "../scopes.js";
import { isUntyped } from "../type-text.js";
import { builtinGlobal, declareCallees } from "./emit-globals.js";
import { declareLinks } from "./emit-links.js";
import { macroValue } from "./emit-macros.js";
import { atom, type Code, type CodePlace, fallingBack, stable } from "./expression-code.js";
import { type Frame, operation } from "./frame.js";
import { objectLiteral, property, stringLiteral } from "./source-literals.js";

function lookedUp({ name }: Binding, frame: Frame): Code {
  return operation(frame, "variable", ["env", stringLiteral(name)]);
}

function fromContext(binding: Binding, frame: Frame): Code {
  if (binding.name === "__proto__") return lookedUp(binding, frame);
  return fallingBack(operation(frame, "own", [`env.context${property(binding.name)}`]), lookedUp(binding, frame));
}

export function unsetValue({ name, initial }: Binding, frame: Frame): Code {
  return operation(frame, "unset", ["env", stringLiteral(name), ...(initial === "unset" ? ["true"] : [])]);
}

/** A variable, for a call or a test of it. */
export function variableCode(binding: Binding, frame: Frame): Code {
  const { module, knowledge } = frame;
  const alias = module.aliases.get(binding);
  if (alias) return alias;
  const macro = macroOf(binding);
  if (macro) return macroValue(macro, frame);
  // Its own name is that of the function to call.
  if (binding.calls && builtinGlobal(binding, frame)) return lookedUp(binding, frame);
  module.read.add(binding);
  const type = knowledge.typeOfVariable(binding);
  return stable(binding.id, type, isUntyped(type) && !binding.loopUses ? undefined : type);
}

/** A variable, for any use. */
export function variableValue(binding: Binding, frame: Frame): Code {
  const code = variableCode(binding, frame);
  const isCaller = binding.name === "caller" && binding.initial === "parameter";
  return isCaller ? operation(frame, "nameless", [code]) : code;
}

export const keywordFor = (binding: Binding): string =>
  binding.stores.length && !isConstant(binding) ? "let" : "const";

/** True if the variable's value is held to its declared type when it is given. */
export function isHeld(binding: Binding, { knowledge, types }: Frame): boolean {
  return knowledge.isTested(binding) && types.needsTest(knowledge.typeOfVariable(binding));
}

/** `site` is where a fault points if the value breaks the variable's declared type. */
export function declareAs(
  binding: Binding,
  value: Code | undefined,
  frame: Frame,
  site: CodePlace = { start: 0 },
): void {
  const { knowledge, types, code } = frame;
  const type = knowledge.typeOfVariable(binding);
  const held = value && isHeld(binding, frame) ? types.tested(value, type, binding.name, site, frame) : value;
  const head = `${keywordFor(binding)} ${binding.id}${types.annotation(type, binding.name)}`;
  code.line(held ? `${head} = ${held.text};` : `${head};`);
}

/** Reads, once, the context's variables that a function has turned out to use. */
export function declareInputs(scope: Scope, frame: Frame): void {
  for (const binding of scope.inputs.values()) {
    if (frame.module.read.has(binding)) declareAs(binding, fromContext(binding, frame), frame);
  }
  for (const binding of scope.inputs.values()) {
    declareCallees(binding, frame);
    declareLinks(binding, frame);
  }
  for (const [name, id] of frame.handedOn) {
    const quick = operation(frame, "own", [`env.context${property(name)}`]);
    const value = fallingBack(quick, operation(frame, "givenVariable", ["env", stringLiteral(name)]));
    frame.code.line(`const ${id}${frame.module.annotation("unknown")} = ${value.text};`);
  }
}

function initialValue(binding: Binding, frame: Frame): Code | undefined {
  const { initial } = binding;
  if (!binding.readsInitial) return undefined;
  if (typeof initial === "object") return variableValue(initial, frame);
  return initial === "context" ? fromContext(binding, frame) : unsetValue(binding, frame);
}

/** A first assignment that is under no condition is in the same JavaScript block as all that follow. */
function isDeclaredWhereAssigned(binding: Binding): boolean {
  const isFirstStore = binding.initial === "unset" && !binding.readsInitial && binding.stores[0].kind !== "macro";
  return isConstant(binding) || isFirstStore;
}

/** Declares the variables that a scope assigns, other than parameters and those declared where they are assigned. */
export function enterScope(scope: Scope, frame: Frame): void {
  for (const binding of scope.bindings.values()) {
    if (binding.initial === "parameter" || isInput(binding) || isDeclaredWhereAssigned(binding)) continue;
    declareAs(binding, initialValue(binding, frame), frame);
  }
}

/** Passes a top-level variable to blocks and includes and, unless it was imported, to importers. */
export function shareIfTopLevel(binding: Binding, frame: Frame, imported = false): void {
  if (!frame.topLevel) return;
  const args = ["env", stringLiteral(binding.name), variableCode(binding, frame), ...(imported ? ["false"] : [])];
  const condition = frame.module.unit.showsContext ? "" : "if (env.lineage) ";
  frame.code.line(`${condition}${operation(frame, "share", args).text};`);
}

export function assignName(node: Name, value: Code, frame: Frame, imported = false): void {
  const binding = frame.module.binding(node);
  if (isDeclaredWhereAssigned(binding) && binding.firstTarget === node) declareAs(binding, value, frame);
  else frame.code.line(`${binding.id} = ${value.text};`);
  shareIfTopLevel(binding, frame, imported);
}

function assignAttribute(target: Extract<Target, { kind: "namespace" }>, value: Code, frame: Frame): void {
  const variable = variableCode(frame.module.binding(target.namespace), frame);
  const namespace = operation(frame, "asNamespace", [variable], target);
  const name = target.name.text;
  const isInherited = name in Object.prototype;
  if (isInherited) frame.code.line(`${operation(frame, "setOwn", [namespace, stringLiteral(name), value]).text};`);
  else frame.code.line(`${namespace.text}${property(name)} = ${value.text};`);
}

/** Takes a value apart as the target says, and hands each name its part. */
export function destructure(target: Target, value: Code, frame: Frame, give: (name: Name, value: Code) => void): void {
  if (target.kind === "name") give(target, value);
  else if (target.kind === "namespace") assignAttribute(target, value, frame);
  else {
    const { targets } = target;
    const parts = frame.module.fresh(targets.length === 2 ? "pair" : "parts");
    frame.code.line(`const ${parts} = ${operation(frame, "unpack", [value, `${targets.length}`], target).text};`);
    for (const [index, part] of targets.entries()) destructure(part, atom(`${parts}[${index}]`), frame, give);
  }
}

/** Declares the variables of a `for` or `with` in its scope. Of two with one name, the later wins. */
export function declareTargets(pairs: readonly (readonly [Target, Code])[], scope: Scope, frame: Frame): void {
  const values = new Map<string, Code>();
  for (const [target, value] of pairs) destructure(target, value, frame, ({ name }, part) => values.set(name, part));
  for (const [name, value] of values) {
    const [[firstTarget]] = pairs;
    declareAs(scope.bindings.get(name) as Binding, value, frame, firstTarget);
  }
}

function mayBeUnassigned({ initial, readsInitial }: Binding): boolean {
  if (!readsInitial) return false;
  return typeof initial === "object" ? mayBeUnassigned(initial) : initial === "unset";
}

/** A variable of the context that is read on entry, only to be handed on; nothing if it may change before then. */
function handedOn(name: string, { module, handedOn }: Frame): string | undefined {
  const isAssigned = module.scope(module.unit.template.body).bindings.get(name)?.stores.length;
  if (isAssigned || name === "__proto__") return undefined;
  const id = handedOn.get(name) ?? module.fresh(`${name}Given`);
  handedOn.set(name, id);
  return id;
}

/**
 * The local variables that a statement passes on, as an object; nothing for `without context`. With them go the
 * context's variables that are `wanted`, which spares the other template a search.
 */
export function passedLocals(node: AnyNode, frame: Frame, wanted: readonly string[] = []): Code | undefined {
  const locals = frame.module.resolution.passedLocals.get(node);
  if (!locals) return undefined;
  const entries = new Map(locals.map((binding) => [binding.name, variableValue(binding, frame).text]));
  for (const name of wanted) {
    const id = entries.get(name) ?? handedOn(name, frame);
    if (id) entries.set(name, id);
  }
  const object = atom(objectLiteral([...entries]));
  return locals.some(mayBeUnassigned) ? operation(frame, "assignedOnly", [object]) : object;
}

export function environmentWithLocals(node: AnyNode, frame: Frame): string {
  const locals = passedLocals(node, frame);
  return locals ? operation(frame, "withLocals", ["env", locals]).text : "env";
}

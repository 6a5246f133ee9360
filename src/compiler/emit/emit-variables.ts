// Declaring and assigning variables.
import type { AnyNode, Name, Target } from "../../../grammar/parse-template.js";
import { isObjectMember } from "../guarded-names.js";
import type { Type } from "../infer/type.js";
import { type Binding, isConstant, type Scope } from "../scopes.js";
import { objectLiteral, property, stringLiteral } from "./source-literals.js";
import { isAnnotatable } from "./typed.js";
import { type Code, type Frame, operation } from "./writer.js";

function fromContext({ name }: Binding, { module }: Frame): string {
  const full = `${module.runtime("variable")}(env, ${stringLiteral(name)})`;
  return isObjectMember(name) ? full : `env.context${property(name)} ?? ${full}`;
}

/** The code of such a value has its type already. */
const isSimple = ({ kind, trust }: Type): boolean => trust === "sure" && /^(?:str|int|bool)$/.test(kind);

export function unsetValue({ name, initial }: Binding, { module }: Frame): string {
  return `${module.runtime("unset")}(env, ${stringLiteral(name)}${initial === "unset" ? ", true" : ""})`;
}

/** `place` is where a fault points if the value breaks the variable's declared type. */
export function declareAs(binding: Binding, value: string, frame: Frame, place = { start: 0 }): void {
  const { module, types, code } = frame;
  const { id, name } = binding;
  const keyword = binding.stores.length > 0 && !isConstant(binding) ? "let" : "const";
  const type = module.knowledge.typeOfVariable(binding);
  const held = type && module.knowledge.isTested(binding) ? types.tested(value, type, name, place, frame) : value;
  if (!module.typed || !isAnnotatable(type)) {
    code.line(`${keyword} ${id}${module.annotation("Dynamic")} = ${held};`);
    return;
  }
  const typeText = types.text(type, name);
  const hasType = held !== value || (isSimple(type) && binding.initial === "unset");
  if (hasType) {
    code.line(`${keyword} ${id}: ${typeText} = ${held};`);
    return;
  }
  const operand = binding.initial === "context" ? `(${value})` : value;
  code.line(`${keyword} ${id} = ${operand} as ${typeText};`);
}

/** Reads, once, the context variables that a function uses. */
export function declareInputs(scope: Scope, frame: Frame): void {
  for (const binding of scope.inputs.values()) declareAs(binding, fromContext(binding, frame), frame);
}

/** Declares the variables that a scope assigns, other than parameters and those declared where they are assigned. */
export function enterScope(scope: Scope, frame: Frame): void {
  for (const binding of scope.bindings.values()) {
    const { initial, stores } = binding;
    if (initial === "parameter" || stores.length === 0 || isConstant(binding)) continue;
    if (typeof initial === "object") declareAs(binding, initial.id, frame);
    else if (initial === "context") declareAs(binding, fromContext(binding, frame), frame);
    else declareAs(binding, unsetValue(binding, frame), frame);
  }
}

/** Passes a top-level variable to blocks and includes and, unless it was imported, to importers. */
export function shareIfTopLevel({ name, id }: Binding, frame: Frame, imported = false): void {
  if (!frame.topLevel) return;
  frame.code.line(`${frame.module.runtime("share")}(env, ${stringLiteral(name)}, ${id}${imported ? ", false" : ""});`);
}

export function assignName(node: Name, value: Code, frame: Frame, imported = false): void {
  const binding = frame.module.binding(node);
  if (isConstant(binding)) declareAs(binding, value.text, frame);
  else frame.code.line(`${binding.id} = ${value.text};`);
  shareIfTopLevel(binding, frame, imported);
}

/** Takes a value apart as the target says, and hands each name its part. */
export function destructure(target: Target, value: Code, frame: Frame, give: (name: Name, value: Code) => void): void {
  if (target.kind === "name") give(target, value);
  else if (target.kind === "namespace") {
    const args = [frame.module.binding(target.namespace).id, stringLiteral(target.name.text), value.text];
    frame.code.line(`${operation(frame, "setAttribute", args, target)};`);
  } else {
    const parts = frame.module.fresh("parts");
    const unpacked = operation(frame, "unpack", [value.text, `${target.targets.length}`], target);
    frame.code.line(`const ${parts} = ${unpacked};`);
    for (const [index, part] of target.targets.entries())
      destructure(part, { text: `${parts}[${index}]` }, frame, give);
  }
}

/** Declares the variables of a `for` or `with` in its scope. Of two with one name, the later wins. */
export function declareTargets(pairs: readonly (readonly [Target, Code])[], scope: Scope, frame: Frame): void {
  const values = new Map<string, Code>();
  for (const [target, value] of pairs) destructure(target, value, frame, ({ name }, part) => values.set(name, part));
  for (const [name, value] of values) {
    const [[firstTarget]] = pairs;
    declareAs(scope.bindings.get(name) as Binding, value.text, frame, firstTarget);
  }
}

/** The local variables that a statement passes on, as an object; `null` for `without context`. */
export function passedLocals(node: AnyNode, { module }: Frame): string {
  const locals = module.resolution.passedLocals.get(node);
  return locals ? objectLiteral(locals.map(({ name, id }) => [name, id])) : "null";
}

export function environmentWithLocals(node: AnyNode, frame: Frame): string {
  const locals = passedLocals(node, frame);
  return locals === "null" ? "env" : `${frame.module.runtime("withLocals")}(env, ${locals})`;
}

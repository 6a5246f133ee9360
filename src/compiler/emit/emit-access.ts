// Attributes and subscripts: a property read, with the runtime's full lookup behind it for a miss.
import type { Attribute, Expression, Kind } from "../../../grammar/parse-template.js";
import { GUARDED_NAMES } from "../guarded-names.js";
import { emitExpression } from "./emit-expressions.js";
import { optionalProperty, property, stringLiteral } from "./source-literals.js";
import { isAnnotatable } from "./typed.js";
import { type Code, type Counter, type Frame, operation, quiet } from "./writer.js";

/** The attributes of `loop` that a counter can supply. */
export const COUNTED: ReadonlyMap<string, (counter: Counter) => Code> = new Map<string, (counter: Counter) => Code>([
  ["index0", ({ index }) => quiet(index)],
  ["index", ({ index }) => quiet(`(${index} + 1)`)],
  ["first", ({ index }) => quiet(`(${index} < 1)`)],
  ["depth0", () => quiet("0")],
  ["depth", () => quiet("1")],
  ["length", ({ items }) => quiet(`${items}.length`)],
  ["revindex", ({ index, items }) => quiet(`(${items}.length - ${index})`)],
  ["revindex0", ({ index, items }) => quiet(`(${items}.length - ${index} - 1)`)],
  ["last", ({ index, items }) => quiet(`(${index} + 1 >= ${items}.length)`)],
]);

export function counterOf(node: Expression, { module }: Frame): Counter | undefined {
  return node.kind === "name" ? module.counters.get(module.binding(node)) : undefined;
}

/** The runtime's lookup. In Scribble's mode a missing value can be read further, so it cannot fail. */
function lookUp(helper: "attr" | "item", object: Code, key: Code, node: { start: number }, frame: Frame): Code {
  const args = ["env", object.text, key.text];
  if (frame.module.options.undefined !== "scribble") return { text: operation(frame, helper, args, node) };
  return { text: `${frame.module.runtime(helper)}(${args.join(", ")})`, quiet: object.quiet && key.quiet };
}

/** `object.name` by the full lookup alone, which also binds a method to its object. */
export function emitFullAttribute(node: Attribute, frame: Frame): Code {
  if (counterOf(node.object, frame)) return emitAttribute(node, frame);
  return lookUp("attr", emitExpression(node.object, frame), quiet(stringLiteral(node.name.text)), node.name, frame);
}

/** True if the attribute is sure to be a property of its object. */
function isTested(node: Attribute, { module: { knowledge } }: Frame): boolean {
  return knowledge.typeOf(node)?.trust === "sure" && knowledge.typeOf(node.object)?.trust === "sure";
}

export function emitAttribute(node: Attribute, frame: Frame): Code {
  const { module } = frame;
  const counter = counterOf(node.object, frame);
  const counted = counter && COUNTED.get(node.name.text)?.(counter);
  if (counted) return counted;
  if (GUARDED_NAMES.has(node.name.text)) return emitFullAttribute(node, frame);
  if (isTested(node, frame)) {
    const object = emitExpression(node.object, frame);
    return { text: object.text + property(node.name.text), quiet: object.quiet };
  }

  const isStep = (step: Attribute): boolean =>
    !GUARDED_NAMES.has(step.name.text) && !counterOf(step.object, frame) && !isTested(step, frame);
  const steps = [node.name];
  let base = node.object;
  while (base.kind === "attribute" && isStep(base)) {
    steps.unshift(base.name);
    base = base.object;
  }
  const value = emitExpression(base, frame);
  const id = base.kind === "name" ? value.text : frame.code.temporary();
  const isAnnotated = base.kind === "name" && isAnnotatable(value.type);
  const owner = isAnnotated ? module.asserted(id, "Dynamic") : id;
  const fast = owner + steps.map(({ text }) => optionalProperty(text)).join("");
  let full = quiet(id);
  for (const step of steps) full = lookUp("attr", full, quiet(stringLiteral(step.text)), step, frame);
  const setup = id === value.text ? "" : `${id} = ${value.text}, `;
  return { text: `(${setup}${fast} ?? ${full.text})`, quiet: value.quiet && full.quiet };
}

export function emitItem(node: Kind<"item">, frame: Frame): Code {
  return lookUp("item", emitExpression(node.object, frame), emitExpression(node.key, frame), node.key, frame);
}

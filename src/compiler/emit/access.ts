// Attributes and subscripts: a property read, with the runtime's full lookup behind it for a miss.
import type { Attribute, Expression, Kind } from "../../../grammar/index.js";
import { GUARDED_NAMES } from "../guarded-names.js";
import { emitExpression } from "./expressions.js";
import { optionalProperty, stringLiteral } from "./literals.js";
import { type Code, type Counter, type Frame, operation, quiet } from "./writer.js";

/** The attributes of `loop` that a counter can supply. */
export const COUNTED: ReadonlyMap<string, (counter: Counter) => Code> = new Map<string, (counter: Counter) => Code>([
  ["index0", ({ index }) => quiet(index, "int")],
  ["index", ({ index }) => quiet(`(${index} + 1)`, "int")],
  ["first", ({ index }) => quiet(`(${index} < 1)`, "boolean")],
  ["depth0", () => quiet("0", "int")],
  ["depth", () => quiet("1", "int")],
  ["length", ({ items }) => quiet(`${items}.length`, "int")],
  ["revindex", ({ index, items }) => quiet(`(${items}.length - ${index})`, "int")],
  ["revindex0", ({ index, items }) => quiet(`(${items}.length - ${index} - 1)`, "int")],
  ["last", ({ index, items }) => quiet(`(${index} + 1 >= ${items}.length)`, "boolean")],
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

export function emitAttribute(node: Attribute, frame: Frame): Code {
  const counter = counterOf(node.object, frame);
  const counted = counter && COUNTED.get(node.name.text)?.(counter);
  if (counted) return counted;
  if (GUARDED_NAMES.has(node.name.text)) return emitFullAttribute(node, frame);

  const steps = [node.name];
  let base = node.object;
  while (base.kind === "attribute" && !GUARDED_NAMES.has(base.name.text) && !counterOf(base.object, frame)) {
    steps.unshift(base.name);
    base = base.object;
  }
  const value = emitExpression(base, frame);
  const id = base.kind === "name" ? value.text : frame.code.temporary();
  const fast = id + steps.map(({ text }) => optionalProperty(text)).join("");
  const full = steps.reduce(
    (object, step) => lookUp("attr", object, quiet(stringLiteral(step.text)), step, frame),
    quiet(id),
  );
  const setup = id === value.text ? "" : `${id} = ${value.text}, `;
  return { text: `(${setup}${fast} ?? ${full.text})`, quiet: value.quiet && full.quiet };
}

export function emitItem(node: Kind<"item">, frame: Frame): Code {
  return lookUp("item", emitExpression(node.object, frame), emitExpression(node.key, frame), node.key, frame);
}

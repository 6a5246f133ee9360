// What `loop` is in a loop's body: mostly a counter, and only at need an object.

import type { Attribute, Call, Expression } from "../../../grammar/parse-template.js";
import { SURE_BOOL, SURE_COUNT, SURE_STR } from "../infer/type.js";
import { isLiteral } from "../mentions.js";
import { emitExpression } from "./emit-expressions.js";
import { atom, type Code, fallingBack, LEVEL, listText, stable } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { stringLiteral } from "./source-literals.js";
import type { Counter } from "./writer.js";

const sum = (text: string): Code => ({ text, type: SURE_COUNT, level: LEVEL.sum });
const test = (text: string): Code => ({ text, type: SURE_BOOL, level: LEVEL.compare });

/** The attributes that a counter can supply. TypeScript would take `===` to rule other values out. */
const COUNTED = new Map<string, (counter: Counter) => Code>([
  ["index0", ({ index }) => stable(index, SURE_COUNT, SURE_COUNT)],
  ["index", ({ index }) => sum(`${index} + 1`)],
  ["first", ({ index }) => test(`${index} < 1`)],
  ["depth0", ({ recursion }) => atom(recursion?.depth ?? "0", SURE_COUNT)],
  ["depth", ({ recursion }) => (recursion ? sum(`${recursion.depth} + 1`) : atom("1", SURE_COUNT))],
  ["length", ({ items }) => atom(`${items}.length`, SURE_COUNT)],
  ["revindex", ({ index, items }) => sum(`${items}.length - ${index}`)],
  ["revindex0", ({ index, items }) => sum(`${items}.length - ${index} - 1`)],
  ["last", ({ index, items }) => test(`${index} + 1 >= ${items}.length`)],
]);
const NEIGHBOURS = ["previtem", "nextitem"];

export const LOOKING_AHEAD = ["length", "revindex", "revindex0", "last"];

/** True if a use of `loop` needs no object. */
export const isCounted = (use: string): boolean => use === "cycle()" || COUNTED.has(use);

export function counterOf(node: Expression, { module }: Frame): Counter | undefined {
  return node.kind === "name" ? module.counters.get(module.binding(node)) : undefined;
}

/** Nothing if it must be looked up. */
export function emitLoopAttribute({ object, name }: Attribute, frame: Frame): Code | undefined {
  const counter = counterOf(object, frame);
  if (counter) return COUNTED.get(name.text)?.(counter);
  if (!COUNTED.has(name.text) && !NEIGHBOURS.includes(name.text)) return undefined;
  const loop = emitExpression(object, frame);
  const read = stable(`${loop.text}.${name.text}`);
  frame.code.fallible = true;
  // What a null is depends on the mode.
  return COUNTED.has(name.text)
    ? read
    : fallingBack(read, operation(frame, "attr", ["env", loop, stringLiteral(name.text)], name));
}

/** `loop.cycle(...)`. */
export function emitCycle({ args }: Call, { index }: Counter, frame: Frame): Code {
  const list = listText(args.positional.map((each) => emitExpression(each, frame)));
  const choices = args.positional.every(isLiteral) ? frame.module.constant("CYCLE", list) : list;
  return atom(`${choices}[${index} % ${args.positional.length}]`);
}

/** The text of `loop(items)`; nothing for any other call. */
export function emitDescent(node: Call, frame: Frame): Code | undefined {
  const recursion = counterOf(node.callee, frame)?.recursion;
  if (!recursion) return undefined;
  const items = emitExpression(node.args.positional[0], frame);
  return placedCall(frame, recursion.descend, [items, `${recursion.depth} + 1`], node, SURE_STR);
}

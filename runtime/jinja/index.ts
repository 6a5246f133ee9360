// What compiled templates import, beside the filters and tests.
export { attr, item } from "./access.js";
export { renderAlone } from "./alone.js";
export { add, divide, floorDivide, modulo, multiply, negate, positive, power, subtract } from "./arithmetic.js";
export { call, direct, findCallable, invoke, macro, withSpread } from "./calls.js";
export { atLeast, atMost, equals, greater, less, truthy, within } from "./compare.js";
export {
  extend,
  imported,
  importTemplate,
  include,
  renderBlock,
  renderParent,
  selfReference,
  superBlock,
} from "./composition.js";
export type { Absent, Collection, Given, Having, Simple, WellSpelt } from "./context-types.js";
export { declared } from "./declared.js";
export { dictOf } from "./dict.js";
export {
  drain,
  lending,
  located,
  missing,
  noting,
  share,
  spill,
  strInMacro,
  unset,
  variable,
  withLocals,
} from "./environment.js";
export { fillPercent } from "./format/percent.js";
export { Loop, passing } from "./loop.js";
export { setAttribute } from "./namespace.js";
export { pattern } from "./pattern.js";
export type { Template } from "./run.js";
export { each, sliceOf, toArray, unpack } from "./sequence.js";
export { flat, html, joinSafely, str } from "./text.js";
export { type Dynamic, Float, float, type Int, isInt, Markup, NO_ELSE, tuple } from "./values.js";

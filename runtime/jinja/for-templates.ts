// What compiled templates import, beside the filters and tests.

export { add, divide, floorDivide, modulo, multiply, negate, positive, power, subtract } from "./arithmetic.js";
export { atLeast, atMost, equals, greater, less, truthy, within } from "./comparisons.js";
export type { Absent, Collection, Given, Having, Simple, WellSpelt } from "./context-types.js";
export { declared } from "./declared.js";
export { dictOf } from "./dict.js";
export { call, direct, findCallable, invoke, macro, withSpread } from "./dynamic-calls.js";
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
export {
  extend,
  imported,
  importTemplate,
  include,
  renderBlock,
  renderParent,
  selfReference,
  superBlock,
} from "./inheritance.js";
export { each, sliceOf, toArray, unpack } from "./iteration.js";
export { attr, item } from "./lookup.js";
export { Loop, passing } from "./loop.js";
export { setAttribute } from "./namespace.js";
export { pattern } from "./pattern.js";
export { flat, html, joinSafely, str } from "./printing.js";
export { renderAlone } from "./render-alone.js";
export type { Template } from "./render-run.js";
export { type Dynamic, Float, float, type Int, isInt, Markup, NO_ELSE, tuple } from "./values.js";

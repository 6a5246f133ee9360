// What compiled templates import, beside the filters, tests, globals and methods.

export { add, divide, floorDivide, modulo, multiply, negate, positive, power, subtract } from "./arithmetic.js";
export {
  atLeast,
  atMost,
  both,
  equals,
  equalsText,
  greater,
  ifTrue,
  isOneOf,
  less,
  truthy,
  within,
} from "./comparisons.js";
export type * from "./context-types.js";
export { declared } from "./declared.js";
export { dictFrom, dictOf, setOwn } from "./dict.js";
export {
  call,
  callBody,
  callHtml,
  callText,
  findCallable,
  invoke,
  macro,
  nameless,
  pairsOf,
  withSpread,
} from "./dynamic-calls.js";
export { assignedOnly, givenVariable, lending, share, unset, variable, withLocals } from "./environment.js";
export { extended } from "./extensions.js";
export { safe } from "./filters/html-filters.js";
export { mapAll, mapLazily, selectAll, selectLazily } from "./filters/item-steps.js";
export { larger, lesser } from "./filters/order-filters.js";
export { orElse } from "./filters/sequence-filters.js";
export { braceStep } from "./format/formatters.js";
export { only, percentStep } from "./format/percent.js";
export { stepsOf } from "./globals.js";
export { globalOr } from "./hidden-globals.js";
export { exportOf, imported, importTemplate, include, includeIfThere, type TemplateModule } from "./including.js";
export {
  extend,
  renderBlock,
  renderParent,
  requireBlock,
  selfReference,
  superBlock,
  superText,
} from "./inheritance.js";
export { inMacro } from "./inlined.js";
export { each, itemsOf, sliceOf, unpack } from "./iteration.js";
export { by } from "./keys.js";
export { linked } from "./linking.js";
export { attr, item as subscript } from "./lookup.js";
export { Loop, passing } from "./loop.js";
export { asNamespace, type Namespace } from "./namespace.js";
export { drain, joined, spill } from "./output.js";
export { pattern } from "./pattern.js";
export { type At, leaving } from "./placing.js";
export { escapeHtml, html, htmlPart, joinSafely, str } from "./printing.js";
export { asHtml, asText, asTruth, own, peek } from "./quick-reads.js";
export { alone } from "./render-alone.js";
export type { Template } from "./render-run.js";
export type { Text } from "./strings.js";
export { type Dynamic, Float, float, type Int, isInt, Markup, NO_ELSE, type Numeric, tuple } from "./values.js";

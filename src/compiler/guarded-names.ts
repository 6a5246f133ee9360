/**
 * Attribute names that compiled code must not read as `value.name`, since JavaScript would answer with something of
 * its own that is no function. Functions are turned away while rendering.
 */
export const GUARDED_NAMES: ReadonlySet<string> = new Set([
  "__proto__",
  "arguments",
  "caller",
  "length",
  "prototype",
  "size",
]);

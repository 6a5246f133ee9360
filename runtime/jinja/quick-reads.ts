// Compiled code reads `value?.name` itself, where V8 can learn the value's shape, and hands what it found to one of
// these. Each gives nothing unless that is surely the answer, and the full lookup then follows. None accepts a
// function, which may have come from one of JavaScript's prototypes. They are kept short enough for V8 to
// write them out at every call.

import { truthy } from "./comparisons.js";
import type { Environment } from "./environment.js";
import { escapeHtml, str } from "./printing.js";
import { PROTOTYPES_ARE_KNOWN } from "./prototypes.js";
import { type Dynamic, isPlain, Markup, Undefined } from "./values.js";

/** The value. */
function quickOwn(found: unknown): Dynamic {
  return typeof found === "function" ? undefined : found;
}

const ABSENT = new Undefined("jinja", () => "the value is undefined");

/** The value, for a use that does not ask why one is missing. */
function quickPeek(env: Environment, found: unknown, owner: unknown): Dynamic {
  return found === undefined ? absentFrom(env, owner) : quickOwn(found);
}

function absentFrom(env: Environment, owner: unknown): Undefined | undefined {
  return hasOnlyProperties(owner) && !env.run.compat ? ABSENT : undefined;
}

/** True if what JavaScript does not find in it is not there, given that no built-in method has the name. */
function hasOnlyProperties(owner: unknown): boolean {
  if (typeof owner !== "object" || owner === null) return false;
  // One read of a property saves three walks up the prototypes.
  if (owner.constructor === Object) return true;
  return !(owner instanceof Map || owner instanceof Undefined || owner instanceof Promise);
}

/** Its text. */
function quickAsText(found: unknown): string | undefined {
  return typeof found === "string" ? found : otherText(found);
}

function otherText(found: unknown): string | undefined {
  if (Number.isSafeInteger(found)) return `${found}`;
  return typeof found === "number" || found instanceof Markup ? str(found) : undefined;
}

/** Its text under `autoescape`. */
function quickAsHtml(found: unknown): string | undefined {
  return typeof found === "string" ? escapeHtml(found) : otherText(found);
}

/** Its truth. Give `owner` if a missing key is false. */
function quickAsTruth(found: unknown, owner?: unknown): boolean | undefined {
  return typeof found === "boolean" ? found : otherTruth(found, owner);
}

function otherTruth(found: unknown, owner: unknown): boolean | undefined {
  if (found === undefined) return hasOnlyProperties(owner) ? false : undefined;
  if (found === null) return false;
  if (Array.isArray(found)) return found.length > 0;
  return typeof found === "string" || typeof found === "number" || isPlain(found) ? truthy(found) : undefined;
}

const nothing = (): undefined => undefined;

export const own: typeof quickOwn = PROTOTYPES_ARE_KNOWN ? quickOwn : nothing;
export const peek: typeof quickPeek = PROTOTYPES_ARE_KNOWN ? quickPeek : nothing;
export const asText: typeof quickAsText = PROTOTYPES_ARE_KNOWN ? quickAsText : nothing;
export const asHtml: typeof quickAsHtml = PROTOTYPES_ARE_KNOWN ? quickAsHtml : nothing;
export const asTruth: typeof quickAsTruth = PROTOTYPES_ARE_KNOWN ? quickAsTruth : nothing;

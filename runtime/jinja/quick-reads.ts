// Compiled code reads `value?.name` itself, where V8 can learn the value's shape, and hands what it found to one of
// these. Each gives nothing unless that is surely the answer, and the full lookup then follows. None accepts a
// function, which may have come from one of JavaScript's prototypes. They are kept short enough for V8 to
// write them out at every call.
import { truthy } from "./comparisons.js";
import type { Environment } from "./environment.js";
import { escapeHtml, str } from "./printing.js";
import { type Dynamic, isPlain, Markup, Undefined } from "./values.js";

/** The value. */
export function own(found: unknown): Dynamic {
  return typeof found === "function" ? undefined : found;
}

const ABSENT = new Undefined("jinja", () => "the value is undefined");

/** The value, for a use that does not ask why one is missing. */
export function peek(env: Environment, found: unknown, owner: unknown): Dynamic {
  return found === undefined ? absentFrom(env, owner) : own(found);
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
export function asText(found: unknown): string | undefined {
  return typeof found === "string" ? found : otherText(found);
}

function otherText(found: unknown): string | undefined {
  if (Number.isSafeInteger(found)) return `${found}`;
  return typeof found === "number" || found instanceof Markup ? str(found) : undefined;
}

/** Its text under `autoescape`. */
export function asHtml(found: unknown): string | undefined {
  return typeof found === "string" ? escapeHtml(found) : otherText(found);
}

/** Its truth. Give `owner` if a missing key is false. */
export function asTruth(found: unknown, owner?: unknown): boolean | undefined {
  return typeof found === "boolean" ? found : otherTruth(found, owner);
}

function otherTruth(found: unknown, owner: unknown): boolean | undefined {
  if (found === undefined) return hasOnlyProperties(owner) ? false : undefined;
  if (found === null) return false;
  if (Array.isArray(found)) return found.length > 0;
  return typeof found === "string" || typeof found === "number" || isPlain(found) ? truthy(found) : undefined;
}

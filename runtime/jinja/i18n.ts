// Translation. Each of these leaves its text as it is, until the user supplies a global of its name.
import { modulo } from "./arithmetic.js";
import { equals, truthy } from "./comparisons.js";
import { call } from "./dynamic-calls.js";
import { type Environment, variable } from "./environment.js";
import { str } from "./printing.js";
import { signatureOf } from "./signature.js";
import { type Keywords, Markup } from "./values.js";

/** The user's function of this name, if there is one. */
function supplied(env: Environment, name: string): unknown {
  const found = variable(env, name);
  return signatureOf(found ?? {})?.exported ? undefined : found;
}

/**
 * A translated message with each `%(name)s` filled in, as `trans` gives it. Its own text is safe under `autoescape`.
 * @filter fill_message
 */
export function fillMessage(env: Environment, value: unknown, variables?: unknown): unknown {
  const message = env.autoescape ? new Markup(str(value)) : value;
  return variables === undefined ? message : modulo(message, variables);
}

const filled = (env: Environment, message: unknown, kwargs: Keywords, more?: Keywords): unknown =>
  truthy(kwargs) ? fillMessage(env, message, { ...more, ...kwargs }) : message;

/**
 * A message in the reader's language. Named arguments fill it in.
 * @global gettext
 * @reaches _
 */
export function gettext(env: Environment, message: unknown, kwargs: Keywords): unknown {
  const own = supplied(env, "_");
  const translated = own ? call(env, own, [message]) : message;
  return filled(env, translated, kwargs);
}

/**
 * What `gettext` gives.
 * @global _
 * @reaches gettext
 */
export function translate(env: Environment, text: unknown, kwargs: Keywords): unknown {
  const own = supplied(env, "gettext");
  const translated = own ? call(env, own, [text]) : text;
  return filled(env, translated, kwargs);
}

/**
 * The form of a message for a number. With named arguments it is filled in, and `num` is the number.
 * @global ngettext
 * @reaches nothing
 */
export function ngettext(env: Environment, singular: unknown, plural: unknown, n: unknown, kwargs: Keywords): unknown {
  return filled(env, equals(n, 1) ? singular : plural, kwargs, { num: n });
}

/**
 * `gettext`, for a message that has a context.
 * @global pgettext
 * @reaches nothing
 */
export function pgettext(env: Environment, _context: unknown, message: unknown, kwargs: Keywords): unknown {
  return filled(env, message, kwargs);
}

/**
 * `ngettext`, for a message that has a context.
 * @global npgettext
 * @reaches nothing
 */
export function npgettext(
  env: Environment,
  _context: unknown,
  singular: unknown,
  plural: unknown,
  n: unknown,
  kwargs: Keywords,
): unknown {
  return ngettext(env, singular, plural, n, kwargs);
}

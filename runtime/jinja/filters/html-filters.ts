import { truthy } from "../comparisons.js";
import { dictEntries } from "../dict.js";
import { decodeEntities } from "../entities.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { toArray, unpack } from "../iteration.js";
import { escapeHtml, html, repr, str } from "../printing.js";
import { replaceText, SPACE, strip, type Text, textOf } from "../strings.js";
import { isIterable } from "../tests.js";
import { isAbsent, isDict, isText, Markup, wrongType } from "../values.js";

/**
 * Writes `& < > " '` as HTML entities, unless the text is safe already.
 * @filter escape e
 */
export function escapeMarkup(value: unknown): Markup {
  return new Markup(html(value));
}

/**
 * Escapes even safe text.
 * @filter forceescape
 */
export function forceescape(value: unknown): Markup {
  return new Markup(escapeHtml(str(value)));
}

/**
 * Marks text as HTML, so that `autoescape` leaves it alone.
 * @filter safe
 */
export function markSafe(value: unknown): Markup {
  return safe(value);
}

/** Marks text as HTML, so that `autoescape` leaves it alone. */
export function safe(value: unknown): Markup {
  return new Markup(str(value));
}

/** @method Markup.unescape */
export function unescapeMarkup(self: Markup): string {
  return decodeEntities(self.$text);
}

/** A run of white space that is not one space already. */
const UNTIDY_SPACE = new RegExp(` [${SPACE}]+|(?! )[${SPACE}]+`, "g");

/**
 * Drops tags and comments, decodes entities, and makes each run of white space one space.
 * @filter striptags
 * @method Markup.striptags
 */
export function striptags(value: unknown): string {
  const text = str(value);
  // Past the last `>` no tag can close, so a search for one would be wasted.
  const end = text.lastIndexOf(">") + 1;
  const bare = text.slice(0, end).replace(/<!--.*?-->|<[^>]*>/gs, "") + text.slice(end);
  return decodeEntities(strip(bare.replace(UNTIDY_SPACE, " ")));
}

/**
 * A dict as the attributes of a tag, less those that are `none` or undefined.
 * @filter xmlattr
 */
export function xmlattr(env: Environment, d: unknown, autospace: unknown = true): Text {
  if (!isDict(d)) throw wrongType(d, "a dict");
  const attributes = dictEntries(d).flatMap(([key, value]) => {
    if (isAbsent(value)) return [];
    if (/[\t-\r />=]/.test(textOf(key))) throw new Fault(`${repr(key)} cannot be the name of an attribute`);
    return `${html(key)}="${html(value)}"`;
  });
  const space = attributes.length && truthy(autospace) ? " " : "";
  const text = space + attributes.join(" ");
  return env.autoescape ? new Markup(text) : text;
}

const percentEscape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;

function percentEncoded(value: unknown): string {
  const encoded = encodeURIComponent(str(value));
  return /[!'()*]/.test(encoded) ? encoded.replace(/[!'()*]/g, percentEscape) : encoded;
}

/**
 * Text as part of a URL's path, or a dict or pairs as its query.
 * @filter urlencode
 */
export function urlencode(value: unknown): string {
  if (isText(value) || !isIterable(value)) return replaceText(percentEncoded(value), "%2F", "/", -1);
  const pairs = isDict(value) ? dictEntries(value) : toArray(value).map((pair) => unpack(pair, 2));
  return pairs.map((pair) => pair.map(percentEncoded).join("=").replaceAll("%20", "+")).join("&");
}

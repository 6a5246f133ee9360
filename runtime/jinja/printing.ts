import { dictEntries } from "./dict.js";
import { Fault } from "./fault.js";
import { type At, attempt } from "./placing.js";
import { signatureOf } from "./signature.js";
import {
  type Dict,
  Float,
  isDict,
  isRange,
  isTuple,
  isView,
  Lazy,
  Markup,
  type Range,
  ReleaseUndefined,
  refusePromise,
  SAFE,
  typeName,
  Undefined,
} from "./values.js";

/** An object that chooses its own `repr`. */
export const REPR = Symbol("repr");

/** Python's `str`. */
export function str(value: unknown, at?: At): string {
  return typeof value === "string" ? value : otherStr(value, at);
}

function otherStr(value: unknown, at: At | undefined): string {
  return Number.isSafeInteger(value) ? `${value}` : attempt(at, otherText, value);
}

function otherText(value: unknown): string {
  if (typeof value === "number") return floatText(value);
  if (value === undefined) return "";
  if (value instanceof Markup) return value.$text;
  if (value instanceof Float) return value.toString();
  if (typeof value !== "object" || value === null || Array.isArray(value) || isDict(value)) return repr(value);
  if (value instanceof Undefined) {
    if (value instanceof ReleaseUndefined && value.$fallback !== undefined) return str(value.$fallback);
    if (value.$kind !== "jinja") throw new Fault(value.$reason());
    return "";
  }
  if (value instanceof Date) return dateText(value, " ");
  return value.toString === Object.prototype.toString ? repr(value) : value.toString();
}

/** As Python's `datetime` in UTC. */
export function dateText(date: Date, separator: string): string {
  const [day, time, fraction] = date.toISOString().split(/[T.Z]/);
  const microseconds = fraction === "000" ? "" : `.${fraction}000`;
  return `${day}${separator}${time}${microseconds}+00:00`;
}

/** V8 takes four times as long to find the shortest digits of a price. */
function hundredthsText(hundredths: number): string {
  const fraction = hundredths % 100;
  const whole = (hundredths - fraction) / 100;
  if (fraction % 10 === 0) return `${whole}.${fraction / 10}`;
  return fraction < 10 ? `${whole}.0${fraction}` : `${whole}.${fraction}`;
}

/** Python's `repr` of a float: the shortest digits that read back the same. */
export function floatText(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  const hundredths = Math.round(size * 100);
  if (hundredths / 100 === size && size > 0 && size < 1e7) return (value < 0 ? "-" : "") + hundredthsText(hundredths);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  return Number.isInteger(value) ? new Float(value).toString() : `${value}`;
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A character as Python writes it in an escape: `\x7f`, `\u2028` or `\U0001f600`. */
function characterEscape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const digits = code.toString(16);
  if (code < 0x100) return `\\x${digits.padStart(2, "0")}`;
  if (code < 0x10000) return `\\u${digits.padStart(4, "0")}`;
  return `\\U${digits.padStart(8, "0")}`;
}

function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[\\'\p{C}]|(?! )\p{Z}/gu, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : "'";
    return NAMED_ESCAPES[character] ?? characterEscape(character);
  });
  return mark + body + mark;
}

/** Python's `repr`. `open` holds the containers being printed, so that one that holds itself ends. */
export function repr(value: unknown, open: readonly unknown[] = []): string {
  switch (typeof value) {
    case "string":
      return quote(value);
    case "number":
      return Number.isSafeInteger(value) ? `${value}` : floatText(value);
    case "boolean":
      return value ? "True" : "False";
    case "undefined":
      return "Undefined";
    case "function": {
      const signature = signatureOf(value);
      if (!signature?.macro) return `<function ${signature?.name ?? value.name}>`;
      return signature.name === "caller" ? "<Macro anonymous>" : `<Macro ${quote(signature.name)}>`;
    }
    case "object":
      return value === null ? "None" : objectRepr(value, open);
    default:
      return String(value);
  }
}

function objectRepr(value: object, open: readonly unknown[]): string {
  if (value instanceof Float) return value.toString();
  if (value instanceof Markup) return `Markup(${quote(value.$text)})`;
  if (value instanceof Undefined) return value.$kind === "null" ? "None" : "Undefined";
  if (value instanceof Lazy) return "<generator object>";
  if (isRange(value)) return rangeRepr(value);
  if (REPR in value) return (value[REPR] as () => string)();
  refusePromise(value);
  if (value instanceof Date) return `datetime.datetime.fromisoformat('${dateText(value, " ")}')`;
  if (value instanceof Set) return setRepr(value, open);
  if (Array.isArray(value)) return sequenceRepr(value, open);
  return isDict(value) ? dictRepr(value, open) : `<${typeName(value)} object>`;
}

function rangeRepr({ start, stop, step }: Range): string {
  return step === 1 ? `range(${start}, ${stop})` : `range(${start}, ${stop}, ${step})`;
}

function itemsRepr(container: Iterable<unknown>, open: readonly unknown[]): string {
  const inner = [...open, container];
  return Array.from(container, (item) => repr(item, inner)).join(", ");
}

function setRepr(set: ReadonlySet<unknown>, open: readonly unknown[]): string {
  if (open.includes(set)) return "set(...)";
  return set.size ? `{${itemsRepr(set, open)}}` : "set()";
}

function sequenceRepr(sequence: readonly unknown[], open: readonly unknown[]): string {
  const items = open.includes(sequence) ? "..." : itemsRepr(sequence, open);
  if (isTuple(sequence)) return sequence.length === 1 ? `(${items},)` : `(${items})`;
  return isView(sequence) ? `${typeName(sequence)}([${items}])` : `[${items}]`;
}

function dictRepr(dict: Dict, open: readonly unknown[]): string {
  if (open.includes(dict)) return "{...}";
  const inner = [...open, dict];
  const entries = dictEntries(dict).map(([key, item]) => `${repr(key, inner)}: ${repr(item, inner)}`);
  return `{${entries.join(", ")}}`;
}

function entityFor(code: number): string | undefined {
  switch (code) {
    case 0x22:
      return "&#34;";
    case 0x26:
      return "&amp;";
    case 0x27:
      return "&#39;";
    case 0x3c:
      return "&lt;";
    case 0x3e:
      return "&gt;";
    default:
      return undefined;
  }
}

const SPECIAL_IN_HTML = /[&<>"']/;
const NEXT_SPECIAL = /[&<>"']/g;

/** Several times as quick as `replace` with a function, which calls out of V8's own code for each match. */
function withEntities(text: string): string {
  let escaped = "";
  let done = 0;
  NEXT_SPECIAL.lastIndex = 0;
  while (NEXT_SPECIAL.test(text)) {
    const at = NEXT_SPECIAL.lastIndex - 1;
    escaped += text.slice(done, at) + entityFor(text.charCodeAt(at));
    done = at + 1;
  }
  return escaped + text.slice(done);
}

/** Text with HTML's five special characters as entities. */
export function escapeHtml(text: string): string {
  return SPECIAL_IN_HTML.test(text) ? withEntities(text) : text;
}

export function isSafe(value: unknown): boolean {
  return typeof value === "object" && value !== null && SAFE in value;
}

/** What `autoescape` prints for a value. */
export function html(value: unknown, at?: At): string {
  return typeof value === "string" ? escapeHtml(value) : otherHtml(value, at);
}

function otherHtml(value: unknown, at: At | undefined): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  return isSafe(value) ? str(value, at) : escapeHtml(str(value, at));
}

/** What `autoescape` prints for one part of `a ~ b`. Only a safe string stays safe there, and no imported template. */
export function htmlPart(value: unknown, at?: At): string {
  return isSafeText(value) ? `${value}` : escapeHtml(str(value, at));
}

/** Another copy of the runtime has a class of its own. */
const isSafeText = (value: unknown): boolean => isSafe(value) && "$text" in (value as object);

/** `a ~ b ~ c` under `autoescape`: safe if any part is. */
export function joinSafely(parts: readonly unknown[], at?: At): string | Markup {
  const givesSafe = parts.some(isSafeText);
  let text = "";
  for (const part of parts) text += givesSafe ? htmlPart(part, at) : str(part, at);
  return givesSafe ? new Markup(text) : text;
}

const SURROGATE = /[\ud800-\udfff]/;

/** True if the text has characters beyond 16 bits, where JavaScript's indices and Python's differ. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The text in a form whose indices count code points. Most text is that already, and is not copied. */
export function byCodePoint(text: string): string | string[] {
  return hasSurrogates(text) ? Array.from(text) : text;
}

/** The length in code points. */
export function textLength(text: string): number {
  return hasSurrogates(text) ? Array.from(text).length : text.length;
}

/** Text with everything beyond ASCII as escapes. */
export function ascii(text: string): string {
  return text.replace(/\P{ASCII}/gu, characterEscape);
}

/**
 * The same text. V8 keeps a string that was built by `+=` as a tree of its pieces, which the collector must copy again
 * and again; a regular expression makes it one piece, and the tree dies young. This halves the time of a long loop.
 */
export function flat(text: string): string {
  /^/.test(text);
  return text;
}

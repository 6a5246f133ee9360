import { dictEntries } from "./dict.js";
import { Fault } from "./fault.js";
import { signatureOf } from "./signature.js";
import {
  DictView,
  Float,
  isDict,
  Lazy,
  Markup,
  Range,
  ReleaseUndefined,
  refusePromise,
  SAFE,
  Tuple,
  typeName,
  Undefined,
} from "./values.js";

/** An object that chooses its own `repr`. */
export const REPR = Symbol("repr");

/** Python's `str`. */
export function str(value: unknown, _at?: string): string {
  if (typeof value === "string") return value;
  return typeof value === "number" && (value | 0) === value ? `${value}` : otherText(value);
}

function otherText(value: unknown): string {
  if (value === undefined) return "";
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
  return `${day}${separator}${time}${fraction === "000" ? "" : `.${fraction}000`}+00:00`;
}

/** Python's `repr` of a float: the shortest digits that read back the same. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  return Number.isInteger(value) ? new Float(value).toString() : `${value}`;
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A character as Python writes it in an escape: `\x7f`, `\u2028` or `\U0001f600`. */
function characterEscape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [prefix, digits] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${prefix}${code.toString(16).padStart(digits, "0")}`;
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
      if (signature?.macro) return `<Macro ${signature.name === "caller" ? "anonymous" : quote(signature.name)}>`;
      return `<function ${signature?.name ?? value.name}>`;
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
  if (value instanceof Undefined) return "Undefined";
  if (value instanceof Lazy) return "<generator object>";
  if (value instanceof Range) return `range(${value.start}, ${value.stop}${value.step === 1 ? "" : `, ${value.step}`})`;
  if (REPR in value) return (value[REPR] as () => string)();
  refusePromise(value);
  if (value instanceof Date) return `datetime.datetime.fromisoformat('${dateText(value, " ")}')`;
  const inner = [...open, value];
  if (value instanceof Set) {
    if (open.includes(value)) return "set(...)";
    return value.size ? `{${Array.from(value, (item) => repr(item, inner)).join(", ")}}` : "set()";
  }
  if (Array.isArray(value)) {
    const items = open.includes(value) ? "..." : Array.from(value, (item) => repr(item, inner)).join(", ");
    if (value instanceof Tuple) return `(${items}${value.length === 1 ? "," : ""})`;
    return value instanceof DictView ? `${typeName(value)}([${items}])` : `[${items}]`;
  }
  if (!isDict(value)) return `<${typeName(value)} object>`;
  if (open.includes(value)) return "{...}";
  return `{${dictEntries(value)
    .map(([key, item]) => `${repr(key, inner)}: ${repr(item, inner)}`)
    .join(", ")}}`;
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&#34;",
  "'": "&#39;",
};

/** Text with HTML's five special characters as entities. */
export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character]) : text;
}

export function isSafe(value: unknown): boolean {
  return typeof value === "object" && value !== null && SAFE in value;
}

/** What `autoescape` prints for a value. */
export function html(value: unknown, _at?: string): string {
  return isSafe(value) ? str(value) : escapeHtml(str(value));
}

/** `a ~ b ~ c` under `autoescape`: safe if any part is. */
export function joinSafely(parts: readonly unknown[], _at?: string): string | Markup {
  if (!parts.some((part) => part instanceof Markup)) return parts.map((part) => str(part)).join("");
  return new Markup(parts.map((part) => html(part)).join(""));
}

/** True if the text has characters beyond 16 bits, where JavaScript's indices and Python's differ. */
export function hasSurrogates(text: string): boolean {
  return /[\ud800-\udfff]/.test(text);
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

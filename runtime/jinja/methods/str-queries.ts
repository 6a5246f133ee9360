// The methods of `str` that ask a question of it.
import { Fault } from "../fault.js";
import { repr, textLength } from "../printing.js";
import { cut, isLowerText, isUpperText, splitAt, strip, type Text, textOf } from "../strings.js";
import { isTuple, toIndex } from "../values.js";

/** `self[start:end]` and where it starts; nothing if the bounds cross. */
function partOf(self: Text, start: unknown, end: unknown): { text: string; from: number } | undefined {
  if (start === null && end === null) return { text: `${self}`, from: 0 };
  const length = textLength(`${self}`);
  const bound = (value: number): number => (value < 0 ? Math.max(0, value + length) : value);
  const from = bound(toIndex(start ?? 0));
  const to = Math.min(length, bound(toIndex(end ?? length)));
  return from > to ? undefined : { text: cut(`${self}`, from, to), from };
}

function search(self: Text, sub: unknown, start: unknown, end: unknown, how: "indexOf" | "lastIndexOf"): number {
  const wanted = textOf(sub);
  const part = partOf(self, start, end);
  if (!part) return -1;
  const at = part.text[how](wanted);
  return at < 0 ? -1 : part.from + textLength(part.text.slice(0, at));
}

function found(at: number, sub: unknown): number {
  if (at < 0) throw new Fault(`${repr(sub)} is not in the string`);
  return at;
}

/** @method str.find */
export function find(self: Text, sub: unknown, start: unknown = null, end: unknown = null): number {
  return search(self, sub, start, end, "indexOf");
}

/** @method str.rfind */
export function rfind(self: Text, sub: unknown, start: unknown = null, end: unknown = null): number {
  return search(self, sub, start, end, "lastIndexOf");
}

/** @method str.index */
export function index(self: Text, sub: unknown, start: unknown = null, end: unknown = null): number {
  return found(find(self, sub, start, end), sub);
}

/** @method str.rindex */
export function rindex(self: Text, sub: unknown, start: unknown = null, end: unknown = null): number {
  return found(rfind(self, sub, start, end), sub);
}

/** @method str.count */
export function count(self: Text, sub: unknown, start: unknown = null, end: unknown = null): number {
  const wanted = textOf(sub);
  const part = partOf(self, start, end);
  if (!part) return 0;
  return wanted ? splitAt(part.text, wanted).length - 1 : textLength(part.text) + 1;
}

const choices = (value: unknown): readonly unknown[] => (isTuple(value) ? value : [value]);

/** @method str.startswith */
export function startswith(self: Text, prefix: unknown, start: unknown = null, end: unknown = null): boolean {
  if (typeof prefix === "string" && start === null && end === null) return `${self}`.startsWith(prefix);
  const part = partOf(self, start, end);
  return choices(prefix).some((choice) => {
    const wanted = textOf(choice);
    return part?.text.startsWith(wanted);
  });
}

/** @method str.endswith */
export function endswith(self: Text, suffix: unknown, start: unknown = null, end: unknown = null): boolean {
  if (typeof suffix === "string" && start === null && end === null) return `${self}`.endsWith(suffix);
  const part = partOf(self, start, end);
  return choices(suffix).some((choice) => {
    const wanted = textOf(choice);
    return part?.text.endsWith(wanted);
  });
}

/** @method str.isalpha */
export function isalpha(self: Text): boolean {
  return /^\p{L}+$/u.test(`${self}`);
}

/** @method str.isalnum */
export function isalnum(self: Text): boolean {
  return /^[\p{L}\p{N}]+$/u.test(`${self}`);
}

/** @method str.isdecimal */
export function isdecimal(self: Text): boolean {
  return /^\p{Nd}+$/u.test(`${self}`);
}

/** @method str.isdigit */
export function isdigit(self: Text): boolean {
  return /^[\p{Nd}\u00b2\u00b3\u00b9\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468]+$/u.test(`${self}`);
}

/** @method str.isnumeric */
export function isnumeric(self: Text): boolean {
  return /^[\p{N}\u3007\u4e00\u4e8c\u4e09\u56db\u4e94\u516d\u4e03\u516b\u4e5d\u5341\u767e\u5343\u4e07]+$/u.test(
    `${self}`,
  );
}

/** @method str.isascii */
export function isascii(self: Text): boolean {
  return /^\p{ASCII}*$/u.test(`${self}`);
}

/** @method str.isidentifier */
export function isidentifier(self: Text): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(`${self}`);
}

/** @method str.isprintable */
export function isprintable(self: Text): boolean {
  return /^(?:[^\p{C}\p{Z}]| )*$/u.test(`${self}`);
}

/** @method str.isspace */
export function isspace(self: Text): boolean {
  return `${self}` !== "" && strip(`${self}`) === "";
}

/** @method str.islower */
export function islower(self: Text): boolean {
  return isLowerText(`${self}`);
}

/** @method str.isupper */
export function isupper(self: Text): boolean {
  return isUpperText(`${self}`);
}

/** @method str.istitle */
export function istitle(self: Text): boolean {
  return /\p{Cased}/u.test(`${self}`) && !/\p{Cased}[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u.test(`${self}`);
}

// JSON as Python reads it. `JSON.parse` does the work; the few values that it would get wrong are marked first.
import { dictOf } from "./jinja/dict.js";
import { Fault, placeAt } from "./jinja/fault.js";
import { type Dynamic, float, int } from "./jinja/values.js";

/** Where one of those may end: a float, a long integer, or a key of digits. Text in strings can match too. */
const SUSPECT = /\d(?:\d{15}|\.\d+\s*[,\]}]|[eE][-+]?\d+\s*[,\]}]|"\s*:)|-0\s*[,\]}]|\\u003\d/;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|NaN|-?Infinity/.source;
/** Skips to the next token that needs marking, or some way towards it. */
const NEXT = new RegExp(
  String.raw`(?:[\s,:[\]{}]+|"(?![\d\\])[^"\\]*"|(?:0|-?[1-9]\d{0,14})(?![\d.eE])|true|false|null){0,500}(?:(${STRING})(\s*:)?|(${NUMBER}))?`,
  "y",
);
const TOKEN = new RegExp(
  String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|${NUMBER}|true|false|null|[,:[\]{}]`,
  "y",
);
/** Starts a marked string. One that starts so by itself gets a second. */
const MARK = "\0";
const MAX_DEPTH = 1000;
const BYTE_ORDER_MARK = 0xfeff;

/** A number as a marked string, unless `JSON.parse` reads it rightly. */
function markedNumber(number: string): string | undefined {
  const isShortInteger = /^(?:0|-?[1-9]\d{0,14})$/.test(number);
  return isShortInteger ? undefined : `"\\u0000n${number}"`;
}

/** A string with a mark, if it starts with one by itself or is a key that may be digits. Only a key has a `colon`. */
function markedString(string: string, colon: string): string | undefined {
  const needsMark = string.startsWith('"\\u0000') || (colon !== "" && /^"[\d\\]/.test(string));
  return needsMark ? `"\\u0000s${string.slice(1)}${colon}` : undefined;
}

function mark(text: string): string {
  let marked = "";
  let copied = 0;
  let at = 0;
  while (at < text.length) {
    NEXT.lastIndex = at;
    const [all = "", string = "", colon = "", number] = NEXT.exec(text) ?? [];
    if (!all) break;
    at += all.length;
    const replacement = number === undefined ? markedString(string, colon) : markedNumber(number);
    if (replacement === undefined) continue;
    const original = number ?? string + colon;
    marked += text.slice(copied, at - original.length) + replacement;
    copied = at;
  }
  return copied ? marked + text.slice(copied) : text;
}

function unmarked(marked: string): unknown {
  const text = marked.slice(2);
  if (marked[1] === "s") return text;
  return /^-?\d+$/.test(text) ? int(BigInt(text)) : float(Number(text));
}

function restore(value: unknown, depth: number): unknown {
  if (typeof value === "string") return value[0] === MARK ? unmarked(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) throw new RangeError("too deep");
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) value[at] = restore(value[at], depth + 1);
    return value;
  }
  const object = value as Record<string, unknown>;
  let markedKey = false;
  for (const key in object) {
    const restored = restore(object[key], depth + 1);
    if (restored !== object[key]) object[key] = restored;
    markedKey ||= key[0] === MARK;
  }
  if (!markedKey) return object;
  return dictOf(
    Object.entries(object).map(([key, item]) => {
      if (key.startsWith(`${MARK}n`)) throw new SyntaxError("a number is not a key");
      return [restore(key, depth), item];
    }),
  );
}

// What can be wanted next, in the words of a message.
const VALUE = "a value";
const KEY = "a key in double quotes";
const COLON = '":"';

/** `closers` has the closing bracket of each list and object that is open. */
function afterValue(closers: readonly string[]): string {
  return closers.length ? `"," or "${closers.at(-1)}"` : "the end of the file";
}

const wantsComma = (wanted: string): boolean => wanted.startsWith('","');

/** What is wanted after a token that opens and closes nothing; `undefined` if the token does not belong here. */
function wantedAfter(token: string, wanted: string, closers: readonly string[]): string | undefined {
  if (wanted === VALUE && token && !",:]}".includes(token[0])) return afterValue(closers);
  if (wanted === KEY && token[0] === '"') return COLON;
  if (wanted === COLON && token === ":") return VALUE;
  if (wantsComma(wanted) && token === ",") return closers.at(-1) === "]" ? VALUE : KEY;
  return undefined;
}

function reasonAt(text: string, at: number, token: string, wanted: string): string {
  if (at >= text.length) return `the file ends where ${wanted} should be`;
  if (!token && text[at] === '"') return "this string is not closed, or has a bad escape or a control character";
  return `expected ${wanted}`;
}

/** The first mistake. JavaScript's own messages often give no place. */
function findMistake(text: string): [offset: number, reason: string] {
  const closers: string[] = [];
  let wanted = VALUE;
  let justOpened = false;
  let at = 0;
  for (;;) {
    while (/[ \t\r\n]/.test(text[at] ?? "")) at++;
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? "";
    const closes = (justOpened || wantsComma(wanted)) && token === closers.at(-1);
    const opens: boolean = wanted === VALUE && (token === "[" || token === "{");
    if (closes) {
      closers.pop();
      wanted = afterValue(closers);
    } else if (opens) {
      closers.push(token === "[" ? "]" : "}");
      if (closers.length > MAX_DEPTH) return [at, `the nesting is past the limit of ${MAX_DEPTH}`];
      wanted = token === "[" ? VALUE : KEY;
    } else {
      const next = wantedAfter(token, wanted, closers);
      if (next === undefined) return [at, reasonAt(text, at, token, wanted)];
      wanted = next;
    }
    justOpened = opens;
    at += token.length;
  }
}

/** JSON as Python reads it: exact big integers, `1.0` still a float, keys in file order. `file` is for messages. */
export function parseJson(text: string, file = "JSON"): Dynamic {
  const source = text.charCodeAt(0) === BYTE_ORDER_MARK ? text.slice(1) : text;
  // The scan for suspects needs something after a number.
  if (/^\s*[[{]/.test(source) && !SUSPECT.test(source)) {
    try {
      return JSON.parse(source);
    } catch {
      // It may hold NaN or Infinity.
    }
  }
  try {
    const marked = mark(source);
    return marked === source ? JSON.parse(source) : restore(JSON.parse(marked), 0);
  } catch {
    const [offset, reason] = findMistake(source);
    throw new Fault(`not valid JSON: ${reason}`, placeAt(file, source, offset));
  }
}

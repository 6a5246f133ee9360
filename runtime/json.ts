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

function mark(text: string): string {
  let [marked, copied] = ["", 0];
  for (let at = 0; at < text.length; ) {
    NEXT.lastIndex = at;
    const [all = "", string, colon = "", number] = NEXT.exec(text) ?? [];
    if (!all) break;
    at += all.length;
    let replacement: string | undefined;
    if (number !== undefined && !/^(?:0|-?[1-9]\d{0,14})$/.test(number)) replacement = `"\\u0000n${number}"`;
    else if (string && (string.startsWith('"\\u0000') || (colon && /^"[\d\\]/.test(string))))
      replacement = `"\\u0000s${string.slice(1)}${colon}`;
    if (replacement === undefined) continue;
    marked += text.slice(copied, at - (number ?? string + colon).length) + replacement;
    copied = at;
  }
  return copied ? marked + text.slice(copied) : text;
}

function restore(value: unknown, depth: number): unknown {
  if (typeof value === "string") {
    if (value[0] !== MARK) return value;
    const text = value.slice(2);
    if (value[1] === "s") return text;
    return /^-?\d+$/.test(text) ? int(BigInt(text)) : float(Number(text));
  }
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

/** The first mistake. JavaScript's own messages often give no place. */
function findMistake(text: string): [offset: number, reason: string] {
  const open: string[] = [];
  let wanted = "a value";
  for (let at = 0, empty = false; ; ) {
    while (/[ \t\r\n]/.test(text[at] ?? "")) at++;
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? "";
    const afterValue = (): string => (open.length ? `"," or "${open.at(-1)}"` : "the end of the file");
    const [mayClose, first] = [empty || wanted.startsWith('","'), token[0]];
    empty = false;
    if (mayClose && token === open.at(-1)) wanted = open.pop() ? afterValue() : "";
    else if (wanted === "a value" && (token === "[" || token === "{")) {
      if (open.push(token === "[" ? "]" : "}") > MAX_DEPTH)
        return [at, `the nesting is past the limit of ${MAX_DEPTH}`];
      [wanted, empty] = [token === "[" ? wanted : "a key in double quotes", true];
    } else if (wanted === "a value" && token && !",:]}".includes(first)) wanted = afterValue();
    else if (wanted.startsWith("a key") && first === '"') wanted = '":"';
    else if (wanted === '":"' && token === ":") wanted = "a value";
    else if (wanted.startsWith('","') && token === ",")
      wanted = open.at(-1) === "]" ? "a value" : "a key in double quotes";
    else if (at >= text.length) return [at, `the file ends where ${wanted} should be`];
    else if (!token && text[at] === '"')
      return [at, "this string is not closed, or has a bad escape or a control character"];
    else return [at, `expected ${wanted}`];
    at += token.length;
  }
}

/** JSON as Python reads it: exact big integers, `1.0` still a float, keys in file order. `file` is for messages. */
export function parseJson(text: string, file = "JSON"): Dynamic {
  const source = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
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

import { lookupTable } from "../../../runtime/lookup-table.js";

// Reads EDN, the notation of a bytefield diagram. Nothing in it is run.

export type EdnForm =
  | null
  | boolean
  | number
  | string
  | { readonly kind: "keyword" | "symbol"; readonly name: string }
  | { readonly kind: "call" | "vector" | "map" | "set"; readonly items: readonly EdnForm[] };

const TOKEN = /;[^\n]*|"(?:[^"\\]|\\.)*"|#\{|[()[\]{}]|[^\s,;"()[\]{}]+|"/gs;
const OPENERS = lookupTable({
  "(": { kind: "call", closer: ")" },
  "[": { kind: "vector", closer: "]" },
  "{": { kind: "map", closer: "}" },
  "#{": { kind: "set", closer: "}" },
} as const);
const CONSTANTS: ReadonlyMap<string, EdnForm> = new Map([
  ["nil", null],
  ["true", true],
  ["false", false],
]);
const DEEPEST = 50;

function atomOf(token: string): EdnForm {
  if (/^[)\]}"]$/.test(token)) throw new Error(`a ${token} is not matched by another`);
  if (token.startsWith('"')) return token.slice(1, -1).replace(/\\(["\\])/g, "$1");
  if (token.startsWith(":")) return { kind: "keyword", name: token.slice(1) };
  if (/^(?:-?\d+(?:\.\d+)?|0x[\da-f]+)$/i.test(token)) return Number(token);
  const constant = CONSTANTS.get(token);
  return constant === undefined ? { kind: "symbol", name: token } : constant;
}

function formsUpTo(tokens: Iterator<string>, closer: string | undefined, depth: number): EdnForm[] {
  if (depth > DEEPEST) throw new Error(`it nests more than ${DEEPEST} deep`);
  const forms: EdnForm[] = [];
  for (let token = tokens.next().value; token !== closer; token = tokens.next().value) {
    if (token === undefined) throw new Error(`a ${closer} is missing`);
    const opened = OPENERS[token];
    forms.push(opened ? { kind: opened.kind, items: formsUpTo(tokens, opened.closer, depth + 1) } : atomOf(token));
  }
  return forms;
}

export function readEdn(source: string): EdnForm[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith(";"));
  return formsUpTo(tokens.values(), undefined, 0);
}

// Python's syntax tree, from @lezer/python, in a form that is easy to take apart.

import { parser } from "@lezer/python";
import { ESCAPES } from "../../../grammar/escapes.js";
import { Fault, placeAt } from "../../../runtime/jinja/fault.js";

export interface PythonSyntax {
  readonly kind: string;
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** Without comments. Marks such as `/` that the grammar leaves out are put back. */
  readonly children: readonly PythonSyntax[];
}

type Cursor = ReturnType<ReturnType<typeof parser.parse>["cursor"]>;

const LEXEME =
  /#.*|"""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'|["'()[\]{}]/g;

/** The place of a string or bracket that is never closed, or of a bracket that closes nothing. */
function unbalanced(source: string): number | undefined {
  const open: number[] = [];
  for (const { 0: token, index } of source.matchAll(LEXEME)) {
    if (token.length > 1 || token === "#") continue;
    if ("([{".includes(token)) {
      open.push(index);
      continue;
    }
    const opening = open.pop();
    if (opening === undefined || !["()", "[]", "{}"].includes(source[opening] + token)) return index;
  }
  return open.pop();
}

/** In a function's body only brackets and strings are checked: the grammar lags the language, and no body is documented. */
export function parsePython(source: string, file: string): PythonSyntax {
  const refuse = (offset: number): never => {
    throw new Fault("this is not valid Python", placeAt(file, source, offset));
  };
  const stray = unbalanced(source);
  if (stray !== undefined) refuse(stray);
  /** Of a function's body only the colon and the docstring are needed. */
  const isNeededOfBody = (place: number, offset: number): boolean =>
    place === 0 || (place === 1 && /^[rRuU]?["']/.test(source.slice(offset, offset + 2)));
  const build = (cursor: Cursor, parent: string): PythonSyntax => {
    const { name: kind, from, to } = cursor;
    if (cursor.type.isError) refuse(from);
    const children: PythonSyntax[] = [];
    const isBody = kind === "Body" && parent === "FunctionDefinition";
    if (cursor.firstChild()) {
      do {
        const end = children.at(-1)?.to ?? from;
        if (kind === "ParamList" && source.slice(end, cursor.from).trim() === "/")
          children.push({ kind: "/", from: end, to: cursor.from, text: "/", children: [] });
        if (cursor.name === "Comment") continue;
        if (isBody && !isNeededOfBody(children.length, cursor.from)) break;
        children.push(build(cursor, kind));
      } while (cursor.nextSibling());
      cursor.parent();
    }
    return { kind, from, to, text: source.slice(from, to), children };
  };
  // The grammar lacks `20.` and a bare `yield`. It gets stand-ins of the same length; all text comes from the source.
  const plain = source
    .replace(/(?<![\w.])(\d+)\.(?![\w.])/g, (_, digits) => `${digits}0`)
    .replace(/\byield(?= *(?:[)#;]|$))/gm, "yiel_");
  return build(parser.parse(plain).cursor(), "");
}

/** Runs of children between one kind of mark. */
export function splitAt(nodes: readonly PythonSyntax[], mark: string): PythonSyntax[][] {
  const parts: PythonSyntax[][] = [[]];
  for (const node of nodes) {
    if (node.kind === mark) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts.filter((part) => part.length);
}

/** What is between a node's brackets, item by item. */
export function itemsOf({ children }: PythonSyntax): PythonSyntax[][] {
  const inside = children.filter(({ kind }) => !/^[()[\]{}]$/.test(kind));
  return splitAt(inside, ",");
}

const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6})|([\s\S]))/g;
const LAST_CODE_POINT = 0x10ffff;

function escapedText(whole: string, octal: string, coded: string, letter: string): string {
  if (letter) return ESCAPES.get(letter) ?? whole;
  const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(coded.slice(1), 16);
  return String.fromCodePoint(Math.min(LAST_CODE_POINT, code));
}

/** The value of a string literal; nothing for bytes, an f-string or anything else. */
export function stringOf(node: PythonSyntax | undefined): string | undefined {
  if (node?.kind === "ContinuedString") {
    const parts = node.children.map(stringOf);
    return parts.includes(undefined) ? undefined : parts.join("");
  }
  if (node?.kind !== "String") return undefined;
  const [, prefix, quote] = /^([ru]?)("""|'''|"|')/i.exec(node.text) ?? [];
  if (!quote) return undefined;
  const body = node.text.slice(prefix.length + quote.length, -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(ESCAPE, escapedText);
}

/** The docstring of a module, or of the body of a class or function. */
export function docOf(body: PythonSyntax | undefined): string | undefined {
  const first = body?.children.find(({ kind }) => kind !== ":");
  const statement = first?.kind === "StatementGroup" ? first.children[0] : first;
  return statement?.kind === "ExpressionStatement" && statement.children.length === 1
    ? stringOf(statement.children[0])
    : undefined;
}

/** Source on one line. */
export const oneLine = (text: string): string =>
  text
    .replace(/\s+#[^'"\n]*$/gm, "")
    .replace(/([([{])\s*\n\s*|,?\s*\n\s*([)\]}])/g, "$1$2")
    .replace(/\s*\n\s*/g, " ");

// Python's syntax tree, from @lezer/python, in a form that is easy to take apart.

import { parser } from "@lezer/python";
import { ESCAPES } from "../../../grammar/escapes.js";
import { Fault, placeAt } from "../../../runtime/jinja/fault.js";

export interface Syntax {
  readonly kind: string;
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** Without comments. Marks such as `/` that the grammar leaves out are put back. */
  readonly children: readonly Syntax[];
}

type Cursor = ReturnType<ReturnType<typeof parser.parse>["cursor"]>;

const LEXEME =
  /#.*|"""(?:\\[\s\S]|[^\\])*?"""|'''(?:\\[\s\S]|[^\\])*?'''|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'|["'()[\]{}]/g;

/** The place of a string or bracket that is never closed, or of a bracket that closes nothing. */
function unbalanced(source: string): number | undefined {
  const open: number[] = [];
  for (const { 0: token, index } of source.matchAll(LEXEME)) {
    if (token.length > 1 || token === "#") continue;
    if ("([{".includes(token)) open.push(index);
    else if (!["()", "[]", "{}"].includes(source[open.pop() ?? -1] + token)) return index;
  }
  return open.pop();
}

/** In a function's body only brackets and strings are checked: the grammar lags the language, and no body is documented. */
export function parsePython(source: string, file: string): Syntax {
  const refuse = (offset: number): never => {
    throw new Fault("this is not valid Python", placeAt(file, source, offset));
  };
  const stray = unbalanced(source);
  if (stray !== undefined) refuse(stray);
  const build = (cursor: Cursor, parent: string): Syntax => {
    const { name: kind, from, to } = cursor;
    if (cursor.type.isError) refuse(from);
    const children: Syntax[] = [];
    const isBody = kind === "Body" && parent === "FunctionDefinition";
    if (cursor.firstChild()) {
      do {
        const end = children.at(-1)?.to ?? from;
        if (kind === "ParamList" && source.slice(end, cursor.from).trim() === "/")
          children.push({ kind: "/", from: end, to: cursor.from, text: "/", children: [] });
        // Of a function's body only the docstring is needed.
        const wanted =
          !isBody ||
          !children.length ||
          (children.length === 1 && /^[rRuU]?["']/.test(source.slice(cursor.from, cursor.from + 2)));
        if (cursor.name === "Comment") continue;
        if (wanted) children.push(build(cursor, kind));
        else break;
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
export function splitAt(nodes: readonly Syntax[], mark: string): Syntax[][] {
  const parts: Syntax[][] = [[]];
  for (const node of nodes) {
    if (node.kind === mark) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts.filter((part) => part.length);
}

/** What is between a node's brackets, item by item. */
export const itemsOf = ({ children }: Syntax): Syntax[][] =>
  splitAt(
    children.filter(({ kind }) => !/^[()[\]{}]$/.test(kind)),
    ",",
  );

/** The value of a string literal; nothing for bytes, an f-string or anything else. */
export function stringOf(node: Syntax | undefined): string | undefined {
  if (node?.kind === "ContinuedString") {
    const parts = node.children.map(stringOf);
    return parts.includes(undefined) ? undefined : parts.join("");
  }
  const [, prefix, quote] = (node?.kind === "String" && /^([ru]?)("""|'''|"|')/i.exec(node.text)) || [];
  if (!node || !quote) return undefined;
  const body = node.text.slice(prefix.length + quote.length, -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(
    /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6})|([\s\S]))/g,
    (whole, octal, coded, letter) =>
      letter
        ? (ESCAPES.get(letter) ?? whole)
        : String.fromCodePoint(
            Math.min(0x10ffff, octal ? Number.parseInt(octal, 8) : Number.parseInt(coded.slice(1), 16)),
          ),
  );
}

/** The docstring of a module, or of the body of a class or function. */
export function docOf(body: Syntax | undefined): string | undefined {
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

// Equations, examples and the index. Each is ordinary AsciiDoc, which the publishers make more of.
import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { textOf } from "../jinja/strings.js";
import { didYouMean } from "../jinja/suggest.js";
import { blockHead } from "../tables/asciidoc-table.js";
import { escapeAsciiDoc } from "../tables/escape.js";
import type { DocumentEnvironment } from "./document-run.js";
import { findAsset, idFor, missingFile, optionalText } from "./figures.js";
import { baseOf } from "./paths.js";
import { label } from "./translation-helpers.js";

/** Each role of an index term, with the word that goes under the term. A concept has none. */
export const INDEX_ROLES: ReadonlyMap<string, string> = new Map(
  Object.entries({ c: "", f: "function", v: "variable", k: "key", p: "program" }),
);
const LANGUAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    h: "c",
    py: "python",
    ts: "typescript",
    js: "javascript",
    v: "verilog",
    sv: "verilog",
    vhd: "vhdl",
    sh: "bash",
    rs: "rust",
    txt: "text",
  }),
);
const BACK_MATTER: ReadonlyMap<string, readonly [attributes: string, title: string]> = new Map([
  ["index", ["index#chap-index", "Index"]],
  ["tables", ["appendix#chap-list-of-tables.list-of-tables", "List of Tables"]],
  ["figures", ["appendix#chap-list-of-figures.list-of-figures", "List of Figures"]],
]);

/** Text in a delimited block that no line of it can end. */
function fenced(mark: string, text: string): string {
  const lines = new Set(text.split("\n").map((line) => line.trimEnd()));
  let fence = mark.repeat(4);
  while (lines.has(fence)) fence += mark;
  return `${fence}\n${text}\n${fence}`;
}

const withoutDirectives = (text: string): string =>
  text.replace(/^(?=\\?(?:include|ifn?def|ifeval|endif)::.*\]\s*$)/gm, "\\");

/**
 * A formula in LaTeX, set apart. HTML and DocBook get it as MathML, with the LaTeX as its text form.
 * @global Equation
 * @takes latex=text
 */
export function equation(env: DocumentEnvironment, latex: unknown, id: unknown = null, title: unknown = null): string {
  const caption = optionalText(title);
  const head = blockHead(idFor(env, id, "eq", caption), caption);
  const formula = withoutDirectives(textOf(latex).trim());
  return `\n${head}[latexmath]\n${fenced("+", formula)}\n\n`;
}

/** The text of the file that an example names; nothing if `source` is itself the text. */
function fileText(env: DocumentEnvironment, source: string): string | undefined {
  const mayBePath = /^(?:\{\w+\}\/[^\n]*|[\w./-]+\.[A-Za-z]\w*)$/.test(source);
  if (!mayBePath) return undefined;
  const data = findAsset(env, source);
  if (data === undefined) {
    if (source.includes("/")) throw missingFile(env, "file", source);
    return undefined;
  }
  const bytes = Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0));
  return new TextDecoder().decode(bytes);
}

function languageOf(path: string): string {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return LANGUAGES.get(extension) ?? extension;
}

function sourceBlock(text: string, language: string): string {
  const name = language.replace(/[^\w+#-]/g, "");
  const trimmed = text.replace(/\r\n?/g, "\n").replace(/^\n+/, "").trimEnd();
  return `[source,${name},subs=specialchars]\n${fenced("-", withoutDirectives(trimmed))}`;
}

/**
 * A numbered, highlighted listing of a file or of some text. A file's extension gives its language.
 * @global Example
 * @takes source=text
 */
export function example(
  env: DocumentEnvironment,
  source: unknown,
  title: unknown = null,
  id: unknown = null,
  language: unknown = null,
): string {
  const given = textOf(source);
  const inFile = fileText(env, given);
  const isFile = inFile !== undefined;
  const kind = optionalText(language) ?? (isFile ? languageOf(given) : "text");
  const caption = optionalText(title) ?? (isFile ? escapeAsciiDoc(baseOf(given), false) : label(env, "Listing"));
  const listing = sourceBlock(inFile ?? given, kind);
  const head = blockHead(idFor(env, id, "ex", caption), caption);
  return `\n${head}${fenced("=", listing)}\n\n`;
}

/**
 * Adds an index entry for this place, and prints nothing. The roles are `c` (concept), `f` (function), `v` (variable),
 * `k` (key) and `p` (program).
 * @global IndexTerm
 */
export function indexTerm(term: unknown, role: unknown = "c"): string {
  const word = INDEX_ROLES.get(str(role));
  if (word === undefined) throw new Fault(`the role of an index term is c, f, v, k or p, not "${str(role)}"`);
  const text = escapeAsciiDoc(str(term), false).replace(/[,"=]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  // Markup that ends just before it must not see a letter next.
  return `{empty}indexterm:[${text}${word && `,${word}`}]`;
}

/**
 * Chapters to end a manual with: any of `"tables"`, `"figures"` and `"index"`, or a list of them, or all three.
 * Registers are in the index.
 * @global BackMatter
 */
export function backMatter(env: DocumentEnvironment, ...parts: unknown[]): string {
  const chapters = (parts.length ? parts.flat() : ["tables", "figures", "index"]).map((part) => {
    const chapter = BACK_MATTER.get(str(part));
    if (!chapter) throw new Fault(`there is no back matter "${str(part)}"${didYouMean(str(part), BACK_MATTER.keys())}`);
    const [attributes, title] = chapter;
    return `\n[${attributes}]\n== ${label(env, title)}\n`;
  });
  return chapters.join("");
}

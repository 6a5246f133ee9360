// A bundle cannot carry esbuild, which is a program for one kind of machine. So a script that a shipped bundle meets only
// when it runs, such as a fixup beside a design, has its types stripped instead, and is refused if that is not enough.
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { transform } from "sucrase";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import { scriptFault } from "../../runtime/scribble/scripts.js";
import { shown } from "../files/file-errors.js";
import { isFile, type Reader } from "../files/reader.js";
import { FOR_SCRIPTS } from "./package-exports.js";
import type { Loaded } from "./run-scripts.js";

type ScriptExports = Record<string, unknown>;

/** Sucrase drops a namespace without a word, and leaves the other two to fail. */
const UNSUPPORTED =
  /^[ \t]*(?:export\s+)?namespace\s+[\w.]+\s*\{[^}]*\b(?:const|let|function|class|enum)\b|\bimport\.meta\b|^(?:(?:export )?(?:const|let) [^=\n]*= )?await\b/m;

function refuseUnsupported(text: string, file: string): void {
  const at = text.search(UNSUPPORTED);
  if (at < 0) return;
  const reason =
    'a namespace, "import.meta" or a top-level "await" needs the package esbuild; install it beside the bundle, or compile this file into one';
  throw new Fault(reason, { file, line: text.slice(0, at).split("\n").length });
}

function toCommonJs(text: string): string {
  const { code } = transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true });
  // Sucrase exports only the first name of `export const a = 1, b = 2`, so the rest goes round again.
  const split = code.replace(/(; exports\.([\w$]+) = \2)(\s*),/g, "$1;$3 export let ");
  return split === code ? code : toCommonJs(split);
}

class StrippedLoader {
  readonly #modules = new Map<string, { exports: ScriptExports }>();

  constructor(readonly reader: Reader) {}

  load(absolute: string): ScriptExports {
    const known = this.#modules.get(absolute);
    if (known) return known.exports;
    const file = shown(absolute);
    const text = this.reader.text(absolute);
    if (absolute.endsWith(".json")) return JSON.parse(text);
    refuseUnsupported(text, file);
    const module = { exports: {} };
    this.#modules.set(absolute, module);
    try {
      const run = compileFunction(toCommonJs(text), ["module", "exports", "require"], { filename: file });
      run(module, module.exports, (specifier: string) => this.#require(specifier, absolute));
    } catch (error) {
      const { loc, message } = error as Error & { loc?: { line: number; column: number } };
      if (loc) throw new Fault(message.replace(/ \(\d+:\d+\)$/, ""), placeIn(file, text, loc.line, loc.column));
      throw scriptFault(error, { file });
    }
    return module.exports;
  }

  #require(specifier: string, from: string): unknown {
    if (specifier === "scribblec") return FOR_SCRIPTS;
    if (!specifier.startsWith(".")) return createRequire(from)(specifier);
    const base = path.resolve(path.dirname(from), specifier);
    const completed = [".ts", ".js", "/index.ts", "/index.js"].map((ending) => base + ending);
    const found = [base.replace(/js$/, "ts"), base, ...completed].find(isFile);
    if (!found) throw new Fault(`there is no file "${specifier}" to import`);
    return this.load(found);
  }
}

export function loadStripped(files: readonly string[], reader: Reader): Loaded[] {
  const loader = new StrippedLoader(reader);
  return files.map((file) => ({ exports: loader.load(file) }));
}

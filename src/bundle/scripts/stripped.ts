// Runs a tree's TypeScript and JavaScript where it lies, with its types stripped and its lines kept.
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { transform } from "sucrase";
import { Fault, placeIn } from "../../../runtime/jinja/fault.js";
import { parseJson } from "../../../runtime/json.js";
import { scriptFault } from "../../../runtime/scribble/scripts.js";
import { shown } from "../../files/errors.js";
import { isFile, type Reader } from "../../files/reader.js";

type Exports = Record<string, unknown>;

function toCommonJs(text: string): string {
  const { code } = transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true });
  // Sucrase exports only the first name of `export const a = 1, b = 2`, so the rest goes round again.
  const split = code.replace(/(; exports\.([\w$]+) = \2)(\s*),/g, "$1;$3 export let ");
  return split === code ? code : toCommonJs(split);
}

export class ScriptLoader {
  readonly #modules = new Map<string, { exports: Exports }>();

  constructor(readonly reader: Reader) {}

  load(absolute: string): Exports {
    const known = this.#modules.get(absolute);
    if (known) return known.exports;
    const [file, text] = [shown(absolute), this.reader.text(absolute)];
    if (absolute.endsWith(".json")) return JSON.parse(text);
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
    if (specifier === "scribblec") return { Fault, parseJson };
    if (!specifier.startsWith(".")) return createRequire(from)(specifier);
    const base = path.resolve(path.dirname(from), specifier);
    const found = [
      base.replace(/js$/, "ts"),
      base,
      ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => base + end),
    ].find(isFile);
    if (!found) throw new Fault(`there is no file "${specifier}" to import`);
    return this.load(found);
  }
}

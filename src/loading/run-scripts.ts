// Runs a tree's TypeScript and JavaScript in this process, linked as it would be for a bundle.
import { createRequire, isBuiltin, SourceMap } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type { Plugin } from "esbuild";
import type { Script } from "../../runtime/scribble/root.js";
import { scriptFault } from "../../runtime/scribble/scripts.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import { type Destination, type Esbuild, findEsbuild, link } from "./link-scripts.js";
import { FOR_SCRIPTS } from "./package-exports.js";

export type Loaded = Pick<Script, "exports" | "sourceStack">;

/** What stack traces call the linked module. */
const LINKED = "linked-sections";

/** The module is run as a function, so what stays outside it is taken by `require`. */
const requiring: Plugin = {
  name: "requiring",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]|\.node$/ }, ({ path: name, namespace, resolveDir }) => {
      if (namespace === "outside") return { external: true };
      if (name.endsWith(".node")) return { path: path.resolve(resolveDir, name), namespace: "outside" };
      return name === "scribblec" || isBuiltin(name) ? { path: name, namespace: "outside" } : undefined;
    });
    onLoad({ filter: /./, namespace: "outside" }, ({ path: name }) => ({
      contents: `module.exports = require(${JSON.stringify(name)});`,
    }));
  },
};

function thisProcess(esbuild: Esbuild, home: string): Destination {
  const prepare: Destination["prepare"] = async (text, file, loader) => {
    if (!/import\.meta|__(?:dir|file)name/.test(text)) return text;
    const meta = { url: pathToFileURL(file).href, dirname: path.dirname(file), filename: file };
    const values = { "import.meta": meta, __dirname: meta.dirname, __filename: file };
    const define = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, JSON.stringify(value)]));
    const options = { loader, define, sourcemap: "inline", sourcefile: path.basename(file), tsconfigRaw: {} } as const;
    // A mistake is told of when the text itself is linked.
    const { code } = await esbuild.transform(text, options).catch(() => ({ code: text }));
    return code;
  };
  return { home, deliver: (list) => `$deliver(${list});`, plugin: requiring, prepare, canImport: false };
}

function stackMapper(map: string, home: string): (stack: string) => string {
  return (stack) => {
    const sources = new SourceMap(JSON.parse(map));
    return stack.replace(new RegExp(`${LINKED}:(\\d+):(\\d+)`, "g"), (frame, line, column) => {
      const entry = sources.findEntry(line - 1, column - 1);
      if (!("originalSource" in entry)) return frame;
      const file = shown(path.resolve(home, decodeURIComponent(entry.originalSource)));
      return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    });
  };
}

/** The first of these files that a stack passes through, as messages name it. */
function firstInStack(stack: string, files: readonly string[]): string | undefined {
  const names = files.map(shown);
  for (const frame of stack.split("\n")) {
    const found = names.find((name) => frame.includes(`${name}:`));
    if (found) return found;
  }
  return undefined;
}

/** The exports of some files, given by their absolute paths. */
export async function loadScripts(files: readonly string[], reader: Reader): Promise<Loaded[]> {
  const esbuild = findEsbuild();
  if (!esbuild) {
    const { loadStripped } = await import("./stripped-scripts.js");
    return loadStripped(files, reader);
  }
  const home = path.dirname(files[0]);
  const { code, map, inputs } = await link(esbuild, files, thisProcess(esbuild, home), reader);
  const sourceStack = stackMapper(map, home);
  const outside = createRequire(files[0]);
  const withoutMap = code.replace(/^\/\/# sourceMappingURL=.*/m, "");
  const body = `"use strict"; return (async () => {\n${withoutMap}\n})();`;
  let all: Script["exports"][] = [];
  const deliver = (found: typeof all): void => {
    all = found;
  };
  try {
    const run = compileFunction(body, ["require", "$deliver"], { filename: LINKED, lineOffset: -1 });
    await run((name: string) => (name === "scribblec" ? FOR_SCRIPTS : outside(name)), deliver);
  } catch (error) {
    const stack = sourceStack(`${(error as Error | undefined)?.stack}`);
    const file = firstInStack(stack, inputs) ?? shown(files[0]);
    throw scriptFault(error, { file, sourceStack });
  }
  return all.map((exports) => ({ exports, sourceStack }));
}

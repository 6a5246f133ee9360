// A tree's scripts as files of a bundle.

import path from "node:path";
import * as esbuild from "esbuild";
import { isFile, type Reader } from "../files/reader.js";
import { type Destination, type LinkedScripts, link } from "../loading/link-scripts.js";
import type { TreeFile } from "../sections/search-folder.js";

export interface Carried {
  readonly files: (readonly [name: string, content: string | Uint8Array])[];
  /** The absolute path of each file that is linked into them. */
  readonly inputs: readonly string[];
}

const BESIDE = /(?<=\bnew URL\(\s*(["']))[^"'\\\n]+(?=\1\s*,\s*import\.meta\.url\s*\))/g;
/** Only a bundle that needs them gets these, since they keep it from running in a browser. */
const COMMON_JS = [
  'import { createRequire as $createRequire } from "node:module"',
  'import { dirname as $dirname } from "node:path"',
  'import { fileURLToPath as $fileURLToPath } from "node:url"',
  "const require = $createRequire(import.meta.url), __filename = $fileURLToPath(import.meta.url), __dirname = $dirname(__filename);",
].join("; ");

const needsCommonJs = (code: string): boolean =>
  /\b__(?:require|dirname|filename)\b/.test(code) && !/^var __(?:dir|file)name\b/m.test(code);

/** A script's exports are made in a way that lets a bundler drop them. The lines keep their numbers. */
const droppable = (code: string): string =>
  code.replace(
    /^var (\w+_exports) = \{\};\n__export\(\1, (\{[^}]*\})\);$/gm,
    "var $1 = /* @__PURE__ */ ((all) =>\n(__export(all, $2), all))({});",
  );

/**
 * One module that exports `$script0` and so on. `home` is the folder that names in the output start from, and `runtime` the specifier of
 * the runtime. `urlOf` says where the module finds a file that a script has beside it, from its path in `home`.
 */
export async function linkScripts(
  scripts: readonly TreeFile[],
  home: string,
  runtime: string,
  reader: Reader,
  urlOf: (relative: string) => string,
): Promise<LinkedScripts> {
  const prepare = (text: string, file: string): string =>
    text.replace(BESIDE, (written) => {
      const found = path.resolve(path.dirname(file), written);
      return isFile(found) ? urlOf(path.relative(home, found).replaceAll(path.sep, "/")) : written;
    });
  const plugin: esbuild.Plugin = {
    name: "runtime",
    setup: ({ onResolve }) => onResolve({ filter: /^scribblec$/ }, () => ({ path: runtime, external: true })),
  };
  const destination: Destination = {
    home,
    deliver: () => scripts.map((_, at) => `export { script${at} as $script${at} };`).join("\n"),
    plugin,
    prepare,
    canImport: true,
  };
  const paths = scripts.map((file) => file.path);
  let linked = await link(esbuild, paths, destination, reader);
  if (needsCommonJs(linked.code)) linked = await link(esbuild, paths, { ...destination, banner: COMMON_JS }, reader);
  return { ...linked, code: droppable(linked.code) };
}

export async function carryScripts(
  scripts: readonly TreeFile[],
  home: string,
  runtime: string,
  reader: Reader,
): Promise<Carried> {
  const beside = new Map<string, Uint8Array>();
  const carry = (relative: string): string => {
    const name = `files/${relative.replace(/\.\.|[^\w./-]/g, "_")}`;
    beside.set(name, reader.bytes(path.resolve(home, relative)));
    return `./${name}`;
  };
  const { code, map, inputs } = await linkScripts(scripts, home, runtime, reader, carry);
  const types = scripts.map((_, at) => `export declare const $script${at}: Record<string, never>;\n`).join("");
  return { files: [["scripts.js", code], ["scripts.js.map", map], ["scripts.d.ts", types], ...beside], inputs };
}

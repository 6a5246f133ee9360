// A tree's scripts as files of a bundle.
import path from "node:path";
import * as esbuild from "esbuild";
import { isFile, type Reader } from "../files/reader.js";
import { type Destination, link } from "../loading/link-scripts.js";
import type { TreeFile } from "../sections/search-folder.js";

export interface Carried {
  readonly files: (readonly [name: string, content: string | Uint8Array])[];
  /** The absolute path of each file that is linked into them. */
  readonly inputs: readonly string[];
}

const BESIDE = /(?<=\bnew URL\(\s*(["']))[^"'\\\n]+(?=\1\s*,\s*import\.meta\.url\s*\))/g;
const TYPES = "export declare const scripts: readonly Record<string, never>[];\n";
/** Only a bundle that needs them gets these, since they keep it from running in a browser. */
const COMMON_JS = [
  'import { createRequire as $createRequire } from "node:module"',
  'import { dirname as $dirname } from "node:path"',
  'import { fileURLToPath as $fileURLToPath } from "node:url"',
  "const require = $createRequire(import.meta.url), __filename = $fileURLToPath(import.meta.url), __dirname = $dirname(__filename);",
].join("; ");

const needsCommonJs = (code: string): boolean =>
  /\b__(?:require|dirname|filename)\b/.test(code) && !/^var __(?:dir|file)name\b/m.test(code);

/** `home` is the folder that names in the output start from, and `runtime` the specifier of the bundle's. */
export async function carryScripts(
  scripts: readonly TreeFile[],
  home: string,
  runtime: string,
  reader: Reader,
): Promise<Carried> {
  const beside = new Map<string, Uint8Array>();
  const prepare = (text: string, file: string): string =>
    text.replace(BESIDE, (written) => {
      const found = path.resolve(path.dirname(file), written);
      if (!isFile(found)) return written;
      const relative = path.relative(home, found).replaceAll(path.sep, "/");
      const name = `files/${relative.replace(/\.\.|[^\w./-]/g, "_")}`;
      beside.set(name, reader.bytes(found));
      return `./${name}`;
    });
  const plugin: esbuild.Plugin = {
    name: "runtime",
    setup: ({ onResolve }) => onResolve({ filter: /^scribblec$/ }, () => ({ path: runtime, external: true })),
  };
  const destination: Destination = {
    home,
    deliver: (list) => `export const scripts = ${list};`,
    plugin,
    prepare,
    canImport: true,
  };
  const paths = scripts.map((file) => file.path);
  let linked = await link(esbuild, paths, destination, reader);
  if (needsCommonJs(linked.code)) linked = await link(esbuild, paths, { ...destination, banner: COMMON_JS }, reader);
  const { code, map, inputs } = linked;
  return { files: [["scripts.js", code], ["scripts.js.map", map], ["scripts.d.ts", TYPES], ...beside], inputs };
}

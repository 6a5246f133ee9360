// Makes one module of some TypeScript and JavaScript files and all that they import, to run here or to go in a bundle.
import { createRequire } from "node:module";
import path from "node:path";
import type { BuildFailure, Loader, Message, Plugin } from "esbuild";
import { Fault, type Place } from "../../runtime/jinja/fault.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import { throwAll } from "./diagnostics.js";

export type Esbuild = typeof import("esbuild");

/** Nothing in a bundle that has been shipped without it. */
export function findEsbuild(): Esbuild | undefined {
  try {
    return createRequire(import.meta.url)("esbuild");
  } catch {
    return undefined;
  }
}

/** What differs between the places where the module runs. */
export interface Destination {
  /** The folder that names in the output start from. */
  readonly home: string;
  /** The statement that hands over the files' exports. */
  readonly deliver: (list: string) => string;
  /** Resolves `scribblec`, and Node's own modules if they need it. */
  readonly plugin: Plugin;
  /** A file's text, made to find what lies beside it. */
  readonly prepare: (text: string, file: string, loader: Loader) => string | Promise<string>;
  readonly banner?: string;
  /** `import()` is there. */
  readonly canImport: boolean;
}

export interface LinkedScripts {
  readonly code: string;
  readonly map: string;
  /** The absolute path of each file in it. */
  readonly inputs: readonly string[];
}

/** What esbuild calls an input that is no file: `<stdin>`, or a name in a plugin's namespace. */
const NOT_A_FILE = /^(?:<|\w{2,}:)/;

function placeOf({ location }: Message, home: string): Place | undefined {
  if (!location) return undefined;
  const { file, line, column, lineText } = location;
  return { file: shown(path.resolve(home, file)), line, column: column + 1, excerpt: lineText };
}

function reading(files: readonly string[], { prepare }: Destination, reader: Reader): Plugin {
  return {
    name: "sections",
    setup({ onResolve, onLoad }) {
      // Found so, a file may have `exports` or `export`, whatever the package.json above it says.
      onResolve({ filter: /^section:/ }, (found) => ({ path: files[Number(found.path.slice("section:".length))] }));
      onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path: file }) => {
        const loader = file.endsWith("ts") ? "ts" : "js";
        return { contents: await prepare(reader.text(file), file, loader), loader };
      });
    },
  };
}

/** `files` are absolute paths. */
export async function link(
  esbuild: Esbuild,
  files: readonly string[],
  destination: Destination,
  reader: Reader,
): Promise<LinkedScripts> {
  const { home, deliver, plugin, banner = "", canImport } = destination;
  const imports = files.map((_, at) => `import * as script${at} from "section:${at}";\n`);
  const list = `[${files.map((_, at) => `script${at}`).join(",")}]`;
  try {
    const built = await esbuild.build({
      stdin: { contents: imports.join("") + deliver(list), resolveDir: home },
      absWorkingDir: home,
      outfile: "scripts.js",
      bundle: true,
      write: false,
      sourcemap: true,
      metafile: true,
      format: "esm",
      platform: "node",
      target: "node20",
      supported: { "dynamic-import": canImport },
      banner: banner ? { js: banner } : {},
      logLevel: "silent",
      tsconfigRaw: {},
      plugins: [plugin, reading(files, destination, reader)],
    });
    const { outputFiles = [], metafile, warnings } = built;
    for (const each of warnings.filter(({ id }) => id === "import-is-undefined"))
      reader.warn("script", each.text, placeOf(each, home));
    const named = Object.keys(metafile?.inputs ?? {}).filter((name) => !NOT_A_FILE.test(name));
    const inputs = named.map((name) => path.resolve(home, name));
    for (const input of inputs) reader.note(input);
    const textOf = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "";
    return { code: textOf(".js"), map: textOf(".map"), inputs };
  } catch (error) {
    const errors = (error as BuildFailure).errors ?? [];
    throwAll(errors.map((each) => new Fault(each.text, placeOf(each, home))));
    throw error;
  }
}

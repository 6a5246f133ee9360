// A tree's TypeScript sections, and all that they import, as one module of the bundle.
import path from "node:path";
import { type BuildFailure, build, type Plugin } from "esbuild";
import { Fault } from "../../../runtime/jinja/fault.js";
import { shown } from "../../files/errors.js";
import type { Reader } from "../../files/reader.js";
import { throwAll } from "../diagnostics.js";
import type { TreeFile } from "../tree.js";

/** `home` is the folder that names in the output start from. */
export async function bundleScripts(
  scripts: readonly TreeFile[],
  home: string,
  runtime: string,
  reader: Reader,
): Promise<[string, string][]> {
  const imports = scripts.map(
    (file, at) => `import * as script${at} from ${JSON.stringify(`./${path.relative(home, file.path)}`)};`,
  );
  const plugin: Plugin = {
    name: "scribblec",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^scribblec$/ }, () => ({ path: runtime, external: true }));
      onLoad({ filter: /\.[cm]?[jt]s$/ }, (file) => ({
        contents: reader.text(file.path),
        loader: /ts$/.test(file.path) ? "ts" : "js",
      }));
    },
  };
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: `${imports.join("\n")}\nexport const scripts = [${scripts.map((_, at) => `script${at}`)}];`,
        resolveDir: home,
      },
      absWorkingDir: home,
      outfile: "scripts.js",
      bundle: true,
      write: false,
      sourcemap: true,
      format: "esm",
      platform: "node",
      target: "node20",
      logLevel: "silent",
      tsconfigRaw: {},
      plugins: [plugin],
    });
    const types = "export declare const scripts: readonly Record<string, never>[];\n";
    return [
      ...outputFiles.map((file): [string, string] => [path.basename(file.path), file.text]),
      ["scripts.d.ts", types],
    ];
  } catch (error) {
    throwAll(
      ((error as BuildFailure).errors ?? []).map(
        ({ text, location: at }) =>
          new Fault(
            text,
            at
              ? { file: shown(path.join(home, at.file)), line: at.line, column: at.column + 1, excerpt: at.lineText }
              : undefined,
          ),
      ),
    );
    throw error;
  }
}

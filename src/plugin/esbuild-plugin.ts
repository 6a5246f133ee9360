// The plugin for esbuild.
import path from "node:path";
import type { OnLoadResult, Plugin } from "esbuild";
import { MADE_NAME, type MadeModule } from "./made-modules.js";
import type { TemplateLoader } from "./template-loader.js";

function madeResult({ id, code, map }: MadeModule): OnLoadResult {
  const link = map ? `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n` : "";
  return { contents: code + link, loader: "js", resolveDir: path.dirname(id) };
}

/** An error is returned and not thrown, since only a result can name the files to watch. */
async function templateResult(file: string, loader: TemplateLoader): Promise<OnLoadResult> {
  const { code, fault, warnings, files, missed, folders } = await loader.load(file);
  return {
    contents: code,
    loader: "js",
    errors: fault && [{ text: fault.message }],
    warnings: warnings.map((text) => ({ text })),
    watchFiles: [...files, ...missed],
    watchDirs: [...folders],
  };
}

export function esbuildPlugin(loader: TemplateLoader): Plugin {
  return {
    name: "scribblec",
    setup({ onStart, onResolve, onLoad }) {
      onStart(() => loader.forget());
      onResolve({ filter: MADE_NAME }, ({ path: specifier }) => ({ path: path.resolve(specifier) }));
      onLoad({ filter: /./, namespace: "file" }, ({ path: file }) => {
        const made = loader.made.find(file);
        if (made) return madeResult(made);
        return loader.isTemplate(file) ? templateResult(file, loader) : undefined;
      });
    },
  };
}

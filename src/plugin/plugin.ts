// Lets Vite, Rollup and esbuild import a template as its render function.
import path from "node:path";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { Cache } from "../loading/cache.js";
import { checkOptions } from "../sections/language-settings.js";
import { suffixTest } from "../sections/search-folder.js";
import { type Built, buildFor } from "./hidden-bundle.js";
import type { PluginOptions } from "./plugin-options.js";
import { writeDeclarations } from "./template-declarations.js";

const isInside = (folder: string, file: string): boolean => file.startsWith(folder + path.sep);

export const scribblec: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}) => {
  checkOptions(options, ["suffixes", "directories", "compat", "declarations"]);
  const directories = (options.directories ?? []).map((folder) => path.resolve(folder));
  const isTemplate = suffixTest(options.suffixes);
  const caches = new Map<string, Cache>();
  /** By their folders, until a file changes. */
  const builds = new Map<string, Promise<Built>>();

  function bundleWith(file: string, warn: (message: string) => void): Promise<Built> {
    const folders = directories.some((folder) => isInside(folder, file))
      ? directories
      : [path.dirname(file), ...directories];
    const key = folders.join(path.delimiter);
    const cache = caches.get(key) ?? new Cache();
    const built = builds.get(key) ?? buildFor(folders, options, cache, warn);
    caches.set(key, cache);
    builds.set(key, built);
    return built;
  }

  return {
    name: "scribblec",
    enforce: "pre",
    buildStart: () => builds.clear(),
    watchChange: () => builds.clear(),
    loadInclude: (id) => isTemplate(id) && path.isAbsolute(id),
    async load(id) {
      const file = path.resolve(id);
      const { index, inputs, functions } = await bundleWith(file, (message) => this.warn(message));
      for (const input of inputs) this.addWatchFile(input);
      const found = functions.get(file);
      if (!found) throw new Error(`${id}: another template of this name comes first, or its folder is passed over`);
      if (options.declarations !== false) writeDeclarations(file, found.context);
      return `export { ${found.id} as default } from ${JSON.stringify(index.replaceAll(path.sep, "/"))};\n`;
    },
    esbuild: { loader: "js" },
  };
});

// The plugin for Rollup, which Vite's builds on.
import type { LoadedTemplate, TemplateLoader } from "./template-loader.js";

interface LoadContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
  error(message: string): never;
}

export interface RollupPlugin {
  readonly name: string;
  buildStart(): void;
  watchChange(): void;
  resolveId(specifier: string): string | undefined;
  load(this: LoadContext, id: string): Promise<string | { code: string; map?: string } | undefined>;
}

/** `toWatch` hears of each template that is loaded, and gives the files for the bundler to watch. */
export function rollupPlugin(
  loader: TemplateLoader,
  toWatch = (_id: string, { files, missed }: LoadedTemplate): readonly string[] => [...files, ...missed],
): RollupPlugin {
  return {
    name: "scribblec",
    buildStart: () => loader.forget(),
    watchChange: () => loader.forget(),
    resolveId: (specifier) => loader.made.find(specifier)?.id,
    async load(id) {
      const made = loader.made.find(id);
      if (made) return { code: made.code, map: made.map };
      if (!loader.isTemplate(id)) return undefined;
      const loaded = await loader.load(id);
      for (const file of toWatch(id, loaded)) this.addWatchFile(file);
      for (const warning of loaded.warnings) this.warn(warning);
      return loaded.fault ? this.error(loaded.fault.message) : loaded.code;
    },
  };
}

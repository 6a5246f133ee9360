// What the plugins of all bundlers share: the module for an imported template, and what to watch for it.
import path from "node:path";
import { type Fault, toFault } from "../../runtime/jinja/fault.js";
import { isFile, isFolder, Reader } from "../files/reader.js";
import { Cache } from "../loading/cache.js";
import { checkOptions } from "../sections/language-settings.js";
import { suffixTest } from "../sections/search-folder.js";
import { FolderBuild } from "./folder-build.js";
import { MadeModules } from "./made-modules.js";
import type { PluginOptions } from "./plugin-options.js";
import { writeDeclarations } from "./template-declarations.js";

export interface LoadedTemplate {
  /** Left out if there is a fault. */
  readonly code?: string;
  readonly fault?: Fault;
  readonly warnings: readonly string[];
  readonly files: readonly string[];
  /** Files whose making would change the result. */
  readonly missed: readonly string[];
  /** Folders in which any new file may. */
  readonly folders: readonly string[];
}

export const isInside = (folder: string, file: string): boolean => file.startsWith(folder + path.sep);

export class TemplateLoader {
  readonly made = new MadeModules();
  readonly #directories: readonly string[];
  readonly #hasSuffix: (name: string) => boolean;
  /** Both are by their folders. A build lasts until a file changes. */
  readonly #caches = new Map<string, Cache>();
  readonly #builds = new Map<string, FolderBuild>();

  constructor(public options: PluginOptions) {
    checkOptions(options, ["suffixes", "directories", "compat", "declarations", "source"]);
    this.#directories = (options.directories ?? []).map((folder) => path.resolve(folder));
    this.#hasSuffix = suffixTest(options.suffixes);
  }

  isTemplate(id: string): boolean {
    return this.#hasSuffix(id) && path.isAbsolute(id);
  }

  /** Call it when any file may have changed. */
  forget(): void {
    this.#builds.clear();
  }

  foldersFor(file: string): readonly string[] {
    const isListed = this.#directories.some((folder) => isInside(folder, file));
    return isListed ? this.#directories : [path.dirname(file), ...this.#directories];
  }

  #buildFor(file: string): FolderBuild {
    const folders = this.foldersFor(file);
    const key = folders.join(path.delimiter);
    const cache = this.#caches.get(key) ?? new Cache();
    const build = this.#builds.get(key) ?? new FolderBuild(folders, this.options, this.made, cache);
    this.#caches.set(key, cache);
    this.#builds.set(key, build);
    return build;
  }

  async #compile(file: string, reader: Reader): Promise<Pick<LoadedTemplate, "code" | "fault">> {
    try {
      const { code, context } = await this.#buildFor(file).codeFor(file, reader);
      if (this.options.declarations !== false) writeDeclarations(file, context);
      return { code };
    } catch (error) {
      return { fault: toFault(error) };
    }
  }

  /** It never throws, so that a template that fails is watched too. */
  async load(id: string): Promise<LoadedTemplate> {
    const warnings = new Set<string>();
    const reader = new Reader((message) => warnings.add(message), { enforcement: {} });
    const outcome = await this.#compile(path.resolve(id), reader);
    const inputs = [...reader.inputs];
    const missed = [...reader.missed];
    return {
      ...outcome,
      warnings: [...warnings],
      files: inputs.filter(isFile),
      missed,
      folders: inputs.filter(isFolder),
    };
  }
}

// What must be known of some search folders before any template in them can be compiled.
import path from "node:path";
import type { Extensions } from "../../runtime/jinja/extensions.js";
import type { CompilerOptions } from "../compiler/compile-template.js";
import type { Reader } from "../files/reader.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { needTemplates, scanTree, type Tree, type TreeFile } from "../sections/search-folder.js";
import { type CustomNames, compilerOptions } from "./in-memory.js";
import type { Loaded } from "./run-scripts.js";

export interface OpenTrees {
  readonly trees: readonly Tree[];
  readonly settings: FolderSettings;
  readonly options: CompilerOptions;
  /** The scripts that have been run. */
  readonly loaded: ReadonlyMap<TreeFile, Loaded>;
}

/** They are run together, so that they share the modules that they import. */
async function runScripts(files: readonly TreeFile[], reader: Reader): Promise<Map<TreeFile, Loaded>> {
  if (!files.length) return new Map();
  const { loadScripts } = await import("./run-scripts.js");
  const paths = files.map((file) => file.path);
  const loaded = await loadScripts(paths, reader);
  return new Map(files.map((file, at) => [file, loaded[at]]));
}

function customNames(extensions: readonly (Extensions | undefined)[]): CustomNames {
  const names = (kind: keyof Extensions): string[] => extensions.flatMap((each) => Object.keys(each?.[kind] ?? {}));
  return { filters: names("filters"), tests: names("tests"), globals: names("globals") };
}

/** A tree's extensions are always run, to learn their names. */
export async function openTrees(
  folders: readonly string[],
  settings: FolderSettings,
  reader: Reader,
  runsSections = true,
): Promise<OpenTrees> {
  const distinct = new Set(folders.map((folder) => path.resolve(folder)));
  const trees = [...distinct].map((folder) => scanTree(folder, reader, settings.suffixes));
  if (settings.suffixes) needTemplates(trees, settings.suffixes);
  const wanted = trees.flatMap((tree) => [...tree.extensions.slice(0, 1), ...(runsSections ? tree.scripts : [])]);
  const loaded = await runScripts(wanted, reader);
  const extensions = trees.map(({ extensions: [file] }): Extensions | undefined => loaded.get(file)?.exports);
  return { trees, settings, loaded, options: compilerOptions(settings, customNames(extensions)) };
}

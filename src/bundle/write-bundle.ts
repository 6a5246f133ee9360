// Writes a bundle: the compiled trees, their declarations and source maps, and a copy of the runtime.

import fs from "node:fs";
import path from "node:path";
import { roots as builtIn } from "../../generated/roots.js";
import { warningLevelsOf } from "../../runtime/scribble/settings/merge.js";
import type { ModuleText } from "../compiler/emit/printer.js";
import type { Outputs } from "../files/outputs.js";
import type { Reader } from "../files/reader.js";
import { rewriteFolder } from "../files/write-folder.js";
import { Cache } from "../loading/cache.js";
import { throwAll } from "../loading/diagnostics.js";
import { findMissing, outlineOf } from "../loading/missing-names.js";
import { openTrees } from "../loading/open-trees.js";
import { usesHelpers } from "../sections/apidoc-names.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { needTemplates } from "../sections/search-folder.js";
import type { Carried } from "./carry-scripts.js";
import { cliSource, indexOf, PACKAGE_JSON } from "./entry-points.js";
import { licencesOf } from "./licences.js";
import { inFolder } from "./module-names.js";
import { isUsersOwn } from "./omitted-source.js";
import { LIB } from "./package-folder.js";
import { rootsModule } from "./roots-module.js";
import { sourceMap } from "./source-map.js";
import { type EmittedModule, emitModules, type Modules, type Placing } from "./template-modules.js";

type BundleFile = readonly [name: string, content: string | Uint8Array];
const RUNTIME = "./lib/runtime.js";

/** `name` lacks its extension. */
function moduleFiles(name: string, { code, declarations, script }: ModuleText): BundleFile[] {
  return [
    [`${name}.ts`, code],
    [`${name}.d.ts`, declarations],
    [`${name}.js`, script],
  ];
}

function templateFiles(module: EmittedModule, output: string): BundleFile[] {
  const { path: name, code = "", declarations = "", script = "" } = module;
  const home = path.dirname(path.resolve(output, name));
  const mapped = `${script}//# sourceMappingURL=${path.posix.basename(name)}.js.map\n`;
  return [
    ...moduleFiles(name, { code, declarations, script: mapped }),
    [`${name}.js.map`, sourceMap(module, path.relative(home, module.origin))],
  ];
}

async function linkedScripts({ scripts, trees }: Modules, reader: Reader): Promise<Carried> {
  if (!scripts.length) return { files: [], inputs: [] };
  const { carryScripts } = await import("./carry-scripts.js");
  const home = path.dirname(trees[0].tree.folder);
  return carryScripts(scripts, home, RUNTIME, reader);
}

/** The parts of this package that a bundle carries. The build lists them. */
function libraryFiles(withApidoc: boolean): BundleFile[] {
  const listing = fs.readFileSync(path.join(LIB, "bundled.json"), "utf8");
  const { always, apidoc }: Record<string, string[]> = JSON.parse(listing);
  const names = withApidoc ? [...always, ...apidoc] : always;
  return names.map((name) => [`lib/${name}`, fs.readFileSync(path.join(LIB, name))]);
}

async function modulesOf(
  folders: readonly string[],
  placing: Placing,
  settings: FolderSettings,
  reader: Reader,
  cache: Cache,
): Promise<Modules> {
  reader.warnings.hold();
  try {
    const opened = await openTrees(folders, settings, reader, false);
    const modules = await emitModules(opened, reader, placing, cache);
    throwAll(modules.faults);
    const roots = modules.trees.map(({ settings: value }) => ({ templates: [], settings: { file: "", value } }));
    reader.warnings.release(warningLevelsOf(roots));
    return modules;
  } finally {
    reader.warnings.release();
  }
}

export interface BundleSettings extends FolderSettings {
  /** Leaves the templates' text out, and with it `cli.js`, which needs that. */
  readonly omitsSource?: boolean;
}

/** Gives the number of templates. */
export async function writeBundle(
  folders: readonly string[],
  output: string,
  settings: BundleSettings,
  outputs: Outputs,
  cache = new Cache(),
): Promise<number> {
  const { reader } = outputs;
  if (settings.compat) reader.yamlVersion = "1.1";
  const placing = { runtime: RUNTIME, folder: output, omits: settings.omitsSource ? isUsersOwn : undefined };
  const modules = await modulesOf(folders, placing, settings, reader, cache);
  needTemplates(modules.trees.map(({ tree }) => tree));
  const library = outlineOf(modules.trees, builtIn);
  // Only a warning, since a render can add more folders.
  for (const [reason, place] of findMissing(modules.trees, library)) reader.warn("missing-file", reason, place);
  const compat = settings.compat === true;
  const specifiers = inFolder(RUNTIME);
  const index = indexOf(modules, library, specifiers, compat);
  const roots = rootsModule(modules, specifiers, reader);
  const templates = modules.templates.flatMap((module) =>
    cache.get(`files of ${module.path}`, module.code ?? "", () => templateFiles(module, output)),
  );
  const compiled = [...templates, ...moduleFiles("roots", roots), ...moduleFiles("index", index)];
  const scripts = await linkedScripts(modules, reader);
  const licences = fs.readFileSync(path.join(LIB, "licences.txt"), "utf8") + licencesOf(scripts.inputs);
  const withApidoc = modules.templates.some(({ source }) => usesHelpers(source.text));
  const files: BundleFile[] = [
    ...cache.get("library", `${withApidoc}`, () => libraryFiles(withApidoc)),
    ...compiled,
    ...scripts.files,
    ["LICENSES.txt", `The code of these packages is in this bundle.\n\n${licences}`],
    ["package.json", PACKAGE_JSON],
  ];
  if (!settings.omitsSource) files.push(["cli.js", cliSource(compat)]);
  const hashes = cache.get("written", output, () => new WeakMap<object, string>());
  rewriteFolder(output, files, outputs, hashes);
  return modules.templates.length;
}

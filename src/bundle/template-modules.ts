// Compiled trees as modules, one for each template.

import path from "node:path";
import {
  type Compiled,
  type CompilerOptions,
  compileToModule,
  type FindOutline,
  type ModuleHome,
  type TemplateSource,
} from "../compiler/compile-template.js";
import type { Reader } from "../files/reader.js";
import { Cache } from "../loading/cache.js";
import { type CompiledTrees, type CompileOne, compileTrees } from "../loading/compile-trees.js";
import { toFaults } from "../loading/diagnostics.js";
import { ImportedTypes } from "../loading/imported-types.js";
import type { OpenTrees } from "../loading/open-trees.js";
import type { TreeFile } from "../sections/search-folder.js";
import { specifiersFrom } from "./type-specifiers.js";

export interface EmittedModule extends Compiled {
  /** In the output folder, less its extension. */
  readonly path: string;
  readonly source: TemplateSource;
  /** The absolute path of the file that it is in. */
  readonly origin: string;
  readonly omitsSource?: boolean;
}

export interface Modules extends CompiledTrees<EmittedModule> {
  readonly placing: Placing;
  readonly templates: readonly EmittedModule[];
  /** The sections and extensions, in the order in which `scripts.js` lists them. */
  readonly scripts: readonly TreeFile[];
  /** By the script that holds them. */
  readonly stringTemplates: ReadonlyMap<TreeFile, readonly EmittedModule[]>;
}

/** Where the modules go. */
export interface Placing {
  /** The specifier that reaches the runtime from the output folder. */
  readonly runtime: string;
  readonly folder: string;
  /** True for a template's text that is to be left out. */
  readonly omits?: (text: string) => boolean;
}

/** Only characters that mean the same in a file name, a URL and an import. */
const plainPath = (name: string): string => name.replace(/\.jinja2$/, "").replace(/[^\w/-]/g, "_");

/** The specifier of the runtime for the module at a path. */
function runtimeFrom(modulePath: string, { runtime }: Placing): string {
  if (path.isAbsolute(runtime)) return runtime;
  const depth = modulePath.split("/").length - 1;
  return "../".repeat(depth) + runtime.replace(/^\.\//, "");
}

class ModuleCompiler {
  readonly #paths = new Set<string>();

  constructor(
    readonly placing: Placing,
    readonly cache: Cache,
    readonly types: ImportedTypes,
  ) {}

  /** A path that no other module has, even where case is ignored. */
  #claimPath(wanted: string): string {
    let claimed = wanted;
    for (let count = 2; this.#paths.has(claimed.toLowerCase()); count++) claimed = `${wanted}_${count}`;
    this.#paths.add(claimed.toLowerCase());
    return claimed;
  }

  compile(
    source: TemplateSource,
    options: CompilerOptions,
    file: TreeFile,
    root: number,
    find?: FindOutline,
    suffix = "",
  ): EmittedModule {
    const folder = root === 0 ? "templates" : `templates${root + 1}`;
    const modulePath = this.#claimPath(`${folder}/${plainPath(source.name)}${suffix}`);
    const findType = this.types.finderFor(file.path);
    const named = { ...source, file: suffix ? `${file.portable} (StringTemplate)` : file.portable, findType };
    const home: ModuleHome = {
      runtime: runtimeFrom(modulePath, this.placing),
      specifierOf: specifiersFrom(path.dirname(path.resolve(this.placing.folder, modulePath))),
      omitsSource: this.placing.omits?.(source.text),
    };
    const make = (): EmittedModule => ({
      ...compileToModule(named, options, home, find),
      path: modulePath,
      source: named,
      origin: file.path,
      omitsSource: home.omitsSource,
    });
    return this.cache.template({ ...source, findType }, options, find, make, modulePath);
  }
}

async function stringTemplatesOf(
  file: TreeFile,
  root: number,
  compiler: ModuleCompiler,
  { options, faults }: CompiledTrees<EmittedModule>,
  reader: Reader,
): Promise<EmittedModule[]> {
  const script = reader.text(file.path);
  if (!script.includes("StringTemplate")) return [];
  const { findStringTemplates } = await import("./string-templates.js");
  return findStringTemplates(file, script, faults).map((text, index) => {
    const source = { name: file.name, file: `${file.file} (StringTemplate)`, text };
    const module = compiler.compile(source, options, file, root, undefined, `_${index + 1}`);
    faults.push(...toFaults(source, module.diagnostics));
    return module;
  });
}

/** A module has no code if its template is among the `faults`. */
export async function emitModules(
  opened: OpenTrees,
  reader: Reader,
  placing: Placing,
  cache = new Cache(),
): Promise<Modules> {
  const compiler = new ModuleCompiler(placing, cache, new ImportedTypes(reader, cache));
  const compile: CompileOne<EmittedModule> = (source, options, file, root, find) =>
    compiler.compile(source, options, file, root, find);
  const compiled = await compileTrees(opened, reader, compile, cache);
  const stringTemplates = new Map<TreeFile, EmittedModule[]>();
  for (const [root, { tree }] of compiled.trees.entries())
    for (const file of tree.scripts)
      stringTemplates.set(file, await stringTemplatesOf(file, root, compiler, compiled, reader));
  const ofFiles = compiled.trees.flatMap(({ templates }) => templates.map(({ result }) => result));
  const templates = [...ofFiles, ...[...stringTemplates.values()].flat()];
  const scripts = compiled.trees.flatMap(({ tree }) => [...tree.scripts, ...tree.extensions.slice(0, 1)]);
  return { ...compiled, placing, templates, scripts, stringTemplates };
}

// Writes a bundle: the compiled trees, their declarations and source maps, and a copy of the runtime.

import fs from "node:fs";
import path from "node:path";
import { transform } from "sucrase";
import { Project, ts } from "ts-morph";
import { roots as builtIn } from "../../generated/roots.js";
import { describe } from "../../runtime/jinja/fault.js";
import type { Outputs } from "../files/outputs.js";
import { writeFolder } from "../files/write-folder.js";
import { Cache } from "../loading/cache.js";
import { findMissing, outlineOf } from "../loading/missing-names.js";
import { usesHelpers } from "../sections/apidoc-names.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { needTemplates } from "../sections/search-folder.js";
import { cliSource, type Index, indexOf, PACKAGE_JSON } from "./entry-points.js";
import { licencesOf } from "./licences.js";
import { LIB } from "./package-folder.js";
import { sourceMap } from "./source-map.js";
import { emitModules, type Module } from "./template-modules.js";

type File = readonly [name: string, content: string | Uint8Array];
const RUNTIME = "./lib/runtime.js";

/** The declarations of some modules, which need no other file. Their function bodies are no part of those. */
function declare(modules: readonly string[]): string[] {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: {
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: true,
      noResolve: true,
      noLib: true,
      types: [],
      newLine: ts.NewLineKind.LineFeed,
    },
  });
  for (const [at, code] of modules.entries())
    project.createSourceFile(`/${at}.ts`, code.replace(/^function [\s\S]*?^\}\n/gm, ""));
  const emitted = new Map(
    project
      .emitToMemory()
      .getFiles()
      .map(({ filePath, text }) => [`${filePath}`, text]),
  );
  return modules.map((_, at) => emitted.get(`/${at}.d.ts`) ?? "");
}

function moduleFiles(name: string, code: string, declarations: string, output: string, module?: Module): File[] {
  const script = transform(code, { transforms: ["typescript"], disableESTransforms: true }).code;
  const home = path.dirname(path.resolve(output, name));
  const map = module && sourceMap(module, script, path.relative(home, module.origin));
  const link = map ? `//# sourceMappingURL=${path.posix.basename(name)}.js.map\n` : "";
  return [
    [`${name}.ts`, code],
    [`${name}.d.ts`, declarations],
    [`${name}.js`, script + link],
    ...(map ? [[`${name}.js.map`, map] as const] : []),
  ];
}

/** The parts of this package that a bundle carries. The build lists them. */
function libraryFiles(withApidoc: boolean): File[] {
  const { always, apidoc }: Record<string, string[]> = JSON.parse(
    fs.readFileSync(path.join(LIB, "bundled.json"), "utf8"),
  );
  return [...always, ...(withApidoc ? apidoc : [])].map((name) => [
    `lib/${name}`,
    fs.readFileSync(path.join(LIB, name)),
  ]);
}

export interface Written extends Pick<Index, "functions"> {
  readonly templates: number;
}

export async function writeBundle(
  folders: readonly string[],
  output: string,
  settings: FolderSettings,
  outputs: Outputs,
  cache = new Cache(),
): Promise<Written> {
  const { reader } = outputs;
  if (settings.compat) reader.yamlVersion = "1.1";
  const modules = await emitModules(folders, settings, reader, RUNTIME, cache);
  needTemplates(modules.trees.map(({ tree }) => tree));
  const library = outlineOf(modules.trees, builtIn);
  // Only a warning, since a render can add more folders.
  for (const [reason, place] of findMissing(modules.trees, library)) reader.warn(describe("warning", reason, place));
  const compat = settings.compat === true;
  const index = indexOf(modules, library, compat);
  const sources = [
    ...modules.templates.map((module) => ({ name: module.path, code: module.code ?? "", module })),
    { name: "roots", code: modules.roots, module: undefined },
    { name: "index", code: index.source, module: undefined },
  ];
  const slots = sources.map(({ name, code }) => cache.get(`files of ${name}`, code, (): File[] => []));
  const changed = sources.flatMap((source, at) => (slots[at].length ? [] : { ...source, files: slots[at] }));
  const declarations = changed.length ? declare(changed.map(({ code }) => code)) : [];
  for (const [at, { name, code, module, files }] of changed.entries())
    files.push(...moduleFiles(name, code, declarations[at], output, module));
  const home = path.dirname(modules.trees[0].tree.folder);
  const scripts = modules.scripts.length
    ? await (await import("./carry-scripts.js")).carryScripts(modules.scripts, home, RUNTIME, reader)
    : { files: [], inputs: [] };
  const licences = fs.readFileSync(path.join(LIB, "licences.txt"), "utf8") + licencesOf(scripts.inputs);
  const withApidoc = modules.templates.some(({ source }) => usesHelpers(source.text));
  const files: File[] = [
    ...cache.get("library", `${withApidoc}`, () => libraryFiles(withApidoc)),
    ...slots.flat(),
    ...scripts.files,
    ["LICENSES.txt", `The code of these packages is in this bundle.\n\n${licences}`],
    ["cli.js", cliSource(compat)],
    ["package.json", PACKAGE_JSON],
  ];
  writeFolder(
    output,
    files,
    outputs,
    cache.get("written", output, () => new WeakMap()),
  );
  return { templates: modules.templates.length, functions: index.functions };
}

// Writes a bundle: the compiled trees, their declarations and source maps, and a copy of the runtime.
import fs from "node:fs";
import path from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { transform } from "sucrase";
import { ts } from "ts-morph";
import { roots as builtIn } from "../../generated/roots.js";
import { describe } from "../../runtime/jinja/fault.js";
import { writeFolder } from "../files/folder.js";
import type { Reader } from "../files/reader.js";
import { Cache } from "./cache.js";
import { cliSource, indexSource, PACKAGE_JSON } from "./entry-points.js";
import type { LanguageSettings } from "./in-memory.js";
import { findMissing, outlineOf } from "./missing.js";
import { emitModules, type Module } from "./modules.js";
import { LIB } from "./package.js";

export interface BundleSettings extends LanguageSettings {
  readonly compat?: boolean;
}

type File = readonly [name: string, content: string | Uint8Array];
const RUNTIME = "./lib/runtime.js";

/** Stripping types keeps every line where it is, so the template's origins hold for the JavaScript too. */
function sourceMap({ path: name, source, origins }: Module): string {
  const mappings = encode(
    origins.map((origin): SourceMapSegment[] => (origin ? [[0, 0, origin.line - 1, origin.column - 1]] : [])),
  );
  return JSON.stringify({
    version: 3,
    file: `${path.posix.basename(name)}.js`,
    sources: [source.file],
    sourcesContent: [source.text],
    names: [],
    mappings,
  });
}

function moduleFiles(name: string, code: string, map?: string): File[] {
  const script = transform(code, { transforms: ["typescript"], disableESTransforms: true }).code;
  const declarations = ts.transpileDeclaration(code, {
    compilerOptions: { newLine: ts.NewLineKind.LineFeed },
  }).outputText;
  const link = map ? `//# sourceMappingURL=${path.posix.basename(name)}.js.map\n` : "";
  return [
    [`${name}.ts`, code],
    [`${name}.d.ts`, declarations],
    [`${name}.js`, script + link],
    ...(map ? [[`${name}.js.map`, map] as const] : []),
  ];
}

/** The parts of this package that every bundle carries. The build lists them. */
function libraryFiles(): File[] {
  const names: string[] = JSON.parse(fs.readFileSync(path.join(LIB, "bundled.json"), "utf8"));
  return names.map((name) => [`lib/${name}`, fs.readFileSync(path.join(LIB, name))]);
}

/** Gives the number of templates. */
export async function writeBundle(
  folders: readonly string[],
  output: string,
  settings: BundleSettings,
  reader: Reader,
  cache = new Cache(),
): Promise<number> {
  const modules = await emitModules(folders, settings, reader, RUNTIME, cache);
  const library = outlineOf(modules.trees, builtIn);
  // Only a warning, since a render can add more folders.
  for (const [reason, place] of findMissing(modules.trees, library)) reader.warn(describe("warning", reason, place));
  const compat = settings.compat === true;
  const filesOf = (name: string, code: string, module?: Module): File[] =>
    cache.get(`files of ${name}`, code, () => moduleFiles(name, code, module && sourceMap(module)));
  const home = path.dirname(modules.trees[0].tree.folder);
  const scripts = modules.scripts.length
    ? await (await import("./scripts.js")).bundleScripts(modules.scripts, home, RUNTIME, reader)
    : [];
  writeFolder(output, [
    ...cache.get("library", "", libraryFiles),
    ...modules.templates.flatMap((module) => filesOf(module.path, module.code ?? "", module)),
    ...scripts,
    ...filesOf("roots", modules.roots),
    ...filesOf("index", indexSource(modules, library, compat)),
    ["cli.js", cliSource(compat)],
    ["package.json", PACKAGE_JSON],
  ]);
  return modules.templates.length;
}

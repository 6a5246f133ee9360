// Compiled trees as TypeScript modules: one for each template, and `roots.ts`, which gathers them.
import { dictEntries } from "../../runtime/jinja/dict.js";
import { Float, isDict } from "../../runtime/jinja/values.js";
import {
  type Compiled,
  type CompilerOptions,
  compileToModule,
  type FindOutline,
  type TemplateSource,
} from "../compiler/compile-template.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import type { Reader } from "../files/reader.js";
import { Cache } from "../loading/cache.js";
import { type CompiledTree, type CompiledTrees, compileTrees } from "../loading/compile-trees.js";
import { throwAll, toFaults } from "../loading/diagnostics.js";
import type { FolderSettings } from "../sections/language-settings.js";
import type { TreeFile } from "../sections/search-folder.js";
import { carriedFiles } from "./carried-files.js";

export interface Module extends Compiled {
  /** In the output folder, less its extension. */
  readonly path: string;
  readonly source: TemplateSource;
  /** The absolute path of the file that it is in. */
  readonly origin: string;
}

export interface Modules extends CompiledTrees<Module> {
  readonly templates: readonly Module[];
  /** The text of `roots.ts`. It imports any scripts from `scripts.js`, by their place in this list. */
  readonly roots: string;
  readonly scripts: readonly TreeFile[];
}

/** Source that builds a value. */
function valueCode(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Float) return `new runtime.Float(${value.$value})`;
  if (Array.isArray(value)) return `[${value.map(valueCode).join(", ")}]`;
  if (isDict(value)) return `runtime.dictOf(${valueCode(dictEntries(value))})`;
  return typeof value === "bigint" ? `${value}n` : `${value}`;
}

/** Only characters that mean the same in a file name, a URL and an import. */
const plainPath = (name: string): string => name.replace(/\.jinja2$/, "").replace(/[^\w/-]/g, "_");

class ModuleSet {
  readonly all: Module[] = [];
  readonly scripts: TreeFile[] = [];
  readonly #paths = new Set<string>();

  constructor(
    readonly runtime: string,
    readonly cache: Cache,
  ) {}

  /** A path that no other module has, even where case is ignored. */
  #claimPath(wanted: string): string {
    let path = wanted;
    for (let count = 2; this.#paths.has(path.toLowerCase()); count++) path = `${wanted}_${count}`;
    this.#paths.add(path.toLowerCase());
    return path;
  }

  compile(
    source: TemplateSource,
    options: CompilerOptions,
    file: TreeFile,
    root: number,
    find?: FindOutline,
    suffix = "",
  ): Module {
    const folder = root === 0 ? "templates" : `templates${root + 1}`;
    const path = this.#claimPath(`${folder}/${plainPath(source.name)}${suffix}`);
    const depth = path.split("/").length - 1;
    const specifier = "../".repeat(depth) + this.runtime.replace(/^\.\//, "");
    const named = { ...source, file: suffix ? `${file.portable} (StringTemplate)` : file.portable };
    const make = (): Module => ({
      ...compileToModule(named, options, specifier, find),
      path,
      source: named,
      origin: file.path,
    });
    return this.cache.template(source, options, find, make, path);
  }

  /** Has `roots.ts` import a template, and gives the code for it. */
  use(module: Module): string {
    this.all.push(module);
    return `template${this.all.length}`;
  }

  /** The same for a script's exports. */
  useScript(file: TreeFile): string {
    this.scripts.push(file);
    return `scripts[${this.scripts.length - 1}]`;
  }
}

const nameFields = ({ name, portable }: TreeFile): string =>
  `name: ${stringLiteral(name)}, file: ${stringLiteral(portable)}`;

function listField(key: string, items: readonly string[], open = "[", close = "]"): string[] {
  return [`    ${key}: ${open}`, ...items.map((item) => `      ${item},`), `    ${close},`];
}

function assetCode(file: TreeFile, reader: Reader): string {
  const base64 = reader.bytes(file.path).toString("base64");
  return `[${stringLiteral(file.name)}, "${base64}"]`;
}

/** The code for each script, with its string templates compiled. */
async function scriptsCode(
  scripts: readonly TreeFile[],
  root: number,
  set: ModuleSet,
  { options, faults }: CompiledTrees<Module>,
  reader: Reader,
): Promise<string[]> {
  if (!scripts.length) return [];
  const { findStringTemplates } = await import("./string-templates.js");
  return scripts.map((file) => {
    const texts = findStringTemplates(file, reader.text(file.path), faults);
    const pairs = texts.map((text, index) => {
      const source = { name: file.name, file: `${file.file} (StringTemplate)`, text };
      const module = set.compile(source, options, file, root, undefined, `_${index + 1}`);
      faults.push(...toFaults(source, module.diagnostics));
      return `[${stringLiteral(text)}, ${set.use(module)}]`;
    });
    return `{ ${nameFields(file)}, exports: ${set.useScript(file)}, stringTemplates: new Map([${pairs.join(", ")}]) }`;
  });
}

function rootCode(
  compiled: CompiledTree<Module>,
  scripts: readonly string[],
  set: ModuleSet,
  reader: Reader,
): string[] {
  const { tree, settings } = compiled;
  const templates = compiled.templates.map(({ result }) => set.use(result));
  const fixups = compiled.fixups.map(([file, changes]) => `{ ${nameFields(file)}, changes: ${valueCode(changes)} }`);
  const python = tree.python.map((file) => `{ ${nameFields(file)} }`);
  const assets = carriedFiles(compiled, reader).map((file) => assetCode(file, reader));

  const fields = listField("templates", templates);
  if (scripts.length) fields.push(...listField("scripts", scripts));
  if (fixups.length) fields.push(...listField("fixups", fixups));
  if (python.length) fields.push(...listField("python", python));
  if (assets.length) fields.push(...listField("assets", assets, "new Map([", "])"));
  if (settings) {
    const file = stringLiteral(tree.settings[0].portable);
    fields.push(`    settings: { file: ${file}, value: ${valueCode(settings)} },`);
  }
  if (tree.extensions.length) fields.push(`    extensions: ${set.useScript(tree.extensions[0])},`);
  return ["  {", ...fields, "  },"];
}

/** `runtime` is the specifier that reaches the runtime from the output folder. */
export async function emitModules(
  folders: readonly string[],
  settings: FolderSettings,
  reader: Reader,
  runtime: string,
  cache = new Cache(),
): Promise<Modules> {
  const set = new ModuleSet(runtime, cache);
  const compiled = await compileTrees(
    folders,
    settings,
    reader,
    (source, options, file, root, find) => set.compile(source, options, file, root, find),
    false,
    cache,
  );
  const body: string[] = [];
  for (const [at, root] of compiled.trees.entries()) {
    const scripts = await scriptsCode(root.tree.scripts, at, set, compiled, reader);
    body.push(...rootCode(root, scripts, set, reader));
  }
  throwAll(compiled.faults);
  const lines = [
    "// Compiled by scribblec: what each search folder holds.",
    `import * as runtime from ${stringLiteral(runtime)};`,
    ...(set.scripts.length ? ['import { scripts } from "./scripts.js";'] : []),
    ...set.all.map(({ path }, at) => `import { template as template${at + 1} } from "./${path}.js";`),
    "",
    "export const roots: readonly runtime.Root[] = /* @__PURE__ */ (() => [",
    ...body,
    "])();",
  ];
  return { ...compiled, templates: set.all, scripts: set.scripts, roots: `${lines.join("\n")}\n` };
}

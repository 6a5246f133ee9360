// Compiled trees as TypeScript modules: one for each template, and `roots.ts`, which gathers them.
import { dictEntries } from "../../runtime/jinja/dict.js";
import { Float, isDict } from "../../runtime/jinja/values.js";
import {
  type Compiled,
  type CompilerOptions,
  compileToModule,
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
  return isDict(value)
    ? `runtime.dictOf(${valueCode(dictEntries(value))})`
    : `${value}${typeof value === "bigint" ? "n" : ""}`;
}

class ModuleSet {
  readonly all: Module[] = [];
  readonly scripts: TreeFile[] = [];
  readonly #paths = new Set<string>();

  constructor(
    readonly runtime: string,
    readonly cache: Cache,
  ) {}

  compile(source: TemplateSource, options: CompilerOptions, file: TreeFile, root: number, suffix = ""): Module {
    // Only characters that mean the same in a file name, a URL and an import, even where case is ignored.
    const plain = `templates${root ? root + 1 : ""}/${source.name.replace(/\.jinja2$/, "").replace(/[^\w/-]/g, "_")}${suffix}`;
    let path = plain;
    for (let count = 2; this.#paths.has(path.toLowerCase()); count++) path = `${plain}_${count}`;
    this.#paths.add(path.toLowerCase());
    const specifier = "../".repeat(path.split("/").length - 1) + this.runtime.replace(/^\.\//, "");
    const named = { ...source, file: suffix ? `${file.portable} (StringTemplate)` : file.portable };
    return this.cache.template(
      source,
      options,
      () => ({ ...compileToModule(named, options, specifier), path, source: named, origin: file.path }),
      path,
    );
  }

  use(module: Module): string {
    return `template${this.all.push(module)}`;
  }

  script(file: TreeFile): string {
    return `scripts[${this.scripts.push(file) - 1}]`;
  }
}

async function rootCode(
  compiled: CompiledTree<Module>,
  at: number,
  set: ModuleSet,
  { options, faults }: CompiledTrees<Module>,
  reader: Reader,
): Promise<string[]> {
  const { tree, templates, fixups, settings } = compiled;
  const named = ({ name, portable }: TreeFile): string =>
    `name: ${stringLiteral(name)}, file: ${stringLiteral(portable)}`;
  const literals = tree.scripts.length ? await import("./string-templates.js") : undefined;
  const scripts = tree.scripts.map((file) => {
    const pairs = (literals?.findStringTemplates(file, reader.text(file.path), faults) ?? []).map((text, index) => {
      const source = { name: file.name, file: `${file.file} (StringTemplate)`, text };
      const module = set.compile(source, options, file, at, `_${index + 1}`);
      faults.push(...toFaults(source, module.diagnostics));
      return `[${stringLiteral(text)}, ${set.use(module)}]`;
    });
    return `{ ${named(file)}, exports: ${set.script(file)}, stringTemplates: new Map([${pairs.join(", ")}]) }`;
  });
  const list = (key: string, items: readonly string[], open = "[", close = "]"): string[] =>
    items.length || key === "templates"
      ? [`    ${key}: ${open}`, ...items.map((item) => `      ${item},`), `    ${close},`]
      : [];
  return [
    "  {",
    ...list(
      "templates",
      templates.map(({ result }) => set.use(result)),
    ),
    ...list("scripts", scripts),
    ...list(
      "fixups",
      fixups.map(([file, changes]) => `{ ${named(file)}, changes: ${valueCode(changes)} }`),
    ),
    ...list(
      "python",
      tree.python.map((file) => `{ ${named(file)} }`),
    ),
    ...list(
      "assets",
      carriedFiles(compiled, reader).map(
        (file) => `[${stringLiteral(file.name)}, "${reader.bytes(file.path).toString("base64")}"]`,
      ),
      "new Map([",
      "])",
    ),
    ...(settings
      ? [`    settings: { file: ${stringLiteral(tree.settings[0].portable)}, value: ${valueCode(settings)} },`]
      : []),
    ...tree.extensions.slice(0, 1).map((file) => `    extensions: ${set.script(file)},`),
    "  },",
  ];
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
    (source, options, file, root) => set.compile(source, options, file, root),
    false,
  );
  const body: string[] = [];
  for (const [at, tree] of compiled.trees.entries()) body.push(...(await rootCode(tree, at, set, compiled, reader)));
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

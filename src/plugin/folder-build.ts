// The code for the templates of some search folders, as the files are now.
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { sectionName } from "../../runtime/scribble/paths.js";
import { warningLevelsOf } from "../../runtime/scribble/settings/merge.js";
import { linkScripts } from "../bundle/carry-scripts.js";
import { ExportLookup } from "../bundle/exported-names.js";
import { aloneFunction } from "../bundle/lone-templates.js";
import { Imports, type Specifiers } from "../bundle/module-names.js";
import { isUsersOwn } from "../bundle/omitted-source.js";
import { LIB } from "../bundle/package-folder.js";
import { rootsModule } from "../bundle/roots-module.js";
import { sourceMap } from "../bundle/source-map.js";
import { type EmittedModule, emitModules, type Modules, type Placing } from "../bundle/template-modules.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import { shown } from "../files/file-errors.js";
import { isFile, Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { throwAll, toFaults } from "../loading/diagnostics.js";
import { findMissing } from "../loading/missing-names.js";
import { type OpenTrees, openTrees } from "../loading/open-trees.js";
import { asSpecifier, type MadeModules } from "./made-modules.js";
import type { PluginOptions } from "./plugin-options.js";
import { compileReached, type Reached } from "./reached-templates.js";

const RUNTIME = asSpecifier(path.join(LIB, "runtime.js"));
const COMPONENTS = asSpecifier(path.join(LIB, "components.js"));

/** What several templates share, with the reader that knows its inputs. */
interface Shared<T> {
  readonly reader: Reader;
  readonly warnings: readonly string[];
  readonly result: Promise<T>;
}

export interface TemplateCode {
  /** A module whose default export is the render function. */
  readonly code: string;
  /** The type of its context, for a file beside the template. */
  readonly context: string;
}

/** A template that only a computed name leads to fails when it is rendered. */
function failingScript({ source, diagnostics, omitsSource }: EmittedModule): string {
  const [{ reason, place }] = toFaults(source, diagnostics);
  const fault = `new Fault(${stringLiteral(reason)}, ${JSON.stringify(omitsSource ? { ...place, excerpt: undefined } : place)})`;
  const fields = `name: ${stringLiteral(source.name)}, file: ${stringLiteral(source.file)}, source: ""`;
  return `import { Fault } from ${stringLiteral(RUNTIME)};
export const template = { ${fields}, body() { throw ${fault}; } };
`;
}

export class FolderBuild {
  readonly #shared = new Map<string, Shared<unknown>>();
  readonly #placing: Placing;

  constructor(
    readonly folders: readonly string[],
    readonly options: PluginOptions,
    readonly made: MadeModules,
    readonly cache: Cache,
  ) {
    this.#placing = { runtime: RUNTIME, folder: folders[0], omits: options.source === false ? isUsersOwn : undefined };
  }

  /** Does some work once. Its inputs become `reader`'s if it fails, or if `depends`. */
  async #once<T>(key: string, reader: Reader, depends: boolean, work: (own: Reader) => Promise<T>): Promise<T> {
    if (!this.#shared.has(key)) {
      const warnings: string[] = [];
      const own = new Reader((message) => warnings.push(message));
      own.yamlVersion = reader.yamlVersion;
      this.#shared.set(key, { reader: own, warnings, result: work(own) });
    }
    const shared = this.#shared.get(key) as Shared<T>;
    let failed = true;
    try {
      const result = await shared.result;
      failed = false;
      return result;
    } finally {
      for (const message of shared.warnings) reader.warnings.tell(message);
      if (failed || depends) for (const input of shared.reader.inputs) reader.note(input);
    }
  }

  #templateId(module: EmittedModule): string {
    const folder = path.dirname(module.origin);
    const name = path.basename(module.origin);
    if (module.script === undefined) return this.made.add(folder, name, failingScript(module));
    return this.made.add(folder, name, module.script, sourceMap(module, name));
  }

  async #specifiers({ scripts }: Modules, reader: Reader): Promise<Specifiers> {
    const [home] = this.folders;
    const link = async (own: Reader): Promise<string> => {
      const { code, map } = await linkScripts(scripts, home, RUNTIME, own, (relative) => `./${relative}`);
      return this.made.add(home, "scripts", code.replace(/^\/\/# sourceMappingURL=.*$/m, ""), map);
    };
    const id = scripts.length ? await this.#once(scripts.map((file) => file.path).join(), reader, true, link) : "";
    return { runtime: RUNTIME, scripts: id, template: (module) => this.#templateId(module) };
  }

  /** The module whose `bundle()` has every template of the folders. */
  async #wholeBundle(opened: OpenTrees, reader: Reader): Promise<string> {
    // A template's warnings are told when an import leads to it.
    reader.warnings.hold();
    const modules = await emitModules(opened, reader, this.#placing, this.cache);
    const roots = rootsModule(modules, await this.#specifiers(modules, reader), reader);
    const code = `import { roots as builtIn } from ${stringLiteral(COMPONENTS)};
${roots.script}
let made;
export const bundle = () => (made ??= new $runtime.Bundle([...roots, ...builtIn], { compat: ${this.options.compat === true} }));
`;
    return this.made.add(this.folders[0], "bundle", code);
  }

  async #inWholeBundle(name: string, opened: OpenTrees, reader: Reader): Promise<string> {
    const id = await this.#once("bundle", reader, true, (own) => this.#wholeBundle(opened, own));
    for (const { folder } of opened.trees) reader.note(folder);
    return `import { bundle } from ${stringLiteral(id)};
export default (context) => bundle().render(${stringLiteral(name)}, context);
`;
  }

  async #reach(file: string, opened: OpenTrees, reader: Reader): Promise<Reached> {
    reader.warnings.hold();
    try {
      const reached = await compileReached(file, opened, reader, this.#placing, this.cache);
      const { trees, faults } = reached.modules;
      throwAll(faults);
      for (const [reason, place] of findMissing(trees, reached.library)) reader.warn("missing-file", reason, place);
      reader.warnings.release(
        warningLevelsOf(trees.map(({ settings }) => ({ templates: [], settings: { file: "", value: settings } }))),
      );
      reader.warnings.settle();
      return reached;
    } finally {
      reader.warnings.release();
    }
  }

  /** `reader` learns what the result depends on, also if this throws. */
  async codeFor(file: string, reader: Reader): Promise<TemplateCode> {
    const { folders, options } = this;
    if (options.compat) reader.yamlVersion = "1.1";
    for (const folder of folders)
      for (const name of ["extensions.ts", "extensions.js"]) reader.miss(path.join(folder, name));
    const opened = await this.#once("trees", reader, false, (own) => openTrees(folders, options, own, false));
    // A broken template may be mended by a new filter.
    for (const { extensions } of opened.trees) if (extensions.length) reader.note(extensions[0].path);
    const { modules, library } = await this.#reach(file, opened, reader);
    const lookup = new ExportLookup(modules, library);
    const module = modules.templates.find(({ origin }) => origin === file);
    if (!module || lookup.template(module.source.name) !== module) {
      const reason = isFile(file)
        ? "another template of this name comes first, or its folder is passed over"
        : "there is no such file";
      throw new Fault(reason, { file: shown(file) });
    }
    const section = sectionName(module.source.name);
    if (library.section(section)?.script)
      return { code: await this.#inWholeBundle(section, opened, reader), context: "object" };

    const context = `$runtime.Having<${lookup.needs(module, path.dirname(file))}>`;
    const imports = new Imports(modules);
    const alone = aloneFunction(module, lookup, imports, options.compat === true);
    if (!alone) return { code: await this.#inWholeBundle(module.source.name, opened, reader), context };
    return {
      code: `${imports.statements(await this.#specifiers(modules, reader))}export default ${alone};\n`,
      context,
    };
  }
}

// The application's own types, which a template names as `import("../model").User`.
import { createRequire } from "node:module";
import path from "node:path";
import type { Project, SourceFile, ts } from "ts-morph";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import type { Type } from "../compiler/infer/type.js";
import type { FindType } from "../compiler/infer/type-comments.js";
import { isFile, type Reader } from "../files/reader.js";
import type { Cache } from "./cache.js";
import { TypeConverter } from "./type-converter.js";

type Morph = typeof import("ts-morph");

/** A module that is missing may be made with one of these. */
const ENDINGS = [".ts", ".tsx", ".d.ts", "/index.ts"];

const isInPackage = (file: string): boolean => /[/\\]node_modules[/\\]/.test(file);

/** Only these say where a specifier leads. */
function aliasesOf(typescript: typeof ts, morph: Morph, folder: string): ts.CompilerOptions {
  const config = typescript.findConfigFile(folder, isFile);
  if (!config) return {};
  const { paths, baseUrl, pathsBasePath } = morph.getCompilerOptionsFromTsConfig(config).options;
  return { paths, baseUrl, pathsBasePath };
}

/** What has been read for the templates of one folder. */
class TypeProject {
  /** The text of each of the application's files, as it was read. */
  readonly texts = new Map<string, string>();
  readonly #found = new Map<string, Type | string>();
  readonly #morph: Morph = createRequire(import.meta.url)("ts-morph");
  readonly #project: Project;
  #probes = 0;
  /** Something was not found, and may have been made since. */
  hasMissed = false;

  constructor(readonly folder: string) {
    const { Project, ts: typescript } = this.#morph;
    const compilerOptions: ts.CompilerOptions = {
      ...aliasesOf(typescript, this.#morph, folder),
      strict: true,
      allowJs: true,
      module: typescript.ModuleKind.Preserve,
      lib: ["lib.es2023.d.ts"],
      types: [],
    };
    this.#project = new Project({ compilerOptions });
  }

  /** A file that imports a module as a template here would. */
  #probe(specifier: string): SourceFile {
    const file = path.join(this.folder, `probe-${this.#probes++}.scribblec.ts`);
    const probe = this.#project.createSourceFile(file, `import * as wanted from ${JSON.stringify(specifier)};`);
    for (const added of this.#project.resolveSourceFileDependencies()) this.#keepText(added);
    return probe;
  }

  #keepText(file: SourceFile): void {
    if (!isInPackage(file.getFilePath())) this.texts.set(path.resolve(file.getFilePath()), file.getFullText());
  }

  #read(specifier: string, name: string): Type | string {
    const file = this.#probe(specifier).getImportDeclarations()[0].getModuleSpecifierSourceFile();
    let symbol = file?.getSymbol();
    if (!file || !symbol) return `there is no module "${specifier}" with types`;
    const checker = this.#project.getTypeChecker();
    for (const part of name.split(".")) {
      const exported: NonNullable<typeof symbol>[] = checker.getExportsOfModule(symbol);
      const found = exported.find((each) => each.getName() === part);
      const names = exported.map((each) => each.getName());
      if (!found) return `"${specifier}" exports no type "${name}"${didYouMean(part, names)}`;
      symbol = found.getAliasedSymbol() ?? found;
    }
    if (!(symbol.getFlags() & this.#morph.SymbolFlags.Type)) return `"${name}" is a value, and not a type`;
    const module =
      isInPackage(file.getFilePath()) && !specifier.startsWith(".") ? specifier : path.resolve(file.getFilePath());
    const type = new TypeConverter(file).convert(symbol.getDeclaredType());
    return { ...type, spelling: { form: "imported", module, name } };
  }

  find(specifier: string, name: string): Type | string {
    const key = `${specifier}\0${name}`;
    const found = this.#found.get(key) ?? this.#read(specifier, name);
    this.#found.set(key, found);
    this.hasMissed ||= typeof found === "string";
    return found;
  }
}

/** Finds the types for one build. It loads TypeScript only if a template imports one. */
export class ImportedTypes {
  readonly #projects = new Map<string, TypeProject>();

  constructor(
    readonly reader: Reader,
    readonly cache: Cache,
  ) {}

  #isCurrent({ texts, hasMissed }: TypeProject): boolean {
    return !hasMissed && [...texts].every(([file, text]) => isFile(file) && this.reader.text(file) === text);
  }

  #projectFor(folder: string): TypeProject {
    const known = this.#projects.get(folder);
    if (known) return known;
    const kept = this.cache.get("types", "", () => new Map<string, TypeProject>());
    const earlier = kept.get(folder);
    const project = earlier && this.#isCurrent(earlier) ? earlier : new TypeProject(folder);
    kept.set(folder, project);
    this.#projects.set(folder, project);
    return project;
  }

  /** For the template at an absolute path. */
  finderFor(template: string): FindType {
    const folder = path.dirname(template);
    return (specifier, name) => {
      const project = this.#projectFor(folder);
      const found = project.find(specifier, name);
      for (const file of project.texts.keys()) this.reader.note(file);
      if (typeof found !== "string") return found;
      const stem = path.resolve(folder, specifier.replace(/\.[jt]s$/, ""));
      for (const ending of ENDINGS) this.reader.miss(stem + ending);
      return found;
    };
  }
}

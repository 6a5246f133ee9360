// Compiles everything in some search folders, whether for this process or for a bundle.
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { assetPaths, folderOf, joinPath } from "../../runtime/scribble/paths.js";
import type { Change, Extensions } from "../../runtime/scribble/root.js";
import { readSettings } from "../../runtime/scribble/settings/read-settings.js";
import type { Compiled, CompilerOptions, Reference, TemplateSource } from "../compiler/compile-template.js";
import { isFile, type Reader } from "../files/reader.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { proseSections, sectionsCalled } from "../sections/prose-sections.js";
import { needTemplates, scanTree, type Tree, type TreeFile, treeFile } from "../sections/search-folder.js";
import { toFaults, toWarnings } from "./diagnostics.js";
import { compilerOptions } from "./in-memory.js";
import type { Loaded } from "./run-scripts.js";

type Findings = Pick<Compiled, "diagnostics" | "references">;

export interface TreeTemplate<T> {
  readonly file: TreeFile;
  readonly source: TemplateSource;
  readonly result: T;
}

export interface CompiledTree<T> {
  readonly tree: Tree;
  readonly templates: readonly TreeTemplate<T>[];
  /** Every image, and every other file that a template names. */
  readonly assets: readonly TreeFile[];
  readonly fixups: readonly (readonly [TreeFile, readonly Change[]])[];
  readonly extensions?: Extensions;
  /** What its `scribblec.yaml` holds. */
  readonly settings?: unknown;
}

export interface CompiledTrees<T> {
  readonly trees: readonly CompiledTree<T>[];
  readonly options: CompilerOptions;
  /** The scripts that have been run. */
  readonly loaded: ReadonlyMap<TreeFile, Loaded>;
  /** Every error of every file. */
  readonly faults: Fault[];
}

export type CompileOne<T> = (source: TemplateSource, options: CompilerOptions, file: TreeFile, root: number) => T;

/** The file that a reference means, where that is not yet known as a template or an image. */
function referenced({ folder }: Tree, from: TreeFile, { kind, name }: Reference): TreeFile | undefined {
  const beside = path.dirname(from.path);
  const choices =
    kind === "asset"
      ? assetPaths(name, from.name).map((key, at) => [key, path.join(at ? folder : beside, name.replace("{here}", ""))])
      : [
          [joinPath(name), path.join(folder, name)],
          [joinPath(folderOf(from.name), name), path.join(beside, name)],
        ];
  const found = kind === "section" ? undefined : choices.find(([, absolute]) => isFile(absolute));
  return found && treeFile(folder, found[1], found[0]);
}

function collecting<T>(faults: Fault[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    faults.push(error);
    return undefined;
  }
}

function compileTemplates<T extends Findings>(
  tree: Tree,
  settings: FolderSettings,
  reader: Reader,
  compile: (source: TemplateSource, file: TreeFile) => T,
  faults: Fault[],
): Pick<CompiledTree<T>, "templates" | "assets"> {
  const files = new Map(tree.templates.map((file) => [file.name, file]));
  const assets = new Map(tree.assets.map((file) => [file.name, file]));
  const templates: TreeTemplate<T>[] = [];
  const read = (file: TreeFile): TreeTemplate<T> | undefined =>
    collecting(faults, () => {
      const source = { name: file.name, file: file.file, text: reader.text(file.path) };
      return { file, source, result: compile(source, file) };
    });
  for (const file of files.values()) {
    const template = read(file);
    if (!template) continue;
    templates.push(template);
    faults.push(...toFaults(template.source, template.result.diagnostics));
    for (const warning of toWarnings(template.source, template.result.diagnostics)) reader.warn(warning);
    for (const reference of template.result.references) {
      const [known, found] = [
        reference.kind === "asset" ? assets : files,
        reference.name && referenced(tree, file, reference),
      ];
      if (found && !known.has(found.name)) known.set(found.name, found);
    }
  }
  // A computed name could mean any text file. Those that are not valid templates were not meant as such.
  if (templates.some(({ result }) => result.references.some(({ kind, name }) => kind === "template" && !name))) {
    const others = tree.texts.filter(({ name }) => !files.has(name)).flatMap((file) => read(file) ?? []);
    templates.push(...others.filter(({ source, result }) => !toFaults(source, result.diagnostics).length));
  }
  const called = templates.flatMap(({ source, result }) => sectionsCalled(source.name, result.references));
  for (const file of proseSections(tree, called, settings)) {
    // Such a file may be there only to be included, in any encoding.
    const section = collecting([], () => ({
      name: file.name,
      file: file.file,
      text: reader.text(file.path),
      isPlain: true,
    }));
    if (section) templates.push({ file, source: section, result: compile(section, file) });
  }
  return { templates, assets: [...assets.values()] };
}

/** They are run together, so that they share the modules that they import. */
async function runScripts(files: readonly TreeFile[], reader: Reader): Promise<Map<TreeFile, Loaded>> {
  if (!files.length) return new Map();
  const { loadScripts } = await import("./run-scripts.js");
  const loaded = await loadScripts(
    files.map((file) => file.path),
    reader,
  );
  return new Map(files.map((file, at) => [file, loaded[at]]));
}

/** A tree's extensions are always run, to learn their names. */
export async function compileTrees<T extends Findings>(
  folders: readonly string[],
  settings: FolderSettings,
  reader: Reader,
  compile: CompileOne<T>,
  runsSections = true,
): Promise<CompiledTrees<T>> {
  const scanned = [...new Set(folders.map((folder) => path.resolve(folder)))].map((folder) =>
    scanTree(folder, reader, settings.suffixes),
  );
  if (settings.suffixes) needTemplates(scanned, settings.suffixes);
  const wanted = scanned.flatMap((tree) => [...tree.extensions.slice(0, 1), ...(runsSections ? tree.scripts : [])]);
  const loaded = await runScripts(wanted, reader);
  const yaml = scanned.some((tree) => tree.fixups.length || tree.settings.length)
    ? await import("../design/yaml/full-yaml.js")
    : undefined;
  const extensions = scanned.map(({ extensions: [file] }): Extensions | undefined => loaded.get(file)?.exports);
  const names = (kind: keyof Extensions): string[] => extensions.flatMap((each) => Object.keys(each?.[kind] ?? {}));
  const options = compilerOptions(settings, {
    filters: names("filters"),
    tests: names("tests"),
    globals: names("globals"),
  });

  const faults: Fault[] = [];
  const settingsOf = ({ settings: [file] }: Tree): unknown => {
    const parsed = file && yaml?.parseWithLibrary(reader.text(file.path), file.file);
    if (parsed) readSettings(parsed.value, { file: file.file, locate: parsed.locate });
    return parsed?.value;
  };
  const trees = scanned.map((tree, at) => ({
    tree,
    ...compileTemplates(tree, settings, reader, (source, file) => compile(source, options, file, at), faults),
    fixups: tree.fixups.map(
      (file) =>
        [
          file,
          collecting(faults, () => yaml?.parseFixup(reader.text(file.path), file.file, reader.yamlVersion)) ?? [],
        ] as const,
    ),
    extensions: extensions[at],
    settings: collecting(faults, () => settingsOf(tree)),
  }));
  return { trees, options, loaded, faults };
}

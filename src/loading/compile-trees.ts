// Compiles everything in some search folders, whether for this process or for a bundle.

import path from "node:path";
import type { Extensions } from "../../runtime/jinja/extensions.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { FixupChange } from "../../runtime/model/fixups/fixup-changes.js";
import { assetPaths, folderOf, joinPath } from "../../runtime/scribble/paths.js";
import { readSettings } from "../../runtime/scribble/settings/read-settings.js";
import type {
  Compiled,
  CompilerOptions,
  FindOutline,
  Outline,
  Reference,
  TemplateSource,
} from "../compiler/compile-template.js";
import { templateOutline } from "../compiler/template-outline.js";
import { isFile, type Reader } from "../files/reader.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { proseSections, sectionsCalled } from "../sections/prose-sections.js";
import { type Tree, type TreeFile, treeFile } from "../sections/search-folder.js";
import { lineOfJinja } from "../sections/stray-jinja.js";
import { Cache } from "./cache.js";
import { toFaults, warnOf } from "./diagnostics.js";
import type { OpenTrees } from "./open-trees.js";
import type { Loaded } from "./run-scripts.js";

type Findings = Pick<Compiled, "diagnostics" | "references">;

type NamedReference = Pick<Reference, "kind" | "name">;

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
  readonly fixups: readonly (readonly [TreeFile, readonly FixupChange[]])[];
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

export type CompileOne<T> = (
  source: TemplateSource,
  options: CompilerOptions,
  file: TreeFile,
  root: number,
  find: FindOutline,
) => T;

/** The names in the root that a reference may mean, each with the file that would have it. */
function choicesFor(
  folder: string,
  from: TreeFile,
  { kind, name }: NamedReference,
): { name: string; absolute: string }[] {
  const beside = path.dirname(from.path);
  if (kind === "asset") {
    const relative = name.replace("{here}", "");
    return assetPaths(name, from.name).map((key, at) => ({
      name: key,
      absolute: path.join(at === 0 ? beside : folder, relative),
    }));
  }
  return [
    { name: joinPath(name), absolute: path.join(folder, name) },
    { name: joinPath(folderOf(from.name), name), absolute: path.join(beside, name) },
  ];
}

/** The file that a reference means, where that is not yet known as a template or an image. */
function referenced({ folder }: Tree, from: TreeFile, reference: NamedReference): TreeFile | undefined {
  if (!reference.name || reference.kind === "section") return undefined;
  const found = choicesFor(folder, from, reference).find(({ absolute }) => isFile(absolute));
  return found && treeFile(folder, found.absolute, found.name);
}

const computesTemplateName = ({ references }: Findings): boolean =>
  references.some(({ kind, name }) => kind === "template" && !name);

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
    warnOf(template.source, template.result.diagnostics, reader.warn);
    for (const reference of template.result.references) {
      const known = reference.kind === "asset" ? assets : files;
      const found = referenced(tree, file, reference);
      if (found && !known.has(found.name)) known.set(found.name, found);
    }
  }
  // A computed name could mean any text file. Those that are not valid templates were not meant as such.
  if (templates.some(({ result }) => computesTemplateName(result))) {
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
    const line = section && lineOfJinja(section.text);
    if (line)
      reader.warn("template", "this is Jinja, but an .adoc file is shown as it is typed; end its name in .jinja2", {
        file: file.file,
        line,
      });
    if (section) templates.push({ file, source: section, result: compile(section, file) });
  }
  return { templates, assets: [...assets.values()] };
}

export async function compileTrees<T extends Findings>(
  { trees: scanned, settings, options, loaded }: OpenTrees,
  reader: Reader,
  compile: CompileOne<T>,
  cache = new Cache(),
): Promise<CompiledTrees<T>> {
  const hasYaml = scanned.some((tree) => tree.fixups.length || tree.settings.length);
  const yaml = hasYaml ? await import("../design/yaml/full-yaml.js") : undefined;
  const faults: Fault[] = [];
  const settingsOf = ({ settings: [file] }: Tree): unknown => {
    const parsed = file && yaml?.parseWithLibrary(reader.text(file.path), file.file);
    if (parsed) readSettings(parsed.value, { file: file.file, locate: parsed.locate });
    return parsed?.value;
  };
  const changesIn = (file: TreeFile): readonly FixupChange[] =>
    collecting(faults, () => yaml?.parseFixup(reader.text(file.path), file.file, reader.yamlVersion)) ?? [];
  const outlineIn = ({ file, path }: TreeFile): Outline | undefined => {
    const text = reader.text(path);
    return cache.outline(file, text, options, () => templateOutline(text, options));
  };
  const outlinesFrom =
    (tree: Tree, from: TreeFile): FindOutline =>
    (name) => {
      const file = referenced(tree, from, { kind: "template", name });
      return file && collecting([], () => outlineIn(file));
    };
  const trees = scanned.map((tree, at) => ({
    tree,
    ...compileTemplates(
      tree,
      settings,
      reader,
      (source, file) => compile(source, options, file, at, outlinesFrom(tree, file)),
      faults,
    ),
    fixups: tree.fixups.map((file) => [file, changesIn(file)] as const),
    extensions: loaded.get(tree.extensions[0])?.exports,
    settings: collecting(faults, () => settingsOf(tree)),
  }));
  return { trees, options, loaded, faults };
}

// Compiles one template and those that it names, and no others.
import path from "node:path";
import { roots as builtIn } from "../../generated/roots.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import { folderOf, sectionPath } from "../../runtime/scribble/paths.js";
import type { Root } from "../../runtime/scribble/root.js";
import { Library } from "../../runtime/scribble/section-library.js";
import { type EmittedModule, emitModules, type Modules, type Placing } from "../bundle/template-modules.js";
import type { Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { emptyTemplate } from "../loading/in-memory.js";
import type { OpenTrees } from "../loading/open-trees.js";
import type { Tree, TreeFile } from "../sections/search-folder.js";

/** Its `file` is its absolute path. */
const standingFor = (file: TreeFile): Template => emptyTemplate({ name: file.name, file: file.path, text: "" });

/** The names of all that is in the trees, and of any other files that have been compiled. */
function libraryOf(trees: readonly Tree[], modules: Modules): Library {
  const roots = trees.map((tree, at): Root => {
    const { templates, assets } = modules.trees[at];
    return {
      templates: [...tree.templates, ...templates.map(({ file }) => file)].map(standingFor),
      scripts: tree.scripts.map((file) => ({ ...file, exports: {} })),
      assets: new Map([...tree.assets, ...assets].map(({ name }) => [name, ""])),
    };
  });
  return new Library([...roots, ...builtIn]);
}

function narrowed(opened: OpenTrees, wanted: ReadonlySet<string>): OpenTrees {
  const trees = opened.trees.map((tree) => {
    const templates = tree.templates.filter((file) => wanted.has(file.path));
    return { ...tree, templates, scripts: [], fixups: [], texts: [] };
  });
  return { ...opened, trees };
}

function filesNamedBy({ references, source }: EmittedModule, library: Library): string[] {
  return references.flatMap(({ kind, name }) => {
    if (!name || kind === "asset") return [];
    const found =
      kind === "section"
        ? library.candidates(sectionPath(name, source.name))[0]?.template
        : library.template(name, source);
    return found?.file ?? [];
  });
}

/** Notes the files that would be found for a template's names, if they were made. */
function noteMissed({ references, source, origin }: EmittedModule, { trees }: OpenTrees, reader: Reader): void {
  for (const { kind, name } of references) {
    if (!name || kind === "asset") continue;
    const asSection = `${sectionPath(name, source.name)}.jinja2`;
    const places = kind === "section" ? [asSection] : [name, path.join(folderOf(source.name), name), asSection];
    for (const { folder } of trees) for (const place of places) reader.miss(path.join(folder, place));
    if (kind === "template") reader.miss(path.join(path.dirname(origin), name));
  }
}

export interface Reached {
  readonly modules: Modules;
  /** It has every name, and not only those of the modules. */
  readonly library: Library;
}

/** `start` is the template's absolute path. */
export async function compileReached(
  start: string,
  opened: OpenTrees,
  reader: Reader,
  placing: Placing,
  cache: Cache,
): Promise<Reached> {
  const wanted = new Set([start]);
  const listed = new Set(opened.trees.flatMap(({ templates }) => templates.map((file) => file.path)));
  // A tree's own files are followed as it is compiled. A further round is for another tree's, and for names of sections.
  for (;;) {
    const modules = await emitModules(narrowed(opened, wanted), reader, placing, cache);
    const library = libraryOf(opened.trees, modules);
    const compiled = new Set(modules.templates.map(({ origin }) => origin));
    const named = modules.templates.flatMap((module) => filesNamedBy(module, library));
    const more = named.filter((file) => listed.has(file) && !compiled.has(file) && !wanted.has(file));
    for (const file of more) wanted.add(file);
    if (more.length) continue;
    for (const module of modules.templates) noteMissed(module, opened, reader);
    return { modules, library };
  }
}

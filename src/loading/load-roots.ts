// Search folders as roots in this process, for `render`.

import type { Fault } from "../../runtime/jinja/fault.js";
import { memoized } from "../../runtime/jinja/format/memo.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import type { Root } from "../../runtime/scribble/root.js";
import type { CompilerOptions, Diagnostic, TemplateSource } from "../compiler/compile-template.js";
import type { Reader } from "../files/reader.js";
import type { FolderSettings } from "../sections/language-settings.js";
import type { TreeFile } from "../sections/search-folder.js";
import { Cache } from "./cache.js";
import { type CompileOne, compileTrees, type TreeTemplate } from "./compile-trees.js";
import { throwAll, toFaults } from "./diagnostics.js";
import { type EvaluatedTemplate, emptyTemplate, evaluateTemplate } from "./in-memory.js";
import { openTrees } from "./open-trees.js";

function stringTemplate({ name, file }: TreeFile, text: string, options: CompilerOptions): Template {
  const source = { name, file: `${file} (StringTemplate)`, text };
  const { template, diagnostics } = evaluateTemplate(source, options);
  throwAll(toFaults(source, diagnostics));
  return template as Template;
}

/** The Python release compiles a template only when it is used. */
function failing(source: TemplateSource, diagnostics: readonly Diagnostic[]): Template {
  const body = (): string => {
    throw toFaults(source, diagnostics)[0];
  };
  return { ...emptyTemplate(source), body };
}

/** Each is read when it is first asked for, as base64. */
function lazyAssets(assets: readonly TreeFile[], reader: Reader): Root["assets"] {
  const paths = new Map(assets.map((file) => [file.name, file.path]));
  const read = memoized((file) => reader.bytes(file).toString("base64"));
  return {
    keys: () => paths.keys(),
    get: (name) => {
      const file = paths.get(name);
      return file === undefined ? undefined : read(file);
    },
  };
}

/** With `tolerant`, a template that has errors renders as nothing, so that `check` can still apply the fixups. */
export async function loadRoots(
  folders: readonly string[],
  settings: FolderSettings & { readonly tolerant?: boolean },
  reader: Reader,
  cache = new Cache(),
): Promise<Root[]> {
  const compile: CompileOne<EvaluatedTemplate> = (source, options, _file, _root, find) =>
    cache.template(source, options, find, () => evaluateTemplate(source, options, find));
  const opened = await openTrees(folders, settings, reader);
  const { trees, options, loaded, faults } = await compileTrees(opened, reader, compile, cache);
  const broken = trees.flatMap(({ templates }) => templates).filter(({ result }) => !result.template);
  const deferred = new Set(settings.compat ? broken.map(({ source }) => source.file) : []);
  if (!settings.tolerant) throwAll(faults.filter(({ place }) => !deferred.has(place?.file ?? "")));
  for (const file of deferred) {
    const { reason, place } = faults.find((fault) => fault.place?.file === file) as Fault;
    reader.warn("template", `${reason}; the render fails if it comes to this template`, place);
  }
  const templateOf = ({ source, result }: TreeTemplate<EvaluatedTemplate>): Template => {
    if (result.template) return result.template;
    return settings.tolerant ? emptyTemplate(source) : failing(source, result.diagnostics);
  };
  return trees.map(({ tree, templates, assets, fixups, extensions, settings: value }) => ({
    folder: tree.folder,
    templates: templates.map(templateOf),
    scripts: tree.scripts.map((file) => ({
      ...file,
      ...(loaded.get(file) ?? { exports: {} }),
      stringTemplates: { get: memoized((text) => stringTemplate(file, text, options)) },
    })),
    assets: lazyAssets(assets, reader),
    fixups: fixups.map(([file, changes]) => ({ ...file, changes })),
    python: tree.python,
    settings: value ? { file: tree.settings[0].file, value } : undefined,
    extensions,
  }));
}

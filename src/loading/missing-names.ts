// Names in templates that lead nowhere.

import { type Place, placeIn } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { assetPaths, baseOf, sectionPath } from "../../runtime/scribble/paths.js";
import type { Root } from "../../runtime/scribble/root.js";
import { Library } from "../../runtime/scribble/section-library.js";
import { noSuchSection } from "../../runtime/scribble/sections.js";
import type { Compiled, Reference, TemplateSource } from "../compiler/compile-template.js";
import type { CompiledTree } from "./compile-trees.js";
import { emptyTemplate } from "./in-memory.js";

type Trees = readonly CompiledTree<Pick<Compiled, "references">>[];

/** A library of the trees' names alone: nothing in it can be rendered. */
export function outlineOf(trees: Trees, others: readonly Root[]): Library {
  const roots = trees.map(
    ({ tree, templates, assets }): Root => ({
      templates: templates.map(({ source }) => emptyTemplate(source)),
      scripts: tree.scripts.map((file) => ({ ...file, exports: {} })),
      assets: new Map(assets.map(({ name }) => [name, ""])),
    }),
  );
  return new Library([...roots, ...others]);
}

function whyMissing({ kind, name }: Reference, from: TemplateSource, library: Library): string | undefined {
  if (kind === "section") {
    if (library.candidates(sectionPath(name, from.name)).length) return undefined;
    return noSuchSection(library, name, from.name);
  }
  if (kind === "template") {
    if (library.template(name, from)) return undefined;
    return `there is no template "${name}"${didYouMean(name, library.templateNames())}`;
  }
  // A path with another substitution is known only when a config is.
  const paths = assetPaths(name, from.name);
  if (!paths.length || paths.some((path) => library.asset(path, from.name) !== undefined)) return undefined;
  const hint = didYouMean(baseOf(name), library.assetNames().map(baseOf));
  return `there is no file "${name}"${hint}`;
}

export function findMissing(trees: Trees, library: Library): [reason: string, place: Place, kind: Reference["kind"]][] {
  const missing: [string, Place, Reference["kind"]][] = [];
  for (const { source, result } of trees.flatMap(({ templates }) => templates)) {
    for (const reference of result.references) {
      if (reference.optional || !reference.name) continue;
      const reason = whyMissing(reference, source, library);
      if (!reason) continue;
      const place = placeIn(source.file, source.text, reference.line, reference.column);
      missing.push([reason, place, reference.kind]);
    }
  }
  return missing;
}

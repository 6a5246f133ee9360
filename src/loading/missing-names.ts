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
  if (kind === "section")
    return library.candidates(sectionPath(name, from.name)).length
      ? undefined
      : noSuchSection(library, name, from.name);
  if (kind === "template") {
    return library.template(name, from)
      ? undefined
      : `there is no template "${name}"${didYouMean(name, library.templateNames())}`;
  }
  // A path with another substitution is known only when a config is.
  const paths = assetPaths(name, from.name);
  if (!paths.length || paths.some((path) => library.asset(path, from.name) !== undefined)) return undefined;
  return `there is no file "${name}"${didYouMean(baseOf(name), library.assetNames().map(baseOf))}`;
}

export function findMissing(trees: Trees, library: Library): [reason: string, place: Place, kind: Reference["kind"]][] {
  return trees
    .flatMap(({ templates }) => templates)
    .flatMap(({ source, result }) =>
      result.references.flatMap((reference): [string, Place, Reference["kind"]][] => {
        const reason = reference.optional || !reference.name ? undefined : whyMissing(reference, source, library);
        return reason
          ? [[reason, placeIn(source.file, source.text, reference.line, reference.column), reference.kind]]
          : [];
      }),
    );
}

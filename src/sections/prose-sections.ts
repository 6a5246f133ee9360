// The AsciiDoc files of a search folder that are sections.
import path from "node:path";
import { baseOf, sectionPath, stemOf } from "../../runtime/scribble/paths.js";
import type { Reference } from "../compiler/compile-template.js";
import type { FolderSettings } from "./language-settings.js";
import type { Tree, TreeFile } from "./search-folder.js";

/** The paths of the sections that a template names. */
export function sectionsCalled(caller: string, references: readonly Reference[]): string[] {
  return references.filter(({ kind, name }) => kind === "section" && name).map(({ name }) => sectionPath(name, caller));
}

/** `document/Manual/Manual` gives `document/Manual`. */
const withoutRepeat = (stem: string): string => stem.replace(/(^|\/)([^/]+)\/\2$/, "$1$2");

/**
 * Those under `components/` or `document/`, and those that are asked for by name, unless another file is that section.
 * Each gets a template's name. The Python release has no such sections.
 */
export function proseSections(
  tree: Tree,
  called: readonly string[],
  { compat, tops = [], output }: FolderSettings,
): TreeFile[] {
  if (compat) return [];
  const wanted = [...called, ...tops.map((name) => sectionPath(name, ""))];
  const asked = new Set(wanted.flatMap((stem) => [stem, `${stem}/${baseOf(stem)}`]));
  const others = [...tree.templates, ...tree.scripts, ...tree.python].map(({ name }) => stemOf(name));
  const taken = new Set(others.flatMap((stem) => [stem, withoutRepeat(stem)]));
  const outputPath = output === undefined ? undefined : path.resolve(output);
  return tree.texts.flatMap((file) => {
    if (!file.name.endsWith(".adoc") || file.path === outputPath) return [];
    const stem = file.name.slice(0, -".adoc".length);
    if (taken.has(stem)) return [];
    const isSection = asked.has(stem) || /^(?:components|document)\//.test(stem);
    return isSection ? { ...file, name: `${stem}.jinja2` } : [];
  });
}

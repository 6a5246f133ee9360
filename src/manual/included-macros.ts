// Block macros in the files that a section includes. Tables are made before Asciidoctor reads those, so they are put in first.
import fs from "node:fs";
import path from "node:path";
import type { DocumentOptions } from "../../runtime/bundle.js";
import { hasBlockMacro } from "../../runtime/scribble/block-macros.js";
import type { Root } from "../../runtime/scribble/root.js";
import { inlineIncludes } from "../publish/prose/inline-includes.js";
import { NamedFiles } from "../publish/prose/named-files.js";
import type { OpenJob } from "./job.js";

const ASCIIDOC_FILE = /\.(?:adoc|asciidoc|asc|ad)$/;

function hasMacroBelow(folder: string): boolean {
  return fs.readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return false;
    if (entry.isDirectory()) return hasMacroBelow(file);
    return entry.isFile() && ASCIIDOC_FILE.test(file) && hasBlockMacro(fs.readFileSync(file, "latin1"));
  });
}

function hasIncludedMacro({ folder, assets, templates }: Root): boolean {
  if (!templates.some(({ source }) => /^include::/m.test(source))) return false;
  if (folder) return hasMacroBelow(folder);
  return [...(assets?.keys() ?? [])].some(
    (name) => ASCIIDOC_FILE.test(name) && hasBlockMacro(atob(assets?.get(name) ?? "")),
  );
}

/** Nothing if no file that could be included has a macro. */
export function includerFor({ bundle, origins }: OpenJob): DocumentOptions["inlineIncludes"] {
  if (!bundle.roots.some(hasIncludedMacro)) return undefined;
  // What is missing is told of by whatever reads the text next.
  const files = new NamedFiles(origins, () => {});
  return (text) => inlineIncludes(text, files, hasBlockMacro);
}

// What is in a search folder.
import fs from "node:fs";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { shown } from "../files/file-errors.js";
import { MANIFEST, readManifest } from "../files/manifest.js";
import { isFile, isFolder, type Reader } from "../files/reader.js";

export interface TreeFile {
  /** Its path in the root, after mounting. */
  readonly name: string;
  readonly path: string;
  /** As messages name it. */
  readonly file: string;
  /** As a bundle names it: from the root's own name on, so that the output is the same wherever it is compiled. */
  readonly portable: string;
}

type FileKind = "templates" | "scripts" | "fixups" | "python" | "assets" | "texts" | "extensions" | "settings";
export type Tree = { readonly folder: string } & Readonly<Record<FileKind, TreeFile[]>>;

const USUAL_SUFFIXES: readonly string[] = [".jinja2", ".jinja", ".j2"];
const IMPORTED = /^import \w+ from ["'](\.[^"'\n]+)["']/gm;
const SCRIPT = /^([^.]+)\.[cm]?[jt]s$/;

/** `sv` and `*.sv` mean `.sv`. */
function asSuffix(given: string): string {
  const lower = given.toLowerCase();
  if (lower.startsWith("*")) return lower.slice(1);
  return /^[a-z\d]+$/.test(lower) ? `.${lower}` : lower;
}

/** Tells a template by its name. */
export function suffixTest(given: readonly string[] = USUAL_SUFFIXES): (name: string) => boolean {
  const suffixes = given.map(asSuffix);
  return (name) => suffixes.some((suffix) => name.toLowerCase().endsWith(suffix));
}

export function treeFile(folder: string, absolute: string, name: string): TreeFile {
  const portable = path.relative(path.dirname(folder), absolute).replaceAll(path.sep, "/");
  return { name, path: absolute, file: shown(absolute), portable };
}

/** A script is a section if it exports its own name. Others are only run when a section imports them. */
function isSection(file: TreeFile, name: string, isTemplate: (name: string) => boolean, reader: Reader): boolean {
  const own = `\\b${name.replace(/\W/g, "\\$&")}\\b`;
  const declared = `export\\s+(?:default\\s+)?(?:async\\s+)?(?:function[\\s*]+|const\\s+|let\\s+)${own}`;
  const exported = new RegExp(`${declared}|export\\s*\\{[^}]*${own}|exports(?:\\.|\\s*=\\s*\\{[^}]*)${own}`);
  const text = reader.text(file.path);
  // One that imports a template is part of an application.
  if (Array.from(text.matchAll(IMPORTED)).some(([, specifier]) => isTemplate(specifier))) return false;
  const capital = /^[A-Z]/.test(name);
  if (exported.test(text) || (capital && /export\s+default\b/.test(text))) return true;
  if (name === "Fixup" || isFile(file.path.replace(/\.\w+$/, ".jinja2"))) {
    const reason = `this file is left out, since it exports no function named ${name}`;
    reader.warn("script", reason, { file: file.file });
  }
  return false;
}

function kindOf(
  file: TreeFile,
  relative: string,
  isTemplate: (name: string) => boolean,
  reader: Reader,
): FileKind | undefined {
  const base = path.basename(file.path);
  const script = SCRIPT.exec(base)?.[1];
  if (isTemplate(base)) return "templates";
  if (script === "extensions" && relative === base) return "extensions";
  if (/^scribblec\.ya?ml$/.test(relative)) return "settings";
  if (script) return isSection(file, script, isTemplate, reader) ? "scripts" : undefined;
  if (/^Fixup\.ya?ml$/.test(base)) return "fixups";
  if (/^[^_.][^.]*\.py$/.test(base)) return "python";
  if (/\.(?:svg|png)$/i.test(base)) return "assets";
  return /\.(?:adoc|asciidoc|html?|txt|md|inc|xml)$/.test(base) ? "texts" : undefined;
}

const isHidden = (name: string): boolean => name.startsWith(".") || name === "node_modules";

/** True if everything in a folder is among the files that we wrote. */
function isAllOurs(folder: string, ours: ReadonlySet<string>): boolean {
  return fs.readdirSync(folder, { withFileTypes: true }).every((entry) => {
    const file = path.join(folder, entry.name);
    return isHidden(entry.name) || (entry.isDirectory() ? isAllOurs(file, ours) : ours.has(file));
  });
}

/** Hidden files, `node_modules` and the files that we wrote are passed over. */
export function scanTree(given: string, reader: Reader, suffixes?: readonly string[]): Tree {
  const isTemplate = suffixTest(suffixes);
  const folder = path.resolve(given);
  reader.note(folder);
  if (!isFolder(folder)) throw new Fault("there is no such folder", { file: shown(folder) });
  const tree: Tree = {
    folder,
    templates: [],
    scripts: [],
    fixups: [],
    python: [],
    assets: [],
    texts: [],
    extensions: [],
    settings: [],
  };
  const mounted = path.basename(folder) === "components";
  const ours = new Set<string>();
  const add = (absolute: string, relative: string): void => {
    const name = mounted && !relative.startsWith("document/") ? `components/${relative}` : relative;
    const file = treeFile(folder, absolute, name);
    const kind = kindOf(file, relative, isTemplate, reader);
    if (kind) tree[kind].push(file);
  };
  const visit = (current: string, prefix: string, above: readonly string[]): void => {
    const real = fs.realpathSync(current);
    if (above.includes(real)) return;
    if (isFile(path.join(current, MANIFEST))) {
      for (const name of readManifest(current).files.keys()) ours.add(path.join(current, name));
      // Such a folder is no input, so writing it again sets off no build.
      if (prefix && isAllOurs(current, ours)) return;
    }
    for (const entry of reader.list(current)) {
      const absolute = path.join(current, entry.name);
      const relative = prefix + entry.name.normalize();
      if (isHidden(entry.name) || ours.has(absolute)) continue;
      const leadsToFolder = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(absolute));
      if (leadsToFolder) visit(absolute, `${relative}/`, [...above, real]);
      else if (entry.isFile() || isFile(absolute)) add(absolute, relative);
    }
  };
  visit(folder, "", []);
  return tree;
}

/** Throws if the trees give no work: no template, unless the usual ones were asked for and there is some other section. */
export function needTemplates(trees: readonly Tree[], suffixes?: readonly string[]): void {
  const hasOthers = (tree: Tree): boolean =>
    [tree.scripts, tree.settings, tree.fixups, tree.extensions, tree.python].some(({ length }) => length > 0) ||
    tree.texts.some(({ name }) => /^(?:components|document)\/.*\.adoc$/.test(name));
  if (trees.some((tree) => tree.templates.length > 0 || (!suffixes && hasOthers(tree)))) return;
  const reason = `no file here ends in ${(suffixes ?? USUAL_SUFFIXES).join(" or ")}; --suffixes names other endings`;
  throw new Fault(reason, { file: trees.map(({ folder }) => shown(folder)).join(", ") });
}

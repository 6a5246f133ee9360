// Wake hands Scribble its folders on PYTHONPATH.

import fs from "node:fs";
import path from "node:path";
import type { Warn } from "../../runtime/model/warnings.js";
import { attempt, shown } from "../files/file-errors.js";
import { isFolder } from "../files/reader.js";

/** Python's own packages, which may be many and hold no sections. */
const INSTALLED = /(?:^|[/\\])(?:(?:site|dist)-packages|python[\d.]*|lib-dynload)$/;

function holdsSections(folder: string): boolean {
  return attempt("read", folder, () => fs.readdirSync(folder, { withFileTypes: true })).some((entry) => {
    if (/\.(?:jinja2?|j2)$|^Fixup\.|^components$/.test(entry.name)) return true;
    return (
      entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name) && holdsSections(path.join(folder, entry.name))
    );
  });
}

/** The folders to search after those that are `named`. Without `compat` there are none, but a likely one is told of. */
export function foldersOnPythonPath(named: readonly string[], compat: boolean, warn: Warn): string[] {
  const known = new Set(named.map((folder) => path.resolve(folder)));
  const listed = (process.env.PYTHONPATH ?? "").split(path.delimiter).filter(Boolean);
  const folders = listed.map((folder) => path.resolve(folder)).filter((folder) => !known.has(folder));
  if (compat) return folders.filter((folder) => isFolder(folder) && !INSTALLED.test(folder) && holdsSections(folder));
  for (const folder of folders) {
    const components = path.join(folder, "components");
    if (!isFolder(components) || known.has(components)) continue;
    const reason = "this folder is on PYTHONPATH, which is searched only with --compat; or name it after --directories";
    warn("python", reason, { file: shown(folder) });
  }
  return [];
}

// The files that a bundle must carry because its prose or its theme names them.
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { FILE_MACRO, folderOf, joinPath, STYLE_URL } from "../../runtime/scribble/paths.js";
import { readSettings } from "../../runtime/scribble/settings/read-settings.js";
import { isFile, type Reader } from "../files/reader.js";
import type { CompiledTree } from "../loading/compile-trees.js";
import { type Tree, type TreeFile, treeFile } from "../sections/search-folder.js";

/** A file beside another, or else at the top of its search folder. */
function namedBy({ folder }: Tree, from: TreeFile, target: string): TreeFile | undefined {
  const choices = [
    treeFile(folder, path.resolve(path.dirname(from.path), target), joinPath(folderOf(from.name), target)),
    treeFile(folder, path.resolve(folder, target), joinPath(target)),
  ];
  return choices.find((file) => file.path.startsWith(path.join(folder, path.sep)) && isFile(file.path));
}

/** The files of the themes in a folder's settings, wherever they are. */
function themeFiles({ tree, settings }: CompiledTree<unknown>, reader: Reader): TreeFile[] {
  const { theme, editions = {} } = readSettings(settings, {});
  const themes = [theme, ...Object.values(editions).map((edition) => edition.theme)];
  const named = themes.flatMap((each) => [
    each?.logo,
    each?.dark_logo,
    each?.icon,
    each?.cover,
    each?.stylesheet,
    ...(each?.fonts?.files ?? []),
  ]);
  const fileAt = (target: string): TreeFile =>
    treeFile(tree.folder, path.resolve(tree.folder, target), joinPath(target));
  return named.flatMap((each) => {
    if (!each) return [];
    const file = fileAt(each.path);
    if (!isFile(file.path))
      throw new Fault(`the theme names "${each.path}", and there is no such file`, { file: tree.settings[0].file });
    const urls = file.name.endsWith(".css") ? reader.text(file.path).matchAll(STYLE_URL) : [];
    const used = Array.from(urls, ([, target]) => fileAt(path.posix.join(folderOf(each.path), target)));
    return [file, ...used.filter((other) => isFile(other.path))];
  });
}

/** The assets, the theme's files, and each file that a template or an included file names in so many words. */
export function carriedFiles(compiled: CompiledTree<unknown>, reader: Reader): TreeFile[] {
  const { tree, templates, assets } = compiled;
  const carried = new Map([...assets, ...themeFiles(compiled, reader)].map((file) => [file.name, file]));
  const follow = (from: TreeFile, text: string): void => {
    for (const [, macro, target] of text.matchAll(FILE_MACRO)) {
      const found = namedBy(tree, from, target);
      if (!found || carried.has(found.name)) continue;
      carried.set(found.name, found);
      if (macro === "include::") follow(found, reader.bytes(found.path).toString());
    }
  };
  for (const { file, source } of templates) follow(file, source.text);
  return [...carried.values()];
}

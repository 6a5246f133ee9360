// The files that a bundle must carry because its prose names them.
import path from "node:path";
import { FILE_MACRO, folderOf, joinPath } from "../../runtime/scribble/paths.js";
import { isFile, type Reader } from "../files/reader.js";
import type { TreeTemplate } from "./compile-trees.js";
import { type Tree, type TreeFile, treeFile } from "./tree.js";

/** A file beside another, or else at the top of its search folder. */
function namedBy({ folder }: Tree, from: TreeFile, target: string): TreeFile | undefined {
  const choices = [
    treeFile(folder, path.resolve(path.dirname(from.path), target), joinPath(folderOf(from.name), target)),
    treeFile(folder, path.resolve(folder, target), joinPath(target)),
  ];
  return choices.find((file) => file.path.startsWith(path.join(folder, path.sep)) && isFile(file.path));
}

/** The assets, and each file that a template or an included file names in so many words. */
export function withNamedFiles(
  tree: Tree,
  templates: readonly TreeTemplate<unknown>[],
  assets: readonly TreeFile[],
  reader: Reader,
): TreeFile[] {
  const carried = new Map(assets.map((file) => [file.name, file]));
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

// The files that AsciiDoc itself names. Only those inside the user's roots can be read.
import fs from "node:fs";
import path from "node:path";
import { describe } from "../../../runtime/jinja/fault.js";
import { isFile } from "../../files/reader.js";
import type { Manual } from "../manual.js";

const IMAGE_TYPES: Readonly<Record<string, string | undefined>> = {
  ".svg": "svg+xml",
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
  ".webp": "webp",
};

/** `beside` is the folder of the file that names it. */
export function findInRoots({ roots, warn }: Manual, target: string, beside?: string): string | undefined {
  const inside = (file: string): boolean =>
    roots.some((root) => fs.realpathSync(file).startsWith(path.join(fs.realpathSync(root), path.sep)));
  const found = [...(beside ? [beside] : []), ...roots]
    .map((folder) => path.resolve(folder, target))
    .find((file) => isFile(file) && inside(file));
  if (!found)
    warn(describe("warning", `"${target}" is not a file in a search folder or beside the config, so it is left out`));
  return found;
}

/** The part of a file that `lines=` or `tag=` picks. */
export function pickLines(text: string, { lines, tag, tags = tag }: Record<string, string | undefined>): string[] {
  const all = text.replace(/\r?\n$/, "").split(/\r?\n/);
  if (lines) {
    const ranges = lines
      .split(/[;,]/)
      .map((range) => range.split("..").map((end) => (Number(end) > 0 ? Number(end) : all.length)));
    return all.filter((_, at) => ranges.some(([from, to = from]) => at + 1 >= from && at + 1 <= to));
  }
  const open = new Set<string>();
  return all.filter((line) => {
    const [, edge, name] = (tags && /\b(tag|end)::(\S+?)\[\]/.exec(line)) || [];
    if (edge === "tag" && tags?.split(/[;,]/).includes(name)) open.add(name);
    else if (edge === "end") open.delete(name);
    return !tags || (!edge && open.size > 0);
  });
}

/** A local image as a data URL, so that the page stands alone. */
export function imageUrl(manual: Manual, target: string, folder = ""): string {
  const type = IMAGE_TYPES[path.extname(target).toLowerCase()];
  const file =
    type && !/^[a-z]{2,}:/i.test(target)
      ? findInRoots(manual, path.join(path.isAbsolute(target) ? "" : folder, target))
      : undefined;
  return file ? `data:image/${type};base64,${manual.reader.bytes(file).toString("base64")}` : target;
}

import fs from "node:fs";
import path from "node:path";

/** Linux follows as many. */
const MAX_LINKS = 40;

function linkAt(file: string): string | undefined {
  try {
    return fs.readlinkSync(file);
  } catch {
    return undefined;
  }
}

/** Where writing to a path would lead, with no links in it. Its end need not exist, nor need what a link names. */
export function realPath(given: string, followed = 0): string {
  const file = path.resolve(given);
  try {
    return fs.realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    if (parent === file) return file;
    const home = realPath(parent, followed);
    const own = path.join(home, path.basename(file));
    const link = followed < MAX_LINKS ? linkAt(own) : undefined;
    return link === undefined ? own : realPath(path.resolve(home, link), followed + 1);
  }
}

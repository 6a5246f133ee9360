import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the disk is read-only",
  ELOOP: "its links go in a circle",
  ENAMETOOLONG: "its name is too long",
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** A path as messages show it: from the working folder, if it is inside. */
export function shown(file: string): string {
  const relative = path.relative(".", file);
  const isOutside = relative.startsWith("..") || path.isAbsolute(relative);
  return isOutside ? path.resolve(file) : relative || ".";
}

/** Runs a file operation, and words any failure of the system's plainly. */
export function attempt<T>(verb: "read" | "write", file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (!code || error instanceof Fault) throw error;
    const reason = `cannot ${verb} it: ${CAUSES[code] ?? (error as Error).message}`;
    throw new Fault(reason, { file: shown(file) }, { cause: error });
  }
}

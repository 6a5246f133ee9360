// The list of the files in a folder that we wrote.
import fs from "node:fs";
import path from "node:path";
import { writeWhole } from "./write-file.js";

export const MANIFEST = ".scribblec.json";

/** The hash of what each file held when we wrote it, by its path in the folder. */
export type Hashes = ReadonlyMap<string, string>;

export interface Manifest {
  readonly files: Hashes;
  /** What the files held before a run that did not finish replacing them. */
  readonly replacing: Hashes;
}

/** A folder that has none, or a damaged one, has no files of ours. */
export function readManifest(folder: string): Manifest {
  const isInside = ([name]: [string, string]): boolean => path.join(folder, name).startsWith(folder + path.sep);
  const hashesIn = (listed: Record<string, string> = {}): Hashes => new Map(Object.entries(listed).filter(isInside));
  try {
    const { files, replacing } = JSON.parse(fs.readFileSync(path.join(folder, MANIFEST), "utf8"));
    return { files: hashesIn(files), replacing: hashesIn(replacing) };
  } catch {
    return { files: new Map(), replacing: new Map() };
  }
}

export function writeManifest(folder: string, files: Hashes, replacing?: Hashes): void {
  const content = { files: Object.fromEntries(files), replacing: replacing && Object.fromEntries(replacing) };
  writeWhole(path.join(folder, MANIFEST), `${JSON.stringify(content, null, 1)}\n`);
}

// The bundle behind the templates that a program imports.
import { createHash } from "node:crypto";
import path from "node:path";
import { type Written, writeBundle } from "../bundle/write-bundle.js";
import { Outputs } from "../files/outputs.js";
import { isFile, Reader } from "../files/reader.js";
import { writeWhole } from "../files/write-file.js";
import type { Cache } from "../loading/cache.js";
import type { FolderSettings } from "../sections/language-settings.js";

/** In the working folder, where a development server sees it change. */
const HOME = ".scribblec";

export interface Built extends Pick<Written, "functions"> {
  /** The absolute path of its `index.js`. */
  readonly index: string;
  readonly inputs: readonly string[];
}

export async function buildFor(
  folders: readonly string[],
  settings: FolderSettings,
  cache: Cache,
  warn: (message: string) => void,
): Promise<Built> {
  const key = JSON.stringify([folders.map((folder) => path.relative(".", folder)), settings, `${settings.autoescape}`]);
  const output = path.resolve(HOME, createHash("sha256").update(key).digest("hex").slice(0, 12));
  const reader = new Reader(warn, { enforcement: {} });
  const { functions } = await writeBundle(folders, output, settings, new Outputs(reader), cache);
  const ignore = path.join(HOME, ".gitignore");
  if (!isFile(ignore)) writeWhole(ignore, "*\n");
  return { index: path.join(output, "index.js"), inputs: [...reader.inputs].filter(isFile), functions };
}

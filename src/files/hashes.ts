import fs from "node:fs";
import { createRequire } from "node:module";
import type { FileContent } from "./write-file.js";

/** Loaded when it is first needed, since most runs hash nothing. */
let crypto: typeof import("node:crypto") | undefined;

export function hashOf(content: FileContent): string {
  crypto ??= createRequire(process.execPath)("node:crypto") as typeof import("node:crypto");
  const hash = crypto.createHash("sha1");
  const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  for (const part of parts) hash.update(part);
  return hash.digest("base64url");
}

/** Nothing if there is no such file. */
export const hashOnDisk = (file: string): string | undefined =>
  fs.statSync(file, { throwIfNoEntry: false }) && hashOf(fs.readFileSync(file));

import fs from "node:fs";
import { createRequire } from "node:module";
import type { FileContent } from "./write-file.js";

/** Loaded when it is first needed, since most runs hash nothing. */
let crypto: typeof import("node:crypto") | undefined;

export function hashOf(content: FileContent): string {
  crypto ??= createRequire(process.execPath)("node:crypto") as typeof import("node:crypto");
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  // Thousands of hash objects are slow to collect. Node 20.11 has nothing else.
  if (isWhole && crypto.hash) return crypto.hash("sha1", content, "base64url");
  const hash = crypto.createHash("sha1");
  const parts = isWhole ? [content] : content;
  for (const part of parts) hash.update(part);
  return hash.digest("base64url");
}

/** Nothing if there is no such file. */
export const hashOnDisk = (file: string): string | undefined =>
  fs.statSync(file, { throwIfNoEntry: false }) && hashOf(fs.readFileSync(file));

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt } from "./file-errors.js";

/** An open file that has no name, so nothing is left of it however the process ends. */
export function openTemporary(): number {
  return attempt("write", os.tmpdir(), () => {
    const file = path.join(os.tmpdir(), `scribblec-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const descriptor = fs.openSync(file, "wx+", 0o600);
    fs.rmSync(file);
    return descriptor;
  });
}

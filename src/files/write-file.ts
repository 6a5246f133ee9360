// One file, replaced whole or not at all.

import fs from "node:fs";
import path from "node:path";
import { attempt, errorCode } from "./file-errors.js";
import { realPath } from "./real-path.js";

/** Parts are written one by one, so that a large file is never in memory twice. */
export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

const CHUNK = 1 << 16;
const STDOUT = 1;
const STDERR = 2;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Text goes through one small buffer: fresh memory for all of it would cost more than the write. */
let scratch: Buffer | undefined;

function writeBytes(descriptor: number, bytes: Uint8Array): void {
  let done = 0;
  while (done < bytes.length) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause(2);
    }
  }
}

function writeText(descriptor: number, text: string): void {
  scratch ??= Buffer.allocUnsafeSlow(CHUNK * 3 + 3);
  let start = 0;
  while (start < text.length) {
    const splitsPair = (text.codePointAt(start + CHUNK - 1) ?? 0) > 0xffff;
    const end = start + CHUNK + (splitsPair ? 1 : 0);
    const length = scratch.write(text.slice(start, end));
    writeBytes(descriptor, scratch.subarray(0, length));
    start = end;
  }
}

export function writeAll(descriptor: number, content: FileContent): void {
  const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  for (const part of parts) {
    if (typeof part === "string") writeText(descriptor, part);
    else writeBytes(descriptor, part);
  }
}

export function keepMode(descriptor: number, mode: number): void {
  try {
    fs.fchmodSync(descriptor, mode & 0o7777);
  } catch (error) {
    // Some file systems have no modes.
    if (errorCode(error) !== "EPERM" && errorCode(error) !== "ENOTSUP") throw error;
  }
}

export function writeDirectly(file: string, content: FileContent, mode?: number): void {
  const descriptor = fs.openSync(file, "w", mode);
  try {
    // Opening alone would let the umask take bits away.
    if (mode !== undefined) keepMode(descriptor, mode);
    writeAll(descriptor, content);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A reader that stops early, as `head` does, is no fault. */
export function writeOut(content: FileContent): void {
  attempt("write", "standard output", () => {
    try {
      writeAll(STDOUT, content);
    } catch (error) {
      if (errorCode(error) !== "EPIPE") throw error;
    }
  });
}

/** Of standard error. For a pipe, `process.stderr` would load all of Node's networking. */
export const isTerminal = (): boolean => fs.fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY === true;

export function writeError(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to tell of it.
  }
}

/** `fs.rmSync` would load a module of its own. */
export function removeDraft(file: string): void {
  if (fs.existsSync(file)) fs.unlinkSync(file);
}

/** A name beside `target` for this process's unfinished work. Drafts that a killed run left there are removed. */
export function draftFor(target: string): string {
  const folder = path.dirname(target);
  const prefix = `.${path.basename(target).slice(0, 100)}.scribblec-`;
  for (const name of fs.readdirSync(folder)) {
    if (!name.startsWith(prefix)) continue;
    const pid = Number(name.slice(prefix.length));
    const isAbandoned = pid > 0 && (pid === process.pid || !isRunning(pid));
    if (isAbandoned) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
  return path.join(folder, prefix + process.pid);
}

/** Where a file's new content is written first, and the real file that it then replaces. */
export interface Paths {
  readonly draft: string;
  readonly target: string;
  readonly mode: number | undefined;
}

/** Nothing for what cannot be replaced, such as a pipe. */
export function pathsFor(file: string): Paths | undefined {
  if (file === "-") return undefined;
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) return undefined;
  const target = realPath(file);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  return { draft: draftFor(target), target, mode: old?.mode };
}

/** `-` is standard output. */
export function writeWhole(file: string, content: FileContent): void {
  attempt("write", file, () => {
    const paths = pathsFor(file);
    if (!paths) return file === "-" ? writeOut(content) : writeDirectly(file, content);
    try {
      writeDirectly(paths.draft, content, paths.mode);
      fs.renameSync(paths.draft, paths.target);
    } finally {
      removeDraft(paths.draft);
    }
  });
}

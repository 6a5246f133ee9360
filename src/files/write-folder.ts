// A folder of files that are replaced together. Its manifest says which are ours, so that a user's are never touched.

import fs from "node:fs";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { attempt, errorCode, shown } from "./file-errors.js";
import { hashOf, hashOnDisk } from "./hashes.js";
import { MANIFEST, type Manifest, readManifest, writeManifest } from "./manifest.js";
import type { Outputs } from "./outputs.js";
import { realPath } from "./real-path.js";
import { draftFor, isRunning, pause, writeDirectly } from "./write-file.js";

/** Paths inside the folder, with `/`, and what goes in each. */
export type FolderContent = Iterable<readonly [name: string, content: string | Uint8Array]>;
export type AddFile = (name: string, content: string | Uint8Array) => void;
/** The hash of each item that an earlier call wrote. One that comes again, and is still in the manifest, is not compared. */
export type Written = WeakMap<object, string>;

const LOCK_WAIT_MS = 60_000;
/** How long a lock may be empty before its maker is taken to have died. */
const EMPTY_LOCK_MS = 1000;

/** False if another run has the lock. */
function takeLock(file: string): boolean {
  try {
    fs.writeFileSync(file, `${process.pid}`, { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    return false;
  }
}

function removeAbandonedLock(file: string, waitingSince: number): void {
  try {
    const holder = Number(fs.readFileSync(file, "utf8"));
    const isAbandoned = holder
      ? holder === process.pid || !isRunning(holder)
      : Date.now() - waitingSince > EMPTY_LOCK_MS;
    if (isAbandoned) fs.rmSync(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

/** Waits for any other run to finish with the folder. Gives the way to let go. */
function lock(folder: string): () => void {
  const file = path.join(folder, ".scribblec.lock");
  const start = Date.now();
  while (!takeLock(file)) {
    removeAbandonedLock(file, start);
    if (Date.now() - start > LOCK_WAIT_MS) throw new Fault("another run is still writing here", { file: shown(file) });
    pause(20);
  }
  return () => fs.rmSync(file, { force: true });
}

function removeStale(folder: string, name: string, hash: string): void {
  const file = path.join(folder, name);
  // A file that the user has changed since is theirs now.
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() || hashOnDisk(file) !== hash) return;
  fs.rmSync(file);
  let parent = path.dirname(file);
  while (parent !== folder && fs.readdirSync(parent).length === 0) {
    fs.rmdirSync(parent);
    parent = path.dirname(parent);
  }
}

/** A name beside an edited file, for a copy that keeps the edits. */
function nameForCopy(file: string): string {
  let copy = `${file}.edited`;
  for (let count = 2; fs.lstatSync(copy, { throwIfNoEntry: false }); count++) copy = `${file}.edited-${count}`;
  return copy;
}

/** New content for a folder: written aside first, and then moved into place. */
class Replacement {
  readonly #before: Manifest;
  readonly #after = new Map<string, string>();
  /** Each draft's number is its place here. */
  readonly #changed: string[] = [];
  readonly #replacing = new Map<string, string>();
  readonly #copies = new Map<string, string>();

  constructor(
    readonly folder: string,
    readonly drafts: string,
    readonly outputs: Outputs,
    readonly wasEmpty: boolean,
  ) {
    this.#before = readManifest(folder);
  }

  /** True if an earlier call wrote this, so that it need not be compared. */
  keep(name: string, hash: string | undefined): boolean {
    if (!hash || hash !== this.#before.files.get(name)) return false;
    this.#after.set(name, hash);
    return true;
  }

  #makeWay(name: string, found: string): void {
    const file = path.join(this.folder, name);
    const { files, replacing } = this.#before;
    if (!files.has(name)) {
      const reason = "scribblec did not write this file and will not replace it; move it, or choose another folder";
      throw new Fault(reason, { file: shown(file) });
    }
    if (found === files.get(name) || found === replacing.get(name)) {
      this.#replacing.set(name, found);
      return;
    }
    const copy = nameForCopy(file);
    this.#copies.set(file, copy);
    const reason = `this file has been edited; replacing it leaves the edits in ${path.basename(copy)}`;
    this.outputs.warn("edited-output", reason, { file: shown(file) });
  }

  /** Gives the content's hash. */
  draft(name: string, content: string | Uint8Array): string {
    const file = path.join(this.folder, name);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const hash = hashOf(bytes);
    const found = this.wasEmpty ? undefined : attempt("write", file, () => hashOnDisk(file));
    this.#after.set(name, hash);
    if (found || this.outputs.options.depfile) this.outputs.check(file);
    if (found === hash) return hash;
    if (found) this.#makeWay(name, found);
    const mode = found ? fs.statSync(file).mode : undefined;
    writeDirectly(path.join(this.drafts, `${this.#changed.length}`), bytes, mode);
    this.#changed.push(name);
    return hash;
  }

  commit(): void {
    const { folder, outputs } = this;
    // All that can run out of room or be refused comes before the first rename.
    outputs.settle(path.join(folder, MANIFEST));
    const parents = new Set(this.#changed.map((name) => path.dirname(path.join(folder, name))));
    for (const parent of parents) {
      fs.mkdirSync(parent, { recursive: true });
      fs.accessSync(parent, fs.constants.W_OK);
    }
    for (const [file, copy] of this.#copies) fs.copyFileSync(file, copy, fs.constants.COPYFILE_EXCL);
    const stale = [...this.#before.files].filter(([name]) => !this.#after.has(name));
    const unfinished = this.#replacing.size ? this.#replacing : undefined;
    writeManifest(folder, new Map([...this.#after, ...stale]), unfinished);
    for (const [at, name] of this.#changed.entries())
      fs.renameSync(path.join(this.drafts, `${at}`), path.join(folder, name));
    for (const [name, hash] of stale) if (!outputs.readAs(path.join(folder, name))) removeStale(folder, name, hash);
    if (stale.length || unfinished) writeManifest(folder, this.#after);
  }
}

function replaceFolder(folder: string, outputs: Outputs, fill: (replacement: Replacement) => void): void {
  outputs.settle(folder);
  attempt("write", folder, () => {
    fs.mkdirSync(realPath(folder), { recursive: true });
    const unlock = lock(folder);
    const holdsOnlyLock = fs.readdirSync(folder).length === 1;
    const drafts = draftFor(path.join(folder, "new"));
    try {
      fs.mkdirSync(drafts);
      const replacement = new Replacement(folder, drafts, outputs, holdsOnlyLock);
      fill(replacement);
      replacement.commit();
    } finally {
      fs.rmSync(drafts, { recursive: true, force: true });
      unlock();
    }
  });
}

function checkFolder(folder: string, outputs: Outputs, fill: (add: AddFile) => void): void {
  const left = new Map(readManifest(folder).files);
  fill((name, content) => {
    left.delete(name);
    outputs.compare(path.join(folder, name), hashOf(content));
  });
  outputs.settle();
  for (const [name, hash] of left) {
    const file = path.join(folder, name);
    if (hashOnDisk(file) === hash) outputs.stale.push(`${shown(file)} is no longer generated`);
  }
}

/** Writes what differs, and removes what is stale. `fill` gives the files one by one. */
export function fillFolder(given: string, outputs: Outputs, fill: (add: AddFile) => void): void {
  const folder = path.resolve(given);
  if (outputs.options.onlyChecks) checkFolder(folder, outputs, fill);
  else replaceFolder(folder, outputs, (replacement) => fill((name, content) => replacement.draft(name, content)));
}

export function writeFolder(given: string, content: FolderContent, outputs: Outputs): void {
  fillFolder(given, outputs, (add) => {
    for (const [name, text] of content) add(name, text);
  });
}

/** The same, for a folder that is written again and again. */
export function rewriteFolder(given: string, content: FolderContent, outputs: Outputs, written?: Written): void {
  replaceFolder(path.resolve(given), outputs, (replacement) => {
    for (const item of content) {
      const [name, text] = item;
      if (replacement.keep(name, written?.get(item))) continue;
      const hash = replacement.draft(name, text);
      written?.set(item, hash);
    }
  });
}

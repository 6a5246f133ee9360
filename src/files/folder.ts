// A folder of files that are replaced together. Its manifest says which are ours, so that a user's are never touched.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { attempt, errorCode, shown } from "./errors.js";
import { MANIFEST } from "./manifest.js";
import { draftFor, isRunning, pause, writeDirectly, writeWhole } from "./write.js";

/** Paths inside the folder, with `/`, and what goes in each. */
export type FolderContent = Iterable<readonly [name: string, content: string | Uint8Array]>;
/** The hash of each item that an earlier call wrote. One that comes again, and is still in the manifest, is not compared. */
export type Written = WeakMap<object, string>;
/** What each file held when we wrote it. */
type Hashes = Map<string, string>;

const LOCK_WAIT_MS = 60_000;
const hashOf = (bytes: Uint8Array): string => createHash("sha1").update(bytes).digest("base64url");
const hashOnDisk = (file: string): string | undefined =>
  fs.statSync(file, { throwIfNoEntry: false }) && hashOf(fs.readFileSync(file));

function readManifest(folder: string): Hashes {
  try {
    const { files } = JSON.parse(fs.readFileSync(path.join(folder, MANIFEST), "utf8"));
    return new Map(
      Object.entries<string>(files).filter(([name]) => path.join(folder, name).startsWith(folder + path.sep)),
    );
  } catch {
    return new Map();
  }
}

function writeManifest(folder: string, hashes: Hashes): void {
  writeWhole(path.join(folder, MANIFEST), `${JSON.stringify({ files: Object.fromEntries(hashes) }, null, 1)}\n`);
}

/** Waits for any other run to finish with the folder. Gives the way to let go. */
function lock(folder: string): () => void {
  const file = path.join(folder, ".scribblec.lock");
  for (const start = Date.now(); ; pause(20)) {
    try {
      fs.writeFileSync(file, `${process.pid}`, { flag: "wx" });
      return () => fs.rmSync(file, { force: true });
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
    try {
      const holder = Number(fs.readFileSync(file, "utf8"));
      if (holder ? holder === process.pid || !isRunning(holder) : Date.now() - start > 1000) fs.rmSync(file);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
    }
    if (Date.now() - start > LOCK_WAIT_MS) throw new Fault("another run is still writing here", { file: shown(file) });
  }
}

function removeStale(folder: string, name: string, hash: string): void {
  const file = path.join(folder, name);
  // A file that the user has changed since is theirs now.
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() || hashOnDisk(file) !== hash) return;
  fs.rmSync(file);
  for (
    let parent = path.dirname(file);
    parent !== folder && !fs.readdirSync(parent).length;
    parent = path.dirname(parent)
  ) {
    fs.rmdirSync(parent);
  }
}

function replace(folder: string, content: FolderContent, drafts: string, written?: Written): void {
  const [before, after]: Hashes[] = [readManifest(folder), new Map()];
  const changed: string[] = [];
  for (const item of content) {
    const [name, text] = item;
    const known = written?.get(item);
    if (known && known === before.get(name)) {
      after.set(name, known);
      continue;
    }
    const [file, bytes] = [path.join(folder, name), typeof text === "string" ? Buffer.from(text) : text];
    const found = attempt("write", file, () => hashOnDisk(file));
    after.set(name, hashOf(bytes));
    written?.set(item, after.get(name) ?? "");
    if (found === after.get(name)) continue;
    if (found && !before.has(name)) {
      throw new Fault("scribblec did not write this file and will not replace it; move it, or choose another folder", {
        file: shown(file),
      });
    }
    writeDirectly(path.join(drafts, `${changed.push(name)}`), bytes);
  }
  // All that can run out of room or be refused comes before the first rename.
  for (const parent of new Set(changed.map((name) => path.dirname(path.join(folder, name))))) {
    fs.mkdirSync(parent, { recursive: true });
    fs.accessSync(parent, fs.constants.W_OK);
  }
  const stale = [...before].filter(([name]) => !after.has(name));
  writeManifest(folder, new Map([...after, ...stale]));
  for (const [at, name] of changed.entries()) fs.renameSync(path.join(drafts, `${at + 1}`), path.join(folder, name));
  for (const [name, hash] of stale) removeStale(folder, name, hash);
  if (stale.length) writeManifest(folder, after);
}

/** Writes what differs, and removes what is stale. */
export function writeFolder(given: string, content: FolderContent, written?: Written): void {
  const folder = path.resolve(given);
  attempt("write", folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    const unlock = lock(folder);
    const drafts = draftFor(path.join(folder, "new"));
    try {
      fs.mkdirSync(drafts);
      replace(folder, content, drafts, written);
    } finally {
      fs.rmSync(drafts, { recursive: true, force: true });
      unlock();
    }
  });
}

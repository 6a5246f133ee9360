import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { type Enforcement, type Tell, type Warn, Warnings } from "../../runtime/model/warnings.js";
import { decode } from "./encoding.js";
import { type ByteSource, bytesIn, FileBytes } from "./file-bytes.js";
import { attempt, errorCode, shown } from "./file-errors.js";

/** JavaScript has no longer string. */
const MAX_FILE_BYTES = 500 * 2 ** 20;

/** gzip packs at most 1,032 bytes into one. */
const MAX_PACKING = 1100;
/** A file of this size unpacks to less than the longest string. */
const MOST_PACKED_IN_MEMORY = MAX_FILE_BYTES / MAX_PACKING;

const GZIP_MAGIC = [0x1f, 0x8b];
/** A header and a trailer. */
const GZIP_FRAME_BYTES = 18;

const isPacked = (bytes: Buffer): boolean => bytes[0] === GZIP_MAGIC[0] && bytes[1] === GZIP_MAGIC[1];

const tooLarge = (file: string): Fault =>
  new Fault(`the file is past the limit of ${MAX_FILE_BYTES >> 20} MiB`, { file: shown(file) });

function unpackInMemory(bytes: Buffer, file: string): Buffer {
  // The last four bytes give the unpacked size, unless the file is cut short or lies.
  const claimed = bytes.length > GZIP_FRAME_BYTES ? bytes.readUInt32LE(bytes.length - 4) : 0;
  if (claimed > MAX_FILE_BYTES && claimed < bytes.length * MAX_PACKING) throw tooLarge(file);
  try {
    const zlib: typeof import("node:zlib") = createRequire(import.meta.url)("node:zlib");
    return zlib.gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(file);
    throw new Fault(`cannot unpack it: ${(error as Error).message}`, { file: shown(file) });
  }
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** A file, from the first of these folders that has it. */
export const findFile = (folders: readonly string[], name: string): string | undefined =>
  folders.map((folder) => path.resolve(folder, name)).find(isFile);

export interface ReaderOptions {
  readonly enforcement?: Enforcement;
  /** Hears of each input just before it is read. */
  readonly noticed?: (input: string) => void;
}

/** Reads the user's files, and remembers which, for `--watch` and `--depfile`. */
export class Reader {
  /** Files and folders, by absolute path. */
  readonly inputs = new Set<string>();

  /** Files that were looked for and are not there, by absolute path. */
  readonly missed = new Set<string>();

  /** `pieces` reads a file up to this size at once, so that it may change afterwards. */
  mostInMemory = 0;
  /** That of the files that it reads. Python Scribble has 1.1. */
  yamlVersion: "1.1" | "1.2" = "1.2";
  /** Hears that a design will take a second or more. */
  foundLarge: (() => void) | undefined;
  /** Hears what a long piece of work is doing. */
  progress: ((stage: string) => void) | undefined;

  readonly warnings: Warnings;
  readonly warn: Warn;

  constructor(
    tell: Tell,
    readonly options: ReaderOptions = {},
  ) {
    this.warnings = new Warnings(tell, options.enforcement);
    this.warn = this.warnings.add;
  }

  note(file: string): void {
    this.inputs.add(path.resolve(file));
    this.options.noticed?.(path.resolve(file));
  }

  miss(file: string): void {
    if (isFile(file)) return;
    this.missed.add(path.resolve(file));
    this.options.noticed?.(path.resolve(file));
  }

  /** For a file that has a say in the result without being read whole: that it is there, or how it starts. */
  consult(file: string): void {
    this.options.noticed?.(path.resolve(file));
  }

  /** As `findFile`. */
  find(folders: readonly string[], name: string): string | undefined {
    for (const folder of folders) this.consult(path.resolve(folder, name));
    return findFile(folders, name);
  }

  bytes(file: string): Buffer {
    this.note(file);
    const bytes = attempt("read", file, () => {
      if (fs.statSync(file).size > MAX_FILE_BYTES) throw tooLarge(file);
      return fs.readFileSync(file);
    });
    return isPacked(bytes) ? unpackInMemory(bytes, file) : bytes;
  }

  /** A large file stays on the disk. `check` throws if its size is too much for a file that starts so. */
  async pieces(file: string, check: (size: number, start: Buffer) => void): Promise<ByteSource> {
    this.note(file);
    const stats = statOf(file);
    if (stats?.isFile() && stats.size > MOST_PACKED_IN_MEMORY) {
      const bytes = attempt("read", file, () => new FileBytes(fs.openSync(file, "r"), file));
      const start = bytes.read(0, 4096);
      if (isPacked(start)) {
        const { unpackToDisk } = await import("./unpack.js");
        return unpackToDisk(file, check);
      }
      check(bytes.size, start);
      if (bytes.size > this.mostInMemory) return bytes;
    }
    const whole = this.bytes(file);
    check(whole.length, whole.subarray(0, 4096));
    return bytesIn(whole);
  }

  text(file: string, encoding?: string): string {
    return decode(this.bytes(file), shown(file), this.warn, encoding);
  }

  /** A folder's entries, in an order that does not depend on the machine. */
  list(folder: string): fs.Dirent[] {
    this.note(folder);
    const entries = attempt("read", folder, () => fs.readdirSync(folder, { withFileTypes: true }));
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

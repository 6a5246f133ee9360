// A large gzipped file, unpacked to the disk.
import fs from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { Fault } from "../../runtime/jinja/fault.js";
import { type ByteSource, FileBytes } from "./file-bytes.js";
import { attempt, errorCode, shown } from "./file-errors.js";
import { openTemporary } from "./temporary.js";
import { writeAll } from "./write-file.js";

/** `check` throws if what has been unpacked so far is too much. It gets the first piece too. */
export async function unpackToDisk(file: string, check: (size: number, start: Buffer) => void): Promise<ByteSource> {
  const descriptor = openTemporary();
  let start: Buffer | undefined;
  let size = 0;
  try {
    await pipeline(fs.createReadStream(file), createGunzip({ chunkSize: 1 << 20 }), async (pieces) => {
      for await (const piece of pieces as AsyncIterable<Buffer>) {
        start ??= piece;
        size += piece.length;
        check(size, start);
        attempt("write", "a temporary file", () => writeAll(descriptor, piece));
      }
    });
    return new FileBytes(descriptor, file);
  } catch (error) {
    fs.closeSync(descriptor);
    if (!errorCode(error)?.startsWith("Z_")) throw error;
    throw new Fault(`cannot unpack it: ${(error as Error).message}`, { file: shown(file) });
  }
}

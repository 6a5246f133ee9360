// A file's bytes, read a piece at a time, so that none has to fit in memory.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { Fault } from "../../runtime/jinja/fault.js";
import { attempt, shown } from "./file-errors.js";

export interface ByteSource {
  readonly size: number;
  /** The piece may be overwritten by the next call. */
  read(start: number, end: number): Buffer;
}

const PIECE = 1 << 20;
const LINE_FEED = 10;

export const bytesIn = (buffer: Buffer): ByteSource => ({
  size: buffer.length,
  read: (start, end) => buffer.subarray(start, end),
});

const OPEN_FILES = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => {}));

/** It keeps the file open, so the file may be replaced or deleted meanwhile, but not changed in place. */
export class FileBytes implements ByteSource {
  readonly size: number;
  readonly #changed: number;
  #buffer = Buffer.allocUnsafeSlow(0);

  constructor(
    readonly descriptor: number,
    readonly file: string,
  ) {
    const { size, mtimeMs } = fs.fstatSync(descriptor);
    this.size = size;
    this.#changed = mtimeMs;
    OPEN_FILES.register(this, descriptor);
  }

  read(start: number, end: number): Buffer {
    const length = Math.max(0, Math.min(end, this.size) - start);
    if (this.#buffer.length < length || this.#buffer.length > 16 * PIECE) this.#buffer = Buffer.allocUnsafeSlow(length);
    return attempt("read", this.file, () => {
      const count = fs.readSync(this.descriptor, this.#buffer, 0, length, start);
      if (count < length || fs.fstatSync(this.descriptor).mtimeMs !== this.#changed)
        throw new Fault("the file changed while it was being read", { file: shown(this.file) });
      return this.#buffer.subarray(0, length);
    });
  }
}

const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;
const startsLongCharacter = (byte: number): boolean => byte >= 0xc0;

/** How far a piece can go without cutting a character of UTF-8 in two. */
export function wholeCharacters(piece: Buffer): number {
  let start = piece.length - 1;
  while (start > 0 && start > piece.length - 4 && continuesCharacter(piece[start])) start--;
  const isCut = startsLongCharacter(piece[start]) && !isUtf8(piece.subarray(start));
  return isCut ? start : piece.length;
}

/** Finds the line and column of an offset. Offsets that come in order cost one pass in all. */
export class LineCounter {
  #offset = 0;
  #line = 1;
  #lineStart = 0;

  constructor(readonly bytes: ByteSource) {}

  #advance(to: number): void {
    while (this.#offset < to) {
      const piece = this.bytes.read(this.#offset, Math.min(to, this.#offset + PIECE));
      for (let at = piece.indexOf(LINE_FEED); at >= 0; at = piece.indexOf(LINE_FEED, at + 1)) {
        this.#line++;
        this.#lineStart = this.#offset + at + 1;
      }
      this.#offset += piece.length || to;
    }
  }

  /** A long line has no excerpt, and its column counts bytes. */
  placeOf(offset: number): { line: number; column: number; excerpt?: string } {
    if (offset < this.#offset) {
      this.#offset = 0;
      this.#line = 1;
      this.#lineStart = 0;
    }
    this.#advance(offset);
    const start = this.#lineStart;
    if (offset - start > PIECE) return { line: this.#line, column: offset - start + 1 };
    const column = this.bytes.read(start, offset).toString().length + 1;
    const ahead = this.bytes.read(start, offset + 200).toString();
    const [excerpt] = ahead.split(/\r?\n/, 1);
    return { line: this.#line, column, excerpt };
  }
}

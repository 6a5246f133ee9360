// A file that is given its text a little at a time, and is still replaced whole or not at all.

import fs from "node:fs";
import { attempt } from "./file-errors.js";
import type { Outputs } from "./outputs.js";
import { openTemporary } from "./temporary.js";
import { keepMode, type Paths, pathsFor, removeDraft, writeAll } from "./write-file.js";

/** A text up to this length touches the disk only once it is finished. */
const HELD_AT_FIRST = 1 << 16;
/** After that, text is gathered up to this length for each write. */
const HELD_LATER = 1 << 15;

const isHighSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;

function* piecesOf(descriptor: number): Iterable<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(1 << 20);
  let offset = 0;
  while (true) {
    const count = fs.readSync(descriptor, buffer, 0, buffer.length, offset);
    if (!count) return;
    yield buffer.subarray(0, count);
    offset += count;
  }
}

export class Draft {
  #held = "";
  #descriptor: number | undefined;
  #paths: Paths | undefined;

  /** `-` is standard output, which gets nothing until all is there. */
  constructor(
    readonly file: string,
    readonly outputs: Outputs,
  ) {}

  #open(): number {
    this.#paths = this.outputs.options.onlyChecks ? undefined : pathsFor(this.file);
    if (!this.#paths) return openTemporary();
    const { draft, mode } = this.#paths;
    const descriptor = fs.openSync(draft, "w", mode);
    if (mode !== undefined) keepMode(descriptor, mode);
    return descriptor;
  }

  /** Keeps back the first half of a pair of surrogates. */
  #flush(all: boolean): void {
    const text = this.#held;
    const endsInHalf = isHighSurrogate(text.charCodeAt(text.length - 1));
    const end = endsInHalf && !all ? text.length - 1 : text.length;
    this.#held = text.slice(end);
    this.#write(text.slice(0, end));
  }

  #write(content: string | Uint8Array): void {
    attempt("write", this.file, () => {
      this.#descriptor ??= this.#open();
      writeAll(this.#descriptor, content);
    });
  }

  /** For a file that has no text. */
  readonly addBytes = (bytes: Uint8Array): void => this.#write(bytes);

  readonly add = (text: string): void => {
    this.#held += text;
    const limit = this.#descriptor === undefined ? HELD_AT_FIRST : HELD_LATER;
    if (this.#held.length > limit) this.#flush(false);
  };

  commit(): void {
    if (this.#descriptor === undefined) {
      this.outputs.write(this.file, this.#held);
      return;
    }
    this.#flush(true);
    const paths = this.#paths;
    if (paths) attempt("write", this.file, () => fs.renameSync(paths.draft, paths.target));
    else this.outputs.write(this.file, piecesOf(this.#descriptor));
  }

  /** Call it in any case. */
  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    if (this.#paths) removeDraft(this.#paths.draft);
  }
}

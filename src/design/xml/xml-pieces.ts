// An XML file's text as a few strings. To make it one, all its bytes would have to be in memory too, and touching that
// much fresh memory takes half as long as parsing it.
import { isAscii, isUtf8 } from "node:buffer";
import { firstPassing } from "../../../runtime/halving.js";
import type { ByteSource } from "../../files/file-bytes.js";

/** V8 never moves a string of more than half this length. */
const PIECE = 1 << 18;

export interface XmlPiece {
  readonly text: string;
  /** The offset of its start in the whole. */
  readonly base: number;
}

/** The length of the bytes up to the end of their last closing tag, or 0. */
function throughLastClosing(bytes: Buffer): number {
  const lastEnd = bytes.lastIndexOf(">");
  const start = lastEnd < 0 ? -1 : bytes.lastIndexOf("</", lastEnd);
  return start < 0 ? 0 : bytes.indexOf(">", start) + 1;
}

/** Each but the last ends with what looks like a closing tag. Nothing if there is none in time, or it is not UTF-8. */
export function textsOf(bytes: ByteSource, size = PIECE): string[] | undefined {
  const texts: string[] = [];
  let start = 0;
  while (start < bytes.size) {
    const ahead = bytes.read(start, start + size);
    const piece = start + size < bytes.size ? ahead.subarray(0, throughLastClosing(ahead)) : ahead;
    if (!piece.length) return undefined;
    if (isAscii(piece)) texts.push(piece.toString("latin1"));
    else if (isUtf8(piece)) texts.push(start ? piece.toString() : piece.toString().replace(/^\ufeff/, ""));
    else return undefined;
    start += piece.length;
  }
  return texts;
}

export class PiecedText {
  readonly pieces: XmlPiece[] = [];
  readonly length: number;
  /** The one that was last asked for, as the next most likely is. */
  #last: XmlPiece;

  /** There is at least one. */
  constructor(texts: readonly string[]) {
    let base = 0;
    for (const text of texts) {
      this.pieces.push({ text, base });
      base += text.length;
    }
    this.length = base;
    this.#last = this.pieces[0];
  }

  /** The one that has the character before an offset. */
  pieceBefore(offset: number): XmlPiece {
    const last = this.#last;
    if (offset > last.base && offset <= last.base + last.text.length) return last;
    this.#last = this.#search(offset);
    return this.#last;
  }

  /** Apart from `pieceBefore`, which would otherwise pay for the closure at every call. */
  #search(offset: number): XmlPiece {
    const { pieces } = this;
    const next = firstPassing(pieces.length, (at) => pieces[at].base >= offset);
    return pieces[Math.max(0, next - 1)];
  }

  /** It must lie in one piece, with the character before it. */
  slice(start: number, end: number): string {
    const { text, base } = this.pieceBefore(start);
    return text.slice(start - base, end - base);
  }
}

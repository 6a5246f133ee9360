// The part of a JSON file that is being read. Each byte is one character, so that offsets are those of the file.
import { isAscii, isUtf8 } from "node:buffer";
import { type ByteSource, wholeCharacters } from "../../files/file-bytes.js";

/** The registers of a file up to this size stay in memory once they are read. */
export const KEPT_WHOLE = 48 << 20;
/** V8 maps fresh memory for each string past 128 KiB, which costs more than reading it. */
const USUAL_SIZE = 1 << 16;
/** An item this long is in view whenever the window is at its start. */
const LOOK_AHEAD = 1 << 12;
/** Up to the next bracket that is outside a string, but no further than keeps the matcher's stack small. */
const TO_BRACKET = /(?:[^"[\]{}]+|"[^"\\]*(?:\\.[^"\\]*)*"){0,2000}/sy;

const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;

/** The bytes are not plain JSON in UTF-8 here, or not in a form that the quick way reads. */
export class Irregular extends Error {
  constructor(
    readonly offset: number,
    readonly reason = "not valid JSON",
  ) {
    super(reason);
  }
}

export class Window {
  text = "";
  /** Where `text` is in the file. */
  start = 0;
  /** The next character of `text`. */
  at = 0;
  #isAscii = true;
  #hasEscapes = false;

  /** It reads nothing from `end` on. */
  constructor(
    readonly bytes: ByteSource,
    offset: number,
    readonly end = bytes.size,
  ) {
    this.moveTo(offset);
  }

  get offset(): number {
    return this.start + this.at;
  }

  get isLast(): boolean {
    return this.start + this.text.length >= this.end;
  }

  moveTo(offset: number, size = USUAL_SIZE): void {
    const read = this.bytes.read(offset, Math.min(this.end, offset + size));
    this.#isAscii = isAscii(read);
    const endsWhole = this.#isAscii || offset + read.length >= this.end;
    const piece = endsWhole ? read : read.subarray(0, wholeCharacters(read));
    if (!this.#isAscii && !isUtf8(piece)) throw new Irregular(offset, "not valid UTF-8, as a file this large must be");
    this.text = piece.toString("latin1");
    this.#hasEscapes = this.text.includes("\\");
    this.start = offset;
    this.at = 0;
  }

  /** The value of a string, from what is between its quotes in `text`. */
  decoded(raw: string): string {
    const text = this.#isAscii || !/[\x80-\xff]/.test(raw) ? raw : Buffer.from(raw, "latin1").toString();
    // V8 keeps a slice of more than 12 characters as a pointer into the window, which would keep the whole file.
    const needsCopy = text.length > 12 && this.bytes.size <= KEPT_WHOLE;
    return needsCopy || (this.#hasEscapes && text.includes("\\")) ? JSON.parse(`"${text}"`) : text;
  }

  /** Passes over white space, and gives the code of the next character; NaN at the end. */
  peek(): number {
    for (;;) {
      if (this.text.length - this.at < LOOK_AHEAD && !this.isLast) this.moveTo(this.offset);
      const { text } = this;
      let at = this.at;
      let code = text.charCodeAt(at);
      while (code === SPACE || code === NEWLINE || code === RETURN || code === TAB) {
        at++;
        code = text.charCodeAt(at);
      }
      this.at = at;
      if (text.length - at >= LOOK_AHEAD || this.isLast) return code;
    }
  }

  /** True, after passing it, if this character is next. */
  take(character: string): boolean {
    const found = this.peek() === character.charCodeAt(0);
    if (found) this.at++;
    return found;
  }

  need(character: string): void {
    if (!this.take(character)) throw new Irregular(this.offset);
  }

  /** Passes the object or list that is next, by its brackets alone. */
  skipBrackets(): void {
    let depth = 0;
    for (;;) {
      const { text } = this;
      TO_BRACKET.lastIndex = this.at;
      TO_BRACKET.test(text);
      const stuck = TO_BRACKET.lastIndex === this.at;
      this.at = TO_BRACKET.lastIndex;
      const code = text.charCodeAt(this.at);
      const opens = code === OPEN_LIST || code === OPEN_OBJECT;
      if (opens || code === CLOSE_LIST || code === CLOSE_OBJECT) {
        this.at++;
        depth += opens ? 1 : -1;
        if (depth <= 0) return;
      } else if (stuck) {
        if (this.isLast) throw new Irregular(this.offset, "not valid JSON: the file ends too soon");
        this.moveTo(this.offset, Math.max(USUAL_SIZE, 2 * (text.length - this.at)));
      }
    }
  }
}

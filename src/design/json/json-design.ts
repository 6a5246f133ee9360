// A JSON design, read from its bytes. All but the register maps is parsed at once; those stay in the file.
import { Fault } from "../../../runtime/jinja/fault.js";
import { isDict } from "../../../runtime/jinja/values.js";
import { parseJson } from "../../../runtime/json.js";
import type { Element } from "../../../runtime/model/design-model.js";
import { hasPrefixes } from "../../../runtime/model/elements.js";
import { holdRegisters } from "../../../runtime/model/registers/register-source.js";
import type { Locator } from "../../../runtime/model/validation/design-report.js";
import { type ByteSource, LineCounter } from "../../files/file-bytes.js";
import { MAX_NESTING } from "../reading-report.js";
import { checkSize } from "../size-limits.js";
import { byteOffsetOf, finderFor, offsetOfPlace } from "./places.js";
import { type ByteSpan, RegisterMaps } from "./register-maps.js";
import { Irregular, Window } from "./window.js";

/** A key, since inside a string its quotes would have backslashes. */
const MAP_KEY = /[{,][ \t\r\n]*"registerMap"[ \t\r\n]*:[ \t\r\n]*(?=\{)/g;
/** A key that a window cuts in two is found in the next, if it is no longer than this. Any other is parsed with the rest. */
const OVERLAP = 400;
/** Stands for a map, with its number after it. */
const MARK = "\x7fregisterMap ";

/** In UTF-8, each byte of a character but the first starts with the bits 10. */
const isInsideCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** A part of the outline that is as the file has it. */
interface ByteStretch {
  readonly offset: number;
  /** In bytes from the outline's start. */
  readonly at: number;
}

/** The file's text with a mark in place of each map. */
class JsonOutline {
  readonly spans: ByteSpan[] = [];
  readonly #pieces: Buffer[] = [];
  readonly #stretches: ByteStretch[] = [];
  #size = 0;

  constructor(readonly file: string) {}

  #push(piece: Buffer): void {
    this.#pieces.push(piece);
    this.#size += piece.length;
    checkSize(this.#size, "JSON outside its register maps", this.file);
  }

  /** Copies the window's text up to a character, and moves it there. */
  copy(window: Window, end: number): void {
    this.#stretches.push({ offset: window.offset, at: this.#size });
    this.#push(Buffer.from(window.text.slice(window.at, end), "latin1"));
    window.at = end;
  }

  mark(span: ByteSpan): void {
    this.#push(Buffer.from(`"${MARK}${this.spans.length}"`));
    this.spans.push(span);
  }

  finish(): string {
    return Buffer.concat(this.#pieces.splice(0)).toString();
  }

  offsetInFile(text: string, character: number): number {
    const at = byteOffsetOf(text, character);
    const stretch = this.#stretches.findLast((each) => each.at <= at);
    return stretch ? stretch.offset + at - stretch.at : 0;
  }
}

function outlineOf(window: Window, maps: RegisterMaps, progress?: (done: number) => void): JsonOutline {
  const outline = new JsonOutline(maps.file);
  for (;;) {
    const { text } = window;
    MAP_KEY.lastIndex = window.at;
    if (MAP_KEY.test(text)) {
      outline.copy(window, MAP_KEY.lastIndex);
      outline.mark(maps.scan(window));
      progress?.(window.offset);
      continue;
    }
    let end = window.isLast ? text.length : Math.max(window.at, text.length - OVERLAP);
    while (end > window.at && isInsideCharacter(text.charCodeAt(end))) end--;
    outline.copy(window, end);
    if (window.isLast) return outline;
    window.moveTo(window.offset);
  }
}

/** Gives each region its source. */
function attach(value: object, spans: readonly ByteSpan[], maps: RegisterMaps, depth = 0): void {
  if (depth > MAX_NESTING) throw new Fault(`the nesting is past the limit of ${MAX_NESTING}`);
  for (const [key, child] of Object.entries(value)) {
    if (key === "registerMap" && typeof child === "string" && child.startsWith(MARK)) {
      const span = spans[Number(child.slice(MARK.length))];
      holdRegisters(value as Element, maps.sourceOf(span));
    } else if (typeof child === "object" && child) {
      attach(child, spans, maps, depth + 1);
    }
  }
}

export interface JsonDocument {
  readonly value: object;
  readonly locate: Locator;
}

function parseOutline(outline: JsonOutline, text: string): object {
  // The design's own text must not pass for a mark.
  const markCount = text.split(/\x7f|\\u007f/i).length - 1;
  if (markCount !== outline.spans.length) throw new Irregular(0, "it has the character DEL");
  try {
    return parseJson(text) as object;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const character = offsetOfPlace(text, error.place);
    throw new Irregular(outline.offsetInFile(text, character), error.reason);
  }
}

/** The bytes start with a bracket. Throws `Irregular` if they are not JSON in UTF-8. `progress` gets an offset. */
export function readJson(
  bytes: ByteSource,
  start: number,
  file: string,
  progress?: (done: number) => void,
): JsonDocument {
  const maps = new RegisterMaps(bytes, file);
  const outline = outlineOf(new Window(bytes, start), maps, progress);
  const text = outline.finish();
  const value = parseOutline(outline, text);
  attach(value, outline.spans, maps);
  const find = finderFor(value, () => text);
  maps.isPrefixed = hasPrefixes(value);
  const lines = new LineCounter(bytes);
  const offsetOf = (element: object, key?: string): number | undefined => {
    const character = isDict(element) ? find(element, key) : undefined;
    return character === undefined ? maps.find(element, key) : outline.offsetInFile(text, character);
  };
  const locate: Locator = (where, key) => {
    const offset = typeof where === "number" ? where : offsetOf(where, key);
    return offset === undefined ? undefined : { file, ...lines.placeOf(offset) };
  };
  return { value, locate };
}

// The lines of a template, found once however many warnings ask about them.
import { firstPassing } from "../../runtime/halving.js";
import type { Place } from "../../runtime/jinja/fault.js";

const LINE_END = /\r\n?|\n/g;
const LINK = /(?:<<|xref:)([^\s,>[]+)/g;

export class OriginLines {
  readonly lines: readonly string[];
  readonly #starts: readonly number[];
  #links: Map<string, number> | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.lines = text.split(LINE_END);
    this.#starts = [0, ...Array.from(text.matchAll(LINE_END), ({ 0: end, index }) => index + end.length)];
  }

  /** `line` counts from 0. */
  placeOfLine(line: number, column = 1): Place {
    return { file: this.file, line: line + 1, column, excerpt: this.lines[line] };
  }

  placeAt(offset: number): Place {
    const starts = this.#starts;
    const line = firstPassing(starts.length, (at) => starts[at] > offset) - 1;
    return this.placeOfLine(line, offset - starts[line] + 1);
  }

  /** The first cross-reference to just this id. */
  placeOfLink(target: string): Place | undefined {
    this.#links ??= new Map(Array.from(this.text.matchAll(LINK), ({ 1: id, index }) => [id, index] as const).reverse());
    const offset = this.#links.get(target);
    return offset === undefined ? undefined : this.placeAt(offset);
  }
}

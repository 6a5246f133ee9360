// Tells which peripherals have the same registers.
import type { Declaration } from "../declared-registers.js";

type Rename = (name: string) => string;

function wordsOf(registers: readonly Declaration[], rename: Rename): unknown[] {
  const words: unknown[] = [];
  for (let at = 0; at < registers.length; at++) {
    const { levels, size, fields } = registers[at];
    for (const { name, offset, axes } of levels) {
      words.push(rename(name), offset);
      for (const { count, stride } of axes) words.push("*", count, stride);
    }
    words.push("/", size);
    for (let place = 0; place < fields.length; place++)
      words.push(rename(fields[place].name), fields[place].lsb, fields[place].width);
  }
  return words;
}

export class Layouts {
  /** The first layout of each length is known by that length, which spares most of them a long key. */
  readonly #firstByLength = new Map<number, readonly unknown[]>();

  /** Equal only for the same registers and fields at the same places, once they are renamed. Empty if there are none. */
  keyOf(registers: readonly Declaration[], rename: Rename): string {
    if (!registers.length) return "";
    const words = wordsOf(registers, rename);
    const first = this.#firstByLength.get(words.length);
    if (!first) this.#firstByLength.set(words.length, words);
    const isLikeFirst = !first || first.every((word, at) => word === words[at]);
    return isLikeFirst ? `#${words.length}` : words.join(" ");
  }
}

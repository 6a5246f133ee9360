// Tells which peripherals have the same registers.
import type { Declaration } from "../declared-registers.js";

type Rename = (name: string) => string;

function spelledOut(registers: readonly Declaration[], rename: Rename): string {
  const words: unknown[] = [];
  for (const { levels, size, fields } of registers) {
    for (const { name, offset, axes } of levels) {
      words.push(rename(name), offset);
      for (const { count, stride } of axes) words.push("*", count, stride);
    }
    words.push("/", size);
    for (const { name, lsb, width } of fields) words.push(rename(name), lsb, width);
  }
  return words.join(" ");
}

/** The same for two that are spelled out alike. */
function sketchOf(registers: readonly Declaration[]): number {
  let sketch = 0;
  for (let at = 0; at < registers.length; at++) sketch = (sketch * 31 + registers[at].fields.length) & 0x3ff_ffff;
  return sketch;
}

interface First {
  readonly registers: readonly Declaration[];
  readonly rename: Rename;
  text?: string;
}

/** Most peripherals have a sketch of their own, which spares spelling them out. */
export class Layouts {
  readonly #firstBySketch = new Map<number, First>();

  /** Equal only for the same registers and fields at the same places, once they are renamed. Empty if there are none. */
  keyOf(registers: readonly Declaration[], rename: Rename): string {
    if (!registers.length) return "";
    const sketch = sketchOf(registers);
    const first = this.#firstBySketch.get(sketch);
    if (!first) {
      this.#firstBySketch.set(sketch, { registers, rename });
      return `#${sketch}`;
    }
    first.text ??= spelledOut(first.registers, first.rename);
    const text = spelledOut(registers, rename);
    return text === first.text ? `#${sketch}` : text;
  }
}

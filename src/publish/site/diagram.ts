// A register's bit diagram. A site has one for every register, so the style sheet counts the bits and the markup is bare.
import type { RegisterEntry } from "../../../runtime/model/registers/entry.js";
import type { Field } from "../../../runtime/model/registers/field.js";
import { escapeText } from "../html-text.js";

/** Bits in one lane: few enough that a one-bit field has room for its name on a phone. */
const LANE = 16;
/** About how many characters of a name fit across one bit. */
const CHARACTERS_PER_BIT = 3;

function box(field: Field, span: number, style: string): string {
  const widthClass = span > 1 ? ` class=w${span}` : "";
  const styleAttribute = style && ` style="${style}"`;
  const attributes = widthClass + styleAttribute;
  if (!field.$named) return `<s${attributes}></s>`;
  const name = escapeText(field.name, " ");
  const isTurned = span < 3 && field.name.length > span * CHARACTERS_PER_BIT;
  return isTurned ? `<i${attributes}>${name}</i>` : `<b${attributes}>${name}</b>`;
}

/** The lowest bit of the lanes from `low` down that one field has to itself. They are drawn as one. */
function lowestOwned(field: Field, fields: readonly Field[], low: number, width: number): number {
  let floor = field.lsb;
  for (const other of fields) if (other !== field && other.lsb < low) floor = Math.max(floor, other.msb + 1);
  return Math.min(low, Math.ceil(floor / width) * width);
}

/** Boxes follow one another unless fields overlap, and then one must say where it is. */
function boxesOf(here: readonly Field[], high: number, low: number): string {
  let html = "";
  let next = high;
  let isInOrder = true;
  for (const field of here) {
    const from = Math.min(high, field.msb);
    const span = from - Math.max(low, field.lsb) + 1;
    isInOrder &&= from === next;
    html += box(field, span, isInOrder ? "" : `grid-column-start:${high - from + 1};counter-set:bit ${from}`);
    next = from - span;
  }
  return html;
}

export function diagramOf({ fields, size }: RegisterEntry): string {
  let top = size;
  for (const { msb } of fields) top = Math.max(top, msb + 1);
  const width = top > 8 ? LANE : 8;
  let html = "";
  let counted = 32;
  for (let low = (Math.ceil(top / width) - 1) * width; low >= 0; low -= width) {
    const high = low + width - 1;
    const here = fields.filter((field) => field.lsb <= high && field.msb >= low).reverse();
    const isFilled = here.length === 1 && here[0].msb >= high && here[0].lsb <= low;
    const last = isFilled ? lowestOwned(here[0], fields, low, width) : low;
    const boxes = last < low ? box(here[0], width, `--d:${last - high}`) : boxesOf(here, high, low);
    // The style sheet starts at bit 31, and each lane counts on from where the last one stopped.
    html += counted === high + 1 ? `<u>${boxes}</u>` : `<u style="counter-set:bit ${high + 1}">${boxes}</u>`;
    counted = here.length ? Math.max(last, here[here.length - 1].lsb) : high + 1;
    low = last;
  }
  return `<span class="bits${width === LANE ? "" : " byte"}" aria-hidden=true>${html}</span>`;
}

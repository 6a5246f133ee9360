// A register's bit diagram. A site has one for every register, so the style sheet counts the bits and the markup is bare.

import type { RegisterEntry } from "../../../runtime/model/registers/entry.js";
import type { Field } from "../../../runtime/model/registers/field.js";
import { bitsDrawn, lanesOf } from "../../../runtime/tables/registers/diagram-lanes.js";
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

export function diagramOf(entry: RegisterEntry): string {
  const width = bitsDrawn(entry) > 8 ? LANE : 8;
  let html = "";
  let counted = 32;
  for (const { high, low, fields } of lanesOf(entry, width)) {
    const isSeveral = high - low >= width;
    const boxes = isSeveral ? box(fields[0], width, `--d:${low - high}`) : boxesOf(fields.toReversed(), high, low);
    // The style sheet starts at bit 31, and each lane counts on from where the last one stopped.
    html += counted === high + 1 ? `<u>${boxes}</u>` : `<u style="counter-set:bit ${high + 1}">${boxes}</u>`;
    counted = fields.length ? Math.max(low, fields[0].lsb) : high + 1;
  }
  return `<span class="bits${width === LANE ? "" : " byte"}" aria-hidden=true>${html}</span>`;
}

// What the site adds to a register's table: a bit diagram, a link for each field, and what the decoder needs.
import { Ids, slug } from "../../../runtime/scribble/document-run.js";
import { ones } from "../../../runtime/scribble/registers/bits.js";
import { type RegisterEntry, resetOf } from "../../../runtime/scribble/registers/entry.js";
import type { Field } from "../../../runtime/scribble/registers/field.js";
import type { TableData } from "../../../runtime/scribble/tables/model.js";
import type { Extras } from "../html/table.js";
import { escapeText, escapeXml } from "../text.js";

/** Bits in one lane of a diagram: few enough that a one-bit field has room for its name on a phone. */
const LANE = 16;
/** About how many characters of a name fit across one bit. */
const CHARACTERS_PER_BIT = 3;

/** The id of each field's row; nothing for one without a name. Two dashes are in no other id. */
export function fieldIds(tableId: string, { fields }: RegisterEntry): (string | undefined)[] {
  const ids = new Ids();
  return fields.map(({ name, $named }) => ($named ? `${tableId}--${ids.claim(slug(name) || "field")}` : undefined));
}

function box(field: Field, id: string | undefined, high: number, low: number, column: number, span: number): string {
  const name = field.$named ? escapeText(field.name, " ") : "";
  const turned = name && field.name.length > span * CHARACTERS_PER_BIT && span < 3;
  const attributes = `${turned ? ' class="turned"' : ""} style="grid-column:${column}/span ${span}"`;
  const inner = `<i>${high === low ? `<u>${high}</u>` : `<u>${high}</u><u>${low}</u>`}</i><b>${name}</b>`;
  return id
    ? `<a href="#${id}" tabindex="-1" title="${name}"${attributes}>${inner}</a>`
    : `<s${attributes}>${inner}</s>`;
}

function diagram({ fields, size }: RegisterEntry, ids: readonly (string | undefined)[]): string {
  const top = fields.reduce((end, { msb }) => Math.max(end, msb + 1), size);
  const width = top > 8 ? LANE : 8;
  let html = "";
  for (let low = (Math.ceil(top / width) - 1) * width; low >= 0; low -= width) {
    const high = low + width - 1;
    const here = fields.flatMap((field, at) => (field.lsb <= high && field.msb >= low ? at : [])).reverse();
    const only =
      here.length === 1 && fields[here[0]].msb >= high && fields[here[0]].lsb <= low ? fields[here[0]] : undefined;
    // Lanes that one field fills are drawn as one.
    const floor = only
      ? Math.max(only.lsb, ...fields.filter((other) => other !== only && other.lsb < low).map(({ msb }) => msb + 1))
      : low;
    const last = Math.min(low, Math.ceil(floor / width) * width);
    const boxes = here.map((at) => {
      const [from, to] = [Math.min(high, fields[at].msb), Math.max(low, fields[at].lsb)];
      return box(fields[at], ids[at], from, only ? last : to, high - from + 1, from - to + 1);
    });
    html += `<span class="lane${width === LANE ? "" : " byte"}">${boxes.join("")}</span>`;
    low = last;
  }
  return `<span class="bits" aria-hidden="true">${html}</span>`;
}

function rowAttributes({ name, lsb, width, values }: Field, id: string): string {
  const meanings = values
    .filter(({ usage }) => usage !== "write")
    .map((each) => [`${each.value ?? ""}`, `${each.mask ?? ""}`, each.name || each.description]);
  return ` id="${id}" data-field="${escapeXml(JSON.stringify(meanings.length ? [name, lsb, width, meanings] : [name, lsb, width]))}"`;
}

export function registerExtras({ id, subject, body }: TableData): Extras | undefined {
  if (!id || !subject) return undefined;
  const register = subject.entry;
  const { value, mask } = resetOf(register);
  const known = mask === ones(register.size) ? "" : ` data-known="${mask}"`;
  const ids = fieldIds(escapeXml(id), register);
  // The fields are the last rows.
  const before: string[] = Array(body.length - ids.length).fill("");
  const link = `<a class="anchor" href="#${escapeXml(id)}" aria-label="Link to this register"></a>`;
  return {
    attributes: ` data-size="${register.size}" data-reset="${value}"${known}`,
    top: `${link}<button type="button" class="decode" aria-expanded="false" aria-label="Decode a value"></button>${diagram(register, ids)}`,
    rows: [...before, ...ids.map((each, at) => (each ? rowAttributes(register.fields[at], each) : ""))],
  };
}

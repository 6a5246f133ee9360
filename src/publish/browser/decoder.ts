// Turns a register's value into its fields, and back.
import { element, hex } from "./dom.js";
import { say } from "./site-labels.js";
import { parseNumber } from "./typed-numbers.js";

/** A meaning with no value covers all others; one with no mask is exact. */
type Meaning = [value: string, mask: string, name: string];
/** It has a list of meanings for each register that shares the table, or one for all. */
type DecodedField = [name: string, lsb: number, width: number, meanings?: Meaning[][]];

function meaningOf([, , , lists = []]: DecodedField, value: bigint, member: number): string {
  const meanings = lists[member] ?? lists[0] ?? [];
  const exact = meanings.find(([known, mask]) => known && (value & BigInt(mask || -1)) === BigInt(known));
  return (exact ?? meanings.find(([known]) => !known))?.[2] ?? "";
}

function fieldOf({ cells, dataset }: HTMLTableRowElement): DecodedField {
  const [msb, lsb = msb] = (cells[0].textContent?.match(/\d+/g) ?? []).map(Number);
  return [cells[1].textContent ?? "", lsb, msb - lsb + 1, JSON.parse(dataset.each ?? `[${dataset.values ?? ""}]`)];
}

const mirrored = (bits: bigint, width: number): bigint =>
  BigInt(`0b${[...bits.toString(2).padStart(width, "0")].reverse().join("")}`);

const fieldText = (value: bigint): string => (value < 10n ? `${value}` : hex(value));

function complaintAbout(given: bigint | undefined, width: number): string {
  if (given === undefined) return say("Type a number, such as 0x1F, 0b101 or 31.");
  return say(width > 1 ? "That needs more than {count} bits." : "That needs more than {count} bit.", { count: width });
}

/** Which of the registers that share a table the page's address names. The ids of all but the first are in its head. */
function linkedMember(table: HTMLTableElement, count: number): number {
  const [id] = decodeURIComponent(location.hash.slice(1)).split("--");
  const ids = Array.from(table.querySelectorAll("thead a[id]"), (anchor) => anchor.id);
  const member = ids.indexOf(id) + 1;
  return member < count ? member : 0;
}

/** Shows a line afresh. `source` is the input that has been typed in, and `note` says how that was read. */
type Update = (source?: HTMLInputElement, note?: string) => void;

class Decoder {
  #value: bigint;
  /** The bits that have a known reset, or that the reader has typed. */
  #known: bigint;
  #isTyped = false;
  readonly #updates: Update[] = [];
  /** Picks one of the registers that share the table, if their meanings or resets differ. */
  readonly #members: HTMLSelectElement;

  constructor(readonly table: HTMLTableElement) {
    const { reset = "0", resets, known = -1, members = "[]" } = table.dataset;
    const names: string[] = resets || table.querySelector("[data-each]") ? JSON.parse(members) : [];
    const resetOf = (member: number): bigint => BigInt(resets?.split(" ")[member] ?? reset);
    this.#known = BigInt(known);
    this.#members = element("select", {}, ...names.map((name) => element("option", {}, name)));
    this.#members.selectedIndex = linkedMember(table, names.length);
    this.#value = resetOf(this.#members.selectedIndex);
    this.#members.addEventListener("change", () => {
      if (!this.#isTyped) this.#value = resetOf(this.#members.selectedIndex);
      this.#update();
    });
  }

  #update(source?: HTMLInputElement, note?: string): void {
    for (const update of this.#updates) update(source, note);
  }

  #reading(field: DecodedField, own: bigint, note: string | undefined): string {
    const decimal = own > 9n ? `= ${own}` : "";
    const parts = [meaningOf(field, own, this.#members.selectedIndex), decimal, note && `(${note})`];
    return parts.filter(Boolean).join(" ");
  }

  #line(field: DecodedField, isWhole: boolean): HTMLElement {
    const [name, lsb, width] = field;
    const shift = BigInt(lsb);
    const mask = (1n << BigInt(width)) - 1n;
    const isMirrored = !isWhole && "msb0" in this.table.dataset;
    const ordered = (bits: bigint): bigint => (isMirrored ? mirrored(bits, width) : bits);
    const input = element("input", { name, spellcheck: false, autocomplete: "off" });
    const said = element("output");
    this.#updates.push((source, note) => {
      const own = ordered((this.#value >> shift) & mask);
      if (source !== input) input.value = isWhole ? hex(own, Math.ceil(width / 4)) : fieldText(own);
      input.ariaInvalid = null;
      const isKnown = ((this.#known >> shift) & mask) === mask;
      const reading = this.#reading(field, own, source === input ? note : undefined);
      said.textContent = isKnown ? reading : say("Bits whose reset is unknown are shown as 0.");
    });
    input.addEventListener("input", () => {
      const { value: given, base } = parseNumber(input.value) ?? {};
      if (given === undefined || given > mask) {
        input.ariaInvalid = "true";
        said.textContent = complaintAbout(given, width);
        return;
      }
      this.#value = (this.#value & ~(mask << shift)) | (ordered(given) << shift);
      this.#known |= mask << shift;
      this.#isTyped = true;
      this.#update(input, base && say(`Read as ${base}.`));
    });
    return element("label", {}, element("span", {}, name), input, said);
  }

  panel(): HTMLElement {
    const rows = this.table.querySelectorAll<HTMLTableRowElement>("tr[id]");
    const fields = Array.from(rows, fieldOf).sort(([, lsb], [, otherLsb]) => otherLsb - lsb);
    const size = fields.reduce(
      (bits, [, lsb, width]) => Math.max(bits, lsb + width),
      Number(this.table.dataset.size ?? 32),
    );
    const lines = [this.#line([say("Value"), 0, size], true), ...fields.map((field) => this.#line(field, false))];
    if (this.#members.options.length)
      lines.unshift(element("label", {}, element("span", {}, say("Name")), this.#members));
    this.#update();
    return element("span", { className: "decoder" }, ...lines);
  }
}

export function toggleDecoder(button: HTMLElement): void {
  const table = button.closest("table");
  const open = table?.querySelector(".decoder");
  button.ariaExpanded = `${!open}`;
  button.dataset.label = say(open ? "Decode" : "Close");
  if (open) open.remove();
  else if (table) table.caption?.append(new Decoder(table).panel());
  const first = table?.querySelector<HTMLInputElement>(".decoder input");
  first?.select();
  first?.focus();
}

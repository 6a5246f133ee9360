// Turns a register's value into its fields, and back.
import { element, hex, parseNumber } from "./dom.js";

/** A meaning with no value covers all others; one with no mask is exact. */
type Field = [name: string, lsb: number, width: number, meanings?: [value: string, mask: string, name: string][]];

function meaningOf([, , , meanings = []]: Field, value: bigint): string {
  const exact = meanings.find(([known, mask]) => known && (value & BigInt(mask || -1)) === BigInt(known));
  return (exact ?? meanings.find(([known]) => !known))?.[2] ?? "";
}

function fieldOf({ cells, dataset }: HTMLTableRowElement): Field {
  const [msb, lsb = msb] = (cells[0].textContent?.match(/\d+/g) ?? []).map(Number);
  return [cells[1].textContent ?? "", lsb, msb - lsb + 1, JSON.parse(dataset.values ?? "[]")];
}

function decoderFor(table: HTMLTableElement): HTMLElement {
  const fields = Array.from(table.querySelectorAll<HTMLTableRowElement>("tr[id]"), fieldOf).reverse();
  const size = fields.reduce((bits, [, lsb, width]) => Math.max(bits, lsb + width), Number(table.dataset.size ?? 32));
  let value = BigInt(table.dataset.reset ?? 0);
  /** The bits that have a known reset, or that the reader has typed. */
  let known = BigInt(table.dataset.known ?? -1);
  const updates: ((source?: HTMLInputElement) => void)[] = [];

  const line = (field: Field, whole: boolean): HTMLElement => {
    const [name, lsb, width] = field;
    const mask = (1n << BigInt(width)) - 1n;
    const input = element("input", { name, spellcheck: false, autocomplete: "off" });
    const said = element("output");
    updates.push((source) => {
      const own = (value >> BigInt(lsb)) & mask;
      if (source !== input) input.value = whole ? hex(own, Math.ceil(width / 4)) : own < 10n ? `${own}` : hex(own);
      input.ariaInvalid = null;
      const meaning = [meaningOf(field, own), own > 9n && `= ${own}`].filter(Boolean).join(" ");
      const isKnown = ((known >> BigInt(lsb)) & mask) === mask;
      said.textContent = isKnown ? meaning : "Bits whose reset is unknown are shown as 0.";
    });
    input.addEventListener("input", () => {
      const given = parseNumber(input.value);
      if (given === undefined || given > mask) {
        input.ariaInvalid = "true";
        said.textContent =
          given === undefined
            ? "Type a number, such as 0x1F, 0b101 or 31."
            : `That needs more than ${width} bit${width > 1 ? "s" : ""}.`;
        return;
      }
      value = (value & ~(mask << BigInt(lsb))) | (given << BigInt(lsb));
      known |= mask << BigInt(lsb);
      for (const update of updates) update(input);
    });
    return element("label", {}, element("span", {}, name), input, said);
  };

  const panel = element(
    "span",
    { className: "decoder" },
    line(["Value", 0, size], true),
    ...fields.map((field) => line(field, false)),
  );
  for (const update of updates) update();
  return panel;
}

export function toggleDecoder(button: HTMLElement): void {
  const table = button.closest("table");
  const open = table?.querySelector(".decoder");
  button.ariaExpanded = `${!open}`;
  if (open) open.remove();
  else table?.caption?.appendChild(decoderFor(table)).querySelector("input")?.select();
  table?.querySelector<HTMLElement>(".decoder input")?.focus();
}

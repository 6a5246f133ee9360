// Turns a register's value into its fields, and back.
import { element, hex } from "./dom.js";
import { say } from "./site-labels.js";
import { parseNumber } from "./typed-numbers.js";

/** A meaning with no value covers all others; one with no mask is exact. */
type Meaning = [value: string, mask: string, name: string];
/** It has a list of meanings for each register that shares the table, or one for all. */
type Field = [name: string, lsb: number, width: number, meanings?: Meaning[][]];

function meaningOf([, , , lists = []]: Field, value: bigint, member: number): string {
  const meanings = lists[member] ?? lists[0] ?? [];
  const exact = meanings.find(([known, mask]) => known && (value & BigInt(mask || -1)) === BigInt(known));
  return (exact ?? meanings.find(([known]) => !known))?.[2] ?? "";
}

function fieldOf({ cells, dataset }: HTMLTableRowElement): Field {
  const [msb, lsb = msb] = (cells[0].textContent?.match(/\d+/g) ?? []).map(Number);
  return [cells[1].textContent ?? "", lsb, msb - lsb + 1, JSON.parse(dataset.each ?? `[${dataset.values ?? ""}]`)];
}

function decoderFor(table: HTMLTableElement): HTMLElement {
  const fields = Array.from(table.querySelectorAll<HTMLTableRowElement>("tr[id]"), fieldOf).sort((a, b) => b[1] - a[1]);
  const size = fields.reduce((bits, [, lsb, width]) => Math.max(bits, lsb + width), Number(table.dataset.size ?? 32));
  let value = BigInt(table.dataset.reset ?? 0);
  /** The bits that have a known reset, or that the reader has typed. */
  let known = BigInt(table.dataset.known ?? -1);
  const updates: ((source?: HTMLInputElement, note?: string) => void)[] = [];
  const names: string[] = table.querySelector("[data-each]") ? JSON.parse(table.dataset.members ?? "[]") : [];
  const members = element("select", {}, ...names.map((name) => element("option", {}, name)));
  members.addEventListener("change", () => {
    for (const update of updates) update();
  });

  const line = (field: Field, whole: boolean): HTMLElement => {
    const [name, lsb, width] = field;
    const mask = (1n << BigInt(width)) - 1n;
    const isMirrored = !whole && "msb0" in table.dataset;
    const ordered = (bits: bigint): bigint =>
      isMirrored ? BigInt(`0b${[...bits.toString(2).padStart(width, "0")].reverse().join("")}`) : bits;
    const input = element("input", { name, spellcheck: false, autocomplete: "off" });
    const said = element("output");
    updates.push((source, note) => {
      const own = ordered((value >> BigInt(lsb)) & mask);
      if (source !== input) input.value = whole ? hex(own, Math.ceil(width / 4)) : own < 10n ? `${own}` : hex(own);
      input.ariaInvalid = null;
      const meaning = [meaningOf(field, own, members.selectedIndex), own > 9n && `= ${own}`].filter(Boolean).join(" ");
      const isKnown = ((known >> BigInt(lsb)) & mask) === mask;
      const reading = source === input && note ? `${meaning} (${note})`.trim() : meaning;
      said.textContent = isKnown ? reading : say("Bits whose reset is unknown are shown as 0.");
    });
    input.addEventListener("input", () => {
      const { value: given, base } = parseNumber(input.value) ?? {};
      if (given === undefined || given > mask) {
        input.ariaInvalid = "true";
        said.textContent =
          given === undefined
            ? say("Type a number, such as 0x1F, 0b101 or 31.")
            : say(width > 1 ? "That needs more than {count} bits." : "That needs more than {count} bit.", {
                count: width,
              });
        return;
      }
      value = (value & ~(mask << BigInt(lsb))) | (ordered(given) << BigInt(lsb));
      known |= mask << BigInt(lsb);
      for (const update of updates) update(input, base && say(`Read as ${base}.`));
    });
    return element("label", {}, element("span", {}, name), input, said);
  };

  const panel = element(
    "span",
    { className: "decoder" },
    ...(names.length ? [element("label", {}, element("span", {}, say("Name")), members)] : []),
    line([say("Value"), 0, size], true),
    ...fields.map((field) => line(field, false)),
  );
  for (const update of updates) update();
  return panel;
}

export function toggleDecoder(button: HTMLElement): void {
  const table = button.closest("table");
  const open = table?.querySelector(".decoder");
  button.ariaExpanded = `${!open}`;
  button.dataset.label = say(open ? "Decode" : "Close");
  if (open) open.remove();
  else table?.caption?.appendChild(decoderFor(table)).querySelector("input")?.select();
  table?.querySelector<HTMLElement>(".decoder input")?.focus();
}

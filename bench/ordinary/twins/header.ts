// A dict's items, sorting, chains of filters and padding, as in a library's generated C.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks, capitalized, hex } from "./tricks.js";

interface Pin {
  number: number;
  signals: { driver: string; name: string; af: number[] }[];
}
interface Context {
  chip: { name: string; ports: Record<string, { base: number; pins: Pin[] }> };
}

const guard = (name: string): string => `${name.toUpperCase().replaceAll("-", "_")}_H`;

function write({ chip }: Context): string {
  const chunks = new Chunks();
  let out = `#ifndef ${guard(chip.name)}\n#define ${guard(chip.name)}\n`;
  for (const [portName, port] of Object.entries(chip.ports)) {
    out = chunks.spill(out);
    const prefix = `GPIO${portName.toUpperCase()}`;
    out += `\n#define ${`${prefix}_BASE`.padEnd(24)} 0x${hex(port.base, true).padStart(8, "0")}u\n`;
    for (const pin of port.pins.toSorted((a, b) => a.number - b.number)) {
      const name = prefix + pin.number;
      out += `/* ${name}: ${pin.signals.map(({ driver }) => capitalized(driver)).join(" or ")} */\n`;
      out += `#define ${name}_MASK 0x${hex(1 << pin.number).padStart(4, "0")}\n`;
      for (const signal of pin.signals) {
        if (signal.name.startsWith("in")) continue;
        out += `#define ${name}_${signal.name.toUpperCase()}_AF ${signal.af.length ? signal.af[0] : -1}\n`;
      }
    }
  }
  return chunks.end(`${out}#endif`);
}

export function Header(): Sample {
  const dice = new Dice();
  const signal = (): Pin["signals"][number] => ({
    driver: `${dice.word()}${dice.below(4)}`,
    name: dice.pick(["tx", "rx", "sck", "in3", "ch1", "cts"]),
    af: many(dice.below(3), () => dice.below(16)),
  });
  const pins = (): Pin[] => many(16, (at) => ({ number: (at * 7) % 16, signals: many(1 + dice.below(5), signal) }));
  const ports = [..."abcdefghijk"].map((name, at) => [name, { base: 0x4002_0000 + at * 0x400, pins: pins() }]);
  return sample("text", { chip: { name: "wren-m4", ports: Object.fromEntries(ports) } }, write);
}

// Small macros, methods, formats and arithmetic, as in a register generator.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks, hex } from "./tricks.js";

interface Field {
  name: string;
  lsb: number;
  width: number;
  reset: number;
  access: string;
}
interface Register {
  name: string;
  offset: number;
  fields: Field[];
}

const span = (msb: number, lsb: number): string => (msb === lsb ? `[${lsb}]` : `[${msb}:${lsb}]`);
const signal = (reg: Register, f: Field): string => `csr_${reg.name.toLowerCase()}_${f.name.toLowerCase()}`;

function write({ name, registers }: { name: string; registers: Register[] }): string {
  const chunks = new Chunks();
  let out = `module ${name};\n`;
  for (const reg of registers) {
    out = chunks.spill(out);
    out += `// 0x${hex(reg.offset).padStart(4, "0")} ${reg.name.toUpperCase()}\n`;
    for (const f of reg.fields) {
      out += `reg ${span(f.width - 1, 0).padEnd(8)} ${signal(reg, f)}_q;\n`;
      if (!f.access.includes("w")) continue;
      out += `always @(posedge clk) if (rst) ${signal(reg, f)}_q <= ${f.width}'h${hex(f.reset)};\n`;
      const msb = f.lsb + f.width - 1;
      for (let b = f.lsb >> 3; b <= msb >> 3; b++)
        out += `  else if (strobe[${b}]) ${signal(reg, f)}_q <= wdata${span(Math.min(msb, b * 8 + 7), Math.max(f.lsb, b * 8))};\n`;
    }
  }
  return chunks.end(`${out}endmodule`);
}

export function Verilog(): Sample {
  const dice = new Dice();
  const registers = many(500, (at): Register => {
    let end = 0;
    const fields = many(4, (place): Field => {
      const width = 1 + dice.below(8);
      end += width;
      const access = dice.pick(["rw", "ro", "wo"]);
      return { name: `${dice.word()}_F${place}`, lsb: end - width, width, reset: dice.below(2 ** width), access };
    });
    return { name: `${dice.word()}_R${at}`, offset: at * 4, fields };
  });
  return sample("text", { name: "csr", registers }, write);
}

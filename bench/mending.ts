// Fixups and editions with many lines take time in proportion to the lines and the registers, not to their product.
import { CLI, node, report, scratch, time } from "./harness.js";

const REGISTERS = 3000;
const LINES = 1500;
const LIMIT = 4;

const many = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

const field = (bit: number): string =>
  `<field><name>F${bit}</name><bitOffset>${bit}</bitOffset><bitWidth>1</bitWidth></field>`;

function register(at: number): string {
  const name = `<name>CONTROL_${at}_R</name><description>Word ${(at * 7919) % 1000}</description>`;
  return `<register>${name}<addressOffset>${4 * at}</addressOffset><size>32</size><fields>${many(4, field)}</fields></register>`;
}

const block = (name: string, base: number, registers: number): string =>
  `<peripheral><name>${name}</name><groupName>${name.replace(/\d+/, "")}</groupName><baseAddress>${base}</baseAddress><registers>${many(registers, register)}</registers></peripheral>`;

const chipOf = (blocks: string): string => `<device><name>C</name><peripherals>${blocks}</peripherals></device>`;

const fixup = (line: (at: number) => string): [string, string] => ["components/P/Fixup.yaml", many(LINES, line)];

function edition(pattern: (at: number) => string): [string, string] {
  const patterns = many(LINES, (at) => `      - "${pattern(at)}"`);
  // The registers that no pattern names keep their field F2.
  return ["scribblec.yaml", `edition: public\neditions:\n  public:\n    allow: [F2]\n    exclude:\n${patterns}`];
}

function race(
  design: string,
  cases: Record<string, readonly [file: string, text: string]>,
): Promise<Record<string, number>> {
  const designFile = scratch(`mending/${design.length}.svd`, design);
  const all = { alone: ["components/P/Fixup.yaml", "description: A block."] as const, ...cases };
  const runs = Object.entries(all).map(([name, [file, text]]) => {
    scratch(`mending/${name}/${file}`, text);
    const flags = ["--directories", scratch(`mending/${name}`), "-o", scratch("mending/m.adoc")];
    return [name, () => node(CLI, "render", "--strict", "--design-file", designFile, ...flags)];
  });
  return time("Fixups and editions", Object.fromEntries(runs), 3);
}

export async function run(): Promise<void> {
  const inOneBlock = await race(chipOf(block("P", 0, REGISTERS)), {
    "fixups of descriptions": fixup((at) => `registers.CONTROL_${2 * at}_R.fields.F1.description: Text ${at}`),
    "fixups of names": fixup((at) => `registers.CONTROL_${2 * at}_R.name: OTHER_${at}`),
    "patterns of registers": edition((at) => `P.CONTROL_${2 * at}_R`),
    "patterns of fields with wildcards": edition((at) => `*.CONTROL*_${2 * at}_*.F2`),
  });
  const inManyBlocks = await race(chipOf(many(REGISTERS, (at) => block(`B${at}`, at * 256, 1))), {
    "patterns of blocks": edition((at) => `B${2 * at + 1}`),
  });
  for (const { alone, ...others } of [inOneBlock, inManyBlocks])
    for (const [name, taken] of Object.entries(others))
      report(`${LINES} ${name}, over the design alone`, taken, alone, LIMIT);
}

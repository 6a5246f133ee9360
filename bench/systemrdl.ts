// SystemRDL to a site, beside the same chip from JSON.
import { report, scratch, time } from "./harness.js";
import { type FlatField, type FlatRegister, makeFlatSoc } from "./make-soc.js";
import { renderAfresh, writeChip } from "./processes.js";

const REGISTERS = 5000;

function fieldText({ name, description, lsb, width, access, has_reset, reset }: FlatField): string {
  const properties = `desc = "${description}"; sw = ${access.toLowerCase()};`;
  return `    field { ${properties} } ${name}[${lsb + width - 1}:${lsb}]${has_reset ? ` = ${reset}` : ""};\n`;
}

function registerText({ name, description, offset, fields }: FlatRegister): string {
  return `  reg {\n    desc = "${description}";\n${fields.map(fieldText).join("")}  } ${name} @ ${offset};\n`;
}

function makeRdl(): string {
  const { devices } = makeFlatSoc(REGISTERS);
  const blocks = devices.map(
    ({ registers }, at) => `addrmap Block${at} {\n${registers.map(registerText).join("")}};\n`,
  );
  const instances = devices.map(({ base }, at) => `  Block${at} block${at} @ ${base};\n`);
  return `${blocks.join("")}addrmap Bench {\n${instances.join("")}};\n`;
}

function instancesOfBlock(count: number): string {
  const registers = Array.from({ length: 1000 }, (_, at) => `  reg { field {} f${at}[8]; } r${at};\n`);
  return `addrmap Block {\n${registers.join("")}};\naddrmap Bench { Block block[${count}] @ 0 += 0x1000; };\n`;
}

export async function run(): Promise<void> {
  const { file, assertIn } = writeChip(REGISTERS);
  const design = scratch("chip.rdl", makeRdl());
  const cases = { json: () => renderAfresh(file, "json/"), rdl: () => renderAfresh(design, "rdl/") };
  const { json, rdl } = await time(`${REGISTERS} registers to a site`, cases, 7);
  assertIn("rdl/");
  report("SystemRDL over JSON", rdl, json, 2);

  const one = scratch("one.rdl", instancesOfBlock(1));
  const many = scratch("many.rdl", instancesOfBlock(1000));
  const shared = { one: () => renderAfresh(one, "one.html"), many: () => renderAfresh(many, "many.html") };
  const times = await time("a block of 1,000 registers to HTML", shared, 5);
  report("1,000 instances over one", times.many, times.one, 3);
}

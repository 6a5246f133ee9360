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

export async function run(): Promise<void> {
  const { file, assertIn } = writeChip(REGISTERS);
  const design = scratch("chip.rdl", makeRdl());
  const cases = { json: () => renderAfresh(file, "json/"), rdl: () => renderAfresh(design, "rdl/") };
  const { json, rdl } = await time(`${REGISTERS} registers to a site`, cases, 7);
  assertIn("rdl/");
  report("SystemRDL over JSON", rdl, json, 2);
}

// What a person would write in plain JavaScript for each template: the speed that compiled code is held against.
import { hexAddr } from "../runtime/model/hex.js";
import { escapeAdoc } from "../runtime/tables/escape.js";
import type { FlatSoc } from "./make-soc.js";

/** Compiled loops do the same: at this length, a match makes V8 join the tree of pieces that a growing string is. */
const LONGEST_TREE = 16_000;
const ANYTHING = /^/;

export function Tables({ product_name, devices }: FlatSoc): string {
  let joined = "";
  let out = `= ${product_name} Registers\n`;
  for (const device of devices) {
    out += `\n== ${device.name}\n\n${device.name} has ${device.registers.length} registers.\n`;
    for (const register of device.registers) {
      out += `\n=== ${register.name}\n\n${register.description} Address: ${device.base + register.offset}.\n\n|===\n| Bits | Field | Access | Reset | Description\n`;
      for (const f of register.fields) {
        const bits = f.width === 1 ? f.lsb : `[${f.lsb + f.width - 1}:${f.lsb}]`;
        out += `| ${bits} | ${f.name} | ${f.access} | ${f.has_reset ? f.reset : "X"} | ${f.description}\n`;
      }
      out += "|===\n";
      if (out.length > LONGEST_TREE && ANYTHING.test(out)) {
        joined += out;
        out = "";
      }
    }
  }
  return `${joined}${out}\nEnd.`;
}

export function Macros({ product_name, devices }: FlatSoc): string {
  let joined = "";
  let out = `= ${product_name.toUpperCase()}\n`;
  for (const [d, { name, registers }] of devices.entries()) {
    out += `\n== ${d + 1}. ${name.replaceAll("@", " at ")}\n`;
    for (let r = 0; r < registers.length; r++) {
      const { name, fields } = registers[r];
      out += `\n[[reg-${name.toLowerCase()}]]\n.${name} (${r + 1} of ${registers.length})\nFields: ${fields.map((f) => f.name).join(", ")}\n|===\n`;
      for (let i = 0; i < fields.length; i++) {
        const f = fields[i];
        const bits = f.width > 1 ? `[${f.lsb + f.width - 1}:${f.lsb}]` : f.lsb;
        const note = f.volatile && i < fields.length - 1 ? " (volatile)" : "";
        out += `^|${bits} m|${f.name.toUpperCase()} |${f.access === "R" ? "RO" : f.access} |${f.description.trim()}${note}\n`;
      }
      out += "|===\n";
      if (out.length > LONGEST_TREE && ANYTHING.test(out)) {
        joined += out;
        out = "";
      }
    }
  }
  return `${joined}${out}\nEnd.`;
}

/** For `bench/sections/`. It calls the same helpers, so the difference is the cost of sections and of calls. */
export function Sections({ product_name, devices }: FlatSoc): string {
  let joined = "";
  let out = `${product_name}\n`;
  for (const { name, base, registers } of devices) {
    out += `${name} is at ${hexAddr(base)}, with ${registers.length} register${registers.length === 1 ? "" : "s"}.\n`;
    for (const register of registers) {
      out += `${escapeAdoc(register.name)} is at ${hexAddr(base + register.offset)}. ${escapeAdoc(register.description)}\n`;
      for (const field of register.fields) out += `* ${escapeAdoc(field.name)}: ${escapeAdoc(field.description)}\n`;
      out += "\n\n";
      if (out.length > LONGEST_TREE && ANYTHING.test(out)) {
        joined += out;
        out = "";
      }
    }
    out += "\n\n";
  }
  return joined + out;
}

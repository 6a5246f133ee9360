// Sections that walk `RegisterMap` on 5,000 registers. The twins get their registers from the same model.

import { roots } from "../../../generated/roots.js";
import { Bundle } from "../../../runtime/bundle.js";
import type { Device } from "../../../runtime/model/design-model.js";
import { deviceName } from "../../../runtime/model/device-groups.js";
import { hexAddr } from "../../../runtime/model/hex.js";
import type { Register } from "../../../runtime/model/registers/register.js";
import type { DocumentEnvironment } from "../../../runtime/scribble/document-run.js";
import { registerMap } from "../../../runtime/scribble/register-map.js";
import { makeSoc } from "../../make-soc.js";
import { type Sample, sample } from "./sample.js";
import { Chunks, hex } from "./tricks.js";

const { run } = new Bundle(roots).prepare({});

const registersOf = (device: Device): readonly Register[] =>
  registerMap({ run } as DocumentEnvironment, device).registers;

function writeTables({ devices }: { devices: Device[] }): string {
  const chunks = new Chunks();
  let out = "";
  for (const device of devices) {
    out += `== ${deviceName(device)}\n`;
    for (const { name, address, fields } of registersOf(device)) {
      out = chunks.spill(out);
      out += `\n=== ${name} at ${hexAddr(address)}\n`;
      for (let at = fields.length - 1; at >= 0; at--) {
        const field = fields[at];
        if (field.reserved) continue;
        const reset = field.reset === null ? "X" : `0x${hex(field.reset)}`;
        out += `| ${field.msb}:${field.lsb} | ${field.name.toUpperCase()} | ${field.access} | ${reset} | ${field.description}\n`;
      }
    }
    out += "\n\n";
  }
  return chunks.end(out);
}

function writeMasks({ devices }: { devices: Device[] }): string {
  const chunks = new Chunks();
  let out = "";
  for (const device of devices) {
    for (const { name, offset, fields } of registersOf(device)) {
      out = chunks.spill(out);
      const writable = fields.filter((field) => field.access !== "RO" && !field.reserved);
      const place = `${name.padEnd(24)} +0x${hex(offset, true).padStart(3, "0")}`;
      out += `// ${place}: ${writable.length} writable field${writable.length === 1 ? "" : "s"}\n`;
      for (const field of writable) {
        const mask = (2 ** field.width - 1) * 2 ** field.lsb;
        out += `pub const ${name}_${field.name.toUpperCase()}: u32 = 0x${hex(mask).padStart(8, "0")};\n`;
      }
    }
  }
  return chunks.end(out);
}

export const Registers = (): Sample => sample("sections", { devices: makeSoc(5000)[0].components }, writeTables);
export const Masks = (): Sample => sample("sections", { devices: makeSoc(5000)[0].components }, writeMasks);

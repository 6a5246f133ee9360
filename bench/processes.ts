// Whole processes: ours, and the two baselines.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { CLI, node, ROOT, scratch } from "./harness.js";
import { makeSoc } from "./make-soc.js";

const SCAN = scratch("scan.cjs");
buildSync({ entryPoints: [path.join(ROOT, "bench/scan.ts")], outfile: SCAN, format: "cjs", platform: "node" });

/** Each of these gives Node's arguments. */
export const parsing = (design: string): string[] => [
  "-e",
  "JSON.parse(require('fs').readFileSync(process.argv[1], 'utf8'))",
  design,
];
export const scanning = (design: string): string[] => [SCAN, design, scratch("scan.txt")];
export const rendering = (design: string, output: string): string[] => [
  CLI,
  "render",
  "--design-file",
  design,
  "--output",
  scratch(output),
];

export function renderAfresh(design: string, output: string, ...flags: string[]): void {
  fs.rmSync(scratch(output), { recursive: true, force: true });
  node(...rendering(design, output), ...flags);
}

export interface Chip {
  readonly file: string;
  /** Fails unless the chip's last field is in this output. */
  assertIn(output: string): void;
}

/** A generated chip as JSON. With `copies`, its blocks are repeated at other addresses: no string could hold it all. */
export function writeChip(registers: number, copies = 1): Chip {
  const [{ components, ...top }] = makeSoc(registers);
  const blocks = components.filter(({ memoryRegions }) => memoryRegions?.[0].registerMap);
  const file = scratch(`soc${registers * copies}.json`);
  const rest = JSON.stringify(top).slice(1);
  fs.writeFileSync(file, `[{"components":${JSON.stringify(components).slice(0, -1)}`);
  for (let copy = 1; copy < copies; copy++) {
    const text = JSON.stringify(blocks)
      .replace(/([Bb]lock)(?=\d)/g, `$1${copy}x`)
      .replace(/(?<="base":)\d{9,}/g, (base) => `${Number(base) + copy * 2 ** 32}`);
    fs.appendFileSync(file, `,${text.slice(1, -1)}`);
  }
  fs.appendFileSync(file, `],${rest}]`);
  const lastField = blocks.at(-1)?.memoryRegions?.[0].registerMap?.registerFields?.at(-1)?.description?.description;
  return {
    file,
    assertIn(output) {
      const { stdout } = spawnSync("grep", ["-rhoF", `${lastField}`, scratch(output)], { encoding: "utf8" });
      assert(stdout.split("\n").length > copies, `the last field is missing from ${output}`);
    },
  };
}

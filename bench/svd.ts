// SVD to AsciiDoc, beside one scan of the same bytes.
import assert from "node:assert/strict";
import fs from "node:fs";
import { node, report, scratch, time } from "./harness.js";
import { makeSvd } from "./make-svd.js";
import { rendering, scanning } from "./processes.js";

/** About as many bytes and fields as a large microcontroller has. */
const USUAL = 1500;

export async function run(): Promise<void> {
  let before: number | undefined;
  for (const registers of [USUAL, 10 * USUAL]) {
    const design = scratch("chip.svd", makeSvd(registers));
    const cases = { scan: () => node(...scanning(design)), render: () => node(...rendering(design, "chip.adoc")) };
    const { scan, render } = await time(`an SVD of ${registers} registers`, cases, before ? 3 : 11);
    assert.equal(fs.readFileSync(scratch("chip.adoc"), "utf8").split("Register Offset").length - 1, registers);
    report("AsciiDoc over one scan", render, scan, before ? undefined : 3);
    if (before) report("over a tenth of the registers", render, before, 11);
    before = render;
  }
}

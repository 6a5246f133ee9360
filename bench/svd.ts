// SVD to AsciiDoc, beside one scan of the same bytes.
import assert from "node:assert/strict";
import fs from "node:fs";
import { node, report, scratch, time } from "./harness.js";
import { makeSvd, makeTangledSvd } from "./make-svd.js";
import { rendering, scanning } from "./processes.js";

/** About as many bytes and fields as a large microcontroller has. */
const USUAL = 1500;

async function tangled(): Promise<void> {
  const render = (count: number): (() => string) => {
    const design = scratch(`tangle${count}.svd`, makeTangledSvd(count));
    return () => node(...rendering(design, "tangle.adoc"));
  };
  const { some, many } = await time("a tangled SVD", { some: render(1000), many: render(10_000) }, 3);
  assert.match(fs.readFileSync(scratch("tangle.adoc"), "utf8"), /another view of A9999X/);
  report("ten times as much of it", many, some, 11);
}

async function plain(): Promise<void> {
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

export async function run(): Promise<void> {
  await plain();
  await tangled();
}

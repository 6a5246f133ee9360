// The time and the memory of a PDF.
import assert from "node:assert/strict";
import fs from "node:fs";
import { node, peakMemory, report, scratch, time } from "./harness.js";
import { rendering, writeChip } from "./processes.js";

export async function run(): Promise<void> {
  const small = writeChip(500).file;
  const large = writeChip(5000).file;
  const render = (design: string, output: string) => (): string => node(...rendering(design, output));
  const runs = {
    smallHtml: render(small, "small.html"),
    small: render(small, "small.pdf"),
    largeHtml: render(large, "large.html"),
    large: render(large, "large.pdf"),
  };
  const times = await time("PDF", runs, 1);
  report("500 registers as a PDF, over their HTML", times.small, times.smallHtml, 12);
  report("5,000 registers, over their HTML", times.large, times.largeHtml, 28);
  const largest = writeChip(50_000).file;
  const start = performance.now();
  const peak = peakMemory(...rendering(largest, "largest.pdf"));
  report("50,000 registers over 5,000", performance.now() - start, times.large, 14);
  report("their memory, over 2 GiB", peak, 2048, 1, "MiB");
  assert(fs.statSync(scratch("largest.pdf")).size > 9 * fs.statSync(scratch("large.pdf")).size, "the PDF is short");
}

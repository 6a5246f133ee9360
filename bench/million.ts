// A million registers, once each to AsciiDoc and to a site, beside one scan. It needs 6 GB of disk.
import { peakMemory, report } from "./harness.js";
import { rendering, scanning, writeChip } from "./processes.js";

function measure(args: readonly string[]): { taken: number; memory: number } {
  const start = performance.now();
  const memory = peakMemory(...args);
  return { taken: performance.now() - start, memory };
}

export async function run(): Promise<void> {
  console.log("A million registers");
  const { file, assertIn } = writeChip(50_000, 20);
  const scan = measure(scanning(file));
  for (const output of ["million.adoc", "million/"]) {
    const { taken, memory } = measure(rendering(file, output));
    const isHeld = output.endsWith(".adoc");
    assertIn(output);
    report(`${output} over one scan`, taken, scan.taken, isHeld ? 6 : undefined);
    report(`${output}, peak memory over 1 GiB`, memory, 1024, isHeld ? 1 : undefined, "MiB");
  }
}

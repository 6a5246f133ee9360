// A million registers, to AsciiDoc and to a site, beside one scan. It needs 6 GB of disk.
import { median, peakMemory, report } from "./harness.js";
import { rendering, scanning, writeChip } from "./processes.js";

const TURNS = 3;

interface Measured {
  readonly taken: number;
  readonly memory: number;
}

function measure(args: readonly string[]): Measured {
  const start = performance.now();
  const memory = peakMemory(...args);
  return { taken: performance.now() - start, memory };
}

export async function run(): Promise<void> {
  console.log("A million registers");
  const { file, assertIn } = writeChip(50_000, 20);
  const scans: Measured[] = [];
  const renders: Measured[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    scans.push(measure(scanning(file)));
    renders.push(measure(rendering(file, "million.adoc")));
  }
  assertIn("million.adoc");
  const scan = median(scans.map(({ taken }) => taken));
  const mostMemory = Math.max(...renders.map(({ memory }) => memory));
  report("AsciiDoc over one scan", median(renders.map(({ taken }) => taken)), scan, 6);
  report("AsciiDoc, peak memory over 1 GiB", mostMemory, 1024, 1, "MiB");
  const site = measure(rendering(file, "million/"));
  assertIn("million/");
  report("the site over one scan", site.taken, scan);
  report("the site, peak memory over 1 GiB", site.memory, 1024, undefined, "MiB");
}

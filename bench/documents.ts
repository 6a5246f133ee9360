// Whole processes, from the design file to the finished manual, beside the floor: one that only reads and parses it.
import assert from "node:assert/strict";
import fs from "node:fs";
import { CLI, node, peakMemory, report, scratch, time } from "./harness.js";
import { makeSoc } from "./make-soc.js";

const FORMATS = { adoc: 2, html: 5 };

export async function run(): Promise<void> {
  const earlier = new Map<string, number>();
  for (const registers of [500, 5000, 50_000]) {
    const soc = makeSoc(registers);
    const lastField = soc[0].components.at(-1)?.memoryRegions?.[0].registerMap?.registerFields?.at(-1)
      ?.description?.description;
    const design = scratch("soc.json", JSON.stringify(soc));
    const floor = ["-e", "JSON.parse(require('fs').readFileSync(process.argv[1], 'utf8'))", design];
    const render = (format: string): string[] => [
      CLI,
      "render",
      "--sections",
      "document.Onboarding",
      "--design-file",
      design,
      "--output",
      scratch(`soc.${format}`),
    ];
    const cases = Object.keys(FORMATS).map((format): [string, () => string] => [format, () => node(...render(format))]);
    const times: Record<string, number> = await time(
      `${registers} registers`,
      { floor: () => node(...floor), ...Object.fromEntries(cases) },
      registers > 5000 ? 3 : 9,
    );
    for (const [format, limit] of Object.entries(FORMATS)) {
      assert(fs.readFileSync(scratch(`soc.${format}`), "utf8").includes(`${lastField}`), "the last field is missing");
      const held = registers === 5000;
      report(`${format} over the floor`, times[format], times.floor, held ? limit : undefined);
      report(
        `${format}, peak memory`,
        peakMemory(...render(format)),
        peakMemory(...floor),
        held && format === "adoc" ? 2 : undefined,
        "MiB",
      );
      const before = earlier.get(format);
      if (before) report(`${format} over a tenth of the registers`, times[format], before, 11);
      earlier.set(format, times[format]);
    }
  }
}

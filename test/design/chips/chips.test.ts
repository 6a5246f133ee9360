import { describe, expect, test } from "vitest";
import { manualOf } from "../../manual.js";
import { rounds } from "../../random.js";
import { FORMATS, systemRdl } from "./formats.js";
import { linesOf, makeChip, withinSystemRdl } from "./generate.js";
import { readBack } from "./read-back.js";

const SEEDS = Array.from({ length: rounds(25) }, (_, at) => 7919 * (at + 1));
/** Loads every `registerMap`, and changes nothing. */
const TOUCH = {
  "Fixup.js": "export function Fixup(design) { JSON.stringify(design, (_, v) => typeof v === 'bigint' ? 0 : v); }",
};

const WRITERS = [
  ...Object.entries(FORMATS).map(([format, write]) => [format, write, "design", makeChip]),
  ["SystemRDL", systemRdl, "design.rdl", (seed) => withinSystemRdl(makeChip(seed))],
];

describe.each(WRITERS)("a random chip as %s", (_, write, file, chipFor) => {
  test.each(SEEDS)("has its own addresses, bits, access and resets in the page: seed %i", async (seed) => {
    const chip = chipFor(seed);
    const { html, warnings, error } = await manualOf(write(chip), {}, file);
    expect([error, warnings]).toEqual([undefined, []]);
    expect(readBack(html).sort()).toEqual(linesOf(chip).sort());
  });

  test.each(SEEDS.slice(0, rounds(8)))("gives the same page from registerFields and groups: seed %i", async (seed) => {
    const design = write(chipFor(seed));
    const direct = await manualOf(design, {}, file);
    const viewed = await manualOf(design, TOUCH, file);
    expect([viewed.warnings, viewed.html]).toEqual([[], direct.html]);
  });
});

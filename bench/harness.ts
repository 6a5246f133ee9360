// Times work with benny, and holds it to ratios taken in the same run.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import benny from "benny";

export const ROOT = path.join(import.meta.dirname, "..");
const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-bench-"));
process.on("exit", () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

/** A path in a folder that lasts for this run, with its content if that is given. */
export function scratch(name: string, content?: string): string {
  const file = path.join(SCRATCH, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (content !== undefined) fs.writeFileSync(file, content);
  return file;
}

export function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 29 });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

export const CLI = path.join(ROOT, "lib/scribblec.cjs");

/** The peak resident memory of a Node process, in MiB. */
export function peakMemory(...args: string[]): number {
  const probe = scratch(
    "probe.cjs",
    'process.on("exit", () => require("fs").writeSync(1, "\\n" + process.resourceUsage().maxRSS));',
  );
  return (
    Number(
      node("--require", probe, ...args)
        .split("\n")
        .at(-1),
    ) / 1024
  );
}

/** A bundle's `index.js`: `render`, and a function for each template. */
export type Built = { render(name: string, context: object): string } & Record<string, (context: object) => string>;

/** Compiles a folder with the command line, and loads the bundle. */
export async function bundleOf(folder: string, ...flags: string[]): Promise<Built> {
  const output = scratch(`bundle-${path.basename(folder)}`);
  node(CLI, folder, "-o", output, ...flags);
  return import(pathToFileURL(path.join(output, "index.js")).href);
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each case, in milliseconds. They take turns, since a shared machine's speed drifts by half. */
export async function time<Name extends string>(
  title: string,
  cases: Record<Name, () => unknown>,
  samples = 7,
): Promise<Record<Name, number>> {
  const turns = Object.entries<() => unknown>(cases).map(([name, work]) => ({ name, work, taken: [] as number[] }));
  const round = (): void => {
    for (const { work, taken } of turns) {
      const start = performance.now();
      work();
      taken.push(performance.now() - start);
    }
  };
  await benny.suite(
    title,
    benny.add("a round", round, { minSamples: samples, maxTime: 1 }),
    benny.complete(() => {}),
  );
  return Object.fromEntries(turns.map(({ name, taken }) => [name, median(taken)])) as Record<Name, number>;
}

/** Prints a ratio. One past its limit fails the run. */
export function report(what: string, value: number, base: number, limit?: number, unit = "ms"): void {
  const ratio = value / base;
  const short = limit !== undefined && !(ratio <= limit);
  if (short) process.exitCode = 1;
  const bound = limit === undefined ? "" : `, at most ${limit}`;
  console.log(
    `${short ? "SHORT" : "     "} ${what}: ${ratio.toFixed(2)} times (${value.toFixed(1)} / ${base.toFixed(1)} ${unit}${bound})`,
  );
}

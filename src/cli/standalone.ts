import type { Precompiled } from "../manual/job.js";
import { renderCommand } from "./render-command.js";
import { runCommand } from "./run-command.js";
import { cacheCompiledCode, tuneForShortRun } from "./v8-flags.js";

const PROGRAM = "node cli.js";

/** A bundle's `cli.js`. */
export async function main(precompiled: Precompiled): Promise<void> {
  const words = process.argv.slice(2);
  if (words[0] === "render") words.shift();
  cacheCompiledCode();
  if (!words.includes("--watch")) tuneForShortRun();
  process.exitCode = await runCommand(PROGRAM, PROGRAM, renderCommand(precompiled), words);
}

import type { Precompiled } from "../manual/job.js";
import { renderCommand } from "./render-command.js";
import { runCommand } from "./run-command.js";

/** A bundle's `cli.js`. */
export function main(precompiled: Precompiled): Promise<void> {
  const words = process.argv.slice(2);
  return runCommand(
    "node cli.js",
    "node cli.js",
    renderCommand(precompiled),
    words[0] === "render" ? words.slice(1) : words,
  );
}

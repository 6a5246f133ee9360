import { createRequire } from "node:module";

/**
 * Tunes V8 for a process that renders once. Touching a large nursery for the first time, and compiling with inlining,
 * cost a short run more than they save: docs/performance.md has the figures. A later V8 may not know these flags.
 */
export function tuneForOneRun(): void {
  if (Number.parseInt(process.versions.v8, 10) > 12) return;
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  for (const flag of ["--semi-space-growth-factor=1", "--no-parallel-scavenge", "--no-turbo-inlining"])
    v8.setFlagsFromString(flag);
}

// V8's settings for a process that renders once. docs/performance.md has what they save.
import Module, { createRequire } from "node:module";

/** Not every flag is safe to set this late, so only Node 20 gets them. */
function tunableV8(): typeof import("node:v8") | undefined {
  return process.versions.v8.startsWith("11.3.") ? createRequire(import.meta.url)("node:v8") : undefined;
}

/** These are read afresh each time that they matter. */
function setFlags(flags: readonly string[]): void {
  const v8 = tunableV8();
  for (const flag of flags) v8?.setFlagsFromString(flag);
}

/** Touching a large nursery for the first time, and compiling early and with inlining, cost a short run more than they save. */
export const tuneForShortRun = (): void =>
  setFlags([
    "--semi-space-growth-factor=1",
    "--no-turbo-inlining",
    "--interrupt-budget=300000",
    "--no-parallel-scavenge",
  ]);

/** For compiling, which runs much code a little: inlining takes longer than it saves. */
export const skipInlining = (): void => setFlags(["--no-turbo-inlining"]);

/** V8's own settings. */
export const tuneForLongRun = (): void =>
  setFlags(["--semi-space-growth-factor=2", "--turbo-inlining", "--interrupt-budget=67584", "--parallel-scavenge"]);

/** Tunes for a short run. Gives a way to do some work under those flags, even once the run has turned out long. */
export function startShortRun(): <T>(work: () => T) => T {
  tuneForShortRun();
  const v8 = tunableV8();
  const shortTag = v8?.cachedDataVersionTag();
  return (work) => {
    if (v8?.cachedDataVersionTag() === shortTag) return work();
    tuneForShortRun();
    try {
      return work();
    } finally {
      tuneForLongRun();
    }
  };
}

const CACHING = Module as { enableCompileCache?: () => unknown };

/** True from Node 22. */
export const hasCompileCache = (): boolean => CACHING.enableCompileCache !== undefined;

/** Has Node keep the bytecode of the modules that are loaded from now on, for the next run. */
export function cacheCompiledCode(): void {
  CACHING.enableCompileCache?.();
}

// Runs before each test file. Without a mutant it notes what each test reaches; with one, it skips the tests that are not in its plan.
import fs from "node:fs";
import { afterEach, beforeEach } from "vitest";

/** One line of the first run's record. */
export interface Reach {
  readonly test: string;
  readonly file: string;
  readonly milliseconds: number;
  readonly mutants: readonly string[];
}

export interface Plan {
  readonly files: readonly string[];
  readonly tests: readonly string[];
}

/** What Stryker's planted code keeps. */
interface Tally {
  currentTestId?: string;
  mutantCoverage?: { perTest: Record<string, Record<string, number> | undefined> };
}

const { MUTATION_PLAN, MUTATION_RECORD = "" } = process.env;

if (MUTATION_PLAN) {
  const tests = new Set((JSON.parse(fs.readFileSync(MUTATION_PLAN, "utf8")) as Plan).tests);
  beforeEach(({ task, skip }) => skip(!tests.has(task.id)));
} else {
  const shared = globalThis as { __stryker__?: Tally };
  shared.__stryker__ ??= {};
  const tally = shared.__stryker__;
  let start = 0;
  beforeEach(({ task }) => {
    tally.currentTestId = task.id;
    start = performance.now();
  });
  afterEach(({ task }) => {
    if (task.result?.state !== "pass") return;
    const mutants = Object.keys(tally.mutantCoverage?.perTest[task.id] ?? {});
    const reach: Reach = { test: task.id, file: task.file.name, milliseconds: performance.now() - start, mutants };
    fs.appendFileSync(MUTATION_RECORD, `${JSON.stringify(reach)}\n`);
  });
}

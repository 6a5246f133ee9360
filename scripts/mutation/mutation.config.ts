// The tests of `npm test`, in the order that a mutant's plan gives.
import fs from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { QUICK_TESTS } from "../../vitest.config.js";
import type { Plan } from "./test-hooks.js";

const { MUTATION_PLAN } = process.env;
const plan: Plan | undefined = MUTATION_PLAN ? JSON.parse(fs.readFileSync(MUTATION_PLAN, "utf8")) : undefined;

class InPlannedOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const placeOf = ({ moduleId }: TestSpecification): number =>
      plan?.files.findIndex((file) => moduleId.endsWith(file)) ?? 0;
    return files.toSorted((a, b) => placeOf(a) - placeOf(b));
  }
}

const FOR_MUTANT = {
  include: [...(plan?.files ?? [])],
  maxWorkers: 1,
  bail: 1,
  sequence: { sequencer: InPlannedOrder },
};

export default defineConfig({
  test: {
    ...QUICK_TESTS,
    setupFiles: ["scripts/mutation/test-hooks.ts"],
    experimental: { fsModuleCache: true, fsModuleCachePath: ".modules" },
    ...(plan && FOR_MUTANT),
  },
});

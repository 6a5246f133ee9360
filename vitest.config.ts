import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const common = {
  testTimeout: 180_000,
  hookTimeout: 180_000,
  // Files share their modules, so that the compiler and Asciidoctor are loaded and warmed once for each core.
  isolate: false,
  // A larger nursery spares the collector much copying.
  execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
  server: { deps: { external: [/\/lib\/[\w-]+\.js$/] } },
};

export const QUICK_TESTS = { name: "node", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...common };

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    coverage: {
      include: ["grammar", "runtime", "src"].map((folder) => `${folder}/**/*.ts`),
      reportsDirectory: "out/coverage",
    },
    projects: [
      { test: QUICK_TESTS },
      { test: { name: "system", include: ["test/system/*.test.ts"], ...common, fileParallelism: false } },
    ],
  },
});

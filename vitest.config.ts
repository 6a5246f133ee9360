import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const common = {
  testTimeout: 180_000,
  hookTimeout: 180_000,
  // Files share their modules, so that the compiler and Asciidoctor are loaded and warmed once for each core.
  isolate: false,
  server: { deps: { external: [/\/lib\/[\w-]+\.js$/] } },
};

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      { test: { name: "node", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...common } },
      { test: { name: "system", include: ["test/system/*.test.ts"], ...common, fileParallelism: false } },
    ],
  },
});

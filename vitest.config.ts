import { defineConfig } from "vitest/config";

const patience = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: "node", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...patience } },
      { test: { name: "system", include: ["test/system/*.test.ts"], ...patience } },
    ],
  },
});

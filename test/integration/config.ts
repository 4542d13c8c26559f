// Not named vitest.config.ts, or an editor would offer these tests to a learner.
import { defineConfig } from "vitest/config";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";

export default defineConfig({
  root: PACKAGE_ROOT,
  test: {
    include: ["test/integration/*.test.ts"],
    testTimeout: 900_000,
    hookTimeout: 900_000,
    maxWorkers: "100%",
  },
});

// Not named vitest.config.ts, or an editor would offer these tests to a learner.
import { defineConfig } from "vitest/config";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { COACH_FLAGS } from "../../harness/protocol.ts";
import { workbookPlugin } from "../../harness/vitest/plugin.ts";

// `npm test` uses seed 1, so the proof uses another.
const seed = Number(process.env.PALS_SEED || 2);

export default defineConfig({
  plugins: [workbookPlugin({ root: PACKAGE_ROOT, seed, subject: "reference" })],
  test: {
    include: ["test/proof/*.test.ts"],
    pool: "threads",
    isolate: false,
    execArgv: COACH_FLAGS,
  },
});

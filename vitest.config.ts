import { defineConfig } from "vitest/config";
import { workbookPlugins } from "./cli/workbook/plain-vitest.ts";
import { COACH_FLAGS } from "./harness/protocol.ts";
import { OWN_TESTS } from "./harness/vitest/plugin.ts";

const CHALLENGE_TESTS = "test/*.test.ts";
const UNIT_TESTS = "test/unit/**/*.test.ts";

// The challenge tests run on the reference solutions, or with `--mode kata` on your files in katas/.
// Your own tests always run on your files. `npm test` uses `--mode reference`, which leaves them out.
export default defineConfig(({ mode }) => {
  // VS Code's Vitest extension passes no mode, and whoever uses it has their own file open.
  const isKata = mode === "kata" || (mode !== "reference" && "VITEST_VSCODE" in process.env);
  const isProjectOnly = mode === "reference";
  return {
    plugins: workbookPlugins(import.meta.dirname, isKata ? "kata" : "reference"),
    test: {
      include: [
        CHALLENGE_TESTS,
        ...(isKata ? [] : [UNIT_TESTS]),
        ...(isProjectOnly ? [] : [OWN_TESTS]),
      ],
      // The project's own tests leave no state behind, so they can share their workers.
      ...(isProjectOnly && { pool: "threads", isolate: false }),
      ...(!isKata && { execArgv: COACH_FLAGS }),
      maxWorkers: "100%",
    },
  };
});

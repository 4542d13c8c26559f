// The package's "./vitest" export, which a workbook's vitest config calls.
import { fileURLToPath } from "node:url";
import type { ViteUserConfig } from "vitest/config";
import { challengeTests, OWN_TESTS } from "../../harness/vitest/plugin.ts";
import { workbookPlugins } from "./plain-vitest.ts";

/** Tests the files in the `katas/` folder beside the config file at `configUrl`. */
export function workbookConfig(configUrl: string): ViteUserConfig {
  const root = fileURLToPath(new URL(".", configUrl));
  return {
    plugins: workbookPlugins(root, "kata"),
    // By default vitest leaves one core idle, which is half of a two-core machine.
    test: { include: [challengeTests(root), OWN_TESTS], maxWorkers: "100%" },
  };
}

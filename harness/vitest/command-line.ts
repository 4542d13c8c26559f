import type { Plugin, ViteUserConfig } from "vitest/config";
import { DEFAULT_SEED } from "../../challenges/puzzles/puzzles.ts";
import { viteFolder } from "../files/paths.ts";
import { readProgress } from "../files/progress.ts";
import { parseSeed } from "../files/seed.ts";
import type { SuiteSettings } from "../protocol.ts";
import { type CoachListener, coachReporter } from "./coach-reporter.ts";
import { suiteConfig } from "./suite-config.ts";
import { watchKatas } from "./watch-plugin.ts";

/** The config for `npx vitest`, on the learner's files or on everything that the project ships. */
export function commandLineConfig(
  folder: string,
  subject: SuiteSettings["subject"],
  listener: CoachListener,
): ViteUserConfig {
  const root = viteFolder(folder);
  const isKata = subject === "kata";
  const asked = process.env.PALS_SEED ? parseSeed(process.env.PALS_SEED) : undefined;
  const seed = asked ?? (isKata ? readProgress(root)?.seed : undefined) ?? DEFAULT_SEED;
  // Added by a plugin, the coach speaks whichever --reporter is chosen.
  const coach: Plugin = {
    name: "pals:coach",
    configureVitest({ vitest }) {
      vitest.config.reporters.push(
        coachReporter(listener, { seed, isWatching: vitest.config.watch }),
      );
    },
  };
  const config = suiteConfig({ root, subject, seed }, [
    isKata ? "katas/*.test.ts" : "test/{unit,fuzz,proof}/**/*.test.ts",
  ]);
  return {
    ...config,
    plugins: [coach, isKata && watchKatas(root)],
    // By default vitest leaves a core idle, which on a small machine is half of them.
    test: { ...config.test, maxWorkers: "100%" },
  };
}

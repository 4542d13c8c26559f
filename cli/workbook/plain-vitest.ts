// The plugins and the reporter that `npx vitest` uses in a workbook or in a clone of the project.
import { setImmediate } from "node:timers/promises";
import type { Plugin } from "vitest/config";
import { parseCLI, type Reporter, type TestModule } from "vitest/node";
import { listChallenges } from "../../challenges/catalog.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../challenges/puzzles/official.ts";
import { DEFAULT_SEED } from "../../challenges/puzzles/puzzles.ts";
import { isLearnersFile, isStub, readSource } from "../../harness/files/fingerprint.ts";
import {
  checkPackageFolder,
  fromRoot,
  kataOf,
  testFileOf,
  viteFolder,
} from "../../harness/files/paths.ts";
import { readProgress } from "../../harness/files/progress.ts";
import { parseSeed } from "../../harness/files/seed.ts";
import { checkManifests, findHiddenSources } from "../../harness/files/workbook-folder.ts";
import type { Settings } from "../../harness/protocol.ts";
import { challengeTests, workbookPlugin } from "../../harness/vitest/plugin.ts";
import { watchKatas } from "../../harness/vitest/watch-plugin.ts";
import { InputError } from "../../lib/errors.ts";
import { note } from "../terminal/print.ts";

export function workbookPlugins(folder: string, subject: Settings["subject"]): Plugin[] {
  const settings = readSettings(folder, subject);
  const leftOut = subject === "kata" && !asksForCertainTests() ? notStarted(settings.root) : [];
  // A plugin adds this reporter, so that it still runs when --reporter replaces the default ones.
  const announcer: Plugin = {
    name: "pals:announce",
    config: () => ({
      test: {
        exclude: leftOut.map((id) => challengeTests(settings.root, id)),
        ...(leftOut.length > 0 && { passWithNoTests: true }),
      },
    }),
    configureVitest: ({ vitest }) => void vitest.config.reporters.push(reporter(settings, leftOut)),
    transform(_code, file) {
      if (!isLearnersFile(settings.root, file)) return;
      const [warning] = findHiddenSources(settings.root, [fromRoot(settings.root, file)]);
      if (warning) note(warning);
    },
  };
  return [workbookPlugin(settings), watchKatas(settings.root), announcer];
}

function readSettings(folder: string, subject: Settings["subject"]): Settings {
  try {
    const root = viteFolder(folder);
    checkPackageFolder();
    checkManifests(root);
    const asked = process.env.PALS_SEED ? parseSeed(process.env.PALS_SEED) : undefined;
    const saved = subject === "kata" ? readProgress(root)?.seed : undefined;
    return { root, subject, seed: asked ?? saved ?? DEFAULT_SEED };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Exit here, or vitest would print a stack trace and exit as if a test had failed.
    note(`pals: ${error.message}`);
    process.exit(2);
  }
}

/** A kata that is gone counts as started if it once passed, so that its loss is noticed. */
function notStarted(root: string): string[] {
  return listChallenges()
    .map(({ id }) => id)
    .filter((id) => {
      const { text, fault } = readSource(kataOf(root, id));
      const hasPassed = readProgress(root)?.challenges[id]?.passedWith !== undefined;
      return fault === "missing" ? !hasPassed : isStub(id, text);
    });
}

/** As `vitest 02` does. In an editor, the learner chooses each test by clicking on it. */
function asksForCertainTests(): boolean {
  const isCommandLine = /vitest(\.mjs)?$/.test(process.argv[1] ?? "");
  if (!isCommandLine) return true;
  const { filter, options } = parseCLI(["vitest", ...process.argv.slice(2)], {
    allowUnknownOptions: true,
  });
  return filter.length > 0 || Boolean(options.testNamePattern ?? options.related);
}

/** Says whose code the challenges' tests run on, before the results and again after them. */
function reporter({ root, subject }: Settings, leftOut: string[]): Reporter {
  const challengesAmong = (files: readonly { moduleId: string }[]): string[] =>
    listChallenges()
      .map(({ id }) => id)
      .filter((id) => files.some(({ moduleId }) => moduleId === testFileOf(id)));
  const whose = (ids: string[]): string => {
    if (subject === "kata")
      return ids.length === 1 ? `katas/${ids[0]}.ts.` : "your files in katas/.";
    return "the reference solutions, not your code. To test your files in katas/, add: --mode kata";
  };

  function solvedNews(id: string, modules: readonly TestModule[]): string[] {
    if (!modules.find(({ moduleId }) => moduleId === testFileOf(id))!.meta().isSolved) return [];
    return [
      `Your code solves the puzzle of ${id}. To pass the challenge, fix the tests that still fail.`,
    ];
  }

  return {
    onInit() {
      if (leftOut.length === 0) return;
      const example = leftOut[0]!.slice(0, 2);
      note(
        `Katas that you have not started are left out. To test one, add its number, such as ${example}.`,
      );
    },
    onTestRunStart(files) {
      const ids = challengesAmong(files);
      if (ids.length > 0) note(`This run tests ${whose(ids)}`, "");
    },
    async onTestRunEnd(modules) {
      const ids = challengesAmong(modules);
      if (ids.length === 0) return;
      // Reporters run concurrently, so yield once in order to print after vitest's summary.
      await setImmediate();
      note(
        ...ids.flatMap((id) => solvedNews(id, modules)),
        `That run tested ${whose(ids)}`,
        ...(ids.some((id) => lacksOfficialFile(root, id)) ? [HOW_TO_IMPORT] : []),
      );
    },
  };
}

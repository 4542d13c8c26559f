// The plugins and the reporter that `npx vitest` uses in a workbook or in a clone of the project.
import { setImmediate } from "node:timers/promises";
import type { Plugin } from "vitest/config";
import { parseCLI, type Reporter, type Vitest } from "vitest/node";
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
import { BriefReporter } from "./brief-reporter.ts";

export function workbookPlugins(folder: string, subject: Settings["subject"]): Plugin[] {
  const settings = readSettings(folder, subject);
  const leftOut = subject === "kata" && !asksForCertainTests() ? notStarted(settings.root) : [];
  const plugin: Plugin = {
    name: "pals:plain-vitest",
    config: ({ test }) => ({
      test: {
        exclude: leftOut.map((id) => challengeTests(settings.root, id)),
        ...(leftOut.length > 0 && { passWithNoTests: true }),
        // --reporter replaces these, as it does any that a config names.
        ...(!test?.reporters && isCommandLine() && { reporters: defaultReporters(settings) }),
      },
    }),
    configureVitest({ vitest }) {
      vitest.config.reporters.push(announcer(settings, leftOut, vitest));
    },
    transform(_code, file) {
      if (!isLearnersFile(settings.root, file)) return;
      const [warning] = findHiddenSources(settings.root, [fromRoot(settings.root, file)]);
      if (warning) note(warning);
    },
  };
  return [workbookPlugin(settings), watchKatas(settings.root), plugin];
}

function defaultReporters(settings: Settings): (Reporter | "github-actions")[] {
  const brief = new BriefReporter(settings);
  return process.env.GITHUB_ACTIONS === "true" ? [brief, "github-actions"] : [brief];
}

/** An editor starts vitest through its API instead. */
const isCommandLine = (): boolean => /vitest(\.mjs)?$/.test(process.argv[1] ?? "");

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
  if (!isCommandLine()) return true;
  const { filter, options } = parseCLI(["vitest", ...process.argv.slice(2)], {
    allowUnknownOptions: true,
  });
  return filter.length > 0 || Boolean(options.testNamePattern ?? options.related);
}

/** Says whose code the challenges' tests run on, before the results and again after them. */
function announcer(settings: Settings, leftOut: string[], { config }: Vitest): Reporter {
  const { root, subject } = settings;
  const challengesAmong = (files: readonly { moduleId: string }[]): string[] =>
    listChallenges()
      .map(({ id }) => id)
      .filter((id) => files.some(({ moduleId }) => moduleId === testFileOf(id)));
  const whose = (ids: string[]): string => {
    if (subject === "reference") return "the reference solutions, not your code.";
    return ids.length === 1 ? `katas/${ids[0]}.ts.` : "your files in katas/.";
  };

  function howToTestKatas(ids: string[]): string[] {
    if (subject === "kata") return [];
    const started = ids.filter((id) => !notStarted(root).includes(id));
    if (started.length === 0) return ["To test your files in katas/, add: --mode kata"];
    const command = `npx vitest ${config.watch ? "" : "run "}--mode kata`;
    if (ids.length > 1) return [`To test your files in katas/, run: ${command}`];
    return [`To test katas/${ids[0]}.ts, run: ${command} ${ids[0]!.slice(0, 2)}`];
  }

  let closingLines: string[] = [];
  async function close(): Promise<void> {
    // Reporters run concurrently, so wait for the one that prints the results.
    await setImmediate();
    await Promise.all(config.reporters.map((each) => each instanceof BriefReporter && each.done));
    if (closingLines.length > 0) note(...closingLines.splice(0));
  }

  return {
    onInit() {
      if (leftOut.length === 0) return;
      const example = leftOut[0]!.slice(0, 2);
      note(
        `Katas that you have not started are left out, unless you name one, such as ${example}.`,
      );
    },
    onTestRunStart(files) {
      const ids = challengesAmong(files);
      if (ids.length > 0) note(`This run tests ${whose(ids)}`, "");
    },
    async onTestRunEnd(modules) {
      const ids = challengesAmong(modules);
      if (ids.length === 0) return;
      const lacksFile = ids.some((id) => lacksOfficialFile(root, id));
      const hasFailed = modules.some((module) => module.state() === "failed");
      const solved = challengesAmong(modules.filter((module) => module.meta().isSolved));
      closingLines = [
        ...(lacksFile && !hasFailed ? [HOW_TO_IMPORT] : []),
        solved.length === 1 && ids.length === 1
          ? `Your code solves the puzzle of ${solved[0]}, but some tests still fail.`
          : `That run tested ${whose(ids)}`,
        ...howToTestKatas(ids),
      ];
      if (!config.watch) await close();
    },
    onWatcherStart: close,
  };
}

// Vitest's default reporter prints every failure in full. One bug in a kata fails dozens of tests,
// so this reporter lists them by name, and ends with the one to fix first and the coach's findings.
import { DefaultReporter, type TestCase, type TestModule, type Vitest } from "vitest/node";
import { listChallenges } from "../../challenges/catalog.ts";
import { fromRoot, testFileOf } from "../../harness/files/paths.ts";
import type { Settings } from "../../harness/protocol.ts";
import { Runner } from "../../harness/runner/runner.ts";
import { canBeExplained, makeVerdict, type Verdict } from "../../harness/verdict.ts";
import { readResults } from "../../harness/vitest/results.ts";
import { print } from "../terminal/print.ts";
import { dim, spaced } from "../terminal/style.ts";
import { explanationLines } from "./views/explanation.ts";
import { focusLines, summaryLine } from "./views/verdict.ts";

/** A screen of 24 lines also holds our closing lines, and vitest's prompt in watch mode. */
const MAX_LINES = 19;

type Summary = Parameters<DefaultReporter["reportSummary"]>;
type Results = Parameters<DefaultReporter["onTestRunEnd"]>;

export class BriefReporter extends DefaultReporter {
  readonly #settings: Settings;
  #isBrief = false;
  /** Settles when the report of the last run has been printed. */
  done: Promise<void> | undefined;

  constructor(settings: Settings) {
    super();
    this.#settings = settings;
  }

  override onInit(vitest: Vitest): void {
    super.onInit(vitest);
    vitest.provide("workbook", { ...vitest.getProvidedContext().workbook, reporterCoaches: true });
  }

  /** Without the errors, which come before the counts. */
  override reportSummary(...[files, errors]: Summary): void {
    if (this.#isBrief) this.reportTestSummary(files, errors, 0);
    else super.reportSummary(files, errors);
  }

  override onTestRunEnd(...args: Results): Promise<void> {
    this.done = this.#report(...args);
    return this.done;
  }

  async #report(...args: Results): Promise<void> {
    const [modules, unhandledErrors] = args;
    const failed = modules.filter((module) => module.state() === "failed");
    const verdicts = (await Promise.all(failed.map((each) => this.#verdictOf(each)))).flat();
    // Any other failure, as in a file for Set 2, gets vitest's full report.
    this.#isBrief = verdicts.length === failed.length && unhandledErrors.length === 0;
    super.onTestRunEnd(...args);
    const isOwn = ({ id, testFile }: Verdict): boolean => testFile !== testFileOf(id);
    const [first] = verdicts.toSorted(
      (a, b) =>
        Number(!a.failure) - Number(!b.failure) ||
        a.id.localeCompare(b.id) ||
        Number(isOwn(b)) - Number(isOwn(a)),
    );
    if (first) await this.#showFocus(first, isOwn(first));
  }

  /** There is a verdict only if each failure in the file is about a learner's kata. */
  async #verdictOf(module: TestModule): Promise<Verdict[]> {
    const { root, seed, subject } = this.#settings;
    const testFile = module.moduleId;
    const failing = [...module.children.allTests("failed")];
    const tested = listChallenges().find(({ id }) => testFileOf(id) === testFile);
    const id = tested ? subject === "kata" && tested.id : failing[0]?.meta().challenge;
    const { tests, error, strayError, isSolved } = await readResults(root, module);
    const isOfKata = (test: TestCase): boolean => Boolean(tested ?? test.meta().challenge);
    if (!id || error || strayError || !failing.every(isOfKata)) return [];
    const verdict = makeVerdict({ id, seed, testFile, tests, files: {}, isSolved });
    // `tests` has one result for each of vitest's test cases, in the same order.
    const { test: title, row = 0 } = verdict.failure ?? {};
    const namesakes = [...module.children.allTests()].filter((_, i) => tests[i]!.name === title);
    const calls = namesakes[row]?.meta().calls;
    const failure = verdict.failure && { ...verdict.failure, calls };
    return [{ ...verdict, failure, output: "", warnings: [] }];
  }

  async #showFocus(verdict: Verdict, isOwn: boolean): Promise<void> {
    const { root } = this.#settings;
    const file = isOwn ? fromRoot(root, verdict.testFile) : `katas/${verdict.id}.ts`;
    const focus = [`${file}  ${summaryLine(verdict)}`, ...focusLines(root, verdict)];
    print(...focus);
    if (!canBeExplained(verdict)) return;
    const runner = new Runner(root);
    const explanation = await runner.explain(verdict).finally(() => runner.close());
    const { shortId } = listChallenges().find(({ id }) => id === verdict.id)!;
    const offer = `For a hint, run: npx pals hint ${shortId}`;
    const lines = spaced([explanationLines(root, explanation, offer)]);
    const room = Math.max(1, MAX_LINES - focus.length);
    const more = dim(`For the rest of this, run: npx pals ${isOwn ? "watch" : "check"} ${shortId}`);
    print(...(lines.length <= room ? lines : [...lines.slice(0, room - 1), more]));
  }
}

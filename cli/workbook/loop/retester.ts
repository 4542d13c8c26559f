// After each save, the tests run on one runner. The slower jobs (the coach, the puzzle, the other
// challenges and grading) use a second runner, so that they never delay the tests of the next save.
import type { Challenge } from "../../../challenges/catalog.ts";
import type { Attack } from "../../../challenges/puzzles/attacks.ts";
import { areUnchanged } from "../../../harness/files/fingerprint.ts";
import { SetupError } from "../../../harness/files/installation.ts";
import type { Grade } from "../../../harness/grade.ts";
import { Runner } from "../../../harness/runner/runner.ts";
import { canBeExplained, type Explanation, type Verdict } from "../../../harness/verdict.ts";
import type { Workbook } from "../store/workbook.ts";
import { checkTypes, type TypeCheck } from "../typescript.ts";

/** How long an outdated run may continue. Killing it costs a cold start, which is often slower. */
const GRACE_PERIOD_MS = 1000;

export interface Request {
  challenge: Challenge;
  seed: number;
  testFirst: boolean;
  /** When to show the puzzle's answer: at once, when it is right, or when all the tests pass. */
  attack: "now" | "if solved" | "if passed";
}

export interface Results {
  /** The verdict of the learner's own tests, in test-first mode. */
  own?: Verdict;
  /** The verdict of the workbook's tests. In test-first mode they run once `own` has passed. */
  verdict?: Verdict;
  /** Explains `own` in test-first mode, and otherwise `verdict`. */
  explanation?: Explanation;
  attack?: Attack & { output: string };
  grade?: Grade;
  types?: TypeCheck;
  /** The ids of the other challenges that passed before the last save, and now fail. */
  justBroken?: string[];
  /** Why the tests could not be run. There is then no verdict. */
  problem?: string;
}

/** Reports each result as it arrives, and only for the latest request. */
export class Retester {
  readonly #workbook: Workbook;
  readonly #report: (results: Results) => void;
  readonly #foreground: RunQueue;
  readonly #background: RunQueue;
  #controller = new AbortController();
  #lastGrade: Grade | undefined;
  /** The files of each challenge's last run. While they are the same, it need not run again. */
  readonly #testedWith = new Map<string, Verdict["files"]>();

  constructor(workbook: Workbook, report: (results: Results) => void) {
    this.#workbook = workbook;
    this.#report = report;
    this.#foreground = new RunQueue(new Runner(workbook.root), GRACE_PERIOD_MS);
    this.#background = new RunQueue(new Runner(workbook.root), 0);
  }

  request(request: Request): void {
    this.#controller.abort();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const onError = (error: unknown): void => {
      if (signal.aborted) return;
      if (!(error instanceof SetupError)) throw error;
      this.#report({ own: undefined, verdict: undefined, problem: error.message });
    };
    if (request.attack === "now") this.#attack(request, signal).catch(onError);
    this.#retest(request, signal).catch(onError);
  }

  async #retest(request: Request, signal: AbortSignal): Promise<void> {
    const { challenge, seed, testFirst, attack } = request;
    const { id } = challenge;
    const testFile = this.#foreground.runner.testFile(id, testFirst ? "own" : "workbook");
    const first = await this.#foreground.run(signal, (runner) =>
      runner.test(id, seed, testFile, signal),
    );
    this.#workbook.recordRun(challenge, first);
    const verdicts = testFirst ? { own: first, verdict: undefined } : { verdict: first };
    this.#report({ ...verdicts, explanation: undefined, justBroken: [] });
    this.#foreground.runner.prepare(testFile);

    const files = [this.#workbook.pathOf(challenge), ...(testFirst ? [testFile] : [])];
    void checkTypes(this.#workbook.root, files, signal).then(
      (types) => signal.aborted || this.#report({ types }),
    );

    let verdict = testFirst ? undefined : first;
    if (testFirst && first.status === "passed") {
      verdict = await this.#background.run(signal, (runner) => runner.test(id, seed));
      this.#workbook.updateProgress(verdict);
      this.#report({ verdict });
    }
    const showsAnswer = attack === "if solved" ? verdict?.solved : verdict?.status === "passed";
    if (showsAnswer && attack !== "now") await this.#attack(request, signal);
    if (canBeExplained(first)) {
      const show = (explanation: Explanation): void => {
        if (!signal.aborted) this.#report({ explanation });
      };
      show(await this.#background.run(signal, (runner) => runner.explain(first, show)));
    }
    await this.#retestOthers(request, signal);
    if (testFirst) await this.#grade(id, signal);
    await this.#background.run(signal, async (runner) =>
      runner.prepare(runner.testFile(id), "explain"),
    );
  }

  /** Tests the challenges that a change to shared code, or work outside the loop, may affect. */
  async #retestOthers({ challenge, seed }: Request, signal: AbortSignal): Promise<void> {
    const workbook = this.#workbook;
    const justBroken: string[] = [];
    for (const other of workbook.unconfirmed().filter(({ id }) => id !== challenge.id)) {
      const before = workbook.status(other);
      const files = this.#testedWith.get(other.id);
      const isKnown = files && areUnchanged(workbook.root, Object.entries(files));
      // A broken challenge may be waiting for a file that its last run could not find.
      if (isKnown && before !== "broken" && before !== "changed since its pass") continue;
      const verdict = await this.#background.run(signal, (runner) => runner.test(other.id, seed));
      this.#testedWith.set(other.id, verdict.files);
      workbook.updateProgress(verdict);
      if (before !== "broken" && workbook.status(other) === "broken") justBroken.push(other.id);
      this.#report({ justBroken: [...justBroken] });
    }
  }

  async #attack({ challenge, seed }: Request, signal: AbortSignal): Promise<void> {
    const attack = await this.#background.run(signal, (runner) =>
      runner.attack(challenge.id, seed),
    );
    this.#report({ attack });
  }

  /** The grade does not depend on the kata, so it is valid until a test file changes. */
  async #grade(id: string, signal: AbortSignal): Promise<void> {
    const last = this.#lastGrade;
    const isCurrent =
      last?.id === id &&
      !last.error &&
      areUnchanged(this.#workbook.root, Object.entries(last.files));
    const grade = isCurrent
      ? last
      : await this.#background.run(signal, (runner) => runner.grade(id));
    this.#lastGrade = grade;
    this.#workbook.ownTests.record(grade);
    this.#report({ grade });
  }
}

/** Gives a runner one job at a time, and ends a job that is no longer wanted. */
class RunQueue {
  readonly runner: Runner;
  readonly #graceMs: number;
  #last: Promise<unknown> = Promise.resolve();

  constructor(runner: Runner, graceMs: number) {
    this.runner = runner;
    this.#graceMs = graceMs;
    process.on("exit", () => this.runner.close());
  }

  /** Rejects with the signal's reason if the signal is aborted before the job ends. */
  run<Result>(signal: AbortSignal, job: (runner: Runner) => Promise<Result>): Promise<Result> {
    const finished = this.#last.then(async () => {
      signal.throwIfAborted();
      let timer: NodeJS.Timeout | undefined;
      const onAbort = (): void => {
        timer = setTimeout(() => this.runner.close(), this.#graceMs);
      };
      signal.addEventListener("abort", onAbort);
      const result = await job(this.runner).finally(() => {
        signal.removeEventListener("abort", onAbort);
        clearTimeout(timer);
      });
      signal.throwIfAborted();
      return result;
    });
    this.#last = finished.catch(() => {});
    return finished;
  }
}

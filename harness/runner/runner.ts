// The jobs that run a learner's code: testing it, explaining it, attacking a puzzle, and grading.
import type { Attack } from "../../challenges/puzzles/attacks.ts";
import { SetupError } from "../files/installation.ts";
import { checkPackageFolder, kataOf, ownTestsOf, testFileOf, viteFolder } from "../files/paths.ts";
import { checkWorkbook } from "../files/workbook-folder.ts";
import { type Grade, type GradingRun, gradeRuns, loadImplementations } from "../grade.ts";
import type { HostEvent, Job, Purpose, Request, Substitute } from "../protocol.ts";
import type { Explanation, Verdict } from "../verdict.ts";
import { type Ending, HostProcess } from "./host-process.ts";
import { RunLog } from "./run-log.ts";

/** How often partial findings are shown. Most explanations finish sooner than this. */
const PROGRESS_MS = 1000;
/** A run is repeated if a file was saved during it, or if vitest ran a cached copy of one. */
const MAX_TRIES = 3;
/** Grading has a fixed seed, so that the same tests always earn the same grade. */
const GRADING_SEED = 0;

export type ToExplain = Pick<Verdict, "id" | "seed" | "testFile" | "failure" | "stopped">;
type Subject = Pick<Verdict, "id" | "seed" | "testFile">;

/**
 * Runs one job at a time. A job returns a result whatever the learner's code does. It rejects only
 * with a SetupError, or with Interrupted if the runner is closed.
 */
export class Runner {
  readonly #root: string;
  readonly #host: HostProcess;
  #setup: string | undefined;

  /** Throws if vitest cannot work where the workbook or the package is. */
  constructor(root: string) {
    this.#root = viteFolder(root);
    this.#host = new HostProcess(this.#root);
    checkPackageFolder();
  }

  /** The workbook's test file for a challenge, or the one that the learner writes. */
  testFile(id: string, whose: "workbook" | "own" = "workbook"): string {
    return whose === "own" ? ownTestsOf(this.#root, id) : testFileOf(id);
  }

  /** Preloads a worker for this test file, so that the next job on the file starts sooner. */
  prepare(file: string, purpose: Purpose = "test"): void {
    this.#host.prepare({ file, purpose });
  }

  /** Once `signal` is aborted, a run that a save has outdated is not repeated. */
  async test(
    id: string,
    seed: number,
    testFile: string = testFileOf(id),
    signal?: AbortSignal,
  ): Promise<Verdict> {
    return (await this.#runTests({ id, seed, testFile }, undefined, signal)).verdict();
  }

  /**
   * Asks the coach about a verdict for which `canBeExplained` is true. If that takes a while,
   * `onProgress` is given what has been found so far.
   */
  async explain(
    toExplain: ToExplain,
    onProgress?: (soFar: Explanation) => void,
  ): Promise<Explanation> {
    const { id, seed, testFile, failure, stopped } = toExplain;
    const { test, calls } = stopped ?? failure ?? {};
    const isOwn = testFile !== testFileOf(id);
    const job: Job = { type: "explain", id, test, calls, isOwn, wasStopped: !!stopped };
    const nothing: Explanation = { notes: [], diagnoses: [], pointers: [] };
    let found = nothing;
    // The coach's findings are held back until the learner's test is known to be right.
    const report = (): void => onProgress?.({ ...(isOwn ? nothing : found), isPartial: true });
    const progress = setInterval(report, PROGRESS_MS);
    try {
      const end = await this.#perform(
        { file: testFileOf(id), purpose: "explain" },
        seed,
        job,
        (event) => {
          if (event.type === "explained") found = event.explanation;
        },
      );
      if (isOwn && !stopped && (await this.#isWrongTest(toExplain))) {
        const note =
          "This test is wrong: it also fails on a correct solution. Check what it expects against the comments in the stub.";
        return { ...nothing, notes: [note] };
      }
      const problem = typeof end === "string" ? end : end.error;
      if (problem === undefined || found.diagnoses.length > 0) return found;
      return {
        ...found,
        notes: [...found.notes, "The coach had to stop before it had finished looking."],
      };
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { ...nothing, notes: [`The coach could not look, because ${error.message}`] };
    } finally {
      clearInterval(progress);
    }
  }

  /** Whether the test fails on a result of the reference solution too. */
  async #isWrongTest({ id, seed, testFile, failure }: ToExplain): Promise<boolean> {
    const log = await this.#runTests({ id, seed, testFile }, { id, index: 0 });
    const namesakes = log.verdict().tests.filter(({ name }) => name === failure?.test);
    const again = namesakes[failure?.row ?? 0];
    return log.hasReachedSubstitute && again?.failure?.isAboutResults === true;
  }

  /** Runs the learner's functions on the official puzzle, if available, or on a practice puzzle. */
  async attack(id: string, seed: number, practice = false): Promise<Attack & { output: string }> {
    let attack: Attack = { input: "", figures: [], isRight: false };
    let output = "";
    const job: Job = { type: "attack", id, practice };
    const end = await this.#perform(
      { file: testFileOf(id), purpose: "test" },
      seed,
      job,
      (event) => {
        if (event.type === "attacked") attack = event.attack;
        if (event.type === "output") output += event.text;
      },
    );
    const thrown = typeof end === "string" ? end : end.tests[0]?.error;
    return { ...attack, error: attack.error ?? thrown, output };
  }

  /** Runs the learner's own tests on correct solutions and on known bugs, each in a new worker. */
  async grade(id: string): Promise<Grade> {
    const implementations = await loadImplementations(id);
    const subject = { id, seed: GRADING_SEED, testFile: ownTestsOf(this.#root, id) };
    const runs: GradingRun[] = [];
    let files: Grade["files"] = {};
    for (const index of implementations.keys()) {
      const log = await this.#runTests(subject, { id, index });
      files = { ...files, ...log.verdict().files };
      runs.push(log.gradingRun());
      const { error, hasReachedSubstitute } = runs[0]!;
      if (error || !hasReachedSubstitute || runs.at(-1)!.wasStopped) break;
    }
    return { id, files, ...gradeRuns(id, implementations, runs) };
  }

  /** Ends the job in progress, if any, and the host process. The runner can be used again. */
  close(): void {
    this.#host.close();
  }

  /** Runs a test file until the run is shown to have loaded the files that are on disk now. */
  async #runTests(
    subject: Subject,
    substitute?: Substitute,
    signal?: AbortSignal,
  ): Promise<RunLog> {
    const { id, seed, testFile } = subject;
    const request: Request = { file: testFile, purpose: substitute ? "grade" : "test" };
    const entry = testFile === testFileOf(id) ? kataOf(this.#root, id) : testFile;
    for (let tries = 1; ; tries++) {
      const log = new RunLog(this.#root, subject);
      const listener = (event: HostEvent): void => log.add(event);
      log.end(await this.#perform(request, seed, { type: "test", substitute }, listener));
      const freshness = log.files.freshness(entry, log.verdict().status === "passed");
      if (freshness === "fresh") return log;
      if (freshness === "cached") this.#host.close();
      signal?.throwIfAborted();
      if (tries < MAX_TRIES) continue;
      throw new SetupError(
        freshness === "edited"
          ? "there is no verdict, because your files kept changing while they were being tested."
          : "there is no verdict, because of an internal error: vitest did not run your files as they are now.",
      );
    }
  }

  async #perform(
    request: Request,
    seed: number,
    job: Job,
    listener: (event: HostEvent) => void,
  ): Promise<Ending> {
    const setup = checkWorkbook(this.#root);
    // A warm host remembers where katas/ is and what each package.json says.
    if (setup !== (this.#setup ?? setup)) this.#host.close();
    this.#setup = setup;
    return this.#host.perform(request, seed, job, listener);
  }
}

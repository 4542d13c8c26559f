// Runs the learner's code in another process, and ends that process if the code hangs.
import { type ChildProcess, fork } from "node:child_process";
import type { Attack } from "../../challenges/puzzles/attacks.ts";
import {
  checkPackageFolder,
  ownTestsOf,
  packageFile,
  testFileOf,
  viteFolder,
} from "../files/paths.ts";
import { type Grade, gradeResults, loadImplementations } from "../grade.ts";
import type { Finished, HostEvent, Job, Request } from "../protocol.ts";
import type { Explanation, Verdict } from "../verdict.ts";
import { forGrading } from "../vitest/plugin.ts";
import { RunLog } from "./run-log.ts";

/** The longest that one call into the learner's code may take. */
const CALL_SECONDS = 8;
/** The longest that a whole run may take. */
const RUN_SECONDS = 60;
/** How often partial findings are shown. Most explanations finish sooner than this. */
const PROGRESS_MS = 1000;
/** The host gets its own process group, so that killing it also kills any processes it started. */
const HAS_PROCESS_GROUPS = process.platform !== "win32";

const STOP_CAUSES = {
  slowCall: `Your code was stopped because one call took more than ${CALL_SECONDS} seconds.`,
  slowRun: `Your code was stopped because the run took more than ${RUN_SECONDS} seconds.`,
  flood:
    "Your code was stopped because it printed far too much. Look for a console.log inside a loop.",
  "out-of-memory":
    "Your code was stopped because it used more than 1 GB of memory. Look for an array or a string that never stops growing.",
  crash:
    "Your code crashed the test process. Look for something that never stops growing, or a call that ends the process.",
  interrupted: "The run was interrupted.",
};

type ToExplain = Pick<Verdict, "id" | "seed" | "testFile" | "failure" | "stopped">;

/** Runs one job at a time. Every job returns a result, whatever the learner's code does. */
export class Runner {
  readonly #root: string;
  readonly #preloadsCoach: boolean;
  #host: ChildProcess | undefined;
  #run: { onEvent(event: HostEvent): void; stop(cause: string): void } | undefined;
  #runCount = 0;

  /** Throws if vitest cannot work where the workbook or the package is. */
  constructor(root: string, { preloadsCoach = false } = {}) {
    this.#preloadsCoach = preloadsCoach;
    this.#root = viteFolder(root);
    checkPackageFolder();
  }

  /** The workbook's test file for a challenge, or the one that the learner writes. */
  testFile(id: string, whose: "workbook" | "own" = "workbook"): string {
    return whose === "own" ? ownTestsOf(this.#root, id) : testFileOf(id);
  }

  /** Preloads a worker for this test file, so that the next job on the file starts sooner. */
  prepare(testFile: string): void {
    this.#send({ files: [testFile] });
  }

  async test(id: string, seed: number, testFile: string = testFileOf(id)): Promise<Verdict> {
    const log = new RunLog({ id, seed, testFile });
    const end = await this.#perform([testFile], seed, { type: "test" }, (event) => log.add(event));
    return typeof end === "string" ? log.stopped(end) : log.finished(end);
  }

  /**
   * Asks the coach about a verdict for which `canBeExplained` is true. If that takes a while,
   * `onProgress` is given what has been found so far.
   */
  async explain(
    { id, seed, testFile, failure, stopped }: ToExplain,
    onProgress?: (soFar: Explanation) => void,
  ): Promise<Explanation> {
    const job: Job = {
      type: "explain",
      id,
      test: (stopped ?? failure)?.test,
      wasStopped: !!stopped,
    };
    // If the kata hung outside any test, it hangs while loading. The learner's test file would
    // import it and hang again, so use the workbook's.
    const file = stopped && !stopped.test ? testFileOf(id) : testFile;
    let found: Explanation = { notes: [], diagnoses: [], pointers: [] };
    const progress = setInterval(() => onProgress?.({ ...found, isPartial: true }), PROGRESS_MS);
    const end = await this.#perform([file], seed, job, (event) => {
      if (event.type === "explained") found = event.explanation;
    });
    clearInterval(progress);
    if (typeof end !== "string") return found;
    const note = "The coach had to stop before it had finished looking.";
    return { ...found, notes: [...found.notes, note] };
  }

  /** Runs the learner's functions on the official puzzle, if available, or on a practice puzzle. */
  async attack(id: string, seed: number, practice = false): Promise<Attack & { output: string }> {
    let attack: Attack = { input: "", figures: [], isRight: false };
    let output = "";
    const job: Job = { type: "attack", id, practice };
    const end = await this.#perform([testFileOf(id)], seed, job, (event) => {
      if (event.type === "attacked") attack = event.attack;
      if (event.type === "output") output += event.text;
    });
    const thrown = typeof end === "string" ? end : end.results[0]?.tests[0]?.error;
    return { ...attack, error: attack.error ?? thrown, output };
  }

  /** Runs the learner's own tests on correct solutions and on known bugs. */
  async grade(id: string): Promise<Grade> {
    const implementations = await loadImplementations(id);
    const testFile = ownTestsOf(this.#root, id);
    const files = implementations.map((_, index) => forGrading(testFile, id, index));
    // The seed is fixed, so that the same tests always earn the same grade.
    const log = new RunLog({ id, seed: 0, testFile });
    const end = await this.#perform(files, 0, { type: "test" }, (event) => log.add(event));
    const { results, fingerprints } =
      typeof end === "string"
        ? { results: [{ tests: [], error: log.describeStop(end) }], fingerprints: {} }
        : end;
    return { id, files: fingerprints, ...gradeResults(implementations, results) };
  }

  /** Ends the job in progress, if any, and the host process. The runner can be used again. */
  close(): void {
    this.#run?.stop(STOP_CAUSES.interrupted);
    this.#killHost();
  }

  /** Resolves with the results, or with the reason why the run was stopped. */
  #perform(
    files: string[],
    seed: number,
    job: Job,
    listener: (event: HostEvent) => void,
  ): Promise<Finished | string> {
    const run = ++this.#runCount;
    return new Promise((resolve) => {
      const overall = setTimeout(() => stop(STOP_CAUSES.slowRun), RUN_SECONDS * 1000);
      let watchdog: NodeJS.Timeout | undefined;
      const finish = (end: Finished | string): void => {
        clearTimeout(overall);
        clearTimeout(watchdog);
        this.#run = undefined;
        resolve(end);
      };
      const stop = (cause: string): void => {
        this.#killHost();
        finish(cause);
      };
      const onEvent = (event: HostEvent): void => {
        if (event.run !== undefined && event.run !== run) return;
        listener(event);
        if (event.type === "finished") finish(event);
        else if (event.type === "flood" || event.type === "out-of-memory")
          stop(STOP_CAUSES[event.type]);
        else if (event.type === "broken") stop(`The tests could not be run: ${event.reason}`);
        else if (event.type !== "output") {
          clearTimeout(watchdog);
          watchdog = setTimeout(() => stop(STOP_CAUSES.slowCall), CALL_SECONDS * 1000);
        }
      };
      this.#run = { onEvent, stop };
      this.#send({ files, order: { type: "order", run, seed, job } });
    });
  }

  #send(request: Request): void {
    this.#host ??= this.#startHost();
    // A failed send means that the host has died, which its "exit" event reports.
    this.#host.send(request, () => {});
  }

  #startHost(): ChildProcess {
    const host = fork(
      packageFile("dist/harness/runner/host.js"),
      [this.#root, String(this.#preloadsCoach)],
      {
        stdio: ["ignore", "ignore", "ignore", "ipc"],
        serialization: "advanced",
        detached: HAS_PROCESS_GROUPS,
        execArgv: [],
        env: { ...process.env, NO_COLOR: "1" },
      },
    );
    host.on("message", (event: HostEvent) => {
      if (this.#run) this.#run.onEvent(event);
      else if (event.type === "out-of-memory" || event.type === "broken") this.#killHost();
    });
    host.on("exit", () => {
      this.#run?.stop(STOP_CAUSES.crash);
      this.#killHost();
    });
    return host;
  }

  #killHost(): void {
    this.#host?.removeAllListeners("message").removeAllListeners("exit");
    if (this.#host?.pid) killWithChildren(this.#host.pid);
    this.#host = undefined;
  }
}

export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}

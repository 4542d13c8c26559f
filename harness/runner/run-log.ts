import { findHiddenSources } from "../files/workbook-folder.ts";
import type { GradingRun } from "../grade.ts";
import type { FileResult, HostEvent } from "../protocol.ts";
import { makeVerdict, type TestResult, type Verdict } from "../verdict.ts";
import type { Ending } from "./host-process.ts";
import { LoadedFiles } from "./loaded-files.ts";

const LOADING = "";
const NOT_RUN = "The test did not run, because the run was stopped before it.";
const WHOLE_RUN = "the tests run to their end";

type Subject = Pick<Verdict, "id" | "seed" | "testFile">;

/** What a run has reported so far, which is enough for a verdict even if it never finishes. */
export class RunLog {
  readonly files: LoadedFiles = new LoadedFiles();
  /** During grading, whether a test used the code that replaces the kata. */
  hasReachedSubstitute = false;
  readonly #root: string;
  readonly #subject: Subject;
  readonly #outputByTest = new Map<string, string>();
  readonly #results: { result: TestResult; calls?: string }[] = [];
  #names: string[] = [];
  #current = LOADING;
  #runningCall: string | undefined;
  #ending: Ending = { tests: [] };

  constructor(root: string, subject: Subject) {
    this.#root = root;
    this.#subject = subject;
  }

  add(event: HostEvent): void {
    this.files.add(event);
    if (event.type === "collected") this.#names = event.tests;
    else if (event.type === "reached") this.hasReachedSubstitute = true;
    else if (event.type === "calling") this.#runningCall = event.calls;
    else if (event.type === "result") this.#results.push(event);
    else if (event.type === "test") {
      this.#current = event.name;
      this.#runningCall = undefined;
    } else if (event.type === "output") {
      const earlier = event.isRestart ? "" : (this.#outputByTest.get(this.#current) ?? "");
      this.#outputByTest.set(this.#current, earlier + event.text);
    }
  }

  end(ending: Ending): void {
    this.#ending = ending;
  }

  verdict(): Verdict {
    const ending = this.#ending;
    const findings = typeof ending === "string" ? this.#stopped(ending) : finished(ending);
    const files = this.files.fingerprints(this.#root);
    const verdict = makeVerdict({ ...this.#subject, ...findings, files });
    const failure = verdict.failure && {
      ...verdict.failure,
      calls: this.#callsOf(verdict.failure),
    };
    const output = this.#output(verdict.stopped?.test ?? failure?.test);
    const warnings = findHiddenSources(this.#root, Object.keys(files));
    return { ...verdict, failure, output, warnings };
  }

  gradingRun(): GradingRun {
    const { hasReachedSubstitute } = this;
    if (typeof this.#ending !== "string") return { ...this.#ending, hasReachedSubstitute };
    const error = this.#stopped(this.#ending).stopped!.reason;
    return { tests: [], error, hasReachedSubstitute, wasStopped: true };
  }

  /** Tests that did not run count as failed, so that the total number of tests stays right. */
  #stopped(cause: string): Pick<Verdict, "tests" | "stopped"> {
    const unfinished = this.#names
      .slice(this.#results.length)
      .map((name, i) => ({ name, error: i === 0 || this.#current === LOADING ? cause : NOT_RUN }));
    const tests = [...this.#results.map(({ result }) => result), ...unfinished];
    if (unfinished.length === 0) tests.push({ name: WHOLE_RUN, error: cause });
    const test = this.#current || undefined;
    const where = test ? `in the test "${test}"` : "while your file was loading";
    const reason = `${cause} This happened ${where}.`;
    return { tests, stopped: { reason, test, calls: this.#runningCall } };
  }

  #callsOf({ test, row = 0 }: { test: string; row?: number }): string | undefined {
    return this.#results.filter(({ result }) => result.name === test)[row]?.calls;
  }

  /** What the file printed as it loaded, and then what the shown test printed, or else any test. */
  #output(shownTest?: string): string {
    const byTest = new Map(this.#outputByTest);
    const onLoading = byTest.get(LOADING) ?? "";
    byTest.delete(LOADING);
    const ofTest =
      shownTest === undefined ? [...byTest.values()].find(Boolean) : byTest.get(shownTest);
    return onLoading + (ofTest ?? "");
  }
}

/** An error outside the tests counts as one more failed test. */
function finished({ tests, error, strayError, isSolved }: FileResult): FileResult {
  const problem = error ?? (strayError && `An error was thrown outside any test: ${strayError}`);
  if (!problem) return { tests, isSolved };
  const name = error ? "the file loads" : WHOLE_RUN;
  return { tests: [...tests, { name, error: problem, failure: { problem } }], isSolved };
}

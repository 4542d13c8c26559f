import type { Finished, HostEvent } from "../protocol.ts";
import { makeVerdict, type TestResult, type Verdict } from "../verdict.ts";

const LOADING = "";
const NOT_RUN = "The test did not run, because the run was stopped before it.";

type Subject = Pick<Verdict, "id" | "seed" | "testFile">;

/** What a run has reported so far, which is enough for a verdict even if it never finishes. */
export class RunLog {
  readonly #subject: Subject;
  readonly #outputByTest = new Map<string, string>();
  readonly #results: TestResult[] = [];
  #names: string[] = [];
  #current = LOADING;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  add(event: HostEvent): void {
    if (event.type === "collected") this.#names = event.tests;
    else if (event.type === "loading") this.#current = LOADING;
    else if (event.type === "test") this.#current = event.name;
    else if (event.type === "result") this.#results.push(event.result);
    else if (event.type === "output") {
      const earlier = event.isRestart ? "" : (this.#outputByTest.get(this.#current) ?? "");
      this.#outputByTest.set(this.#current, earlier + event.text);
    }
  }

  finished({ results, strayError, fingerprints }: Finished): Verdict {
    const { tests, error } = results[0]!;
    const problem = error ?? (strayError && `An error was thrown outside any test: ${strayError}`);
    const name = error ? "the file loads" : "the tests run to their end";
    const extra = problem ? [{ name, error: problem, failure: { problem } }] : [];
    return this.#verdict({ tests: [...tests, ...extra], files: fingerprints });
  }

  /** Tests that did not run count as failed, so that the total number of tests stays right. */
  stopped(cause: string): Verdict {
    const unfinished = this.#names
      .slice(this.#results.length)
      .map((name, i) => ({ name, error: i === 0 || this.#current === LOADING ? cause : NOT_RUN }));
    const tests = [...this.#results, ...unfinished];
    if (unfinished.length === 0) tests.push({ name: "the tests run to their end", error: cause });
    const stopped = { reason: this.describeStop(cause), test: this.#current || undefined };
    return this.#verdict({ tests, stopped, files: {} });
  }

  describeStop(cause: string): string {
    const where = this.#current ? `in the test "${this.#current}"` : "while your file was loading";
    return `${cause} This happened ${where}.`;
  }

  /** The output is what the file printed as it loaded, and then what one test printed. */
  #verdict(findings: Pick<Verdict, "tests" | "stopped" | "files">): Verdict {
    const verdict = makeVerdict({ ...this.#subject, ...findings });
    const byTest = new Map(this.#outputByTest);
    const onLoading = byTest.get(LOADING) ?? "";
    byTest.delete(LOADING);
    const shown = verdict.stopped?.test ?? verdict.failure?.test ?? LOADING;
    const output = byTest.get(shown) || [...byTest.values()].find(Boolean) || "";
    return { ...verdict, output: onLoading + output };
  }
}

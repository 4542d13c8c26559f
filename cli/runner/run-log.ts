import type { HostEvent } from "./messages.ts";
import type { Findings, TestOutcome, Verdict } from "./verdict.ts";

const LOADING = { id: "", name: "the file loads" };

/** What a run has reported so far: enough for a verdict even if it never finishes. */
export class RunLog {
  readonly #id: string;
  readonly #seed: number;
  readonly #outcomes: TestOutcome[] = [];
  readonly #outputByTest = new Map<string, string>();
  #current: { id: string; name: string } = LOADING;

  constructor(id: string, seed: number) {
    this.#id = id;
    this.#seed = seed;
  }

  add(event: HostEvent): void {
    const { id, name } = this.#current;
    if (event.type === "test") {
      this.#current = event;
      this.#outputByTest.delete(event.id);
    } else if (event.type === "output") {
      this.#outputByTest.set(id, (this.#outputByTest.get(id) ?? "") + event.text);
    } else if (event.type === "result") {
      this.#outcomes.push({ name, error: event.passed ? undefined : "The test failed." });
    }
  }

  finished({ failedTestId, ...findings }: Findings): Verdict {
    const failed = findings.tests.filter(({ error }) => error !== undefined).length;
    return {
      ...findings,
      id: this.#id,
      seed: this.#seed,
      status: failed === 0 ? "passed" : "failed",
      passed: findings.tests.length - failed,
      failed,
      output: this.#output(failedTestId),
    };
  }

  stopped(reason: string): Verdict {
    const { id, name } = this.#current;
    const tests = [...this.#outcomes, { name, error: reason }];
    const findings = { tests, failedTestId: id, diagnoses: [], unwritten: [], files: {} };
    return {
      ...this.finished(findings),
      stopped: `${reason} It was stopped in the test "${name}".`,
    };
  }

  /** What the file printed as it loaded, then the failing test's output, or else the first test's. */
  #output(failedTestId = LOADING.id): string {
    const byTest = new Map(this.#outputByTest);
    const onLoading = byTest.get(LOADING.id) ?? "";
    byTest.delete(LOADING.id);
    return onLoading + (byTest.get(failedTestId) ?? [...byTest.values()][0] ?? "");
  }
}

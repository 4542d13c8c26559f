import { Runner } from "../../../harness/runner/runner.ts";
import { canBeExplained, type Explanation, type Verdict } from "../../../harness/verdict.ts";

/** Finds pointers in a process of its own, so that the next verdict never waits for them. */
export class Explainer {
  readonly runner: Runner;
  #current: Verdict | undefined;

  constructor(root: string) {
    this.runner = new Runner(root);
  }

  /** Calls back with the explained verdict, unless it is cancelled first. */
  async explain(verdict: Verdict, onExplained: (explanation: Explanation) => void): Promise<void> {
    if (canBeExplained(verdict)) {
      this.#current = verdict;
      const explained = await this.runner.explain(verdict);
      if (this.#current !== verdict) return;
      this.#current = undefined;
      onExplained(explained);
    }
    if (verdict.status === "failed") this.runner.prepare(verdict.testFile);
  }

  cancel(): void {
    if (this.#current) this.runner.close();
    this.#current = undefined;
  }
}

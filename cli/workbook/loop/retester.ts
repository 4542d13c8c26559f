import type { Grade } from "../../../harness/grade.ts";
import type { Runner } from "../../../harness/runner/runner.ts";
import type { Verdict } from "../../../harness/verdict.ts";

/** How long an outdated run may go on. Killing it costs a cold start, so waiting is often quicker. */
const PATIENCE_MS = 1000;

export interface Request {
  id: string;
  seed: number;
  testFirst: boolean;
}

export interface Listener {
  onGrade(grade: Grade): void;
  onVerdict(verdict: Verdict): void;
}

/** Runs one test at a time, and reports only on the latest request. */
export class Retester {
  readonly #runner: Runner;
  readonly #listener: Listener;
  #next: Request | undefined;
  #isRunning = false;
  #patience: NodeJS.Timeout | undefined;

  constructor(runner: Runner, listener: Listener) {
    this.#runner = runner;
    this.#listener = listener;
  }

  request(request: Request): void {
    this.#next = request;
    if (this.#isRunning) this.#patience ??= setTimeout(() => this.#runner.close(), PATIENCE_MS);
    else void this.#work();
  }

  async #work(): Promise<void> {
    this.#isRunning = true;
    while (this.#next) {
      const request = this.#next;
      this.#next = undefined;
      await this.#serve(request);
      clearTimeout(this.#patience);
      this.#patience = undefined;
    }
    this.#isRunning = false;
  }

  async #serve({ id, seed, testFirst }: Request): Promise<void> {
    const testFile = this.#runner.testFile(id, testFirst ? "own" : "workbook");
    const verdict = await this.#runner.test(id, seed, testFile);
    if (this.#next) return;
    this.#listener.onVerdict(verdict);
    if (testFirst) {
      const accepted = verdict.status === "passed" && (await this.#runner.test(id, seed));
      if (this.#next) return;
      if (accepted) this.#listener.onVerdict(accepted);
      const grade = await this.#runner.grade(id);
      if (this.#next) return;
      this.#listener.onGrade(grade);
    }
    this.#runner.prepare(testFile);
  }
}

// The vitest inside the host process. Its next run is already loaded when the learner saves.
import { isAbsolute } from "node:path";
import { BroadcastChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Plugin } from "vitest/config";
import { createVitest, type TestRunResult, type Vitest } from "vitest/node";
import { fingerprint, isLearnersFile, readSource } from "../files/fingerprint.ts";
import {
  CHANNEL,
  COACH_FLAGS,
  type Finished,
  type HostEvent,
  type Order,
  REPORT_EVALUATED,
  type Request,
  type WorkerEvent,
} from "../protocol.ts";
import { workbookPlugin } from "../vitest/plugin.ts";
import { describeCauses, readResults } from "../vitest/results.ts";

export class HostedVitest {
  readonly #root: string;
  readonly #vitest: Promise<Vitest>;
  readonly #channel = new BroadcastChannel(CHANNEL);
  readonly #onEvent: (event: HostEvent) => void;
  /** The learner's modules that vite has compiled since the last order, with their fingerprints. */
  readonly #compiled = new Map<string, string>();
  #unhandledErrors: Partial<Error>[] = [];
  #waiting: (Request & { result: Promise<TestRunResult> }) | undefined;
  #order: Order | undefined;
  #isGrading = false;
  #onReady = (): void => {};

  constructor(root: string, onEvent: (event: HostEvent) => void) {
    this.#root = root;
    this.#onEvent = onEvent;
    this.#channel.onmessage = (message) => this.#receive((message as { data: WorkerEvent }).data);
    const settings = { root, seed: 0, subject: "kata" } as const;
    this.#vitest = createVitest(
      "test",
      // Use threads, because they die with this process even if they are stuck in a loop.
      { config: false, root, watch: false, pool: "threads", cache: false, reporters: [{}] },
      {
        plugins: [...this.#fingerprinters(), workbookPlugin(settings, () => this.#isGrading)],
        server: { watch: null, ws: false },
        test: {
          maxWorkers: 1,
          allowOnly: true,
          disableConsoleIntercept: true,
          // The runner has limits of its own, which leave out the time that a laptop sleeps.
          testTimeout: 0,
          hookTimeout: 0,
          execArgv: COACH_FLAGS,
          onUnhandledError: (error) => {
            // Otherwise vitest would report one run's error again after every later run.
            this.#unhandledErrors.push(error);
            return false;
          },
        },
      },
    );
  }

  /** Starts a worker for a test file. The worker pauses before loading the learner's code. */
  async prepare({ file, purpose }: Request): Promise<void> {
    if (this.#waiting?.file === file && this.#waiting.purpose === purpose) return;
    if (this.#waiting) await this.#release({ type: "order", run: 0, seed: 0 });
    const vitest = await this.#vitest;
    this.#unhandledErrors = [];
    this.#isGrading = purpose === "grade";
    vitest.provide("workbook", { ...vitest.getProvidedContext().workbook, purpose });
    // During grading, a new snapshot would record a solution's output.
    vitest.config.snapshotOptions.updateSnapshot = this.#isGrading ? "none" : "new";
    const ready = new Promise<void>((resolve) => {
      this.#onReady = resolve;
    });
    const specification = vitest.getRootProject().createSpecification(file);
    this.#waiting = { file, purpose, result: vitest.runTestSpecifications([specification]) };
    await Promise.race([ready, this.#waiting.result]);
  }

  /** Runs a test file on the learner's files as they are now. */
  async run(request: Request, order: Order): Promise<Finished> {
    await this.prepare(request);
    const vitest = await this.#vitest;
    for (const path of this.#compiled.keys()) vitest.invalidateFile(path);
    this.#compiled.clear();
    const { testModules } = await this.#release(order);
    const module = testModules.find(({ moduleId }) => moduleId === request.file);
    const result = module ? await readResults(this.#root, module) : { tests: [] };
    const [stray] = this.#unhandledErrors;
    const strayError = result.strayError ?? (stray && describeCauses(stray));
    return { type: "finished", result: { ...result, strayError } };
  }

  async #release(order: Order): Promise<TestRunResult> {
    const running = this.#waiting!.result;
    this.#waiting = undefined;
    this.#order = order;
    this.#onReady = () => this.#channel.postMessage(order);
    this.#onReady();
    const result = await running;
    // Drain the channel, because vitest's results can arrive before the worker's last events.
    for (;;) {
      const queued = receiveMessageOnPort(this.#channel as never);
      if (!queued) return result;
      this.#receive(queued.message);
    }
  }

  #receive(event: WorkerEvent): void {
    if (event.type === "ready") this.#onReady();
    else this.#onEvent(event);
  }

  /** Each of the learner's modules gets a last line that reports the source it was made from. */
  #fingerprinters(): Plugin[] {
    const pathOf = (id: string): string => id.replace(/\?.*/, "");
    const beforeCompiling = (code: string, id: string): void => {
      const path = pathOf(id);
      if (!isAbsolute(path) || !isLearnersFile(this.#root, path)) return;
      // With a query such as `?raw`, the code is not the file's own text.
      const hash = fingerprint(path === id ? code : readSource(path).text);
      this.#compiled.set(path, hash);
      this.#onEvent({ type: "compiled", path, fingerprint: hash, run: this.#order?.run });
    };
    const afterCompiling = (code: string, id: string): { code: string; map: null } | undefined => {
      const hash = this.#compiled.get(pathOf(id));
      if (!hash) return undefined;
      const report = `globalThis.${REPORT_EVALUATED}(${JSON.stringify(pathOf(id))}, "${hash}");`;
      return { code: `${code}\n;${report}\n`, map: null };
    };
    return [
      { name: "pals:take-fingerprint", enforce: "pre", transform: beforeCompiling },
      { name: "pals:report-fingerprint", enforce: "post", transform: afterCompiling },
    ];
  }
}

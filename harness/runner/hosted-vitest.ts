// The vitest inside the host process. Its next run is already loaded when the learner saves.
import { isAbsolute } from "node:path";
import { BroadcastChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Plugin } from "vitest/config";
import { createVitest, type TestRunResult, type Vitest } from "vitest/node";
import { fingerprint, isLearnersFile } from "../files/fingerprint.ts";
import { fromRoot } from "../files/paths.ts";
import { CHANNEL, type Finished, type Order, type WorkerEvent } from "../protocol.ts";
import { withoutQuery, workbookPlugin } from "../vitest/plugin.ts";
import { readResults } from "../vitest/results.ts";

export class HostedVitest {
  readonly #root: string;
  readonly #vitest: Promise<Vitest>;
  readonly #channel = new BroadcastChannel(CHANNEL);
  readonly #onEvent: (event: WorkerEvent) => void;
  /** The learner's files in the last run, each with the hash of the text that was loaded. */
  readonly #loaded = new Map<string, string>();
  #unhandledErrors: Partial<Error>[] = [];
  #waiting: { files: string[]; result: Promise<TestRunResult> } | undefined;
  #onReady = (): void => {};

  constructor(root: string, preloadsCoach: boolean, onEvent: (event: WorkerEvent) => void) {
    this.#root = root;
    this.#onEvent = onEvent;
    this.#channel.onmessage = (message) => this.#receive((message as { data: WorkerEvent }).data);
    this.#vitest = createVitest(
      "test",
      // Use threads, because they die with this process even if they are stuck in a loop.
      { config: false, root, watch: false, pool: "threads", cache: false, reporters: [{}] },
      {
        plugins: [
          this.#recorder(),
          workbookPlugin({ root, seed: 0, subject: "kata", isHosted: true, preloadsCoach }),
        ],
        server: { watch: null, ws: false },
        test: {
          // Reuse the worker: grading runs a file many times, and a restart outlasts the tests.
          isolate: false,
          maxWorkers: 1,
          restoreMocks: true,
          unstubGlobals: true,
          allowOnly: true,
          disableConsoleIntercept: true,
          // The coach loads its copies of the code with vm.SourceTextModule.
          execArgv: ["--experimental-vm-modules", "--no-warnings"],
          // Never write snapshots, because during grading they would record a solution's output.
          update: "none",
          resolveSnapshotPath: (file, extension) =>
            withoutQuery(file).replace(/[^/]*$/, `__snapshots__/$&${extension}`),
          onUnhandledError: (error) => {
            // Otherwise vitest would report one run's error again after every later run.
            this.#unhandledErrors.push(error);
            return false;
          },
        },
      },
    );
  }

  /** Starts a worker for these test files. The worker pauses before loading the learner's code. */
  async prepare(files: string[]): Promise<void> {
    if (this.#waiting?.files.join() === files.join()) return;
    if (this.#waiting) await this.#release({ type: "order", run: 0, seed: 0 });
    const vitest = await this.#vitest;
    const specifications = files.map((file) => vitest.getRootProject().createSpecification(file));
    const ready = new Promise<void>((resolve) => {
      this.#onReady = resolve;
    });
    this.#waiting = { files, result: vitest.runTestSpecifications(specifications) };
    await Promise.race([ready, this.#waiting.result]);
  }

  /** Runs the test files on the learner's files as they are now. */
  async run(files: string[], order: Order): Promise<Finished> {
    await this.prepare(files);
    const vitest = await this.#vitest;
    for (const path of this.#loaded.keys()) vitest.invalidateFile(path);
    this.#loaded.clear();
    this.#unhandledErrors = [];
    const { testModules } = await this.#release(order);
    const modules = files.map((file) => testModules.find(({ moduleId }) => moduleId === file)!);
    const results = await Promise.all(modules.map((module) => readResults(this.#root, module)));
    const hashes = [...this.#loaded].map(([path, hash]) => [fromRoot(this.#root, path), hash]);
    const strayError = this.#unhandledErrors[0] && String(this.#unhandledErrors[0].message);
    return { type: "finished", results, strayError, fingerprints: Object.fromEntries(hashes) };
  }

  async #release(order: Order): Promise<TestRunResult> {
    const running = this.#waiting!.result;
    this.#waiting = undefined;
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

  #recorder(): Plugin {
    return {
      name: "pals:record-learners-files",
      enforce: "pre",
      transform: (code, id) => {
        const path = withoutQuery(id);
        if (isAbsolute(path) && isLearnersFile(this.#root, path)) {
          this.#loaded.set(path, fingerprint(code));
        }
      },
    };
  }
}

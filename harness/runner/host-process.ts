// Keeps the host process warm, gives it one job at a time, and ends it if the learner's code hangs.
import { type ChildProcess, fork } from "node:child_process";
import { failedToStart, SetupError } from "../files/installation.ts";
import { packageFile } from "../files/paths.ts";
import type { FileResult, HostEvent, Job, Request } from "../protocol.ts";

/** The longest that one call into the learner's code may take. */
const CALL_SECONDS = 8;
/** The longest that a whole run may take. */
const RUN_SECONDS = 60;
/** Vitest starts in about two seconds, but a busy machine can take many times as long. */
const START_SECONDS = 120;
/**
 * Time is counted in ticks of a timer, and not read from a clock. No timer ticks while `pals` is
 * suspended or the computer sleeps, so that time is not held against the learner's code.
 */
const TICKS_PER_SECOND = 4;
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
};

/** The results of a run, or the reason why the learner's code was stopped. */
export type Ending = FileResult | string;

/** The job was ended by `close`, so it has no result. */
export class Interrupted extends Error {}

export class HostProcess {
  readonly #root: string;
  #child: ChildProcess | undefined;
  #run: { onEvent(event: HostEvent): void; onExit(): void; fail(error: Error): void } | undefined;
  #runCount = 0;

  constructor(root: string) {
    this.#root = root;
  }

  prepare(request: Request): void {
    this.#send(request);
  }

  /** Rejects with a SetupError if something other than the learner's code went wrong. */
  perform(
    request: Request,
    seed: number,
    job: Job,
    listener: (event: HostEvent) => void,
  ): Promise<Ending> {
    const run = ++this.#runCount;
    return new Promise((resolve, reject) => {
      let hasStarted = false;
      let runSeconds = 0;
      let silentSeconds = 0;
      const clock = setInterval(() => {
        runSeconds += 1 / TICKS_PER_SECOND;
        silentSeconds += 1 / TICKS_PER_SECOND;
        if (!hasStarted) {
          if (runSeconds > START_SECONDS) fail(failedToStart("it took too long."));
        } else if (silentSeconds > CALL_SECONDS) stop(STOP_CAUSES.slowCall);
        else if (runSeconds > RUN_SECONDS) stop(STOP_CAUSES.slowRun);
      }, 1000 / TICKS_PER_SECOND);

      const finish = (): void => {
        clearInterval(clock);
        this.#run = undefined;
      };
      const fail = (error: Error): void => {
        finish();
        this.#kill();
        reject(error);
      };
      const stop = (cause: string): void => {
        finish();
        this.#kill();
        if (hasStarted) resolve(cause);
        else reject(failedToStart("its process ended unexpectedly."));
      };
      const onEvent = (event: HostEvent): void => {
        if (event.run !== undefined && event.run !== run) return;
        listener(event);
        if (event.type !== "output") silentSeconds = 0;
        if (event.type === "loading") {
          hasStarted = true;
          runSeconds = 0;
        } else if (event.type === "flood" || event.type === "out-of-memory") {
          stop(STOP_CAUSES[event.type]);
        } else if (event.type === "broken") {
          const internal = new SetupError(`an internal error stopped the tests: ${event.reason}`);
          fail(hasStarted ? internal : failedToStart(event.reason));
        } else if (event.type === "finished" && !hasStarted) {
          fail(failedToStart(event.result.error ?? event.result.strayError ?? "it ran no file."));
        } else if (event.type === "finished") {
          finish();
          resolve(event.result);
        }
      };
      this.#run = { onEvent, onExit: () => stop(STOP_CAUSES.crash), fail };
      this.#send({ ...request, order: { type: "order", run, seed, job } });
    });
  }

  /** Ends the job in progress, if any, and the process. The next job starts a new process. */
  close(): void {
    this.#run?.fail(new Interrupted("The run was interrupted."));
    this.#kill();
  }

  #send(request: Request): void {
    this.#child ??= this.#start();
    // A failed send means that the host has died, which its "exit" event reports.
    this.#child.send(request, () => {});
  }

  #start(): ChildProcess {
    const child = fork(packageFile("dist/harness/runner/host.js"), [this.#root], {
      // A kata's relative paths must not depend on the folder that `pals` was started in.
      cwd: this.#root,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      detached: HAS_PROCESS_GROUPS,
      execArgv: [],
      env: { ...process.env, NO_COLOR: "1" },
    });
    child.on("message", (event: HostEvent) => {
      if (this.#run) this.#run.onEvent(event);
      else if (event.type === "out-of-memory" || event.type === "broken") this.#kill();
    });
    child.on("error", (error) => this.#run?.fail(failedToStart(error.message)));
    child.on("exit", () => {
      this.#run?.onExit();
      this.#kill();
    });
    return child;
  }

  #kill(): void {
    this.#child?.removeAllListeners("message").removeAllListeners("exit");
    if (this.#child?.pid) killWithChildren(this.#child.pid);
    this.#child = undefined;
  }
}

export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}

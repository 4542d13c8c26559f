// The messages between the runner, its host process, and the worker thread that runs a test file.
import type {} from "vitest";
import type { Attack } from "../challenges/puzzles/attacks.ts";
import type { Explanation, TestResult } from "./verdict.ts";

/** The name of the BroadcastChannel between the host and its worker. */
export const CHANNEL = "pals";

/** The global function through which a learner's module reports its fingerprint as it runs. */
export const REPORT_EVALUATED = "__palsEvaluated";

/** Node's flags for a worker that runs the coach, which loads copies with vm.SourceTextModule. */
export const COACH_FLAGS: string[] = ["--experimental-vm-modules", "--no-warnings"];

/** What a waiting worker gets ready for. */
export type Purpose = "test" | "grade" | "explain";

/** What the vitest plugin tells the setup file. */
export interface Settings {
  /** The folder that holds katas/ and official/. */
  root: string;
  seed: number;
  /** Which code the challenges' test files run. A learner's own tests always run the kata. */
  subject: "reference" | "kata";
  /** Whether a reporter will ask the coach, so that the first failing test need not. */
  reporterCoaches?: boolean;
  /** Absent under plain vitest. */
  purpose?: Purpose;
}

/** The code that replaces a kata during grading, as an index into `loadImplementations(id)`. */
export interface Substitute {
  id: string;
  index: number;
}

export type Job =
  | { type: "test"; substitute?: Substitute }
  | ExplainJob
  | { type: "attack"; id: string; practice: boolean };

/** Asks the coach why a test fails, or why it was stopped. */
export interface ExplainJob {
  type: "explain";
  id: string;
  test?: string;
  /** Whether the learner wrote the test. The coach then gets its `calls`, and never runs it. */
  isOwn: boolean;
  calls?: string;
  wasStopped: boolean;
}

/** Releases a worker that has loaded everything except the learner's files. */
export interface Order {
  type: "order";
  /** Every event of the run carries this number, so a late event is never given to the next run. */
  run: number;
  seed: number;
  /** Absent if the run is cancelled. */
  job?: Job;
}

/** The channel delivers these events even while the learner's code blocks the worker. */
export type WorkerEvent =
  | { type: "ready" }
  | { type: "loading" }
  | { type: "collected"; tests: string[] }
  | { type: "test"; name: string }
  | { type: "evaluated"; path: string; fingerprint: string }
  | { type: "read"; path: string }
  | { type: "reached" }
  | { type: "calling"; calls?: string }
  | { type: "result"; result: TestResult; calls?: string }
  | { type: "alive" }
  | { type: "output"; text: string; isRestart?: boolean }
  | { type: "flood" }
  | { type: "explained"; explanation: Explanation }
  | { type: "attacked"; attack: Attack };

/** Without an order, the host only gets ready to run the test file. */
export interface Request {
  file: string;
  purpose: Purpose;
  order?: Order;
}

export interface FileResult {
  /** In the file's order, including skipped tests. */
  tests: TestResult[];
  /** Why the file did not load. */
  error?: string;
  /** An error that was thrown outside any test, such as from a timer or an `afterAll` hook. */
  strayError?: string;
  /** Whether the attack solved the puzzle. It is tried only if a test failed. */
  isSolved?: boolean;
}

export interface Finished {
  type: "finished";
  result: FileResult;
}

export type HostEvent = { run?: number } & (
  | WorkerEvent
  | Finished
  | { type: "compiled"; path: string; fingerprint: string }
  | { type: "out-of-memory" }
  | { type: "broken"; reason: string }
);

declare module "vitest" {
  interface ProvidedContext {
    workbook: Settings;
  }
  interface TaskMeta extends Pick<TestResult, "called" | "failure" | "unwritten"> {
    isSolved?: boolean;
    /** For a reporter that asks the coach: the kata that a failing test called, and its calls. */
    challenge?: string;
    calls?: string;
  }
}

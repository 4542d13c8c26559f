// The messages between the runner, its host process, and the worker thread that runs a test file.
import type {} from "vitest";
import type { Attack } from "../challenges/puzzles/attacks.ts";
import type { Explanation, TestResult } from "./verdict.ts";

/** The name of the BroadcastChannel between the host and its worker. */
export const CHANNEL = "pals";

/** What the vitest plugin tells the setup file. */
export interface Settings {
  /** The folder that holds katas/ and official/. */
  root: string;
  seed: number;
  /** Which code the challenges' test files run. A learner's own tests always run the kata. */
  subject: "reference" | "kata";
  /** Whether `pals` started this vitest. */
  isHosted?: boolean;
  /** Whether a waiting worker should load the coach, which takes most of a second. */
  preloadsCoach?: boolean;
}

export type Job =
  | { type: "test" }
  /** Runs the tests on copies of the code, to explain why `test` fails or why it was stopped. */
  | { type: "explain"; id: string; test?: string; wasStopped: boolean }
  | { type: "attack"; id: string; practice: boolean };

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
  | { type: "result"; result: TestResult }
  | { type: "alive" }
  | { type: "output"; text: string; isRestart?: boolean }
  | { type: "flood" }
  | { type: "explained"; explanation: Explanation }
  | { type: "attacked"; attack: Attack };

/** Without an order, the host only gets ready to run the files. */
export interface Request {
  files: string[];
  order?: Order;
}

export interface FileResult {
  /** In the file's order, including skipped tests. */
  tests: TestResult[];
  /** Why the file did not load. */
  error?: string;
}

export interface Finished {
  type: "finished";
  results: FileResult[];
  /** An error that was thrown outside any test, such as from a timer. */
  strayError?: string;
  /** The SHA-256 of each of the learner's files as it was loaded, by its path from the root. */
  fingerprints: Record<string, string>;
}

export type HostEvent = { run?: number } & (
  | WorkerEvent
  | Finished
  | { type: "out-of-memory" }
  | { type: "broken"; reason: string }
);

declare module "vitest" {
  interface ProvidedContext {
    workbook: Settings;
  }
  interface TaskMeta extends Pick<TestResult, "called" | "failure" | "unwritten" | "uncovered"> {}
}

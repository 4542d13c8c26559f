// Runs the tests of the current file again, outside vitest's own schedule, on any implementation.
import { setMaxListeners } from "node:events";
import { inspect } from "node:util";
import fc from "fast-check";
import { type RunnerTask, type RunnerTestCase, TestRunner } from "vitest";
import { type FailingCall, type Outcome, outcomeOf } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { officialFile } from "../../challenges/puzzles/index.ts";
import { PUZZLE_FILES } from "../../challenges/puzzles/official.ts";
import {
  type Call,
  callLog,
  failingCall,
  implementations,
  resetCallLog,
  snapshot,
} from "../vitest/calls.ts";

export interface Test {
  /** The id of the challenge. */
  id: string;
  name: string;
  /** Whether the learner wrote it. */
  isOwn?: boolean;
  /** The promise rejects if the test fails. */
  run(): Promise<void>;
}

/** One run of one test on one implementation. */
export interface Trial {
  test: Test;
  name: string;
  passed: boolean;
  error?: unknown;
  /** The call that the test passed or failed on, and the name of its function. */
  call?: Call;
  called?: string;
  isUnwritten: boolean;
  /** Whether a failing property was allowed to shrink its counterexample. */
  shrinks?: boolean;
}

/** The tests in a group. Their names are relative to that group. */
export function testsIn(id: string, group: RunnerTask, isOwn = false): Test[] {
  const collect = (task: RunnerTask): RunnerTestCase[] =>
    task.type === "suite" ? task.tasks.flatMap(collect) : [task];
  const prefix = group.fullTestName ? `${group.fullTestName} > ` : "";
  return collect(group)
    .filter((task) => TestRunner.getTestFn(task) && !task.fails && !lacksItsFile(task))
    .map((task) => ({
      id,
      isOwn,
      name: task.fullTestName.slice(prefix.length),
      run: () => (isOwn ? runWithHooks(task) : runChallengeTest(task)),
    }));
}

/** Whether a test needs an official file that is missing. `test.runIf` does not work in trials. */
function lacksItsFile({ name }: RunnerTestCase): boolean {
  return PUZZLE_FILES.some((file) => name === `solves the official ${file}` && !officialFile(file));
}

async function runChallengeTest(task: RunnerTestCase): Promise<void> {
  // Vitest adds a listener each time that a test runs, and Node would warn about a leak.
  setMaxListeners(0, task.context.signal);
  await TestRunner.getTestFn(task)();
  if (callLog.crash) throw callLog.crash.outcome.threw!.error;
}

async function runWithHooks(task: RunnerTestCase): Promise<void> {
  const groups = [];
  for (let group = task.suite; group; group = group.suite) groups.unshift(group);
  for (const group of [task.file, ...groups]) {
    const { beforeAll, beforeEach } = TestRunner.getSuiteHooks(group);
    for (const hook of beforeAll) await hook(group);
    for (const hook of beforeEach) await hook(task.context, group);
  }
  await TestRunner.getTestFn(task)();
}

/** Shrinking is slow, so a property stops at its first counterexample unless `shrinks` is set. */
export async function runTrial(test: Test, exports: object, shrinks = false): Promise<Trial> {
  implementations.set(test.id, exports);
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: !shrinks });
  resetCallLog();
  const failure = await test.run().then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  const call = failingCall(test.id);
  const isUnwritten = callLog.stub !== undefined;
  const passed = !failure && !isUnwritten;
  return {
    test,
    name: test.name,
    passed,
    ...failure,
    call,
    called: call?.name,
    isUnwritten,
    shrinks,
  };
}

/** Whether two trials of a test both pass, or both fail on the same call with the same result. */
export function haveSameResult(a: Trial, b: Trial): boolean {
  if (a.passed || b.passed) return a.passed === b.passed;
  const result = ({ call, error }: Trial): string =>
    comparable([
      call && outcomeDigest(call.outcome),
      (error as { actual?: unknown } | undefined)?.actual,
    ]);
  return haveSameCall(a, b) && result(a) === result(b);
}

export function haveSameCall(a: Trial, b: Trial): boolean {
  const input = ({ call }: Trial): string =>
    comparable([call?.name, call?.args, earlierArgs(call)]);
  return input(a) === input(b);
}

/** For a method, the arguments of all the earlier calls on the same object. */
function earlierArgs(call?: Call): unknown[] {
  const calls: Call[] = [];
  for (let each = call?.previous; each; each = each.previous) calls.push(each);
  return calls.reverse().flatMap(({ args }) => args);
}

export function haveSameOutcome(a: Outcome, b: Outcome): boolean {
  return outcomeDigest(a) === outcomeDigest(b);
}

/** Errors are compared only as a crash or a deliberate throw, because their wording may differ. */
function outcomeDigest({ returned, threw }: Outcome): string {
  if (threw) return isCrash(threw.error) ? "crashed" : "threw";
  return comparable(returned);
}

/**
 * A value as text. A Buffer equals a Uint8Array, and other instances, such as streams, are equal.
 */
function comparable(value: unknown): string {
  if (value instanceof Uint8Array) return `<${Buffer.from(value).toString("hex")}>`;
  if (Array.isArray(value)) return `[${Array.from(value, comparable)}]`;
  if (value?.constructor === Object) return comparable(Object.entries(value).sort());
  return Object(value) === value ? "object" : inspect(value, { maxStringLength: null });
}

/** The call, with the outcome that the reference has for the same arguments. */
export function describeCall(call: Call, reference: object): FailingCall {
  const { name, args, isConstructor } = call;
  const correct = Reflect.get(reference, name);
  const run = (): unknown =>
    isConstructor ? new correct(...snapshot(args)) : correct(...snapshot(args));
  const expected = correct && outcomeOf(run);
  return { ...call, args: snapshot(args), earlierArgs: earlierArgs(call), expected };
}

// Vitest runs this before each test file, the workbook's or the learner's. It sets up the seed,
// byte comparison, the recording of the failing call, and the coach.
import fc from "fast-check";
import {
  afterEach,
  beforeAll,
  beforeEach,
  expect,
  inject,
  type RunnerTask,
  type RunnerTestCase,
  test,
} from "vitest";
import { listChallenges, loadSolution } from "../../challenges/catalog.ts";
import "../../challenges/puzzles/index.ts";
import { escapeControls } from "../../lib/bytes/escape.ts";
import "../../lib/index.ts";
import { readSource } from "../files/fingerprint.ts";
import { kataOf, testFileOf } from "../files/paths.ts";
import type { Job } from "../protocol.ts";
import type { Explanation } from "../verdict.ts";
import { comparison } from "./bytes.ts";
import { callLog, failingCall, implementations, resetCallLog, UsageError } from "./calls.ts";
import { describeFailure, describeThrown, failureText, findStub } from "./failures.ts";
import "./fast-check.ts";
import { awaitOrder, tellRunner } from "./link.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

/** Half of fast-check's default, which catches the same bugs and keeps the loop quick. */
const RUNS_PER_PROPERTY = 50;
const JEST_GLOBALS = ["describe", "it", "test", "expect", "beforeAll", "beforeEach", "afterEach"];

const { root, subject, isHosted, preloadsCoach, ...settings } = inject("workbook");
const testFile = expect.getState().testPath ?? "";
const challenge = listChallenges().find(({ id }) => testFileOf(id) === testFile);
const isOwnTest = testFile.startsWith(`${root}/katas/`);
/** The challenge that a learner's test file is named after. */
const idOfOwnTest = /([^/]*)\.test\.ts/.exec(testFile)?.[1];

comparison.isOn = challenge !== undefined || isOwnTest;
implementations.clear();
if (comparison.isOn) await setUp();

async function setUp(): Promise<void> {
  if (preloadsCoach) await import("../coach/explain.ts");
  const { seed, job } = isHosted
    ? await awaitOrder()
    : { seed: settings.seed, job: { type: "test" } as Job };
  if (!job) throw new Error("The run was cancelled.");
  Object.assign(process.env, { PALS_SEED: String(seed), PALS_ROOT: root });
  fc.configureGlobal(isOwnTest ? { seed } : { seed, numRuns: RUNS_PER_PROPERTY });
  if (isOwnTest) explainJestGlobals();
  if (isOwnTest || subject === "kata") forbidExit();
  tellRunner({ type: "loading" });

  if (job.type === "test") {
    addHooks(seed);
  } else if (job.type === "explain") {
    (await import("../coach/explain.ts")).explainInsteadOfTesting(root, job, isOwnTest);
  } else {
    // `only` keeps the tests of the file from running.
    test.only("attack", async () => {
      const { attackWithKata } = await import("./attack.ts");
      attackWithKata(root, job, seed, await loadKata(job.id));
    });
  }
}

function addHooks(seed: number): void {
  let loadError: Error | undefined;
  let explanation: Explanation | undefined;

  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  beforeAll(async ({}, file) => {
    tellRunner({ type: "collected", tests: namesOfTests(file) });
    if (!challenge) return;
    // Load the kata after the tests are collected, so that a broken kata cannot change their count.
    const load = subject === "kata" ? loadKata : loadSolution;
    try {
      implementations.set(challenge.id, await load(challenge.id));
    } catch (error) {
      loadError = error as Error;
    }
  });

  beforeEach(({ task }) => {
    if (loadError) {
      task.meta.failure = { problem: loadError.message };
      throw loadError;
    }
    resetCallLog();
    comparison.mismatch = undefined;
    tellRunner({ type: "test", name: task.fullTestName });
  });

  afterEach(async ({ task }) => {
    if (loadError) return;
    await annotate(task);
    const { called, failure, unwritten } = task.meta;
    const error = task.result?.errors?.[0];
    const result = { name: task.fullTestName, error: error?.message, called, failure, unwritten };
    tellRunner({ type: "result", result });
    const call = failingCall();
    if (!error || !call || unwritten || isHosted) return;
    error.message += `\nseed      ${seed}`;
    if (subject === "reference" && !isOwnTest) return;
    // Put the coach's text in the error, because editors do not show output printed after the run.
    const isFirst = explanation === undefined;
    explanation ??= await askCoach(failingCall(idOfOwnTest)!.id, seed, task.fullTestName);
    error.message += escapeControls(coachText(explanation, task.fullTestName, isFirst));
  });
}

/** Notes the failing call on the test, and rewrites the error that vitest will print. */
async function annotate({ meta, result }: RunnerTestCase): Promise<void> {
  if (!result || result.state === "skip") return;
  // `toThrow` accepts any error, but an unwritten function or a crash must not pass that test.
  const { stub, crash } = callLog;
  const crashFailsTest = crash && (challenge || crash.outcome.threw!.error instanceof UsageError);
  const swallowed =
    result.state === "pass" ? (stub ?? (crashFailsTest ? crash : undefined)) : undefined;
  if (swallowed) {
    const { name, message, stack } = swallowed.outcome.threw!.error as Error;
    Object.assign(result, { state: "fail", errors: [{ name, message, stack }] });
  }
  const call = swallowed ?? failingCall(challenge?.id ?? idOfOwnTest);
  const error = result.errors?.[0];
  meta.called = call?.name;
  if (!error) return;
  meta.failure = describeFailure(error, call, call && (await loadSolution(call.id)));
  if (stub) {
    meta.unwritten = findStub(root, stub);
    meta.failure.problem = `${meta.unwritten.name} in ${meta.unwritten.file} is not written yet.`;
  }
  const message = failureText(meta.failure);
  Object.assign(error, { message, expected: undefined, actual: undefined, diff: undefined });
}

function namesOfTests(task: RunnerTask): string[] {
  if (task.type === "suite") return task.tasks.flatMap(namesOfTests);
  return task.mode === "run" ? [task.fullTestName] : [];
}

async function loadKata(id: string): Promise<object> {
  const path = kataOf(root, id);
  // Use a fixed stack, so that vitest prints this error once instead of once for every test.
  const fail = (message: string, stack: string = message): never => {
    throw Object.assign(new UsageError(escapeControls(message)), { stack });
  };
  const { fault } = readSource(path);
  if (fault === "missing")
    fail(`katas/${id}.ts is missing. To get a fresh stub, run: npx pals init`);
  if (fault) fail(`katas/${id}.ts cannot be read. Check that it is a file, and its permissions.`);
  try {
    return await import(/* @vite-ignore */ path);
  } catch (thrown) {
    const error: Partial<Error> = Object(thrown);
    const syntaxError = await explainSyntaxError(root, path, error);
    if (syntaxError) fail(syntaxError);
    return fail(`Your file failed while loading. ${describeThrown(thrown)}`, error.stack);
  }
}

/** The coach runs hundreds of changed copies of the code, so it works in a process of its own. */
async function askCoach(id: string, seed: number, test: string): Promise<Explanation> {
  const { Runner } = await import("../runner/runner.ts");
  const runner = new Runner(root);
  try {
    return await runner.explain({ id, seed, testFile, failure: { test } });
  } finally {
    runner.close();
  }
}

function coachText(explanation: Explanation, test: string, isExplainedTest: boolean): string {
  const { notes, diagnoses, pointers } = explanation;
  const paragraphs = [
    ...(isExplainedTest ? notes.map((note) => `Coach: ${note}`) : []),
    ...diagnoses
      .filter((diagnosis) => diagnosis.test === test)
      .map(({ id, message }) => `Coach: ${id}\n${message}`),
    ...(isExplainedTest ? pointers : []).map(
      ({ file, line, message, excerpt }) =>
        `${message}\n  --> ${file}:${line}\n  ${excerpt[line]?.trim()}`,
    ),
  ];
  return paragraphs.map((paragraph) => `\n\n${paragraph}`).join("");
}

function forbidExit(): void {
  process.exit = () => {
    throw new UsageError("Your code called process.exit. To reject an input, throw an Error.");
  };
}

function explainJestGlobals(): void {
  for (const name of JEST_GLOBALS.filter((each) => !(each in globalThis))) {
    const fail = (): never => {
      throw new UsageError(
        `${name} is not a global in vitest. At the top of your test file, write: import { ${name} } from "vitest";`,
      );
    };
    Reflect.set(globalThis, name, Object.assign(fail, { each: fail, only: fail, skip: fail }));
  }
}

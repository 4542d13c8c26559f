// Vitest runs this before each test file, the workbook's or the learner's. It sets up the seed and
// the recording of each test, and puts the right code behind the proxies.
import { isMainThread } from "node:worker_threads";
import fc from "fast-check";
import {
  afterAll,
  afterEach,
  aroundEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  inject,
  type RunnerTask,
  test,
} from "vitest";
import { listChallenges, loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { escapeControls } from "../../lib/bytes/escape.ts";
import { readSource } from "../files/fingerprint.ts";
import { fromRoot, kataOf, testFileOf } from "../files/paths.ts";
import type { ExplainJob, Job, Substitute } from "../protocol.ts";
import { isPuzzleTest, titleOf } from "../verdict.ts";
import { addCoachText, annotate } from "./annotate.ts";
import { byteComparison } from "./assertions.ts";
import { implementations, latestCall, UsageError } from "./calls.ts";
import { describeThrown } from "./failures.ts";
import { awaitOrder, tellRunner } from "./link.ts";
import { packCalls } from "./packed-calls.ts";
import { type Call, currentRecording, outsideTests, Recording } from "./recording.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

/** Half of fast-check's default, which catches the same bugs and keeps the loop quick. */
const RUNS_PER_PROPERTY = 50;
/** How many calls of a learner's test are announced before they run, in case one never ends. */
const MAX_CALLS_ANNOUNCED = 100;
const JEST_GLOBALS = [
  "describe",
  "it",
  "test",
  "expect",
  "beforeAll",
  "beforeEach",
  "afterEach",
  "afterAll",
];

const { root, subject, purpose, ...settings } = inject("workbook");
const testFile = expect.getState().testPath ?? "";
const challenge = listChallenges().find(({ id }) => testFileOf(id) === testFile);
const isOwnTest = fromRoot(root, testFile).startsWith("katas/");

byteComparison.isOn = challenge !== undefined || isOwnTest;
implementations.clear();
outsideTests.start();
if (byteComparison.isOn) await setUp();

async function setUp(): Promise<void> {
  const { seed, job } = purpose
    ? await preload().then(awaitOrder)
    : { seed: settings.seed, job: { type: "test" } as Job };
  if (!job) throw new Error("The run was cancelled.");
  Object.assign(process.env, { PALS_SEED: String(seed), PALS_ROOT: root });
  fc.configureGlobal(isOwnTest ? { seed } : { seed, numRuns: RUNS_PER_PROPERTY });
  // A thread cannot change its folder, but the threads of `pals` already start in the root.
  if (isMainThread) process.chdir(root);
  if (isOwnTest) explainJestGlobals();
  if (isOwnTest || subject === "kata") forbidExit();
  if (job.type === "test" && job.substitute) await substitute(job.substitute);
  tellRunner({ type: "loading" });

  if (job.type === "test") {
    addHooks(seed);
  } else if (job.type === "explain") {
    await explainInsteadOfTesting(job);
  } else {
    // `only` keeps the tests of the file from running.
    test.only("attack", async () => {
      const { attackWithKata } = await import("./attack.ts");
      await attackWithKata(root, job, seed, await loadKata(job.id));
    });
  }
}

/** Loads what the job will need, while the worker still waits for its order. */
async function preload(): Promise<void> {
  if (purpose === "grade") return;
  await import("../../lib/index.ts");
  await import("./fast-check.ts");
  if (challenge) await loadSolution(challenge.id);
  if (challenge) await import("./attack.ts").then(() => loadCoach(challenge.id));
  if (purpose === "explain")
    await import("../coach/explain.ts").then(({ warmUp }) => warmUp(challenge!.id));
}

async function explainInsteadOfTesting(job: ExplainJob): Promise<void> {
  const { challengesSharingWith, explain, testsIn } = await import("../coach/explain.ts");
  const others = challengesSharingWith(root, job.id);
  for (const id of others) describe.skip(id, () => import(/* @vite-ignore */ testFileOf(id)));

  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  beforeAll(async ({}, file) => {
    const groups = file.tasks.filter(({ name }) => others.includes(name));
    const own = { ...file, tasks: file.tasks.filter((task) => !groups.includes(task)) };
    const tests = [...testsIn(job.id, own), ...groups.flatMap((each) => testsIn(each.name, each))];
    for await (const explanation of explain(root, job, tests)) {
      tellRunner({ type: "explained", explanation });
    }
    for (const task of file.tasks) task.mode = "skip";
  });
}

/** Puts a correct solution or a known bug behind the proxies, and reports when it is first used. */
async function substitute({ id, index }: Substitute): Promise<void> {
  const { loadImplementations } = await import("../grade.ts");
  const { exports } = (await loadImplementations(id))[index]!;
  const reporting = new Proxy(exports, {
    get(_, name) {
      tellRunner({ type: "reached" });
      implementations.set(id, exports);
      return Reflect.get(exports, name);
    },
  });
  implementations.set(id, reporting);
}

function addHooks(seed: number): void {
  let loadError: Error | undefined;
  const puzzleCalls: Call[] = [];

  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  beforeAll(async ({}, file) => {
    tellRunner({ type: "collected", tests: titlesIn(file) });
    if (!challenge) return;
    // Load the kata after the tests are collected, so that a broken kata cannot change their count.
    const load = subject === "kata" ? loadKata : loadSolution;
    try {
      implementations.set(challenge.id, await load(challenge.id));
    } catch (error) {
      loadError = error as Error;
    }
  });

  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  afterAll(async ({}, file) => {
    const kata = challenge && implementations.get(challenge.id);
    if (!kata || !hasFailed(file)) return;
    tellRunner({ type: "test", name: "solves the puzzle" });
    const { solvesPuzzle } = await import("./attack.ts");
    file.meta.isSolved = await solvesPuzzle(root, challenge.id, seed, kata, puzzleCalls);
  });

  if (isOwnTest) aroundEach((runTest) => new Recording().during(runTest));

  beforeEach(({ task }) => {
    if (loadError) {
      task.meta.failure = { problem: loadError.message };
      throw loadError;
    }
    if (!isOwnTest) new Recording().start();
    tellRunner({ type: "test", name: titleOf(task.fullTestName, isOwnTest) });
    if (isOwnTest && purpose === "test") announceCalls(currentRecording());
  });

  afterEach(async ({ task }) => {
    if (loadError) return;
    const recording = currentRecording();
    annotate(root, task, recording, isOwnTest);
    const name = titleOf(task.fullTestName, isOwnTest);
    const error = task.result?.errors?.[0];
    const { called, failure, unwritten } = task.meta;
    const calls = error && called && !unwritten ? packCalls(callsToExplain(recording)) : undefined;
    if (isPuzzleTest(name)) puzzleCalls.push(...recording.calls);
    const result = { name, error: error?.message, called, failure, unwritten };
    tellRunner({ type: "result", result, calls });
    if (!error || purpose) return;

    const ids = recording.calls.map(({ id }) => id);
    const id = ids.find((each) => testFile.endsWith(`/${each}.test.ts`)) ?? ids.at(-1)!;
    if (settings.reporterCoaches) Object.assign(task.meta, { challenge: id, calls });
    if (unwritten) return;
    if (called || recording.counterexample) error.message += `\nseed      ${seed}`;
    if (!called || settings.reporterCoaches || (subject === "reference" && !isOwnTest)) return;
    await addCoachText(error, root, { id, seed, testFile, failure: { test: name, calls } });
  });
}

/** The coach can run our tests itself, so it needs only the call that one of them failed on. */
function callsToExplain(recording: Recording): Call[] {
  return isOwnTest
    ? recording.calls
    : [recording.crash, latestCall(recording)].filter((call) => !!call);
}

function announceCalls(recording: Recording): void {
  let count = 0;
  recording.onCall = (call) => {
    count++;
    if (count <= MAX_CALLS_ANNOUNCED) tellRunner({ type: "calling", calls: packCalls([call]) });
    else if (count === MAX_CALLS_ANNOUNCED + 1) tellRunner({ type: "calling" });
  };
}

function hasFailed(task: RunnerTask): boolean {
  return task.type === "suite" ? task.tasks.some(hasFailed) : task.result?.state === "fail";
}

function titlesIn(task: RunnerTask): string[] {
  if (task.type === "suite") return task.tasks.flatMap(titlesIn);
  return task.mode === "run" ? [titleOf(task.fullTestName, isOwnTest)] : [];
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

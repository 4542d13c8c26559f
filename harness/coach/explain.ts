// The coach's entry point. It runs in the test worker, in place of the file's tests.
import { beforeAll, describe, type RunnerTestSuite } from "vitest";
import { loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { kataOf, testFileOf } from "../files/paths.ts";
import type { Job } from "../protocol.ts";
import { makeProxies } from "../vitest/calls.ts";
import { tellRunner } from "../vitest/link.ts";
import { type Findings, investigate } from "./investigation.ts";
import { endlessLoopRemark } from "./origin.ts";
import { onLine, type Remark, toPointer } from "./pointers.ts";
import { Blocked, NORMAL_LIMITS, type Run, Sandbox, SHORT_LIMITS } from "./sandbox.ts";
import { readSources } from "./sources.ts";
import { runTrial, type Test, testsIn } from "./trials.ts";

type ExplainJob = Extract<Job, { type: "explain" }>;

const WORKBOOK_TESTS = "the workbook's tests";
const MAX_HOT_SPOTS = 3;
/** For the test on the screen, which finished within the runner's limit and may need as long. */
const LONG_LIMITS = { ...NORMAL_LIMITS, cpuMs: 8000 };

/** Arranges for the coach to run when vitest has collected the tests of the current file. */
export function explainInsteadOfTesting(root: string, job: ExplainJob, isOwn: boolean): void {
  // Add the workbook's tests, because many wrong patches would pass a learner's few tests.
  if (isOwn) describe(WORKBOOK_TESTS, () => import(/* @vite-ignore */ testFileOf(job.id)));
  let hasStarted = false;
  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  beforeAll(async ({}, file) => {
    // Rerunning a learner's test reruns the file's hooks, including this hook.
    if (hasStarted) return;
    hasStarted = true;
    const { tasks } = withoutSkipped(file);
    const added = tasks.filter(({ name }) => isOwn && name === WORKBOOK_TESTS);
    const original = { ...file, tasks: tasks.filter((task) => !added.includes(task)) };
    const tests = [
      ...testsIn(job.id, original, isOwn),
      ...added.flatMap((each) => testsIn(job.id, each)),
    ];
    await explainAndReport(root, job, tests);
    for (const task of file.tasks) task.mode = "skip";
  });
}

function withoutSkipped(group: RunnerTestSuite): RunnerTestSuite {
  const tasks = group.tasks.filter(({ mode }) => mode === "run");
  return {
    ...group,
    tasks: tasks.map((task) => (task.type === "suite" ? withoutSkipped(task) : task)),
  };
}

async function explainAndReport(root: string, job: ExplainJob, tests: Test[]): Promise<void> {
  const findings: Findings = { notes: [], diagnoses: [], remarks: [] };
  const report = (): void => {
    const { remarks, ...rest } = findings;
    const pointers = remarks.map((remark) => toPointer(root, remark));
    tellRunner({ type: "explained", explanation: { ...rest, pointers } });
  };
  // Turn off stack traces, which would take most of the time of a failing trial.
  Error.stackTraceLimit = 0;
  try {
    await explain(kataOf(root, job.id), job, tests, findings, report);
  } catch (error) {
    const failure = `it could not run a copy of your code (${String(error).split("\n")[0]})`;
    const reason = error instanceof Blocked ? error.message : failure;
    findings.notes.push(`The coach could not look for the cause, because ${reason}.`);
  }
  report();
}

async function explain(
  kata: string,
  job: ExplainJob,
  tests: Test[],
  findings: Findings,
  report: () => void,
): Promise<void> {
  const { id } = job;
  const [reference, coach, proxies] = await Promise.all([
    loadSolution(id),
    loadCoach(id),
    makeProxies(id),
  ]);
  const shown = tests.find(({ name }) => name === job.test);
  if (shown?.isOwn && !job.wasStopped && (await isWrongTest(shown, reference))) {
    findings.notes.push(
      "This test is wrong: it also fails on a correct solution. Check what it expects against the comments in the stub.",
    );
    return;
  }

  const sandbox = new Sandbox(readSources(kata));
  const copy = await sandbox.load().catch((error) => {
    if (!sandbox.guard.cutShort) throw error;
    return {};
  });
  const stopped =
    job.wasStopped && shown && !sandbox.guard.cutShort ? await sandbox.run(shown, copy) : undefined;
  const { cutShort } = sandbox.guard;
  if (cutShort && !(stopped && cutShort.loop)) {
    if (!cutShort.loop)
      findings.notes.push(
        "No endless loop was found. Your code may be correct, but it repeats too much work. These counts are from its first few seconds.",
      );
    findings.remarks = cutShort.loop
      ? [endlessLoopRemark(cutShort.loop, cutShort.iterations)]
      : hotSpots(sandbox);
    return;
  }

  const runs = await runEveryTest(sandbox, tests, shown, stopped);
  const failure = runs.find(({ test }) => test === shown);
  if (failure?.error instanceof Blocked) throw failure.error;
  if (!failure || failure.passed) {
    throw new Blocked(
      job.wasStopped
        ? "the test finished in time on a second run"
        : "the test passed on a second run",
    );
  }
  if (!failure.call && !failure.cutShort)
    throw new Blocked("this test does not itself call a function from the stub");
  await investigate({ id, coach, reference, proxies, sandbox, runs, failure }, findings, report);
}

/** A test that fails on the reference asks for something that the stub does not. */
async function isWrongTest(test: Test, reference: object): Promise<boolean> {
  const { passed, call, error } = await runTrial(test, reference, true);
  // A snapshot failure does not count, because snapshots cannot be compared in a trial.
  return !passed && call !== undefined && !/snapshot/i.test(String(error));
}

/** Runs the tests in order on one copy, as vitest did, so shared state has the same effect. */
async function runEveryTest(
  sandbox: Sandbox,
  tests: Test[],
  shown?: Test,
  stopped?: Run,
): Promise<Run[]> {
  const copy = await sandbox.load();
  const runs: Run[] = [];
  let limits = stopped ? SHORT_LIMITS : NORMAL_LIMITS;
  for (const test of tests) {
    const run =
      test === shown
        ? (stopped ?? (await sandbox.run(test, copy, LONG_LIMITS, true)))
        : await sandbox.run(test, copy, limits);
    if (run.cutShort) limits = SHORT_LIMITS;
    // A test that was merely slow has neither passed nor failed.
    const isUndecided = run.cutShort && !run.cutShort.loop && test !== shown;
    if (!run.isUnwritten && !isUndecided) runs.push(run);
  }
  return runs;
}

/** The functions and loops that ran most often. */
function hotSpots({ guard }: Sandbox): Remark[] {
  return [...guard.counts()]
    .filter(([{ key }]) => key === "body")
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_HOT_SPOTS)
    .map(([{ parentPath }, count]) => {
      const what = parentPath!.isFunction() ? "function" : "loop";
      return onLine(
        parentPath!,
        (line) => `The ${what} on line ${line} ran ${count.toLocaleString("en")} times.`,
      );
    });
}

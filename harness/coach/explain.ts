// The coach's entry point. It runs in the test worker, in place of the file's tests.
import { beforeAll } from "vitest";
import { loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { kataOf } from "../files/paths.ts";
import type { ExplainJob } from "../protocol.ts";
import { lowestFunctionFirst } from "../verdict.ts";
import { makeProxies, showCall } from "../vitest/calls.ts";
import { tellRunner } from "../vitest/link.ts";
import { unpackCalls } from "../vitest/packed-calls.ts";
import { replay } from "./case.ts";
import { type Findings, investigate } from "./investigation.ts";
import { endlessLoopRemark } from "./origin.ts";
import { onLine, type Remark, toPointer } from "./pointers.ts";
import { Blocked, NORMAL_LIMITS, type Run, Sandbox, SHORT_LIMITS } from "./sandbox.ts";
import { readSources } from "./sources.ts";
import type { Test } from "./trials.ts";
import { testsIn } from "./workbook-tests.ts";

const MAX_HOT_SPOTS = 3;
/** For the test on the screen, which finished within the runner's limit and may need as long. */
const LONG_LIMITS = { ...NORMAL_LIMITS, cpuMs: 8000 };

/** Arranges for the coach to run when vitest has collected the workbook's tests. */
export function explainInsteadOfTesting(root: string, job: ExplainJob): void {
  // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
  beforeAll(async ({}, file) => {
    await explainAndReport(root, job, testsIn(job.id, file));
    for (const task of file.tasks) task.mode = "skip";
  });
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
  const calls = job.calls ? unpackCalls(job.calls).filter((call) => call.id === id) : [];
  if (job.isOwn && job.test) {
    tests.push({
      ...replay({ id, coach, reference, proxies }, calls),
      name: job.test,
      isOwn: true,
    });
  }
  const shown = tests.findLast(({ name }) => name === job.test);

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
  let failure = runs.find(({ test }) => test === shown);
  if (job.isOwn && failure?.passed) {
    // Some calls cannot be repeated, such as those that make streams.
    const failing = lowestFunctionFirst(id, runs).filter(({ passed, call }) => !passed && call);
    const names = calls.map(({ name }) => name);
    failure = failing.find(({ called }) => names.length === 0 || names.includes(called!));
    if (!failure) throw new Blocked("it found no wrong result among the calls of your test");
    const note = `The coach looked at another call that goes wrong: ${showCall(failure.call!)}`;
    findings.notes.push(note);
  }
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

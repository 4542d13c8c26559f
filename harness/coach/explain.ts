// The coach's entry point. It says nothing until a copy of the code has failed as the real run did.
import { loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { showTable } from "../../challenges/coaching/show.ts";
import { isLearnersFile } from "../files/fingerprint.ts";
import { kataOf, packageFile, realPath } from "../files/paths.ts";
import type { ExplainJob } from "../protocol.ts";
import type { Explanation } from "../verdict.ts";
import { makeProxies } from "../vitest/calls.ts";
import { digestOf, unpackCalls } from "../vitest/packed-calls.ts";
import { type Call, chainOf } from "../vitest/recording.ts";
import { CallTree } from "./call-tree.ts";
import { functionOf, replay, type Subject } from "./case.ts";
import { type Findings, investigate } from "./investigation.ts";
import { findKeptState } from "./kept-state.ts";
import { Blocked } from "./packages.ts";
import { candidatePatches } from "./patches.ts";
import { toPointer } from "./pointers.ts";
import { NORMAL_LIMITS, type Run, Sandbox } from "./sandbox.ts";
import { breaksAnother } from "./shared-files.ts";
import { lineOf, readSources } from "./sources.ts";
import { endlessLoopRemark, TracedCopy } from "./traced-copy.ts";
import { haveSameResult, type Test } from "./trials.ts";

export { challengesSharingWith } from "./shared-files.ts";
export { testsIn } from "./workbook-tests.ts";

const MAX_HOT_SPOTS = 3;
/** For the test on the screen, which finished within the runner's limit and may need as long. */
const LONG_LIMITS = { ...NORMAL_LIMITS, cpuMs: 8000 };

/** Runs the coach's tools once, because their first use takes several times as long. */
export async function warmUp(id: string): Promise<void> {
  const sources = readSources(packageFile("challenges", id, "solution.ts"));
  const { sandbox, tracer } = new TracedCopy(sources);
  await sandbox.load();
  candidatePatches(sources, tracer);
}

/**
 * Yields better explanations as it finds them. `tests` are the workbook's tests of the challenge,
 * and of those that share code with it.
 */
export async function* explain(
  root: string,
  job: ExplainJob,
  tests: Test[],
): AsyncGenerator<Explanation> {
  const { stackTraceLimit } = Error;
  // Stack traces would take most of the time of a failing trial.
  Error.stackTraceLimit = 0;
  try {
    for await (const { notes, diagnosis, remark } of findings(root, job, tests)) {
      const pointers = remark ? [toPointer(root, remark)] : [];
      yield { notes, diagnoses: diagnosis ? [diagnosis] : [], pointers };
    }
  } catch (error) {
    const failure = `it could not run a copy of your code (${String(error).split("\n")[0]})`;
    const reason = error instanceof Blocked ? error.message : failure;
    const note = `The coach could not look for the cause, because ${reason}.`;
    yield { notes: [note], diagnoses: [], pointers: [] };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

async function* findings(root: string, job: ExplainJob, all: Test[]): AsyncGenerator<Findings> {
  const { id, isOwn, wasStopped } = job;
  const tests = all.filter((test) => test.id === id);
  const others = all.filter((test) => test.id !== id);
  const [reference, coach, proxies] = await Promise.all([
    loadSolution(id),
    loadCoach(id),
    makeProxies(id),
  ]);
  const subject: Subject = {
    id,
    coach,
    reference,
    proxies,
    tests,
    breaksAnother: (patch) => breaksAnother(root, others, patch),
  };
  const real = job.calls ? unpackCalls(job.calls) : { calls: [], digests: [] };
  const calls = real.calls.filter((call) => call.id === id);
  const shown = isOwn ? replay(subject, calls) : tests.find(({ name }) => name === job.test);

  const sources = readSources(realPath(kataOf(root, id)), (path) => isLearnersFile(root, path));
  const tree = await CallTree.of(root, sources);
  const sandbox = new Sandbox(sources, tree);
  const copy = await sandbox.load().catch((error) => {
    if (!sandbox.guard.cutShort) throw error;
  });
  if (!copy) return yield whyStopped(sandbox);
  if (!shown) throw new Blocked("it does not know which call was running");

  tree.isChecking = !wasStopped;
  const failure = await sandbox.run(shown, copy, wasStopped ? NORMAL_LIMITS : LONG_LIMITS, true);
  tree.isChecking = false;
  if (failure.call?.outcome.threw?.error instanceof Blocked) throw failure.call.outcome.threw.error;
  if (wasStopped) {
    if (!failure.cutShort) throw new Blocked("the test finished in time on a second run");
    if (!failure.cutShort.loop) return yield whyStopped(sandbox);
    return yield { notes: [], remark: await new TracedCopy(sources).whereItStops(failure) };
  }
  if (failure.cutShort) throw new Blocked("this test is too slow to repeat");

  const isSameFailure = !failure.passed && real.digests.includes(digestOf(failure.call));
  const state = await checkState(subject, sandbox, failure, isSameFailure, calls);
  if (state) return yield { notes: [state.note], remark: state.remark };
  if (isSameFailure || (await failsAtRandom(sandbox, failure))) {
    return yield* investigate(subject, sandbox, tree, failure);
  }
  throw new Blocked(
    isOwn && failure.passed
      ? "it found no wrong result among the calls of your test that it can repeat"
      : "a copy of your code did not fail in the same way",
  );
}

/** State may come from earlier calls in the same test, or from the tests before it. */
async function checkState(
  subject: Subject,
  sandbox: Sandbox,
  onFreshCopy: Run,
  isSameFailure: boolean,
  calls: Call[],
): ReturnType<typeof findKeptState> {
  const { tests } = subject;
  const { test } = onFreshCopy;
  let earlier: Test[] = [];
  let failure = onFreshCopy;
  if (!isSameFailure) {
    // A learner's earlier tests cannot be repeated, so ours of the same functions stand in for them.
    const isRelated = (each: Test): boolean => calls.map(functionOf).includes(functionOf(each));
    earlier = tests.includes(test)
      ? tests.slice(0, tests.indexOf(test))
      : [...tests.filter(isRelated), test];
    const copy = await sandbox.load();
    for (const each of earlier) await sandbox.run(each, copy);
    failure = await sandbox.run(test, copy, NORMAL_LIMITS, true);
  }
  const { call, passed, callCount } = failure;
  if (passed || !call || (isSameFailure && callCount === 1)) return undefined;
  const isAlone = !call.receiver && !call.isConstructor && !call.changedArgs;
  return findKeptState(sandbox, earlier, failure, isAlone ? replay(subject, chainOf(call)) : test);
}

/** Code with random results, such as random padding, cannot fail twice in exactly the same way. */
async function failsAtRandom(sandbox: Sandbox, failure: Run): Promise<boolean> {
  if (failure.passed) return false;
  const again = await sandbox.runOnFreshCopy(failure.test);
  return !again.passed && !haveSameResult(again, failure);
}

/** The loop that did not end or, if there is none, the functions and loops that ran most often. */
function whyStopped({ guard }: Sandbox): Findings {
  if (guard.cutShort?.loop) return { notes: [], remark: endlessLoopRemark(guard.cutShort.loop) };
  const rows = [...guard.counts()]
    .filter(([{ key }, count]) => key === "body" && count > 1)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_HOT_SPOTS)
    .map(([{ parentPath }, count]) => [
      `the ${parentPath!.isFunction() ? "function" : "loop"} on line ${lineOf(parentPath!)}`,
      `${count.toLocaleString("en")} times`,
    ]);
  return {
    notes: [
      `No endless loop was found. In the first few seconds, these ran most often:\n${showTable(rows)}`,
    ],
  };
}

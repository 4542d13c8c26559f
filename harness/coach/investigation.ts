// Explains one failing call with at most one diagnosis, one measurement and one pointer.
import { basename } from "node:path";
import { show } from "../../challenges/coaching/show.ts";
import { tryCall } from "../../lib/outcome.ts";
import type { Diagnosis } from "../verdict.ts";
import { hasMutated, onReference, showCall } from "../vitest/calls.ts";
import { type Call, chainOf } from "../vitest/recording.ts";
import type { CallTree, StubFunction } from "./call-tree.ts";
import { type Case, functionOf, replay, type Subject } from "./case.ts";
import { diagnose, makeLab } from "./diagnosis.ts";
import { cpuMs } from "./guard.ts";
import { loopTable } from "./loop-table.ts";
import { candidatePatches } from "./patches.ts";
import { describeOutcome, type Remark } from "./pointers.ts";
import { NORMAL_LIMITS, type Run, type Sandbox } from "./sandbox.ts";
import { findFix } from "./search.ts";
import { sourceOf } from "./sources.ts";
import { TracedCopy } from "./traced-copy.ts";
import { describeCall, haveSameResult } from "./trials.ts";

export interface Findings {
  notes: string[];
  diagnosis?: Diagnosis;
  remark?: Remark;
}

/** The time for running the function's other tests. Those of a whole attack do not all fit. */
const OTHER_TESTS_CPU_MS = 300;
/** The time to search for a patch. A diagnosis already says where to look, so it gets less. */
const SEARCH_CPU_MS = { alone: 1500, afterDiagnosis: 600 };

/** Yields the findings so far before the search for a patch, which takes longest. */
export async function* investigate(
  subject: Subject,
  sandbox: Sandbox,
  tree: CallTree,
  shown: Run,
): AsyncGenerator<Findings> {
  const { failure, note } = await narrowDown(subject, sandbox, tree, shown);
  const call = failure.call!;
  const runs = await runOtherTests(subject, sandbox, failure);
  const theCase: Case = { ...subject, sandbox, failure, call, runs };
  const traced = new TracedCopy(sandbox.sources, [tree], failure.counts);
  tree.tracer = traced.tracer;

  const { diagnosis, measurement } = await experiment(theCase, traced);
  const findings = { notes: [note, measurement].filter((each) => each !== undefined), diagnosis };
  yield findings;

  const remark = await findPointer(theCase, traced, diagnosis);
  const needsTable = !remark && !diagnosis && !subject.coach.openEnded?.[call.name]?.measure;
  const table = needsTable
    ? await loopTable(traced, replay(subject, chainOf(call)), call)
    : undefined;
  yield { ...findings, notes: table ? [...findings.notes, table] : findings.notes, remark };
}

/** Finds the innermost call to a helper whose wrong result affects the test, and closes the rest. */
async function narrowDown(
  subject: Subject,
  sandbox: Sandbox,
  tree: CallTree,
  shown: Run,
): Promise<{ failure: Run; note?: string }> {
  async function runReplacing(helper: StubFunction): Promise<Run> {
    tree.replaced = helper;
    const run = await sandbox.runOnFreshCopy(shown.test);
    tree.replaced = undefined;
    return run;
  }
  const closeAllBut = (open: string[]): void => {
    tree.blackBoxes = tree.functions.filter(({ name }) => !open.includes(name));
  };
  // A change to an argument may come from an earlier call than the one that the tree has checked.
  for (const [helper, call] of hasMutated(shown.call!) ? [] : [...tree.wrongCalls]) {
    const replaced = await runReplacing(helper);
    // If the reference threw, the caller is at fault, as the stub may not allow that input.
    const isExact = !onReference(call).outcome.threw && !helper.coach.openEnded?.[helper.name];
    if (!replaced.passed && (!isExact || haveSameResult(replaced, shown))) continue;
    const isHere = helper.id === subject.id;
    const place = isHere ? "" : ` in ${basename(sourceOf(helper.path).path)}`;
    const note = `${shown.call!.name} went wrong because ${showCall(call)}${place} ${describeWrong(call)}`;
    const alone = isHere ? await sandbox.runOnFreshCopy(replay(subject, [call])) : undefined;
    const failure = alone && !alone.passed ? alone : shown;
    closeAllBut([helper.name, failure.call!.name]);
    return { failure, note };
  }
  const open = [shown.call!.name];
  // One call cannot show that a score is wrong, but the test passing with another score can.
  for (const score of tree.functions.filter(
    ({ name, coach }) => coach.openEnded?.[name]?.isScore,
  )) {
    if ((await runReplacing(score)).passed) open.push(score.name);
  }
  closeAllBut(open);
  return { failure: shown };
}

function describeWrong(call: Call): string {
  const { outcome } = call;
  const expected = onReference(call).outcome;
  if (call.changedArgs) return "changed one of its arguments.";
  if (describeOutcome(outcome) === describeOutcome(expected)) {
    return "returned a wrong result. It starts correctly, and differs further on.";
  }
  const right = expected.threw ? "throw an error" : `return ${show(expected.returned)}`;
  return `${describeOutcome(outcome)}. It should ${right}.`;
}

async function runOtherTests({ tests }: Subject, sandbox: Sandbox, failure: Run): Promise<Run[]> {
  const copy = await sandbox.load();
  const deadline = cpuMs() + OTHER_TESTS_CPU_MS;
  const runs: Run[] = [];
  for (const test of tests) {
    if (test === failure.test || functionOf(test) !== functionOf(failure.call!)) continue;
    if (cpuMs() + Math.min(failure.cpuMs, OTHER_TESTS_CPU_MS / 2) > deadline) break;
    const run = await sandbox.run(test, copy);
    // A test that was merely slow has neither passed nor failed.
    const isUndecided = run.cutShort && !run.cutShort.loop;
    if (!run.isUnwritten && !isUndecided) runs.push(run);
  }
  return runs;
}

async function experiment(
  { coach, reference, sandbox, failure, call, runs }: Case,
  traced: TracedCopy,
): Promise<{ diagnosis?: Diagnosis; measurement?: string }> {
  const lab = makeLab(failure, await sandbox.load(), traced, await traced.sandbox.load());
  // An experiment that was cut short may have taken the interruption for a result.
  async function withinLimits<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    const result = await sandbox.guard.run(NORMAL_LIMITS, work);
    return sandbox.guard.cutShort || traced.sandbox.guard.cutShort ? undefined : result;
  }
  const { measure } = coach.openEnded?.[call.name] ?? {};
  const measurement = await withinLimits(async () =>
    tryCall(() => measure?.(describeCall(call), lab)),
  );
  const diagnosis = await withinLimits(() =>
    diagnose(failure, { coach, reference, lab, trials: runs }),
  );
  return { diagnosis, measurement };
}

/** The cheapest test that still fails: a smaller call, the failing call alone, or the whole test. */
async function shrink(theCase: Case): Promise<Run> {
  const { coach, sandbox, failure, call } = theCase;
  const smaller = tryCall(() => coach.openEnded?.[call.name]?.smaller?.(describeCall(call))) ?? [];
  for (const calls of [...smaller.map((args) => [{ ...call, args }]), chainOf(call)]) {
    const run = await sandbox.runOnFreshCopy(replay(theCase, calls));
    const hasThrown = ({ outcome }: Call): boolean => outcome.threw !== undefined;
    if (!run.passed && run.call?.name === call.name && hasThrown(run.call) === hasThrown(call))
      return run;
  }
  return failure;
}

async function findPointer(
  theCase: Case,
  traced: TracedCopy,
  diagnosis?: Diagnosis,
): Promise<Remark | undefined> {
  const { coach, sandbox, call, runs } = theCase;
  if (coach.mistakes.find(({ id }) => id === diagnosis?.id)?.isMissingStep) return undefined;
  const smallest = await shrink(theCase);
  const stop = await traced.whereItStops(smallest);
  const warnings = traced.warnings();
  const patches = candidatePatches(sandbox.sources, traced.tracer);

  const conversion = await traced.findLossyConversion(smallest, warnings);
  if (conversion) return conversion;
  // No other input is like an empty one, so a patch that merely avoids the crash would pass as a fix.
  if (stop && call.outcome.threw && call.args.every(isEmpty)) return stop;
  const budget = diagnosis ? SEARCH_CPU_MS.afterDiagnosis : SEARCH_CPU_MS.alone;
  const fix = await findFix(theCase, patches, smallest, budget);
  if (!fix) {
    // A crash may be far from its cause, and a warning may have nothing to do with a diagnosis.
    if (diagnosis) return undefined;
    if (stop || onReference(call).outcome.threw || hasMutated(call)) return stop;
    return traced.findTellingWarning(warnings, runs);
  }
  // The whole line is marked, because marking the changed part would give the fix away.
  const { source, line } = fix;
  const seenThere = [stop, ...warnings.filter(({ corrected }) => !corrected)].find(
    (each) => each?.source === source && each.line === line,
  );
  const claim = `One small change on line ${line} would fix this call, and others like it.`;
  return { source, line, message: seenThere ? `${claim} ${seenThere.message}` : claim };
}

const isEmpty = (value: unknown): boolean => Object(value).length === 0;

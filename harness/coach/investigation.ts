// Explains one failing test. It asks, in this order: does the code keep state between calls, which
// function is at fault, is it a known mistake, and which line is wrong?
import type { NodePath } from "@babel/traverse";
import { type Diagnosis, type Explanation, lowestFunctionFirst } from "../verdict.ts";
import { CallTree } from "./call-tree.ts";
import { type Case, canReplay, replay, trace } from "./case.ts";
import { diagnose } from "./diagnosis.ts";
import { cpuMs } from "./guard.ts";
import { findKeptState } from "./kept-state.ts";
import { candidatePatches, type Patch } from "./patches.ts";
import type { Remark } from "./pointers.ts";
import { NORMAL_LIMITS, type Run } from "./sandbox.ts";
import { type Fix, findFixes } from "./search.ts";
import { describeCall, haveSameOutcome, haveSameResult, type Test } from "./trials.ts";

export type Findings = Omit<Explanation, "pointers"> & { remarks: Remark[] };

/** A patch is tried earlier if its line has a runtime warning or is in the function at fault. */
const SUSPECT_DISCOUNT = 1;
/** The time budget for diagnosing the failing tests other than the one being explained. */
const OTHER_DIAGNOSES_CPU_MS = 700;
const MAX_REMARKS = 3;

/** Fills in `findings`, and reports them after each step in case a patch crashes the process. */
export async function investigate(
  theCase: Case,
  findings: Findings,
  report: () => void,
): Promise<void> {
  const { failure, sandbox } = theCase;
  const state = failure.cutShort ? undefined : await findKeptState(theCase);
  if (state)
    return void Object.assign(findings, { notes: [state.note], remarks: state.remarks, causes: 1 });

  const tree = await CallTree.of(sandbox.sources);
  const fault = failure.cutShort ? undefined : await tree.findFault(theCase);
  if (fault) findings.notes.push(fault.note);
  // If a helper function returned a wrong result, explain that call instead of the test's own.
  const narrowed = fault?.run
    ? { ...theCase, failure: fault.run, runs: [fault.run, ...theCase.runs] }
    : theCase;
  const diagnosis =
    fault?.isCertain && !fault.run ? undefined : await diagnoseRun(narrowed, narrowed.failure);
  if (diagnosis) findings.diagnoses.push(diagnosis);

  const fix = await findLine(narrowed, fault?.path, findings, report);
  if (fix)
    findings.remarks.unshift(
      fixRemark(
        fix,
        `One small change on line ${fix.patch.line} would make ${describeFixed(theCase, fix)}.`,
      ),
    );
  report();
  // A bug in a helper, or an unknown bug, may also cause this function's other failures.
  const mayCauseOthers = fault?.isCertain || !(diagnosis || fix || failure.cutShort);
  await findOtherCauses(
    theCase,
    tree,
    findings,
    (run) => !!fix?.fixed.includes(run) || (!!mayCauseOthers && run.called === failure.called),
  );
}

async function diagnoseRun(theCase: Case, run: Run): Promise<Diagnosis | undefined> {
  const { coach, reference, sandbox, runs } = theCase;
  if (run.cutShort) return undefined;
  const kata = await sandbox.load();
  const hasRun = async (construct: RegExp | "identity"): Promise<boolean> =>
    (await trace(theCase, run)).hasRun(construct);
  const found = await sandbox.guard.run(NORMAL_LIMITS, () =>
    diagnose(run, { coach, reference, kata, trials: runs, hasRun }),
  );
  return sandbox.guard.cutShort ? undefined : found;
}

/** Traces the failing call and searches for a patch. It returns the best patch, if there is one. */
async function findLine(
  theCase: Case,
  suspect: NodePath | undefined,
  findings: Findings,
  report: () => void,
): Promise<Fix | undefined> {
  const { sandbox, runs, failure } = theCase;
  const traced = await trace(theCase, failure);
  const warnings = await traced.warnings(runs);
  const whereItStopped = traced.whereItStopped();
  const certainCauses = [...traced.mutation(), ...traced.missingCheck()];
  const evidence = [...certainCauses, ...warnings.slice(0, 1), ...whereItStopped];
  const isCauseKnown = certainCauses.length > 0 || failure.cutShort?.loop !== undefined;
  const suspiciousLines = isCauseKnown ? [] : traced.suspiciousLines(runs, suspect);
  findings.remarks = [
    ...evidence,
    ...suspiciousLines.filter((each) => !hasLine(evidence, each)),
  ].slice(0, MAX_REMARKS);
  report();

  const warningsAfter = new Map<Patch, Remark[]>();
  const {
    fixes: [best, second],
    isCutShort,
  } = await findFixes(candidatePatches(sandbox.sources, traced.tracer), {
    ...theCase,
    quickCheck: quickCheck(theCase),
    suspicion: (patch) =>
      suspect?.isAncestor(patch.path) || hasLine(evidence, patch) ? SUSPECT_DISCOUNT : 0,
    // Reject a patch that adds a runtime warning, such as a read of a missing field.
    async isSensible(patch) {
      const after = (await trace(theCase, failure, patch)).allWarnings();
      warningsAfter.set(patch, after);
      return after.every((each) => each.canBeIntended || hasLine(traced.allWarnings(), each));
    },
  });
  if (best) {
    // A warning is part of the cause if the patch gets rid of it.
    const removed = warnings.filter((each) => !hasLine(warningsAfter.get(best.patch)!, each));
    const isTied = second?.fixed.length === best.fixed.length;
    const rival = isTied
      ? [fixRemark(second, `A small change on line ${second.patch.line} would do that too.`)]
      : [];
    findings.remarks = [...removed.slice(0, 1), ...whereItStopped, ...rival];
  } else if (!isCauseKnown && findings.diagnoses.length === 0) {
    findings.notes.push(describeNoFix(isCutShort, findings.remarks.length > 0));
  }
  return best;
}

/** A test that makes only the failing call. It rules out most patches faster than the full test. */
function quickCheck(theCase: Case): Test | undefined {
  const { call } = theCase.failure;
  if (!canReplay(call) || theCase.coach.openEnded?.[call.name]) return undefined;
  const isRight = haveSameOutcome(call.outcome, describeCall(call).expected);
  return isRight ? undefined : replay(theCase, [call]);
}

/** Diagnoses the failing tests that are not accounted for yet, and counts the causes. */
async function findOtherCauses(
  theCase: Case,
  tree: CallTree,
  findings: Findings,
  isAccountedFor: (run: Run) => boolean,
): Promise<void> {
  const { diagnoses } = findings;
  const failures = lowestFunctionFirst(theCase.id, failuresInSuite(theCase));
  const functions = [...new Set(failures.map(({ called }) => called))];
  const groupOf = ({ called, error }: Run): string =>
    `${called} ${/ to throw/.test(String(error))}`;
  const causeByGroup = new Map([[groupOf(theCase.failure), diagnoses[0]?.id ?? "on the screen"]]);
  const deadline = cpuMs() + OTHER_DIAGNOSES_CPU_MS;
  for (const run of failures.filter((each) => each !== theCase.failure && !isAccountedFor(each))) {
    if (cpuMs() > deadline) break;
    // If a test passes once its failing helpers are replaced, it has no cause of its own.
    const helpers = tree.functions.filter(({ name }) =>
      functions.slice(0, functions.indexOf(run.called)).includes(name),
    );
    const again = helpers.length > 0 ? await tree.runReplacing(run.test, helpers, false) : run;
    if (again.passed) continue;
    const found = haveSameResult(again, run) ? await diagnoseRun(theCase, run) : undefined;
    if (found && !diagnoses.some(({ id }) => id === found.id)) diagnoses.push(found);
    if (found || !causeByGroup.has(groupOf(run)))
      causeByGroup.set(groupOf(run), found?.id ?? groupOf(run));
  }
  findings.causes = Math.max(diagnoses.length, new Set(causeByGroup.values()).size);
}

/** Leaves out the workbook's tests in test-first mode, where they run but are not shown. */
function failuresInSuite({ runs, failure }: Case): Run[] {
  return runs.filter(({ passed, test }) => !passed && test.isOwn === failure.test.isOwn);
}

function hasLine(remarks: Remark[], { source, line }: Pick<Remark, "source" | "line">): boolean {
  return remarks.some((each) => each.source.path === source.path && each.line === line);
}

/** The whole line is marked, because marking the changed part would give the fix away. */
function fixRemark({ patch: { source, line } }: Fix, message: string): Remark {
  return { source, line, message };
}

function describeFixed(theCase: Case, { fixed }: Fix): string {
  const failing = failuresInSuite(theCase);
  const count = failing.filter((run) => fixed.includes(run)).length;
  if (count === 0) return "that call return the right result";
  if (count < failing.length) return `${count} of the ${failing.length} failing tests pass`;
  if (count === 1) return "the failing test pass";
  return count === 2 ? "both failing tests pass" : `all ${count} failing tests pass`;
}

function describeNoFix(isCutShort: boolean, hasLines: boolean): string {
  const search = isCutShort
    ? "There was not enough time to look for every small change that might make this test pass."
    : "No single small change to your code made this test pass. A step may be missing, or there may be two bugs.";
  return hasLines
    ? `${search} The lines below led to the failure, but the bug may be elsewhere.`
    : search;
}

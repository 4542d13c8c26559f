// Explains one failing test from runs of copies of the learner's code. It asks, in this order:
// does the code keep state, which function is at fault, is it a known mistake, and on which line?
import type { NodePath } from "@babel/traverse";
import { type Coach, type Outcome, outcomeOf } from "../../challenges/coaching/coach.ts";
import { show } from "../../challenges/coaching/show.ts";
import { type Diagnosis, lowestFunctionFirst } from "../verdict.ts";
import { type Call, showCall, snapshot } from "../vitest/calls.ts";
import { CallWatcher, type StubFunction, type WrongCall } from "./call-tree.ts";
import { diagnose } from "./diagnosis.ts";
import { cpuMs } from "./guard.ts";
import { TracedRun } from "./origin.ts";
import { candidatePatches, type Patch } from "./patches.ts";
import {
  fixRemark,
  keptStateRemarks,
  lineOfStep,
  otherFixRemark,
  type Remark,
  warningRemark,
} from "./pointers.ts";
import { GENEROUS, type Run, Sandbox } from "./sandbox.ts";
import { type Fix, findFixes } from "./search.ts";
import { applySplices, parseSource, sourceOf } from "./sources.ts";
import type { Step } from "./tracer.ts";
import { haveSameOutcome, haveSameResult, type Test } from "./trials.ts";

export interface Case {
  id: string;
  coach: Coach<object>;
  reference: object;
  /** The functions that tests call. See harness/vitest/calls.ts. */
  proxies: object;
  sandbox: Sandbox;
  /** Every test on an unchanged copy, except those that reach a stub. */
  runs: Run[];
  /** The test on the learner's screen. */
  failure: Run;
}

export interface Findings {
  notes: string[];
  diagnoses: Diagnosis[];
  remarks: Remark[];
  causes?: number;
}

/** Taken off the cost of a patch on a line that has a warning, or in the function at fault. */
const SUSPICION = 1;
/** For diagnosing the failing tests that are not on the screen. */
const OTHER_DIAGNOSES_CPU_MS = 700;

export class Investigation {
  readonly #case: Case;
  readonly #findings: Findings;
  readonly #watcher: CallWatcher;
  readonly #watched: Sandbox;

  /** Adds to `findings` as it goes, because a bad patch may yet end the process. */
  static async run(theCase: Case, findings: Findings, report: () => void): Promise<void> {
    const watcher = await CallWatcher.for(theCase.sandbox.sources);
    await new Investigation(theCase, findings, watcher).#run(report);
  }

  private constructor(theCase: Case, findings: Findings, watcher: CallWatcher) {
    [this.#case, this.#findings, this.#watcher] = [theCase, findings, watcher];
    this.#watched = new Sandbox(theCase.sandbox.sources, watcher);
  }

  async #run(report: () => void): Promise<void> {
    const { failure, sandbox } = this.#case;
    if (!failure.cutShort && (await this.#findKeptState())) return;
    const fault = failure.cutShort ? {} : await this.#findFunctionAtFault();
    const target = fault.run ?? failure;
    const runs = [...new Set([target, ...this.#case.runs])];
    const diagnosis = fault.isElsewhere ? undefined : await this.#diagnose(target, runs);
    if (diagnosis) this.#findings.diagnoses.push(diagnosis);
    report();

    const traced = await this.#trace(target);
    const warnings = await traced.warnings(runs);
    const isSuspect = (path: NodePath): boolean => !!fault.of?.binding.path.isAncestor(path);
    const direct = [...traced.mutation(), ...traced.missingCheck()];
    const ending = traced.ending();
    const seen = [
      ...direct,
      ...warnings.slice(0, 1).map(warningRemark),
      ...(ending ? [ending] : []),
    ];
    this.#findings.remarks = seen;
    report();

    const warningsAfter = new Map<Patch, Step[]>();
    const { fixes, isCutShort } = await findFixes(
      candidatePatches(sandbox.sources, traced.tracer),
      {
        sandbox,
        runs,
        failure: target,
        quickCheck: this.#quickCheck(target),
        suspicion: (patch) =>
          SUSPICION *
          Number(isSuspect(patch.path) || seen.some(({ path }) => isOnLine(path, patch))),
        // Some patches pass only by doing what correct code never does, such as reading a missing field.
        isSensible: async (patch) => {
          const after = (await this.#trace(target, patch)).allWarnings();
          warningsAfter.set(patch, after);
          return after.every(
            (step) => step.warning!.canBeIntended || isAmong(traced.allWarnings(), step),
          );
        },
      },
    );
    const [best, second] = fixes;
    if (best) {
      // A warning is part of the cause if the patch gets rid of it.
      const cause = warnings.find((step) => !isAmong(warningsAfter.get(best.patch)!, step));
      const rival =
        second?.fixed.length === best.fixed.length ? otherFixRemark(second.patch) : undefined;
      const remarks = [
        fixRemark(best.patch, this.#describeFix(best, target)),
        cause && warningRemark(cause),
        ending,
        rival,
      ];
      this.#findings.remarks = remarks.filter((remark) => remark !== undefined);
    } else if (direct.length === 0) {
      const observations = traced.observations(runs, isSuspect);
      const isNew = ({ path }: Remark): boolean =>
        !seen.some((other) => lineOfStep(other.path) === lineOfStep(path));
      this.#findings.remarks = [...seen, ...observations.filter(isNew)].slice(0, 3);
      this.#findings.notes.push(describeNoFix(isCutShort, this.#findings.remarks.length > 0));
    }
    report();
    // While the failure on the screen is a mystery, it may be behind the function's other failures.
    const isUnderstood =
      !fault.run &&
      !fault.isElsewhere &&
      (diagnosis || best || direct.length > 0 || failure.cutShort);
    await this.#findOtherCauses(isUnderstood ? undefined : failure.called, best);
  }

  /** A test that repeats one call, and passes if it ends as `expected`. */
  #replay({ name, args }: Pick<Call, "name" | "args">, expected?: Outcome): Test {
    const { id, proxies, failure } = this.#case;
    async function run(): Promise<void> {
      const outcome = outcomeOf(() => Reflect.get(proxies, name)(...snapshot(args)));
      if (expected && !haveSameOutcome(outcome, expected)) throw new Error("The result is wrong.");
    }
    return { id, name: failure.name, run };
  }

  /** The failing call alone, which rejects most patches much faster than its test does. */
  #quickCheck({ call }: Run): Test | undefined {
    const { reference, coach } = this.#case;
    if (
      !call ||
      call.isConstructor ||
      !(call.name in reference) ||
      coach.openEnded?.includes(call.name)
    )
      return undefined;
    const expected = outcomeOf(() => Reflect.get(reference, call.name)(...snapshot(call.args)));
    return haveSameOutcome(call.outcome, expected) ? undefined : this.#replay(call, expected);
  }

  /** Traces only the failing call, unless it is a method, which depends on the calls before it. */
  #trace({ test, call, cutShort }: Run, patch?: Patch): Promise<TracedRun> {
    const { sandbox, reference } = this.#case;
    const sources = sandbox.sources.map((source) =>
      source === patch?.source
        ? parseSource(source.path, applySplices(source.text, [patch]))
        : source,
    );
    const model = call && Reflect.get(reference, call.name);
    if (!call || !model || cutShort) return TracedRun.of(sources, test);
    const args = snapshot(call.args);
    const expected = outcomeOf(() => (call.isConstructor ? new model(...args) : model(...args)));
    return TracedRun.of(sources, call.isConstructor ? test : this.#replay(call), expected);
  }

  /** Whether the failure changes when the file is loaded afresh. */
  async #findKeptState(): Promise<boolean> {
    const { sandbox, failure, runs, reference, coach } = this.#case;
    const { call, test } = failure;
    const afresh = async (each: Test): Promise<Run> =>
      sandbox.run(each, await sandbox.load(), GENEROUS, true);
    const canReplay = call && !call.isConstructor && call.name in reference;
    const [alone, again] = canReplay
      ? [await afresh(this.#replay(call)), await afresh(this.#replay(call))]
      : [];
    // A function that draws random numbers differs between any two calls.
    if (alone?.call && again?.call && !haveSameOutcome(alone.call.outcome, again.call.outcome))
      return false;
    const differs =
      alone?.call && !alone.cutShort && !haveSameOutcome(alone.call.outcome, call!.outcome);
    if (!differs && !(await afresh(test)).passed) return false;

    const copy = await this.#watched.load();
    const before = this.#watcher.variables();
    const related = runs
      .slice(0, runs.indexOf(failure) + 1)
      .filter(({ called }) => called === failure.called);
    for (const run of [...related.slice(-2), runs[0]!]) await this.#watched.run(run.test, copy);
    const changed = [...this.#watcher.variables()].flatMap(([each, text]) =>
      text === before.get(each) ? [] : each,
    );
    if (changed.length === 0 && coach.openEnded?.includes(failure.called ?? "") && !differs)
      return false;
    const traced = await this.#trace(failure);
    const [variable] = [...changed.filter((each) => traced.reads(each)), ...changed];
    const evidence = differs
      ? `In a freshly loaded copy of your file, the same call ${describeOutcome(alone.call!.outcome)}.`
      : "This test passes when it is the first one to run.";
    this.#findings.notes.push(`Your code keeps state between calls. ${evidence}`);
    this.#findings.remarks = variable
      ? keptStateRemarks(variable)
      : traced.observations(runs, () => false);
    this.#findings.causes = 1;
    return true;
  }

  /** Runs a test with some of the learner's functions replaced by the reference's. */
  async #runReplacing(test: Test, functions: StubFunction[], shrinks = false): Promise<Run> {
    this.#watcher.replaced = functions;
    return this.#watched.run(test, await this.#watched.load(), GENEROUS, shrinks);
  }

  /** The innermost call that went wrong and that matters, if it is not the failing call itself. */
  async #findFunctionAtFault(): Promise<{ of?: StubFunction; run?: Run; isElsewhere?: boolean }> {
    const { id, failure, sandbox } = this.#case;
    const isOther = (each: StubFunction): boolean => each.id !== id || each.name !== failure.called;
    const others = this.#watcher.functions.filter(
      (each) =>
        isOther(each) &&
        [...failure.counts.keys()].some((block) => each.binding.path.isAncestor(block)),
    );
    if (others.length === 0) return {};
    const watched = await this.#runReplacing(failure.test, [], true);
    for (const wrong of [...this.#watcher.wrongCalls().values()].filter(({ of }) => isOther(of))) {
      const replaced = await this.#runReplacing(failure.test, [wrong.of], true);
      // The reference may reject an input that the stub says nothing about.
      if (!replaced.passed && (wrong.expected.threw || haveSameResult(replaced, watched))) continue;
      this.#findings.notes.push(describeWrongCall(failure.called, wrong, id));
      if (wrong.of.id !== id) return { of: wrong.of, isElsewhere: true };
      const test = this.#replay({ name: wrong.of.name, args: wrong.args }, wrong.expected);
      const run = await sandbox.run(test, await sandbox.load());
      return run.passed ? { of: wrong.of, isElsewhere: true } : { of: wrong.of, run };
    }
    for (const each of others.filter(({ isOpenEnded }) => isOpenEnded)) {
      if (!(await this.#runReplacing(failure.test, [each])).passed) continue;
      this.#findings.notes.push(
        `This test passes when your ${each.name} is replaced with a correct one, so look there first.`,
      );
      return { of: each };
    }
    return {};
  }

  async #diagnose(failure: Run, trials: Run[]): Promise<Diagnosis | undefined> {
    const { coach, reference, sandbox } = this.#case;
    if (failure.cutShort) return undefined;
    const kata = await sandbox.load();
    const hasRun = async (construct: RegExp | "identity"): Promise<boolean> =>
      (await this.#trace(failure)).hasRun(construct);
    const found = await sandbox.guard.run(GENEROUS, () =>
      diagnose(failure, { coach, reference, kata, trials, hasRun }),
    );
    return sandbox.guard.cutShort ? undefined : found;
  }

  #describeFix({ fixed }: Fix, target: Run): string {
    const isShown = ({ test }: Run): boolean => test.isOwn === this.#case.failure.test.isOwn;
    const failing = this.#case.runs.filter((run) => !run.passed && isShown(run));
    const count = failing.filter((run) => fixed.includes(run)).length;
    if (count === 0) return `that call to ${target.called} return the right result`;
    if (count < failing.length) return `${count} of the ${failing.length} failing tests pass`;
    if (count === 1) return "the failing test pass";
    return count === 2 ? "both failing tests pass" : `all ${count} failing tests pass`;
  }

  /** Diagnoses the other failing tests, except those of `explained`, and counts the causes. */
  async #findOtherCauses(explained: string | undefined, fix?: Fix): Promise<void> {
    const { id, runs, failure } = this.#case;
    const { diagnoses } = this.#findings;
    const failures = lowestFunctionFirst(
      id,
      runs.filter(({ passed, test }) => !passed && test.isOwn === failure.test.isOwn),
    );
    const deadline = cpuMs() + OTHER_DIAGNOSES_CPU_MS;
    const groupOf = ({ called, error }: Run): string =>
      `${called} ${/ to throw/.test(String(error))}`;
    const causeByGroup = new Map([[groupOf(failure), diagnoses[0]?.id ?? "shown"]]);
    for (const run of failures) {
      if (run === failure || run.called === explained || fix?.fixed.includes(run)) continue;
      const earlier = failures.slice(
        0,
        failures.findIndex(({ called }) => called === run.called),
      );
      const lower = this.#watcher.functions.filter(({ name }) =>
        earlier.some(({ called }) => called === name),
      );
      const hasTime = cpuMs() < deadline;
      const replaced =
        lower.length > 0 && hasTime ? await this.#runReplacing(run.test, lower) : run;
      if (replaced.passed || (lower.length > 0 && !hasTime)) continue;
      const found =
        hasTime && haveSameResult(replaced, run) ? await this.#diagnose(run, runs) : undefined;
      if (found && !diagnoses.some((each) => each.id === found.id)) diagnoses.push(found);
      if (found || !causeByGroup.has(groupOf(run)))
        causeByGroup.set(groupOf(run), found?.id ?? groupOf(run));
    }
    this.#findings.causes = Math.max(diagnoses.length, new Set(causeByGroup.values()).size);
  }
}

function isOnLine(path: NodePath, { source, line }: Pick<Patch, "source" | "line">): boolean {
  return sourceOf(path).path === source.path && lineOfStep(path) === line;
}

function isAmong(steps: Step[], { node: { path } }: Step): boolean {
  return steps.some(({ node }) =>
    isOnLine(node.path, { source: sourceOf(path), line: lineOfStep(path) }),
  );
}

function describeOutcome({ returned, threw }: Outcome): string {
  return threw ? "threw an error" : `returned ${show(returned)}`;
}

function describeWrongCall(
  caller = "This test",
  { of, args, outcome, expected }: WrongCall,
  id: string,
): string {
  const call = showCall({ name: of.name, args }) + (of.id === id ? "" : ` in katas/${of.id}.ts`);
  const isAlike = describeOutcome(outcome) === describeOutcome(expected);
  const right = expected.threw
    ? "It should throw an error."
    : `It should return ${show(expected.returned)}.`;
  const found = isAlike
    ? "returned a wrong result. It starts correctly, and differs further on."
    : `${describeOutcome(outcome)}. ${right}`;
  return `${caller} went wrong because ${call} ${found}`;
}

function describeNoFix(isCutShort: boolean, hasLines: boolean): string {
  const search = isCutShort
    ? "The coach ran out of time before it found a small change that fixes this test."
    : "The coach found no single small change that fixes this test, so a step may be missing, or there may be two bugs.";
  return hasLines
    ? `${search} The lines below led to the failure, but the bug may be elsewhere.`
    : search;
}

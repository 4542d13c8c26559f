// The input to every part of the coach: one failing test, the learner's code and the other tests.
import { type Coach, type Comparison, tryCall } from "../../challenges/coaching/coach.ts";
import { repeatCalls } from "../vitest/calls.ts";
import type { Call } from "../vitest/recording.ts";
import { TracedRun } from "./origin.ts";
import type { Change, Run, Sandbox } from "./sandbox.ts";
import { applySplices, parseSource } from "./sources.ts";
import { areAlike, describeCall, haveSameOutcome, type Test } from "./trials.ts";

export interface Case {
  id: string;
  coach: Coach<object>;
  reference: object;
  /** The wrappers that record each call from a test. See harness/vitest/calls.ts. */
  proxies: object;
  sandbox: Sandbox;
  /** Every test's result on the learner's code, except tests that call an unwritten function. */
  runs: Run[];
  /** The test on the learner's screen. */
  failure: Run;
}

/** Only plain function calls can be replayed. A method's result depends on earlier calls. */
export function canReplay(call: Call | undefined): call is Call {
  return call !== undefined && !call.isConstructor && !call.previous;
}

/** A test that repeats these calls, and fails at the first one that disagrees with the reference. */
export function replay(
  { id, coach, reference, proxies }: Pick<Case, "id" | "coach" | "reference" | "proxies">,
  calls: Call[],
): Test {
  const onReference = [...repeatCalls(calls, reference)];
  async function run(): Promise<void> {
    let previous: Comparison | undefined;
    const expectations = onReference.values();
    for (const found of repeatCalls(calls, proxies)) {
      const expected = expectations.next().value!;
      const comparison = { args: found.args, outcome: found.outcome, expected: expected.outcome };
      const isAcceptable = coach.openEnded?.[found.name.split(".")[0]!];
      const isVoid = !expected.outcome.threw && expected.outcome.returned === undefined;
      const isRight =
        (isVoid && !found.outcome.threw) ||
        haveSameOutcome(found.outcome, expected.outcome) ||
        tryCall(() => isAcceptable?.(comparison, previous));
      if (!isRight || !areAlike(found.changedArgs, expected.changedArgs)) {
        throw new Error("The result is wrong.");
      }
      previous = comparison;
    }
  }
  return { id, name: "the same calls", run };
}

/** Traces the call that made a test fail, on the learner's code or on a patched copy of it. */
export function trace(
  theCase: Case,
  { test, call, cutShort }: Run,
  change?: Change,
): Promise<TracedRun> {
  const sources = theCase.sandbox.sources.map((source) =>
    source === change?.source
      ? parseSource(source.path, applySplices(source.text, [change]))
      : source,
  );
  const expected = call && describeCall(call).expected;
  return TracedRun.of(
    sources,
    canReplay(call) && !cutShort ? replay(theCase, [call]) : test,
    expected,
  );
}

// The input to every part of the coach: one failing test, the learner's code and the other tests.
import { type Coach, type Outcome, outcomeOf } from "../../challenges/coaching/coach.ts";
import { type Call, snapshot } from "../vitest/calls.ts";
import { TracedRun } from "./origin.ts";
import type { Change, Run, Sandbox } from "./sandbox.ts";
import { applySplices, parseSource } from "./sources.ts";
import { describeCall, haveSameOutcome, type Test } from "./trials.ts";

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

/** A test that repeats one call. If `expected` is given, the call must have that outcome. */
export function replay(
  { id, proxies, failure }: Case,
  call: Pick<Call, "name" | "args">,
  expected?: Outcome,
): Test {
  async function run(): Promise<void> {
    const outcome = outcomeOf(() => Reflect.get(proxies, call.name)(...snapshot(call.args)));
    if (expected && !haveSameOutcome(outcome, expected)) throw new Error("The result is wrong.");
  }
  return { id, name: failure.name, run };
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
  const expected = call && describeCall(call, theCase.reference).expected;
  return TracedRun.of(
    sources,
    canReplay(call) && !cutShort ? replay(theCase, call) : test,
    expected,
  );
}

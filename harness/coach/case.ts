// The input to every part of the coach, and the rule for whether a call was right.
import type { Coach, Comparison } from "../../challenges/coaching/coach.ts";
import { tryCall } from "../../lib/outcome.ts";
import { repeatCalls } from "../vitest/calls.ts";
import { comparable } from "../vitest/packed-calls.ts";
import type { Call } from "../vitest/recording.ts";
import type { Patch } from "./patches.ts";
import type { Run, Sandbox } from "./sandbox.ts";
import { haveSameOutcome, isVoid, type Test } from "./trials.ts";

export interface Subject {
  id: string;
  coach: Coach<object>;
  reference: object;
  /** The wrappers that record each call from a test. See harness/vitest/calls.ts. */
  proxies: object;
  /** All of the workbook's tests. */
  tests: Test[];
  /** Whether a patch breaks another challenge whose kata imports the patched file. */
  breaksAnother(patch: Patch): Promise<boolean>;
}

export interface Case extends Subject {
  sandbox: Sandbox;
  /** The failure to explain: the test on the screen, or a wrong call that it led to. */
  failure: Run;
  call: Call;
  /** The results of the function's other tests, as many as there was time for. */
  runs: Run[];
}

/** The function or class that a call or a test's title belongs to. */
export const functionOf = ({ name }: { name: string }): string => name.split(/ > |\./)[0]!;

/** Whether the stub allows what a call did, given what the reference did with the same call. */
export function isRight(
  coach: Coach<object>,
  found: Call,
  expected: Call,
  previous?: Comparison,
): boolean {
  if (comparable(found.changedArgs) !== comparable(expected.changedArgs)) return false;
  if (isVoid(expected.outcome)) return !found.outcome.threw;
  if (haveSameOutcome(found.outcome, expected.outcome)) return true;
  const comparison = { args: found.args, outcome: found.outcome, expected: expected.outcome };
  return (
    tryCall(() => coach.openEnded?.[functionOf(found)]?.isRight(comparison, previous)) === true
  );
}

/** A test that repeats these calls, and fails at the first one that is not right. */
export function replay({ id, coach, reference, proxies }: Subject, calls: Call[]): Test {
  const onReference = [...repeatCalls(calls, reference)];
  async function run(): Promise<void> {
    let previous: Comparison | undefined;
    const expectations = onReference.values();
    for (const found of repeatCalls(calls, proxies)) {
      const expected = expectations.next().value!;
      if (!isRight(coach, found, expected, previous)) throw new Error("The result is wrong.");
      previous = { args: found.args, outcome: found.outcome, expected: expected.outcome };
    }
  }
  return { id, name: "the same calls", run };
}

// A trial is one run of one test on one implementation. This file runs trials and compares them.
import fc from "fast-check";
import { type FailingCall, sameFields } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import type { Outcome } from "../../lib/outcome.ts";
import { hasMutated, implementations, latestCall, onReference, snapshot } from "../vitest/calls.ts";
import { comparable } from "../vitest/packed-calls.ts";
import { type Call, chainOf, Recording } from "../vitest/recording.ts";

export interface Test {
  /** The id of the challenge. */
  id: string;
  name: string;
  /** The promise rejects if the test fails. */
  run(): Promise<void>;
}

export interface Trial {
  test: Test;
  passed: boolean;
  error?: unknown;
  /** The call that the test passed or failed on. */
  call?: Call;
  callCount: number;
  isUnwritten: boolean;
  /** Whether a failing property was allowed to shrink its counterexample. */
  shrinks?: boolean;
}

/** Shrinking is slow, so a property stops at its first counterexample unless `shrinks` is set. */
export async function runTrial(test: Test, exports: object, shrinks = false): Promise<Trial> {
  implementations.set(test.id, exports);
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: !shrinks });
  const recording = new Recording();
  recording.start();
  const thrown = await test.run().then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  // An accidental error does not count as rejecting an input.
  const failure = thrown ?? recording.crash?.outcome.threw;
  const call = (!thrown && recording.crash) || latestCall(recording);
  const isUnwritten = recording.stub !== undefined;
  const passed = !failure && !isUnwritten;
  return {
    test,
    passed,
    ...failure,
    call,
    callCount: recording.calls.length,
    isUnwritten,
    shrinks,
  };
}

/** Whether two trials of a test both pass, or both fail on the same call with the same result. */
export function haveSameResult(a: Trial, b: Trial): boolean {
  if (a.passed || b.passed) return a.passed === b.passed;
  if (!haveSameCall(a, b)) return false;
  const [expected, outcome] = [a.call?.outcome ?? {}, b.call?.outcome ?? {}];
  // A result may have more fields than the stub asks for.
  if (expected.returned?.constructor === Object)
    return sameFields(...Object.keys(expected.returned))({ outcome, expected });
  const result = ({ call, error }: Trial): string =>
    comparable([call && resultOf(call), Object(error).actual]);
  return result(a) === result(b);
}

/** Whether a field of the result, such as the key, has become right. A second bug may spoil the rest. */
export function hasFixedAField(before: Trial, after: Trial): boolean {
  if (!before.call || !after.call || !haveSameCall(before, after)) return false;
  const [earlier, later] = [describeCall(before.call), describeCall(after.call)];
  const { returned } = later.expected;
  if (returned?.constructor !== Object) return false;
  return Object.keys(returned).some(
    (field) => sameFields(field)(later) && !sameFields(field)(earlier),
  );
}

/** A method's call includes the earlier calls on the same object. */
export function haveSameCall(a: Trial, b: Trial): boolean {
  const input = ({ call }: Trial): string =>
    comparable(call && chainOf(call).map(({ name, args }) => [name, args]));
  return input(a) === input(b);
}

export const isVoid = ({ threw, returned }: Outcome): boolean => !threw && returned === undefined;

/** A call's outcome as text. What a method returns is ignored if the reference returns nothing. */
export function resultOf(call: Call): string {
  const isIgnored = call.receiver && !call.outcome.threw && isVoid(onReference(call).outcome);
  return isIgnored ? "" : outcomeDigest(call.outcome);
}

export function haveSameOutcome(a: Outcome, b: Outcome): boolean {
  return outcomeDigest(a) === outcomeDigest(b);
}

/** Errors are compared only as a crash or a deliberate throw, because their wording may differ. */
function outcomeDigest({ returned, threw }: Outcome): string {
  if (threw) return isCrash(threw.error) ? "crashed" : "threw";
  return comparable(returned);
}

/** The call, with the outcome that the reference has for the same arguments. */
export function describeCall(call: Call): FailingCall {
  return {
    name: call.name,
    args: snapshot(call.args),
    outcome: call.outcome,
    expected: onReference(call).outcome,
    hasMutated: hasMutated(call),
  };
}

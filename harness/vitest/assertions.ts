// Watches the assertions of `expect` and node:assert. Vitest keeps only the text of a failure, so
// the real values go into the test's recording, and the error is tagged with their place there.
import assert from "node:assert";
import { syncBuiltinESMExports } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { chai, expect, type RunnerTestCase, type TestError } from "vitest";
import {
  type Assertion,
  type Call,
  currentRecording,
  type FailedAssertion,
  outsideTests,
  type Recording,
} from "./recording.ts";

const TAG = "failedAssertion";
/** Vitest's matchers and chai's. Snapshot matchers count stack frames, so they are left alone. */
const MATCHER = /^(to(?!.*Snapshot|String)[A-Z]\w*|eq|eqls?|equals?|throws?)$/;
const NODE_ASSERTIONS = ["equal", "strictEqual", "deepEqual", "deepStrictEqual", "throws"] as const;

/** Off for test files that are not the workbook's or the learner's, which may share a worker. */
export const byteComparison = { isOn: false };

expect.addEqualityTesters([
  (received, expected) =>
    byteComparison.isOn && received instanceof Uint8Array && expected instanceof Uint8Array
      ? Buffer.compare(received, expected) === 0
      : undefined,
]);

const matchers = chai.Assertion.prototype;
for (const name of Object.getOwnPropertyNames(matchers).filter((each) => MATCHER.test(each))) {
  const original = Reflect.get(matchers, name);
  Reflect.set(matchers, name, function (this: object, ...args: unknown[]) {
    const flag = (key: string) => chai.util.flag(this, key);
    const assertion = {
      subject: flag("object"),
      expected: args[0],
      isNegated: Boolean(flag("negate")),
      message: flag("message"),
    };
    return observe(assertion, () => original.apply(this, args), flag("vitest-test"));
  });
}

for (const module of [assert, assert.strict]) {
  for (const name of NODE_ASSERTIONS) {
    const original: CallableFunction = module[name];
    Reflect.set(module, name, (subject: unknown, expected: unknown, ...rest: unknown[]) => {
      // node:assert treats a Buffer and a Uint8Array as unequal.
      const comparesBytes = byteComparison.isOn && name.startsWith("deep");
      const sides = comparesBytes ? [subject, expected].map(withoutBuffers) : [subject, expected];
      const message = typeof rest[0] === "string" ? rest[0] : undefined;
      const assertion = { subject, expected, isNegated: false, message };
      return observe(assertion, () => original(...sides, ...rest));
    });
  }
}
syncBuiltinESMExports();

function withoutBuffers(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(withoutBuffers);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withoutBuffers(item)]),
  );
}

/** Removes the tag from an error, and returns the assertion that threw it, if one did. */
export function takeAssertion(recording: Recording, error: TestError): FailedAssertion | undefined {
  const assertion = recording.failedAssertions[error[TAG] as number];
  delete error[TAG];
  return assertion;
}

function observe(assertion: Assertion, check: () => unknown, test?: RunnerTestCase): unknown {
  const recording = currentRecording();
  if (recording === outsideTests) return check();
  const { lastCallBeforeAssertion } = recording;
  const lastCall = recording.calls.at(-1);
  const errorCount = test?.result?.errors?.length ?? 0;

  function tag(error: unknown): void {
    // A function is the subject of `toThrow`, which has just run it.
    const call =
      typeof assertion.subject === "function"
        ? recording.callsAfter(lastCall).at(-1)
        : findSource(assertion.subject, recording, lastCallBeforeAssertion);
    const index = recording.failedAssertions.push({ ...assertion, call }) - 1;
    Reflect.set(Object(error), TAG, index);
  }

  try {
    const result = check();
    // `expect.soft` does not throw. It adds its error to the test's result.
    const softError = test?.result?.errors?.[errorCount];
    if (softError) tag(softError);
    return result;
  } catch (error) {
    tag(error);
    throw error;
  } finally {
    recording.lastCallBeforeAssertion = recording.calls.at(-1);
  }
}

/** The one call that `subject` came from. If several fit equally well, there is no answer. */
function findSource(
  subject: unknown,
  recording: Recording,
  lastCallBeforeAssertion: Call | undefined,
): Call | undefined {
  const calls = [...outsideTests.calls, ...recording.calls];
  const isSame = (value: unknown): boolean => Object.is(value, subject);
  const isFormOf = (value: unknown): boolean =>
    formsOf(value).some((form) => isDeepStrictEqual(form, withoutBuffers(subject)));
  const exact = calls.filter((call) => valuesOf(call).some(isSame));
  const fitting = exact.length > 0 ? exact : calls.filter((call) => valuesOf(call).some(isFormOf));
  // In a loop, the earlier calls have been checked by their own assertions.
  const unchecked = recording.callsAfter(lastCallBeforeAssertion);
  return onlyInput(fitting) ?? onlyInput(fitting.filter((call) => unchecked.includes(call)));
}

/** The last call, if all the calls had the same input. */
function onlyInput(calls: Call[]): Call | undefined {
  const input = ({ name, args, previous }: Call): unknown[] => [name, args, previous];
  const last = calls.at(-1);
  return calls.every((call) => isDeepStrictEqual(input(call), input(last!))) ? last : undefined;
}

/** A call's result, the fields or items of that result, and the arguments if it changed one. */
function valuesOf({ outcome, changedArgs = [] }: Call): unknown[] {
  if (outcome.threw) return [outcome.threw.error];
  const { returned } = outcome;
  const hasParts = Array.isArray(returned) || returned?.constructor === Object;
  return [returned, ...(hasParts ? Object.values(returned) : []), ...changedArgs];
}

/** The usual ways in which a test converts a value before it asserts on it. */
function formsOf(value: unknown): unknown[] {
  if (typeof value === "string" || Array.isArray(value)) return [value.length];
  if (!(value instanceof Uint8Array)) return [];
  const encodings = ["hex", "base64", "utf8", "latin1"] as const;
  const texts = encodings.map((encoding) => Buffer.from(value).toString(encoding));
  return [new Uint8Array(value), [...value], value.length, ...texts, ...new Set(value)];
}

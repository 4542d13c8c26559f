// Rewrites the errors of a finished test, so that every reporter shows what the learner needs.
import type { RunnerTestCase, TestError } from "vitest";
import { escapeControls } from "../../lib/bytes/escape.ts";
import type { ToExplain } from "../runner/runner.ts";
import type { Explanation } from "../verdict.ts";
import { takeAssertion } from "./assertions.ts";
import { latestCall, UsageError } from "./calls.ts";
import { callBehind, describeFailure, failureText, findStub } from "./failures.ts";
import type { Call, Recording } from "./recording.ts";

/** Notes the first failure in the test's `meta`, where `pals` reads it. */
export function annotate(
  root: string,
  { meta, result }: RunnerTestCase,
  recording: Recording,
  isOwnTest: boolean,
): void {
  if (!result || result.state === "skip") return;
  const hidden = result.state === "pass" ? findHiddenError(recording, isOwnTest) : undefined;
  if (hidden) {
    const { name, message, stack } = hidden.outcome.threw!.error as Error;
    Object.assign(result, { state: "fail", errors: [{ name, message, stack }] });
  }
  const { stub, counterexample } = recording;
  meta.called = (hidden ?? latestCall(recording))?.name;
  if (stub) meta.unwritten = findStub(root, stub.id, stub.name, stub.outcome.threw!.error);

  // After a retry, the errors of the earlier tries are still in the list.
  for (const error of result.errors?.filter((each) => !rewritten.has(each)) ?? []) {
    const assertion = takeAssertion(recording, error);
    const source = assertion ? assertion.call : callBehind(error, recording);
    const call = hidden ?? stub ?? (isOwnTest ? source : latestCall(recording));
    const failure = describeFailure({ error, assertion, call, counterexample });
    if (stub) {
      failure.problem = `${meta.unwritten!.name} in ${meta.unwritten!.file} is not written yet.`;
    }
    meta.failure ??= failure;
    const message = failureText(failure);
    Object.assign(error, { message, expected: undefined, actual: undefined, diff: undefined });
    rewritten.add(error);
  }
  meta.called = meta.failure?.called ?? meta.called;
}

const rewritten = new WeakSet<TestError>();

/** `toThrow` accepts any error, but an unwritten function or a crash must not pass that test. */
function findHiddenError({ stub, crash }: Recording, isOwnTest: boolean): Call | undefined {
  const isMissingExport = crash?.outcome.threw?.error instanceof UsageError;
  return stub ?? (isOwnTest && !isMissingExport ? undefined : crash);
}

let hasCoached = false;

/** The text goes into the first error, because editors do not show what is printed after a run. */
export async function addCoachText(
  error: TestError,
  root: string,
  toExplain: ToExplain,
): Promise<void> {
  if (hasCoached) return;
  hasCoached = true;
  const { notes, diagnoses, pointers } = await askCoach(root, toExplain);
  const paragraphs = [
    ...diagnoses.map(({ id, message }) => `Coach: ${id}\n${message}`),
    ...pointers.map(
      ({ file, line, message, code }) => `${message}\n  --> ${file}:${line}\n  ${code.trim()}`,
    ),
    ...notes,
  ];
  error.message += escapeControls(paragraphs.map((paragraph) => `\n\n${paragraph}`).join(""));
}

/** The coach runs hundreds of changed copies of the code, so it works in a process of its own. */
async function askCoach(root: string, toExplain: ToExplain): Promise<Explanation> {
  const { Runner } = await import("../runner/runner.ts");
  const runner = new Runner(root);
  try {
    return await runner.explain(toExplain);
  } finally {
    runner.close();
  }
}

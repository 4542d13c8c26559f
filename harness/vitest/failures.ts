// Turns a failed test into something that a learner can act on.
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { TestError } from "vitest";
import { outcomeOf } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { describeWrongType, show } from "../../challenges/coaching/show.ts";
import { escapeControls } from "../../lib/bytes/escape.ts";
import { fromRoot } from "../files/paths.ts";
import type { Failure, Unwritten } from "../verdict.ts";
import { byteDiff, comparison } from "./bytes.ts";
import { type Call, callLog, showCall, snapshot, UsageError } from "./calls.ts";

/** About three lines of a terminal. */
const MAX_VALUE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 2000;

export function describeThrown(thrown: unknown): string {
  if (thrown instanceof UsageError) return thrown.message;
  if (!(thrown instanceof Error)) return `Your code threw ${show(thrown)}.`;
  const { code, path = "" } = thrown as NodeJS.ErrnoException;
  const advice =
    code === "ENOENT" && !/^([a-z]:)?[\\/]/i.test(path)
      ? `\nA relative path starts from the folder ${process.cwd()}, and not from the folder of your file.`
      : "";
  return `Your code threw ${thrown.name}: ${thrown.message}${advice}`;
}

/** Finds the stub from the top stack frame, as the test may not have called it directly. */
export function findStub(root: string, stub: Call): Unwritten {
  const { stack = "" } = stub.outcome.threw!.error as Error;
  const [, name, file] =
    /^\s+at (?:new |Module\.|Object\.)?([\w.]+).*? \((.*):\d+:\d+\)$/m.exec(stack) ?? [];
  if (!name || !file?.includes("katas")) return { name: stub.name, file: `katas/${stub.id}.ts` };
  return { name, file: fromRoot(root, file.startsWith("file:") ? fileURLToPath(file) : file) };
}

export function describeFailure(error: TestError, call?: Call, reference: object = {}): Failure {
  const about = { called: call?.name, input: call && showCall(call) };
  const failure = { ...about, shrunk: callLog.isCounterexample || undefined };
  const problem = call && problemWith(call, error, reference);
  if (problem) return { ...failure, problem: clean(problem) };
  if (comparison.mismatch && error.diff) {
    return { ...failure, problem: byteDiff(...comparison.mismatch) };
  }
  // Extract the test's custom message, which vitest puts before ": expected …".
  const [, ownMessage] = /^(.*?): expected /s.exec(error.message) ?? [];
  if (ownMessage && error.expected === "true") return { ...failure, problem: clean(ownMessage) };
  const sides = sidesOf(error, call);
  const message = sides ? ownMessage : `${error.message}${causeOf(error)}`;
  return { ...failure, ...sides, problem: message && clean(message) };
}

/** The text that vitest prints for the failure. */
export function failureText({ input, shrunk, expected, received, problem }: Failure): string {
  const lines = [
    problem || "The two values differ.",
    input && `input     ${input}${shrunk ? "  (the simplest failing input found)" : ""}`,
    expected && `expected  ${expected}`,
    received && `received  ${received}`,
  ];
  return lines.filter(Boolean).join("\n");
}

const causeOf = ({ cause }: TestError): string => (cause?.message ? `\n${cause.message}` : "");

const shorten = (text: string): string =>
  clean(text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text);

const clean = (text: string): string =>
  escapeControls(stripVTControlCharacters(String(text)).slice(0, MAX_MESSAGE_LENGTH));

/** What is wrong with the call itself, whatever the test asserted about it. */
function problemWith(call: Call, error: TestError, reference: object): string | undefined {
  const { name, args, outcome } = call;
  const correct: unknown = Reflect.get(reference, name);
  const canCompare = typeof correct === "function" && !call.isConstructor;
  const expected = canCompare ? outcomeOf(() => correct(...snapshot(args))) : {};
  if (outcome.threw) {
    const thrown = outcome.threw.error;
    if (expected.threw && isCrash(thrown)) {
      return `${describeThrown(thrown)}\nThis input must be rejected, but that error is an accident. Check the input first, and throw an Error of your own.`;
    }
    // If the error was expected and a later assertion failed, do not blame the error.
    const isFromTest =
      error.name === "AssertionError" && !(thrown as Error)?.name?.startsWith("Assert");
    return isFromTest && expected.threw ? undefined : describeThrown(thrown);
  }
  if (/^expected .* to throw/.test(error.message)) {
    return `expected  an error\nreceived  ${show(outcome.returned)}`;
  }
  if (call.hasMutated) return `${name} changed one of its arguments.`;
  if (expected.returned === undefined) return undefined;
  return describeWrongType(`The result of ${name}`, outcome.returned, expected.returned);
}

/** The two values of a failed `toBe` or `toEqual`, each on one line. */
function sidesOf(
  { diff, expected, actual }: TestError,
  call?: Call,
): Pick<Failure, "expected" | "received"> | undefined {
  if (!diff || expected === undefined || actual === undefined) return undefined;
  // Vitest passes a string on unchanged, and prints any other value on several lines.
  const isText = call?.outcome.returned === actual;
  const oneLine = (value: string): string =>
    isText
      ? JSON.stringify(value)
      : value
          .replace(/\b(Array|Object) (?=[[{])|,(?=\n\s*[\]}])/g, "")
          .replace(/\n\s*/g, " ")
          .replace(/^\+0$/, "0");
  return { expected: shorten(oneLine(expected)), received: shorten(oneLine(actual)) };
}

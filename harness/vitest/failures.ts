// Turns a failed test into something that a learner can act on.
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { TestError } from "vitest";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { describeWrongType, show } from "../../challenges/coaching/show.ts";
import { escapeControls } from "../../lib/bytes/escape.ts";
import { fromRoot } from "../files/paths.ts";
import type { Failure, Unwritten } from "../verdict.ts";
import { findByteDiff } from "./byte-diff.ts";
import { hasMutated, onReference, showCall, UsageError } from "./calls.ts";
import type { Call, FailedAssertion, Recording } from "./recording.ts";

/** Everything that is known about the first error of a test. */
export interface Evidence {
  error: TestError;
  /** Absent if the error was not thrown by an assertion. */
  assertion?: FailedAssertion;
  call?: Call;
  counterexample?: string;
}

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

/** Finds the stub from the top stack frame, as `called` may only have led to it. */
export function findStub(root: string, id: string, called: string, thrown: unknown): Unwritten {
  const { stack = "" } = thrown as Error;
  const [, name, place] =
    /^\s+at (?:new |Module\.|Object\.)?([\w.]+).*? \((.*):\d+:\d+\)$/m.exec(stack) ?? [];
  const file = place && fromRoot(root, place.startsWith("file:") ? fileURLToPath(place) : place);
  return name && file?.startsWith("katas/")
    ? { name, file }
    : { name: called, file: `katas/${id}.ts` };
}

/** The call behind an error that no assertion threw: it threw that error, or gave a wrong type. */
export function callBehind(error: TestError, { calls }: Recording): Call | undefined {
  return calls.findLast((call) => hasThrown(call, error)) ?? calls.slice(-1).find(wrongTypeOf);
}

function hasThrown({ outcome: { threw } }: Call, { message }: TestError): boolean {
  return threw !== undefined && String(Object(threw.error).message ?? threw.error) === message;
}

export function describeFailure(evidence: Evidence): Failure {
  const { call, assertion, counterexample } = evidence;
  const problem = call && problemWith(call, evidence);
  return {
    called: call?.name,
    isAboutResults: (assertion ?? call ?? counterexample) !== undefined,
    input: call ? showCall(call) : counterexample && shorten(counterexample),
    shrunk: counterexample !== undefined || undefined,
    ...(problem ? { problem: clean(problem) } : describeMismatch(evidence)),
  };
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

const shorten = (text: string): string =>
  clean(text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text);

const clean = (text: string): string =>
  escapeControls(stripVTControlCharacters(String(text)).slice(0, MAX_MESSAGE_LENGTH));

/** What went wrong in the call itself, where that says more than the assertion does. */
function problemWith(call: Call, { error, assertion }: Evidence): string | undefined {
  const { threw, returned } = call.outcome;
  const hadToThrow = typeof assertion?.subject === "function" && !assertion.isNegated;
  if (!threw) {
    if (hadToThrow) return `expected  an error\nreceived  ${show(returned)}`;
    return wrongTypeOf(call);
  }
  if (isCrash(threw.error) && onReference(call).outcome.threw) {
    return `${describeThrown(threw.error)}\nThis input must be rejected, but that error is an accident. Check the input first, and throw an Error of your own.`;
  }
  const isCause = assertion ? assertion.isNegated : hasThrown(call, error);
  return isCause ? describeThrown(threw.error) : undefined;
}

function wrongTypeOf(call: Call): string | undefined {
  const { returned } = onReference(call).outcome;
  if (returned === undefined || call.outcome.threw) return undefined;
  return describeWrongType(`The result of ${call.name}`, call.outcome.returned, returned);
}

function describeMismatch({ error, assertion, call }: Evidence): Failure {
  const mutation = call && hasMutated(call) && `${call.name} changed one of its arguments.`;
  const saying = (...lines: (string | false | undefined)[]): string | undefined =>
    clean([mutation, ...lines].filter(Boolean).join("\n")) || undefined;
  if (!assertion || assertion.isNegated) {
    return { problem: saying(String(error.message), error.cause?.message) };
  }
  const { subject, expected, message } = assertion;
  const diff = findByteDiff(expected, subject);
  if (diff) return { problem: saying(message, diff) };
  // "expected true, received false" adds nothing to the test's own message.
  if (message && typeof subject === "boolean") return { problem: saying(message) };
  if (!error.diff || error.expected === undefined || error.actual === undefined) {
    return { problem: saying(error.message) };
  }
  return {
    problem: saying(message),
    expected: oneLine(error.expected, expected),
    received: oneLine(error.actual, subject),
  };
}

/** Vitest passes a string on unchanged, and prints any other value on several lines. */
function oneLine(printed: string, value: unknown): string {
  if (printed === value) return shorten(JSON.stringify(value));
  if (typeof value === "number" || value instanceof Uint8Array) return show(value);
  const withoutNoise = printed.replace(/\b(Array|Object) (?=[[{])|,(?=\n\s*[\]}])/g, "");
  return shorten(withoutNoise.replace(/\n\s*/g, " "));
}

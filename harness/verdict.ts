// What one run of a test file found.
import { functionsOf } from "../challenges/catalog.ts";

export interface Verdict {
  id: string;
  seed: number;
  /** The test file: the workbook's, or one that the learner wrote. */
  testFile: string;
  /** A file without tests counts as failed. */
  status: "passed" | "failed";
  /** Whether the code solves the challenge's puzzle, even if some edge cases still fail. */
  solved: boolean;
  passed: number;
  failed: number;
  /** Skipped tests are left out. */
  tests: TestResult[];
  /** Why the run was stopped, and in which test. */
  stopped?: { reason: string; test?: string; calls?: string };
  /** The failure to work on first. Tests that call an unwritten function are never chosen. */
  failure?: Failure & FailingTest;
  /** The unwritten functions that the tests called, in the order to write them. */
  unwritten: Unwritten[];
  /** What the learner's code printed. */
  output: string;
  /** The SHA-256 of each of the learner's files as it was loaded, by its path from the root. */
  files: Record<string, string>;
  /** Anything that may make the verdict mean less than the learner thinks. */
  warnings: string[];
}

interface FailingTest {
  test: string;
  /** How many earlier tests have the same title. */
  row?: number;
  /** The calls that the coach starts from. See harness/vitest/packed-calls.ts. */
  calls?: string;
}

export interface TestResult {
  name: string;
  isSkipped?: boolean;
  /** Absent if the test passed. */
  error?: string;
  /** The function or method that the test passed or failed on, such as "XorCipher.apply". */
  called?: string;
  failure?: Failure;
  unwritten?: Unwritten;
}

export interface Failure {
  called?: string;
  /** Whether an assertion failed or a call threw, and not the test's own code. */
  isAboutResults?: boolean;
  /** The failing call with its arguments, or else the values that a property failed on. */
  input?: string;
  /** Whether `input` is the shrunk counterexample of a property. */
  shrunk?: boolean;
  expected?: string;
  received?: string;
  /** What went wrong, where `expected` and `received` do not say it. */
  problem?: string;
  /** The place in the learner's files that threw, or the assertion that failed. */
  at?: { file: string; line: number; column: number };
}

/** A function that is still the stub. It may be in another kata, which the tested one imports. */
export interface Unwritten {
  name: string;
  /** Relative to the workbook's root. */
  file: string;
}

/** What the coach found. It takes longer than the verdict: see `Runner.explain`. */
export interface Explanation {
  /** Measurements, the function at fault, or why the coach could not look. A note may hold a table. */
  notes: string[];
  /** There is at most one diagnosis, and at most one pointer. */
  diagnoses: Diagnosis[];
  pointers: Pointer[];
  /** Whether the coach is still looking. */
  isPartial?: boolean;
}

export interface Diagnosis {
  id: string;
  message: string;
}

/** A place in the learner's code, and what was seen there. */
export interface Pointer {
  /** Relative to the workbook's root. */
  file: string;
  line: number;
  message: string;
  /** The line, as it was when it ran. */
  code: string;
  /** The part to mark, counted from 0 and excluding the end. */
  columns?: [start: number, end: number];
}

type Findings = Pick<Verdict, "id" | "seed" | "testFile" | "tests" | "stopped" | "files"> & {
  isSolved?: boolean;
};

export function makeVerdict({
  isSolved = false,
  ...findings
}: Findings): Omit<Verdict, "output" | "warnings"> {
  const tests = findings.tests.filter(({ isSkipped }) => !isSkipped);
  const failing = tests.filter(({ error }) => error !== undefined);
  const ordered = lowestFunctionFirst(findings.id, failing);
  const first = ordered.find(({ failure, unwritten }) => failure && !unwritten);
  const namesakes = tests.filter(({ name }) => name === first?.name);
  const stubs = ordered.flatMap(({ unwritten }) => unwritten ?? []);
  const hasPassed = tests.length > 0 && failing.length === 0;
  return {
    ...findings,
    tests,
    status: hasPassed ? "passed" : "failed",
    solved: hasPassed || isSolved,
    passed: tests.length - failing.length,
    failed: failing.length,
    failure: first && { ...first.failure, test: first.name, row: namesakes.indexOf(first) },
    unwritten: [...new Map(stubs.map((stub) => [`${stub.file} ${stub.name}`, stub])).values()],
  };
}

/** Vitest 4 puts quotes around each `$name` in a title. Our own titles have no other quotes. */
export function titleOf(name: string, isOwnTest: boolean): string {
  return isOwnTest ? name : name.replace(/\B'(.*?)'\B/g, "$1");
}

export function isPuzzleTest(name: string): boolean {
  return name.startsWith("solves ");
}

/**
 * A bug in a helper also fails the tests of its callers, so the helper's tests come first. Puzzles
 * come after the other tests of their function, because their inputs are large.
 */
export function lowestFunctionFirst<Test extends { name: string; called?: string }>(
  id: string,
  tests: Test[],
): Test[] {
  const functions = functionsOf(id);
  const level = ({ called = "" }: Test): number => functions.indexOf(called.split(".")[0]!);
  const size = ({ name }: Test): number => Number(isPuzzleTest(name));
  return tests.toSorted((a, b) => level(a) - level(b) || size(a) - size(b));
}

/** The coach cannot explain an unwritten function, or a file that does not load. */
export function canBeExplained({ stopped, failure, tests }: Verdict): boolean {
  const hasCall = tests.some(({ name, called }) => name === failure?.test && called !== undefined);
  return stopped !== undefined || hasCall;
}

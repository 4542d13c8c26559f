// Grades a learner's tests as Brown University's Examplar does: they must all pass on correct code,
// and together they must fail on each known bug.
import { loadCoach, loadSolution } from "../challenges/catalog.ts";
import { replaceFunctions } from "../challenges/coaching/coach.ts";
import { alternativesTo } from "./alternatives.ts";
import type { FileResult } from "./protocol.ts";
import type { TestResult } from "./verdict.ts";

export interface Grade {
  id: string;
  tests: GradedTest[];
  caught: KnownBug[];
  missed: KnownBug[];
  error?: string;
  /** The fingerprint of the test file and of each of its helpers, by its path from the root. */
  files: Record<string, string>;
}

export interface GradedTest extends TestResult {
  /** Why the test fails on correct code, if it does. */
  flaw?: string;
}

export interface KnownBug {
  id: string;
  /** The function that contains the bug. */
  where: string;
  /** A description of an input that reveals the bug. */
  shownBy: string;
}

interface Implementation {
  exports: object;
  /** How a correct solution differs from the reference. */
  difference?: string;
  bug?: KnownBug;
}

/** The reference comes first, then the other correct solutions, and then the known bugs. */
export async function loadImplementations(id: string): Promise<Implementation[]> {
  const [reference, coach] = await Promise.all([loadSolution(id), loadCoach(id)]);
  const alternatives = alternativesTo(reference, coach).map(({ difference, functions }) => ({
    exports: replaceFunctions(reference, coach, functions),
    difference,
  }));
  const bugs = coach.mistakes.flatMap(({ id: bugId, example, shownBy }) => {
    if (shownBy === undefined) return [];
    const where = new Intl.ListFormat("en-GB").format(Object.keys(example));
    const exports = replaceFunctions(reference, coach, example);
    return { exports, bug: { id: bugId, where, shownBy } };
  });
  return [{ exports: reference }, ...alternatives, ...bugs];
}

/** One run of the learner's tests on one implementation. */
export interface GradingRun extends FileResult {
  hasReachedSubstitute: boolean;
  wasStopped?: boolean;
}

/** The runs are in the order of the implementations. They may end early if there is no grade. */
export function gradeRuns(
  id: string,
  implementations: Implementation[],
  results: GradingRun[],
): Omit<Grade, "id" | "files"> {
  const runs = results.map((result, i) => ({ ...implementations[i]!, result }));
  const correct = runs.filter(({ bug }) => !bug);
  const tests = results[0]!.tests.map((test, i) => judge(test, i, correct));
  const counted = tests.filter(({ isSkipped }) => !isSkipped);
  const error = whyUngradable(id, counted, correct, results);
  const isSound = (test: GradedTest): boolean => !test.isSkipped && !test.flaw;
  const catches = (result: GradingRun): boolean =>
    result.hasReachedSubstitute &&
    tests.some((test, i) => isSound(test) && (result.strayError || failureAt(result, i)));
  const caught = runs.flatMap(({ bug, result }) => (bug && !error && catches(result) ? bug : []));
  const missed = implementations.flatMap(({ bug }) => (bug && !caught.includes(bug) ? bug : []));
  return { tests: counted, caught, missed, error };
}

function whyUngradable(
  id: string,
  tests: GradedTest[],
  correct: { result: GradingRun }[],
  results: GradingRun[],
): string | undefined {
  const error = results[0]!.error ?? results.find(({ wasStopped }) => wasStopped)?.error;
  if (error) return error;
  const strayError = correct.find(({ result }) => result.strayError)?.result.strayError;
  if (strayError) return `On correct code, an error was thrown outside any test: ${strayError}`;
  if (tests.length === 0 || results[0]!.hasReachedSubstitute) return undefined;
  return `Your tests never call a function from katas/${id}.ts, so they cannot catch a bug in it.`;
}

/** A file that throws while it loads fails all of its tests. */
function failureAt(result: FileResult, index: number): Partial<TestResult> | undefined {
  if (result.error !== undefined) return { error: result.error };
  const test = result.tests[index];
  return test?.error === undefined ? undefined : test;
}

function judge(
  test: TestResult,
  index: number,
  correct: (Implementation & { result: FileResult })[],
): GradedTest {
  const failing = correct.filter(({ result }) => failureAt(result, index));
  if (!failing[0]) return test;
  const { error = "", failure } = failureAt(failing[0].result, index)!;
  const flaw = describeFlaw(error, failing.length === correct.length, failing[0].difference);
  return { name: test.name, error, failure, flaw };
}

function describeFlaw(error: string, failsOnAll: boolean, difference?: string): string {
  if (failsOnAll) {
    const advice = /is not a (function|constructor)/.test(error)
      ? " Use only what the stub exports."
      : "";
    return `Its expectation is wrong: it fails on every correct solution.${advice}`;
  }
  const solution = difference
    ? `a correct solution that ${difference}`
    : "the reference solution, although another correct solution passes it";
  return `It asks for more than the stub does: it fails on ${solution}.`;
}

export function isFullGrade({ tests, missed, error }: Grade): boolean {
  return !error && tests.length > 0 && missed.length === 0 && tests.every(({ flaw }) => !flaw);
}

// `pals tests` grades the learner's own tests.
import type { Challenge } from "../../../challenges/catalog.ts";
import { type Grade, isFullGrade } from "../../../harness/grade.ts";
import { note, print, printJson, showPath } from "../../terminal/print.ts";
import { cyan, spaced } from "../../terminal/style.ts";
import { describeError } from "../../tools/io/errors.ts";
import { prepareOutput } from "../../tools/io/output.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenges } from "../store/locate.ts";
import type { Workbook } from "../store/workbook.ts";
import { gradeDetails, gradeLine } from "../views/grade.ts";
import { suiteOfGrade, writeJunit } from "../views/junit.ts";

export async function tests(
  ids: string[],
  { json, junit }: { json?: boolean; junit?: string },
): Promise<void> {
  const asked = findChallenges(ids);
  const workbook = await openWorkbook();
  const withTests = workbook.challenges.filter((each) => workbook.ownTests.exist(each));
  const usual = withTests.length > 0 ? withTests : [workbook.current()];
  if (junit !== undefined) prepareOutput(junit);
  const grades = await gradeChallenges(workbook, ids.length > 0 ? asked : usual, { quiet: json });
  process.exitCode = grades.every(isFullGrade) ? 0 : 1;
  if (json) printJson({ challenges: grades.map(toJson) });
  await writeJunit(junit, grades.map(suiteOfGrade));
}

/** Grades and records each challenge's tests. It prints each grade unless `quiet` is set. */
export function gradeChallenges(
  workbook: Workbook,
  challenges: Challenge[],
  { quiet = false, hint = false },
): Promise<Grade[]> {
  return withRunner(workbook, async (runner) => {
    const grades: Grade[] = [];
    for (const challenge of challenges) {
      createStarter(workbook, challenge);
      const grade = await runner.grade(challenge.id);
      workbook.ownTests.record(grade);
      if (hint) workbook.ownTests.takeHint(grade);
      if (!quiet) printGrade(workbook, challenge, grade);
      grades.push(grade);
    }
    return grades;
  });
}

/** A failure is only a warning, so that a read-only workbook can still be graded. */
function createStarter({ ownTests }: Workbook, challenge: Challenge): void {
  try {
    const isNew = ownTests.start(challenge);
    if (isNew) note(`Created ${showPath(ownTests.pathOf(challenge))}. Write your tests there.`);
  } catch (error) {
    note(`Warning: ${describeError(error)}`);
  }
}

function printGrade({ ownTests }: Workbook, challenge: Challenge, grade: Grade): void {
  const hinted = ownTests.hintedBugs(grade.id);
  const hasHints = !grade.error && grade.missed.some(({ id }) => !hinted.includes(id));
  const offer = `For ${hinted.length > 0 ? "another" : "a"} hint, run: npx pals hint ${challenge.shortId} --tests`;
  print(
    cyan(showPath(ownTests.pathOf(challenge))),
    gradeLine(grade),
    ...spaced([...gradeDetails(grade, hinted), hasHints ? [offer] : []]),
    "",
  );
}

function toJson({ id, tests, caught, missed, error }: Grade): object {
  return {
    id,
    tests: tests.length,
    unsound: tests.filter(({ flaw }) => flaw).map(({ name }) => name),
    caught: caught.map((bug) => bug.id),
    missed: missed.map((bug) => bug.id),
    error,
  };
}

import type { Challenge } from "../../../challenges/catalog.ts";
import type { Grade } from "../../../harness/grade.ts";
import { Runner } from "../../../harness/runner/runner.ts";
import { note, print } from "../../terminal/print.ts";
import { cyan, spaced } from "../../terminal/style.ts";
import { describeError } from "../../tools/io/errors.ts";
import type { Workbook } from "../store/workbook.ts";
import { gradeDetails, gradeLine } from "../views/grade.ts";
import { showPath } from "../views/paths.ts";

/** Grades each challenge's own tests once and records the result. Prints each grade unless `quiet`. */
export async function gradeChallenges(
  workbook: Workbook,
  challenges: Challenge[],
  { quiet = false, hint = false },
): Promise<Grade[]> {
  const runner = new Runner(workbook.root);
  const grades: Grade[] = [];
  try {
    for (const challenge of challenges) {
      makeStarter(workbook, challenge);
      const grade = await runner.grade(challenge.id);
      workbook.ownTests.record(grade);
      if (hint) workbook.ownTests.takeHint(grade);
      if (!quiet) printGrade(workbook, challenge, grade);
      grades.push(grade);
    }
  } finally {
    runner.close();
  }
  return grades;
}

/** A read-only workbook still gets its grade. */
function makeStarter({ ownTests }: Workbook, challenge: Challenge): void {
  try {
    if (ownTests.start(challenge))
      note(`Made ${showPath(ownTests.pathOf(challenge))}. Write your tests there.`);
  } catch (error) {
    note(`Warning: ${describeError(error)}`);
  }
}

function printGrade({ ownTests }: Workbook, challenge: Challenge, grade: Grade): void {
  const hinted = ownTests.hintedBugs(grade.id);
  const hasHints = !grade.error && grade.missed.some(({ id }) => !hinted.includes(id));
  const advice = hasHints
    ? [
        `For ${hinted.length > 0 ? "another" : "a"} hint, run: npx pals hint ${challenge.shortId} --tests`,
      ]
    : [];
  print(
    cyan(showPath(ownTests.pathOf(challenge))),
    gradeLine(grade),
    ...spaced([...gradeDetails(grade, hinted), advice]),
    "",
  );
}

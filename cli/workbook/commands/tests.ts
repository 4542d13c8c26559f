import { isFullGrade } from "../../../harness/grade.ts";
import { printJson } from "../../terminal/print.ts";
import { prepareOutput, writeOutput } from "../../tools/io/output.ts";
import { gradeChallenges } from "../session/grade.ts";
import { openWorkbook } from "../session/open.ts";
import { findChallenges } from "../store/locate.ts";
import { junitXml, suiteOfGrade } from "../views/junit.ts";

export async function run(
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
  if (json) {
    const challenges = grades.map(({ id, tests, caught, missed, error }) => ({
      id,
      tests: tests.length,
      unsound: tests.filter(({ flaw }) => flaw).map(({ name }) => name),
      caught: caught.map((bug) => bug.id),
      missed: missed.map((bug) => bug.id),
      error,
    }));
    printJson({ challenges });
  }
  if (junit !== undefined)
    await writeOutput(junit, [Buffer.from(junitXml(grades.map(suiteOfGrade)))]);
}

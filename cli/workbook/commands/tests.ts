// `pals tests` grades the learner's own tests.
import { existsSync } from "node:fs";
import { type Challenge, listChallenges } from "../../../challenges/catalog.ts";
import { ownTestsOf } from "../../../harness/files/paths.ts";
import { type Grade, isFullGrade } from "../../../harness/grade.ts";
import type { Runner } from "../../../harness/runner/runner.ts";
import { describeError } from "../../files/errors.ts";
import { prepareOutput } from "../../files/output.ts";
import { note, print, printJson, showPath } from "../../terminal/print.ts";
import { cyan, spaced } from "../../terminal/style.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenges } from "../store/locate.ts";
import type { Workbook } from "../store/workbook.ts";
import { gradeCell, gradeDetails, gradeLine } from "../views/grade.ts";
import { suiteOfGrade, suitesOfStudent, writeJunit } from "../views/junit.ts";
import { examineClass, type Row } from "./class.ts";

interface Options {
  json?: boolean;
  junit?: string;
  workbook?: string[];
}

export async function tests(ids: string[], options: Options): Promise<void> {
  const { json, junit } = options;
  const asked = findChallenges(ids);
  if (junit !== undefined) prepareOutput(junit);
  if (options.workbook) return gradeClass(options.workbook, asked, options);
  const workbook = await openWorkbook();
  const withTests = workbook.challenges.filter((each) => workbook.ownTests.exist(each));
  const usual = withTests.length > 0 ? withTests : [workbook.current()];
  const grades = await gradeChallenges(workbook, ids.length > 0 ? asked : usual, { quiet: json });
  process.exitCode = grades.every(isFullGrade) ? 0 : 1;
  if (json) printJson({ challenges: grades.map(toJson) });
  await writeJunit(junit, grades.map(suiteOfGrade));
}

async function gradeClass(folders: string[], asked: Challenge[], options: Options): Promise<void> {
  const hasTests = ({ id }: Challenge): boolean =>
    folders.some((path) => existsSync(ownTestsOf(path, id)));
  const reports = await examineClass(folders, {
    columns: asked.length > 0 ? asked : listChallenges().filter(hasTests),
    cellWidth: "10/10".length,
    isQuiet: options.json,
    examine: (workbook, runner) => gradeStudent(workbook, runner, asked),
  });
  const isClean = reports.every(({ result }) => result?.length && result.every(isFullGrade));
  process.exitCode = isClean ? 0 : 1;
  if (options.json) {
    const workbooks = reports.map(({ path, result = [], error }) => ({
      path,
      challenges: result.map(toJson),
      error,
    }));
    printJson({ workbooks });
  }
  const suites = reports.flatMap(({ path, result, error }) =>
    suitesOfStudent(path, result?.map(suiteOfGrade), error),
  );
  await writeJunit(options.junit, suites);
}

async function gradeStudent(
  { challenges, ownTests }: Workbook,
  runner: Runner,
  asked: Challenge[],
): Promise<Row & { result: Grade[] }> {
  const grades: Grade[] = [];
  for (const challenge of asked.length > 0
    ? asked
    : challenges.filter((each) => ownTests.exist(each))) {
    const { id } = challenge;
    const nothing = { id, files: {}, tests: [], caught: [], missed: [] };
    const error = `There is no file katas/${id}.test.ts.`;
    grades.push(ownTests.exist(challenge) ? await runner.grade(id) : { ...nothing, error });
  }
  const full = grades.filter(isFullGrade).length;
  return {
    cells: new Map(grades.map((grade) => [grade.id, gradeCell(grade)])),
    summary: grades.length > 0 ? `${full} of ${grades.length} with a full grade` : "no test files",
    result: grades,
  };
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

// `pals check` tests one workbook, or the workbook of each student in a class.
import { type Challenge, listChallenges } from "../../../challenges/catalog.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import type { Runner } from "../../../harness/runner/runner.ts";
import { canBeExplained, type Explanation, type Verdict } from "../../../harness/verdict.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { prepareOutput } from "../../files/output.ts";
import { note, print, printJson, showPath } from "../../terminal/print.ts";
import { cyan, paragraph, spaced } from "../../terminal/style.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenges } from "../store/locate.ts";
import { type Status, Workbook } from "../store/workbook.ts";
import { checkTypes, type TypeCheck } from "../typescript.ts";
import { explanationLines } from "../views/explanation.ts";
import { suiteOfVerdict, suitesOfStudent, writeJunit } from "../views/junit.ts";
import { comparison, MARKS, tally } from "../views/progress.ts";
import {
  checklistLines,
  focusLines,
  outputLines,
  shortReason,
  summaryLine,
  typeErrorLines,
  warningLines,
} from "../views/verdict.ts";
import { examineClass, type Row } from "./class.ts";

interface Options {
  seed?: number;
  json?: boolean;
  junit?: string;
  workbook?: string[];
}

type Result = Verdict & Explanation & { types: TypeCheck };

const UNEXPLAINED = { notes: [], diagnoses: [], pointers: [], types: { errors: [] } };

export async function check(ids: string[], options: Options): Promise<void> {
  const asked = findChallenges(ids);
  if (options.junit !== undefined) prepareOutput(options.junit);
  if (options.workbook) return checkClass(options.workbook, asked, options);
  const workbook = await openWorkbook();
  const { seed = workbook.seed, json, junit } = options;
  const results = await checkChallenges(workbook, askedOrDefault(workbook, asked), seed, json);
  process.exitCode = results.every(hasPassed) ? 0 : 1;
  if (json) printJson({ seed, challenges: results.map(toJson) });
  await writeJunit(junit, results.map(suiteOfVerdict));
}

/** Tests each challenge and records the result. It prints each result unless `quiet` is set. */
export async function checkChallenges(
  workbook: Workbook,
  challenges: Challenge[],
  seed: number,
  quiet = false,
): Promise<Result[]> {
  const { root } = workbook;
  const isAlone = challenges.length === 1;
  const results: Result[] = [];
  await withRunner(workbook, async (runner) => {
    for (const challenge of challenges) {
      const verdict = await runner.test(challenge.id, seed);
      workbook.recordRun(challenge, verdict);
      const isBrief =
        !isAlone && (hasPassed(verdict) || workbook.status(challenge) === "not started");
      const focus = isBrief
        ? []
        : spaced([checklistLines(root, verdict), focusLines(root, verdict)]);
      if (!quiet)
        print(`${cyan(showPath(workbook.pathOf(challenge)))}  ${summaryLine(verdict)}`, ...focus);

      const result = await addExplanation(workbook, challenge, runner, verdict);
      const details = spaced([
        warningLines(verdict),
        canBeExplained(verdict)
          ? explanationLines(root, result, `For a hint, run: npx pals hint ${challenge.shortId}`)
          : [],
        typeErrorLines(root, result.types, verdict),
        isBrief
          ? []
          : outputLines(
              verdict.output,
              isAlone ? undefined : "check this challenge alone to see it all",
            ),
        ...(isAlone && verdict.solved ? solvedLines(workbook, challenge, verdict) : []),
      ]);
      if (!quiet && focus.length + details.length > 0) print(...details, "");
      results.push(result);
    }
  });
  if (!quiet && challenges.some(({ id }) => lacksOfficialFile(root, id))) note(HOW_TO_IMPORT);
  return results;
}

function solvedLines(workbook: Workbook, { id, shortId }: Challenge, verdict: Verdict): string[][] {
  return [
    paragraph(`Your code solves the puzzle. To see its answer, run: npx pals run ${shortId}`),
    paragraph(comparison(workbook.history.attempts(id))),
    paragraph(
      hasPassed(verdict)
        ? `Now is a good time to refactor. For ideas, run: npx pals lesson ${shortId}`
        : undefined,
    ),
  ];
}

/** Adds what takes longer than the verdict: the coach's explanation and the type errors. */
async function addExplanation(
  workbook: Workbook,
  challenge: Challenge,
  runner: Runner,
  verdict: Verdict,
): Promise<Result> {
  const [explanation, types] = await Promise.all([
    canBeExplained(verdict) ? runner.explain(verdict) : {},
    checkTypes(workbook.root, workbook.isStarted(challenge) ? [workbook.pathOf(challenge)] : []),
  ]);
  return { ...verdict, ...UNEXPLAINED, ...explanation, types };
}

async function checkClass(folders: string[], asked: Challenge[], options: Options): Promise<void> {
  const isChecked = (challenge: Challenge): boolean =>
    !challenge.isSideKata ||
    folders.some((path) => tryCall(() => new Workbook(path).isStarted(challenge)));
  const reports = await examineClass(folders, {
    columns: asked.length > 0 ? asked : listChallenges().filter(isChecked),
    cellWidth: 2,
    isQuiet: options.json,
    examine: (workbook, runner) => checkStudent(workbook, runner, asked, options),
  });
  const isClean = reports.every(({ result }) => result?.results.every(hasPassed));
  process.exitCode = isClean ? 0 : 1;
  if (options.json) {
    const workbooks = reports.map(({ path, result, error }) => ({
      path,
      seed: result?.seed ?? null,
      challenges: result?.results.map(toJson) ?? [],
      error,
    }));
    printJson({ workbooks });
  }
  const suites = reports.flatMap(({ path, result, error }) =>
    suitesOfStudent(path, result?.results.map(suiteOfVerdict), error),
  );
  await writeJunit(options.junit, suites);
}

async function checkStudent(
  workbook: Workbook,
  runner: Runner,
  asked: Challenge[],
  { seed = workbook.seed, json, junit }: Options,
): Promise<Row & { result: { seed: number; results: Result[] } }> {
  const results: Result[] = [];
  const statuses: Status[] = [];
  const cells: Row["cells"] = new Map();
  for (const challenge of askedOrDefault(workbook, asked)) {
    const verdict = await runner.test(challenge.id, seed);
    // The table has no room for explanations, so the coach runs only for --json or --junit.
    results.push(
      json || junit
        ? await addExplanation(workbook, challenge, runner, verdict)
        : { ...verdict, ...UNEXPLAINED },
    );
    const unsolved = workbook.isStarted(challenge) ? "started" : "not started";
    const status = hasPassed(verdict) ? "passed" : verdict.solved ? "solved" : unsolved;
    statuses.push(status);
    const isUntouched = workbook.status(challenge) === "not started";
    cells.set(challenge.id, {
      text: MARKS[status],
      reason: isUntouched ? undefined : shortReason(verdict),
    });
  }
  return { cells, summary: `${tally(statuses)} (seed ${seed})`, result: { seed, results } };
}

function askedOrDefault(workbook: Workbook, asked: Challenge[]): Challenge[] {
  if (asked.length > 0) return asked;
  return workbook.challenges.filter((each) => !each.isSideKata || workbook.isStarted(each));
}

function hasPassed({ status }: Verdict): boolean {
  return status === "passed";
}

function toJson(result: Result): object {
  const { id, status, solved, passed, failed, notes, stopped, tests } = result;
  return {
    id,
    status,
    solved,
    passed,
    failed,
    diagnoses: result.diagnoses.map(({ id, message }) => ({ id, message })),
    pointers: result.pointers.map(({ file, line, message }) => ({ file, line, message })),
    notes: [...result.warnings, ...notes],
    typeErrors: result.types.errors,
    error: stopped?.reason ?? tests.find((test) => test.error)?.error,
  };
}

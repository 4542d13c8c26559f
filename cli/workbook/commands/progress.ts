// The commands that show how far the learner has come: `pals list` and `pals history`.
import { plural, print } from "../../terminal/print.ts";
import { bold, dim, paragraph, spaced, textWidth, wrap } from "../../terminal/style.ts";
import { openWorkbook } from "../session.ts";
import { type Attempt, isTimed } from "../store/history.ts";
import { findChallenge } from "../store/locate.ts";
import { librarySummary, listLine, runMarks, showDuration, tally } from "../views/progress.ts";

const SOLVED_MEANS = '"Solved" means that your code cracks the puzzle, but some tests still fail.';

export async function list(): Promise<void> {
  const workbook = await openWorkbook();
  const current = workbook.current();
  const hasSolved = workbook.challenges.some((each) => workbook.status(each) === "solved");
  print(
    ...workbook.challenges.map((each) => listLine(workbook, each, each.id === current.id)),
    "",
    `${tally(workbook.statuses())}. Seed ${workbook.seed}.`,
    ...paragraph(librarySummary(workbook)),
    ...(hasSolved ? wrap(SOLVED_MEANS).map(dim) : []),
  );
}

export async function history(name: string | undefined): Promise<void> {
  const asked = name === undefined ? undefined : [findChallenge(name)];
  const workbook = await openWorkbook();
  const sections = (asked ?? workbook.challenges).map(({ id, shortId, title }) => {
    const attempts = workbook.history.attempts(id).filter(({ runs }) => runs !== "");
    return attempts.length > 0
      ? [bold(`${shortId}. ${title}`), ...attempts.flatMap(attemptLines)]
      : [];
  });
  const lines = spaced(sections).slice(1);
  print(...(lines.length > 0 ? lines : ["There are no test runs to show yet."]));
}

function attemptLines(attempt: Attempt, index: number): string[] {
  const { startedAt, seconds, runs, hasPassed } = attempt;
  const date = new Date(startedAt).toLocaleDateString("en-GB", { dateStyle: "medium" });
  const outcome = isTimed(attempt)
    ? `${hasPassed ? "passed in" : "not passed after"} ${showDuration(seconds)}`
    : `${hasPassed ? "passed" : "not passed"} (begun outside the loop, so not timed)`;
  const indent = "    ";
  return [
    `  Attempt ${index + 1}, ${date}: ${outcome}, ${plural(runs.length, "run")}`,
    indent + runMarks(runs, textWidth() - indent.length - 1),
  ];
}

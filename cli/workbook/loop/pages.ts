// The screens of `pals watch`. Each is computed from the state of the loop.
import type { Challenge } from "../../../challenges/catalog.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import { canBeExplained, type Verdict } from "../../../harness/verdict.ts";
import { plural, showPath } from "../../terminal/print.ts";
import type { Page } from "../../terminal/screen.ts";
import {
  bold,
  cyan,
  dim,
  green,
  paragraph,
  red,
  spaced,
  textWidth,
  wrap,
  yellow,
} from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { answerLines, attackLines, outcomeLine } from "../views/attack.ts";
import { endingLines, exportAdvice } from "../views/ending.ts";
import { explanationLines } from "../views/explanation.ts";
import { gradeDetails, gradeLine } from "../views/grade.ts";
import { lessonLines, solutionLines } from "../views/help.ts";
import { comparison, listLine, MARKS, runMarks, tally } from "../views/progress.ts";
import {
  checklistLines,
  focusLines,
  outputLines,
  summaryLine,
  typeErrorLines,
  warningLines,
} from "../views/verdict.ts";
import type { Results } from "./retester.ts";

export type View =
  | { name: "tests" | "lesson" | "solution" | "output" | "puzzle" | "ending" }
  | { name: "list"; selected: number }
  | { name: "question"; text: string; onYes(): void };

export interface LoopState {
  challenge: Challenge;
  view: View;
  testFirst: boolean;
  results: Results;
  /** Whether the verdicts in `results` are outdated. */
  isTesting: boolean;
  /** The puzzle's answer is shown once, and is then hidden to leave room for the failing test. */
  hasSeenAnswer?: boolean;
  /** A hint, or a message about what a key did. */
  notice: string[];
}

/** How many lines of the puzzle's answer are shown. A failing test leaves less room. */
const ANSWER_LINES = { passed: 4, failed: 1 };
const TESTING = dim("Testing…");
const RUNNING = dim("Running your code on the puzzle…");
const SOLVED = green("Your code solved the puzzle! Press p to see how.");

export function pageFor(workbook: Workbook, state: LoopState): Page {
  const { challenge, view, results } = state;
  const statuses = workbook.statuses();
  const marks = statuses.map((status) => MARKS[status]).join(" ");
  const page = (status: string[], body: string[], ...bottom: string[]): Page => ({
    top: [
      `${bold(`${challenge.shortId}. ${challenge.title}`)}   ${marks}  ${dim(tally(statuses))}`,
      modeLine(workbook, state),
      ...status,
      ...paragraph(workbook.progress.saveWarning).map(yellow),
      "",
    ],
    body,
    bottom,
  });
  const back = keys({ q: "back" });
  switch (view.name) {
    case "ending":
      return {
        top: [`${bold("You have finished Set 1.")}   ${marks}`, ""],
        body: endingLines(workbook),
        bottom: [keys({ c: "challenges", q: "quit" })],
      };
    case "lesson":
      return page([], lessonLines(challenge), back);
    case "solution":
      return page([], solutionLines(challenge), back);
    case "output": {
      const lines = outputLines(outputOf(results));
      const nothing =
        "Your code printed nothing. Whatever you print with console.log appears here.";
      return page([], lines.length > 0 ? lines : wrap(nothing), back);
    }
    case "puzzle": {
      const { attack } = results;
      if (!attack) return page(results.problem ? paragraph(results.problem) : [RUNNING], [], back);
      const body = [...attackLines(attack), ...spaced([outputLines(attack.output)])];
      return page([outcomeLine(attack)], body, back);
    }
    case "list": {
      const body = workbook.challenges.map((each, i) =>
        listLine(workbook, each, i === view.selected),
      );
      return page([], body, keys({ "↑ ↓": "choose", enter: "open", q: "back" }));
    }
    case "question":
      return page([], paragraph(view.text).map(yellow), keys({ y: "yes", n: "no" }));
    case "tests":
      return page(
        statusLines(workbook, state),
        spaced(testsBody(workbook, state)).slice(1),
        keys({
          h: "hint",
          l: "lesson",
          p: "puzzle",
          o: "output",
          t: "test-first mode",
          w: "workbook mode",
        }),
        keys({ s: "solution", n: "next", c: "challenges", r: "rerun", x: "reset", q: "quit" }),
      );
  }
}

function modeLine(workbook: Workbook, { challenge, testFirst }: LoopState): string {
  return testFirst
    ? `Mode: test first. Write tests in ${cyan(showPath(workbook.ownTests.pathOf(challenge)))}`
    : `Mode: workbook tests. Edit ${cyan(showPath(workbook.pathOf(challenge)))}`;
}

function statusLines(
  workbook: Workbook,
  { challenge, testFirst, results, isTesting }: LoopState,
): string[] {
  const { own, verdict, grade, types, problem } = results;
  if (problem) return [yellow("• The tests could not be run.")];
  const summary = (result?: Verdict): string =>
    result && !isTesting ? summaryLine(result) : TESTING;
  const typeErrors =
    types?.errors.length && !isTesting
      ? yellow(`  ${plural(types.errors.length, "type error")}`)
      : "";
  const runs = workbook.history.attempts(challenge.id).at(-1)?.runs;
  const label = testFirst ? "Recent runs:    " : "Recent runs: ";
  const runLines = runs ? [label + runMarks(runs, textWidth() - label.length - 1)] : [];
  if (!testFirst) return [summary(verdict) + typeErrors, ...runLines];
  return [
    `Your tests:     ${summary(own)}${typeErrors}`,
    `Workbook tests: ${own?.status === "passed" ? summary(verdict) : dim("they run when your tests pass")}`,
    `Grade:          ${grade ? gradeLine(grade) : dim("Grading…")}`,
    ...runLines,
  ];
}

function testsBody(workbook: Workbook, state: LoopState): string[][] {
  const { challenge, notice, results, isTesting } = state;
  const { own, verdict, explanation, grade, types } = results;
  const shown = verdict ?? own;
  if (!shown) return [notice, paragraph(results.problem && `pals: ${results.problem}`)];
  const { root, ownTests } = workbook;
  const waiting = !isTesting && canBeExplained(shown) ? [dim("The coach is looking…")] : [];
  const showsAnswerAndFailure = verdict?.solved && verdict.failure && !state.hasSeenAnswer;
  // If the test file does not load, the grade could only repeat the error.
  const showsGrade = grade && !(grade.error && own?.status === "failed");
  return [
    notice,
    brokenLines(workbook, state),
    warningLines(shown),
    ...(verdict?.solved ? solvedLines(workbook, state, verdict) : []),
    own && verdict?.failure
      ? wrap("Your tests pass, but the workbook's tests found a problem.")
      : [],
    showsAnswerAndFailure ? [] : checklistLines(shown),
    focusLines(root, shown),
    explanation && !isTesting ? explanationLines(root, explanation, "Press h for a hint.") : [],
    !explanation || explanation.isPartial ? waiting : [],
    types ? typeErrorLines(root, types, shown) : [],
    outputLines(outputOf(results), "press o to see it all"),
    ...advice(workbook, state).map((text) => wrap(text)),
    ...(showsGrade ? gradeDetails(grade, ownTests.hintedBugs(challenge.id)) : []),
  ];
}

function brokenLines(workbook: Workbook, { challenge, results }: LoopState): string[] {
  const broken = workbook.broken().filter(({ id }) => id !== challenge.id);
  if (broken.length === 0) return [];
  const isNew = broken.every(({ id }) => results.justBroken?.includes(id));
  const numbers = new Intl.ListFormat("en-GB").format(broken.map(({ shortId }) => shortId));
  const names = `${broken.length === 1 ? "challenge" : "challenges"} ${numbers}`;
  const cause = isNew ? "This change" : "A change to shared code";
  return wrap(`${cause} broke ${names}. Press n to go there.`).map(red);
}

/** The output of the workbook's tests if one failed. Otherwise the learner's tests come first. */
function outputOf({ own, verdict }: Results): string {
  return (verdict?.failure && verdict.output) || own?.output || verdict?.output || "";
}

function solvedLines(
  workbook: Workbook,
  { challenge, results, hasSeenAnswer }: LoopState,
  { status }: Verdict,
): string[][] {
  const { attack } = results;
  const next = workbook.next(challenge);
  const offer =
    next && `n for ${next.isSideKata ? "side kata" : "challenge"} ${next.shortId}: ${next.title}`;
  const answer = attack?.isRight
    ? [SOLVED, ...answerLines(attack.answer!, ANSWER_LINES[status])]
    : [attack ? "Press p to see your code's answer to the puzzle." : RUNNING];
  if (status === "failed") {
    const choice = wrap(
      `To pass the challenge, fix what is shown below.${offer ? ` To skip ahead, press ${offer}.` : ""}`,
    );
    return [hasSeenAnswer ? choice : [...answer, ...choice]];
  }
  const isSetDone = !next && workbook.isFinished();
  const passes = workbook.challenges.filter((each) => workbook.status(each) === "passed").length;
  return [
    answer,
    paragraph(comparison(workbook.history.attempts(challenge.id))),
    isSetDone ? wrap("That is all of Set 1. Well done! Press n to see what you can do next.") : [],
    wrap(`Press s to compare with the reference solution, or ${offer ?? "x to start again"}.`),
    passes === 1 || isSetDone ? paragraph(exportAdvice(workbook)) : [],
    lacksOfficialFile(workbook.root, challenge.id) ? wrap(HOW_TO_IMPORT) : [],
  ];
}

function advice(workbook: Workbook, { challenge, results: { own } }: LoopState): string[] {
  if (own) {
    const kata = showPath(workbook.pathOf(challenge));
    const start = `Write one test in the file above, save it, and watch it fail. Then make it pass by editing ${kata}.`;
    return own.tests.length === 0 ? [start] : [];
  }
  if (workbook.status(challenge) !== "not started") return [];
  const start =
    "Press l to read the lesson. Then open the file in your editor and write that function. The tests run each time you save.";
  if (challenge.id !== workbook.challenges[0]!.id) return [start];
  return [
    start,
    "If bits and bytes are new to you, start with the extra exercise x1. Press c to open the list, and choose it there.",
    "To read the lessons in a browser, with live figures, run: npx pals book",
  ];
}

function keys(actions: Record<string, string>): string {
  return Object.entries(actions)
    .map(([key, action]) => `${bold(key)} ${dim(action)}`)
    .join("  ");
}

// The loop's main screen. It puts first what must be visible in a terminal of 80 by 24.
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import { canBeExplained, type Verdict } from "../../../harness/verdict.ts";
import { plural, showPath } from "../../terminal/print.ts";
import {
  dim,
  green,
  paragraph,
  red,
  textWidth,
  visibleLength,
  wrap,
  yellow,
} from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { answerLines } from "../views/attack.ts";
import { exportAdvice } from "../views/ending.ts";
import { explanationLines } from "../views/explanation.ts";
import { gradeDetails, gradeLine } from "../views/grade.ts";
import { comparison, runMarks } from "../views/progress.ts";
import {
  checklistLines,
  focusLines,
  outputLines,
  summaryLine,
  typeErrorLines,
  warningLines,
} from "../views/verdict.ts";
import type { Results } from "./retester.ts";
import type { LoopState } from "./state.ts";

/** How many lines of the puzzle's answer are shown after a pass. */
const ANSWER_LINES = 3;
export const RUNNING: string = dim("Running your code on the puzzle…");

export function statusLine(workbook: Workbook, state: LoopState): string {
  const { challenge, testFirst, results, isTesting } = state;
  const { own, verdict, types, problem } = results;
  if (problem) return yellow("• The tests could not be run.");
  const shown = isTesting ? undefined : (own ?? verdict);
  const errors = shown && types?.errors.length;
  const status = [
    testFirst ? "Your tests: " : "",
    shown ? summaryLine(shown) : dim("Testing…"),
    errors ? yellow(`  ${plural(errors, "type error")}`) : "",
  ].join("");
  const runs = workbook.history.attempts(challenge.id).at(-1)?.runs;
  const labelled = `${status}   ${dim("Recent runs:")} `;
  const room = textWidth() - visibleLength(labelled) - 1;
  return runs && room > 0 ? labelled + runMarks(runs, room) : status;
}

/** Returns paragraphs. */
export function testsBody(workbook: Workbook, state: LoopState): string[][] {
  const { notice, results } = state;
  const { own, verdict, types, problem } = results;
  const shown = own ?? verdict;
  if (!shown) return [notice, paragraph(problem && `pals: ${problem}`)];
  return [
    notice,
    brokenLines(workbook, state),
    warningLines(shown),
    ...(verdict?.solved ? solvedLines(workbook, state, verdict) : []),
    ...(shown.status === "passed" ? [] : failingLines(workbook, state, shown)),
    ...advice(workbook, state).map((text) => wrap(text)),
    checklistLines(workbook.root, shown),
    ...(own && !own.failure && !own.stopped ? testFirstLines(workbook, state) : []),
    types ? typeErrorLines(workbook.root, types, shown) : [],
    outputLines(outputOf(results), "press o to see it all"),
  ];
}

function failingLines(
  { root }: Workbook,
  { results, isTesting }: LoopState,
  shown: Verdict,
): string[][] {
  if (isTesting) return [focusLines(root, shown)];
  const { explanation } = results;
  const isLooking = canBeExplained(shown) && (!explanation || explanation.isPartial);
  return [
    focusLines(root, shown),
    explanation ? explanationLines(root, explanation, "Press h for a hint.") : [],
    isLooking ? [dim("The coach is looking…")] : [],
  ];
}

/** The learner chooses the next test, so the workbook's tests get one line that names no case. */
function testFirstLines({ ownTests }: Workbook, { challenge, results }: LoopState): string[][] {
  const { verdict, grade } = results;
  const count =
    verdict &&
    `${verdict.passed} of ${verdict.passed + verdict.failed} pass. Press w for the details.`;
  const workbookTests = verdict?.status === "passed" ? summaryLine(verdict) : count && dim(count);
  return [
    [
      ...(workbookTests ? [`${dim("Workbook tests:")} ${workbookTests}`] : []),
      `${dim("Grade:")} ${grade ? gradeLine(grade) : dim("Grading…")}`,
    ],
    ...(grade ? gradeDetails(grade, ownTests.hintedBugs(challenge.id)) : []),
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

export function outputOf({ own, verdict }: Results): string {
  return own?.output || verdict?.output || "";
}

function solvedLines(workbook: Workbook, state: LoopState, verdict: Verdict): string[][] {
  const { challenge, results, hasSeenAnswer, testFirst } = state;
  const { attack } = results;
  const next = workbook.next(challenge);
  const solved = "Your code solved the puzzle! Press p to see how";
  if (verdict.status === "failed") {
    // One line of the answer leaves room for the failing test.
    const [firstLine] =
      attack?.isRight && !hasSeenAnswer ? answerLines({ ...attack.answer!, summary: "" }, 1) : [];
    const text = `${solved}${next ? ", or n to skip ahead" : ""}.`;
    return [[...wrap(text).map(green), ...(firstLine ? [firstLine] : [])]];
  }
  // In test-first mode, the grade needs room below all this.
  const answer = attack?.isRight
    ? [green(`${solved}.`), ...answerLines(attack.answer!, testFirst ? 1 : ANSWER_LINES)]
    : [attack ? "Press p to see your code's answer to the puzzle." : RUNNING];
  const isSetDone = !next && workbook.isFinished();
  const passes = workbook.challenges.filter((each) => workbook.status(each) === "passed").length;
  const onward = next
    ? `Then press n for ${next.isSideKata ? "side kata" : "challenge"} ${next.shortId}: ${next.title}.`
    : "That is all of Set 1. Well done! Press n to see what you can do next.";
  return [
    answer,
    paragraph(comparison(workbook.history.attempts(challenge.id))),
    [
      ...wrap(
        "Now is a good time to refactor. Press l for the lesson's suggestions, or s to compare with the reference solution.",
      ),
      ...(next || isSetDone ? wrap(onward) : []),
    ],
    passes === 1 || isSetDone ? paragraph(exportAdvice(workbook)) : [],
    !testFirst && lacksOfficialFile(workbook.root, challenge.id) ? wrap(HOW_TO_IMPORT) : [],
  ];
}

function advice(workbook: Workbook, { challenge, results }: LoopState): string[] {
  const { own, verdict } = results;
  if (own?.status === "passed") {
    return verdict?.status === "passed"
      ? []
      : ["Your tests are green. Refactor, or write the next test."];
  }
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

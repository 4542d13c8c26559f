// What the loop shows, as a function of where it is.
import { type Challenge, readChallengeFile } from "../../../challenges/catalog.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import type { Grade } from "../../../harness/grade.ts";
import type { Explanation, Verdict } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import type { Page } from "../../terminal/screen.ts";
import { bold, cyan, dim, spaced, wrap, yellow } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { gradeDetails, gradeLine } from "../views/grade.ts";
import { lessonLines } from "../views/lesson.ts";
import { showPath } from "../views/paths.ts";
import { listLine, MARKS } from "../views/progress-list.ts";
import { detailLines, summaryLine } from "../views/verdict.ts";

export type View =
  | { name: "tests" }
  | { name: "lesson" }
  | { name: "solution" }
  | { name: "list"; selected: number }
  | { name: "question"; text: string; onYes(): void };

export interface LoopState {
  challenge: Challenge;
  view: View;
  testFirst: boolean;
  /** The last results for this challenge. They stay on screen while the next are worked out. */
  verdict?: Verdict;
  explanation?: Explanation;
  grade?: Grade;
  isTesting: boolean;
  isExplaining?: boolean;
  /** A hint, or news of what a key did. */
  notice: string[];
}

const BACK = keys(["q", "back"]);

export function pageFor(workbook: Workbook, state: LoopState): Page {
  const { challenge, view, testFirst } = state;
  const { saveWarning } = workbook.progress;
  const marks = workbook.challenges
    .filter(({ isSideKata }) => !isSideKata)
    .map((each) => MARKS[workbook.standing(each)]);
  const top = [
    `${bold(`${challenge.shortId}. ${challenge.title}`)}   ${marks.join(" ")}  ${dim(workbook.tally())}`,
    ...(testFirst ? testFirstStatus(workbook, state) : status(workbook, state)),
    ...(saveWarning ? wrap(escapeControls(saveWarning)).map(yellow) : []),
    "",
  ];
  switch (view.name) {
    case "lesson":
      return {
        top,
        body: lessonLines(challenge),
        bottom: [BACK],
      };
    case "solution":
      return {
        top,
        body: readChallengeFile(challenge.id, "solution.ts").split("\n"),
        bottom: [BACK],
      };
    case "list": {
      const body = workbook.challenges.map((each, index) =>
        listLine(workbook, each, index === view.selected),
      );
      return { top, body, bottom: [keys(["↑ ↓", "choose"], ["enter", "open"], ["q", "back"])] };
    }
    case "question":
      return { top, body: wrap(view.text).map(yellow), bottom: [keys(["y", "yes"], ["n", "no"])] };
    case "tests":
      return { top, body: testsBody(workbook, state), bottom: testKeys(testFirst) };
  }
}

function status(workbook: Workbook, state: LoopState): string[] {
  return [`Edit ${cyan(showPath(workbook.pathOf(state.challenge)))}`, verdictLine(state)];
}

function verdictLine({ verdict, isTesting, isExplaining }: LoopState): string {
  if (isTesting || !verdict) return dim("Testing…");
  return summaryLine(verdict) + (isExplaining ? dim("  Looking for the line…") : "");
}

function testFirstStatus(workbook: Workbook, state: LoopState): string[] {
  const { challenge, grade } = state;
  return [
    `Test first: ${cyan(showPath(workbook.ownTests.pathOf(challenge)))}`,
    `Then edit:  ${cyan(showPath(workbook.pathOf(challenge)))}`,
    verdictLine(state),
    grade ? gradeLine(grade) : "",
  ];
}

function testKeys(testFirst: boolean): string[] {
  return [
    keys(
      ["h", "hint"],
      ["l", "lesson"],
      ["t", testFirst ? "the workbook's tests" : "test first"],
      ["s", "solution"],
    ),
    keys(["n", "next"], ["c", "list"], ["r", "rerun"], ["x", "reset"], ["q", "quit"]),
  ];
}

function testsBody(workbook: Workbook, state: LoopState): string[] {
  const { challenge, verdict, notice } = state;
  const lines = [
    ...notice,
    ...(verdict
      ? [
          ...detailLines(workbook.root, verdict, state.explanation),
          ...spaced(advice(workbook, challenge, verdict).map((text) => wrap(text))),
        ]
      : []),
    ...(state.grade
      ? spaced(gradeDetails(state.grade, workbook.ownTests.hintedBugs(challenge.id)))
      : []),
  ];
  return lines[0] === "" ? lines.slice(1) : lines;
}

function advice(workbook: Workbook, challenge: Challenge, verdict: Verdict): string[] {
  if (workbook.standing(challenge) === "not started") {
    return [
      "Press l for the lesson, and q to come back. Then open the file above in your editor. The tests run each time you save.",
      "The lessons also open in a browser, with live figures: npx pals book",
      "To write the tests yourself, and have them graded, press t.",
    ];
  }
  if (verdict.status !== "passed") return [];
  const next = workbook.next(challenge);
  const isSetDone = !challenge.isSideKata && (next?.isSideKata ?? true);
  return [
    ...(isSetDone
      ? [
          "That is all of Set 1. Well done! To see what the attack can become, try: npx pals crack --help",
        ]
      : []),
    next
      ? `Press s to compare with the reference solution, or n for ${next.isSideKata ? "side kata" : "challenge"} ${next.shortId}: ${next.title}.`
      : "Nothing is left to do. Press x to repeat this one with a new puzzle.",
    ...(lacksOfficialFile(workbook.root, challenge.id) ? [HOW_TO_IMPORT] : []),
  ];
}

function keys(...pairs: [key: string, action: string][]): string {
  return pairs.map(([key, action]) => `${bold(key)} ${dim(action)}`).join("  ");
}

// The screens of `pals watch`. Each is computed from the state of the loop.
import { stripVTControlCharacters } from "node:util";
import { showPath } from "../../terminal/print.ts";
import type { Page } from "../../terminal/screen.ts";
import { bold, cyan, dim, paragraph, spaced, wrap, yellow } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { attackLines, outcomeLine } from "../views/attack.ts";
import { diffLines } from "../views/diff.ts";
import { endingLines } from "../views/ending.ts";
import { lessonLines, solutionLines } from "../views/help.ts";
import { listLine, MARKS, tally } from "../views/progress.ts";
import { outputLines } from "../views/verdict.ts";
import type { LoopState } from "./state.ts";
import { outputOf, RUNNING, statusLine, testsBody } from "./tests-page.ts";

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
    ],
    body: status.length > 0 ? body : ["", ...body],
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
    case "lesson": {
      const lines = lessonLines(challenge);
      const isRefactoring = (line: string): boolean =>
        /^\W*Refactor$/.test(stripVTControlCharacters(line));
      const hasPassed = workbook.status(challenge) === "passed";
      return {
        ...page([], lines, back),
        start: hasPassed ? Math.max(0, lines.findIndex(isRefactoring)) : 0,
      };
    }
    case "diff": {
      const lines = diffLines(workbook.root, workbook.lastGreen.changes(challenge.id));
      return page([], lines, keys({ u: "undo these changes", q: "back" }));
    }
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
      const listKeys = keys({ "↑ ↓": "choose", enter: "open", q: "back" });
      return { ...page([], body, listKeys), start: view.selected };
    }
    case "question":
      return page([], paragraph(view.text).map(yellow), keys({ y: "yes", n: "no" }));
    case "tests":
      return page(
        [statusLine(workbook, state)],
        spaced(testsBody(workbook, state)),
        keys({
          h: "hint",
          l: "lesson",
          p: "puzzle",
          o: "output",
          d: "diff",
          u: "undo",
          ...(state.testFirst ? { w: "workbook mode" } : { t: "test-first mode" }),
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

function keys(actions: Record<string, string>): string {
  return Object.entries(actions)
    .map(([key, action]) => `${bold(key)} ${dim(action)}`)
    .join("  ");
}

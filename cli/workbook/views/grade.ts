// How a learner's own tests, and their grade, read in the loop and in `pals tests`.
import { type Grade, type GradedTest, isFullGrade } from "../../../harness/grade.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { plural } from "../../terminal/print.ts";
import { bold, cyan, dim, green, red, wrap, yellow } from "../../terminal/style.ts";
import { showPath } from "./paths.ts";

const MOST_UNSOUND_SHOWN = 5;
const MOST_ERROR_LINES = 6;

export function gradeLine(grade: Grade): string {
  const { tests, caught, missed, error } = grade;
  const bugs = caught.length + missed.length;
  if (error) return red("✗ Your tests could not be graded.");
  if (tests.length === 0) return yellow(`• No tests yet. There are ${bugs} known bugs to catch.`);
  const yours = tests.length === 1 ? "Your test catches" : `Your ${tests.length} tests catch`;
  if (isFullGrade(grade)) return green(`✓ ${yours} all ${bugs} known bugs.`);
  const unsound = tests.filter(({ flaw }) => flaw).length;
  const flawed =
    unsound > 0 ? ` ${plural(unsound, "test")} ${unsound === 1 ? "is" : "are"} unsound.` : "";
  return yellow(`• ${yours} ${caught.length} of ${bugs} known bugs.${flawed}`);
}

/** Paragraphs. A missed bug shows its function, and if it is among `hinted`, its kind of input. */
export function gradeDetails(
  { tests, caught, missed, error }: Grade,
  hinted: string[],
): string[][] {
  if (error) return [wrap(escapeControls(error))];
  const unsound = tests.filter(({ flaw }) => flaw);
  const places = [...new Set(missed.map(({ where }) => where))];
  const missedLines = places.flatMap((place) => {
    const bugs = missed.filter(({ where }) => where === place);
    const hints = bugs.filter(({ id }) => hinted.includes(id));
    return [
      ...wrap(`${bugs.length} in ${place}`, "  "),
      ...hints.flatMap(({ shownBy }) => wrap(`One shows with ${shownBy}.`, "    Hint: ")),
    ];
  });
  const unshown = unsound.length - MOST_UNSOUND_SHOWN;
  return [
    ...unsound
      .slice(0, MOST_UNSOUND_SHOWN)
      .map((test) => testLines(test, "Unsound, so it catches nothing: ")),
    unshown > 0 ? [dim(`… and ${unshown} more unsound`)] : [],
    missed.length > 0 ? [bold("Bugs not caught yet"), ...missedLines] : [],
    caught.length > 0 ? wrap(caught.map(({ id }) => id).join(", "), "Caught: ").map(dim) : [],
  ];
}

function testLines({ name, flaw, error = "", failure }: GradedTest, label: string): string[] {
  const at = failure?.at;
  const errorLines = error
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, MOST_ERROR_LINES);
  return [
    ...wrap(label + escapeControls(name)).map(bold),
    ...[flaw ?? [], errorLines].flat().flatMap((line) => wrap(escapeControls(line), "  ")),
    ...(at ? [`  at ${cyan(`${showPath(at.file)}:${at.line}:${at.column}`)}`] : []),
  ];
}

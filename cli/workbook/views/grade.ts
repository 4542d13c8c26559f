import { type Grade, isFullGrade, type KnownBug } from "../../../harness/grade.ts";
import { plural } from "../../terminal/print.ts";
import { bold, dim, green, paragraph, red, wrap, yellow } from "../../terminal/style.ts";
import { failureLines } from "./verdict.ts";

const MAX_WRONG_TESTS_SHOWN = 5;

export function gradeLine(grade: Grade): string {
  const { tests, caught, missed, error } = grade;
  const bugs = caught.length + missed.length;
  if (error) return red("✗ Your tests could not be graded.");
  if (tests.length === 0)
    return yellow(`• Your tests will be tried on ${bugs} solutions with known bugs.`);
  const yours = tests.length === 1 ? "Your test catches" : `Your ${tests.length} tests catch`;
  if (isFullGrade(grade)) return green(`✓ ${yours} all ${bugs} known bugs.`);
  const wrong = tests.filter(({ flaw }) => flaw).length;
  const warning = wrong > 0 ? ` ${wrong} ${wrong === 1 ? "is" : "are"} wrong.` : "";
  return yellow(`• ${yours} ${caught.length} of ${bugs} known bugs.${warning}`);
}

/** For a class's table: the bugs caught out of those known, and why that is not a full grade. */
export function gradeCell(grade: Grade): { text: string; reason?: string } {
  const { tests, caught, missed, error } = grade;
  if (error) return { text: red("✗"), reason: error };
  const text = `${caught.length}/${caught.length + missed.length}`;
  if (isFullGrade(grade)) return { text: green(text) };
  const wrong = tests.find(({ flaw }) => flaw);
  const misses =
    tests.length > 0 ? `Misses: ${missed.map(({ id }) => id).join(", ")}` : "No tests.";
  return { text: yellow(text), reason: wrong ? `Fails on correct code: ${wrong.name}` : misses };
}

/** Returns paragraphs. Missed bugs are listed by function, and those in `hinted` get their hint. */
export function gradeDetails(
  { tests, caught, missed, error }: Grade,
  hinted: string[],
): string[][] {
  if (error) return [paragraph(error)];
  const wrong = tests.filter(({ flaw }) => flaw);
  const missedLines = [...new Set(missed.map(({ where }) => where))].flatMap((place) => {
    const bugs = missed.filter(({ where }) => where === place);
    return [
      ...wrap(`${bugs.length} in ${place}`, "  "),
      ...bugs
        .filter(({ id }) => hinted.includes(id))
        .flatMap((bug) => wrap(bugHint(bug), "    Hint: ")),
    ];
  });
  const hidden = wrong.length - MAX_WRONG_TESTS_SHOWN;
  return [
    ...wrong
      .slice(0, MAX_WRONG_TESTS_SHOWN)
      .map(({ name, flaw, error, failure }) => [
        ...failureLines(
          `This test fails on correct code, so it does not count: ${name}`,
          failure ?? { problem: error },
        ),
        ...paragraph(flaw, "  "),
      ]),
    hidden > 0 ? [dim(`… and ${plural(hidden, "more wrong test")}`)] : [],
    missed.length > 0 ? [bold("Known bugs that your tests do not catch yet"), ...missedLines] : [],
    paragraph(caught.map(({ id }) => id).join(", "), "Caught: ").map(dim),
  ];
}

export function bugHint({ shownBy }: KnownBug): string {
  return `Try a test with ${shownBy}.`;
}

import { expect, test } from "vitest";
import { gradeRuns, isFullGrade } from "../../harness/grade.ts";

const IMPLEMENTATIONS = [
  {},
  { difference: "returns a Buffer" },
  { bug: { id: "one" } },
  { bug: { id: "two" } },
];

/** A string for each implementation, with a mark for each test: passed, failed or skipped. */
function grade(...marks) {
  const OUTCOMES = { ".": {}, x: { error: "no" } };
  const toRun = (row) =>
    row === "does not load"
      ? { tests: [], error: row }
      : {
          tests: [...row].map((mark, i) =>
            mark === "-"
              ? { name: `t${i}`, isSkipped: true }
              : { name: `t${i}`, ...OUTCOMES[mark] },
          ),
        };
  const result = gradeRuns(
    "02-fixed-xor",
    IMPLEMENTATIONS,
    marks.map((row) => ({ ...toRun(row), hasReachedSubstitute: true })),
  );
  return { ...result, caught: result.caught.map(({ id }) => id), isFull: isFullGrade(result) };
}

test.each([
  ["each bug fails some test", ["..", "..", "x.", ".x"], ["one", "two"], true],
  ["one bug passes", ["..", "..", "x.", ".."], ["one"], false],
  ["only a wrong test fails", ["x.", "x.", "x.", "xx"], ["two"], false],
  [
    "every bug is caught, but a test is too strict",
    ["..", "x.", ".x", ".x"],
    ["one", "two"],
    false,
  ],
  [
    "a bug makes the file throw as it loads",
    [".", ".", "does not load", "x"],
    ["one", "two"],
    true,
  ],
  ["every test is skipped", ["-", "-", "does not load", "-"], [], false],
  ["the file does not load at all", ["does not load"], [], false],
])("when %s", (_name, marks, caught, isFull) => {
  expect(grade(...marks)).toMatchObject({ caught, isFull });
});

test.each([
  [["x", "x"], "Its expectation is wrong"],
  [
    [".", "x"],
    "asks for more than the stub does: it fails on a correct solution that returns a Buffer",
  ],
  [["x", "."], "asks for more than the stub does: it fails on the reference"],
])("a test with the marks %j on correct code is told: %s", (marks, flaw) => {
  expect(grade(...marks, ".", ".").tests[0].flaw).toContain(flaw);
});

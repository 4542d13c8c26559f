// How a challenge's results read, in the loop and in `pals check`.
import type { Diagnosis, Explanation, Failure, Verdict } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { plural } from "../../terminal/print.ts";
import { bold, cyan, dim, green, red, spaced, wrap, yellow } from "../../terminal/style.ts";
import { showPath } from "./paths.ts";
import { pointerLines } from "./pointers.ts";

const OUTPUT_LINES = 8;

export function summaryLine({ status, passed, failed, seed, stopped }: Verdict): string {
  if (status === "passed") return green(`✓ all ${passed} tests pass`);
  const count = stopped ? "stopped" : `${failed} of ${plural(passed + failed, "test")} failed`;
  return `${red(`✗ ${count}`)} ${dim(`(seed ${seed})`)}`;
}

function diagnosisLines({ id, message }: Diagnosis, place = ""): string[] {
  return [
    ...wrap(escapeControls(`Coach: ${id}${place}`))
      .map(bold)
      .map(yellow),
    ...wrap(escapeControls(message), "  "),
  ];
}

export function explanationLines(
  root: string,
  verdict: Verdict,
  { notes, diagnoses, pointers }: Explanation,
): string[] {
  const shown = (verdict.stopped ?? verdict.failure)?.test;
  const isShown = ({ test }: Diagnosis): boolean => shown === undefined || test === shown;
  return spaced([
    ...notes.map((text) => wrap(escapeControls(text), yellow(bold("Coach: ")))),
    ...diagnoses.filter(isShown).map((each) => diagnosisLines(each)),
    pointerLines(root, pointers),
    ...diagnoses
      .filter((each) => !isShown(each))
      .map((each) => diagnosisLines(each, `, in the test "${each.test}"`)),
  ]);
}

/** Everything below the summary, as paragraphs with a blank line before each. */
export function detailLines(root: string, verdict: Verdict, explanation?: Explanation): string[] {
  const { stopped, failure, unwritten, output } = verdict;
  return spaced([
    stopped ? wrap(escapeControls(stopped.reason)) : [],
    failure ? failureLines(failure) : [],
    explanation ? explanationLines(root, verdict, explanation).slice(1) : [],
    unwritten.length > 0
      ? wrap(unwritten.map(({ name }) => name).join(", "), "Not written yet: ")
      : [],
    outputLines(output),
  ]);
}

function failureLines({
  test,
  input,
  shrunk,
  problem,
  expected,
  received,
  at,
}: Failure & { test: string }): string[] {
  const field = (label: string, value?: string): string[] =>
    value === undefined ? [] : wrap(escapeControls(value), `  ${label.padEnd(10)}`);
  // Lines that are laid out in columns must stay as they are.
  const problemLines = (problem?.split("\n") ?? []).flatMap((line) =>
    line.includes("  ") ? [`  ${line}`] : wrap(line, "  "),
  );
  return [
    bold(escapeControls(test)),
    ...field("input", input && shrunk ? `${input}  (shrunk counterexample)` : input),
    ...field("expected", expected),
    ...field("received", received),
    ...problemLines.map(escapeControls),
    ...(at ? [`  at ${cyan(`${showPath(at.file)}:${at.line}:${at.column}`)}`] : []),
  ];
}

export function outputLines(output: string): string[] {
  if (output === "") return [];
  const lines = escapeControls(output).replace(/\n$/, "").split("\n");
  const shown = lines.slice(0, OUTPUT_LINES).map((line) => `  ${line.slice(0, 200)}`);
  return [bold("Your output"), ...shown, ...(lines.length > OUTPUT_LINES ? [dim("  …")] : [])];
}

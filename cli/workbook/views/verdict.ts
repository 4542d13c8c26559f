// How the results of a test run are shown, in `pals watch` and in `pals check`.
import { join } from "node:path";
import { functionsOf } from "../../../challenges/catalog.ts";
import { readSource } from "../../../harness/files/fingerprint.ts";
import { kataOf, testFileOf } from "../../../harness/files/paths.ts";
import { type Failure, isPuzzleTest, type Verdict } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { plural, showPath } from "../../terminal/print.ts";
import { bold, cyan, dim, green, paragraph, red, wrap, yellow } from "../../terminal/style.ts";
import type { TypeCheck } from "../typescript.ts";

/** A preview of the output must leave room for the failure on a small screen. */
const PREVIEW = { lines: 6, characters: 200 };
/** Later type errors often follow from the first ones. */
const MAX_TYPE_ERRORS = 3;
const NO_BREAK_SPACE = "\u00a0";

export function summaryLine(verdict: Verdict): string {
  const { id, status, solved, passed, failed, seed, stopped, failure, testFile } = verdict;
  const withSeed = (text: string): string => `${text} ${dim(`(seed ${seed})`)}`;
  if (status === "passed")
    return green(passed === 1 ? "✓ 1 test passes" : `✓ all ${passed} tests pass`);
  if (stopped) return withSeed(red("✗ stopped"));
  if (passed + failed === 0) return yellow("• no tests yet");
  if (testFile === testFileOf(id)) {
    if (solved && failure) return withSeed(green("+ puzzle solved, but some tests still fail"));
    if (solved) return green("+ puzzle solved, but some functions are not written yet");
    const waiting = `${plural(failed, "test")} waiting for your code`;
    if (!failure) return yellow(passed > 0 ? `• ${passed} passing, ${waiting}` : `• ${waiting}`);
  }
  return withSeed(red(`✗ ${failed} of ${plural(passed + failed, "test")} failed`));
}

/** The one thing to work on next: a stopped run, a failing test, or a function to write. */
export function focusLines(root: string, verdict: Verdict): string[] {
  const { stopped, failure, unwritten, tests } = verdict;
  if (stopped) return paragraph(stopped.reason);
  if (failure) return failureLines(`Failing test: ${failure.test}`, failure);
  if (!unwritten[0]) return [];
  const { name, file } = unwritten[0];
  const waiting = tests.filter((test) => test.unwritten?.name === name);
  const first = waiting.find((test) => !isPuzzleTest(test.name)) ?? waiting[0]!;
  return [
    ...paragraph(`Not written yet: ${name}, in ${showPath(join(root, file))}`).map(bold),
    ...field("test", first.name),
    ...field("input", first.failure?.input),
  ];
}

export function warningLines({ warnings }: Verdict): string[] {
  return warnings.flatMap((warning) => paragraph(warning)).map(yellow);
}

export function failureLines(
  title: string,
  { input, shrunk, problem, expected, received, at }: Failure,
): string[] {
  return [
    ...paragraph(title).map(bold),
    ...field("input", input && shrunk ? `${input}  (the simplest failing input found)` : input),
    ...field("expected", expected),
    ...field("received", received),
    ...linesWithTables(problem, "  "),
    ...(at ? [`  at ${cyan(`${showPath(at.file)}:${at.line}:${at.column}`)}`] : []),
  ];
}

/** A line that has a double space is laid out in columns, so it is not wrapped. */
export function linesWithTables(text: string | undefined, indent: string): string[] {
  return (text?.split("\n") ?? []).flatMap((line) =>
    line.includes("  ") ? [indent + escapeControls(line)] : paragraph(line, indent),
  );
}

function field(label: string, value: string | undefined): string[] {
  return paragraph(value, `  ${label.padEnd(10)}`);
}

/** Each function of the challenge: passing, failing, not yet tested, or not yet written. */
export function checklistLines(root: string, verdict: Verdict): string[] {
  const { id, tests, status, stopped, testFile } = verdict;
  const hasPassedAll = status === "passed" && testFile === testFileOf(id);
  if (hasPassedAll || stopped || !tests.some(({ called }) => called)) return [];
  const declarations = readSource(kataOf(root, id)).text.split(/^(?=export )/m);
  const isStub = (name: string): boolean =>
    declarations.some(
      (code) => code.match(/\w+/g)?.[2] === name && code.includes("not written yet"),
    );
  const marks = functionsOf(id).map((name) => {
    const results = tests.filter(({ called }) => called?.split(".")[0] === name);
    const hasFailed = results.some(({ error, unwritten }) => error !== undefined && !unwritten);
    if (hasFailed) return [red("✗"), name];
    if (results.length > 0 && results.every(({ error }) => !error)) return [green("✓"), name];
    const isUnwritten =
      isStub(name) || verdict.unwritten.some((each) => each.name.split(".")[0] === name);
    return [isUnwritten ? " " : "?", name];
  });
  const items = marks.map(([mark, name]) => `[${mark}] ${name} `);
  if (marks.some(([mark]) => mark === "?")) items.push(dim("(? has no test of its own)"));
  const text = items.map((item) => item.replaceAll(" ", NO_BREAK_SPACE)).join(" ");
  return wrap(text).map((line) => line.replaceAll(NO_BREAK_SPACE, " ").trimEnd());
}

/** Why a run failed, in one sentence. */
export function shortReason({ stopped, failure, unwritten }: Verdict): string | undefined {
  if (stopped) return stopped.reason;
  if (failure) return failure.called ? `Fails: ${failure.test}` : failure.problem;
  return unwritten[0] && `Not written yet: ${unwritten[0].name}`;
}

export function typeErrorLines(
  root: string,
  { errors, problem }: TypeCheck,
  { failure }: Verdict,
): string[] {
  // A syntax error is already shown as the failure.
  if (failure?.problem?.startsWith("Syntax error")) return [];
  const hidden = errors.length - MAX_TYPE_ERRORS;
  return [
    ...paragraph(problem).map(dim),
    ...errors
      .slice(0, MAX_TYPE_ERRORS)
      .flatMap(({ file, line, message }) => [
        `${yellow(bold("Type error"))} at ${cyan(`${showPath(join(root, file))}:${line}`)}`,
        ...paragraph(message, "  "),
      ]),
    ...(hidden > 0 ? [dim(`… and ${plural(hidden, "more type error")}`)] : []),
  ];
}

/** What the learner's code printed. With `howToSeeAll`, only its start is shown. */
export function outputLines(output: string, howToSeeAll?: string): string[] {
  if (output === "") return [];
  const all = escapeControls(output).replace(/\n$/, "").split("\n");
  const preview = all.slice(0, PREVIEW.lines).map((line) => line.slice(0, PREVIEW.characters));
  const isCut = howToSeeAll !== undefined && preview.join() !== all.join();
  return [
    bold("Your output") + (isCut ? dim(` (${howToSeeAll})`) : ""),
    ...(isCut ? [...preview, "…"] : all).map((line) => `  ${line}`),
  ];
}

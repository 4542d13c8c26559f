import type { Challenge } from "../../../challenges/catalog.ts";
import { plural, showPath } from "../../terminal/print.ts";
import { dim, green, red, yellow } from "../../terminal/style.ts";
import { countFunctions } from "../store/bytes-library.ts";
import { type Attempt, isTimed } from "../store/history.ts";
import type { OwnTests } from "../store/own-tests.ts";
import type { BackupPaths, Status, Workbook } from "../store/workbook.ts";

export const MARKS: Record<Status, string> = {
  passed: green("✓"),
  solved: green("+"),
  broken: red("✗"),
  "changed since its pass": yellow("~"),
  started: yellow("•"),
  "not started": dim("·"),
  missing: yellow("?"),
  unreadable: yellow("?"),
};

export function tally(statuses: Status[]): string {
  const count = (wanted: Status): number => statuses.filter((each) => each === wanted).length;
  const solved = count("solved") > 0 ? `, ${count("solved")} more solved` : "";
  const changed = count("changed since its pass");
  const untested = changed > 0 ? `, ${changed} to retest` : "";
  return `${count("passed")} of ${statuses.length} passed${solved}${untested}`;
}

export function listLine(workbook: Workbook, challenge: Challenge, isCurrent: boolean): string {
  const status = workbook.status(challenge);
  const grade = gradeSummary(workbook.ownTests.currentGrade(challenge));
  const name = `${challenge.shortId.padStart(2)}  ${challenge.title.padEnd(26)}`;
  // With a grade beside it, the longest status would not fit in 80 columns.
  const short = status === "changed since its pass" ? "changed" : status;
  const state = grade ? `${dim(short.padEnd("not started".length))}  ${grade}` : dim(status);
  return `${isCurrent ? ">" : " "} ${MARKS[status]} ${name} ${state}`;
}

function gradeSummary(grade: ReturnType<OwnTests["currentGrade"]>): string {
  if (typeof grade === "string") return grade === "none" ? "" : dim(`your tests: ${grade}`);
  const { caught, missed, unsound } = grade;
  if (unsound > 0) return yellow(`your tests: ${unsound} wrong`);
  if (missed > 0) return yellow(`your tests catch ${caught} of ${caught + missed} bugs`);
  return green(`your tests catch all ${caught} bugs`);
}

/** The last `most` runs. The marks differ in shape, so they can be read without colour. */
export function runMarks(runs: string, most: number): string {
  const marks = [...runs.slice(-most)].map((run) => (run === "g" ? green("✓") : red("✗")));
  return (runs.length > most ? "…" : "") + marks.join("");
}

export function showDuration(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** Compares a pass with the last attempt that also passed, if there is one. */
export function comparison(attempts: Attempt[]): string | undefined {
  const [now, before] = [attempts.at(-1), attempts.slice(0, -1).findLast((each) => each.hasPassed)];
  if (!now?.hasPassed || !before || ![now, before].every(isTimed)) return undefined;
  const effort = ({ seconds, runs }: Attempt): string =>
    `${showDuration(seconds)} and ${plural(runs.length, "run")}`;
  return `This attempt took ${effort(now)}. Your last one took ${effort(before)}.`;
}

/** Warns about the challenges that import one in `resetting`, and so will stop working. */
export function dependentsWarning(workbook: Workbook, resetting: Challenge[]): string | undefined {
  const files = workbook.dependentsOf(resetting).map((each) => showPath(workbook.pathOf(each)));
  if (files.length === 0) return undefined;
  const names = new Intl.ListFormat("en-GB").format(files);
  return `Warning: this code is imported by ${names}, which will not pass until you have written it again.`;
}

export function resetMessage(path: string, { kata, tests }: BackupPaths): string {
  return [
    `${showPath(path)} is the stub again.`,
    ...(kata ? [`Your file is kept as ${showPath(kata)}.`] : []),
    ...(tests ? [`Your tests are kept as ${showPath(tests)}.`] : []),
  ].join(" ");
}

export function librarySummary({ root }: Workbook): string | undefined {
  const count = countFunctions(root);
  return (
    count &&
    `katas/bytes.ts: ${count.own} of ${plural(count.total, "function")} ${count.own === 1 ? "is" : "are"} your own.`
  );
}

/** What to type in a new project. */
export function firstCommands(root: string): string[] {
  const path = showPath(root);
  const goThere = /^[\w./\\:-]+$/.test(path) ? `cd ${path}` : `cd "${path}"`;
  return [
    ...(root === process.cwd() ? [] : [goThere]),
    "npm install",
    'git init && git add -A && git commit -m "Add my Cryptopals katas"',
    "npm start",
  ].map((command) => `  ${command}`);
}

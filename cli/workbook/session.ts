// What the commands have in common: finding and opening the workbook, and running its code once.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Attack, hasAttack } from "../../challenges/puzzles/attacks.ts";
import { readProgress } from "../../harness/files/progress.ts";
import { Runner } from "../../harness/runner/runner.ts";
import { isPuzzleTest, type Verdict } from "../../harness/verdict.ts";
import { InputError } from "../../lib/errors.ts";
import { note, showPath } from "../terminal/print.ts";
import { findRoot } from "./store/locate.ts";
import { scaffold } from "./store/scaffold.ts";
import { Workbook } from "./store/workbook.ts";

/** Opens the nearest workbook. Creates katas/ in a fresh clone, and rebuilds lost progress. */
export async function openWorkbook(root: string | undefined = findRoot()): Promise<Workbook> {
  if (root === undefined) {
    throw new InputError("there is no workbook here. To make one, run: npx pals init");
  }
  if (!existsSync(join(root, "katas"))) {
    scaffold(root);
    note(`Created ${showPath(join(root, "katas"))}, with a file for each challenge.`);
  }
  const workbook = new Workbook(root);
  process.on("exit", () => workbook.progress.saveWarning && note(workbook.progress.saveWarning));
  if (!readProgress(root)) await rebuildProgress(workbook);
  return workbook;
}

async function rebuildProgress(workbook: Workbook): Promise<void> {
  const started = workbook.challenges.filter((challenge) => workbook.isStarted(challenge));
  if (started.length > 0) note("Rebuilding your progress by testing your files.");
  const verdicts: Verdict[] = [];
  await withRunner(workbook, async (runner) => {
    for (const { id } of started) verdicts.push(await runner.test(id, workbook.seed));
  });
  // Nothing is saved until now, so that a rebuild which could not finish is tried again.
  const kept = workbook.progress.update();
  if (kept) note(`Your progress file was damaged. It is kept as ${showPath(kept)}.`);
  for (const verdict of verdicts) workbook.updateProgress(verdict);
}

export async function withRunner<Result>(
  { root }: Workbook,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner(root);
  try {
    return await work(runner);
  } finally {
    runner.close();
  }
}

/** Runs the learner's code on the puzzle. A side kata's puzzle is one of its tests. */
export async function runPuzzle(
  runner: Runner,
  id: string,
  seed: number,
  practice = false,
): Promise<Attack & { output: string }> {
  if (hasAttack(id)) return runner.attack(id, seed, practice);
  const { solved, uncovered, tests, output, stopped } = await runner.test(id, seed);
  const input = `The practice puzzle (seed ${seed}).`;
  const plaintext = uncovered === undefined ? undefined : Buffer.from(uncovered);
  const answer = { summary: "Your code solves it.", plaintext };
  if (solved) return { input, figures: [], answer, isRight: true, output };
  // The test's own error is not shown, because it contains the expected answer.
  const stub = tests.find(({ name }) => isPuzzleTest(name))?.unwritten;
  const error = stub
    ? `${stub.name} in ${stub.file} is not written yet.`
    : (stopped?.reason ?? `Your code does not solve it yet. To see why, run: npx pals check ${id}`);
  return { input, figures: [], isRight: false, error, output };
}

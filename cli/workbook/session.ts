// What the commands have in common: finding and opening the workbook, and running its code once.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readProgress } from "../../harness/files/progress.ts";
import { Runner } from "../../harness/runner/runner.ts";
import type { Verdict } from "../../harness/verdict.ts";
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

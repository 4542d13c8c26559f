// The commands that help with a challenge: `pals lesson`, `pals hint` and `pals solution`.
import { type Challenge, readChallengeFile } from "../../../challenges/catalog.ts";
import { confirm } from "../../terminal/confirm.ts";
import { print } from "../../terminal/print.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenge } from "../store/locate.ts";
import type { Workbook } from "../store/workbook.ts";
import { lessonLines, nextHintLines, redFunction } from "../views/help.ts";
import { gradeChallenges } from "./tests.ts";

export async function lesson(id: string | undefined): Promise<void> {
  // A lesson that is asked for by name needs no workbook.
  print(...lessonLines(id === undefined ? (await openWorkbook()).current() : findChallenge(id)));
}

export async function hint(id: string | undefined, { tests = false }): Promise<void> {
  const workbook = await openWorkbook();
  const challenge = workbook.choose(id);
  if (tests) {
    await gradeChallenges(workbook, [challenge], { hint: true });
    return;
  }
  const lines = await nextHintLines(
    workbook,
    challenge,
    await findRedFunction(workbook, challenge),
  );
  print(`${challenge.shortId}. ${challenge.title}`, ...lines);
}

/** As in the loop, the learner's own tests come first in test-first mode. */
function findRedFunction(workbook: Workbook, challenge: Challenge): Promise<string | undefined> {
  const { id } = challenge;
  const { seed, testFirst } = workbook.progress.read();
  return withRunner(workbook, async (runner) => {
    if (testFirst && workbook.ownTests.exist(challenge)) {
      const name = redFunction(await runner.test(id, seed, runner.testFile(id, "own")));
      if (name) return name;
    }
    if (!workbook.isStarted(challenge) || workbook.status(challenge) === "passed") return undefined;
    const verdict = await runner.test(id, seed);
    workbook.updateProgress(verdict);
    return redFunction(verdict);
  });
}

export async function solution(id: string, { yes }: { yes?: boolean }): Promise<void> {
  const challenge = findChallenge(id);
  const mayShow =
    yes ||
    (await openWorkbook()).status(challenge) === "passed" ||
    (await confirm(`You have not passed ${challenge.id} yet. Show the solution anyway?`));
  if (mayShow) print(readChallengeFile(challenge.id, "solution.ts").trimEnd());
}

// `pals watch` starts the loop. Without a terminal it checks once, and says what to do next.
import type { Challenge } from "../../../challenges/catalog.ts";
import { print, showPath } from "../../terminal/print.ts";
import { KataLoop, type LoopOptions } from "../loop/loop.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenge } from "../store/locate.ts";
import { endingLines } from "../views/ending.ts";
import { tally } from "../views/progress.ts";
import { checkChallenges } from "./check.ts";

export async function watch(id: string | undefined, options: LoopOptions): Promise<void> {
  const workbook = await openWorkbook();
  const asked = id === undefined ? undefined : findChallenge(id);
  if (process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb") {
    new KataLoop(workbook, asked, options);
    return;
  }
  const challenge = asked ?? workbook.current();
  const seed = options.seed ?? workbook.seed;
  await withRunner(workbook, async (runner) => {
    for (const other of workbook.unconfirmed().filter((each) => each.id !== challenge.id)) {
      workbook.updateProgress(await runner.test(other.id, seed));
    }
  });
  let next: Challenge | undefined;
  if (asked || !workbook.isAtEnd()) {
    workbook.open(challenge);
    const [verdict] = await checkChallenges(workbook, [challenge], seed);
    next = verdict?.status === "passed" ? workbook.next(challenge) : challenge;
  }
  if (!next) {
    print("You have finished Set 1.", "", ...endingLines(workbook));
    return;
  }
  print(
    `${tally(workbook.statuses())}. Next, edit ${showPath(workbook.pathOf(next))} and run: npx pals check ${next.shortId}`,
    `For the lesson, run: npx pals lesson ${next.shortId}`,
  );
}

// `pals watch` starts the loop. Without a terminal it checks once, and says what to do next.
import { print, showPath } from "../../terminal/print.ts";
import { KataLoop, type LoopOptions } from "../loop/loop.ts";
import { openWorkbook } from "../session.ts";
import { tally } from "../views/progress.ts";
import { checkChallenges } from "./check.ts";

export async function watch(id: string | undefined, options: LoopOptions): Promise<void> {
  const workbook = await openWorkbook();
  const challenge = workbook.choose(id);
  if (process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb") {
    new KataLoop(workbook, challenge, options);
    return;
  }
  workbook.open(challenge);
  const [verdict] = await checkChallenges(workbook, [challenge], options.seed ?? workbook.seed);
  const next = verdict?.status === "passed" ? workbook.next(challenge) : challenge;
  if (!next) {
    print("Every challenge passes. To repeat them with new puzzles, run: npx pals reset --all");
    return;
  }
  print(
    `${tally(workbook.statuses())}. Next, edit ${showPath(workbook.pathOf(next))} and run: npx pals check ${next.shortId}`,
    `For the lesson, run: npx pals lesson ${next.shortId}`,
  );
}

// The help that a learner can ask for: the lesson, the hints and the solution.
import { join } from "node:path";
import { type Challenge, loadCoach, readChallengeFile } from "../../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { renderMarkdown } from "../../terminal/markdown.ts";
import { bold, dim, wrap } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";

export function lessonLines({ id, shortId, isSideKata }: Challenge): string[] {
  const offer = `To read this in a browser${isSideKata ? "" : ", with a live figure"}, run: npx pals book ${shortId}`;
  const folder = join(PACKAGE_ROOT, "challenges", id);
  return [...renderMarkdown(readChallengeFile(id, "README.md"), folder), "", dim(offer)];
}

/** Sentences that span several comment lines are joined, so that the screen can wrap them again. */
export function solutionLines({ id }: Challenge): string[] {
  const breakInSentence = /(?<=^ *(?:\/\/|\*) .*[^.:\n])\n *(?:\/\/|\*) (?=\S)/gm;
  return readChallengeFile(id, "solution.ts").replace(breakInSentence, " ").split("\n");
}

/** The function that a failed run asks the learner to work on. */
export function redFunction(verdict: Verdict | undefined): string | undefined {
  return verdict?.failure?.called ?? verdict?.unwritten[0]?.name;
}

/** The next hint for `wanted`, or for the first function. After the last hint, returns them all. */
export async function nextHintLines(
  workbook: Workbook,
  challenge: Challenge,
  wanted = "",
): Promise<string[]> {
  const coach = await loadCoach(challenge.id);
  const names = [wanted, wanted.split(".")[0]!, ...Object.keys(coach.hints)];
  const name = names.find((each) => Object.hasOwn(coach.hints, each))!;
  const hints = coach.hints[name]!;
  const seen = workbook.takeHint(challenge, name, hints.length);
  const paragraphs = hints.map((hint, i) => [
    `${bold(`Hint ${i + 1} of ${hints.length}`)} for ${name}`,
    ...wrap(hint, "  "),
  ]);
  return paragraphs[seen] ?? paragraphs.flat();
}

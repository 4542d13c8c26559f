import type { Challenge } from "../../../challenges/catalog.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import { Runner } from "../../../harness/runner/runner.ts";
import { canBeExplained, type Explanation, type Verdict } from "../../../harness/verdict.ts";
import { note, print } from "../../terminal/print.ts";
import { bold, cyan } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { showPath } from "../views/paths.ts";
import { detailLines, explanationLines, summaryLine } from "../views/verdict.ts";

/** Tests each challenge once and records the result. Prints each verdict unless `quiet`. */
export async function checkChallenges(
  workbook: Workbook,
  challenges: Challenge[],
  {
    seed = workbook.seed,
    quiet = false,
    explains = true,
  }: { seed?: number; quiet?: boolean; explains?: boolean },
): Promise<(Verdict & Explanation)[]> {
  const runner = new Runner(workbook.root);
  const verdicts: (Verdict & Explanation)[] = [];
  try {
    for (const challenge of challenges) {
      const verdict = await runner.test(challenge.id, seed);
      workbook.record(verdict);
      if (!quiet) printVerdict(workbook, challenge, verdict, challenges.length > 1);
      const explained =
        explains && canBeExplained(verdict)
          ? await runner.explain(verdict)
          : { notes: [], diagnoses: [], pointers: [] };
      const lines = explanationLines(workbook.root, verdict, explained);
      if (!quiet && lines.length > 0) print(...lines.slice(1), "");
      verdicts.push({ ...verdict, ...explained });
    }
  } finally {
    runner.close();
  }
  const lacksAny = challenges.some(({ id }) => lacksOfficialFile(workbook.root, id));
  if (lacksAny && !quiet) note(HOW_TO_IMPORT);
  return verdicts;
}

function printVerdict(
  workbook: Workbook,
  challenge: Challenge,
  verdict: Verdict,
  isOneOfMany: boolean,
): void {
  const headline = `${cyan(showPath(workbook.pathOf(challenge)))}  ${summaryLine(verdict)}`;
  const standing = workbook.standing(challenge);
  if (isOneOfMany && standing === "not started") print(`${headline}  ${bold(standing)}`);
  else if (isOneOfMany && standing === "passed") print(headline);
  else print(headline, ...detailLines(workbook.root, verdict), "");
}

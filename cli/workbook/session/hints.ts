import { type Challenge, loadCoach } from "../../../challenges/catalog.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { bold, wrap } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";

/** The next hint for the function that is failing. Once all have been shown, it gives them all. */
export async function nextHintLines(
  workbook: Workbook,
  challenge: Challenge,
  verdict?: Verdict,
): Promise<string[]> {
  const coach = await loadCoach(challenge.id);
  const failing = verdict?.failure?.called ?? verdict?.unwritten[0]?.name ?? "";
  const names = [failing, failing.split(".")[0]!, ...Object.keys(coach.hints)];
  const name = names.find((each) => Object.hasOwn(coach.hints, each))!;
  const hints = coach.hints[name]!;
  const seen = workbook.takeHint(challenge, name, hints.length);
  const paragraphs = hints.map((hint, i) => [
    `${bold(`Hint ${i + 1} of ${hints.length}`)} for ${name}`,
    ...wrap(hint, "  "),
  ]);
  return paragraphs[seen] ?? paragraphs.flat();
}

// What a learner sees after the last challenge: what they have built, and what they can do next.
import { join } from "node:path";
import { functionsOf } from "../../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { plural, showPath } from "../../terminal/print.ts";
import { bold, paragraph } from "../../terminal/style.ts";
import type { Workbook } from "../store/workbook.ts";
import { librarySummary } from "./progress.ts";

export function endingLines(workbook: Workbook): string[] {
  const { challenges, ownTests } = workbook;
  const passed = challenges.filter((each) => workbook.status(each) === "passed");
  const functions = passed.flatMap(({ id }) => functionsOf(id)).length;
  const tested = challenges.filter((each) => ownTests.currentGrade(each) !== "none").length;
  const sideKatas = challenges.filter((each) => !passed.includes(each));
  const items = (...texts: (string | undefined | false)[]): string[] =>
    texts.flatMap((text) => (text ? paragraph(text, "  - ") : []));
  return [
    bold("What you have built"),
    ...items(
      `${plural(passed.length, "module")} with ${plural(functions, "function")}, which pass all of the workbook's tests.`,
      librarySummary(workbook),
      tested > 0 && `Tests of your own for ${plural(tested, "challenge")}.`,
    ),
    "",
    bold("What you can do next"),
    ...items(
      exportAdvice(workbook),
      `Go on to Set 2 with your own library. Read: ${showPath(join(PACKAGE_ROOT, "docs/set-2.md"))}`,
      sideKatas.length > 0 &&
        `Try a side kata (${sideKatas.map(({ shortId }) => shortId).join(", ")}): npx pals watch ${sideKatas.at(-1)!.shortId}`,
      "Repeat a challenge with a new puzzle: npx pals reset 6",
      "Break a XORed file of your own: npx pals crack --help",
    ),
  ];
}

/** Only in a clone of the project, where git ignores katas/. */
export function exportAdvice({ root }: Workbook): string | undefined {
  if (root !== PACKAGE_ROOT) return undefined;
  return "Git ignores katas/ here. To keep your work in a repository of your own, run: npx pals export ../my-cryptopals";
}

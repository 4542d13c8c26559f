// The commands that write stubs into katas/: `pals init` and `pals reset`.
import { mkdirSync, realpathSync } from "node:fs";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { InputError } from "../../../lib/errors.ts";
import { confirm } from "../../terminal/confirm.ts";
import { note, plural, print, showPath } from "../../terminal/print.ts";
import { paragraph } from "../../terminal/style.ts";
import { openWorkbook } from "../session.ts";
import { findChallenges, findRoot } from "../store/locate.ts";
import { canResolvePackage, scaffold } from "../store/scaffold.ts";
import { dependentsWarning, resetMessage } from "../views/progress.ts";

export async function init(folder: string = findRoot() ?? "."): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const root = realpathSync(folder);
  const created = scaffold(root);
  const workbook = await openWorkbook(root);
  const isHere = root === process.cwd();
  const where = isHere ? "this folder" : showPath(root);
  print(
    created.length > 0
      ? `Added ${plural(created.length, "file")} to the workbook in ${where}.`
      : `The workbook in ${where} is complete. Nothing was changed.`,
    `${isHere ? "Run" : "In that folder, run"} npx pals, and edit ${showPath(workbook.pathOf(workbook.current()))}`,
  );
  if (!canResolvePackage(root)) {
    note("", "First install the package there, so that npx and your editor can find it:");
    note(`  npm install --install-links "${PACKAGE_ROOT}"`);
  }
}

export async function reset(
  ids: string[],
  { all, yes }: { all?: boolean; yes?: boolean },
): Promise<void> {
  if (ids.length > 0 === Boolean(all)) {
    throw new InputError("either name the challenges to reset, or pass --all");
  }
  const asked = findChallenges(ids);
  const workbook = await openWorkbook();
  const challenges = all ? workbook.challenges : asked;
  const warning = dependentsWarning(workbook, challenges);
  if (warning) note(...paragraph(warning));
  const what = all ? "every challenge" : asked.map(({ id }) => id).join(", ");
  if (!yes && !(await confirm(`Reset ${what} to the stub? A copy of your work will be kept.`))) {
    note("Nothing was reset.");
    return;
  }
  for (const each of challenges) print(resetMessage(workbook.pathOf(each), workbook.reset(each)));
  print(`The new seed is ${workbook.seed}.`);
}

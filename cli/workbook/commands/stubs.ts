// The commands that write stubs into katas/: `pals init` and `pals reset`.
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../../../lib/errors.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { confirm } from "../../terminal/confirm.ts";
import { note, plural, print, showPath } from "../../terminal/print.ts";
import { paragraph } from "../../terminal/style.ts";
import { openWorkbook } from "../session.ts";
import { findChallenges, findRoot } from "../store/locate.ts";
import { addTarball, createProject, TARBALL, VERSION } from "../store/project.ts";
import { scaffold } from "../store/scaffold.ts";
import { dependentsWarning, firstCommands, resetMessage } from "../views/progress.ts";

export async function init(folder: string = findRoot() ?? "."): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const root = realpathSync(folder);
  const isNewProject = !existsSync(join(root, "package.json"));
  const lacksPackage = !isNewProject && !hasThisVersion(root);
  const created = [
    ...(isNewProject ? createProject(root) : []),
    ...(lacksPackage ? addTarball(root) : []),
    ...scaffold(root),
  ];
  const workbook = await openWorkbook(root);
  const isHere = root === process.cwd();
  const where = isHere ? "this folder" : showPath(root);
  print(
    created.length > 0
      ? `Added ${plural(created.length, "file")} to the workbook in ${where}.`
      : `The workbook in ${where} is complete. Nothing was changed.`,
  );
  const run = isHere ? "Run" : "In that folder, run";
  if (isNewProject) {
    print("To begin, run:", ...firstCommands(root));
  } else if (lacksPackage) {
    print(
      `${run} this to install version ${VERSION} of the package:`,
      `  npm install ./${TARBALL}`,
    );
  } else {
    print(`${run} npx pals, and edit ${showPath(workbook.pathOf(workbook.current()))}`);
  }
}

/** Whether an editor and `npx vitest` in this folder will find the package that is running. */
function hasThisVersion(root: string): boolean {
  const require = createRequire(join(root, "package.json"));
  return tryCall(() => require("cryptopals-workbook/package.json").version) === VERSION;
}

export async function reset(
  ids: string[],
  { all, yes }: { all?: boolean; yes?: boolean },
): Promise<void> {
  const gaveBoth = ids.length > 0 && all;
  const gaveNeither = ids.length === 0 && !all;
  if (gaveBoth || gaveNeither) {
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

// The commands that run code on a puzzle: `pals run` (the learner's), `pals solve` (the reference).
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { listChallenges, loadCoach, loadSolution } from "../../../challenges/catalog.ts";
import { runAttack } from "../../../challenges/puzzles/attacks.ts";
import { HOW_TO_IMPORT, lacksOfficialFile } from "../../../challenges/puzzles/official.ts";
import { DEFAULT_SEED } from "../../../challenges/puzzles/puzzles.ts";
import { readProgress } from "../../../harness/files/progress.ts";
import { checkManifests } from "../../../harness/files/workbook-folder.ts";
import { InputError } from "../../../lib/errors.ts";
import { note, print } from "../../terminal/print.ts";
import { bold, green, red, spaced } from "../../terminal/style.ts";
import { openWorkbook, withRunner } from "../session.ts";
import { findChallenges, findRoot } from "../store/locate.ts";
import { runScript } from "../typescript.ts";
import { attackLines, outcomeLine } from "../views/attack.ts";
import { outputLines } from "../views/verdict.ts";

/** The lines of each plaintext that `pals solve` shows when it solves several puzzles. */
const PREVIEW_LINES = 4;

export async function run(
  name: string | undefined,
  { practice, seed }: { practice?: boolean; seed?: number },
): Promise<void> {
  if (name && /\.[cm]?[jt]s$/i.test(name)) return runFile(name, seed);
  const workbook = await openWorkbook();
  const { id, shortId, title } = workbook.choose(name);
  // --seed implies --practice, because only a practice puzzle has a seed.
  const isPractice = practice || seed !== undefined;
  const attack = await withRunner(workbook, (runner) =>
    runner.attack(id, seed ?? workbook.seed, isPractice),
  );
  print(
    bold(`${shortId}. ${title}`),
    ...spaced([outputLines(attack.output), attackLines(attack), [outcomeLine(attack)]]),
  );
  if (!isPractice && lacksOfficialFile(workbook.root, id)) note(HOW_TO_IMPORT);
  process.exitCode = attack.isRight ? 0 : 1;
}

function runFile(name: string, seed: number | undefined): void {
  if (!statSync(name, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(`cannot run ${name}: there is no such file`);
  }
  const root = findRoot() ?? process.cwd();
  checkManifests(root);
  const PALS_SEED = String(seed ?? readProgress(root)?.seed ?? DEFAULT_SEED);
  process.exitCode = runScript(resolve(name), { PALS_SEED, PALS_ROOT: root });
}

export async function solve(
  ids: string[],
  { official, seed }: { official?: boolean; seed?: number },
): Promise<void> {
  if (official && seed !== undefined) throw new InputError("the official puzzles have no seed");
  const challenges =
    ids.length > 0 ? findChallenges(ids) : listChallenges().filter(({ isSideKata }) => !isSideKata);
  const officialIn = official ? (findRoot() ?? process.cwd()) : undefined;
  for (const { id, shortId, title, isSideKata } of challenges) {
    if (official && isSideKata) throw new InputError(`${id} has no official puzzle`);
    const attack = await runAttack(id, await loadCoach(id), await loadSolution(id), {
      seed: seed ?? DEFAULT_SEED,
      officialIn,
    });
    const outcome = attack.isRight
      ? green("✓ the official answer")
      : red("✗ not the official answer");
    const lines = attackLines(attack, challenges.length > 1 ? PREVIEW_LINES : Infinity);
    print(bold(`${shortId}. ${title}`), ...lines, ...(official ? [outcome] : []), "");
    if (!attack.isRight) process.exitCode = 1;
  }
}

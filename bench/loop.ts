// From a save to the verdict on the screen, against starting vitest afresh.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { listChallenges, readChallengeFile } from "../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../challenges/package-root.ts";
import { LoopDriver } from "../test/helpers/loop-driver.ts";
import { median, PALS, printTable, race, runNode, scratchFolder, times } from "./measure.ts";

const SAVES = 9;
/** Nobody saves again the instant that a verdict appears. The loop gets ready in this time. */
const THINKING_MS = 1500;

const root = scratchFolder();
mkdirSync(join(root, "node_modules"));
symlinkSync(PACKAGE_ROOT, join(root, "node_modules/cryptopals-workbook"), "junction");
runNode([PALS, "init"], root);
const vitest = join(PACKAGE_ROOT, "node_modules/vitest/vitest.mjs");

const rows = [];
for (const { id, shortId } of listChallenges().filter(({ isSideKata }) => !isSideKata)) {
  const solution = readChallengeFile(id, "solution.ts");
  // The printed word shows that a verdict belongs to this save.
  const save = (word: string): void =>
    writeFileSync(join(root, "katas", `${id}.ts`), `${solution}console.log("${word}");\n`);
  save("save-first");
  const [cold] = race([() => runNode([vitest, "run", id], root)], 5);
  const loop = new LoopDriver(root, ["watch", shortId]);
  await loop.sees(/save-first/);
  const waits = [];
  for (let i = 0; i < SAVES; i++) {
    await setTimeout(THINKING_MS);
    const start = performance.now();
    save(`save-${i}`);
    await loop.sees(new RegExp(`^(?=.*all \\d+ tests pass)(?=.*save-${i})`, "s"));
    waits.push(performance.now() - start);
  }
  await loop.stop();
  rows.push([shortId, Math.round(median(waits)), Math.round(cold!), times(median(waits) / cold!)]);
}
printTable(
  "The kata loop, on a passing file after a pause",
  ["Challenge", "Save to verdict, ms", "Cold `vitest run`, ms", "Ratio"],
  rows,
);

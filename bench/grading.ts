// A whole `pals tests`, from a cold start, on a test file that earns a full grade.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { listChallenges } from "../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../challenges/package-root.ts";
import { PALS, printTable, race, runNode, scratchFolder } from "./measure.ts";

const root = scratchFolder();
runNode([PALS, "init"], root);
const challenges = listChallenges();
const seconds = challenges.map(({ id }) => {
  const name = `${id}.test.ts`;
  copyFileSync(join(PACKAGE_ROOT, "test/fixtures/full-marks", name), join(root, "katas", name));
  return (race([() => runNode([PALS, "tests", id], root)], 3)[0]! / 1000).toFixed(1);
});
printTable(
  "Grading",
  ["Challenge", ...challenges.map(({ shortId }) => shortId)],
  [["Seconds", ...seconds]],
);

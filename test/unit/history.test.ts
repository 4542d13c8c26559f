import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History } from "../../cli/workbook/store/history.ts";
import { temporaryFolder } from "../helpers/processes.ts";

test("a reset starts a new attempt after a pass that had no recorded run", () => {
  const root = temporaryFolder();
  mkdirSync(join(root, "katas"));
  const history = new History(root);
  history.addPass("02-fixed-xor");
  history.startAgain("02-fixed-xor");
  history.startAgain("02-fixed-xor");
  const passes = history.attempts("02-fixed-xor").map(({ hasPassed }) => Boolean(hasPassed));
  expect(passes).toEqual([true, false]);
});

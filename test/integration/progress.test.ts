import { execFile, spawnSync } from "node:child_process";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { copyFolder, PALS, pals, temporaryFolder, VITEST } from "../helpers/processes.ts";
import { newWorkbook, XOR, XOR_SOLUTION } from "../helpers/workbook.ts";
import { CLEAN_ENV, type } from "./checkout.ts";

const ENDINGS = { LF: "\n", CRLF: "\r\n" };

// The first release made these. Challenge 8 passed with CRLF, and challenge 2 imports the library.
test.each([
  ["installed", "LF", 11],
  ["installed", "CRLF", 11],
  ["clone", "CRLF", 0],
])("a first release's %s workbook keeps its passes with %s", (kind, ending, untouched) => {
  const cwd = temporaryFolder();
  copyFolder(join(PACKAGE_ROOT, `test/fixtures/workbook-v1-${kind}`), cwd);
  for (const name of readdirSync(join(cwd, "katas"))) {
    const path = join(cwd, "katas", name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/\r?\n/g, ENDINGS[ending]));
  }
  const { stdout } = pals(["list"], { cwd });
  expect(stdout).toContain("2 of 8 passed");
  expect(stdout.split("not started")).toHaveLength(untouched + 1);
});

test("a second release's workbook keeps its pass, grade, hints, starter file and vitest config", () => {
  const cwd = temporaryFolder();
  copyFolder(join(PACKAGE_ROOT, "test/fixtures/workbook-v1-own-tests"), cwd);
  const run = (...args) => pals(args, { cwd });
  const { stdout, stderr } = run("list");
  expect(stderr).toBe("");
  expect(stdout).toMatch(/Fixed XOR +passed +your tests catch 4 of 6 bugs.*> • {2}5.*Seed 29904/s);
  expect(stdout.match(/your tests/g)).toHaveLength(1);
  expect(stdout.match(/not started/g)).toHaveLength(11);
  expect(run("hint").stdout).toContain("Hint 2 of 3 for repeatingKeyXor");
  expect(run("tests", "2").stdout).toContain("Hint: ");
  expect(JSON.parse(run("check", "2", "--json").stdout).challenges).toMatchObject([
    { status: "passed", typeErrors: [] },
  ]);

  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(PACKAGE_ROOT, join(cwd, "node_modules/cryptopals-workbook"), "junction");
  const vitest = spawnSync(process.execPath, [VITEST, "run", "02-fixed"], { cwd, env: CLEAN_ENV });
  expect(String(vitest.stdout)).toMatch(/Test Files +2 passed/);
});

test("a lock that cannot be removed gives a warning, and not a hang", () => {
  const workbook = newWorkbook();
  mkdirSync(workbook.path("progress.json.lock/inside"), { recursive: true });
  utimesSync(workbook.path("progress.json.lock"), 0, 0);
  expect(workbook.run("hint", "2")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/not saved.*progress.json.lock/),
  });
});

test("a pass rests on the learner's files alone", () => {
  const workbook = newWorkbook();
  workbook.save(XOR, 'export * from "cryptopals-workbook";');
  workbook.run("check", "2");
  const { passedWith } = JSON.parse(workbook.read("progress.json")).challenges[XOR];
  expect(Object.keys(passedWith)).toEqual([`katas/${XOR}.ts`]);
});

/** Runs `pals` where no file may grow, as on a full disk. Unlike permissions, that binds root too. */
const onFullDisk = (args, cwd) => type(`ulimit -f 0; node "$1" ${args}`, cwd, { values: [PALS] });

test("a full disk does not cost the verdict, or a hint", () => {
  const { root, save } = newWorkbook();
  save(XOR, XOR_SOLUTION);
  expect(onFullDisk("check 2", root)).toEqual({
    status: 0,
    output: expect.stringMatching(/tests pass.*Warning: your progress was not saved/s),
  });
  expect(onFullDisk("hint 2", root).output).toMatch(/Hint 1 of.*not saved/s);
});

test("a full disk during init leaves no empty file", () => {
  const cwd = temporaryFolder();
  expect(onFullDisk("init", cwd).status).toBe(2);
  const entries = readdirSync(cwd, { recursive: true, withFileTypes: true });
  expect(entries.filter((entry) => entry.isFile())).toEqual([]);
});

test("the loop goes on when progress cannot be saved", async () => {
  const workbook = newWorkbook();
  const loop = new LoopDriver(workbook.root, ["watch", "2"]);
  onTestFinished(() => loop.stop());
  await loop.sees(/Not written yet/);
  // A damaged file is kept before it is replaced, and a file is in the way of that.
  writeFileSync(workbook.path("kept"), "");
  writeFileSync(workbook.path("progress.json"), "{");
  workbook.save(XOR, XOR_SOLUTION);
  await loop.sees(/1 of 8 passed.*tests pass.*progress was not saved/s);
});

test("commands that run at once lose none of each other's progress", async () => {
  const workbook = newWorkbook();
  const ids = listChallenges().map(({ id }) => id);
  // As a killed process would leave it.
  mkdirSync(workbook.path("progress.json.lock"));
  utimesSync(workbook.path("progress.json.lock"), 0, 0);
  const hint = (id) =>
    promisify(execFile)(process.execPath, [PALS, "hint", id], { cwd: workbook.root });
  await hint(ids[0]);
  await Promise.all(ids.slice(1).map(hint));
  expect(Object.keys(JSON.parse(workbook.read("progress.json")).challenges).sort()).toEqual(ids);
});

// A verdict of `pals` must be the one that a cold `vitest run` gives, however warm `pals` is.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { loadRunner, PALS, VITEST } from "../helpers/installed.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";
import {
  linkedWorkbook,
  newWorkbook,
  XOR,
  XOR_SOLUTION,
  XOR_WITH_OR,
} from "../helpers/workbook.ts";
import { CLEAN_ENV } from "./checkout.ts";
import { CASES } from "./verdict-cases.ts";

const Runner = await loadRunner();
const SEED = 7;
const IMPORTS = `import { afterAll, expect, test } from "vitest";\nimport { fixedXor } from "./${XOR}.ts";\n`;
const ONE_TEST = `${IMPORTS}test("one", () => expect(fixedXor(Buffer.of(3), Buffer.of(1))).toEqual(Buffer.of(2)));`;

function coldVitest(root, filter) {
  const report = join(root, "report.json");
  const args = [VITEST, "run", filter, "--reporter=json", `--outputFile=${report}`];
  const env = { ...CLEAN_ENV, PALS_SEED: String(SEED), NODE_EXTRA_CA_CERTS: undefined };
  const { status } = spawnSync(process.execPath, args, { cwd: root, env });
  const { numPassedTests } = JSON.parse(fs.readFileSync(report, "utf8"));
  fs.rmSync(report);
  return { passes: status === 0, passed: numPassedTests };
}

test("a warm pals agrees with a cold vitest, in any order", async () => {
  const { root, path } = linkedWorkbook();
  const runner = new Runner(root);
  onTestFinished(() => runner.close());
  const isOwn = ({ files }) => `${XOR}.test.ts` in files;
  function lay({ files }) {
    for (const name of fs.readdirSync(path(""))) fs.rmSync(path(name), { recursive: true });
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(path(name), content);
  }

  const cold = new Map();
  for (const each of CASES) {
    lay(each);
    cold.set(each, coldVitest(root, isOwn(each) ? "katas/" : XOR));
    expect.soft(cold.get(each).passes, `vitest on ${each.name}`).toBe(each.passes);
  }
  const random = new SeededRandom("order");
  const keyed = CASES.map((each) => ({ each, key: random.integer(0, 1e6) }));
  const shuffled = keyed.sort((a, b) => a.key - b.key).map(({ each }) => each);
  for (const each of [...CASES, ...shuffled]) {
    lay(each);
    const file = runner.testFile(XOR, isOwn(each) ? "own" : "workbook");
    const { status, passed } = await runner.test(XOR, SEED, file);
    expect.soft({ passes: status === "passed", passed }, each.name).toEqual(cold.get(each));
  }
});

describe("the loop", () => {
  function startLoop(workbook = newWorkbook()) {
    const loop = new LoopDriver(workbook.root, ["watch", "2"]);
    onTestFinished(() => loop.stop());
    return { ...workbook, loop };
  }

  test("never passes code that it has passed before and that is gone", async () => {
    const { loop, save, read } = startLoop(linkedWorkbook());
    await loop.sees(/Not written yet/);
    for (const [source, screen] of [
      [XOR_SOLUTION, /1 of 8 passed.*tests pass/s],
      [XOR_WITH_OR, /0 of 8 passed.*tests failed/s],
      [XOR_SOLUTION, /1 of 8 passed.*tests pass/s],
      ["export {};", /0 of 8 passed.*does not export/s],
    ]) {
      save(XOR, source);
      await loop.sees(screen);
    }
    expect(read("progress.json")).not.toContain("passedWith");
  });

  test("follows imported JSON, and the files that a kata reads", async () => {
    const { loop, save, path } = startLoop();
    fs.writeFileSync(path("a.json"), "0");
    const setup = `import a from "./a.json"; import fs from "node:fs";
      const b = Number(fs.readFileSync("katas/b.txt", "utf8"));
      const mask = a + b;\n`;
    save(XOR, setup + XOR_SOLUTION.replace("b[i]!", "b[i]! ^ mask"));
    await loop.sees(/ENOENT/);
    for (const [name, content, screen] of [
      ["b.txt", "0", /1 of 8 passed.*tests pass/s],
      ["a.json", "1", /0 of 8 passed.*tests failed/s],
      ["b.txt", "-1", /1 of 8 passed.*tests pass/s],
    ]) {
      fs.writeFileSync(path(name), content);
      await loop.sees(screen);
    }
  });

  test("does not show the grade of tests that have changed", async () => {
    const { loop, save } = startLoop();
    save(`${XOR}.test`, ONE_TEST);
    await loop.sees(/Not written yet/);
    loop.press("t");
    await loop.sees(/catches 2 of/);
    save(`${XOR}.test`, `${IMPORTS}test("a", () => {}); test("b", () => {});`);
    expect(await loop.sees(/all 2 tests pass/)).not.toContain("catches");
  });

  test("waits while katas/ has another name", async () => {
    const { loop, save, root, path } = startLoop();
    save(XOR, XOR_SOLUTION);
    await loop.sees(/1 of 8 passed.*tests pass/s);
    fs.renameSync(path(""), join(root, "elsewhere"));
    await loop.sees(/is\s+gone/);
    loop.press("txy");
    await loop.sees(/Nothing was reset.*is\s+gone/s);
    expect(fs.existsSync(path(""))).toBe(false);
    loop.press("w");
    fs.renameSync(join(root, "elsewhere"), path(""));
    await loop.sees(/1 of 8 passed.*tests pass/s);
  });
});

describe("a grade", () => {
  function grade(tests, workbook = newWorkbook()) {
    workbook.save(`${XOR}.test`, tests);
    return JSON.parse(workbook.run("tests", "2", "--json").stdout).challenges[0];
  }

  test("is not earned by counting the runs", () => {
    const counting = `test("count", () => {
      fixedXor(Buffer.of(), Buffer.of());
      globalThis.runs = (globalThis.runs ?? 0) + 1;
      expect(runs).toBeLessThan(4);
    });`;
    expect(grade(IMPORTS + counting)).toMatchObject({ unsound: [], caught: [] });
  });

  test.each([
    "afterAll(() => expect(1).toBe(2));",
    'test("late", () => { Promise.resolve().then(() => expect(1).toBe(2)); });',
  ])("is not given with %s", (extra) => {
    expect(grade(ONE_TEST + extra)).toMatchObject({
      caught: [],
      error: expect.stringContaining("outside any test"),
    });
  });

  test("and a pass are the same when katas/ is a symbolic link", () => {
    const workbook = newWorkbook();
    const real = join(temporaryFolder(), "work");
    fs.renameSync(workbook.path(""), real);
    fs.symlinkSync(real, join(workbook.root, "katas"), "junction");
    expect(grade(ONE_TEST, workbook).caught).toEqual(["or-instead-of-xor", "last-byte-missed"]);
    workbook.save(XOR, XOR_SOLUTION);
    expect(workbook.run("check", "2").status).toBe(0);
    const { passedWith } = JSON.parse(workbook.read("progress.json")).challenges[XOR];
    expect(Object.keys(passedWith)).toEqual([`katas/${XOR}.ts`]);
  });
});

test("a JavaScript file that hides a TypeScript file gets a warning", () => {
  const { run, save, path } = newWorkbook();
  save(XOR, 'export * from "./helper.js";');
  save("helper", XOR_WITH_OR);
  fs.writeFileSync(path("helper.js"), 'export * from "cryptopals-workbook";');
  expect(run("check", "2").stdout).toContain("loaded katas/helper.js, and not katas/helper.ts");
});

test("a relative path starts from the workbook, wherever pals is started", () => {
  const { root, save, path } = newWorkbook();
  fs.writeFileSync(path("table.txt"), "");
  save(XOR, `import fs from "node:fs";\nfs.readFileSync("katas/table.txt");\n${XOR_SOLUTION}`);
  expect(pals(["check", "2"], { cwd: path("") }).status).toBe(0);
  expect(pals(["check", "2", "--workbook", root], { cwd: temporaryFolder() }).status).toBe(0);
});

test("time that passes while the computer sleeps is not held against the code", async () => {
  const { root, save } = newWorkbook();
  const [started, awake] = [join(root, "started"), join(root, "awake")];
  const wait = `import fs from "node:fs";
    fs.writeFileSync("started", String(process.pid));
    while (!fs.existsSync("awake"));\n`;
  save(XOR, wait + XOR_SOLUTION);
  const child = spawn(process.execPath, [PALS, "check", "2"], { cwd: root });
  const host = await vi.waitUntil(
    () => fs.existsSync(started) && Number(fs.readFileSync(started, "utf8")),
    120_000,
  );
  for (const pid of [child.pid, host]) process.kill(pid, "SIGSTOP");
  await sleep(9000);
  fs.writeFileSync(awake, "");
  for (const pid of [child.pid, host]) process.kill(pid, "SIGCONT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

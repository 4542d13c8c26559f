import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { LoopDriver } from "../helpers/loop-driver.ts";
import {
  newWorkbook,
  XOR,
  XOR_SOLUTION,
  XOR_UNCHECKED,
  XOR_WITH_OR,
  xorKata,
} from "../helpers/workbook.ts";

function startLoop(args, env) {
  const workbook = newWorkbook();
  const loop = new LoopDriver(workbook.root, args, env);
  onTestFinished(() => loop.stop());
  return { workbook, loop };
}

test("goes from red through a diagnosis to green, and moves on only when asked", async () => {
  const { workbook, loop } = startLoop(["watch", "2"]);
  expect(await loop.sees(/Not written yet: fixedXor/)).toContain(join("katas", `${XOR}.ts`));

  workbook.save(XOR, `console.log("my note \\x1b[31m");\n${XOR_WITH_OR}`);
  const diagnosed = await loop.sees(/Coach: or-instead-of-xor/);
  expect(diagnosed).toMatch(/input +fixedXor\(<03>, <01>.*expected +02.*received +03/s);
  expect(diagnosed).toMatch(/seed \d+/);
  expect(diagnosed).toContain("my note \\x1b[31m");

  loop.press("h");
  await loop.sees(/Hint 1 of 3/);
  loop.press("l");
  await loop.sees(/═.*q back/s);
  loop.press("q");

  writeFileSync(workbook.path("draft.tmp"), XOR_SOLUTION);
  renameSync(workbook.path("draft.tmp"), workbook.path(`${XOR}.ts`));
  expect(await loop.sees(/all \d+ tests pass.*solved the puzzle.*746865206b69/s)).toMatch(
    /2\. Fixed XOR.*1 of 8 passed.*Recent runs: ✗✓/s,
  );

  loop.press("n");
  await loop.sees(/3\. Single-byte XOR[\s\S]*Not written yet/);
  loop.press("c2\r");
  await loop.sees(/2\. Fixed XOR[\s\S]*tests pass/);
  loop.press("xy");
  await loop.sees(/kept\s+as[\s\S]*Not written yet/);
  expect(workbook.read(`kept/${XOR}.1.ts`)).toBe(XOR_SOLUTION);

  workbook.save(XOR, XOR_SOLUTION);
  await loop.sees(/This attempt took .* 1 run\. Your last one took .* 2 runs/);

  loop.press("q");
  expect(await once(loop.child, "exit")).toEqual([0, null]);
});

test("a solved puzzle shows its answer and offers the next challenge, with edge cases left", async () => {
  const { workbook, loop } = startLoop(["watch", "2"]);
  await loop.sees(/input +fixedXor\(<03>.*\[ \] fixedXor {2}\[ \] fixedXorStrict/s);
  const extras = 'for (let i = 0; i < 99; i++) console.log("line", i);\nconst n: number = "";';
  workbook.save(XOR, XOR_UNCHECKED + extras);
  const screen = await loop.sees(/solved the puzzle.*n to skip ahead.*the kid.*Type error at/s);
  expect(screen).toMatch(/0 of 8 passed, 1 more solved.*press o to see it all/s);
  workbook.save(XOR, `${XOR_UNCHECKED + extras} // Edited.`);
  expect(await loop.sees(/Recent runs: ✗✗.*n to skip ahead/s)).not.toContain("the kid");
  loop.press("o   ");
  await loop.sees(/line 98/);
  loop.press("p");
  await loop.sees(/That is the right answer.*The official puzzle/s);
});

test("a learner's own lib/index.ts is not mistaken for ours", async () => {
  const { workbook, loop } = startLoop(["watch", "2"]);
  mkdirSync(workbook.path("lib"));
  workbook.save("lib/index", XOR_SOLUTION);
  workbook.save(XOR, 'export * from "./lib/index.ts";');
  await loop.sees(/1 of 8 passed/);
  workbook.save("lib/index", XOR_WITH_OR);
  expect(workbook.run("list").stdout).toContain("0 of 8 passed");
  await loop.sees(/0 of 8 passed.*tests failed/s);
});

test("polls, follows a file that the kata imports, and uses no colour when told not to", async () => {
  const { workbook, loop } = startLoop(["watch", "2", "--poll"], { NO_COLOR: "1" });
  await loop.sees(/Not written yet/);
  workbook.save("helper", XOR_WITH_OR);
  workbook.save(XOR, 'export * from "./helper.ts";');
  await loop.sees(/or-instead-of-xor/);
  workbook.save("helper", XOR_SOLUTION);
  await loop.sees(/tests pass/);
  expect(loop.raw.split("\x1b").filter((code) => /^\[[\d;]*m/.test(code))).toEqual([]);
});

test.each([
  ["a save", ({ workbook }) => workbook.save(XOR, XOR_SOLUTION), /tests pass/],
  ["Ctrl-C", ({ loop }) => loop.press("\x03")],
  ["killing pals outright", ({ loop }) => loop.child.kill("SIGKILL")],
])("an endless loop ends with %s, and leaves no process", async (_name, act, then) => {
  const { workbook, loop } = startLoop(["watch", "2"]);
  const pidFile = join(workbook.root, "pid");
  const spin = `fs.writeFileSync(${JSON.stringify(pidFile)}, String(process.pid)); for (;;);`;
  workbook.save(XOR, `import fs from "node:fs";\n${xorKata(spin)}`);
  const pid = await vi.waitUntil(
    () => existsSync(pidFile) && Number(readFileSync(pidFile)),
    60_000,
  );
  expect(isRunning(pid)).toBe(true);
  act({ workbook, loop });
  if (then) await loop.sees(then);
  await expect.poll(() => isRunning(pid), { timeout: 60_000 }).toBe(false);
});

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container, nobody may be there to collect an orphan that has ended.
    const stat = `/proc/${pid}/stat`;
    return !existsSync(stat) || !/\) Z /.test(readFileSync(stat, "utf8"));
  } catch {
    return false;
  }
}

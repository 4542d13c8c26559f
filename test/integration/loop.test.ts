import { once } from "node:events";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { newWorkbook, XOR, XOR_SOLUTION, XOR_WITH_OR, xorKata } from "../helpers/workbook.ts";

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
  expect(diagnosed).toMatch(/input +fixedXor\(<1c 01[\s\S]*expected +74 68[\s\S]*received +7c 69/);
  expect(diagnosed).toMatch(/seed \d+/);
  expect(diagnosed).toContain("my note \\x1b[31m");

  loop.press("h");
  await loop.sees(/Hint 1 of 3/);
  loop.press("l");
  await loop.sees(/The idea/);
  loop.press("q");

  writeFileSync(workbook.path("draft.tmp"), XOR_SOLUTION);
  renameSync(workbook.path("draft.tmp"), workbook.path(`${XOR}.ts`));
  expect(await loop.sees(/all \d+ tests pass/)).toMatch(/2\. Fixed XOR.*1 of 8 passed/);

  loop.press("n");
  await loop.sees(/3\. Single-byte XOR[\s\S]*Not written yet/);
  loop.press("c2\r");
  await loop.sees(/2\. Fixed XOR[\s\S]*tests pass/);
  loop.press("xy");
  await loop.sees(/kept\s+as[\s\S]*Not written yet/);
  expect(workbook.read(`kept/${XOR}.1.ts`)).toBe(XOR_SOLUTION);

  loop.press("q");
  expect(await once(loop.child, "exit")).toEqual([0, null]);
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

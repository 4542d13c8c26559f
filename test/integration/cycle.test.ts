// Red, green and refactor, in a terminal of 80 by 24 and under plain vitest.
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { VITEST } from "../helpers/installed.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import {
  linkedWorkbook,
  newWorkbook,
  XOR,
  XOR_SOLUTION,
  XOR_WITH_OR,
  xorKata,
} from "../helpers/workbook.ts";
import { CLEAN_ENV, type } from "./checkout.ts";

const FIRST_TEST = `import { expect, test } from "vitest";
import { fixedXor } from "./${XOR}.ts";
test("one byte", () => expect(fixedXor(Buffer.of(6), Buffer.of(3))).toEqual(Buffer.of(5)));\n`;

function smallLoop(root) {
  const loop = new LoopDriver(root, ["watch", "2"], { PRETEND_COLUMNS: "80", PRETEND_ROWS: "24" });
  onTestFinished(() => loop.stop());
  return loop;
}

test("a constant is green, and a failed refactoring can be undone", async () => {
  const { root, save, read, path, run } = newWorkbook();
  save(`${XOR}.test`, FIRST_TEST);
  const loop = smallLoop(root);
  loop.press("t");
  await loop.sees(/Your tests: .*failed/);
  loop.press("u");
  await loop.sees(/no green run/);

  save(XOR, xorKata("return Buffer.of(5);"));
  const green = await loop.sees(/Workbook tests: \d+ of 28 pass/);
  expect(green).toContain("Refactor, or write the next test");
  expect(green).toContain("[?] fixedXorStrict");
  expect(green).not.toMatch(/failed|Failing test|Coach/);

  const windowsFile = `\ufeff${XOR_SOLUTION.replaceAll("\n", "\r\n")}`;
  save(XOR, windowsFile);
  await loop.sees(/1 of 8 passed.*time to refactor.*press n/s);
  save(XOR, XOR_WITH_OR);
  const red = await loop.sees(/Coach: or-instead-of-xor/);
  expect(red.split("\r\n")).toHaveLength(24);
  expect(red).toMatch(/input +fixedXor\(<06>, <03>\).* 5 \| /s);
  loop.press("d");
  await loop.sees(/^-.*\^ b.*\r\n\+.*\| b/m);
  loop.press("uy");
  await loop.sees(/1 test passes.*Back to green/s);
  expect([read(`${XOR}.ts`), read(`kept/${XOR}.1.ts`)]).toEqual([windowsFile, XOR_WITH_OR]);
  await loop.sees(/1 of 8 passed/);

  expect(type("git init -q && git status --short -uall", root).output).not.toContain(".green");
  writeFileSync(path(`.green/${XOR}.json`), "[damaged");
  loop.press("d");
  await loop.sees(/no green run/);
  rmSync(path(".green"), { recursive: true });
  expect(run("list").stdout).toContain("1 of 8 passed");
});

test("plain vitest ends with the failure to fix first, and other reporters get every error", () => {
  const { root, save } = linkedWorkbook();
  save(XOR, XOR_WITH_OR.replace(/ {2}if \(a.length.*\n.*/, 'throw new Error("not written yet");'));
  const vitest = (...values) =>
    type('node "$@"', root, { values: [VITEST, "run", "02", ...values] });
  const { status, output } = vitest();
  const lines = output.trimEnd().split("\n");
  expect([status, lines.length < 70]).toEqual([1, true]);
  expect(lines.slice(-24).join("\n")).toMatch(/input +fixedXor\(.*line 5.*Coach: or-instead/s);
  expect(vitest("--reporter", "default").output.match(/first differ/g).length).toBeGreaterThan(3);
});

test("a teacher sees each class table with headings and reasons", () => {
  const [good, broken] = [newWorkbook(), newWorkbook()];
  good.save(`${XOR}.test`, FIRST_TEST);
  broken.save(XOR, "export function (");
  const folders = [good.root, broken.root, temporaryFolder()];
  const checked = good.run("check", "2", "--workbook", ...folders).stdout;
  expect(checked).toMatch(/^Workbook +2 +Result\n.*no katas folder.* 2 {2}Syntax error/s);
  const graded = good.run("tests", "2", "--workbook", ...folders).stdout;
  expect(graded).toMatch(/^Workbook +2 +Result\n.* 2\/6 .*Misses: .*There is no file/s);
  const { workbooks } = JSON.parse(good.run("tests", "--json", "--workbook", ...folders).stdout);
  expect(workbooks).toMatchObject([
    { path: good.root, challenges: [{ id: XOR, tests: 1 }] },
    { challenges: [] },
    { error: "it has no katas folder" },
  ]);
});

test("a challenge that was finished outside the loop has no time", () => {
  const { save, run } = newWorkbook();
  save(XOR, XOR_SOLUTION);
  run("check", "2");
  expect(run("history").stdout).toContain("passed (begun outside the loop, so not timed)");
});

test("a type error does not say that a loose comparison with an array is always true", () => {
  const { save, check } = newWorkbook();
  save(XOR, `${XOR_SOLUTION}export const hasText = (text) => text != [];`);
  expect(check("2").challenges[0].typeErrors.map(({ message }) => message)).toEqual([
    "JavaScript compares objects by reference, not value.",
  ]);
});

test("pals and an editor show the same type errors, and none for what Node 20 has", () => {
  const { root, save, check } = linkedWorkbook();
  const modern =
    'const e: TextEncoder = new TextEncoder();\n"a".isWellFormed() && /[a]/v.test("a");\n';
  save(XOR, `${modern}${xorKata("const out = []; out.push(1); return out;")}const n: number = "";`);
  const tsc = [join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc"), "-p", "katas"];
  const typeRoots = ["--typeRoots", join(PACKAGE_ROOT, "node_modules/@types")];
  const { stdout } = spawnSync(process.execPath, [...tsc, ...typeRoots], {
    cwd: root,
    env: CLEAN_ENV,
  });
  const inEditor = String(stdout).match(/(?<=error TS\d+: ).*/g);
  expect(inEditor).toEqual(["Type 'string' is not assignable to type 'number'."]);
  expect(check("2").challenges[0].typeErrors.map(({ message }) => message)).toEqual(inEditor);
});

// Pointers, hints and corners, as a learner meets them. test/harness has the engine's own tests.
import { expect, onTestFinished, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { newWorkbook, XOR, XOR_SOLUTION } from "../helpers/workbook.ts";

const STRICT = XOR_SOLUTION.slice(XOR_SOLUTION.indexOf("export function fixedXorStrict"));
const SLIPPED = `export function fixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
\tconst out = new Uint8Array(Math.min(a.length, b.length));
\tfor (let i = 0; i < out.length; i++) {
\t\tout[i + 1] = a[i]! ^ b[i]!; // \x1b[31m
\t}
\treturn out;
}
${STRICT}`;

test("pals check marks the place, in a helper too, and gives it as JSON", () => {
  const workbook = newWorkbook();
  workbook.save("helper", `\ufeff${SLIPPED.replaceAll("\n", "\r\n")}`);
  workbook.save(XOR, 'export * from "./helper.js";');
  expect(workbook.check("2").challenges[0].pointers).toEqual([
    {
      file: "katas/helper.ts",
      line: 4,
      message: expect.stringMatching(/^One small change on line 4/),
    },
    {
      file: "katas/helper.ts",
      line: 4,
      message: expect.stringMatching(/^Line 4 wrote to index 18/),
    },
  ]);
  expect(workbook.run("check", "2").stdout).toContain(
    " 4 |     out[i + 1] = a[i]! ^ b[i]!; // \\x1b[31m\n   |     ^^^^^^^^^^\n",
  );
});

test("a run that has to be stopped gets its diagnosis and its loop", () => {
  const workbook = newWorkbook();
  const endless = "for (let i = 0; i < b.length; ) out[i] = 0;";
  const body = `const out = a.subarray(0, b.length).map((byte, i) => byte | b[i]);\nif (a.length === 0) ${endless}\nreturn out;`;
  workbook.save(XOR, `export function fixedXor(a, b) {\n${body}\n}\n${STRICT}`);
  const [{ error, diagnoses }] = workbook.check("2").challenges;
  expect(error).toContain("It was stopped");
  expect(diagnoses.map(({ id }) => id)).toEqual(["or-instead-of-xor"]);

  workbook.save(XOR, SLIPPED.replace("i++", "").replace("i + 1", "i"));
  const [{ pointers }] = workbook.check("2").challenges;
  expect(pointers[0]).toMatchObject({ line: 3, message: expect.stringContaining("still going") });
});

test("a side kata's class gets pointers too", () => {
  const workbook = newWorkbook();
  const lines = readChallengeFile("x2-xor-stream", "solution.ts").split("\n");
  const at = lines.findIndex((line) => line.includes("this.#place + 1"));
  workbook.save("x2-xor-stream", lines.with(at, lines[at].replace("+ 1", "+ 2")).join("\n"));
  expect(workbook.check("x2").challenges[0].pointers[0].line).toBe(at + 1);
});

test("the loop gives the verdict first, and drops the search when the file is saved", async () => {
  const workbook = newWorkbook();
  workbook.save(XOR, SLIPPED);
  const loop = new LoopDriver(workbook.root, ["watch", "2"]);
  onTestFinished(() => loop.stop());
  await loop.sees(/One small change on line 4/);
  expect(loop.raw.indexOf("The coach is looking")).toBeLessThan(loop.raw.indexOf("One small"));
  workbook.save(XOR, SLIPPED.replace("a[i]! ^ b[i]!", "77"));
  await loop.sees(/The coach is looking/);
  workbook.save(XOR, XOR_SOLUTION);
  expect(await loop.sees(/tests pass/)).not.toMatch(/line \d/i);
});

test("hints follow the function that is failing, and the solved puzzle is acknowledged", () => {
  const workbook = newWorkbook();
  expect(workbook.run("hint", "2").stdout).toContain("Hint 1 of 3 for fixedXor\n");
  expect(workbook.run("hint", "2").stdout).toContain("Hint 2 of 3 for fixedXor\n");
  workbook.save(XOR, XOR_SOLUTION.replace(STRICT, "export const fixedXorStrict = fixedXor;"));
  expect(workbook.run("hint", "2").stdout).toContain("Hint 1 of 3 for fixedXorStrict\n");
  expect(workbook.run("check", "2").stdout).toMatch(/solved the Cryptopals puzzle.*\b4\s+corners/s);
});

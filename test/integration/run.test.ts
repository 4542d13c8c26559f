// `pals run`, on puzzles and on scratch files.
import { describe, expect, test } from "vitest";
import {
  listChallenges,
  loadCoach,
  loadSolution,
  readChallengeFile,
} from "../../challenges/catalog.ts";
import { runAttack } from "../../challenges/puzzles/attacks.ts";
import { singleBytePuzzle } from "../../challenges/puzzles/puzzles.ts";
import { attackLines } from "../../cli/workbook/views/attack.ts";
import { newWorkbook } from "../helpers/workbook.ts";

const THREE = "03-single-byte-xor";
const SOLUTION = readChallengeFile(THREE, "solution.ts");
const MESSAGE = String(Buffer.from(singleBytePuzzle(7).plaintext));

describe.each(listChallenges())("the attack on $id", ({ id }) => {
  test("is right with the reference solution", async () => {
    const attack = await runAttack(id, await loadCoach(id), await loadSolution(id), { seed: 7 });
    expect(attack.isRight).toBe(true);
    expect(attack.figures.filter(({ type }) => type === "problem")).toEqual([]);
  });

  test("can be drawn safely whatever one function does", async () => {
    const [reference, coach] = await Promise.all([loadSolution(id), loadCoach(id)]);
    const controls = Uint8Array.of(0x1b, 0x5b, 0x32, 0x4a, 0xc2, 0x9b);
    const results = [undefined, null, NaN, -1, "\x1b[2J", ["\x1b"], controls, () => {}];
    results.push(
      { index: 1e9, key: -0.5, plaintext: controls },
      { key: controls, plaintext: controls },
    );
    const bugs = [undefined, () => JSON.parse("\x1b"), ...results.map((result) => () => result)];
    for (const name of Object.keys(reference)) {
      for (const bug of bugs) {
        const attack = await runAttack(id, coach, { ...reference, [name]: bug }, { seed: 7 });
        expect(attackLines(structuredClone(attack)).join("")).not.toMatch(/\p{Cc}/u);
      }
    }
  });
});

test("the learner's code reveals the answer, and a stub reveals nothing", () => {
  const { run, save } = newWorkbook();
  const fresh = run("run", "3", "--seed", "7");
  expect(fresh.status).toBe(1);
  expect(fresh.stdout).toContain(`singleByteXor in katas/${THREE}.ts is not written yet`);
  expect(fresh.stdout).not.toContain(MESSAGE.slice(0, 20));

  save(THREE, `${SOLUTION}\nfor (let i = 0; i < 256; i++) console.log("candidate", i);`);
  const { status, stdout } = run("run", "3", "--seed", "7");
  expect(status).toBe(0);
  expect(stdout).toMatch(/candidate 255.*< best.*The key is 0x.*right answer/s);
  expect(stdout.replace(/\s+/g, " ")).toContain(MESSAGE);
  expect(run("run", "3").stdout).toMatch(/The official puzzle.*That is the right answer/s);
});

test("the earlier steps are still drawn when the last one is stopped", () => {
  const { run, save } = newWorkbook();
  const helpers = SOLUTION.replace("export function breakSingleByteXor", "function unused");
  save(THREE, `${helpers}\nexport function breakSingleByteXor() { for (;;) console.log(""); }`);
  expect(run("run", "3", "--practice")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/practice puzzle.*< best.*was stopped/s),
  });
});

test("a side kata shows its practice message", () => {
  const { run, save } = newWorkbook();
  expect(run("run", "x1")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("not written"),
  });
  save("x1-bit-strings", readChallengeFile("x1-bit-strings", "solution.ts"));
  expect(run("run", "x1")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/right answer/),
  });
});

test("a scratch file gets the package, the seed and top-level await, and keeps its exit status", () => {
  const { run, save, read } = newWorkbook();
  save(
    "scratch",
    `import { bytesToHex } from "cryptopals-workbook";
    import { practiceSeed } from "cryptopals-workbook/puzzles";
    const hex: string = await bytesToHex(Uint8Array.of(255));
    console.log(hex, practiceSeed());
    process.exitCode = 3;`,
  );
  const { seed } = JSON.parse(read("progress.json"));
  expect(run("run", "katas/scratch.ts")).toMatchObject({ status: 3, stdout: `ff ${seed}\n` });
});

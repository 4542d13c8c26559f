// The learner's own bytes.ts: the path through the lessons, and changes to shared code.
import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { listChallenges, readChallengeFile } from "../../challenges/catalog.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { readPage } from "../helpers/markdown.ts";
import { newWorkbook, XOR } from "../helpers/workbook.ts";

const IDS = listChallenges().map(({ id }) => id);
const SCORERS = `${readPage("test/proof/candidates/scorers.ts").replaceAll("export ", "")}
const log2Mean = (bytes) => logLikelihood(bytes) / Math.LN2;`;
const solutionOf = (number) =>
  readChallengeFile(IDS[number - 1], "solution.ts").replace(
    '"cryptopals-workbook"',
    '"./bytes.ts"',
  );
const functionIn = (source, name) =>
  new RegExp(`^export function ${name}\\b.*?^}\n`, "ms").exec(source)[0];

/** As lesson 4 says for a score that is not a mean of logarithms. */
const SKIPS_SHORT_LINES = `import { breakSingleByteXor } from "./bytes.ts";
export function detectSingleByteXor(lines) {
  return lines
    .map((line, index) => ({ index, ...breakSingleByteXor(line) }))
    .filter(({ plaintext }) => plaintext.length >= 30)
    .reduce((best, each) => (each.score > best.score ? each : best));
}\n`;
/** As lesson 6 says: the highest score wins, and the shorter key wins a tie. */
const KEEPS_BEST_SCORE = solutionOf(6).replace(
  "return -scoreEnglish(plaintext) * plaintext.length + 8 * key.length;",
  "return -scoreEnglish(plaintext);",
);
const SPLIT_BLOCKS = `export function splitBlocks(bytes, size) {
  const length = Math.ceil(bytes.length / size);
  return Array.from({ length }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}\n`;

/** Does each challenge on the library as it is by then, and then the lesson's refactoring. */
function followLessons({ save, read }, scorer, afterStep = () => {}) {
  function move(lesson, names, { from = lesson, adding = "" } = {}) {
    const section = /^## Refactor.*?^## /ms.exec(
      readChallengeFile(IDS[lesson - 1], "README.md"),
    )[0];
    for (const name of names) expect(section).toContain(`\`${name}\``);
    let kata = read(`${IDS[from - 1]}.ts`);
    const functions = names.map((name) => functionIn(kata, name));
    for (const code of functions) kata = kata.replace(code, "");
    save(IDS[from - 1], `import { ${names} } from "./bytes.ts";\nexport { ${names} };\n${kata}`);
    const line = new RegExp(`^export .* // lesson ${lesson}\n`, "m");
    expect(read("bytes.ts")).toMatch(line);
    save("bytes", [read("bytes.ts").replace(line, ""), adding, ...functions].join("\n"));
    afterStep(lesson);
  }
  const write = (number, source = solutionOf(number)) => save(IDS[number - 1], source);

  write(1);
  move(1, ["hexToBytes", "bytesToHex", "bytesToBase64"], {
    adding: /^const BASE64_DIGITS.*/m.exec(solutionOf(1))[0],
  });
  write(2);
  move(2, ["fixedXor", "fixedXorStrict"]);
  const score = `export function scoreEnglish(bytes) {\n  return ${scorer}(bytes);\n}\n`;
  write(3, solutionOf(3).replace(functionIn(solutionOf(3), "scoreEnglish"), score));
  move(3, ["scoreEnglish"], { adding: SCORERS });
  write(4, scorer === "log2Mean" ? solutionOf(4) : SKIPS_SHORT_LINES);
  move(4, ["breakSingleByteXor", "singleByteXor"], { from: 3 });
  write(5);
  move(5, ["repeatingKeyXor"], {
    adding: "export const utf8ToBytes = (text) => Buffer.from(text);",
  });
  write(6, KEEPS_BEST_SCORE);
  move(6, ["hammingDistance"]);
  write(7);
  move(7, ["encryptAesEcb", "decryptAesEcb"], { adding: /^import .*/m.exec(solutionOf(7))[0] });

  save("bytes", read("bytes.ts") + SPLIT_BLOCKS);
  const usingBlocks = (source, name, body) =>
    `import { splitBlocks } from "./bytes.ts";\n${source.replace(functionIn(source, name), `export function ${name}(bytes, columns) {\n${body}\n}\n`)}`;
  const transpose = `const rows = splitBlocks(bytes, columns);
    return Array.from({ length: columns }, (_, i) =>
      Uint8Array.from(rows.filter((row) => i < row.length), (row) => row[i]));`;
  const count = `const blocks = splitBlocks(bytes, BLOCK).filter((block) => block.length === BLOCK);
    return blocks.length - new Set(blocks.map(bytesToHex)).size;`;
  write(6, usingBlocks(read(`${IDS[5]}.ts`), "transpose", transpose));
  write(8, usingBlocks(solutionOf(8), "countRepeatedBlocks", count));
}

test.each(["log2Mean", "commonLetters", "chiSquared"])(
  "with the score %s, the lessons lead to katas that import nothing from us",
  (scorer) => {
    const workbook = newWorkbook();
    const { run, read } = workbook;
    expect(run("list").stdout).toContain("0 of 12 functions are your own");
    followLessons(workbook, scorer, (lesson) => {
      const { status, stdout } = run("check", `${lesson}`, "--seed", "1");
      expect(status, stdout).toBe(0);
    });
    const { status, stdout } = run("check", "--seed", "2");
    expect(status, stdout).toBe(0);
    expect(run("list").stdout).toContain("14 of 14 functions are your own");
    for (const name of ["bytes", ...IDS.slice(0, 8)]) {
      expect(read(`${name}.ts`)).not.toContain("cryptopals-workbook");
    }
  },
);

test("the loop counts work that was done elsewhere, and retests what a change affects", async () => {
  const workbook = newWorkbook();
  const { root, read, save } = workbook;
  followLessons(workbook, "log2Mean");
  const library = read("bytes.ts");
  const loop = new LoopDriver(root, ["watch", "8"]);
  onTestFinished(() => loop.stop());
  await loop.sees(/8 of 8 passed/);

  save("bytes", `${library}// a harmless change\n`);
  await loop.sees(/to retest/);
  await loop.sees(/8 of 8 passed/);

  save(
    "bytes",
    library.replace("Math.ceil(bytes.length / size)", "Math.floor(bytes.length / size)"),
  );
  expect(await loop.sees(/7 of 8 passed\s.*This change broke challenge 6/s)).toContain("✓ ✗ ✓ ✓");
  loop.press("n");
  await loop.sees(/6\. Break.*short-row-mishandled/s);
  save("bytes", library);
  await loop.sees(/8 of 8 passed/);
  loop.press("n");
  await loop.sees(/You have finished Set 1.*14 of 14.*set-2\.md/s);
  expect(workbook.run().stdout).toContain("You have finished Set 1");
});

test("the coach suggests no patch that breaks another challenge", () => {
  const { save, check } = newWorkbook();
  save("shared", "export const width = () => 8;\n");
  const importing = (source) => `import { width } from "./shared.ts";\n${source}`;
  save(IDS[7], importing(solutionOf(8).replace("BLOCK = 16", "BLOCK = width()")));
  const pointedFiles = () => check("8").challenges[0].pointers.map(({ file }) => file);
  expect(pointedFiles()).toEqual(["katas/shared.ts"]);
  save(XOR, importing(solutionOf(2).replace("b[i]!)", "b[i]! ^ (width() - 8))")));
  expect(pointedFiles()).not.toContain("katas/shared.ts");
});

test("a reset stub finds its helpers, with another bytes.ts or with none", () => {
  const { run, save, read, path } = newWorkbook();
  const mine = "export const mine = () => 1;\n";
  save("bytes", mine);
  run("reset", "5", "--yes");
  run("init");
  expect(read("bytes.ts")).toBe(mine);
  expect(read(`${IDS[4]}.ts`)).toContain('hexToBytes } from "cryptopals-workbook"');
  expect(run("list").stdout).toMatch(/Repeating-key XOR +not started/);

  rmSync(path("bytes.ts"));
  run("reset", "5", "--yes");
  expect(read(`${IDS[4]}.ts`)).toContain('hexToBytes } from "./bytes.ts"');
  expect(read("bytes.ts")).toContain("hexToBytes");
});

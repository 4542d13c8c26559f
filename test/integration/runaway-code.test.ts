import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { newWorkbook, XOR_SOLUTION } from "../helpers/workbook.ts";

const inPlaceOfTheStub = (id, code) =>
  readChallengeFile(id, "stub.ts").replaceAll('throw new Error("not written yet");', code);

const ACCIDENTS = [
  ["01-hex-to-base64", "for (;;);", /one call took more than 8 seconds/],
  [
    "03-single-byte-xor",
    "const all = []; for (;;) all.push(new Uint8Array(1e7).fill(1));",
    /memory/,
  ],
  ["04-detect-single-byte-xor", 'for (;;) console.log("again");', /printed far too much/],
  ["05-repeating-key-xor", "process.exit(0);", /called process\.exit/],
  ["06-break-repeating-key-xor", "return 1 +;", /Syntax error at katas.06.*ts:\d+:\d+/],
  ["07-aes-ecb", 'return "text";', /must be a Uint8Array, but it is a string/],
  ["08-detect-ecb", 'process.kill(process.pid, "SIGKILL");', /crashed the test process/],
];

test("each accident fails its own challenge with a plain message, and no other", () => {
  const workbook = newWorkbook();
  for (const [id, code] of ACCIDENTS) workbook.save(id, inPlaceOfTheStub(id, code));
  workbook.save("02-fixed-xor", `const typeErrorsDoNotBlock: number = "text";\n${XOR_SOLUTION}`);

  const { challenges } = workbook.check("--junit", "new/folder/results.xml");
  const byId = Object.fromEntries(challenges.map((challenge) => [challenge.id, challenge]));
  expect(byId["02-fixed-xor"]).toMatchObject({
    status: "passed",
    typeErrors: [
      { file: "katas/02-fixed-xor.ts", line: 1, message: expect.stringContaining("'number'") },
    ],
  });
  for (const [id, , message] of ACCIDENTS) {
    expect(byId[id]).toMatchObject({
      status: "failed",
      diagnoses: [],
      error: expect.stringMatching(message),
    });
  }
  const elements = [];
  const reader = new SaxesParser();
  reader.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
  reader.write(readFileSync(join(workbook.root, "new/folder/results.xml"), "utf8")).close();
  const suites = elements.filter(({ tag }) => tag === "testsuite");
  // Jenkins xUnit's schema requires these four attributes.
  expect(suites).toMatchObject(
    challenges.map(({ id, passed, failed }) => ({
      name: id,
      tests: `${passed + failed}`,
      failures: `${failed}`,
      errors: "0",
    })),
  );
  expect(elements.find(({ tag }) => tag === "failure").message).toMatch(/^Your code was stopped/);
  // A run that was stopped, or never began, has as many tests as one that ended.
  const counts = (results) => results.map(({ passed, failed }) => passed + failed);
  expect(counts(challenges)).toEqual(counts(newWorkbook().check().challenges));
});

test("a missing export, a deleted file and an error on loading are each named", () => {
  const workbook = newWorkbook();
  workbook.save(
    "02-fixed-xor",
    XOR_SOLUTION.replace("export function fixedXorStrict", "function other"),
  );
  rmSync(workbook.path("03-single-byte-xor.ts"));
  workbook.save("04-detect-single-byte-xor", "\nnull.length;");
  const { status, stdout } = workbook.run("check", "2", "3", "4");
  expect(status).toBe(1);
  expect(stdout).toContain("does not export a function named fixedXorStrict");
  expect(stdout).toContain("03-single-byte-xor.ts is missing");
  expect(stdout).toMatch(/failed while loading[\s\S]*TypeError[\s\S]*at katas.04\S+ts:2:/);
});

test("a syntax error is placed in the helper that has it", () => {
  const workbook = newWorkbook();
  workbook.save("02-fixed-xor", 'export * from "./helper.js";');
  workbook.save("helper", "\nconst a = (1 +;");
  expect(workbook.check("2").challenges[0].error).toMatch(/^Syntax error at katas.helper.ts:2:15/);
});

test("an error from outside any test fails that run alone", () => {
  const workbook = newWorkbook();
  workbook.save("02-fixed-xor", `Promise.reject(new Error("late"));\n${XOR_SOLUTION}`);
  workbook.save("08-detect-ecb", readChallengeFile("08-detect-ecb", "solution.ts"));
  expect(workbook.check("2", "8").challenges).toMatchObject([
    { status: "failed", error: expect.stringContaining("late") },
    { status: "passed" },
  ]);
});

test("a kata that cannot be read is not called missing", () => {
  const workbook = newWorkbook();
  rmSync(workbook.path("02-fixed-xor.ts"));
  mkdirSync(workbook.path("02-fixed-xor.ts"));
  expect(workbook.run("list").stdout).toMatch(/Fixed XOR +unreadable/);
  expect(workbook.run("check", "2").stdout).toContain("02-fixed-xor.ts cannot be read");
});

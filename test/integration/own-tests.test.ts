// `pals tests`, and the loop's test-first mode.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { readPage } from "../helpers/markdown.ts";
import { newWorkbook, XOR, XOR_SOLUTION, XOR_WITH_OR } from "../helpers/workbook.ts";

const IDS = listChallenges().map(({ id }) => id);
const FEWEST_BUGS = 6;
const fullMarks = (id) => readPage(`test/fixtures/full-marks/${id}.test.ts`);
const header = (id) =>
  `import { describe, expect, test } from "vitest";\nimport * as kata from "./${id}.ts";\n`;

function grade(workbook, ...args) {
  const { stdout, status } = workbook.run("tests", ...args, "--json");
  return { status, grades: JSON.parse(stdout).challenges };
}

function gradeXor(tests, workbook = newWorkbook()) {
  workbook.save(`${XOR}.test`, header(XOR) + tests);
  return grade(workbook, "2").grades[0];
}

describe("for every challenge, with no code written", () => {
  function gradeAll(testsFor) {
    const workbook = newWorkbook();
    if (testsFor) for (const id of IDS) workbook.save(`${id}.test`, testsFor(id));
    const { status, grades } = grade(workbook, ...IDS);
    expect(grades.map(({ id, error }) => [id, error])).toEqual(IDS.map((id) => [id, undefined]));
    return { status, grades };
  }

  test("tests written from the stub's contract earn a full grade", () => {
    const { status, grades } = gradeAll(fullMarks);
    expect(grades.filter(({ unsound, missed }) => unsound.length + missed.length > 0)).toEqual([]);
    expect(grades.filter(({ caught }) => caught.length < FEWEST_BUGS)).toEqual([]);
    expect(status).toBe(0);
  });

  test("the starter file catches nothing", () => {
    const { status, grades } = gradeAll();
    for (const each of grades) expect(each).toMatchObject({ tests: 0, unsound: [], caught: [] });
    expect(status).toBe(1);
  });
});

test("a wrong test catches nothing", () => {
  const tests = 'test("wrong", () => expect(kata.fixedXor(Buffer.of(1), Buffer.of(1))).toBe(1));';
  expect(gradeXor(tests)).toMatchObject({ tests: 1, unsound: ["wrong"], caught: [] });
});

test("tables, properties, helpers, other katas and work done while loading are all graded", () => {
  const workbook = newWorkbook();
  workbook.save(
    "helper",
    `import { fixedXor } from "./${XOR}.js";\nexport const xor = (a, b) => [...fixedXor(Uint8Array.from(a), Uint8Array.from(b))];`,
  );
  const result = gradeXor(
    `import fc from "fast-check";
    import { hexToBytes } from "./01-hex-to-base64.ts";
    import { xor } from "./helper";
    describe("while loading", () => {
      const found = xor(hexToBytes("03"), [1]);
      test("XORs", () => expect(found).toEqual([2]));
    });
    test.each([[[1, 2], [1]], [[1], [1, 2]]])("stops %j", (a, b) => expect(xor(a, b)).toEqual([0]));
    test("zero", () => fc.assert(fc.property(fc.nat(255), (n) => xor([n], [0])[0] === n)));
    test("no Buffer", () => expect(kata.fixedXor(hexToBytes(""), hexToBytes(""))).toEqual(new Uint8Array()));
    test.skip("skipped", () => expect(1).toBe(2));`,
    workbook,
  );
  expect(result).toMatchObject({ tests: 5, unsound: [] });
  expect(result.caught).toEqual(
    expect.arrayContaining(["or-instead-of-xor", "runs-past-shorter", "top-bit-cleared"]),
  );
});

test.each([
  ['test("spins", () => { for (;;); });', /was stopped.*in the test "spins"/],
  ["test(", /Syntax error at katas\/02-fixed-xor.test.ts:3:/],
  ['throw new Error("oops");', /failed while loading.*oops/],
  ['test("empty", () => {});', /never call a function from katas.02/],
])("%s is not graded, and is told why", (tests, error) => {
  expect(gradeXor(tests)).toMatchObject({ caught: [], error: expect.stringMatching(error) });
});

test("a snapshot is never filled in from a solution", () => {
  const workbook = newWorkbook();
  const tests =
    'test("peek", () => expect(kata.fixedXor(Buffer.of(1), Buffer.of(3))).toMatchInlineSnapshot());';
  expect(gradeXor(tests, workbook).unsound).toEqual(["peek"]);
  expect(workbook.read(`${XOR}.test.ts`)).toBe(header(XOR) + tests);
});

test("the grade reaches pals list and a teacher, is apart from pals check, and a reset keeps the tests", () => {
  const workbook = newWorkbook();
  workbook.save(`${XOR}.test`, fullMarks(XOR));
  expect(workbook.run("tests", "--junit", "grades.xml").status).toBe(0);
  expect(readFileSync(join(workbook.root, "grades.xml"), "utf8")).toMatch(
    /failures="0".*the tests catch or-instead-of-xor/s,
  );
  expect(workbook.run("list").stdout).toMatch(
    /Fixed XOR +not started +your tests catch all \d bugs/,
  );
  expect(workbook.run("check", "2").status).toBe(1);

  const edited = `${fullMarks(XOR)}// More.\n`;
  workbook.save(`${XOR}.test`, edited);
  expect(workbook.run("list").stdout).toContain("your tests: not graded");
  expect(workbook.run("reset", "2", "--yes").stdout).toContain("Your tests are kept as");
  expect(workbook.read(`kept/${XOR}.test.1.ts`)).toBe(edited);
  expect(grade(workbook).grades).toMatchObject([{ tests: 0 }]);
  expect(workbook.run("hint", "2", "--tests").stdout).toMatch(
    /in fixedXor\n +Hint: Try a test with/,
  );
});

test("the loop goes from no tests, through red and green, to a pass without a full grade", async () => {
  const workbook = newWorkbook();
  const loop = new LoopDriver(workbook.root, ["watch", "2"]);
  onTestFinished(() => loop.stop());
  await loop.sees(/Mode: workbook tests.*Not written yet/s);
  loop.press("tt");
  await loop.sees(/Mode: test first.*no tests yet.*solutions with known bugs/s);
  loop.press("h");
  await loop.sees(/Hint for your tests of fixedXor/);

  const one =
    'test("3 and 1", () => expect(kata.fixedXor(Uint8Array.of(3), Uint8Array.of(1))[0]).toBe(2));';
  workbook.save(`${XOR}.test`, header(XOR) + one);
  await loop.sees(/1 of 1 test failed.*Not written yet: fixedXor.*catches \d of \d/s);
  workbook.save(XOR, XOR_WITH_OR);
  await loop.sees(/Failing test: 3 and 1.*Coach: or-instead-of-xor/s);
  loop.press("h");
  await loop.sees(/Hint 1 of 3 for fixedXor/);

  workbook.save(XOR, "export const fixedXor = () => Uint8Array.of(2);");
  await loop.sees(/0 of 8 passed.*Your tests: +✓.*Workbook tests: \d+ of 28 pass/s);
  workbook.save(XOR, XOR_SOLUTION);
  await loop.sees(/1 of 8 passed.*✗✗✓✓.*solved the puzzle.*Workbook tests: ✓.*catches \d of \d/s);
  loop.press("w");
  await loop.sees(/Mode: workbook tests.*tests pass/s);
});

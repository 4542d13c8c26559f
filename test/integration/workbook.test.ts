import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";
import {
  newWorkbook,
  XOR,
  XOR_SOLUTION,
  XOR_UNCHECKED,
  XOR_WITH_OR,
  xorKata,
} from "../helpers/workbook.ts";

test("with no terminal, pals checks the first challenge, names the file and exits 0", () => {
  const { status, stdout } = newWorkbook().run();
  expect(status).toBe(0);
  expect(stdout).toMatch(/edit katas.01-hex-to-base64\.ts/);
});

test("init never overwrites", () => {
  const workbook = newWorkbook();
  workbook.save(XOR, "// mine");
  expect(workbook.run("init").stdout).toContain("Nothing was changed");
  expect(workbook.read(`${XOR}.ts`)).toBe("// mine");
});

test("check --json names the mistake, and a property shows its shrunk counterexample", () => {
  const workbook = newWorkbook();
  workbook.save(XOR, XOR_WITH_OR);
  expect(workbook.check("02", "--seed", "7")).toMatchObject({
    seed: 7,
    challenges: [{ id: XOR, status: "failed", diagnoses: [{ id: "or-instead-of-xor" }] }],
  });
  workbook.save(XOR, XOR_SOLUTION.replace("b.length);", "b.length, 20);"));
  expect(workbook.run("check", "2", "--seed", "7").stdout).toMatch(
    /21 bytes>\)\s+\(the\s+simplest/,
  );
});

test("a pass counts only for the contents that earned it, imports included", () => {
  const workbook = newWorkbook();
  mkdirSync(workbook.path("lib"));
  workbook.save("lib/index", XOR_SOLUTION);
  workbook.save(XOR, 'export * from "./lib/index.ts";');
  expect(workbook.run("solution", "2").status).toBe(2);
  expect(workbook.run("check", "2").status).toBe(0);
  expect(workbook.run("list").stdout).toContain("1 of 8 passed");
  expect(workbook.run("solution", "2").stdout).toBe(XOR_SOLUTION);
  workbook.save("lib/index", XOR_WITH_OR);
  expect(workbook.run("list").stdout).toMatch(/changed since its pass[\s\S]*0 of 8 passed/);
});

test("hints come one at a time, and then all together", () => {
  const workbook = newWorkbook();
  const shown = [1, 2, 3, 4].map(() =>
    workbook
      .run("hint", "6")
      .stdout.match(/(?<=Hint )\d/g)
      .join(),
  );
  expect(shown).toEqual(["1", "2", "3", "1,2,3"]);
});

test("reset asks first, keeps every copy and draws a new seed", () => {
  const workbook = newWorkbook();
  const seed = () => JSON.parse(workbook.read("progress.json")).seed;
  for (const attempt of ["// first", "// second"]) {
    const before = seed();
    workbook.save(XOR, attempt);
    expect(workbook.run("reset", "2")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--yes"),
    });
    expect(workbook.read(`${XOR}.ts`)).toBe(attempt);
    workbook.run("reset", "--all", "--yes");
    expect(seed()).not.toBe(before);
  }
  expect(workbook.read(`${XOR}.ts`)).toBe(readChallengeFile(XOR, "stub.ts"));
  const kept = readdirSync(workbook.path("kept")).map((name) => workbook.read(`kept/${name}`));
  expect(kept).toEqual(["// first", "// second"]);
});

test("solving the puzzle is a state of its own, which lasts while the code is unchanged", () => {
  const workbook = newWorkbook();
  workbook.save(XOR, XOR_UNCHECKED);
  const { status, stdout } = workbook.run("check", "2", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).challenges).toMatchObject([{ status: "failed", solved: true }]);
  expect(workbook.run("list").stdout).toMatch(/Fixed XOR +solved.*0 of 8 passed, 1 more solved/s);
  workbook.save(XOR, XOR_WITH_OR);
  expect(workbook.run("list").stdout).toMatch(/Fixed XOR +started/);
});

test("type checking knows the library, and ignores missing annotations and a broken tsconfig", () => {
  const workbook = newWorkbook();
  writeFileSync(workbook.path("tsconfig.json"), '{ "compilerOptions": { "types": ["nothing"] } }');
  workbook.save(
    "helper",
    `import { hexToBytes } from "cryptopals-workbook";
    export const loose = (bytes, decoder: TextDecoder) => Buffer.from(bytes);
    export const wrong: string = hexToBytes("00");`,
  );
  workbook.save(XOR, `import "./helper.ts";\n${XOR_SOLUTION}`);
  expect(workbook.check("2").challenges).toMatchObject([
    { status: "passed", typeErrors: [{ file: "katas/helper.ts", line: 3 }] },
  ]);
});

test("reset warns of the katas that import this one, which then name the right stub", () => {
  const { run, save } = newWorkbook();
  const [three, four] = ["03-single-byte-xor", "04-detect-single-byte-xor"];
  expect(run("reset", "3", "--yes").stderr).toBe("");
  save("helper", `export * from "./${three}.js";`);
  save(four, readChallengeFile(four, "solution.ts").replace('"cryptopals-workbook"', '"./helper"'));
  expect(run("reset", "3", "--yes").stderr).toMatch(/imported by katas.04-detect/);
  expect(run("check", "4").stdout).toMatch(/Not written yet: breakSingleByteXor, in katas.03-/);
});

test("the history lists each attempt, and damage to it harms nothing else", () => {
  const { run, save, path, read } = newWorkbook();
  save(XOR, xorKata('throw new Error("not written yet");'));
  run("check", "2");
  save(XOR, XOR_SOLUTION);
  const anHourAgo = `"lastActiveAt": ${Date.now() - 3_600_000}`;
  writeFileSync(
    path("history.json"),
    read("history.json").replace(/"lastActiveAt": \d+/, anHourAgo),
  );
  run("check", "2");
  run("check", "2");
  run("reset", "2", "--yes");
  save(XOR, XOR_SOLUTION);
  run("check", "2");
  expect(run("history", "2").stdout).toMatch(
    /Attempt 1.* passed in 10 min.*\n +✗✓\n +Attempt 2.*\n +✓\n$/,
  );

  writeFileSync(path("history.json"), `{"${XOR}": [null]}`);
  expect(run("history")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("no test runs"),
  });
  expect(run("list").stdout).toContain("1 of 8 passed");
});

test("check --workbook reports on each workbook, whatever is wrong with the others", () => {
  const [good, newer] = [newWorkbook(), newWorkbook()];
  good.save(XOR, XOR_SOLUTION);
  writeFileSync(newer.path("progress.json"), '{"version": 2}');
  const progress = good.read("progress.json");
  const check = (...flags) =>
    pals(["check", "2", ...flags, "--workbook", "nowhere", newer.root, good.root], {
      cwd: temporaryFolder(),
    });
  const { status, stdout } = check();
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^Workbook .*\nnowhere .*no katas folder\n.*newer pals.*\n.*1 of 1 passed.*\n$/,
  );
  expect(JSON.parse(check("--json").stdout).workbooks).toMatchObject([
    { path: "nowhere", challenges: [], error: expect.any(String) },
    { path: newer.root, challenges: [], error: expect.any(String) },
    {
      path: good.root,
      seed: JSON.parse(progress).seed,
      challenges: [{ id: XOR, status: "passed" }],
    },
  ]);
  expect(good.read("progress.json")).toBe(progress);
});

describe("the progress file", () => {
  test("is rebuilt by testing when it is damaged", () => {
    const workbook = newWorkbook();
    workbook.save(XOR, XOR_SOLUTION);
    writeFileSync(workbook.path("progress.json"), '{"version": 1, "se');
    const { stdout, stderr } = workbook.run("list");
    expect(stderr).toContain("damaged");
    expect(stdout).toContain("1 of 8 passed");
    expect(workbook.read("kept/progress.1.json")).toBe('{"version": 1, "se');
  });

  test("is left alone when a newer release wrote it", () => {
    const workbook = newWorkbook();
    writeFileSync(workbook.path("progress.json"), '{"version": 2}');
    expect(workbook.run("list")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("newer"),
    });
    expect(workbook.read("progress.json")).toBe('{"version": 2}');
  });
});

test("a lesson is rendered without its Markdown", () => {
  const { stdout } = pals(["lesson", "06-break-repeating-key-xor"], { cwd: temporaryFolder() });
  expect(stdout).toContain("Break repeating-key XOR");
  expect(stdout).not.toMatch(/```|\*\*|<!--|^#/m);
});

test.each([
  [["check", "9"], 'no challenge "9"'],
  [["check", "\x1b[2J"], 'no challenge "\\x1b[2J"'],
  [["check", "--seed", "soon"], "a seed is a whole number"],
  [["list"], "no workbook here"],
  [["reset"], "--all"],
  [["run", "nowhere.ts"], "no such file"],
  [["chekc"], "Did you mean check?"],
])("%j is a wrong call", (args, message) => {
  const { status, stdout, stderr } = pals(args, { cwd: temporaryFolder() });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

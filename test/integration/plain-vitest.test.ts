import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import { linkedWorkbook, XOR, XOR_SOLUTION, XOR_WITH_OR } from "../helpers/workbook.ts";
import { builtCopy, CLEAN_ENV, type } from "./checkout.ts";

/** What VS Code's extension does: it reads the names from the source, and runs each by a pattern. */
const AS_THE_EXTENSION = String.raw`
import { createVitest } from "vitest/node";
const vitest = await createVitest("test", { watch: false, reporters: [{}] });
const everyFile = await vitest.globTestSpecifications();
const xorFile = await vitest.globTestSpecifications(["02-fixed"]);
const patternOf = ({ fullName }) => new RegExp("^\\s?" + fullName.replaceAll(" > ", " ").replace(/[\\^.*+?()[\]{}|]/g, "\\$&").replace(/%[a-z]|\$\w+/g, ".*?") + "$", "s");
const patternsIn = async (files) => (await vitest.experimental_parseSpecifications(files))
  .flatMap((module) => [...module.children.allTests()]).map(patternOf);
const [patterns, [firstOfXor]] = [await patternsIn(everyFile), await patternsIn(xorFile)];
const run = async (files) => (await vitest.runTestSpecifications(files)).testModules
  .filter(({ moduleId }) => files.some((file) => file.moduleId === moduleId))
  .flatMap((module) => [...module.children.allTests()]).filter((each) => each.result().state !== "skipped");
const all = await run(everyFile);
const unmatched = all.map(({ fullName }) => fullName).filter((name) => !patterns.some((each) => each.test(name.replaceAll(" > ", " "))));
vitest.setGlobalTestNamePattern(firstOfXor);
const errors = (await run(xorFile)).map((each) => each.result().errors?.[0].message);
console.log("RESULT", JSON.stringify({ files: everyFile.length, unmatched, errors }));
await vitest.close();
`;

describe.each([
  ["the clone", () => builtCopy()],
  ["a workbook", () => linkedWorkbook().root],
])("in %s", (_name, make) => {
  const root = make();
  const save = (name, source) => writeFileSync(join(root, "katas", `${name}.ts`), source);
  save(XOR, 'export * from "./helper.ts";');
  save("helper", XOR_WITH_OR);

  test("vitest related follows a helper to its challenge, with the coach", () => {
    const { status, output } = type("npx vitest related --run --mode kata katas/helper.ts", root);
    expect(status).toBe(1);
    expect(output).toMatch(/Test Files +1 failed \(1\).*Coach: or-instead-of-xor/s);
  });

  test("VS Code's extension tests the learner's file, one test at a time too", () => {
    writeFileSync(join(root, "extension.mjs"), AS_THE_EXTENSION);
    const { output } = type("node extension.mjs", root, {
      env: { ...CLEAN_ENV, VITEST_VSCODE: "true" },
    });
    expect(JSON.parse(/RESULT (.*)/.exec(output)?.[1] ?? JSON.stringify(output))).toEqual({
      files: listChallenges().length,
      unmatched: [],
      errors: [expect.stringContaining("Coach: or-instead-of-xor")],
    });
  });
});

test.each(["C#", "why?", "100%"])(
  "a clone in a folder named %s is refused with the cause",
  (name) => {
    const root = join(temporaryFolder(), name);
    cpSync(builtCopy(), root, { recursive: true, verbatimSymlinks: true });
    writeFileSync(join(root, "katas", `${XOR}.ts`), XOR_SOLUTION);
    for (const command of ["node dist/cli/main.js check 2", "node dist/cli/main.js"]) {
      expect(type(command, root)).toEqual({
        status: 2,
        output: expect.stringContaining(`takes the "${name.at(-1)}" for part of a URL`),
      });
    }
  },
);

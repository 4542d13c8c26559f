// Follows each lesson as a reader would. docs/development.md says how lessons are written.
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { listChallenges, loadSolution } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { renderMarkdown } from "../../cli/terminal/markdown.ts";
import { visibleLength } from "../../cli/terminal/style.ts";
import { commandsOf, printedBy, readPage, tokensOf } from "../helpers/markdown.ts";
import { PALS, pals, temporaryFolder, VITEST } from "../helpers/processes.ts";
import { type } from "./checkout.ts";

const MOST_WORDS = 1100;
const TSC = join(PACKAGE_ROOT, "node_modules/.bin/tsc");
const TSX = join(PACKAGE_ROOT, "node_modules/.bin/tsx");
const LESSONS = listChallenges().map((challenge) => ({
  ...challenge,
  page: `challenges/${challenge.id}/README.md`,
}));

/** A workbook outside the clone, with links where npm would put copies. */
function installedWorkbook() {
  const root = temporaryFolder();
  const link = (target, name) => symlinkSync(target, join(root, "node_modules", name));
  mkdirSync(join(root, "node_modules/.bin"), { recursive: true });
  for (const name of readdirSync(join(PACKAGE_ROOT, "node_modules"))) {
    if (!name.startsWith(".")) link(join(PACKAGE_ROOT, "node_modules", name), name);
  }
  link(PACKAGE_ROOT, "cryptopals-workbook");
  link(PALS, ".bin/pals");
  link(VITEST, ".bin/vitest");
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  pals(["init"], { cwd: root });
  return {
    katas: join(root, "katas"),
    save: (name, content) => writeFileSync(join(root, "katas", name), content),
    run: (line, ...values) => type(line, root, { values }).output,
  };
}

async function kataWithBug(id, bug) {
  const built = (name) => pathToFileURL(join(PACKAGE_ROOT, "dist/challenges", id, name));
  return `import { coach } from "${built("coach.js")}";
import * as solution from "${built("solution.js")}";
const { example } = coach.mistakes.find(({ id }) => id === "${bug}");
export const { ${Object.keys(await loadSolution(id))} } = { ...solution, ...example };`;
}

/** The ids of the bugs that a lesson leaves for the reader to catch. */
function bugsLeftToReader(page) {
  const [section = ""] = /^## Your turn.*?^## /ms.exec(readPage(page)) ?? [];
  return section.match(/(?<=`)[a-z0-9]+(-[a-z0-9]+)+(?=`)/g) ?? [];
}

const isTestFile = ({ lang, text }) => lang === "ts" && text.includes('from "vitest"');

function isRunOrDrawing(block) {
  const { lang, text } = block;
  if (lang === "console") return text.startsWith("$ ");
  if (lang === "ts") return isTestFile(block) || printedBy(text) !== "";
  return lang === "text" && !/^\$ |npx |FAIL|Error|✗|^ *(expected|received) /m.test(text);
}

describe.each(LESSONS)("lesson $shortId", ({ id, shortId, page }) => {
  const source = readPage(page);

  test("has no block that is not run, but for drawings", () => {
    const blocks = tokensOf(page, ["code"]);
    expect(blocks.filter((block) => !isRunOrDrawing(block))).toEqual([]);
    expect(blocks.filter(isTestFile)).toHaveLength(1);
  });

  test("is short, and fits a terminal", () => {
    const prose = source.replace(/^```.*?^```|<!--.*?-->/gms, "");
    expect(prose.match(/\S*\w\S*/g).length).toBeLessThanOrEqual(MOST_WORDS);
    expect(renderMarkdown(source).filter((line) => visibleLength(line) > 80)).toEqual([]);
  });

  test("names no file but the reader's two", () => {
    const paths = tokensOf(page, ["codespan"])
      .map(({ text }) => text)
      .filter((text) => /\w\/\w|\.(ts|txt)\b/.test(text));
    expect(new Set(paths)).toEqual(new Set([`katas/${id}.ts`, `katas/${id}.test.ts`]));
  });

  test("shows what its examples really do", async () => {
    const { save, run } = installedWorkbook();
    let grade = "";
    for (const block of tokensOf(page, ["code", "html"])) {
      const { lang, text } = block;
      const [, bug] = /^<!-- bug: (\S+) -->/.exec(text) ?? [];
      if (bug) {
        save(`${id}.ts`, await kataWithBug(id, bug));
      } else if (isTestFile(block)) {
        save(`${id}.test.ts`, text);
      } else if (lang === "ts") {
        save("example.ts", text);
        expect.soft(run('"$1" katas/example.ts', TSX)).toBe(printedBy(text));
      } else if (lang === "console") {
        for (const { line, pattern } of commandsOf(text)) {
          const output = run(line).trim();
          expect.soft(output, line).toMatch(pattern);
          if (line === `npx pals tests ${shortId}`) grade = output;
        }
      }
    }
    // A `…` after the line would hide more bugs than it names.
    expect(source.split("\n")).toContain(/^Caught: .*/m.exec(grade)?.[0]);
    expect(grade).not.toMatch(/unsound/i);
    expect(bugsLeftToReader(page).filter((bug) => grade.includes(bug))).toEqual([]);
  });
});

test("a reader who takes each turn catches the bugs that it names", () => {
  const { katas, run } = installedWorkbook();
  cpSync(join(PACKAGE_ROOT, "test/fixtures/lessons"), katas, { recursive: true });
  cpSync(join(PACKAGE_ROOT, "scripts/figures/story.txt"), join(katas, "story.txt"));
  const { challenges } = JSON.parse(run("npx pals tests --json"));
  for (const { id, page } of LESSONS) {
    const bugs = bugsLeftToReader(page);
    expect.soft(bugs, id).not.toEqual([]);
    expect
      .soft(
        challenges.find((each) => each.id === id),
        id,
      )
      .toMatchObject({ unsound: [], caught: expect.arrayContaining(bugs) });
  }
});

test("the lessons' code type-checks in a workbook", () => {
  const { save, run } = installedWorkbook();
  for (const { id, page } of LESSONS) {
    const blocks = tokensOf(page, ["code"]).filter(({ lang }) => lang === "ts");
    for (const [i, { text }] of blocks.entries()) save(`${id}.${i}.ts`, `${text}\nexport {};`);
  }
  expect(run('"$1"', TSC)).toBe("");
});

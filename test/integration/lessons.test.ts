// Follows each lesson as a reader would. docs/development.md says how lessons are written.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { listChallenges, readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { renderMarkdown } from "../../cli/terminal/markdown.ts";
import { visibleLength } from "../../cli/terminal/style.ts";
import { commandsOf, printedBy, readPage, tokensOf } from "../helpers/markdown.ts";
import { PALS, pals, temporaryFolder, VITEST } from "../helpers/processes.ts";
import { CLEAN_ENV, type } from "./checkout.ts";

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
  for (const name of [".bin/tsc", ".bin/tsx"]) link(join(PACKAGE_ROOT, "node_modules", name), name);
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  pals(["init"], { cwd: root });
  // The same programs as npx would run, without the time that it takes to start.
  const env = { ...CLEAN_ENV, PATH: join(root, "node_modules/.bin") + delimiter + CLEAN_ENV.PATH };
  return {
    root,
    save: (path, content) => writeFileSync(join(root, path), content),
    run: (line) => type(line.replace(/^npx /, ""), root, { env }).output,
  };
}

/** After `<!-- bug: ID -->`, the reader's kata is the solution with this edit. */
const BUGS = {
  "missing-base64-padding": ['.padEnd(4, "=")', ""],
  "or-instead-of-xor": ["! ^ ", "! | "],
};

/** The ids of the bugs that a lesson leaves for the reader to catch. */
function bugsLeftToReader(page) {
  const [section = ""] = /^## Your turn.*?^## /ms.exec(readPage(page)) ?? [];
  return section.match(/(?<=`)[a-z0-9]+(-[a-z0-9]+)+(?=`)/g) ?? [];
}

/** A block that is marked `file=PATH` is one that the reader saves. */
const pathOf = ({ lang = "" }) => /file=(\S+)/.exec(lang)?.[1];

function isRunOrDrawing(block) {
  const { lang, text } = block;
  if (pathOf(block)) return true;
  if (lang === "console") return text.startsWith("$ ");
  if (lang === "ts") return printedBy(text) !== "";
  return lang === "text" && !/^\$ |npx |FAIL|Error|✗|^ *(expected|received) /m.test(text);
}

describe.each(LESSONS)("lesson $shortId", ({ id, shortId, page }) => {
  const source = readPage(page);

  test("has no block that is not run, but for drawings", () => {
    const blocks = tokensOf(page, ["code"]);
    expect(blocks.filter((block) => !isRunOrDrawing(block))).toEqual([]);
  });

  test("fits a terminal", () => {
    expect(
      renderMarkdown(source, dirname(page)).filter((line) => visibleLength(line) > 80),
    ).toEqual([]);
  });

  test("names the reader's two files, and links to the glossary", () => {
    for (const text of [`katas/${id}.ts`, `katas/${id}.test.ts`, "docs/glossary.md"]) {
      expect(source).toContain(text);
    }
  });

  test("shows what its examples really do", () => {
    const { save, run } = installedWorkbook();
    let grade = "";
    for (const block of tokensOf(page, ["code", "html"])) {
      const { lang, text } = block;
      const [, bug] = /^<!-- bug: (\S+) -->/.exec(text) ?? [];
      if (bug) {
        save(`katas/${id}.ts`, readChallengeFile(id, "solution.ts").replace(...BUGS[bug]));
      } else if (pathOf(block)) {
        save(pathOf(block), text);
      } else if (lang === "ts") {
        save("scratch.ts", text);
        expect.soft(run("npx tsx scratch.ts")).toBe(printedBy(text));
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
    expect(grade).not.toMatch(/unsound|fails? on correct/i);
    expect(bugsLeftToReader(page).filter((bug) => grade.includes(bug))).toEqual([]);
  });
});

test("a reader who takes each turn catches the bugs that it names", () => {
  const { root, run } = installedWorkbook();
  cpSync(join(PACKAGE_ROOT, "test/fixtures/lessons"), join(root, "katas"), { recursive: true });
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
    const blocks = tokensOf(page, ["code"]).filter(({ lang }) => /^ts\b/.test(lang));
    for (const [i, block] of blocks.entries()) {
      // Under its own name for the blocks that import it, and under a number to keep each version.
      if (pathOf(block)) save(pathOf(block), block.text);
      save(`katas/${id}.${i}.ts`, `${block.text}\nexport {};`);
    }
  }
  expect(run("npx tsc")).toBe("");
});

test("in a terminal, a link to the glossary is a path that opens from the workbook", () => {
  const { root, run } = installedWorkbook();
  const [, path] = /glossary\s+\((.+?)\)/.exec(run("npx pals lesson 1").replaceAll("\n", " "));
  expect(readFileSync(resolve(root, path), "utf8")).toBe(readPage("docs/glossary.md"));
});

// docs/development.md says how examples are written.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { commandsOf, MANUAL, printedBy, readPage, tokensOf } from "../helpers/markdown.ts";
import { builtCopy, CLEAN_ENV, type } from "./checkout.ts";

const anchorsOf = (page) =>
  tokensOf(page, ["heading"]).map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const LESSONS = listChallenges().map(({ id }) => `challenges/${id}/README.md`);

test.each([...MANUAL, ...LESSONS])("the links within the project in %s lead somewhere", (page) => {
  const broken = tokensOf(page, ["link", "image"])
    .map(({ href }) => href)
    .filter((href) => !href.startsWith("https://"))
    .filter((href) => {
      const [path, anchor] = href.split("#");
      const target = path ? join(dirname(page), path) : page;
      return (
        !existsSync(join(PACKAGE_ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
      );
    });
  expect(broken).toEqual([]);
});

test("the README links to every lesson and every page", () => {
  const links = tokensOf("README.md", ["link"]).map(({ href }) => href);
  expect(links).toEqual(expect.arrayContaining([...LESSONS, ...MANUAL.slice(1)]));
});

function newClone() {
  const root = builtCopy();
  mkdirSync(join(root, "bin"));
  symlinkSync(join(root, "dist/cli/main.js"), join(root, "bin/pals"));
  const env = { ...CLEAN_ENV, PATH: join(root, "bin") + delimiter + CLEAN_ENV.PATH };
  const save = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${content}\n`);
  };
  return { save, run: (line) => type(line, root, { env }) };
}

/** A block marked `file=PATH`, or a `<!-- file: PATH` comment, is a file that the reader saves. */
function fileOf(lang, text) {
  const [, hiddenPath, hidden] = /^<!-- file: (\S+)\n(.*)-->/s.exec(text) ?? [];
  return { path: hiddenPath ?? /file=(\S+)/.exec(lang)?.[1], content: hidden ?? text };
}

const withExamples = MANUAL.filter((page) => /^```(console|ts)/m.test(readPage(page)));

test.each(withExamples)("the examples in %s do what it says", (page) => {
  const { save, run } = newClone();
  for (const { lang = "", text } of tokensOf(page, ["code", "html"])) {
    const { path, content } = fileOf(lang, text);
    if (path) {
      save(path, content);
    } else if (lang === "console") {
      for (const { line, pattern } of commandsOf(text)) {
        expect.soft(run(line).output.trim(), line).toMatch(pattern);
      }
    } else if (lang === "ts") {
      save("scripts/example.ts", text);
      expect.soft(run("node --import tsx scripts/example.ts").output).toBe(printedBy(text));
    }
  }
  expect.hasAssertions();
});

test("the examples type-check", () => {
  const { save, run } = newClone();
  for (const page of withExamples) {
    for (const [i, { lang = "", text }] of tokensOf(page, ["code", "html"]).entries()) {
      const { path, content } = fileOf(lang, text);
      if (path) save(path, content);
      else if (lang === "ts") save(`scripts/${page}.${i}.ts`, text);
    }
  }
  expect(run("npx tsc")).toEqual({ status: 0, output: "" });
});

// `pals book`, as far as it needs no browser.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { renderPage } from "../../book/pages/markdown.ts";
import { listChallenges, readChallengeFile } from "../../challenges/catalog.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";

const read = (...path) => fs.readFileSync(join(...path), "utf8");

function workbook() {
  const cwd = temporaryFolder();
  fs.mkdirSync(join(cwd, "katas"));
  return cwd;
}

test("--out writes the book beside other files, and again over its own", () => {
  const out = temporaryFolder();
  fs.writeFileSync(join(out, "notes.txt"), "mine");
  pals(["book", "--out", out]);
  const expected = { status: 0, stdout: `${join(out, "02-fixed-xor.html")}\n`, stderr: "" };
  expect(pals(["book", "2", "--out", out])).toMatchObject(expected);
  expect(read(out, "notes.txt")).toBe("mine");
  expect(fs.readdirSync(out)).not.toContain(".gitignore");
});

test.each(["index.html", "book.css", ".pals-book.sha256"])(
  "a user's own %s is left alone",
  (name) => {
    const out = temporaryFolder();
    fs.writeFileSync(join(out, name), "mine");
    const { status, stderr } = pals(["book", "--out", out]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining(`${name} is not part of the book`),
    ]);
    expect([fs.readdirSync(out), read(out, name)]).toEqual([[name], "mine"]);
  },
);

test("a page that was edited is left alone", () => {
  const out = temporaryFolder();
  pals(["book", "--out", out]);
  fs.appendFileSync(join(out, "index.html"), "mine");
  expect(pals(["book", "--out", out]).status).toBe(2);
  expect(read(out, "index.html")).toMatch(/mine$/);
});

test("in a workbook, the book goes where git does not see it", () => {
  const cwd = workbook();
  execFileSync("git", ["init", "-q"], { cwd });
  expect(pals(["book"], { cwd }).stdout).toBe(`${join(cwd, "pals-book", "index.html")}\n`);
  expect(String(execFileSync("git", ["status", "--short"], { cwd }))).toBe("");
});

test("with no workbook, it goes into a temporary folder", () => {
  const [cwd, temp] = [temporaryFolder(), temporaryFolder()];
  // Windows reads TEMP, and other systems read TMPDIR.
  const path = pals(["book"], {
    cwd,
    env: { ...process.env, TMPDIR: temp, TEMP: temp },
  }).stdout.trim();
  expect([dirname(dirname(path)), basename(path), fs.readdirSync(cwd)]).toEqual([
    temp,
    "index.html",
    [],
  ]);
});

test.runIf(process.platform === "linux")(
  "a terminal opens the page, or does without an opener",
  async () => {
    const [cwd, PATH] = [workbook(), temporaryFolder()];
    const NODE_OPTIONS = `--import=${new URL("../helpers/pretend-terminal.mjs", import.meta.url)}`;
    const run = () => pals(["book", "1"], { cwd, env: { PATH, NODE_OPTIONS } });
    expect(run().status).toBe(0);
    fs.writeFileSync(join(PATH, "xdg-open"), '#!/bin/sh\necho "$1" > opened\n', { mode: 0o755 });
    const { stdout } = run();
    await vi.waitFor(() => expect(read(cwd, "opened")).toBe(stdout), { timeout: 30_000 });
  },
);

test("every link leads to a file of the book, and no page holds its solution", () => {
  const out = temporaryFolder();
  pals(["book", "--out", out]);
  const files = fs.readdirSync(out);
  const pages = files.filter((name) => name.endsWith(".html")).map((name) => read(out, name));
  const targets = pages.join("").match(/(?<= (href|src)=")(?!https:|data:)[^"#]+/g);
  expect(files).toEqual(expect.arrayContaining([...new Set(targets)]));
  for (const { id } of listChallenges()) {
    const text = read(out, `${id}.html`)
      .replace(/<[^>]+>/g, "")
      .replace(/&#?\w+;|\W/g, "");
    const solution = readChallengeFile(id, "solution.ts").replace(/\W/g, "");
    expect(text, id).not.toContain(solution.slice(-100));
  }
});

test.each([
  ["[two](../02-fixed-xor/README.md#recap)", '<p><a href="02-fixed-xor.html#recap">two</a></p>'],
  ["[words](../../docs/glossary.md)", '<p><a href="glossary.html">words</a></p>'],
  ["[more](../../docs/vitest.md#top)", "<p>more (<code>docs/vitest.md</code>)</p>"],
  ["<!-- file: a.ts\nhidden\n-->", ""],
  ["<b>", "&#60;b&#62;"],
  [
    "```text file=a.txt\n<\n```",
    '<p class="file-name">a.txt</p><pre tabindex="0" data-language="text"><code>&#60;</code></pre>',
  ],
])("in a lesson, %j is %j", (markdown, html) => {
  expect(renderPage(markdown, "challenges/01-hex-to-base64/README.md").html.trim()).toBe(html);
});

test("pals lesson mentions the book", () => {
  expect(pals(["lesson", "3"]).stdout).toContain("npx pals book 3");
});

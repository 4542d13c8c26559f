// The whole book, as files: a page for each lesson, between the contents and the workbench.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Challenge, listChallenges, readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { codeBlock, escapeHtml, renderLesson } from "./markdown.ts";

export type Files = Map<string, string | Uint8Array>;

/** The scripts and the style sheet, which the build has bundled. */
const ASSETS = join(PACKAGE_ROOT, "dist/book/assets");

const WORKBENCH: Page = {
  file: "workbench.html",
  title: "Workbench",
  script: "workbench.js",
  body: `<h1>The workbench</h1>
<p>Give it something that was XORed with a repeating key, and it looks for the key. This is the
breaker of <code>pals crack</code>. It runs in this page, and sends nothing anywhere.</p>
<div id="workbench"><p>The workbench needs JavaScript. In a terminal, run
<code>npx pals crack FILE</code>.</p></div>`,
};

export function pageFileOf(challenge?: Challenge): string {
  return `${challenge?.id ?? "index"}.html`;
}

export function makeBook(): Files {
  const files: Files = new Map();
  const challenges = listChallenges();
  const lessons = challenges.map((challenge): Page => {
    const { html, pictures } = renderLesson(
      challenge,
      readChallengeFile(challenge.id, "README.md"),
    );
    for (const [name, bytes] of pictures) files.set(name, bytes);
    const { title, shortId: number } = challenge;
    const script = html.includes("<div data-figure=") ? "figures.js" : undefined;
    return { file: pageFileOf(challenge), title, number, body: html, script };
  });
  const pages = [contents(challenges), ...lessons, WORKBENCH];
  for (const page of pages) files.set(page.file, layOut(page, pages));
  for (const name of readdirSync(ASSETS)) files.set(name, readFileSync(join(ASSETS, name)));
  return files;
}

function contents(challenges: Challenge[]): Page {
  const item = (challenge: Challenge): string =>
    `<li><a href="${escapeHtml(pageFileOf(challenge))}"><b>${challenge.shortId}</b> ${escapeHtml(challenge.title)}</a></li>`;
  const list = (isSideKata: boolean): string => {
    const items = challenges.filter((each) => each.isSideKata === isSideKata).map(item);
    return `<ol class="contents">${items.join("\n")}</ol>`;
  };
  const body = `<h1>Cryptopals Set 1, test first</h1>
<p>Eight <a href="https://cryptopals.com/sets/1">challenges</a> take you from hex digits to breaking
a cipher. Each lesson opens with a figure: change something in it, and watch what follows.</p>
<p>You read here, and write TypeScript in your own editor. This command names the file, and tests
it each time you save:</p>
${codeBlock("npx pals", "sh")}
<h2>Set 1</h2>
${list(false)}
<h2>Side katas</h2>
${list(true)}
<h2>The workbench</h2>
<p>Do you have a XORed file of your own? <a href="${WORKBENCH.file}">The workbench</a> looks for its
key, and lets you finish a nearly right one by hand.</p>`;
  return { file: pageFileOf(), title: "Contents", body };
}

interface Page {
  file: string;
  title: string;
  /** A challenge's number. */
  number?: string;
  body: string;
  script?: string;
}

/** The book's own files, and no network. Browsers differ on whether 'self' covers a disk. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' file:",
  "style-src 'self' file:",
  "img-src 'self' file: blob: data:",
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

function layOut(page: Page, pages: Page[]): string {
  const position = pages.indexOf(page);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<title>${escapeHtml(page.title)} · Cryptopals workbook</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="book.css">
${page.script ? `<script defer src="${page.script}"></script>` : ""}
</head>
<body>
<a class="skip" href="#text">Skip to the text</a>
<nav class="chapters" aria-label="The book">
<p>Cryptopals workbook</p>
<ol>${pages.map((each) => chapterLink(each, each === page)).join("\n")}</ol>
</nav>
<main id="text">
${page.body}
<nav class="turn" aria-label="Previous and next">
${turnLink("prev", "Previous", pages[position - 1])}
${turnLink("next", "Next", pages[position + 1])}
</nav>
</main>
<footer>XOR and ECB protect nothing: never use them to keep a secret. This book is not affiliated
with Cryptopals or its authors. <a href="licences.txt">Licences</a></footer>
</body>
</html>
`;
}

function chapterLink({ file, number, title }: Page, isCurrent: boolean): string {
  const name = escapeHtml(title);
  const label = number ? `<b>${number}</b> <span>${name}</span>` : name;
  return `<li><a href="${escapeHtml(file)}"${isCurrent ? ' aria-current="page"' : ""}>${label}</a></li>`;
}

function turnLink(relation: string, label: string, page: Page | undefined): string {
  if (!page) return "";
  return `<a rel="${relation}" href="${escapeHtml(page.file)}"><small>${label}</small> ${escapeHtml(page.title)}</a>`;
}

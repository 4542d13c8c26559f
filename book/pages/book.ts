// Makes the book's HTML pages: the contents, the lessons, the glossary and the workbench.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Challenge, listChallenges } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { codeBlock, escapeHtml, renderPage } from "./markdown.ts";
import { type Files, pageFileOf } from "./save.ts";

interface Page {
  file: string;
  title: string;
  number?: string;
  body: string;
  script?: string;
}

const WORKBENCH: Page = {
  file: "workbench.html",
  title: "Workbench",
  script: "workbench.js",
  body: `<h1>The workbench</h1>
<p>Paste or drop data that was XORed with a repeating key, and the workbench looks for the key. It
uses the same code as <code>pals crack</code>. Your data never leaves this page.</p>
<div id="workbench"><p>The workbench needs JavaScript. In a terminal, run
<code>npx pals crack FILE</code>.</p></div>`,
};

export function makePages(): Files {
  const files: Files = new Map();
  const render = (path: string, figure?: string): string => {
    const markdown = readFileSync(join(PACKAGE_ROOT, path), "utf8");
    const { html, pictures } = renderPage(markdown, path, figure);
    for (const [name, bytes] of pictures) files.set(name, bytes);
    return html;
  };
  const challenges = listChallenges();
  const lessons = challenges.map((challenge): Page => {
    const { id, title, shortId: number } = challenge;
    const links = `<p class="sources">Read <a href="${id}.stub.html">the stub</a> and <a href="${id}.test.html">our test file</a>.</p>`;
    const body = render(`challenges/${id}/README.md`, number).replace("</h1>", `</h1>\n${links}`);
    const script = body.includes("<div data-figure=") ? "figures.js" : undefined;
    return { file: pageFileOf(challenge), title, number, body, script };
  });
  const glossary = { file: "glossary.html", title: "Glossary", body: render("docs/glossary.md") };
  const afterwards = [
    { file: "keeping.html", title: "Keeping your work", body: render("docs/keeping.md") },
    { file: "set-2.html", title: "Going on to Set 2", body: render("docs/set-2.md") },
  ];
  const chapters = [contents(challenges), ...lessons, ...afterwards, glossary, WORKBENCH];
  for (const page of [...chapters, ...challenges.flatMap(sourcePages)]) {
    files.set(page.file, layOut(page, chapters));
  }
  return files;
}

function sourcePages(challenge: Challenge): Page[] {
  const { id, shortId } = challenge;
  const page = (kind: string, title: string, path: string, about: string): Page => ({
    file: `${id}.${kind}.html`,
    title,
    body: `<h1>${title}</h1>
<p>${about} Go back to <a href="${pageFileOf(challenge)}">the lesson</a>.</p>
${codeBlock(readFileSync(join(PACKAGE_ROOT, path), "utf8").trimEnd(), "ts")}`,
  });
  return [
    page(
      "stub",
      `The stub of challenge ${shortId}`,
      `challenges/${id}/stub.ts`,
      `Your <code>katas/${id}.ts</code> starts as this file.`,
    ),
    page(
      "test",
      `The tests of challenge ${shortId}`,
      `test/${id}.test.ts`,
      "The workbook runs these tests, with your kata in place of the solution that they import.",
    ),
  ];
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
a cipher. Each of them has an interactive figure, where you can change an input and see the result.</p>
<p>Read the lessons here, and write your TypeScript in your own editor. This command tells you which
file to edit, and tests it every time you save:</p>
${codeBlock("npx pals", "sh")}
<h2>Set 1</h2>
${list(false)}
<h2>Side katas</h2>
${list(true)}
<h2>The workbench</h2>
<p>Do you have a XORed file of your own? <a href="${WORKBENCH.file}">The workbench</a> looks for its
key. If some of the key is wrong, you can correct it by hand.</p>`;
  return { file: pageFileOf(), title: "Contents", body };
}

/** Allows only the book's own files. `file:` is listed because 'self' may not cover local files. */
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
  const [previous, next] = position < 0 ? [] : [pages[position - 1], pages[position + 1]];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<title>${escapeHtml(page.title)} · Cryptopals workbook</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="book.css">
<script defer src="copy.js"></script>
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
${neighbourLink("prev", "Previous", previous)}
${neighbourLink("next", "Next", next)}
</nav>
</main>
<footer>This book is not affiliated with Cryptopals or its authors.
<a href="licences.txt">Licences</a></footer>
</body>
</html>
`;
}

function chapterLink({ file, number, title }: Page, isCurrent: boolean): string {
  const name = escapeHtml(title);
  const label = number ? `<b>${number}</b> <span>${name}</span>` : name;
  return `<li><a href="${escapeHtml(file)}"${isCurrent ? ' aria-current="page"' : ""}>${label}</a></li>`;
}

function neighbourLink(relation: string, label: string, page: Page | undefined): string {
  if (!page) return "";
  return `<a rel="${relation}" href="${escapeHtml(page.file)}"><small>${label}</small> ${escapeHtml(page.title)}</a>`;
}

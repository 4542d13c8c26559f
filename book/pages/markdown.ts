// Converts Markdown to HTML. This runs during the build, so highlight.js is needed only there.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import highlighter from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import shell from "highlight.js/lib/languages/shell";
import typescript from "highlight.js/lib/languages/typescript";
import { Marked, Renderer, type Token } from "marked";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";

interface Rendered {
  html: string;
  /** The images that the page shows, by their file names in the book. */
  pictures: Map<string, Uint8Array>;
}

const HAS_SCHEME = /^[a-z]+:/;

/** `path` is the Markdown file's path in the package. `figure` names the page's live figure. */
export function renderPage(markdown: string, path: string, figure = ""): Rendered {
  const pictures = new Map<string, Uint8Array>();
  const inPackage = (href: string): string => posix.join(posix.dirname(path), href);
  const marked = new Marked({
    renderer: {
      code: ({ text, lang }) => codeBlock(text, lang),
      // Comments are instructions for our scripts and tests, so the reader does not see them.
      html: ({ text }) => (text.startsWith("<!--") ? "" : escapeHtml(text)),
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      table(token) {
        return `<div class="scrolls" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      link({ href, tokens }) {
        if (HAS_SCHEME.test(href) || href.startsWith("#")) return false;
        return linkWithinPackage(inPackage(href), this.parser.parseInline(tokens));
      },
      image({ href, text }) {
        if (HAS_SCHEME.test(href)) return `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`;
        const name = inPackage(href).replaceAll("/", "-");
        pictures.set(name, readFileSync(join(PACKAGE_ROOT, inPackage(href))));
        return `<img src="${escapeHtml(name)}" alt="${escapeHtml(text)}">`;
      },
    },
  });

  const tokens = marked.lexer(markdown);
  const [before, drawing, after] = splitAtFirstFigure(tokens).map((part) => marked.parser(part));
  const container = drawing ? `<div data-figure="${figure}">${drawing}</div>\n` : "";
  return { html: before + container + after, pictures };
}

/** The live figure replaces the first text figure, which remains if JavaScript is turned off. */
function splitAtFirstFigure(tokens: Token[]): Token[][] {
  const start = tokens.findIndex(({ raw }) => raw.startsWith("<!-- figure:"));
  if (start === -1) return [tokens, [], []];
  const end = tokens.findIndex(({ type }, i) => i > start && type === "code") + 1;
  return [tokens.slice(0, start), tokens.slice(start, end), tokens.slice(end)];
}

/** The files that are pages of the book. The first group is the page's name. */
const PAGES = [
  /^challenges\/([^/]+)\/README\.md$/,
  /^docs\/(glossary|keeping|set-2)\.md$/,
  /^test\/([^/]+\.test)\.ts$/,
];

/** For a file that is not a page of the book, we show its path. */
function linkWithinPackage(path: string, html: string): string {
  const [target = "", anchor = ""] = path.split(/(?=#)/);
  const [page] = PAGES.flatMap((pattern) => pattern.exec(target)?.[1] ?? []);
  if (page) return `<a href="${escapeHtml(`${page}.html${anchor}`)}">${html}</a>`;
  const file = escapeHtml(target);
  return html.includes(file) ? html : `${html} (<code>${file}</code>)`;
}

/** Makes the same anchors as GitHub, so that a link works in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

for (const [name, language] of Object.entries({ bash, shell, typescript })) {
  highlighter.registerLanguage(name, language);
}

/** `info` is the text after the opening fence: a language, and perhaps `file=PATH`. */
export function codeBlock(code: string, info = ""): string {
  const language = info.split(" ")[0]!;
  const file = /\bfile=(\S+)/.exec(info)?.[1];
  const html = highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language }).value
    : escapeHtml(code);
  const label = file ? `<p class="file-name">${escapeHtml(file)}</p>` : "";
  // The tabindex lets the keyboard scroll a wide block.
  return `${label}<pre tabindex="0" data-language="${escapeHtml(language)}"><code>${html}</code></pre>\n`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

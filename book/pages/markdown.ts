// A lesson's README.md as HTML.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import highlighter from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import shell from "highlight.js/lib/languages/shell";
import typescript from "highlight.js/lib/languages/typescript";
import { Marked, Renderer, type Token } from "marked";
import type { Challenge } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";

export interface Lesson {
  html: string;
  /** The files that it shows, by their names in the book. */
  pictures: Map<string, Uint8Array>;
}

const HAS_SCHEME = /^[a-z]+:/;

export function renderLesson({ id, shortId }: Challenge, markdown: string): Lesson {
  const pictures = new Map<string, Uint8Array>();
  const inPackage = (href: string): string => posix.join("challenges", id, href);
  const marked = new Marked({
    renderer: {
      code: ({ text, lang }) => codeBlock(text, lang),
      // A lesson's only HTML is comments, which are for the project's scripts.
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
  const [before, figure, after] = splitAtFirstFigure(tokens).map((part) => marked.parser(part));
  const place = figure ? `<div data-figure="${shortId}">${figure}</div>\n` : "";
  return { html: before + place + after, pictures };
}

/** The live figure takes the place of the first drawn one, which stays for those with no script. */
function splitAtFirstFigure(tokens: Token[]): Token[][] {
  const start = tokens.findIndex(({ raw }) => raw.startsWith("<!-- figure:"));
  if (start === -1) return [tokens, [], []];
  const end = tokens.findIndex(({ type }, i) => i > start && type === "code") + 1;
  return [tokens.slice(0, start), tokens.slice(start, end), tokens.slice(end)];
}

/** Another lesson is a page of the book. Any other file is not, so the reader is given its path. */
function linkWithinPackage(path: string, html: string): string {
  const [, lesson, anchor = ""] = /^challenges\/([^/]+)\/README\.md(#.*)?$/.exec(path) ?? [];
  if (lesson) return `<a href="${escapeHtml(`${lesson}.html${anchor}`)}">${html}</a>`;
  const file = escapeHtml(path.split("#")[0]!);
  return html.includes(file) ? html : `${html} (<code>${file}</code>)`;
}

/** As GitHub makes them, so that one link serves both. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

for (const [name, language] of Object.entries({ bash, shell, typescript })) {
  highlighter.registerLanguage(name, language);
}

/** `marks` is what follows the opening fence: a language, and perhaps `file=PATH`. */
export function codeBlock(code: string, marks = ""): string {
  const language = marks.split(" ")[0]!;
  const file = /\bfile=(\S+)/.exec(marks)?.[1];
  const html = highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language }).value
    : escapeHtml(code);
  const label = file ? `<p class="file-name">${escapeHtml(file)}</p>` : "";
  // The tabindex lets the keyboard scroll a wide block.
  return `${label}<pre tabindex="0"><code>${html}</code></pre>\n`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

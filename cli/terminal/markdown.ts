// Renders the lessons for a terminal. It supports only the Markdown that they use.
import { resolve } from "node:path";
import { type MarkedToken, marked, type Token, type Tokens } from "marked";
import { showPath } from "./print.ts";
import { bold, cyan, dim, italic, textWidth, visibleLength, wrap } from "./style.ts";

/** Relative links are resolved from `folder`, and shown as paths from the current directory. */
export function renderMarkdown(source: string, folder = "."): string[] {
  const tokens = marked.lexer(source);
  marked.walkTokens(tokens, (token) => {
    if (token.type === "link" && !URL.canParse(token.href)) {
      token.href = showPath(resolve(folder, token.href));
    }
  });
  return tokens
    .map((token) => block(token as MarkedToken))
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

function block(token: MarkedToken): string[] {
  switch (token.type) {
    case "heading": {
      const title = inline(token.tokens);
      const rule = (token.depth === 1 ? "═" : "─").repeat(
        Math.min(visibleLength(title), textWidth()),
      );
      return [bold(title), dim(rule)];
    }
    case "paragraph":
      return wrap(inline(token.tokens));
    case "code":
      return token.text.split("\n").map((line) => `  ${cyan(line)}`);
    case "list":
      return token.items.flatMap((item, i) =>
        wrap(inline(item.tokens), token.ordered ? `${i + 1}. ` : "• "),
      );
    case "table":
      return table(token);
    case "blockquote":
      return wrap(inline(token.tokens), "  ");
    default:
      return [];
  }
}

function table({ header, rows }: Tokens.Table): string[] {
  const cells = [header, ...rows].map((row) => row.map((cell) => inline(cell.tokens)));
  const widths = header.map((_, c) => Math.max(...cells.map((row) => visibleLength(row[c]!))));
  const pad = (cell: string, c: number): string =>
    cell + " ".repeat(widths[c]! - visibleLength(cell));
  const [head, ...body] = cells.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd());
  return [bold(head!), ...body];
}

function inline(tokens: Token[]): string {
  return tokens.map((token) => span(token as MarkedToken)).join("");
}

function span(token: MarkedToken): string {
  // Style each word separately, so that wrapping never splits a styled span across lines.
  const each = (style: (text: string) => string, text: string): string =>
    text.replace(/\S+/g, style);
  switch (token.type) {
    case "strong":
      return each(bold, inline(token.tokens));
    case "em":
      return each(italic, inline(token.tokens));
    case "codespan":
      return each(cyan, token.text.replaceAll("\n", " "));
    case "link":
      return `${inline(token.tokens)} (${token.href})`;
    case "image":
      return each(dim, `[Image: ${token.text}]`);
    default:
      if ("tokens" in token && token.tokens) return inline(token.tokens);
      return "text" in token ? token.text.replace(/\s*\n\s*/g, " ") : "";
  }
}

import { stripVTControlCharacters } from "node:util";
import { fromRoot } from "../files/paths.ts";

/**
 * Restates a syntax error in Babel's one line, because Vite's report takes many. Babel only sees
 * files that Vite has already rejected, so it can never reject code that vitest accepts.
 */
export async function explainSyntaxError(
  root: string,
  path: string,
  { message = "", name }: Partial<Error>,
): Promise<string | undefined> {
  if (name !== "SyntaxError" && !/Transform failed|Parse failure|PARSE_ERROR/.test(message)) return;
  const { findSyntaxError } = await import("../coach/sources.ts");
  const found = findSyntaxError(path);
  if (!found) return name === "SyntaxError" ? undefined : stripVTControlCharacters(message);
  return `Syntax error at ${fromRoot(root, found.path)}:${found.line}:${found.column}: ${found.reason}`;
}

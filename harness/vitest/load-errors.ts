// Explains in plain words why a learner's file could not be loaded.
import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { fromRoot } from "../files/paths.ts";

/** Why `path` cannot be read, if that is so. */
export function explainUnreadable(root: string, path: string): string | undefined {
  try {
    readFileSync(path);
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const missing = "is missing. To get a fresh stub, run: npx pals init";
    return `${fromRoot(root, path)} ${code === "ENOENT" ? missing : `cannot be read: ${message}`}`;
  }
}

/**
 * Vite's message for a syntax error is a drawing, so Babel is asked for a sentence. It is asked only
 * about a file that Vite has already rejected, so it can never reject code that vitest accepts.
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

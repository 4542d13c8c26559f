import { relative } from "node:path";
import { escapeControls } from "../../lib/bytes/escape.ts";

export { plural } from "../../lib/bytes/plural.ts";

/** Prints a result. The lines may be styled, so the caller must escape any text from a user. */
export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

/** Prints anything that is not a result, as plain text on standard error. */
export function note(...lines: string[]): void {
  process.stderr.write(`${escapeControls(lines.join("\n"))}\n`);
}

export function printJson(value: unknown): void {
  // JSON.stringify escapes only U+0000 to U+001F, so escape the other control characters too.
  const spell = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\p{Bidi_Control}]/gu, spell));
}

/** A path relative to the current directory, which terminals make clickable. */
export function showPath(path: string): string {
  return escapeControls(relative(process.cwd(), path) || ".");
}

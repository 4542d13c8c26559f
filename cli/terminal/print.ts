import { escapeControls } from "../../lib/bytes/escape.ts";

/** A result. The lines may be styled, so whoever builds them escapes any text from a user. */
export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

/** Anything that is not a result: plain text, on standard error. */
export function note(...lines: string[]): void {
  process.stderr.write(`${escapeControls(lines.join("\n"))}\n`);
}

export function printJson(value: unknown): void {
  // JSON itself escapes only the first 32 control characters.
  const spell = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\p{Bidi_Control}]/gu, spell));
}

export function plural(count: number, noun: string): string {
  // Not toLocaleString, whose first call takes a fifth as long as starting Node.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

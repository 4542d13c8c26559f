import { stripVTControlCharacters, styleText } from "node:util";
import { escapeControls } from "../../lib/bytes/escape.ts";

function styler(format: Parameters<typeof styleText>[0]): (text: string) => string {
  return (text) => {
    const { stdout, env } = process;
    const useColour = stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb";
    return useColour ? styleText(format, text, { validateStream: false }) : text;
  };
}

export const bold = styler("bold");
export const dim = styler("dim");
export const italic = styler("italic");
export const red = styler("red");
export const green = styler("green");
export const yellow = styler("yellow");
export const cyan = styler("cyan");

/** The width of the terminal, limited to what is comfortable to read. */
export function textWidth(): number {
  return Math.max(30, Math.min(process.stdout.columns || 80, 100));
}

export function visibleLength(text: string): number {
  return [...stripVTControlCharacters(text)].length;
}

/** Wraps at spaces. The first line starts with `lead`, and the others are indented to match. */
export function wrap(text: string, lead = "", width: number = textWidth()): string[] {
  const indent = " ".repeat(visibleLength(lead));
  const lines: string[] = [];
  // A command at the end of the text stays on one line, so that it can be copied.
  const [, prose, command = ""] = /^(.*:) (np[mx] .*)$/.exec(text) ?? [];
  const canKeep = prose !== undefined && visibleLength(indent + command) <= width;
  for (const word of canKeep ? [...prose.split(" "), command] : text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(lead + word);
    else if (visibleLength(`${last} ${word}`) <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

/** Wraps text that may come from a user, with its control characters escaped. */
export function paragraph(text: string | undefined, lead = ""): string[] {
  if (!text) return [];
  return escapeControls(text)
    .split("\n")
    .flatMap((line, i) => wrap(line, i === 0 ? lead : " ".repeat(visibleLength(lead))));
}

/** Joins the non-empty paragraphs, with a blank line before each. */
export function spaced(paragraphs: string[][]): string[] {
  return paragraphs.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []));
}

// Shows what the coach found: the line that it points at, its diagnosis, and its notes.
import { join } from "node:path";
import type { Diagnosis, Explanation, Pointer } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { showPath } from "../../terminal/print.ts";
import {
  bold,
  cyan,
  dim,
  paragraph,
  red,
  spaced,
  textWidth,
  visibleLength,
  yellow,
} from "../../terminal/style.ts";
import { linesWithTables } from "./verdict.ts";

/** `howToGetHint` is shown if the coach has neither a diagnosis nor a pointer. */
export function explanationLines(
  root: string,
  { notes, diagnoses, pointers, isPartial }: Explanation,
  howToGetHint: string,
): string[] {
  const hasAnswer = diagnoses.length + pointers.length > 0;
  return spaced([
    ...pointers.map((pointer) => pointerLines(root, pointer)),
    ...diagnoses.map(diagnosisLines),
    ...notes.map((note) => linesWithTables(note, "")),
    hasAnswer || isPartial ? [] : [dim(howToGetHint)],
  ]).slice(1);
}

function diagnosisLines({ id, message }: Diagnosis): string[] {
  return [yellow(bold(`Coach: ${id}`)), ...paragraph(message, "  ")];
}

function pointerLines(root: string, { file, line, message, code, columns }: Pointer): string[] {
  const place = `${showPath(join(root, file))}:${line}`;
  const plain = (text: string): string => escapeControls(text.replaceAll("\t", " "));
  const gutter = ` ${line} | `;
  const room = textWidth() - gutter.length;
  const [start = code.search(/\S|$/), end = start] = columns ?? [];
  // A long line starts at a word near the mark, and ends after a whole word.
  const skipped = /^\s*/.exec(code)![0].length;
  const from = end - skipped > room ? code.lastIndexOf(" ", start) + 1 : skipped;
  const lead = from > skipped ? "… " : "";
  const text = lead + plain(code.slice(from));
  const shown = text.length > room ? `${text.slice(0, room - 1).replace(/[\w$.]*$/, "")}…` : text;
  const offset = visibleLength(lead + plain(code.slice(from, start)));
  const mark = "^".repeat(Math.max(0, Math.min(end - start, shown.length - offset)));
  return [
    ...paragraph(message).map(bold),
    ` ${dim("-->")} ${cyan(place)}`,
    dim(gutter) + shown,
    ...(mark ? [" ".repeat(gutter.length + offset) + red(mark)] : []),
  ];
}

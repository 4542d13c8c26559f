// Shows what the coach found: its notes, its diagnoses, and the lines that it points at.
import { join } from "node:path";
import type { Diagnosis, Explanation, Pointer, Verdict } from "../../../harness/verdict.ts";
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

export function explanationLines(
  root: string,
  verdict: Verdict,
  { notes, diagnoses, pointers, causes }: Explanation,
): string[] {
  const shownTest = (verdict.stopped ?? verdict.failure)?.test;
  const isShown = ({ test }: Diagnosis): boolean => shownTest === undefined || test === shownTest;
  const others = diagnoses.filter((each) => !isShown(each));
  const estimate = causes === 1 ? "a single cause" : `about ${causes} separate causes`;
  return spaced([
    ...notes.map((text) => paragraph(text, yellow(bold("Coach: ")))),
    ...diagnoses.filter(isShown).map((each) => diagnosisLines(each)),
    pointerLines(root, pointers),
    ...others.map((each) => diagnosisLines(each, `In the test "${each.test}":`)),
    causes && verdict.failed > 1 && !verdict.stopped
      ? [`The failing tests seem to have ${estimate}.`]
      : [],
  ]).slice(1);
}

function diagnosisLines({ id, message }: Diagnosis, place?: string): string[] {
  return [
    yellow(bold(`Coach: ${id}`)),
    ...paragraph(place, "  ").map(dim),
    ...paragraph(message, "  "),
  ];
}

function pointerLines(root: string, pointers: Pointer[]): string[] {
  const placeOf = ({ file, line }: Pointer): string => `${showPath(join(root, file))}:${line}`;
  return [...new Set(pointers.map(placeOf))].flatMap((place, i) => {
    const here = pointers.filter((pointer) => placeOf(pointer) === place);
    const narrowest = here.reduce((a, b) => (width(b) < width(a) ? b : a));
    return [
      ...(i > 0 ? [""] : []),
      ...here.flatMap(({ message }) => paragraph(message).map(bold)),
      ...excerptLines(place, narrowest),
    ];
  });
}

const width = ({ columns: [start, end] }: Pointer): number => end - start;

function excerptLines(place: string, { line, columns: [start, end], excerpt }: Pointer): string[] {
  const digits = String(line + 1).length;
  const gutter = (label = ""): string => dim(` ${label.padStart(digits)} | `);
  const room = textWidth() - digits - 4;
  const plain = (code: string): string => escapeControls(code.replaceAll("\t", "  "));
  const columnOf = (index: number): number => visibleLength(plain(excerpt[line]!.slice(0, index)));
  // A long line is scrolled, so that the mark can be seen.
  const scroll = columnOf(start) > room * 0.75 ? columnOf(start) - Math.floor(room / 4) : 0;
  const fit = (text: string): string => {
    const characters = [...text].slice(scroll);
    return characters.length > room
      ? `${characters.slice(0, room - 1).join("")}…`
      : characters.join("");
  };
  const mark = fit("^".repeat(columnOf(end) - columnOf(start)).padStart(columnOf(end)));
  return [
    ` ${" ".repeat(digits - 1)}${dim("-->")} ${cyan(place)}`,
    ...Object.entries(excerpt).flatMap(([number, code]) => [
      gutter(number) + fit(plain(code)),
      ...(Number(number) === line ? [gutter() + red(mark)] : []),
    ]),
  ];
}

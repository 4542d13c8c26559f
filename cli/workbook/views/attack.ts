// Draws an attack on a puzzle, for `pals run`, `pals solve` and the loop.
import type { Answer, Attack, Figure } from "../../../challenges/puzzles/attacks.ts";
import { firstOccurrences } from "../../../lib/aes/repeats.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { blockCells } from "../../terminal/block-map.ts";
import { barChart, safeLines } from "../../terminal/charts.ts";
import { plural } from "../../terminal/print.ts";
import {
  bold,
  cyan,
  dim,
  green,
  paragraph,
  red,
  spaced,
  textWidth,
  wrap,
  yellow,
} from "../../terminal/style.ts";

/** Random bytes differ in 4 bits of 8, so a bar for 5 bits leaves a little room. */
const FULL_BAR_BITS = 5;
/** The longest real plaintext has about 3,000 bytes. A bug can return millions. */
const MAX_PLAINTEXT_BYTES = 10_000;
/** A few lines of a wrong plaintext show what is wrong with it. */
const WRONG_ANSWER_LINES = 3;
const BEST = "  < best";

export function attackLines(attack: Attack, plaintextLines = Infinity): string[] {
  const { input, figures, answer, error, isRight } = attack;
  const caveat = isRight ? [] : ["Your code returned this answer, which is wrong:"];
  return spaced([
    paragraph(input),
    ...figures.map(figureLines),
    answer
      ? [...caveat, ...answerLines(answer, isRight ? plaintextLines : WRONG_ANSWER_LINES)]
      : [],
    paragraph(error).map(yellow),
  ]).slice(1);
}

export function outcomeLine({ answer, isRight }: Attack): string {
  if (isRight) return green("✓ That is the right answer.");
  return red(answer ? "✗ That is not the right answer yet." : "✗ There is no answer yet.");
}

export function answerLines({ summary, plaintext }: Answer, maxLines: number): string[] {
  const text = plaintext?.length ? safeLines(plaintext.subarray(0, MAX_PLAINTEXT_BYTES)) : [];
  if (text.at(-1) === "") text.pop();
  // Wrong bytes have few spaces to wrap at, so a line is also cut by its length.
  const oneRow = new RegExp(`.{1,${textWidth()}}`, "gu");
  const lines = text
    .flatMap((line) => wrap(line, "  "))
    .flatMap((line) => line.match(oneRow) ?? "");
  const hidden = lines.length - maxLines;
  return [
    ...paragraph(summary.slice(0, MAX_PLAINTEXT_BYTES)),
    ...lines.slice(0, maxLines).map(cyan).map(bold),
    ...(hidden > 0 ? [dim(`  … and ${plural(hidden, "more line")}`)] : []),
  ];
}

function figureLines(figure: Figure): string[] {
  switch (figure.type) {
    case "problem":
      return paragraph(figure.message).map(yellow);
    case "values": {
      const width = Math.max(...figure.rows.map(([label]) => label.length));
      // Cut by length, because hex has no spaces to wrap at.
      const oneRow = new RegExp(`.{1,${textWidth() - width - 4}}`, "gu");
      return figure.rows.flatMap(([label, value]) => {
        const rows = escapeControls(value).match(oneRow) ?? [""];
        return rows.map((row, i) => `  ${dim((i === 0 ? label : "").padEnd(width))}  ${row}`);
      });
    }
    case "ranking": {
      const [heading, best, ...others] = tableLines([figure.heading, ...figure.rows]);
      return [...wrap(figure.title), dim(heading!), green(best + BEST), ...others];
    }
    case "key lengths": {
      const bars = figure.distances.map(([length, distance], i) => ({
        label: String(length).padStart(4),
        size: distance / FULL_BAR_BITS,
        figure: distance.toFixed(2),
        remark: i === 0 ? "first" : undefined,
      }));
      const title =
        "The first lengths from rankKeyLengths, each with its hammingDistance per byte:";
      return [...wrap(title), ...barChart(bars)];
    }
    case "blocks":
      return [
        ...wrap("The lines with the most repeats, according to countRepeatedBlocks:"),
        dim("  line  repeats  blocks (equal letters are equal blocks)"),
        ...figure.lines.map(({ number, repeats, bytes }) => {
          const cells = blockCells(firstOccurrences(bytes)).join(" ");
          return `${String(number).padStart(6)}${String(repeats).padStart(9)}  ${cells}`;
        }),
      ];
  }
}

/** Every column but the last is aligned to the right. The last is cut to fit the terminal. */
function tableLines(rows: string[][]): string[] {
  const room = textWidth() - BEST.length;
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.map((row) => {
    const cells = row.map((cell, i) => (i < row.length - 1 ? cell.padStart(widthOf(i)) : cell));
    const line = `  ${cells.join("  ")}`;
    return line.length > room ? `${line.slice(0, room - 1)}…` : line;
  });
}

import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import type { Coach, Comparison, Lab } from "../../coaching/coach.ts";
import { showTable } from "../../coaching/show.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

function isTiedForMost({ args, outcome, expected }: Comparison): boolean {
  const repeats = (args[0] as Uint8Array[]).map(solution.countRepeatedBlocks);
  const most = repeats[expected.returned as number];
  return most !== undefined && repeats[outcome.returned as number] === most;
}

/** A table shows at most this many lines, and this many blocks in each. */
const LETTERS = "ABCDEFGH";

function asLetters(line: Uint8Array): string {
  const blocks = splitBlocks(line, 16).map(String);
  return blocks.map((block) => LETTERS[[...new Set(blocks)].indexOf(block)]).join("");
}

function describeLines({ args }: Comparison, { kata }: Lab<typeof solution>): string | undefined {
  const lines = args[0] as Uint8Array[];
  const blockCounts = lines.map((line) => line.length / 16);
  if (lines.length === 0 || Math.max(lines.length, ...blockCounts) > LETTERS.length)
    return undefined;
  const table = showTable([
    ["index", ...lines.map((_, i) => String(i))],
    ["blocks", ...lines.map(asLetters)],
    ["chosen alone", ...lines.map((line) => (kata.detectEcb([line]) === 0 ? "yes" : "no"))],
  ]);
  return `Your detectEcb, given one line at a time. Equal blocks in a line share a letter:\n${table}`;
}

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded: { detectEcb: { isRight: isTiedForMost, measure: describeLines } },
  hints: {
    countRepeatedBlocks: [
      "You cannot decrypt these bytes, and you do not need to. What does ECB do with two plaintext blocks that are the same?",
      "Split the bytes into whole blocks of 16, and remember the blocks that you have seen. A Set can help, but JavaScript never treats two separate arrays as equal, even if they hold the same bytes.",
      "Turn each whole block into a string, such as hex, and ignore an incomplete block at the end. Count the blocks whose string you have seen before.",
    ],
    detectEcb: [
      "You can count the repeats in one line. What makes one line more likely to be ECB than another?",
      "Several lines may have a repeat, so you cannot stop at the first one. It is also possible that no line has a repeat, or that there are no lines.",
      "Start with the index -1 and a count of 0. Go through all the lines. Whenever a line has more repeats than your count, remember its index and its count.",
    ],
  },
  alternatives: [
    {
      difference: "takes the last line when several have the most repeats",
      functions: {
        detectEcb(lines) {
          const reversed = lines.toReversed();
          return lines.lastIndexOf(reversed[solution.detectEcb(reversed)]!);
        },
      },
    },
  ],
};

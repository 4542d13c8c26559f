import type { Coach, Comparison, Lab } from "../../coaching/coach.ts";
import { showTable } from "../../coaching/show.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

/** A solution that settles a tie by looking at the lines in another order. */
const inOrder = (reorder: (lines: Uint8Array[]) => Uint8Array[]): Partial<typeof solution> => ({
  detectEcb(lines) {
    const reordered = reorder(lines);
    return lines.indexOf(reordered[solution.detectEcb(reordered)]!);
  },
});

function isTiedForMost({ args, outcome, expected }: Comparison): boolean {
  const repeats = (args[0] as Uint8Array[]).map(solution.countRepeatedBlocks);
  const most = repeats[expected.returned as number];
  return most !== undefined && repeats[outcome.returned as number] === most;
}

const LINES_SHOWN = 8;

function describeRepeats({ args }: Comparison, { kata }: Lab<typeof solution>): string | undefined {
  const counts = (args[0] as Uint8Array[]).map((line) => String(kata.countRepeatedBlocks(line)));
  if (counts.length === 0 || counts.length > LINES_SHOWN) return undefined;
  const table = showTable([
    ["index", ...counts.map((_, i) => String(i))],
    ["repeats", ...counts],
  ]);
  return `Your countRepeatedBlocks gives:\n${table}`;
}

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded: { detectEcb: { isRight: isTiedForMost, measure: describeRepeats } },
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
      functions: inOrder((lines) => lines.toReversed()),
    },
    {
      difference: "takes the shortest line when several have the most repeats",
      functions: inOrder((lines) => lines.toSorted((a, b) => a.length - b.length)),
    },
  ],
};

import type { Coach } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { openEnded } from "./measurements.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded,
  hints: {
    detectSingleByteXor: [
      "You can already break one line. What result do you get for a line that is only random bytes?",
      "Every line has a best key, but only one line has a good one, so compare the lines by their best scores. Be careful with short lines: you can always find a key that turns a single byte into a space, and an empty line has nothing to score. The workbook's own breakSingleByteXor gives averages as its scores, and they are all below zero.",
      "Go through the lines with their indexes, counting from 0. Skip the lines that are too short to be the message, but do not renumber the others. Break each line, and remember the index, key and plaintext with the highest score.",
    ],
  },
  alternatives: [
    {
      difference: "skips lines shorter than 30 bytes, and gives the index -1 if no line is left",
      functions: {
        detectSingleByteXor(lines) {
          const kept = lines.map((line) => (line.length < 30 ? new Uint8Array() : line));
          if (kept.some((line) => line.length > 0)) return solution.detectSingleByteXor(kept);
          return { index: -1, key: 0, plaintext: new Uint8Array() };
        },
      },
    },
  ],
};

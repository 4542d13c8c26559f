import type { Coach } from "../../coaching/coach.ts";
import { type Score, searchWith } from "../../coaching/key-search.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { openEnded } from "./measurements.ts";
import { mistakes } from "./mistakes.ts";

const points: Score = (bytes) =>
  bytes.length && Math.round(100 * bytes.length * (solution.scoreEnglish(bytes) + 8));
const likelihood: Score = (bytes) => 2 ** solution.scoreEnglish(bytes);

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded,
  hints: {
    singleByteXor: [
      "This is like challenge 2, but every byte is XORed with the same key byte.",
      "The key is already a number, so ^ can use it directly. Do not turn it into a character.",
      "Make a new array that is as long as the input. Set each byte to the input's byte XORed with the key. Do not change the input.",
    ],
    scoreEnglish: [
      "Decrypt a ciphertext with a few wrong keys, and print the results. What is common in English but missing from these results? What do they contain that English never does?",
      "The space is the most common byte in English, followed by e, t, a, o, i and n. Newlines appear too, but other bytes below 0x20 and bytes above 0x7f do not. Let every byte raise or lower the score. If you ignore some bytes, a wrong key that produces them can still get a high score.",
      "Add up a value for each byte: high for the space and common lowercase letters, low for other printable bytes and the newline, and much lower for the rest. The logarithm of a byte's frequency works well, if no frequency is 0.",
    ],
    breakSingleByteXor: [
      "You do not need a clever way to find the key. How many possible keys are there?",
      "Both 0 and 255 are keys. If your scores can be negative, think about the starting value of your best score.",
      "For each key from 0 to 255, XOR the ciphertext with it and score the result. Remember the highest score together with its key and its plaintext.",
    ],
  },
  alternatives: [
    {
      difference: "gives English a large positive whole number as its score",
      functions: {
        scoreEnglish: points,
        breakSingleByteXor: searchWith({ score: points }),
      },
    },
    {
      difference: "gives scores from 0 to 1, and takes the last key when scores are equal",
      functions: {
        scoreEnglish: likelihood,
        breakSingleByteXor: searchWith({ score: likelihood, isBetter: (a, b) => a >= b }),
      },
    },
  ],
};

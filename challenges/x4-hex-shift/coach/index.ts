import { type Coach, type Comparison, sameFields } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

/** The padding is random. */
function differsOnlyInPadding({ args, outcome, expected }: Comparison): boolean {
  const [, shift, options] = args as Parameters<typeof solution.shiftEncode>;
  const [found, wanted] = [outcome.returned as string, expected.returned as string];
  const decode = (hex: string): string => solution.shiftDecode(hex, shift, options);
  const isPadded = Boolean(options?.padBefore || options?.padAfter);
  return isPadded && decode(found) === decode(wanted);
}

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded: {
    shiftEncode: { isRight: differsOnlyInPadding },
    breakShift: { isRight: sameFields("shift", "plaintext") },
  },
  hints: {
    shiftEncode: [
      "Work on one digit at a time, and ignore the options until the basic cipher works. Imagine the 16 digits in a circle. Which digit is one step back from 0?",
      "parseInt(digit, 16) and toString(16) convert between a digit and its value. In JavaScript, -1 % 16 is -1, but one step back is the same as fifteen steps forward. One byte of padding is two digits.",
      "Check the digits and the shift. Move the digits at even positions forward, and those at odd positions back. Then apply the options that are set, in this order: reverse the digits, add random bytes at each end, and make the letters uppercase.",
    ],
    shiftDecode: [
      "List the steps of shiftEncode in order. Which step do you have to undo first?",
      "Moving back by the shift is the same as moving forward by 16 minus the shift. The padding is counted in bytes. Be careful with slice(0, -0), which gives an empty string.",
      "Check the digits and the shift. Remove the padding, undo the reversal, and move each digit in the opposite direction.",
    ],
    breakShift: [
      "How many possible shifts are there? Challenge 3 had more keys than that.",
      "shiftDecode returns hex, but scoreEnglish needs bytes. The highest score is the best, and it may be below zero.",
      "Decode with each shift from 1 to 15, and turn each result into bytes. Keep the shift and the bytes with the highest score.",
    ],
  },
  alternatives: [
    {
      difference: "returns an empty string when the padding is longer than the text",
      functions: {
        shiftDecode(hex, shift, options = {}) {
          const { padBefore = 0, padAfter = 0 } = options;
          return solution.shiftDecode(hex.padEnd(2 * (padBefore + padAfter), "0"), shift, options);
        },
      },
    },
  ],
};

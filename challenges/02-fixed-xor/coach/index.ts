import type { Coach } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    fixedXor: [
      "JavaScript's XOR operator is ^. It works on two numbers, so take one byte from each input at a time.",
      "Decide how long the result is before you fill it. Reading past the end of an array gives undefined, and ^ silently treats that as 0.",
      "Make a new Uint8Array that is as long as the shorter input. Set each of its bytes from the two input bytes at the same index. Do not change either input.",
    ],
    fixedXorStrict: [
      "This function differs from fixedXor in only one case. Which case is that?",
      "To reject an input, throw an Error. Either input may be the longer one, and two empty inputs have the same length.",
      "Compare the two lengths, and throw if they differ. Then let fixedXor do the rest.",
    ],
  },
  connect: ({ fixedXor }) => ({
    fixedXorStrict(a, b) {
      if (a.length !== b.length) throw new Error("lengths differ");
      return fixedXor(a, b);
    },
  }),
};

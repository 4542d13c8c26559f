import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import type { Mistake } from "../../coaching/coach.ts";
import { BEST_NEVER_REPLACED, MUTATES_INPUT, throughUtf8 } from "../../coaching/common-mistakes.ts";
import { type Candidate, searchWith } from "../../coaching/key-search.ts";
import {
  CIPHERTEXT_READ_AS_UTF8,
  keySearchMistakes,
  wasReadAsUtf8,
} from "../../coaching/key-search-mistakes.ts";
import * as solution from "../solution.ts";
import { probeOf } from "./measurements.ts";

type Kata = typeof solution;

export const mistakes: Mistake<Kata>[] = [
  {
    ...MUTATES_INPUT,
    shownBy: "an input that you check again after the call",
    example: {
      singleByteXor(bytes, key) {
        bytes.set(solution.singleByteXor(bytes, key));
        return bytes;
      },
    },
  },
  {
    ...CIPHERTEXT_READ_AS_UTF8,
    example: { breakSingleByteXor: (bytes) => solution.breakSingleByteXor(throughUtf8(bytes)) },
    matches({ name, args, outcome: { returned } }) {
      const found = name === "singleByteXor" ? { key: args[1], plaintext: returned } : returned;
      return wasReadAsUtf8(args[0] as Uint8Array, found as Candidate);
    },
  },
  {
    ...BEST_NEVER_REPLACED,
    example: {
      breakSingleByteXor(ciphertext) {
        const start = { key: 0, plaintext: new Uint8Array(), score: 0 };
        const best = solution.breakSingleByteXor(ciphertext);
        return best.score > start.score ? best : start;
      },
    },
    matches: ({ name, outcome }) =>
      name === "breakSingleByteXor" && !(Object(outcome.returned).key > 0),
  },
  // keySearchMistakes, below, uses this id too, for a search that does not call singleByteXor.
  {
    id: "key-spelt-as-utf8",
    message:
      "Your code XORs with two alternating bytes instead of one. They are what you get if you treat the key as a character and encode it as UTF-8. Look for a step that turns the key into a string.",
    example: { singleByteXor: (bytes, key) => repeatingKeyXor(bytes, String.fromCharCode(key)) },
  },
  ...keySearchMistakes<Kata>({
    probeOf,
    using: (parts) => ({
      ...(parts.xor && { singleByteXor: parts.xor }),
      ...(parts.score && { scoreEnglish: parts.score }),
      breakSingleByteXor: searchWith({ score: solution.scoreEnglish, ...parts }),
    }),
    weakScore: { id: "wrong-text-wins", counts: " et" },
    shownBy: {
      "case-flipped-key": "the same letter as the key, in uppercase and then in lowercase",
      "top-bit-cleared": "keys above 0x7f",
      "rejects-newline": "a text that contains a newline",
      "picks-worst-score": "any English text encrypted with a key that you know",
      "key-range-too-small": "keys from all parts of the range 0 to 255",
      "skips-key-zero": "the smallest key",
      "key-spelt-as-utf8": "keys above 0x7f",
    },
  }),
];

import type { Mistake } from "../../coaching/coach.ts";
import { MUTATES_INPUT, throughUtf8 } from "../../coaching/common-mistakes.ts";
import { searchWith } from "../../coaching/key-search.ts";
import { CIPHERTEXT_READ_AS_UTF8, keySearchMistakes } from "../../coaching/key-search-mistakes.ts";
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
  },
  ...keySearchMistakes<Kata>({
    probeOf,
    using: (parts) => ({
      ...(parts.xor && { singleByteXor: parts.xor }),
      ...(parts.score && { scoreEnglish: parts.score }),
      breakSingleByteXor: searchWith({ score: solution.scoreEnglish, ...parts }),
    }),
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

// Mistakes in breakRepeatingKeyXor, which searches for a one-byte key in each column.

import { NO_BYTES } from "../../../lib/bytes/buffers.ts";
import { scoreEnglish } from "../../../lib/crack/english.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { type FailingCall, type Mistake, sameBytes } from "../../coaching/coach.ts";
import { BEST_NEVER_REPLACED } from "../../coaching/common-mistakes.ts";
import { searchWith } from "../../coaching/key-search.ts";
import { keySearchMistakes } from "../../coaching/key-search-mistakes.ts";
import { LONGEST_KEY } from "../../puzzles/fair-key.ts";
import * as solution from "../solution.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["breakRepeatingKeyXor"]>;

/** A solution that finds the right key, and then replaces it. */
const withKey = (
  change: (key: Uint8Array, ciphertext: Uint8Array) => Uint8Array,
): Partial<Kata> => ({
  breakRepeatingKeyXor(ciphertext) {
    const key = change(solution.breakRepeatingKeyXor(ciphertext).key, ciphertext);
    return { key, plaintext: repeatingKeyXor(ciphertext, key) };
  },
});

/** Other functions' results have no key, so a check on them throws, which counts as no match. */
const resultsOf = ({ outcome, expected }: FailingCall): [found: Result, right: Result] => [
  outcome.returned as Result,
  expected.returned as Result,
];

export const breakingMistakes: Mistake<Kata>[] = [
  {
    ...BEST_NEVER_REPLACED,
    example: {
      breakRepeatingKeyXor(ciphertext) {
        const guess = solution.breakRepeatingKeyXor(ciphertext);
        const bestScore = 0;
        return scoreEnglish(guess.plaintext) > bestScore
          ? guess
          : { key: NO_BYTES, plaintext: NO_BYTES };
      },
    },
    matches: ({ name, outcome }) =>
      name === "breakRepeatingKeyXor" && !Object(outcome.returned).key?.length,
  },
  {
    id: "key-length-multiple",
    message:
      "Your key is the right key, repeated. A multiple of the true length fits just as well, so it may come first in the ranking. Look at whether you check for a repeated pattern in the key before you return it.",
    shownBy: "a short key",
    example: withKey((key) =>
      2 * key.length <= LONGEST_KEY ? Uint8Array.of(...key, ...key) : key,
    ),
    matches(call) {
      const [found, right] = resultsOf(call);
      const decrypted = repeatingKeyXor(call.args[0] as Uint8Array, found.key);
      return found.key.length > right.key.length && sameBytes(decrypted, right.plaintext);
    },
  },
  {
    id: "longest-length-left-out",
    message:
      "Your code misses this key of 40 bytes, but it succeeds when the key is one byte shorter. Look at the longest length that you try.",
    example: withKey((key) => key.subarray(0, LONGEST_KEY - 1)),
    matches(call, { kata }) {
      const [found, { key, plaintext }] = resultsOf(call);
      if (key.length !== LONGEST_KEY || found.key.length >= LONGEST_KEY) return false;
      const shorter = key.subarray(1);
      const isRanked =
        kata.rankKeyLengths(repeatingKeyXor(plaintext, key), LONGEST_KEY)[0] === LONGEST_KEY;
      return (
        isRanked &&
        sameBytes(kata.breakRepeatingKeyXor(repeatingKeyXor(plaintext, shorter)).key, shorter)
      );
    },
  },
  ...keySearchMistakes<Kata>({
    using: (parts) =>
      withKey(({ length }, ciphertext) =>
        Uint8Array.from(solution.transpose(ciphertext, length), (c) => searchWith(parts)(c).key),
      ),
    weakScore: { id: "nearly-right-key", counts: " " },
    shownBy: { "key-range-too-small": "a key with bytes from all parts of the range 0 to 255" },
  }),
];

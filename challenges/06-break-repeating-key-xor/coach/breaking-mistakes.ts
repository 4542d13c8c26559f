// Mistakes in breakRepeatingKeyXor, which searches for a one-byte key in each column.
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { type FailingCall, type Mistake, sameBytes, tryCall } from "../../coaching/coach.ts";
import { searchWith } from "../../coaching/key-search.ts";
import { keySearchMistakes, type Miss } from "../../coaching/key-search-mistakes.ts";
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

/** The first column with a wrong key byte, if the key's length is right or a multiple of it. */
function findMiss(call: FailingCall, kata: Kata): Miss | undefined {
  const [ciphertext] = call.args as [Uint8Array];
  const [found, right] = resultsOf(call);
  const { length } = found.key;
  const column = found.key.findIndex((byte, i) => byte !== right.key[i % right.key.length]);
  if (length % right.key.length !== 0 || column === -1) return undefined;
  // Do not blame the search if transpose damaged the column, as even a good score would then fail.
  const own = tryCall(() => kata.transpose(ciphertext.slice(), length)[column]);
  if (own && !sameBytes(own, solution.transpose(ciphertext, length)[column]!)) return undefined;
  function retry(replacement: Uint8Array): number | undefined {
    const changed = ciphertext.map((byte, i) =>
      i % length === column ? replacement[Math.floor(i / length)]! : byte,
    );
    const { key } = kata.breakRepeatingKeyXor(changed);
    return key.length % right.key.length === 0 ? key[column % key.length] : undefined;
  }
  const plaintext = solution.transpose(right.plaintext, length)[column]!;
  const key = right.key[column % right.key.length]!;
  const place = `Byte ${column} of your key is wrong, so look at the text in column ${column}.`;
  return { plaintext, key, chosen: found.key[column], retry, place };
}

export const breakingMistakes: Mistake<Kata>[] = [
  {
    id: "best-never-replaced",
    message:
      "You returned an empty key. If your search starts with that value, then no guess ever replaced it. Look at the starting value of your best score, and remember that the imported functions always give scores below zero.",
    example: {
      breakRepeatingKeyXor: () => ({ key: new Uint8Array(), plaintext: new Uint8Array() }),
    },
    matches: (call) => resultsOf(call)[0].key.length === 0,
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
    matches(call, kata) {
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
    findMiss,
    using: (parts) =>
      withKey(({ length }, ciphertext) =>
        Uint8Array.from(solution.transpose(ciphertext, length), (c) => searchWith(parts)(c).key),
      ),
    weakScore: { id: "nearly-right-key", counts: " " },
    shownBy: { "key-range-too-small": "a key with bytes from all parts of the range 0 to 255" },
  }),
];

import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { type FailingCall, type Mistake, sameBytes } from "../../coaching/coach.ts";
import { MUTATES_INPUT, throughUtf8 } from "../../coaching/common-mistakes.ts";
import { type Candidate, searchWith } from "../../coaching/key-search.ts";
import {
  CIPHERTEXT_READ_AS_UTF8,
  keySearchMistakes,
  type Miss,
  wasReadAsUtf8,
} from "../../coaching/key-search-mistakes.ts";
import * as solution from "../solution.ts";

type Kata = typeof solution;

/** The reference scores prose at about -4.5, and the best decryption of noise far lower. */
const LOWEST_ENGLISH_SCORE = -7;

function findMiss({ name, args, outcome }: FailingCall, kata: Kata): Miss | undefined {
  const [bytes] = args as [Uint8Array];
  const { key, plaintext, score } = solution.breakSingleByteXor(bytes);
  if (name === "singleByteXor" || score < LOWEST_ENGLISH_SCORE) return undefined;
  if (name === "scoreEnglish") {
    // Scoring encrypted bytes as high as their plaintext is like choosing the key 0 for them.
    const isFooled =
      key !== 0 && (outcome.returned as number) >= kata.scoreEnglish(plaintext.slice());
    const search = searchWith({ score: kata.scoreEnglish });
    return isFooled
      ? { plaintext, key, chosen: 0, retry: (other) => search(other).key }
      : undefined;
  }
  const found = outcome.returned as Candidate | undefined;
  if (found?.key === key || sameBytes(found?.plaintext, plaintext)) return undefined;
  const isDecryption =
    found && sameBytes(found.plaintext, solution.singleByteXor(bytes, found.key));
  const chosen = isDecryption ? found.key : undefined;
  return { plaintext, key, chosen, retry: (other) => kata.breakSingleByteXor(other).key };
}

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
    id: "best-never-replaced",
    message:
      "The score that you returned is higher than what your scoreEnglish gives for any of the 256 keys, so no key ever replaced it. Look at the starting value of your best score.",
    example: { breakSingleByteXor: () => ({ key: 0, plaintext: new Uint8Array(), score: 0 }) },
    matches({ args, outcome }, kata) {
      const { key, score } = outcome.returned as Candidate;
      return (
        key <= 0 && score > searchWith({ score: kata.scoreEnglish })(args[0] as Uint8Array).score
      );
    },
  },
  // keySearchMistakes, below, uses this id too, for a search that does not call singleByteXor.
  {
    id: "key-spelt-as-utf8",
    message:
      "Your code XORs with two alternating bytes instead of one. They are what you get if you treat the key as a character and encode it as UTF-8. Look for a step that turns the key into a string.",
    example: { singleByteXor: (bytes, key) => repeatingKeyXor(bytes, String.fromCharCode(key)) },
  },
  ...keySearchMistakes<Kata>({
    findMiss,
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

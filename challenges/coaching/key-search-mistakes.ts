// Mistakes in the search for a one-byte key. A wrong result depends on the learner's own score, so
// it cannot be predicted. Instead, the text from the failing call is tried again under other keys:
// a bad score loses the text under any key, but a bad search loses it only under some keys.
import { scoreEnglish } from "../../lib/crack/english.ts";
import { repeatingKeyXor as xor } from "../../lib/xor/repeating.ts";
import { type FailingCall, type Mistake, sameBytes, tryCall } from "./coach.ts";
import { asText } from "./common-mistakes.ts";
import { type Candidate, counting, type SearchParts } from "./key-search.ts";
import { showByte, showText } from "./show.ts";

/** A text in the failing call whose key the learner's code did not find. */
export interface Miss {
  plaintext: Uint8Array;
  key: number;
  /** The key that the code chose for this text, if it chose one. */
  chosen?: number;
  /** A sentence that says which text this is, if the call has several. */
  place?: string;
  /** Repeats the call with `ciphertext` in place of this text, and returns the chosen key. */
  retry(ciphertext: Uint8Array): number | undefined;
}

interface Challenge<Kata> {
  findMiss(call: FailingCall, kata: Kata): Miss | undefined;
  /** The challenge's functions, built around a search with these parts. */
  using(parts: SearchParts): Partial<Kata>;
  /** The `shownBy` text, by id, of each mistake that is used to grade a learner's tests. */
  shownBy: Record<string, string>;
  /** The id of the weak-score mistake, and the characters that its example score counts. */
  weakScore: { id: string; counts: string };
}

const CASE_BIT = 0x20;
const TOP_BIT = 0x80;
/** Two keys that almost any search tries. They differ in seven bits, so a tie gets one wrong. */
const PRINTABLE_KEYS = [0x58, 0x27];

const USUAL_FIRST_KEYS = [32, 33];
const USUAL_LAST_KEYS = [127, 126, 254, 128, 125, 122, 121, 99, 100, 199, 200];

const asUtf8 = (key: number): Uint8Array => Buffer.from(String.fromCharCode(key));
const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

const answerUnder = ({ plaintext, retry }: Miss, key: number | Uint8Array): number | undefined =>
  tryCall(() => retry(xor(plaintext, key)));
const findsUnder = (miss: Miss, keys: number[]): boolean =>
  keys.every((key) => answerUnder(miss, key) === key);

/** Whether the code cannot tell keys apart by `bit`. It then misses one key of any such pair. */
function isWrongBy(miss: Miss, bit: number): boolean {
  const isWrong = (key: number): boolean => answerUnder(miss, key) === (key ^ bit);
  return miss.chosen === (miss.key ^ bit) && [0x58, 0x58 ^ bit].some(isWrong);
}

/** Whether the code does try high keys but applies them wrongly, for example as UTF-8. */
function garblesHighKeys(miss: Miss): boolean {
  const answer = answerUnder(miss, 0xc2);
  return answer !== undefined && answer >= TOP_BIT && answer !== 0xc2;
}

/**
 * Describes the wrong choice, if the score caused it. With the two keys swapped, the wrong text then
 * wins again. If the texts tie, the right text wins under the first key or the last, but not both.
 */
function blameScore(miss: Miss): string | false {
  const { plaintext, key, chosen } = miss;
  const isPreferred = answerUnder(miss, chosen!) === key;
  if (!isPreferred && findsUnder(miss, [0x00]) === findsUnder(miss, [0xff])) return false;
  const wrong = xor(plaintext, key ^ chosen!);
  return `Your code rates a wrong text at least as highly as the right one. The right text is ${showText(plaintext)}, and the wrong one is ${showText(wrong)}.`;
}

/** The order matters: each check relies on the earlier checks to rule out similar mistakes. */
export function keySearchMistakes<Kata>(challenge: Challenge<Kata>): Mistake<Kata>[] {
  const mistakes: {
    id: string;
    message: string;
    parts: SearchParts;
    matches(miss: Miss): boolean | string;
  }[] = [
    {
      id: "case-flipped-key",
      message:
        "A key that differs from the right one only in the bit 0x20 swaps uppercase and lowercase letters, and turns each space into a zero byte. Look at what your score gives for spaces and for bytes that cannot be printed.",
      parts: {
        score: (bytes) => Math.max(scoreEnglish(bytes), scoreEnglish(xor(bytes, CASE_BIT))),
      },
      matches: (miss) => isWrongBy(miss, CASE_BIT) && blameScore(miss),
    },
    {
      id: "top-bit-cleared",
      message:
        "The two texts differ only in the highest bit of each byte, which is always 0 in English text. Look for a step that loses or ignores that bit.",
      parts: { score: (bytes) => scoreEnglish(bytes.map((byte) => byte & 0x7f)) },
      matches: (miss) => isWrongBy(miss, TOP_BIT) && blameScore(miss),
    },
    {
      id: "rejects-newline",
      message:
        "Your code finds the key when each newline in this text is replaced with a full stop. A newline is the byte 0x0a, which is below the printable range, but it is common in real text. Look at which bytes you reject or give a low score to.",
      parts: { score: (bytes) => (bytes.every(isPrintable) ? scoreEnglish(bytes) : -Infinity) },
      matches(miss) {
        function findsWith(replacement: number): boolean {
          const plaintext = miss.plaintext.map((byte) => (byte === 0x0a ? replacement : byte));
          return findsUnder({ ...miss, plaintext }, [miss.key]);
        }
        // If other control bytes work too, the score is just weak, and newlines are not the cause.
        return miss.plaintext.includes(0x0a) && findsWith(0x2e) && ![0x01, 0x1f].some(findsWith);
      },
    },
    {
      id: "key-spelt-as-utf8",
      message:
        'Your code returns the key 0xe9 when this text is XORed with the repeating bytes c3 a9. Those two bytes are the UTF-8 form of "é", which is character 0xe9. Look for a step that turns the key into a string.',
      parts: { xor: (bytes, key) => xor(bytes, asUtf8(key)) },
      matches: (miss) =>
        miss.key >= TOP_BIT && [0xe9, 0xa7].every((key) => answerUnder(miss, asUtf8(key)) === key),
    },
    {
      id: "skips-key-zero",
      message:
        'Your code finds this text when the key is 1, but not when the key is 0. Zero is a key too, although it changes nothing. Look at where your search starts, and at any check that treats 0 as "no key".',
      parts: { firstKey: 1 },
      matches: (miss) => miss.key === 0 && findsUnder(miss, [1, ...PRINTABLE_KEYS]),
    },
    {
      id: "key-range-too-small",
      message: "A key can be any byte. Look at the first and the last key that your search tries.",
      parts: { lastKey: 127 },
      matches(miss) {
        if (!findsUnder(miss, PRINTABLE_KEYS) || garblesHighKeys(miss)) return false;
        // Other bugs can lose a range of keys too, but only a loop's bound is a round number.
        const step = miss.key < 0x58 ? -1 : 1;
        const last = (step < 0 ? USUAL_FIRST_KEYS : USUAL_LAST_KEYS).find(
          (key) =>
            (miss.key - key) * step > 0 &&
            findsUnder(miss, [key]) &&
            !findsUnder(miss, [key + step]),
        );
        return (
          last !== undefined &&
          `Your code finds this text when the key is ${showByte(last)}, but not when it is ${showByte(last + step)}.`
        );
      },
    },
    {
      id: "picks-worst-score",
      message:
        "Your code chooses a text that has no letters at all, and it does the same when the text is encrypted with other keys. Look at the sign of your score, and at the comparison or the sort order that picks the best key.",
      parts: { isBetter: (score, bestScore) => score < bestScore },
      matches(miss) {
        const keys = [miss.key, 0x58, 0xa7];
        const answers = keys.map((key) => answerUnder(miss, key));
        const hasLetter = (key: number, i: number): boolean =>
          /[a-z]/i.test(asText(xor(miss.plaintext, key ^ answers[i]!)));
        // An answer that never changes was not chosen by any score.
        return !answers.includes(undefined) && new Set(answers).size > 1 && !keys.some(hasLetter);
      },
    },
    {
      id: challenge.weakScore.id,
      message:
        "Compare the two texts, and look at what your score gives for spaces, for uppercase letters, for punctuation and for bytes that cannot be printed.",
      parts: { score: counting(challenge.weakScore.counts) },
      matches(miss) {
        if (miss.chosen === undefined) return false;
        const [first, second] = PRINTABLE_KEYS.map((key) => answerUnder(miss, key));
        const isRight = first === PRINTABLE_KEYS[0] && second === PRINTABLE_KEYS[1];
        return first !== second && !isRight && blameScore(miss);
      },
    },
  ];
  return mistakes.map(({ parts, matches, ...mistake }) => ({
    ...mistake,
    shownBy: challenge.shownBy[mistake.id],
    example: challenge.using(parts),
    matches(call, kata) {
      const miss = challenge.findMiss(call, kata);
      const match = miss && matches(miss);
      if (!match || !miss.place) return match;
      return match === true ? miss.place : `${miss.place} ${match}`;
    },
  }));
}

export const CIPHERTEXT_READ_AS_UTF8 = {
  id: "utf8-round-trip",
  message:
    "Your plaintext is what you get when the ciphertext is first read as UTF-8, which replaces most bytes above 0x7f. Look for a step that turns the ciphertext into a string.",
};

export function wasReadAsUtf8(ciphertext: Uint8Array, found: Omit<Candidate, "score">): boolean {
  const text = asText(ciphertext);
  const codes = Array.from(text, (character) => character.charCodeAt(0) ^ found.key);
  const forms = [
    xor(Buffer.from(text), found.key),
    Uint8Array.from(codes),
    Buffer.from(String.fromCharCode(...codes)),
  ];
  return text.includes("\ufffd") && forms.some((form) => sameBytes(found.plaintext, form));
}

// Mistakes in the search for a one-byte key, which challenges 3, 4 and 6 share.
import { scoreEnglish } from "../../lib/crack/english.ts";
import { repeatingKeyXor as xor } from "../../lib/xor/repeating.ts";
import type { FailingCall, Lab, Mistake } from "./coach.ts";
import { asText } from "./common-mistakes.ts";
import { countSpaces, type SearchParts } from "./key-search.ts";
import { ALL_KEYS, type Probe } from "./key-search-probe.ts";
import { isPrintable } from "./show.ts";

interface Challenge<Kata> {
  /** Without a probe, a mistake is named only if the code gives exactly its example's results. */
  probeOf?(call: FailingCall, lab: Lab<Kata>): Probe<Kata> | undefined;
  /** The challenge's functions, built around a search with these parts. */
  using(parts: SearchParts): Partial<Kata>;
  /** The `shownBy` text, by id, of each mistake that is used to grade a learner's tests. */
  shownBy: Record<string, string>;
}

const CASE_BIT = 0x20;
const TOP_BIT = 0x80;
/** Keys that almost any search tries. Only one is a letter, whose case some code changes. */
const PRINTABLE_KEYS = [0x58, 0x27, 0x3d];
const EASY_TEXT = "the rain in the east is not as hot as the sea";

const asUtf8 = (key: number): Uint8Array => Buffer.from(String.fromCharCode(key));

/** The learner's own score of the text that each key gives, if the score can be called. */
function scoresOf({ miss: { plaintext, key, score } }: Probe<unknown>): number[] {
  return score ? ALL_KEYS.map((each) => score(xor(plaintext, key ^ each))) : [];
}

/**
 * Whether the score cannot put the right text above the chosen one. The search then finds both
 * texts under other keys too, but it never tells them apart.
 */
function isScoreFooled(probe: Probe<unknown>): boolean {
  const { key, chosen } = probe.miss;
  if (chosen === undefined) return false;
  const scores = scoresOf(probe);
  if (scores.length > 0 && scores[chosen] === Math.max(...scores)) return true;
  return PRINTABLE_KEYS.every((each) => {
    const pair = [each, each ^ key ^ chosen];
    return pair.every((one) => pair.includes(probe.answerUnder(one)!)) && !pair.every(probe.finds);
  });
}

const isWrongBy = (probe: Probe<unknown>, bit: number): boolean =>
  probe.miss.chosen === (probe.miss.key ^ bit) &&
  // A score that never changes confuses all keys, and not just these two.
  new Set(scoresOf(probe)).size !== 1 &&
  isScoreFooled(probe);

/** Code that tries every key but damages some has the same results, so count its iterations too. */
function describeShortLoop(probe: Probe<unknown>): string | false {
  const tried = probe.sweep();
  const found = tried.filter(probe.finds).length;
  if (tried.length < 256 || found < 2 || probe.finds(probe.miss.key)) return false;
  const { counts } = probe.lab.observe((kata) =>
    probe.miss.search(kata, probe.miss.plaintext.slice()),
  );
  // A loop's condition runs once more than its body.
  const hasFullLoop = counts.includes(found === 255 ? 257 : 256);
  return counts.includes(found) && !hasFullLoop && `Your search tries only ${found} keys.`;
}

/** The order matters: each check relies on the earlier checks to rule out similar mistakes. */
const MISTAKES: {
  id: string;
  message: string;
  parts: SearchParts;
  matches(probe: Probe<unknown>): boolean | string;
}[] = [
  {
    id: "picks-worst-score",
    message:
      "Your code would find the key if it chose from the other end of its scores. Look at the sign of your score, and at the comparison or the sort order that picks the best key.",
    parts: { isBetter: (score, bestScore) => score < bestScore },
    matches(probe) {
      const scores = scoresOf(probe);
      const { key } = probe.miss;
      const isOnly = (extreme: number): boolean =>
        scores.indexOf(extreme) === key && scores.lastIndexOf(extreme) === key;
      const lowest = Math.min(...scores);
      // A fixed answer gives garbage under all the low keys or all the high ones, so try both.
      const choosesLowest = PRINTABLE_KEYS.flatMap((each) => [each, each ^ TOP_BIT]).every(
        (each) => scores[probe.answerUnder(each)! ^ each ^ key] === lowest,
      );
      return isOnly(lowest) || (isOnly(Math.max(...scores)) && choosesLowest);
    },
  },
  {
    id: "case-flipped-key",
    message:
      "Your code confuses keys that differ in the bit 0x20. That bit swaps the case of each letter, and turns each space into a zero byte. Look at what your score gives for a space and for a zero byte.",
    parts: { score: (bytes) => Math.max(scoreEnglish(bytes), scoreEnglish(xor(bytes, CASE_BIT))) },
    matches: (probe) => isWrongBy(probe, CASE_BIT),
  },
  {
    id: "top-bit-cleared",
    message:
      "Your code confuses keys that differ in the highest bit, which is always 0 in English text. Look for a step that loses or ignores that bit.",
    parts: { score: (bytes) => scoreEnglish(bytes.map((byte) => byte & 0x7f)) },
    matches: (probe) => isWrongBy(probe, TOP_BIT),
  },
  {
    id: "rejects-newline",
    message:
      "Your code loses a text when it has a newline. That is the byte 0x0a, which is not printable but is common in real text. Look at which bytes you reject or give a low score to.",
    parts: { score: (bytes) => (bytes.every(isPrintable) ? scoreEnglish(bytes) : -Infinity) },
    matches(probe) {
      const { plaintext, key } = probe.miss;
      const finds = (text: string): boolean => probe.answerFor(Buffer.from(text), key) === key;
      // A score that is merely weak still finds an easy text, with or without a newline.
      const isCause = finds(asText(plaintext).replaceAll("\n", ".")) && plaintext.includes(0x0a);
      return isCause && finds(`${EASY_TEXT}.`) && !finds(`${EASY_TEXT}\n`);
    },
  },
  {
    id: "key-spelt-as-utf8",
    message:
      "Your code XORs with the two UTF-8 bytes of a character when the key is above 0x7f. Look for a step that turns the key into a string.",
    parts: { xor: (bytes, key) => xor(bytes, asUtf8(key)) },
    matches: (probe) =>
      probe.miss.key >= TOP_BIT &&
      [0xe9, 0xa7].every((key) => probe.answerFor(probe.miss.plaintext, asUtf8(key)) === key),
  },
  {
    id: "skips-key-zero",
    message:
      'Your code misses the key 0. It is a key too, although it changes nothing. Look at where your search starts, and at any check that treats 0 as "no key".',
    parts: { firstKey: 1 },
    matches: (probe) =>
      probe.miss.key === 0 && probe.sweep().every((key) => probe.finds(key) === key > 0),
  },
  {
    id: "key-range-too-small",
    message: "A key can be any of the 256 bytes. Look at which keys your search tries.",
    parts: { lastKey: 127 },
    matches: describeShortLoop,
  },
  {
    id: "wrong-text-wins",
    message:
      "Your score rates a wrong text at least as highly as the right one. Look at what it gives for spaces, uppercase letters, punctuation and bytes that cannot be printed.",
    parts: { score: countSpaces },
    matches: isScoreFooled,
  },
];

export function keySearchMistakes<Kata>({
  probeOf,
  using,
  shownBy,
}: Challenge<Kata>): Mistake<Kata>[] {
  const probed = MISTAKES.map(
    ({ parts, matches, ...mistake }): Mistake<Kata> => ({
      ...mistake,
      shownBy: shownBy[mistake.id],
      example: using(parts),
      matches(call, lab) {
        const probe = probeOf?.(call, lab);
        return probe && matches(probe as Probe<unknown>);
      },
    }),
  );
  const neverReplaced: Mistake<Kata> = {
    id: "best-never-replaced",
    message:
      "Every score was compared with the same number, and none was higher, so your best result was never replaced. Look at the starting value of your best score. Scores can be below zero.",
    example: using({ isBetter: (score, bestScore) => score > Math.max(bestScore, 0) }),
    matches({ outcome, expected }) {
      // A result that was never replaced has no key yet. This saves tracing the call.
      if (Object(outcome.returned).key > 0) return false;
      // With a wrong key length, no column is English, and a low score is only a symptom.
      const [found, right] = [outcome, expected].map((each) => Object(each.returned).key?.length);
      return !(found > 1 && found % right > 0);
    },
    // The same result also comes from a filter that rejects everything, so look at the comparison.
    confirm(_call, lab) {
      const pairs = lab.observe().comparisons.at(-1) ?? [];
      const start = Math.max(...pairs.flat());
      const isNeverReached = pairs.every(([a, b]) => a !== b && (a === start || b === start));
      return [0, -1].includes(start) && isNeverReached;
    },
  };
  return [neverReplaced, ...probed];
}

export const CIPHERTEXT_READ_AS_UTF8 = {
  id: "utf8-round-trip",
  message:
    "Your plaintext is what you get when the ciphertext is first read as UTF-8, which replaces most bytes above 0x7f. Look for a step that turns the ciphertext into a string.",
};

import { breakSingleByteXor } from "../../../lib/crack/english.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { type Mistake, sameBytes } from "../../coaching/coach.ts";
import {
  crashingOnEmpty,
  EMPTY_INPUT_CRASHES,
  INDEX_OFF_BY_ONE,
  MUTATES_INPUT,
  throughUtf8,
} from "../../coaching/common-mistakes.ts";
import { type Candidate, searchWith } from "../../coaching/key-search.ts";
import { CIPHERTEXT_READ_AS_UTF8, keySearchMistakes } from "../../coaching/key-search-mistakes.ts";
import * as solution from "../solution.ts";
import { probeOf } from "./measurements.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["detectSingleByteXor"]>;

const SHORTEST_MESSAGE = 30;
const isLongEnough = (line: Uint8Array): boolean => line.length >= SHORTEST_MESSAGE;
const isNotEmpty = (line: Uint8Array): boolean => line.length > 0;

/** Whether the code finds the message in these lines, which stand in for the failing call's. */
type Finds = (lines: Uint8Array[]) => boolean;

/** An experiment for a call that returned the text `chosen`, when the message has `length` bytes. */
function whenChosen(
  check: (chosen: Uint8Array, lines: Uint8Array[], finds: Finds, length: number) => boolean,
): Mistake<Kata>["matches"] {
  return ({ args, outcome, expected }, { kata }) => {
    const [lines] = args as [Uint8Array[]];
    const { plaintext } = expected.returned as Result;
    const finds: Finds = (changed) =>
      sameBytes(kata.detectSingleByteXor(changed).plaintext, plaintext);
    return check((outcome.returned as Result).plaintext, lines, finds, plaintext.length);
  };
}

/** A solution that breaks every line, and picks the result that `rate` scores highest. */
const ratingBy = (rate: (candidate: Candidate, length: number) => number): Kata => ({
  detectSingleByteXor: (lines) =>
    lines
      .map((line, index) => ({ index, ...breakSingleByteXor(line) }))
      .reduce((a, b) => (rate(b, b.plaintext.length) > rate(a, a.plaintext.length) ? b : a)),
});

/** A solution that finds the right line, and then makes a mistake with it. */
const changing = (change: (found: Result, line: Uint8Array) => Partial<Result>): Kata => ({
  detectSingleByteXor(lines) {
    const found = solution.detectSingleByteXor(lines);
    const { index, key, plaintext } = { ...found, ...change(found, lines[found.index]!) };
    return { index, key, plaintext };
  },
});

export const mistakes: Mistake<Kata>[] = [
  {
    ...MUTATES_INPUT,
    shownBy: "lines that you check again after the call",
    example: changing((found, line) => {
      line.set(found.plaintext);
      return found;
    }),
  },
  {
    ...CIPHERTEXT_READ_AS_UTF8,
    example: {
      detectSingleByteXor: (lines) => solution.detectSingleByteXor(lines.map(throughUtf8)),
    },
  },
  {
    id: "lines-renumbered",
    message:
      "You found the right text, but your index is too small. It would be right if the empty and short lines were left out, but those lines count too. Look at whether you number the lines before or after you skip some of them.",
    shownBy: "empty lines before the message",
    example: {
      detectSingleByteXor: (lines) => solution.detectSingleByteXor(lines.filter(isNotEmpty)),
    },
    variants: [
      { detectSingleByteXor: (lines) => solution.detectSingleByteXor(lines.filter(isLongEnough)) },
    ],
  },
  {
    ...INDEX_OFF_BY_ONE,
    shownBy: "a line whose index you know",
    example: changing(({ index }) => ({ index: index + 1 })),
  },
  {
    ...EMPTY_INPUT_CRASHES,
    isMissingStep: true,
    message:
      "Your code crashes when there is an empty line among the others. Look at what happens to a line with no bytes.",
    example: {
      detectSingleByteXor: (lines) =>
        solution.detectSingleByteXor(lines.map(crashingOnEmpty((line) => line))),
    },
  },
  {
    id: "other-lengths-skipped",
    message:
      "Your code finds a message of 30 bytes, but not a longer one. Cryptopals mentions lines of 60 hex digits, but these lines have different lengths. Look for code that depends on the length of a line.",
    shownBy: "messages of different lengths",
    example: ratingBy(({ score }, length) => (length === SHORTEST_MESSAGE ? score : -Infinity)),
    matches({ args, expected }, { kata }) {
      const { index, plaintext } = expected.returned as Result;
      const line = (args[0] as Uint8Array[])[index]!;
      const findsStart = (length: number): boolean =>
        sameBytes(
          tryCall(() => kata.detectSingleByteXor([line.slice(0, length)]).plaintext),
          plaintext.slice(0, length),
        );
      // Also try 31 bytes, in case the cut helped only by removing a byte that is hard to score.
      return (
        line.length > SHORTEST_MESSAGE &&
        findsStart(SHORTEST_MESSAGE) &&
        !findsStart(SHORTEST_MESSAGE + 1)
      );
    },
  },
  {
    id: "empty-line-wins",
    isMissingStep: true,
    message:
      "Your code finds the message when the empty lines are left out. Look at the score of an empty line. It is often 0, which may beat every other score, or NaN, which makes every comparison false.",
    shownBy: "an empty line",
    example: ratingBy(
      ({ score }, length) => length && (length < SHORTEST_MESSAGE ? -Infinity : score),
    ),
    matches: whenChosen(
      (chosen, lines, finds) => chosen.length === 0 && finds(lines.filter(isNotEmpty)),
    ),
  },
  {
    id: "short-line-wins",
    isMissingStep: true,
    message:
      "Your code finds the message when the short lines are left out. Some key makes any few bytes look perfect. Look at what the stub says about the length of the message.",
    shownBy: "a very short line of random bytes",
    example: ratingBy(({ score }) => score),
    matches: whenChosen(
      (chosen, lines, finds) => !isLongEnough(chosen) && finds(lines.filter(isLongEnough)),
    ),
  },
  {
    id: "long-line-wins",
    message:
      "You chose a long line of random bytes, but your code finds the message when all the lines are cut to the length of the message. Look at how the length of a line affects your choice: a total can grow with the length, even for random bytes.",
    example: ratingBy(({ score }, length) => length && length * (score + 30)),
    matches: whenChosen(
      (chosen, lines, finds, length) =>
        chosen.length > length && finds(lines.map((line) => line.slice(0, length))),
    ),
  },
  {
    id: "picks-worst-line",
    message:
      "You chose the line that is least like English. Look at the comparison or the sort order that picks the best line.",
    example: ratingBy(({ score }) => -score),
  },
  ...keySearchMistakes<Kata>({
    probeOf,
    using: (parts) => changing((_, line) => searchWith(parts)(line)),
    shownBy: {
      "rejects-newline": "a message that contains a newline",
      "key-range-too-small": "keys from all parts of the range 0 to 255",
      "skips-key-zero": "the smallest key",
    },
  }),
];

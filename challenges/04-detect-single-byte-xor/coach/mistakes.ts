import { breakSingleByteXor } from "../../../lib/crack/english.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { type FailingCall, type Mistake, sameBytes } from "../../coaching/coach.ts";
import {
  BEST_NEVER_REPLACED,
  crashingOnEmpty,
  EMPTY_INPUT_CRASHES,
  INDEX_OFF_BY_ONE,
  MUTATES_INPUT,
  throughUtf8,
} from "../../coaching/common-mistakes.ts";
import { isCrash } from "../../coaching/crashes.ts";
import { type Candidate, searchWith } from "../../coaching/key-search.ts";
import {
  CIPHERTEXT_READ_AS_UTF8,
  keySearchMistakes,
  wasReadAsUtf8,
} from "../../coaching/key-search-mistakes.ts";
import * as solution from "../solution.ts";
import { probeOf } from "./measurements.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["detectSingleByteXor"]>;

const SHORTEST_MESSAGE = 30;
const isLongEnough = (line: Uint8Array): boolean => line.length >= SHORTEST_MESSAGE;
const isNotEmpty = (line: Uint8Array): boolean => line.length > 0;

/** The failing call, with a way to repeat it on changed lines. */
function examine({ args, outcome, expected }: FailingCall, kata: Kata) {
  const [lines] = args as [Uint8Array[]];
  const [found, right] = [outcome.returned as Result | undefined, expected.returned as Result];
  const finds = (changed: Uint8Array[], plaintext = right.plaintext): boolean =>
    sameBytes(
      tryCall(() => kata.detectSingleByteXor(changed).plaintext),
      plaintext,
    );
  const hasRightText = sameBytes(found?.plaintext, right.plaintext);
  return { lines, line: lines[right.index]!, found, right, finds, hasRightText, kata, outcome };
}

const when =
  (check: (call: ReturnType<typeof examine>) => boolean): Mistake<Kata>["matches"] =>
  (call, { kata }) =>
    check(examine(call, kata));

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
    matches: when(({ lines, found }) => wasReadAsUtf8(lines[found!.index]!, found!)),
  },
  {
    id: "lines-renumbered",
    message:
      "You found the right text, but your index is too small. It would be right if the empty and short lines were left out, but those lines count too. Look at whether you number the lines before or after you skip some of them.",
    shownBy: "empty lines before the message",
    example: {
      detectSingleByteXor: (lines) => solution.detectSingleByteXor(lines.filter(isNotEmpty)),
    },
    matches: when(({ lines, line, found, right, hasRightText, kata }) => {
      const kept = lines.filter(isLongEnough);
      const isTooSmall = hasRightText && found!.index < right.index;
      return isTooSmall && kata.detectSingleByteXor(kept).index === kept.indexOf(line);
    }),
  },
  {
    ...INDEX_OFF_BY_ONE,
    shownBy: "a line whose index you know",
    example: changing(({ index }) => ({ index: index + 1 })),
    matches: when(({ lines, found, right, hasRightText, kata }) => {
      const error = found!.index - right.index;
      const isSameErrorAt = (index: number): boolean => {
        const moved = lines.with(index, lines[right.index]!).with(right.index, lines[index]!);
        return kata.detectSingleByteXor(moved).index === index + error;
      };
      return hasRightText && Math.abs(error) === 1 && [0, lines.length - 1].every(isSameErrorAt);
    }),
  },
  {
    ...EMPTY_INPUT_CRASHES,
    message:
      "Your code crashes on these lines, but it finds the message when the empty lines are left out. Look at what happens to a line with no bytes.",
    example: {
      detectSingleByteXor: (lines) =>
        solution.detectSingleByteXor(lines.map(crashingOnEmpty((line) => line))),
    },
    matches: when(
      ({ outcome, lines, finds }) =>
        isCrash(outcome.threw?.error) && finds(lines.filter(isNotEmpty)),
    ),
  },
  {
    id: "other-lengths-skipped",
    message:
      "Your code finds this message when it is cut to 30 bytes, but not when it is cut to 31. Cryptopals mentions lines of 60 hex digits, but these lines have different lengths. Look for code that depends on the length of a line.",
    shownBy: "messages of different lengths",
    example: ratingBy(({ score }, length) => (length === SHORTEST_MESSAGE ? score : -Infinity)),
    matches: when(({ lines, line, right, finds }) => {
      // Also try 31 bytes, in case the cut helped only by removing a byte that is hard to score.
      const findsStart = (length: number): boolean =>
        finds(lines.with(right.index, line.slice(0, length)), right.plaintext.slice(0, length));
      return findsStart(SHORTEST_MESSAGE) && !findsStart(SHORTEST_MESSAGE + 1);
    }),
  },
  {
    id: "empty-line-wins",
    message:
      "Your code finds the message when the empty lines are left out. Look at the score of an empty line. It is often 0, which may beat every other score, or NaN, which makes every comparison false.",
    shownBy: "an empty line",
    example: ratingBy(
      ({ score }, length) => length && (length < SHORTEST_MESSAGE ? -Infinity : score),
    ),
    matches: when(
      ({ found, lines, finds }) => found!.plaintext.length === 0 && finds(lines.filter(isNotEmpty)),
    ),
  },
  {
    id: "short-line-wins",
    message:
      "Your code finds the message when the short lines are left out. Some key makes any few bytes look perfect. Look at what the stub says about the length of the message.",
    shownBy: "a very short line of random bytes",
    example: ratingBy(({ score }) => score),
    matches: when(
      ({ found, lines, finds }) =>
        !isLongEnough(lines[found!.index]!) && finds(lines.filter(isLongEnough)),
    ),
  },
  {
    id: "long-line-wins",
    message:
      "You chose a long line of random bytes, but your code finds the message when all the lines are cut to the length of the message. Look at how the length of a line affects your choice: a total can grow with the length, even for random bytes.",
    example: ratingBy(({ score }, length) => length && length * (score + 30)),
    matches: when(
      ({ found, lines, line, finds }) =>
        found!.plaintext.length > line.length &&
        finds(lines.map((each) => each.slice(0, line.length))),
    ),
  },
  {
    id: "picks-worst-line",
    message:
      "Your code finds the message when it is the only line, but when there are two lines, it chooses the wrong one in either order. Look at the comparison or the sort order that picks the best line.",
    example: ratingBy(({ score }) => -score),
    matches: when(({ lines, line, found, finds }) => {
      // A weak score may prefer noise too, but it does not pick the line that is least like English.
      const scores = lines.map((each) => breakSingleByteXor(each).score);
      const others = lines.filter((other) => other !== line && other.length === line.length);
      const wins = (other: Uint8Array): boolean => finds([line, other]) || finds([other, line]);
      const isWorst = others.length > 2 && scores[found!.index] === Math.min(...scores);
      return isWorst && finds([line]) && !others.some(wins);
    }),
  },
  ...keySearchMistakes<Kata>({
    probeOf,
    using: (parts) => changing((_, line) => searchWith(parts)(line)),
    weakScore: { id: "wrong-text-wins", counts: " " },
    shownBy: {
      "rejects-newline": "a message that contains a newline",
      "key-range-too-small": "keys from all parts of the range 0 to 255",
      "skips-key-zero": "the smallest key",
    },
  }),
  {
    ...BEST_NEVER_REPLACED,
    example: {
      detectSingleByteXor(lines) {
        let best = { index: -1, key: 0, plaintext: new Uint8Array() as Uint8Array, score: 0 };
        for (const [index, line] of lines.entries()) {
          const guess = breakSingleByteXor(line);
          if (guess.score > best.score) best = { index, ...guess };
        }
        return best;
      },
    },
    matches: when(({ found }) => !found?.plaintext?.length),
  },
];

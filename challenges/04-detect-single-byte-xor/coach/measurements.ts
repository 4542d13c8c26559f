// How the coach judges and measures the search among lines.

import { tryCall } from "../../../lib/outcome.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import {
  type Comparison,
  type FailingCall,
  type Lab,
  type OpenEnded,
  sameFields,
} from "../../coaching/coach.ts";
import { type Miss, probing } from "../../coaching/key-search-probe.ts";
import { showNumber, showTable, showText } from "../../coaching/show.ts";
import { xorHaystackPuzzle } from "../../puzzles/puzzles.ts";
import type * as solution from "../solution.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["detectSingleByteXor"]>;

function partsOf({ args, outcome, expected }: Comparison) {
  const [lines] = args as [Uint8Array[]];
  const found: Partial<Result> = Object(outcome.returned);
  const right = expected.returned as Result;
  const chosenLine = found.index === right.index ? undefined : lines[found.index!];
  return { lines, found, right, englishLine: lines[right.index]!, chosenLine };
}

/** There is a miss if the code cannot find the key even when the English line is the only one. */
function findMiss(call: FailingCall, kata: Kata): Miss<Kata> | undefined {
  const { right, englishLine } = partsOf(call);
  const search = (copy: Kata, line: Uint8Array): Result => copy.detectSingleByteXor([line]);
  const answer = tryCall(() => search(kata, englishLine.slice()).key);
  if (answer === right.key) return undefined;
  return { ...right, chosen: answer === (answer! & 0xff) ? answer : undefined, search };
}

export const probeOf = probing(findMiss);

/**
 * The learner's scores of two lines. When a line is given twice, its score is compared with itself.
 * Among such ties, the scores are the two that are also compared when both lines are given.
 */
function scoresOf(lab: Lab<Kata>, winner: Uint8Array, loser: Uint8Array): number[] | undefined {
  const compare = (...lines: Uint8Array[]): [number, number][][] =>
    lab.observe((kata) => kata.detectSingleByteXor(lines.map((line) => line.slice()))).comparisons;
  const tiesOf = (line: Uint8Array): number[] =>
    (compare(line, line).at(-1) ?? []).flatMap(([a, b]) => (a === b ? a : []));
  const [winners, losers] = [tiesOf(winner), tiesOf(loser)];
  const pairs = (compare(loser, winner).at(-1) ?? [])
    .flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])
    .filter(([a, b]) => winners.includes(a!) && losers.includes(b!));
  return new Set(pairs.map(String)).size === 1 ? pairs[0] : undefined;
}

function measure(call: FailingCall, lab: Lab<Kata>): string | undefined {
  const { found, right, englishLine, chosenLine } = partsOf(call);
  const probe = probeOf(call, lab);
  if (probe) return probe.describe();
  const chosenText = chosenLine && repeatingKeyXor(chosenLine, found.key!);
  if (!chosenText || String(found.plaintext) === String(right.plaintext)) return undefined;
  const scores = scoresOf(lab, chosenLine, englishLine)?.map(showNumber);
  const rows = [
    ["", "bytes", scores ? "score" : "", "text"],
    ["chosen", `${chosenText.length}`, scores?.[0] ?? "", showText(chosenText)],
    [
      "English",
      `${englishLine.length}`,
      scores?.[1] ?? "",
      lab.isSecret ? "" : showText(right.plaintext),
    ],
  ];
  return `Your code decrypts the English line when it is alone, but here another line won:\n${showTable(rows)}`;
}

export const openEnded: Record<string, OpenEnded<Kata>> = {
  detectSingleByteXor: {
    isRight: sameFields("index", "key", "plaintext"),
    like: () =>
      [1, 2, 3]
        .map(xorHaystackPuzzle)
        .map(({ lines, index }) => [lines.slice(Math.max(0, index - 2), index + 2)]),
    smaller(call) {
      const { lines, englishLine, chosenLine } = partsOf(call);
      return [
        [[englishLine]],
        [lines.filter((line) => line === englishLine || line === chosenLine)],
      ];
    },
    measure,
  },
};

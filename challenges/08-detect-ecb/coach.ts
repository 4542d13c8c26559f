import { equalBytes, splitBlocks } from "../../lib/bytes/buffers.ts";
import { type Coach, errorFrom, recogniseOffByOne } from "../coaching/coaching.ts";
import { isCrash, recogniseEmptyCrash } from "../coaching/crashes.ts";
import { show } from "../coaching/show.ts";
import { SeededRandom } from "../puzzles/random.ts";
import { hints } from "./hints.ts";
import * as solution from "./solution.ts";

type Kata = typeof solution;

/** One piece of random bytes for each letter: equal letters give equal pieces. */
function pieces(letters: string, size = 16): Uint8Array {
  return Uint8Array.from(
    [...letters].flatMap((letter) => [...new SeededRandom(letter).bytes(size)]),
  );
}

const count = (kata: Kata, letters: string): number => kata.countRepeatedBlocks(pieces(letters));

const detect = (kata: Kata, ...lines: string[]): number =>
  kata.detectEcb(lines.map((letters) => pieces(letters)));

/** Tells a comparison that never matches from a placeholder that returns 0 without looking. */
function looksAtItsInput(kata: Kata): boolean {
  const bytes = pieces("AA");
  let looked = false;
  for (const property of ["length", "byteLength", "buffer", Symbol.iterator] as const) {
    const value = bytes[property];
    const get = (): unknown => {
      looked = true;
      return value;
    };
    Object.defineProperty(bytes, property, { get });
  }
  kata.countRepeatedBlocks(bytes);
  return looked;
}

function countIn(size: number, isRepeat: (blocks: Uint8Array[], i: number) => boolean) {
  return (bytes: Uint8Array): number =>
    splitBlocks(bytes, size)
      .filter((block) => block.length === size)
      .filter((_, i, blocks) => isRepeat(blocks, i)).length;
}

const asText = (block: Uint8Array): string => Buffer.from(block).toString();

/** What else one might count, by what it gives for blocks ABC, AA, AAAA and ABBA. */
const OTHER_COUNTS: Record<string, string> = {
  "0,1,1,2": "the kinds of block that repeat",
  "0,1,6,2": "the pairs of equal blocks",
  "0,2,12,4": "each pair of equal blocks twice",
  "0,2,4,4": "the first of each kind too",
};

export const coach: Coach<Kata> = {
  hints,
  mistakes: [
    {
      id: "half-blocks",
      explains: /^countRepeatedBlocks > .*(blocks A, A$|their first half)/,
      shownBy: "blocks that are alike in one half only",
      example: {
        countRepeatedBlocks: countIn(8, (blocks, i) =>
          blocks.slice(0, i).some((earlier) => equalBytes(earlier, blocks[i]!)),
        ),
      },
      recognise: (kata) =>
        count(kata, "ABC") === 0 &&
        count(kata, "AA") === 2 &&
        kata.countRepeatedBlocks(pieces("abac", 8)) === 1 &&
        "You counted 2 repeats in two equal blocks, and 1 in two blocks that share only their first half. You are comparing 8 bytes at a time, which is what 16 hex digits hold. Look at the unit of your block size.",
    },
    {
      id: "compares-by-identity",
      explains: /^countRepeatedBlocks > .*blocks A, (A|B, A)/,
      shownBy: "any repeated block",
      example: {
        countRepeatedBlocks: countIn(16, (blocks, i) => blocks.indexOf(blocks[i]!) < i),
      },
      recognise: (kata) =>
        ["AA", "ABAC", "AAAAAA"].every((letters) => count(kata, letters) === 0) &&
        kata.countRepeatedBlocks(new Uint8Array(100)) === 0 &&
        looksAtItsInput(kata) &&
        "You counted 0 repeats even in six identical blocks, so no two blocks ever match. Look at how you compare blocks: ===, includes and Set ask whether two arrays are the same object, not whether they hold the same bytes.",
    },
    {
      id: "neighbours-only",
      explains: /^countRepeatedBlocks > .*blocks A, B, (B, )?A/,
      shownBy: "equal blocks that stand apart",
      example: {
        countRepeatedBlocks: countIn(
          16,
          (blocks, i) => i > 0 && equalBytes(blocks[i - 1]!, blocks[i]!),
        ),
      },
      recognise: (kata) =>
        count(kata, "BAAC") === 1 &&
        count(kata, "AABB") === 2 &&
        count(kata, "ABAC") === 0 &&
        "You find the repeat in blocks B, A, A, C, but not in A, B, A, C. ECB encrypts a block the same way wherever it stands, so its twin may be far off. Look at which earlier blocks you compare each one with.",
    },
    {
      id: "index-off-by-one",
      explains: /^detectEcb > finds the (one|first) line/,
      shownBy: "a line whose index you know",
      example: {
        detectEcb(lines) {
          const index = solution.detectEcb(lines);
          return index === -1 ? -1 : index + 1;
        },
      },
      recognise: (kata) =>
        recogniseOffByOne((at) =>
          detect(kata, ...["ABC", "DEF", "GHI", "JKL"].toSpliced(at, 0, "MMM")),
        ),
    },
    {
      id: "first-not-most",
      explains: /^detectEcb > finds the (line with )?most repeats/,
      shownBy: "several lines that have repeats",
      example: {
        detectEcb: (lines) => lines.findIndex((line) => solution.countRepeatedBlocks(line) > 0),
      },
      recognise: (kata) =>
        count(kata, "DDDD") > count(kata, "CCEF") &&
        detect(kata, "ABGH", "CCEF", "DDDD", "IIJK") === 1 &&
        detect(kata, "ABGH", "IJKL", "DDDD", "CCEF") === 2 &&
        "Among lines with 0, 1, 3 and 1 repeats you chose index 1: the first line with any repeat, and not the one with most. Look at whether a later line can still win.",
    },
    {
      id: "no-repeat-mishandled",
      explains: /^detectEcb > finds -1 when/,
      shownBy: "lines of which none has a repeat",
      example: {
        detectEcb: (lines) => (lines.length > 0 ? Math.max(0, solution.detectEcb(lines)) : -1),
      },
      recognise(kata) {
        if (detect(kata, "ABC", "DED", "FGH") !== 1 || count(kata, "ABC") !== 0) return undefined;
        const run = (): number => detect(kata, "ABC", "DEF");
        const error = errorFrom(run);
        if (!error && run() === -1) return undefined;
        const seen = error
          ? `${isCrash(error) ? "crashed with" : "threw"} "${error.message}"`
          : `gave ${show(run())}`;
        return `On two lines with no repeat, your detectEcb ${seen}, where -1 belongs. It does find a line that has one. Look at what your answer is when nothing was found.`;
      },
    },
    {
      id: "empty-input-crashes",
      explains: /repeats in nothing|after an empty one|-1 for no lines/,
      shownBy: "an empty input",
      example: {
        countRepeatedBlocks: (bytes) =>
          solution.countRepeatedBlocks(
            Buffer.from(Buffer.from(bytes).toString("hex").match(/../g)!.join(""), "hex"),
          ),
      },
      recognise: (kata) =>
        recogniseEmptyCrash(
          "countRepeatedBlocks(<no bytes>)",
          () => count(kata, ""),
          () => count(kata, "AB"),
        ) ??
        recogniseEmptyCrash(
          "With an empty line, detectEcb",
          () => detect(kata, "", "AA"),
          () => detect(kata, "BC", "AA"),
        ) ??
        recogniseEmptyCrash(
          "detectEcb([])",
          () => detect(kata),
          () => detect(kata, "AB"),
        ),
    },
    {
      id: "utf8-round-trip",
      explains: /blocks that are not text/,
      shownBy: "different blocks of bytes from 0x80 up",
      example: {
        countRepeatedBlocks: countIn(16, (blocks, i) =>
          blocks.slice(0, i).some((earlier) => asText(earlier) === asText(blocks[i]!)),
        ),
      },
      recognise(kata) {
        const countFilled = (a: number, b: number): number =>
          kata.countRepeatedBlocks(new Uint8Array(32).fill(a).fill(b, 16));
        return (
          countFilled(0x40, 0x41) === 0 &&
          countFilled(0x80, 0x81) === 1 &&
          "You tell a block of 0x40s from one of 0x41s, but take a block of 0x80s and one of 0x81s for equal. Read as UTF-8, every such byte becomes the same character. Look at how you make a string of a block."
        );
      },
    },
    {
      id: "counts-other-than-repeats",
      explains: /^countRepeatedBlocks > .*blocks A, A(, A, A)?$/,
      shownBy: "a block that comes three times or more",
      example: {
        countRepeatedBlocks: countIn(
          16,
          (blocks, i) =>
            blocks.slice(0, i).filter((earlier) => equalBytes(earlier, blocks[i]!)).length === 1,
        ),
      },
      recognise(kata) {
        const counts = ["ABC", "AA", "AAAA", "ABBA"].map((letters) => count(kata, letters)).join();
        const counted = OTHER_COUNTS[counts];
        return (
          counted &&
          `For blocks A, A, A, A you gave ${count(kata, "AAAA")}, and for A, B, B, A you gave ${count(kata, "ABBA")}: you count ${counted}. Wanted are the blocks that equal an earlier one, here 3 and 2. Look at when your count goes up.`
        );
      },
    },
  ],
};

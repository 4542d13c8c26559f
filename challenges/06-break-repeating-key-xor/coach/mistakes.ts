// Mistakes in hammingDistance, rankKeyLengths and transpose, plus that of mutating the input.
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import type { Mistake } from "../../coaching/coach.ts";
import { failsToReject, MUTATES_INPUT, throughUtf8 } from "../../coaching/common-mistakes.ts";
import * as solution from "../solution.ts";
import { hammingDistance, rankKeyLengths, transpose } from "../solution.ts";

type Kata = typeof solution;

/** A hammingDistance that converts each input to strings, and counts the differing characters. */
const comparing = (toStrings: (bytes: Uint8Array) => string[]): Partial<Kata> => ({
  hammingDistance(a, b) {
    if (a.length !== b.length) throw new Error("lengths differ");
    const others = toStrings(b);
    const differences = (item: string, i: number): string[] =>
      [...item].filter((character, at) => character !== others[i]![at]);
    return toStrings(a).flatMap(differences).length;
  },
});

const bitStrings = (bytes: Uint8Array): string[] => Array.from(bytes, (byte) => byte.toString(2));

/** A rankKeyLengths that compares only the first few blocks, and weights each distance. */
const rankingBy = (blocks: number, weight: (length: number) => number): Partial<Kata> => ({
  rankKeyLengths: (ciphertext, maxLength) =>
    Array.from({ length: maxLength - 1 }, (_, i) => {
      const length = i + 2;
      const shifted = ciphertext.subarray(length, blocks * length);
      const bits = hammingDistance(ciphertext.subarray(0, shifted.length), shifted);
      return { length, cost: (weight(length) * bits) / shifted.length };
    })
      .sort((a, b) => a.cost - b.cost)
      .map(({ length }) => length),
});

/** The coach probes a ranking with bytes that repeat with this period, which should rank first. */
const PERIOD = 23;
/** Twenty blocks of the longest key are enough for every test. */
const ENOUGH_BYTES = 800;

interface WrongRanking {
  ciphertext: Uint8Array;
  ranking: number[];
  /** The first PERIOD bytes of the ciphertext, repeated to its full length. */
  periodic: Uint8Array;
  rank(bytes: Uint8Array): number[];
}

/** Matches a ranking whose first length does not fit the key, if it also passes `check`. */
function whenMisranked(check: (wrong: WrongRanking) => boolean): Mistake<Kata>["matches"] {
  return ({ name, args, outcome }, kata) => {
    if (name !== "rankKeyLengths") return false;
    const [ciphertext, maxLength] = args as [Uint8Array, number];
    const ranking = outcome.returned as number[];
    const { length } = solution.breakRepeatingKeyXor(ciphertext).key;
    const periodic = ciphertext.map((_, i) => ciphertext[i % PERIOD]!);
    const rank = (bytes: Uint8Array): number[] => kata.rankKeyLengths(bytes.slice(), maxLength);
    const isWrong = ranking.includes(length) && ranking[0]! % length !== 0;
    return isWrong && check({ ciphertext, ranking, periodic, rank });
  };
}

export const mistakes: Mistake<Kata>[] = [
  {
    ...MUTATES_INPUT,
    example: {
      breakRepeatingKeyXor(ciphertext) {
        const found = solution.breakRepeatingKeyXor(ciphertext);
        ciphertext.set(found.plaintext);
        return found;
      },
    },
  },
  {
    id: "counts-bytes-not-bits",
    message:
      "Your result is the number of bytes that differ. The Hamming distance counts bits, and two bytes can differ in up to eight. Look at how you compare one pair of bytes.",
    shownBy: "bytes that differ in several bits",
    example: comparing((bytes) => [String.fromCharCode(...bytes)]),
  },
  {
    id: "unpadded-bit-strings",
    message:
      "Your result is what you get when bytes are written in binary without their leading zeros. A small byte then has fewer digits than a large one. Look at how you line up the bits.",
    shownBy: "a small byte compared with a large one",
    example: comparing(bitStrings),
    variants: [comparing((bytes) => [bitStrings(bytes).join("")])],
  },
  {
    id: "no-length-check",
    message:
      "hammingDistance must throw an Error when the lengths differ, no matter which input is longer. Look at what it checks before it starts to count.",
    shownBy: "inputs of different lengths",
    example: {
      hammingDistance: (a, b) => hammingDistance(a.subarray(0, b.length), b.subarray(0, a.length)),
    },
    matches: (call) => call.name === "hammingDistance" && failsToReject(call),
  },
  {
    id: "longest-length-left-out",
    message: "Only maxLength is missing from your ranking. Look at the last length that you try.",
    shownBy: "a key of the longest length that is allowed",
    example: {
      rankKeyLengths: (ciphertext, maxLength) => rankKeyLengths(ciphertext, maxLength - 1),
    },
    matches({ name, args, outcome, expected }) {
      if (name !== "rankKeyLengths") return false;
      const missing = (expected.returned as number[]).filter(
        (length) => !(outcome.returned as number[]).includes(length),
      );
      return missing.length === 1 && missing[0] === args[1];
    },
  },
  {
    id: "ranking-upside-down",
    message:
      "The coach tried a ciphertext that repeats exactly every 23 bytes, and your code ranked the length 23 last. The most likely length is the one whose blocks differ least. Look at your sort order.",
    example: {
      rankKeyLengths: (ciphertext, maxLength) => rankKeyLengths(ciphertext, maxLength).reverse(),
    },
    matches: whenMisranked(({ periodic, rank }) => rank(periodic).at(-1) === PERIOD),
  },
  {
    id: "distance-not-normalised",
    message:
      "Your ranking has the shortest lengths at one end and the longest at the other, so it mostly measures the length itself. The length changes both the size and the number of the blocks. Look at what you divide the distance by.",
    shownBy: "a long key",
    example: rankingBy(Infinity, (length) => length),
    matches: whenMisranked(({ ranking, periodic, rank }) => {
      const ends = [ranking.slice(0, 3), ranking.slice(-3)];
      const hasShortEnd = ends.some((end) => end.every((length) => length <= 7));
      const hasLongEnd = ends.some((end) => end.every((length) => length >= ranking.length - 7));
      return hasShortEnd && hasLongEnd && rank(periodic)[0] === PERIOD;
    }),
  },
  {
    id: "utf8-round-trip",
    message:
      "Your ranking treats all the bytes from 0x80 to 0xbf as equal. When such bytes are read as UTF-8, they all become the same character. Look for a step that turns the ciphertext or its blocks into a string.",
    example: {
      rankKeyLengths: (bytes, maxLength) => rankKeyLengths(throughUtf8(bytes), maxLength),
    },
    matches: whenMisranked(({ ciphertext, periodic, rank }) => {
      const rankWith = (bytes: Uint8Array, topBits: number): string =>
        rank(bytes.map((byte) => (byte & 0x3f) | topBits)).join();
      const tellsApart = (topBits: number): boolean =>
        rankWith(ciphertext, topBits) !== rankWith(periodic, topBits);
      return tellsApart(0x40) && !tellsApart(0x80);
    }),
  },
  {
    id: "too-few-blocks",
    message: `Your ranking stays the same when everything after the first ${ENOUGH_BYTES} bytes is erased. With only a few blocks, a wrong length can get the lowest distance by chance, especially when the key is a phrase. Look at how much of the ciphertext you compare.`,
    shownBy: "several different keys that are phrases",
    example: rankingBy(4, () => 1),
    matches: whenMisranked(
      ({ ciphertext, ranking, periodic, rank }) =>
        ciphertext.length > 2 * ENOUGH_BYTES &&
        rank(periodic)[0] === PERIOD &&
        rank(Uint8Array.from(ciphertext).fill(0, ENOUGH_BYTES)).join() === ranking.join(),
    ),
  },
  {
    id: "shared-column-array",
    message:
      "Each of your columns contains all the bytes, as if they were all the same array. Look at how you create the columns.",
    example: { transpose: (bytes, columns) => new Array(columns).fill(bytes.slice()) },
  },
  {
    id: "short-row-mishandled",
    message:
      "Your columns are right except for the last row, which is not full. Its bytes belong to the first columns, and the other columns stay one byte shorter. Look at what you do with a short last row.",
    shownBy: "bytes that do not fill the last row",
    example: {
      transpose: (bytes, n) => transpose(bytes.subarray(0, bytes.length - (bytes.length % n)), n),
    },
    variants: [
      {
        transpose: (bytes, n) =>
          transpose(
            Uint8Array.from({ length: n * Math.ceil(bytes.length / n) }, (_, i) => bytes[i] ?? 0),
            n,
          ),
      },
    ],
  },
  {
    id: "cut-not-dealt",
    message:
      "Your code cuts the bytes into pieces, so neighbouring bytes stay together. In a transposition, neighbouring bytes go to different columns. Look at how you choose the column for a byte.",
    example: { transpose: splitBlocks },
    variants: [{ transpose: (bytes, n) => splitBlocks(bytes, Math.ceil(bytes.length / n)) }],
  },
];

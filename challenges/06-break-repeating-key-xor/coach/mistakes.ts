import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { type FailingCall, type Mistake, sameBytes } from "../../coaching/coach.ts";
import { failsToReject, MUTATES_INPUT, throughUtf8 } from "../../coaching/common-mistakes.ts";
import { searchWith } from "../../coaching/key-search.ts";
import { keySearchMistakes } from "../../coaching/key-search-mistakes.ts";
import { LONGEST_KEY } from "../../puzzles/fair-key.ts";
import * as solution from "../solution.ts";
import { hammingDistance, rankKeyLengths, transpose } from "../solution.ts";
import { keyLengthOf, sortedValues } from "./measurements.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["breakRepeatingKeyXor"]>;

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

/** A solution that finds the right key, and then replaces it. */
const withKey = (
  change: (key: Uint8Array, ciphertext: Uint8Array) => Uint8Array,
): Partial<Kata> => ({
  breakRepeatingKeyXor(ciphertext) {
    const key = change(solution.breakRepeatingKeyXor(ciphertext).key, ciphertext);
    return { key, plaintext: repeatingKeyXor(ciphertext, key) };
  },
});

/** The coach probes a ranking with bytes that repeat with this period, which should rank first. */
const PERIOD = 23;
/** How many different starts of the ciphertext a ranking is tried on. */
const STARTS = 12;
/** Twenty blocks of the longest key are enough for every test. */
const ENOUGH_BYTES = 800;

/** The key's length, if the call is a ranking that has it, but starts with a length that does not fit. */
function misrankedLength({ name, args, outcome }: FailingCall): number | undefined {
  if (name !== "rankKeyLengths") return undefined;
  const ranking = outcome.returned as number[];
  const keyLength = keyLengthOf(args[0] as Uint8Array);
  return ranking.includes(keyLength) && ranking[0]! % keyLength !== 0 ? keyLength : undefined;
}

/** Whether the key is wrong in several bytes, and in nothing but their highest bit. */
function isWrongOnlyInTopBits({ outcome, expected }: FailingCall): boolean {
  const [found, right] = [outcome.returned, expected.returned] as [Result, Result];
  const errors = repeatingKeyXor(found.key, right.key).filter((error) => error !== 0);
  return errors.length > 1 && errors.every((error) => error === 0x80);
}

/** Where the mistakes of a search for one byte differ when it finds the bytes of a longer key. */
const FOR_WHOLE_KEYS: Record<string, Partial<Mistake<Kata>>> = {
  "wrong-text-wins": { id: "nearly-right-key" },
  "top-bit-cleared": { matches: isWrongOnlyInTopBits },
};

export const mistakes: Mistake<Kata>[] = [
  {
    ...MUTATES_INPUT,
    example: withKey((key, ciphertext) => {
      ciphertext.fill(0);
      return key;
    }),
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
  },
  {
    id: "ranking-upside-down",
    message:
      "Your ranking is right when it is read backwards. The most likely length is the one whose blocks differ least. Look at your sort order.",
    example: {
      rankKeyLengths: (ciphertext, maxLength) => rankKeyLengths(ciphertext, maxLength).reverse(),
    },
  },
  {
    id: "distance-not-normalised",
    message:
      "Your values mostly measure the length itself. A longer key means larger blocks, and fewer of them in the ciphertext. Look at what you divide the distance by.",
    shownBy: "a long key",
    example: rankingBy(Infinity, (length) => length),
    matches(call, lab) {
      const keyLength = misrankedLength(call);
      if (!keyLength) return false;
      const values = [...sortedValues(call.outcome.returned as number[], lab)!];
      // Undo the mistake: scale each value by its length, and see whether the right length wins.
      const isRightWith = (power: number): boolean => {
        const scaled = values.map(([length, value]) => value * length ** power);
        const isLevel = Math.max(...scaled) < 2 * Math.min(...scaled);
        return isLevel && values[scaled.indexOf(Math.min(...scaled))]![0] % keyLength === 0;
      };
      return [1, -1].some(isRightWith);
    },
  },
  {
    id: "utf8-round-trip",
    message:
      "Your ranking is what you get when the ciphertext is first read as UTF-8, which replaces most bytes above 0x7f. Look for a step that turns the ciphertext or its blocks into a string.",
    example: {
      rankKeyLengths: (bytes, maxLength) => rankKeyLengths(throughUtf8(bytes), maxLength),
    },
  },
  {
    id: "too-few-blocks",
    isMissingStep: true,
    message:
      "Your ranking uses only the start of the ciphertext, where a wrong length can get the lowest distance by chance. Look at how many blocks you compare.",
    shownBy: "several different keys that are phrases",
    example: rankingBy(4, () => 1),
    matches(call, { kata }) {
      const keyLength = misrankedLength(call);
      if (!keyLength) return false;
      const [ciphertext, maxLength] = call.args as [Uint8Array, number];
      const ranking = call.outcome.returned as number[];
      const rank = (bytes: Uint8Array): number[] => kata.rankKeyLengths(bytes.slice(), maxLength);
      const periodic = ciphertext.map((_, i) => ciphertext[i % PERIOD]!);
      const erased = Uint8Array.from(ciphertext).fill(0, ENOUGH_BYTES);
      if (rank(erased).join() !== ranking.join() || rank(periodic)[0] !== PERIOD) return false;
      // Undo the mistake: let the code see the rest of the ciphertext, and add up its rankings.
      const step = Math.floor((ciphertext.length - ENOUGH_BYTES) / STARTS);
      const rankings = Array.from({ length: STARTS }, (_, i) =>
        rank(ciphertext.subarray(i * step)),
      );
      const total = (length: number): number =>
        rankings.reduce((sum, each) => sum + each.indexOf(length), 0);
      return ranking.toSorted((a, b) => total(a) - total(b))[0]! % keyLength === 0;
    },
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
  {
    id: "key-length-multiple",
    isMissingStep: true,
    message:
      "Your key is the right key, repeated. A multiple of the true length fits just as well, so it may come first in the ranking. Look at whether you check for a repeated pattern in the key before you return it.",
    shownBy: "a short key",
    example: withKey((key) =>
      2 * key.length <= LONGEST_KEY ? Uint8Array.of(...key, ...key) : key,
    ),
    matches({ args, outcome, expected }) {
      const [found, right] = [outcome.returned, expected.returned] as [Result, Result];
      const decrypted = repeatingKeyXor(args[0] as Uint8Array, found.key);
      return found.key.length > right.key.length && sameBytes(decrypted, right.plaintext);
    },
  },
  {
    id: "longest-length-left-out",
    message:
      "Your code finds the shorter keys, but not a key of 40 bytes. Look at the longest length that you try.",
    example: withKey((key) => key.subarray(0, LONGEST_KEY - 1)),
  },
  ...keySearchMistakes<Kata>({
    using: (parts) =>
      withKey(({ length }, ciphertext) =>
        Uint8Array.from(solution.transpose(ciphertext, length), (c) => searchWith(parts)(c).key),
      ),
    shownBy: { "key-range-too-small": "a key with bytes from all parts of the range 0 to 255" },
  }).map((each) => ({ ...each, ...FOR_WHOLE_KEYS[each.id] })),
];
